// Package wording writes names, counts and guesses inside messages for people.
package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// CompareNames orders names as people do, q2 before q10.
func CompareNames(a, b string) int {
	x, y := a, b
	for x != "" && y != "" {
		i, j := digits(x), digits(y)
		if i == 0 || j == 0 {
			if c := cmp.Compare(x[0], y[0]); c != 0 {
				return c
			}
			x, y = x[1:], y[1:]
			continue
		}
		m, n := strings.TrimLeft(x[:i], "0"), strings.TrimLeft(y[:j], "0")
		if c := cmp.Or(cmp.Compare(len(m), len(n)), cmp.Compare(m, n)); c != 0 {
			return c
		}
		x, y = x[i:], y[j:]
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(a, b))
}

func digits(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

// Quote writes a user's name, symbol or word inside a message.
func Quote(text string) string {
	const longest = 60
	if text == `"` {
		return `'"'`
	}
	return `"` + Printable(Shorten(text, longest)) + `"`
}

// Shorten cuts text to at most n characters, marking the cut.
func Shorten(text string, n int) string {
	count := 0
	for i := range text {
		if count++; count == n && utf8.RuneCountInString(text[i:min(i+2*utf8.UTFMax, len(text))]) > 1 {
			return text[:i] + "…"
		}
	}
	return text
}

// Printable spells out the characters that would move a terminal's cursor,
// change its colours or turn its text around.
func Printable(text string) string {
	if strings.IndexFunc(text, isControl) < 0 {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if isControl(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func isControl(r rune) bool {
	return r < ' ' || 0x7f <= r && r < 0xa0 || r == utf8.RuneError ||
		0x2028 <= r && r <= 0x202e || 0x2066 <= r && r <= 0x2069
}

// Plural writes a count with its noun: "1 step", "2 steps".
func Plural[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// OneOf lists alternatives in a sentence: "a, b or c".
func OneOf(items []string) string {
	const most = 24
	if len(items) > most {
		return strings.Join(items[:most], ", ") + fmt.Sprintf(" or %d more", len(items)-most)
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " or " + items[last]
}

// Closest finds the candidate that word is most likely a slip for.
func Closest(word string, candidates []string) (string, bool) {
	const longest = 64 // the distance is quadratic, and nobody mistypes a longer name
	w := []rune(strings.ToLower(word))
	best, least := "", 1+max(1, len(w)/3)
	for _, c := range candidates {
		if c == word || len(c) > longest || len(word) > longest {
			continue
		}
		r := []rune(strings.ToLower(c))
		if d := distance(w, r); d < least && d < max(len(w), len(r)) {
			best, least = c, d
		}
	}
	return best, best != ""
}

// OnlySlipFor finds the candidate that word is a slip for, if that is beyond doubt: one letter
// is added, missing, changed or swapped, and no other candidate is as near. In a very short
// word a single letter says too much, so there only a swap counts.
func OnlySlipFor(word string, candidates []string) (string, bool) {
	const shortest, longest = 4, 64
	if len(word) > longest {
		return "", false
	}
	typed := []rune(strings.ToLower(word))
	var near []string
	for _, c := range candidates {
		if len(c) <= longest && distance(typed, []rune(strings.ToLower(c))) <= 1 {
			near = append(near, c)
		}
	}
	if len(near) != 1 {
		return "", false
	}
	meant := []rune(strings.ToLower(near[0]))
	slices.Sort(typed)
	slices.Sort(meant)
	return near[0], len(meant) >= shortest || slices.Equal(typed, meant)
}

// distance counts the insertions, deletions, changes and swaps between a and b.
func distance(a, b []rune) int {
	before, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, row[j]+1, last[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
		before, last, row = last, row, before
	}
	return last[len(b)]
}

// DidYouMean is a hint that offers the closest candidate, or else the fallback.
func DidYouMean(word string, candidates []string, fallback string) string {
	if c, ok := Closest(word, candidates); ok {
		return "did you mean " + Quote(c) + "?"
	}
	return fallback
}

// ByteSize writes a number of bytes in the largest unit that divides it.
func ByteSize(n int64) string {
	unit := "B"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if n == 0 || n%1024 != 0 {
			break
		}
		n, unit = n/1024, larger
	}
	return fmt.Sprintf("%d%s", n, unit)
}
