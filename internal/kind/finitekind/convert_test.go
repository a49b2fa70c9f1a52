package finitekind_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

// Symbols and states that mean something else in YAML, in patterns, in grammars or on
// a tape.
var (
	alphabets = [][]string{
		{"a", "b"}, {"0", "1", "_"}, {"ε", "λ", "x"}, {"co", "coin", "eps"}, {"|", "'", " "}, {"*", `\`, "("}, {"other", "same", "Q0"},
		{"#", ",", "∅"}, {"q0", "a b", "+"}, {"A", "/", "-"}, strings.Split("abcdefg]^", ""), {},
	}
	stateNames = [][]string{{"q0", "q1", "q2", "q3"}, {"accept", "start", "A", "dead"}, {"1", "2", "1, 2", "ε"}}
)

func randomMachine(rng *rand.Rand, kind string, symbols []string) string {
	states := stateNames[rng.IntN(len(stateNames))][:1+rng.IntN(4)]
	state := func() string { return states[rng.IntN(len(states))] }
	output := func() *node.Node { return node.Text([]string{"", "x", "xy", "0"}[rng.IntN(4)]) }
	start, reads, choices := []string{states[0]}, symbols, 1
	if kind == "nfa" {
		start, reads, choices = append(start, state()), append([]string{""}, symbols...), 2
	}
	rules, emit := node.NewList(), node.NewMap()
	for _, from := range states {
		emit.Put(from, output())
		for i := range choices * len(reads) {
			rule := node.NewMap().OneLine().PutText("from", from).PutText("read", reads[i/choices]).PutText("to", state())
			if kind == "mealy" {
				rule.Put("emit", output())
			}
			if rng.IntN(5) < 4/choices {
				rules.Append(rule)
			}
		}
	}
	def := node.NewMap().PutText("kind", kind).Put("alphabet", node.Texts(symbols)).Put("start", node.OneOrMore(start)).Put("rules", rules)
	switch kind {
	case "moore":
		def.Put("emit", emit)
	case "dfa", "nfa":
		def.Put("accept", node.Texts([]string{state(), state()}[:min(2, rng.IntN(8))]))
	}
	return def.YAML()
}

func inputs(symbols []string) []string {
	if !engine.NewAlphabet(symbols).Spaced() {
		return kindtest.Words(symbols, 3-len(symbols)/8)
	}
	var spaced []string
	for _, s := range symbols {
		spaced = append(spaced, s+" ")
	}
	return kindtest.Words(spaced, 3)
}

func checkSameRuns(t *testing.T, from, to *kind.Machine, inputs []string) {
	t.Helper()
	for _, input := range inputs {
		want, got := kindtest.Run(t, from, input, engine.Options{}), kindtest.Run(t, to, input, engine.Options{})
		if want.Verdict != got.Verdict || want.HasOutput && want.Output != got.Output {
			t.Fatalf("on %q: %+v became %+v\n%s\n%s", input, want, got, from.Definition().YAML(), to.Definition().YAML())
		}
	}
}

func TestConversionsKeepTheLanguage(t *testing.T) {
	for _, target := range []string{"nfa", "dfa", "min-dfa", "regex", "grammar", "npda", "dtm"} {
		t.Run(target, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, uint64(len(target))))
			for i := range 6 * len(alphabets) {
				symbols := alphabets[i/6]
				m := kindtest.Compile(t, randomMachine(rng, []string{"dfa", "nfa"}[i%2], symbols))
				checkSameRuns(t, m, kindtest.Convert(t, m, target, ""), inputs(symbols))
			}
		})
	}
}

func TestMinimalDFAIsCanonical(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 4 * len(alphabets) {
		m := kindtest.Compile(t, randomMachine(rng, "nfa", alphabets[i/4]))
		least := kindtest.Convert(t, m, "min-dfa", "")
		again := kindtest.Convert(t, kindtest.Convert(t, m, "regex", ""), "min-dfa", "brzozowski")
		if diff := cmp.Diff(least.Definition().YAML(), again.Definition().YAML()); diff != "" {
			t.Fatalf("%s\n%s", m.Definition().YAML(), diff)
		}
		if fact(t, least, "minimal") != "true" || fact(t, least, "complete") != "true" || fact(t, least, "states") != fact(t, m, "minimal_states") {
			t.Fatalf("not minimal and complete:\n%s", least.Definition().YAML())
		}
	}
}

func TestTransducersConvertExactly(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for i := range 4 * len(alphabets) {
		mealy := kindtest.Compile(t, randomMachine(rng, "mealy", alphabets[i/4]))
		moore := kindtest.Convert(t, mealy, "moore", "")
		checkSameRuns(t, mealy, moore, inputs(alphabets[i/4]))
		back := kindtest.Convert(t, moore, "mealy", "")
		if word, found := finite.DistinguishOutputs(engine.Unlimited(), transducerOf(mealy), transducerOf(back)); found {
			t.Fatalf("they differ on %q:\n%s\n%s", word, mealy.Definition().YAML(), back.Definition().YAML())
		}
	}
}

func transducerOf(m *kind.Machine) *finite.Transducer {
	return m.Program().(kind.Transducer).Transducer()
}

func TestInexactConversionsAreRefused(t *testing.T) {
	for target, text := range map[string]string{
		"mealy": "{kind: moore, start: p, emit: {p: x}, rules: []}",
		"dfa":   "{kind: regex, pattern: a.c}",
	} {
		if _, err := convert.To(t.Context(), kindtest.Compile(t, text), target, ""); !errors.As(err, new(*errs.Refusal)) {
			t.Errorf("%s to %s: got %v", text, target, err)
		}
	}
}

func fact(t *testing.T, m *kind.Machine, name string) string {
	t.Helper()
	facts, err := m.Info(t.Context(), true)
	if err != nil {
		t.Fatal(err)
	}
	f, _ := facts.Get(name)
	return f.Value
}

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
			if name, value, _ := strings.Cut(pair, "="); fact(t, m, name) != value {
				t.Errorf("%s: %s is %q, want %q", text, name, fact(t, m, name), value)
			}
		}
	}
}

func TestTracedRunsEndAsFastOnesDo(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for i := range 4 * len(alphabets) {
		m := kindtest.Compile(t, randomMachine(rng, []string{"dfa", "nfa", "mealy", "moore"}[i%4], alphabets[i/4]))
		rules := m.Program().(kind.Rulebook).Rules()
		for _, input := range append(inputs(alphabets[i/4]), "?") {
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
