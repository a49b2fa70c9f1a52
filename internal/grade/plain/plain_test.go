package plain

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
)

func TestLines(t *testing.T) {
	for text, want := range map[string]string{
		"a\n\n  b \n\tc":                      "1:0:a 3:2:b 4:4:c",
		"# a comment\n#a#\n# ":                "2:0:#a#",
		"1. a\n2)   b\nStep 3: c\n4.5\n(6) d": "1:0:a 2:2:b 3:0:c 4:0:4.5 5:0:(6) d",
		"(1) a\n(2) b":                        "1:0:a 2:0:b",
		"1: a\n3: b":                          "1:0:1: a 2:0:3: b",
		"So:\n```\na\n```\nand\n```text\n---": "3:0:a 7:0:---",
	} {
		var got []string
		for _, line := range Lines(&diag.Source{Text: text}) {
			got = append(got, fmt.Sprintf("%d:%d:%s", line.Number, line.Indent, line.Text))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q is read as %q, want %q", text, got, want)
		}
	}
}

var binder = regexp.MustCompile(`\\\w -> \w`)

// terms has -> after each backslash, and nowhere else.
var terms = Notation{
	Uses:  func(mark string) bool { return mark == "->" || mark == "*" },
	Reads: func(text string) bool { return !strings.ContainsAny(binder.ReplaceAllString(text, ""), `\>`) },
}

func TestSteps(t *testing.T) {
	for text, want := range map[string][]string{
		"S ⇒ AB => aB|-ab":       {"S", "AB", "aB", "ab"},
		"=b> a =*> b =n*> c":     {"a", "b", "c"},
		"a →β b ->_β c =β d =":   {"a", "b", "c", "d"},
		"a ⇒^* b ⇒*c":            {"a", "b", "*c"},
		`-> \x -> x`:             {`\x -> x`},
		`(\x -> x) y -> \z -> z`: {`(\x -> x) y`, `\z -> z`},
	} {
		var got []string
		for step := range terms.Steps(Line{Text: text}) {
			got = append(got, step.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q has the steps %q, want %q", text, got, want)
		}
	}
}

func FuzzTidy(f *testing.F) {
	f.Add(`$a => b$  (S -> (b)) => c [β] // so.`)
	f.Fuzz(func(t *testing.T, text string) {
		if tidied := terms.Tidy(Line{Text: text}).Text; len(tidied) > len(text) {
			t.Errorf("%q grows to %q", text, tidied)
		}
	})
}

func FuzzSteps(f *testing.F) {
	f.Add("```\n1. a ⇒* \\x -> x -> b\n(2) =b> c\n```")
	f.Fuzz(func(t *testing.T, text string) {
		written := strings.Split(text, "\n")
		for _, line := range Lines(&diag.Source{Text: text}) {
			for step := range terms.Steps(line) {
				if step.Text == "" || !strings.Contains(written[step.Number-1], step.Text) {
					t.Errorf("%v is not on that line", step)
				}
			}
		}
	})
}

func FuzzTrees(f *testing.F) {
	f.Add("S(a, S[] b)\n[S a [S] b] (S (S))\nS\n├ a\n│ └ S")
	letter := func(text string) (name, rest string, err error) {
		if text == "" || !strings.Contains("Sab(", text[:1]) {
			return "", "", errors.New("no symbol")
		}
		return text[:1], strings.TrimSpace(text[1:]), nil
	}
	f.Fuzz(func(t *testing.T, text string) {
		for tree, err := range Trees(Lines(&diag.Source{Text: text}), letter) {
			children := 0
			for _, n := range tree {
				children += len(n.Children)
			}
			if err == nil && children != len(tree)-1 {
				t.Errorf("%v is no tree", tree)
			}
		}
	})
}
