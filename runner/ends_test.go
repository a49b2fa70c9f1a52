package runner

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/load/document"
)

// Each text has a problem of that code between ⟦ and ⟧.
func TestWhereProblemsEnd(t *testing.T) {
	for _, c := range []struct{ code, text string }{
		{"unknown-state", "kind: dfa\nstates: [p]\nstart: ⟦'the end'⟧ # here\nrules: {}"},
		{"unknown-key", "{\"name\": \"e\u0301\u200b\\ud835\\udf00\", \"kind\": \"regex\", ⟦\"patern\"⟧: \"a\"}"},
		{"unknown-key", "kind: dtm\nstart: p\nrules:\n\t-\t{from: p, ⟦raed⟧: a}"},
		{"wrong-type", "kind: regex\npattern: ⟦[a,\n  b]⟧\n"},
		{"syntax", "kind: regex\npattern: \"\\x41é⟦)⟧b\""},
		{"syntax", "kind: regex\npattern: a[⟦z-a⟧b]"},
		{"plain-character", "kind: regex\npattern: a⟦\\d⟧b"},
		{"unknown-state", "kind: dfa\nstates: [p]\nstart: p\nrules:\n\tp, a -> ⟦q1⟧ // here"},
		{"unknown-symbol", "kind: regex\nalphabet: [a]\npattern: aa⟦b⟧aa"},
		{"syntax", "kind: simple\nprogram: |\n  x = 1;\n  y = 2 ⟦count⟧ = 3\n"},
		{"syntax", "kind: simple\nprogram: x = 1 +⟦⟧\n"},
		{"unknown-function", "kind: recursive\nprogram: |\n  f(x) = ⟦double⟧(x)\n"},
		{"later-definition", "kind: lambda\ndefinitions:\n  A: λx. ⟦LATER⟧ x\n  LATER: λx. x\n"},
		{"undefined-nonterminal", "kind: grammar\nrules:\n  S: a ⟦Term⟧ | b"},
		{"needs-quotes", "kind: regex\npattern: ⟦[a-c]+⟧\n"},
		{"unknown-state", "<structure><type>fa</type><state id='0'><initial/></state><transition><from>0</from>⟦<to>7</to>⟧</transition></structure>"},
		{"unknown-symbol", "1RB⟦7LB⟧_1LA1RZ"},
		{"bad-value", "name: x\ninit: p\naccept: q\n\np,0\nq,0,⟦up⟧ // a remark\n"},
		{"unknown-state", "blank: _\nstart state: p\ntable:\n  p:\n    0: {R: ⟦nowhere⟧}\n"},
		{"syntax", "x = 3, y = 1\no⟦%⟧o!"},
	} {
		before, rest, _ := strings.Cut(c.text, "⟦")
		inside, after, _ := strings.Cut(rest, "⟧")
		want := (&diag.Source{Text: before + inside}).Span(len(before), len(before+inside))
		files := fstest.MapFS{"f": {Data: []byte(before + inside + after)}}
		problems := harness.Validate(t.Context(), table, document.Loader{FS: files}, []string{"f"}).Problems
		found := slices.ContainsFunc(problems, func(d diag.Diagnostic) bool {
			return d.Code == c.code && want == want.Source.Pos(d.Line, d.Column).To(want.Source.Pos(d.EndLine, d.EndColumn))
		})
		if !found {
			t.Errorf("%s\nhas no %s there, but:\n%v", c.text, c.code, problems)
		}
	}
}
