package grammar

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// groupPlainly reads the grouping of a word with one parse off the reference engine, whose
// counts are for just the parts that are in some parse.
func groupPlainly(p *plainParser) map[Span]bool {
	spans := map[Span]bool{}
	for x := range p.counts {
		if x.to-x.from > 1 {
			spans[Span{x.from, x.to}] = true
		}
	}
	return spans
}

func TestGroupingsAreThoseOfTheOneParse(t *testing.T) {
	rng := rand.New(rand.NewPCG(14, 1))
	b := engine.Unlimited()
	nested := 0
	for range 300 {
		p := Compile(b, randomGrammar(rng))
		for _, word := range shortWords(5) {
			if !p.Recognise(b, word, false).Accepted {
				continue
			}
			plain := p.parsePlainly(word)
			parses := plain.countAll()
			got, several := p.Group(b, word)
			if several != (parses != "1") {
				t.Fatalf("%v on %v: several is %v, and there are %s parses", p, p.Names(word), several, parses)
			}
			if several {
				continue
			}
			want := groupPlainly(plain)
			if len(got) != len(want) || slices.ContainsFunc(got, func(s Span) bool { return !want[s] }) {
				t.Fatalf("%v on %v: got %v, want %v", p, p.Names(word), got, want)
			}
			// Groupings are compared as lists, so the order must depend on the spans alone.
			innerFirst := func(x, y Span) int { return (x.To-y.To)*(len(word)+1) + y.From - x.From }
			if !slices.IsSortedFunc(got, innerFirst) {
				t.Fatalf("%v on %v: %v is out of order", p, p.Names(word), got)
			}
			if len(got) > 1 {
				nested++
			}
		}
	}
	if nested < 100 {
		t.Errorf("only %d words had a group inside another", nested)
	}
}
