package wording

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// plainClosest measures the distance to every candidate.
func plainClosest(word string, candidates []string) string {
	typed := []rune(strings.ToLower(word))
	best := ""
	bound := 1 + max(1, len(typed)/3)
	for _, c := range candidates {
		other := []rune(strings.ToLower(c))
		edits := distance(typed, other)
		if c != word && edits < bound && edits < max(len(typed), len(other)) {
			best = c
			bound = edits
		}
	}
	return best
}

func TestClosestPassesOverNoCandidate(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	letters := []rune("abcA!0pε")
	name := func() string {
		chars := make([]rune, 1+rng.IntN(7))
		for i := range chars {
			chars[i] = letters[rng.IntN(len(letters))]
		}
		return string(chars)
	}
	for range 5000 {
		word := name()
		candidates := []string{name(), name(), name(), name(), name(), name()}
		got, _ := Closest(word, candidates)
		if want := plainClosest(word, candidates); got != want {
			t.Fatalf("%q among %q: got %q, want %q", word, candidates, got, want)
		}
	}
}

func TestSpellerStopsAtItsAllowance(t *testing.T) {
	var names []string
	for i := range 10_000 {
		names = append(names, fmt.Sprintf("state%d", i))
	}
	charged, gathered := 0, 0
	s := Speller{Charge: func(units int) bool {
		charged += units
		return true
	}}
	gather := func() []string {
		gathered++
		return names
	}
	if got, _ := s.Closest("stat7", gather); got != "state7" {
		t.Errorf("the first guess is %q", got)
	}
	for _, name := range names {
		s.Closest(name, gather)
	}
	if gathered > 300 || charged == 0 || charged > spellerAllowance {
		t.Errorf("searched %d times, and charged %d units", gathered, charged)
	}
}
