package turingkind_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/text"
)

func TestInferredAlphabet(t *testing.T) {
	for rules, want := range map[string]string{
		"{from: s, read: [a, b], write: X}, {from: s, read: [X, _]}":      "a b",
		"{from: s, read: 0, write: 1}, {from: s, read: [1, x]}":           "0 1 x",
		"{from: s, read: a, write: b}, {from: s, read: b, write: a}":      "a b",
		"{from: s, read: a, write: a}, {from: s, read: b}":                "a b",
		"{from: s, read: other, write: X, except: a}, {from: t, read: X}": "a",
	} {
		m := kindtest.Compile(t, "{kind: dtm, start: s, rules: ["+rules+"]}")
		if got := strings.Join(m.Program().(kind.WordReader).Alphabet().Symbols(), " "); got != want {
			t.Errorf("%s: got %q, want %q", rules, got, want)
		}
	}
}

func TestDiamondOfCallsMeetsItsLimit(t *testing.T) {
	files := fstest.MapFS{"0.yaml": {Data: []byte("{kind: dtm, start: s, accept: y, rules: [{from: s, read: other, to: y}]}")}}
	for i := range 40 {
		text := fmt.Sprintf("{kind: dtm, start: a, accept: y, calls: {a: {machine: %d.yaml, then: b}, b: {machine: %[1]d.yaml, then: y}}}", i)
		files[fmt.Sprint(i+1, ".yaml")] = &fstest.MapFile{Data: []byte(text)}
	}
	m, _ := kindtest.Table().Open(t.Context(), document.Loader{FS: files}, "10.yaml")
	if steps := kindtest.Run(t, m, "", engine.Options{}).Steps; steps.Int64() != 1024 {
		t.Errorf("ten levels took %v steps", steps)
	}
	m, problems := kindtest.Table().Open(t.Context(), document.Loader{FS: files}, "40.yaml")
	if m != nil || !strings.Contains(fmt.Sprint(problems), "size limit of 500000") {
		t.Errorf("forty levels gave %v", problems)
	}
}

// A machine with calls is written out afresh, so each key must come through.
func TestWrittenMachineRunsAlike(t *testing.T) {
	m := kindtest.Compile(t, `
kind: dtm
tapes: 2
tape: half
head: last
blank: [□, " "]
start: call
reject: n
halt: h
accept-on: halt
calls:
  call:
    then: n
    machine:
      kind: dtm
      tapes: 2
      alphabet: [a, b, ε]
      start: s
      accept: y
      rules:
        - {from: s, read: [[a, b], _], write: [ε, b], move: [L, R]}
        - {from: s, read: [other, other], except: [[_], []], to: y}
rules:
  - {from: n, read: [other, □], except: [z, []], write: [same, a], move: [R, L], to: h}
`)
	written := kindtest.Convert(t, m, "ntm", "")
	for _, input := range kindtest.Words([]string{"a", "b", " ", "z"}, 3) {
		want, got := kindtest.Run(t, m, input, engine.Options{}), kindtest.Run(t, written, input, engine.Options{})
		if diff := cmp.Diff(fmt.Sprint(want), fmt.Sprint(got)); diff != "" {
			t.Fatalf("on %q:\n%s", input, diff)
		}
	}
}

// A machine with no rules prints its input, and that text must read back the same.
func FuzzInput(f *testing.F) {
	for _, seed := range []string{"", "ab", "one two/three _ ", "on/e//x y", "_a_/_"} {
		f.Add(seed)
	}
	var machines []*kind.Machine
	for _, keys := range []string{"tape: line", "tape: grid", "alphabet: [one, two]", "alphabet: [one, two], tape: grid"} {
		machines = append(machines, kindtest.Compile(f, "{kind: dtm, start: s, "+keys+"}"))
	}
	f.Fuzz(func(t *testing.T, input string) {
		for _, m := range machines {
			first := kindtest.Run(t, m, input, engine.Options{}).Output
			if engine.IsEmptyWord(first) || first != text.Normal(first) {
				continue // it reads as another input
			}
			if second := kindtest.Run(t, m, first, engine.Options{}).Output; second != first {
				t.Fatalf("%q prints as %q, and that as %q", input, first, second)
			}
		}
	})
}
