package wording

import (
	"math/bits"
	"slices"
	"strings"
	"unicode"
)

const (
	// longestName is the most bytes in a name that is searched for or offered. The distance
	// between two names is quadratic in their length, and nobody mistypes a longer one.
	longestName = 64
	// spellerAllowance is about a tenth of a second, in characters compared. It covers
	// hundreds of slips among hundreds of names, which is more than anybody types.
	spellerAllowance = 30_000_000
)

// A Speller guesses which name a mistyped one stands for. All its searches share one
// allowance of counted work, after which it guesses no more: a generated file with
// thousands of unknown names would otherwise take quadratic time to check.
// The zero value is ready to use.
type Speller struct {
	// Charge, if set, is told of the work of each search, in a budget's units.
	Charge func(units int) bool

	worked int // characters compared
}

func (s *Speller) spent() bool { return s.worked >= spellerAllowance }

// Closest finds the candidate that word is most likely a slip for. Gathering the candidates
// is work too, so it asks for them only while some of the allowance is left.
func (s *Speller) Closest(word string, candidates func() []string) (string, bool) {
	const charactersPerUnit = 8
	if s.spent() || len(word) > longestName {
		return "", false
	}
	before := s.worked
	best := s.search(word, candidates())
	if s.Charge != nil {
		s.Charge((s.worked - before) / charactersPerUnit)
	}
	return best, best != ""
}

// DidYouMean is a hint that offers the closest candidate, or else the fallback.
func (s *Speller) DidYouMean(word string, candidates func() []string, fallback string) string {
	meant, found := s.Closest(word, candidates)
	if !found {
		return fallback
	}
	return "did you mean " + Quote(meant) + "?"
}

// search finds the first of the candidates that are fewest edits away from word, up to one
// edit for every three characters.
func (s *Speller) search(word string, candidates []string) string {
	var wordBuffer, otherBuffer [longestName]rune
	typed, typedSet := lowerCase(wordBuffer[:0], word)
	best := ""
	bound := 1 + max(1, len(typed)/3) // a better candidate is fewer edits away than this
	for _, candidate := range candidates {
		if s.spent() {
			break
		}
		s.worked += 1 + min(len(candidate), longestName)
		if candidate == word || len(candidate) > longestName {
			continue
		}
		other, otherSet := lowerCase(otherBuffer[:0], candidate)
		// Each character that only one of the two has takes an edit.
		fewest := max(bits.OnesCount64(typedSet&^otherSet), bits.OnesCount64(otherSet&^typedSet))
		if fewest >= bound {
			continue
		}
		s.worked += len(typed) * len(other)
		edits := distance(typed, other)
		if edits < bound && edits < max(len(typed), len(other)) {
			best = candidate
			bound = edits
		}
	}
	return best
}

// lowerCase appends the characters of a name in lower case. It also returns them as a set,
// in which characters 64 apart share a bit.
func lowerCase(to []rune, name string) (chars []rune, set uint64) {
	for _, r := range name {
		r = unicode.ToLower(r)
		to = append(to, r)
		set |= 1 << (r % 64)
	}
	return to, set
}

// distance counts the insertions, deletions, changes and swaps between a and b.
func distance(a, b []rune) int {
	// A swap looks two rows back, so three rows of the table are kept.
	var rows [3][longestName + 1]uint8
	before, last, row := &rows[0], &rows[1], &rows[2]
	for j := range len(b) + 1 {
		last[j] = uint8(j)
	}
	for i := range a {
		row[0] = uint8(i + 1)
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
	return int(last[len(b)])
}

// Closest is one search by a new [Speller]. A check that may search once for every name in
// a file uses its budget's Speller instead.
func Closest(word string, candidates []string) (string, bool) {
	return new(Speller).Closest(word, func() []string { return candidates })
}

// DidYouMean is the hint of a new [Speller].
func DidYouMean(word string, candidates []string, fallback string) string {
	return new(Speller).DidYouMean(word, func() []string { return candidates }, fallback)
}

// OnlySlipFor finds the candidate that word is a slip for, if that is beyond doubt: one letter
// is added, missing, changed or swapped, and no other candidate is as near. In a very short
// word a single letter says too much, so there only a swap counts.
func OnlySlipFor(word string, candidates []string) (string, bool) {
	const shortest = 4
	if len(word) > longestName {
		return "", false
	}
	typed := []rune(strings.ToLower(word))
	var near []string
	for _, c := range candidates {
		if len(c) <= longestName && distance(typed, []rune(strings.ToLower(c))) <= 1 {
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
