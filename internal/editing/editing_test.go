package editing

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
)

func TestChanges(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/changes.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		parts := strings.Split(string(file.Data), "===\n")
		var changes []Change
		if err := json.Unmarshal([]byte(parts[1]), &changes); err != nil {
			t.Fatal(file.Name, err)
		}
		got, err := open(t, parts[0]).Change(t.Context(), changes)
		if err != nil {
			got = err.Error() + "\n"
		}
		if got != parts[2] {
			t.Errorf("%s: got\n%s", file.Name, got)
		}
	}
}

// openAt opens a text in which ‸ marks the cursor.
func openAt(t testing.TB, text string) (*Document, Position) {
	before, after, _ := strings.Cut(text, "‸")
	lines := linesOf(before)
	return open(t, before+after), Position{len(lines) - 1, utf16Length(lines[len(lines)-1])}
}

func TestComplete(t *testing.T) {
	const nfa = "kind: nfa\nalphabet: [a, b]\nstart: p\naccept: [r]\n"
	const pda = "kind: npda\nstart: p\nbottom: Z\nrules:\n  - {from: p, read: a, push: X, to: q}\n"
	for text, want := range map[string]string{
		"‸":                                      "kind",
		"kind: dfa\nlimits:\n  steps: 5\n  ‸":    "memory seconds",
		"kind: dfa\nlimits: {steps: 5, me‸}":     "memory seconds",
		"kind: npda\naccept-by: ‸":               "state empty both",
		"kind: dfa\ntests:\n- verdict: [halt, ‸": "accept reject halt stuck loop limit",
		"kind: dfa\ndescription: |\n  some ‸":    "",
		"kind: dfa\n# sta‸":                      "",

		"kind: mealy\nname: m\nrul‸\ninitial: p\ntests: []\nlimits: {}": "alphabet description input layout rules states version",
		"kind: dfa\nstart: x\n---\nkind: dfa\nstart: y\naccept: ‸":      "y",
		`{"kind": "dfa", "start": "p", "accept": ["‸"], "rules": []}`:   "p",

		nfa + "rules:\n  p: {a: q‸}":                 "p r",
		nfa + "rules:\n  p: {a: q, ‸":                "a b ε",
		nfa + "rules:\n  p:\n    a: [q, ‸]":          "p r q",
		nfa + "rules:\n  p: {a: q}\n  ‸":             "p r q",
		nfa + "rules: |\n  p, a -> q\n  ‸":           "p r q",
		nfa + "rules: |\n  p, a -> q\n  q, ‸":        "a b ε",
		nfa + "rules: |\n  p, a -> q\n  q, b -> ‸":   "p r q",
		nfa + "rules: |\n  p, a -> q\n  δ(q, b) = ‸": "p r q",
		nfa + "rules:\n  p, a -> q\n  q, b -> {p, ‸": "p r q",
		nfa + "rules:\n  - p, a -> q\n  - q, b -> ‸": "p r q",
		nfa + "rules: {p: {a: q}}\nlayout:\n  ‸":     "p r q",

		pda + "  - {from: q, read: b, ‸}":           "pop push to",
		pda + "  - {from: q, pop: [‸":               "Z X ε",
		pda + "  - from: q\n    read: b\n    to: ‸": "p q",
	} {
		d, at := openAt(t, text)
		var got []string
		for _, item := range d.Complete(t.Context(), at).Items {
			got = append(got, item.Label)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestCompleteKinds(t *testing.T) {
	d, at := openAt(t, "name: 𝑞\nkind: np‸d")
	got := d.Complete(t.Context(), at)
	if got.Range != (Range{Position{1, 6}, Position{1, 9}}) || len(got.Items) != len(table.Names()) {
		t.Errorf("got %+v", got)
	}
}

func TestHover(t *testing.T) {
	for text, want := range map[string]string{
		"kind: nfa\nstart: p‸\naccept: p\nrules: |\n  p, a -> {p, q}": "state p, start, accept\nto p on a\nto q on a",
		"kind: d‸fa":                     table.Schema("dfa").At([]string{"kind"}).Description(),
		"kind: dfa\nlimits: {st‸eps: 4}": table.Schema("dfa").At([]string{"limits", "steps"}).Description(),
	} {
		d, at := openAt(t, text)
		if got := d.Hover(t.Context(), at); got == nil || got.Text != want {
			t.Errorf("%q: got %+v, want %q", text, got, want)
		}
	}
	d, at := openAt(t, "kind: dfa\nstart: p\nrules: {p: {‸p: q}}")
	if got := d.StateAt(t.Context(), at); got != nil {
		t.Errorf("a symbol that is named like a state is taken for %+v", got)
	}
}

func TestPositionsCountUTF16AsTyped(t *testing.T) {
	d := open(t, byteOrderMark+"{name: 𝑞e\u0301, kind: dfa, start: p, rules: [], acept: [p]}\r\n")
	problems := d.Check(t.Context()).Diagnostics
	want := []Fix{{`write "accept"`, []TextEdit{{Range{Position{0, 46}, Position{0, 51}}, "accept"}}}}
	if len(problems) != 1 || !cmp.Equal(problems[0].Fixes, want) || problems[0].Range != want[0].Edits[0].Range {
		t.Errorf("got %+v", problems)
	}
}

func TestRenameStaysInItsDefinition(t *testing.T) {
	d, at := openAt(t, "kind: dfa\nstart: p\nrules: {p: {p: p}}\n---\nkind: dfa\nstart: ‸p\nrules: {p: {p: p}}\n")
	got, err := d.Rename(t.Context(), at, "q")
	want := []TextEdit{
		{Range{Position{5, 0}, Position{5, 8}}, "start: q"},
		{Range{Position{6, 0}, Position{6, 18}}, "rules: {q: {p: q}}"},
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestIsOurs(t *testing.T) {
	for text, want := range map[string]bool{
		"kind: dfa\nstart: [": true,
		"kind: dfaa\n":        true,
		"kind: \n":            true,
		`{"kind": "dfa"}`:     true,
		"apiVersion: v1\nkind: Service\nspec: {}\n":    false,
		"apiVersion: v1\nkind: Service\nspec: {\n":     false,
		"on: push\njobs:\n  tests:\n    kind: quick\n": false,
		"version: 2\ntests:\n  - unique\n":             false,
		"- one\n- two\n":                               false,
		"":                                             false,
	} {
		if got := open(t, text).IsOurs(); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

// No text, position or label makes a call panic, and a change that is made can be read again.
func FuzzDocument(f *testing.F) {
	for _, text := range notations(f) {
		f.Add(text, uint8(4), uint8(5), "a, b -> R")
	}
	f.Fuzz(func(t *testing.T, text string, line, character uint8, label string) {
		d := open(t, text)
		at := Position{int(line), int(character)}
		d.Complete(t.Context(), at)
		d.Hover(t.Context(), at)
		states := d.States(t.Context())
		if !d.Check(t.Context()).Drawable || len(states) == 0 {
			return
		}
		from, to := states[int(line)%len(states)].Name, states[int(character)%len(states)].Name
		for _, c := range []Change{
			{Op: "setArrow", From: from, To: to, Labels: []string{label}},
			{Op: "addState", Name: label},
			{Op: "renameState", Name: from, To: label},
			{Op: "removeState", Name: from},
			{Op: "setStart", Name: to},
			{Op: "setAccept", Name: to, On: line%2 == 0},
		} {
			changed, err := d.Change(t.Context(), []Change{c})
			if err == nil && open(t, changed).Sketch(t.Context()) == nil {
				t.Errorf("%+v leaves no automaton:\n%s", c, changed)
			}
		}
	})
}
