package regex

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func TestShortMatchesAgreeWithPackageRegexp(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	var random func(depth int) string
	random = func(depth int) string {
		if depth == 0 {
			return []string{"a", "b", ".", "[^a]", "()"}[rng.IntN(5)]
		}
		text := random(depth-1) + []string{"", "|"}[rng.IntN(2)] + random(rng.IntN(depth))
		return "(" + text + ")" + []string{"", "*", "+", "?", "{2}", "{1,3}", "{2,}"}[rng.IntN(7)]
	}
	for range 300 {
		text := random(3)
		p, _ := Parse(engine.Unlimited(), text, Options{})
		plain := regexp.MustCompile("^(?:" + text + ")$")
		for range 20 {
			word := make([]string, rng.IntN(8))
			for i := range word {
				word[i] = []string{"a", "b", "c"}[rng.IntN(3)]
			}
			if got := p.MatchesShort(engine.Unlimited(), word); got != plain.MatchString(strings.Join(word, "")) {
				t.Fatalf("%s on %q: got %v", text, word, got)
			}
		}
	}
}
