package grammar

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

var tableGrammars = flag.Int("grammars", 1500, "how many random grammars to try the proofs of unambiguity on")

func TestATableWithoutConflictMeansOneParse(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 3))
	seen := map[string]int{}
	for range *tableGrammars {
		g := randomGrammar(rng)
		proof := g.conflictFreeTable(engine.Unlimited())
		seen[proof]++
		isLR1 := g.IsLR1(engine.Unlimited())
		isSLR1 := len(g.Trim().SLR1(engine.Unlimited()).Conflicts()) == 0
		if isLR1 != (proof != "") || isSLR1 && !isLR1 {
			t.Fatalf("%v: the proof is %q, LR(1): %t, SLR(1): %t", g, proof, isLR1, isSLR1)
		}
		if proof == "" {
			continue
		}
		tried := 0
		for word := range g.words(engine.Unlimited()) {
			tried++
			if tried > 24 || len(word) > 8 {
				break
			}
			if n := g.countPlainly(word); n != "1" {
				t.Fatalf("%v is called %s, but %v has %s parses", g, proof, g.Names(word), n)
			}
		}
	}
	t.Log(seen)
	if len(seen) < 3 {
		t.Errorf("too few sorts of grammar: %v", seen)
	}
}

func TestProofsOfUnambiguity(t *testing.T) {
	for _, c := range []struct{ rules, want string }{
		{"S: a S b S | ε", "LL(1)"},
		{"S: a | a D\nD: D b", "LL(1)"}, // the conflict is in a useless rule
		{"S: S a | b", "LR(1)"},
		{"S: a X + | b Y + | a Y * | b X *\nX: a\nY: a", "LR(1)"}, // and not LALR(1)
		{"S: a S a | b S b | ε", ""},
		{"S: S | a", ""},
	} {
		p, _ := parse(strings.Split(c.rules, "\n")...)
		if got := p.conflictFreeTable(engine.Unlimited()); got != c.want {
			t.Errorf("%s: got %q, want %q", c.rules, got, c.want)
		}
	}
}

func TestCoverGivesWordsThatUseEveryRule(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 4))
	for range 200 {
		p := Compile(engine.Unlimited(), randomGrammar(rng).Trim())
		unused := map[int32]bool{}
		for i := range p.Rules {
			unused[int32(i)] = true
		}
		cover := p.Cover(engine.Unlimited())
		for stage := range CoverStages {
			for _, word := range cover.Stage(stage) {
				if !p.Recognise(engine.Unlimited(), word, false).Accepted {
					t.Fatalf("%v: stage %d gives %v", p, stage, p.Names(word))
				}
				for _, rule := range p.Derive(engine.Unlimited(), word) {
					delete(unused, rule)
				}
			}
			// An ambiguous grammar may parse a word by other rules than those that made it.
			if stage == EachRule && len(unused) > 0 && p.IsLR1(engine.Unlimited()) {
				t.Fatalf("%v: no word uses the rules %v", p, unused)
			}
		}
	}
}
