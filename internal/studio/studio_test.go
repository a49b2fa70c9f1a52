package studio

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade"
)

var playground = &Studio{Table: grade.Table}

// try makes a call as the page does, through JSON.
func try[R any](t *testing.T, s *Studio, method string, params any) (result R, failure *Failure) {
	t.Helper()
	encoded, err := json.Marshal(params)
	if err != nil {
		t.Fatal(err)
	}
	encoded, failure = s.Call(t.Context(), method, encoded)
	if failure != nil {
		return result, failure
	}
	err = json.Unmarshal(encoded, &result)
	if err != nil {
		t.Fatalf("%s: %v: %s", method, err, encoded)
	}
	return result, nil
}

func call[R any](t *testing.T, s *Studio, method string, params any) R {
	t.Helper()
	result, failure := try[R](t, s, method, params)
	if failure != nil {
		t.Fatalf("%s: %+v", method, failure)
	}
	return result
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func yaml(text string) Source { return Source{Name: "m.yaml", Text: text} }

func runOf(t *testing.T, text, input string) run {
	t.Helper()
	return call[run](t, playground, "run", runParams{yaml(text), Query{Input: input}})
}

const endsInA = `kind: dfa
start: p
accept: q
rules: {p: {a: q, b: p}, q: {a: q, b: p}}
tests:
  - accept: ba
  - {name: "𝒜", accept: ab}
`

func TestFailures(t *testing.T) {
	for _, c := range []struct{ method, params, says string }{
		{"nothing", `{}`, "no method"},
		{"run", `[`, "cannot read the call"},
		{"run", `{"name": "m.yaml", "text": "kind: dfa\nstrat: p"}`, "m.yaml:"},
		{"test", `{"text": "kind: suite\nmachine: /etc/hostname\ntests: [accept: a]"}`, "outside the folder"},
		{"example", `{"name": "../go"}`, "no example"},
		{"save", `{}`, "no file is being edited"},
		{"practice", `{"text": "kind: lambda"}`, "not an assignment"},
	} {
		_, failure := playground.Call(t.Context(), c.method, []byte(c.params))
		if failure == nil || !strings.Contains(failure.Error, c.says) {
			t.Errorf("%+v: got %+v", c, failure)
		}
	}
}

func TestTestsAreOnTheirLines(t *testing.T) {
	tests := call[testResults](t, playground, "test", yaml(endsInA)).Tests
	var got []string
	for _, e := range tests {
		got = append(got, fmt.Sprint(e.Input, " ", e.Failure != "", " ", *e.Range))
	}
	same(t, got, []string{"ba false {{5 2} {5 14}}", "ab true {{6 2} {6 28}}"})
}

func TestTextCannotLiftItsLimits(t *testing.T) {
	limits := func(s *Studio, keys string) engine.Limits {
		m, err := s.machine(t.Context(), yaml("kind: lambda\nlimits: "+keys))
		if err != nil {
			t.Fatal(err)
		}
		return m.Limits()
	}
	lifted := limits(playground, "{seconds: none, memory: 64GiB}")
	same(t, lifted.Time, 30*time.Second)
	same(t, lifted.Memory, 1<<30)
	same(t, limits(playground, "{seconds: 2}").Time, 2*time.Second)
	patient := &Studio{Table: grade.Table}
	same(t, patient.Limits.SetTime("5m"), nil)
	same(t, limits(patient, "{seconds: 2}").Time, 5*time.Minute)
}

// branchLines has a * before the branch that the trace follows.
func branchLines(f frame) (lines []string) {
	for _, b := range f.Branches {
		line := fmt.Sprintf("%d: %s", *b.State, b.Line)
		if b.Chosen {
			line = "*" + line
		}
		lines = append(lines, line)
	}
	return lines
}

func TestBranches(t *testing.T) {
	const guesser = `kind: ntm
start: p
accept: yes
rules:
  - {from: p, read: a, move: R}
  - {from: p, read: a, write: x, move: R}
  - {from: p, read: b, move: R, to: yes}
`
	frames := runOf(t, guesser, "ab").Frames
	same(t, len(frames), 3)
	same(t, branchLines(frames[0]), []string{"*0: p, (a)b"})
	same(t, branchLines(frames[1]), []string{"*0: p, a(b)", "0: p, x(b)"})

	// They double at each step, until they are too many to count.
	long := runParams{yaml(guesser), Query{Input: strings.Repeat("a", 8) + "b", From: new(8)}}
	late := call[run](t, playground, "run", long).Frames[0]
	same(t, len(late.Branches)+late.MoreBranches, 256)

	palindromes := call[Source](t, playground, "example", Source{Name: "pushdown/palindromes"})
	widest := 0
	for _, f := range runOf(t, palindromes.Text, "abba").Frames {
		chosen := slices.IndexFunc(f.Branches, func(b branch) bool { return b.Chosen })
		if chosen < 0 || f.Branches[chosen].Line != f.Line || *f.Branches[chosen].State != f.States[0] {
			t.Errorf("%s is not the chosen one of %v", f.Line, branchLines(f))
		}
		widest = max(widest, len(f.Branches))
	}
	if widest < 2 {
		t.Error("the palindromes were never guessed at")
	}
	same(t, runOf(t, endsInA, "ab").Frames[1].Branches, nil)
}

func TestBothTrees(t *testing.T) {
	const sums = "kind: grammar\nrules: {S: S+S | a}"
	trees := runOf(t, sums, "a+a+a").Trees
	if len(trees) != 2 || len(trees[0]) != 10 || len(trees[1]) != 10 || slices.Equal(trees[0], trees[1]) {
		t.Errorf("got %v", trees)
	}
	same(t, runOf(t, sums, "a+a").Trees, nil)
	same(t, runOf(t, sums, "a+").Trees, nil)
}

func TestCompare(t *testing.T) {
	against := func(pattern string) comparison {
		return call[comparison](t, playground, "compare", compareParams{yaml(endsInA), yaml("kind: regex\npattern: " + pattern)})
	}
	same(t, against("(a|b)*a").Verdict, "equal")
	different := against("(b*a)*")
	same(t, different.Verdict, "different")
	same(t, different.Counterexample, new(""))
}

// Each example opens with all that it names, and each of a starter's workings is shown or refused.
func TestExamplesAndWorkings(t *testing.T) {
	for _, e := range call[exampleList](t, playground, "examples", struct{}{}).Examples {
		source := call[Source](t, playground, "example", Source{Name: e.Name})
		m, err := playground.machine(t.Context(), source)
		if err != nil {
			t.Errorf("%s: %v", e.Name, err)
			continue
		}
		if !strings.HasPrefix(e.Name, "starters/") {
			continue
		}
		for _, choice := range workingsOf(m) {
			w, failure := try[shownWorking](t, playground, "working", workingParams{Source: source, ID: choice.ID})
			if failure != nil && failure.Hint == "" || failure == nil && len(w.Steps) == 0 && w.Definition == "" {
				t.Errorf("%s, %s: %+v", e.Name, choice.ID, failure)
			}
		}
	}
	w := call[shownWorking](t, playground, "working", workingParams{Source: yaml("kind: regex\npattern: (a|b)*a"), ID: "min-dfa"})
	same(t, w.Steps[len(w.Steps)-1].Title, "The minimal DFA")
	same(t, call[comparison](t, playground, "compare", compareParams{yaml(endsInA), yaml(w.Definition)}).Verdict, "equal")
}

func TestExportAndOpenAgain(t *testing.T) {
	places := map[string][2]float64{"p": {100, 100}, "q": {300, 180}}
	jflap := call[download](t, playground, "export", exportParams{yaml(endsInA), "jflap", places})
	same(t, jflap.Name, "m.jff")
	back := call[opened](t, playground, "open", jflap)
	same(t, back.Name, "m.yaml")
	same(t, call[comparison](t, playground, "compare", compareParams{yaml(endsInA), back.Source}).Verdict, "equal")
	same(t, call[checked](t, playground, "check", back.Source).Graph.States[1].At, &[2]float64{300, 180})

	tikz := call[download](t, playground, "export", exportParams{yaml(endsInA), "tikz", places})
	if !strings.Contains(string(tikz.Data), "(n1) at (200, 80)") {
		t.Errorf("got %s", tikz.Data)
	}
	const broken = "# mine\nkind: dfa\nstrat: p\n"
	same(t, call[opened](t, playground, "open", download{"a.yml", []byte(broken)}).Source, Source{Name: "a.yml", Text: broken})
}

// Under WebAssembly these would overflow the host's stack, if the budget did not yield.
func TestDeepNesting(t *testing.T) {
	nested := func(open, middle, close string) string {
		const depth = 9000
		return strings.Repeat(open, depth) + middle + strings.Repeat(close, depth)
	}
	for _, c := range [][2]string{
		{"kind: lambda", nested("f (", "x", ")")},
		{"kind: regex\npattern: " + nested("(", "a", ")*"), "aa"},
		{"kind: pcf", nested("(", "1", ")")},
		{"kind: simple\nprogram: x = " + nested("(", "1", ")"), ""},
	} {
		verdict := runOf(t, c[0], c[1]).Verdict
		if verdict != engine.Halt && verdict != engine.Accept {
			t.Errorf("%.12s: the verdict is %q", c[0], verdict)
		}
	}
}
