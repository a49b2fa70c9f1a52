package yamlread

import (
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

func documentsOf(t *testing.T, text string) ([]*node.Node, diag.List) {
	var log diag.Log
	docs := Documents(engine.NewBudget(t.Context(), engine.DefaultLimits()), &diag.Source{Text: text}, Options{}, &log)
	return docs, log.List()
}

func TestEnds(t *testing.T) {
	for _, value := range []string{
		"é", "a  b", "a\n  b\n\n  c", `'it''s'`, `"a \" b"`, "'a\n  b'", "''", "!!str 12", "&x {a: b}",
		"|\n  a # b\n\n   c", ">-\n  a\n  b", "[]", "{}", "[a, [b, 'c]'], ]", "{a: , b: }", "[a: b]",
		"[a,  # the first\n  b  # the last]\n  ]", "[*first, *first]", "{a:b}",
	} {
		docs, problems := documentsOf(t, "first: &first [1]\nkey: "+value+"\n  # a comment\nlast: *first\n")
		if strings.Contains("|>", value[:1]) {
			docs, problems = documentsOf(t, "key: "+value+"\n\nlast: 1\n")
		}
		if len(docs) != 1 {
			t.Errorf("%q: %v", value, problems)
		} else if got := docs[0].Get("key").Pos.Text(); got != value {
			t.Errorf("the place of %q holds %q", value, got)
		}
	}
	docs, _ := documentsOf(t, "key:\n  - a: b\n    c: [d]  # e\nlast: 1\n")
	if got := docs[0].Get("key").Children[0].Pos.Text(); got != "a: b\n    c: [d]" {
		t.Errorf("the place of a block map holds %q", got)
	}
}

// FuzzFixes holds that mending the warnings of a text leaves what it is read as.
func FuzzFixes(f *testing.F) {
	f.Add("a:\n\tb:\u00a0“c\u200bd”\n\te:\n\t– {x:y, z:‘w’}\n")
	f.Add("a: ‘it‘‘s’\nb: [\u00a0c,\u2003d]\n")
	f.Fuzz(func(t *testing.T, text string) {
		before, problems := documentsOf(t, text)
		if problems.Err() != nil || strings.ContainsAny(text, "\r\u0085\u2028\u2029\ufffd") {
			return
		}
		var edits []diag.Edit
		for _, d := range diag.Fixable(problems) {
			edits = append(edits, d.Fix.Edits...)
		}
		mended, err := diag.Apply(text, edits)
		if err != nil {
			t.Fatal(err)
		}
		after, _ := documentsOf(t, mended)
		if got, want := node.NewList(after...).Flat(), node.NewList(before...).Flat(); got != want {
			t.Errorf("%q reads as %s, and mended to %q as %s", text, want, mended, got)
		}
	})
}
