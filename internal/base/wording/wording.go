// Package wording writes names, counts and guesses inside messages for people.
package wording

import (
	"cmp"
	"fmt"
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
