package finitekind_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func TestInfo(t *testing.T) {
	const dfa = "{kind: dfa, alphabet: [a, b], start: p, accept: q, rules: {%s}}"
	for text, want := range map[string]string{
		"{kind: regex, pattern: ab|abcb}":                                        "minimal_states=6 finite=true empty=false",
		"{kind: regex, pattern: a∅}":                                             "minimal_states=1 finite=true empty=true",
		"{kind: regex, pattern: .*}":                                             "minimal_states=1 finite=false other_characters=true",
		"{kind: regex, pattern: ε*}":                                             "minimal_states=1 finite=true empty=false",
		fmt.Sprintf(dfa, "p: {a: q}"):                                            "minimal=true complete=false minimal_states=3",
		fmt.Sprintf(dfa, "p: {a: q, b: r}"):                                      "minimal=false",
		fmt.Sprintf(dfa, "p: {a: q, b: r}, q: {a: r, b: r}, r: {a: r, b: r}"):    "minimal=true complete=true finite=true rules=6",
		fmt.Sprintf(dfa, "p: {a: q, b: q}, q: {a: q, b: q}, r: {a: r, b: q}"):    "minimal=false minimal_states=2",
		"{kind: nfa, start: p, accept: q, rules: {p: {ε: q}, q: {ε: p}}}":        "deterministic=false finite=true minimal=",
		"{kind: mealy, start: p, rules: [{from: p, read: [a, b], emit: a dog}]}": "states=1 rules=1 complete=true",
	} {
		m := kindtest.Compile(t, text)
		for pair := range strings.FieldsSeq(want) {
			if name, value, _ := strings.Cut(pair, "="); kindtest.Fact(t, m, name) != value {
				t.Errorf("%s: %s is %q, want %q", text, name, kindtest.Fact(t, m, name), value)
			}
		}
	}
}

func TestTracedRunsEndAsFastOnesDo(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for i := range 4 * len(kindtest.Alphabets) {
		m := kindtest.Compile(t, kindtest.RandomFinite(rng, []string{"dfa", "nfa", "mealy", "moore"}[i%4], kindtest.Alphabets[i/4]))
		rules := m.Program().(kind.Rulebook).Rules()
		for _, input := range append(kindtest.Inputs(kindtest.Alphabets[i/4]), "?") {
			lines := int64(0)
			traced := kindtest.Run(t, m, input, engine.Options{Scenes: true, Fired: make([]bool, len(rules)), Trace: func(f engine.Frame) bool {
				lines++
				return f.Scene != nil
			}})
			if fast := kindtest.Run(t, m, input, engine.Options{CountSteps: true}); fmt.Sprint(fast) != fmt.Sprint(traced) || fast.Steps.Int64() != lines-1 {
				t.Fatalf("on %q: %v, but %v in %d lines\n%s", input, fast, traced, lines, m.Definition().YAML())
			}
		}
	}
}
