package jffwrite_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/machines"
)

// A dice writes random definitions.
type dice struct{ *rand.Rand }

func (d dice) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d dice) state() string { return d.pick("p", "q", "start") }

func (d dice) rules(rule func() string) string {
	text := "rules:\n"
	for range 2 + d.IntN(6) {
		text += fmt.Sprintf("  - {from: %s, %s, to: %s}\n", d.state(), rule(), d.state())
	}
	return text
}

func (d dice) nfa() string {
	return "kind: nfa\naccept: q\nstart: " + d.pick("p", "[p, start]") + "\n" +
		d.rules(func() string { return "read: " + d.pick("a", "b", "'['", "ε", "[a, b]") })
}

func (d dice) transducer() string {
	text, emit := "kind: moore\nemit: {p: x, q: '', start: <yz>}\n", func() string { return "" }
	if d.IntN(2) == 0 {
		text, emit = "kind: mealy\n", func() string { return ", emit: " + d.pick("x", "''", "'& y'") }
	}
	text += "start: p\nrules:\n"
	for _, from := range []string{"p", "q", "start"} {
		text += fmt.Sprintf("  - {from: %s, read: a, to: %s%s}\n  - {from: %s, read: %s%s}\n", from, d.state(), emit(), from, d.pick("b", "'['"), emit())
	}
	return text
}

func (d dice) npda() string {
	stack := func() string { return d.pick("[]", "[]", "Z", "X", "Xs", "[X, Z]") }
	return "kind: npda\nstart: p\n" + d.pick("accept: q\n", "accept-by: empty\n", "accept: q\naccept-by: both\n") + d.pick("", "bottom: Z\n", "bottom: Xs\n") +
		d.rules(func() string {
			return fmt.Sprintf("read: %s, pop: %s, push: %s", d.pick("a", "b", "ε"), stack(), stack())
		})
}

func (d dice) ntm() string {
	tapes := 1 + d.IntN(2)
	each := func(choices ...string) string {
		entries := make([]string, tapes)
		for i := range entries {
			entries[i] = d.pick(choices...)
		}
		return "[" + strings.Join(entries, ", ") + "]"
	}
	return fmt.Sprintf("kind: ntm\ntapes: %d\nstart: p\naccept: q\n", tapes) + d.pick("", "reject: start\n") + d.pick("", "accept-on: halt\n") +
		d.pick("", "alphabet: [a, b, '[']\n") + d.pick("", "", "head: last\n", "head: 1\n") +
		d.rules(func() string {
			rule := fmt.Sprintf("write: %s, move: %s, ", each("a", "b", "_", "same"), each("L", "R", "R", "S"))
			if tapes == 1 && d.IntN(5) == 0 {
				return rule + "read: other, except: " + d.pick("a", "[b, _]")
			}
			return rule + "read: " + each("a", "b", "_", "other")
		})
}

func (d dice) grammar() string {
	text := "kind: grammar\nstart: " + d.pick("S", "sum", "Sum") + "\nrules:\n"
	for _, name := range []string{"sum", "S", "Sum"} {
		symbol := func() string { return d.pick("a", "b", "'['", "a", "S", "sum", "Sum") }
		text += fmt.Sprintf("  %s: %s\n", name, d.pick("[]", fmt.Sprintf(`"%s %s | %s | %s"`, symbol(), symbol(), symbol(), d.pick("ε", "a"))))
	}
	return text
}

func (d dice) pattern(depth int) string {
	if depth == 0 {
		return d.pick("a", "b", `\[`, "ε", "[^a]", ".", "(a|∅)", "(∅b)*")
	}
	return "(" + d.pattern(depth-1) + d.pick("", "|") + d.pattern(d.IntN(depth)) + ")" + d.pick("", "", "*", "+", "?", "{2}", "{0,2}", "{2,}")
}

func (d dice) regex() string {
	return "kind: regex\nalphabet: [a, b, '[']\npattern: '" + d.pattern(d.IntN(3)) + "'\n"
}

func run(m *kind.Machine, input string, work int64) engine.Result {
	result, err := m.Run(engine.NewBudget(context.Background(), engine.Limits{Work: work}), input, engine.Options{})
	if err != nil {
		return engine.Result{Verdict: engine.Limit}
	}
	return result
}

// compare checks the runs that end soon, and counts them.
func compare(t *testing.T, m, back *kind.Machine, inputs []string) (compared int) {
	t.Helper()
	transducer := back.Kind().Name == "mealy" || back.Kind().Name == "moore"
	for _, input := range inputs {
		want := run(m, input, 20_000)
		if want.Verdict == engine.Limit || want.Verdict == engine.Loop {
			continue
		}
		if want.Verdict == engine.Halt && !transducer {
			want.Verdict = engine.Accept
		}
		got := run(back, input, 10_000_000)
		// Of several runs the adapted machine may find another first, and its blank differs.
		sameOutput := transducer || back.Kind().Name == "dtm" && want.HasOutput && !strings.Contains(got.Output, "□")
		if got.Verdict != want.Verdict || sameOutput && got.Output != want.Output {
			t.Fatalf("%q gives %s %q, want %s %q\n%s\n%s", input, got.Verdict, got.Output, want.Verdict, want.Output, m.Definition().YAML(), back.Definition().YAML())
		}
		compared++
	}
	return compared
}

func TestRandomMachinesReadBackTheSame(t *testing.T) {
	d := dice{rand.New(rand.NewPCG(7, 8))}
	inputs := kindtest.Words([]string{"a", "b", "["}, 3)
	for _, random := range []func() string{d.nfa, d.transducer, d.npda, d.ntm, d.ntm, d.grammar, d.regex} {
		compared := 0
		for range 60 {
			m := kindtest.Compile(t, random())
			text, err := convert.To(context.Background(), m, "jff", "")
			if refusal, ok := errors.AsType[*errs.Refusal](err); ok && strings.Contains(refusal.Hint, "alphabet=") && m.Definition().Get("alphabet") == nil {
				continue
			} else if err != nil {
				t.Fatal(err)
			}
			// The reader warns wherever JFLAP's own run would differ from its.
			back := kindtest.Compile(t, text)
			if warnings := back.Warnings().Error(); strings.Contains(warnings, "overlapping-reads") || strings.Contains(warnings, "after-range") {
				t.Fatalf("%s\n%s", warnings, m.Definition().YAML())
			}
			compared += compare(t, m, back, inputs)
		}
		if compared < 600 {
			t.Errorf("only %d runs ended of machines such as\n%s", compared, random())
		}
	}
}

func TestLibraryIsWrittenOrRefused(t *testing.T) {
	paths, _ := fs.Glob(machines.FS(), "*/*.yaml")
	written := 0
	for _, path := range paths {
		data, _ := fs.ReadFile(machines.FS(), path)
		m, _ := kindtest.Try(string(data))
		if m == nil || !slices.Contains(convert.Targets(m.Table(), m.Kind().Name), "jff") {
			continue
		}
		text, err := convert.To(context.Background(), m, "jff", "")
		if _, refused := errors.AsType[*errs.Refusal](err); refused {
			continue
		} else if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		var inputs []string
		for _, test := range m.Tests() {
			inputs = append(inputs, test.Input.Text())
		}
		written += min(1, compare(t, m, kindtest.Compile(t, text), inputs))
	}
	if written < 10 {
		t.Errorf("only %d examples were written and run", written)
	}
}
