package convert_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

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
	for _, target := range []string{"nfa", "dfa", "min-dfa", "regex", "grammar", "npda", "dtm", "no-free-moves"} {
		t.Run(target, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, uint64(len(target))))
			for i := range 6 * len(kindtest.Alphabets) {
				symbols := kindtest.Alphabets[i/6]
				m := kindtest.Compile(t, kindtest.RandomFinite(rng, []string{"dfa", "nfa"}[i%2], symbols))
				checkSameRuns(t, m, kindtest.Convert(t, m, target, ""), kindtest.Inputs(symbols))
			}
		})
	}
}

func TestMinimalDFAIsCanonical(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 4 * len(kindtest.Alphabets) {
		m := kindtest.Compile(t, kindtest.RandomFinite(rng, "nfa", kindtest.Alphabets[i/4]))
		least := kindtest.Convert(t, m, "min-dfa", "")
		again := kindtest.Convert(t, kindtest.Convert(t, m, "regex", ""), "min-dfa", "brzozowski")
		if diff := cmp.Diff(least.Definition().YAML(), again.Definition().YAML()); diff != "" {
			t.Fatalf("%s\n%s", m.Definition().YAML(), diff)
		}
		if kindtest.Fact(t, least, "minimal") != "true" || kindtest.Fact(t, least, "complete") != "true" || kindtest.Fact(t, least, "states") != kindtest.Fact(t, m, "minimal_states") {
			t.Fatalf("not minimal and complete:\n%s", least.Definition().YAML())
		}
	}
}

func TestTransducersConvertExactly(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for i := range 4 * len(kindtest.Alphabets) {
		mealy := kindtest.Compile(t, kindtest.RandomFinite(rng, "mealy", kindtest.Alphabets[i/4]))
		moore := kindtest.Convert(t, mealy, "moore", "")
		checkSameRuns(t, mealy, moore, kindtest.Inputs(kindtest.Alphabets[i/4]))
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
