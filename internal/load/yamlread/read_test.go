package yamlread

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/text"
)

func read(source string) ([]*node.Node, diag.List) {
	var log diag.Log
	docs := Documents(engine.Unlimited(), &diag.Source{Name: "f", Text: source}, Options{}, &log)
	return docs, log.List()
}

// shown writes a tree so that the ends of its scalars can be seen.
func shown(n *node.Node) string {
	if n.IsScalar() {
		return fmt.Sprintf("%q", n.Value)
	}
	parts := make([]string, len(n.Children))
	for i, child := range n.Children {
		parts[i] = shown(child)
	}
	return fmt.Sprint(n.Shape, parts)
}

func TestReadsAsTheCleanText(t *testing.T) {
	for _, c := range []struct{ typed, clean, warning string }{
		{"a:\n\t- b: 1\n\t  c: 2\n", "a: [{b: 1, c: 2}]", "tab-indent"},
		{"a:\n\t- b: 1\n\t\tc: 2\n", "a: [{b: 1, c: 2}]", "tab-indent"},
		{"a:\n    b: 1\n\tc: 2\n", "a: {b: 1, c: 2}", "tab-indent"},
		{"a: |\n\tx\n\ty\n", `a: "x\ny\n"`, "tab-indent"},
		{"a:\n\u00a0\u00a0b:\u00a0[1,\u00a02]\n", "a: {b: [1, 2]}", "odd-space"},
		{"a: |\n\u00a0\u00a0x\u00a0y\n\u00a0\n\u00a0\u00a0z\nb: 1", `{a: "x y\n\nz\n", b: 1}`, "odd-space"},
		{"a: [“”, ‘x y’, „z“, ‘it’’s’]", `a: ["", x y, z, "it's"]`, "curly-quotes"},
		{"E: E ‘|’ E", "E: E '|' E", "curly-quotes"},
		{"a:\n  – x\n  – y", "a: [x, y]", "list-dash"},
		{"a: q\u200b1", "a: q1", "invisible"},
		{"q: {0:q1,1:q2}", "q: {0: q1, 1: q2}", "missing-space"},
		{"a: '\u00a0'", `a: "\u00a0"`, ""},
		{"a: q’", `a: "q\u2019"`, ""},
		{"a: &r {x: 1, y: 2}\nb: {<<: *r, y: 3}", "{a: {x: 1, y: 2}, b: {y: 3, x: 1}}", ""},
		{"a: [01, no, 1e3, null, ~]", `a: ['01', 'no', '1e3', 'null', '~']`, ""},
		{"a: x # a remark, with [brackets]\n# b: 2\nc: [1, # one\n  2]", "{a: x, c: [1, 2]}", ""},
		{"S: a S b | # the empty word", "S: a S b |", ""},
		{"a: x *\n  ! y\n  > z", "a: x * ! y > z", ""},
		{"a: \"one\\ntwo.\"", "a: |-\n  one\n  two.", ""},
		{"a: !!str 1", "a: 1", ""},
		{"a: [x *\n  ! y\n  'z, w]", `a: ["x * ! y 'z", w]`, ""},
		{"a: !!null 'null'", "a: null", ""},
		{"%YAML 1.2\n---\na: 1\n...\n", "a: 1", ""},
		{`{"a": "\ud835\udfd8\\ud835"}`, `a: '𝟘\ud835'`, ""},
		{`a: ".O.\n..O\nO.O\n.O."`, "a: |-\n  .O.\n  ..O\n  O.O\n  .O.", ""},
		{`a: "One.\nAnd two. Three.\nno more."`, "a: |-\n  One.\n  And two. Three.\n  no more.", ""},
		{`a: "p, (a) \n...\nq"`, "a: |-\n  p, (a) \n  ...\n  q", ""},
		{`a: "\_\L"`, `a: "\u00a0\u2028"`, ""},
		{"a: |2+\n\nb: 1", `{a: "\n", b: 1}`, ""},
		{"a:\n  #: see the note\n  b: 1", "a: {b: 1}", ""},
		{"a: [\n  x,\n  #[y, z],\n  #'y',\n  # ]\n]", "a: [x]", ""},
		{"a: [q0, #q1,\n  q2]", "a: [q0, q2]", "needs-quotes"},
		{"S: a S b | ε # a^n b^n\nT: a | b  # A | B", "{S: a S b | ε, T: a | b}", ""},
		{"Pair: a # b", "Pair: a", "needs-quotes"},
		{"input: a #b", "input: a", "needs-quotes"},
		{"input: 101 # 5", "input: 101", ""},
		{"input: &a b", "input: b", "needs-quotes"},
		{"a: &x b\nc: *x", "{a: b, c: b}", ""},
		{"description: “a” and ‘b’ too", `description: '“a” and ‘b’ too'`, ""},
		{"name: “a b”", "name: a b", "curly-quotes"},
		{"a: [1," + strings.Repeat("\n", 100_000) + " 2]" + strings.Repeat("\n", 100_000), "a: [1, 2]", ""},
		{"{\n\"a\":[1,2],\n\"b\": {}\n}", "{a: [1, 2], b: {}}", ""},
	} {
		got, problems := read(c.typed)
		want, _ := read(c.clean)
		var codes []string
		for _, d := range problems {
			codes = append(codes, d.Code)
		}
		if len(got) != 1 || shown(got[0]) != shown(want[0]) || strings.Join(codes, " ") != c.warning || problems.Err() != nil {
			t.Errorf("%q: want %s with the warning %q, got %d documents\n%v", c.typed, shown(want[0]), c.warning, len(got), problems)
		}
	}
}

func TestRefusesWithTheFix(t *testing.T) {
	for _, c := range []struct{ typed, at, says string }{
		{"r:\n  - {read: #, to: q}\n  - {read: a}", "2:12", "'#'"},
		{"alphabet: [0, 1, #]\nb: 1", "1:18", "'#'"},
		{"q:\n  0: a\n  #: b", "3:3", "'#'"},
		{"q: {0: a, #: b}", "1:11", "'#'"},
		{"S: 0 S 1 | #", "1:12", "'0 S 1 | #'"},
		{"S: a # a | b", "1:6", "'a # a | b'"},
		{"r: {read: !, to: q}", "1:11", "'!'"},
		{"program: !b && c", "1:10", "'!b && c'"},
		{"q:\n  !: a", "2:3", "'!'"},
		{"read: *", "1:7", "'*'"},
		{"q: {*: a}", "1:5", "'*'"},
		{"a: 1\ninput: *ab", "2:8", "'*ab'"},
		{"read: &\nto: q", "1:7", "'&'"},
		{"read: |\nto: q", "1:7", "'|'"},
		{"- read: >\n  to: q", "1:9", "'>'"},
		{"q:\n  |: a", "2:3", "'|'"},
		{"r: [a, >]", "1:8", "'>'"},
		{"r: [?]", "1:5", "'?'"},
		{"read: -\nto: q", "1:7", "'-'"},
		{"read: @", "1:7", "'@'"},
		{"pattern: [a-c]+x", "1:10", "'[a-c]+x'"},
		{"E: 'id' | E", "1:4", "'''id'' | E'"},
		{"q: {0,1: q1}", "1:5", "0: q1, 1: q1"},
		{"r: {read: a,b, to: q}", "1:13", "read: [a, b]"},
		{"to: {q1, q2}", "1:6", "[q1, q2]"},
		{"q: {a:[p, q]}", "1:7", "space"},
		{`input: "\a.a"`, "1:9", `'\a.a'`},
		{`input: "(\n. n) \x.x"`, "1:10", `'(\n. n) \x.x'`},
		{`pattern: "a\*"`, "1:12", `'a\*'`},
		{"program: x = 1: y = 2", "1:15", "'x = 1: y = 2'"},
		{"a: 1\nstart:q1\nb: 2", "2:1", "start: q1"},
		{"a: 1\nstart q1\nb: 2", "2:1", "no key"},
		{"a: 1\nb: [x, y\nc: 2\nd: 3", "2:4", "never closed"},
		{"r:\n  - {a: 1\n  - {a: 2}", "2:5", "never closed"},
		{"a: 'x\nb: 1\nc: 'y", "1:4", "never closed"},
		{"a: [x, y}", "1:9", "closes a ["},
		{"a: 1\nr:\n  - {a: 1}\n  - {a: 1 b: 2}\n  - {a: 3}", "4:11", "comma"},
		{"{\n  \"a\": [1],\n  \"b\": \"x\"\n  \"c\": 2\n}", "4:3", "comma"},
		{"a: [\n  x,\n  y,, z\n]", "3:5", "missing"},
		{"r: {\n  a: 1\n  b: 2\n}", "3:3", "comma"},
		{"r: {read: :, to: q}", "1:11", "':'"},
		{"r: {read:'a'}", "1:5", "read: 'a'"},
		{"r:\n  - from: p, read: a", "2:18", "{ }"},
		{"r:\n  -{from: p, read: a}", "2:3", "- {from"},
		{"r:\n  -from: p\n   read: a", "2:3", "- from"},
		{"a: 1\nb： 2\nc: 3", "2:1", "wide colon"},
		{"program: |\nx = 1", "1:10", "indent them"},
		{`input: "\t.\f.t"`, "1:9", `'\t.\f.t'`},
		{`input: "\rec n. rec n"`, "1:9", `'\rec n. rec n'`},
		{"r:\n" + strings.Repeat("  - a: 1\n    b: 2\n", 5000) + "  - a: 1\n   b: 2\n  - a: 3\n", "10003:4", "indentation"},
		{"a: 1\nr:\n    p: 1\n    q: 2\n  s: 3\nb: 1", "5:3", "indentation"},
		{"r:\n  - from: p\n   read: a\nb: 1", "3:4", "indentation"},
		{"a: 1\n  b: 2", "2:3", "line it up"},
		{"a: 1\nb: 2\na: 3", "3:1", "twice"},
		{"a: &x [*x]", "1:8", "inside"},
		{"a: " + strings.Repeat("[", 1_000_000), "1:4", "nesting limit"},
	} {
		_, problems := read(c.typed)
		problems = diag.Only(problems, diag.Error)
		if len(problems) == 0 || fmt.Sprintf("%d:%d", problems[0].Line, problems[0].Column) != c.at ||
			!strings.Contains(problems[0].Message+problems[0].Hint, c.says) {
			t.Errorf("%.60q: want an error at %s that says %s, got:\n%v", c.typed, c.at, c.says, problems)
		}
	}
}

func TestAliasBomb(t *testing.T) {
	bomb := "a0: &a0 [x, x]\n"
	for i := 1; i < 60; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i, i-1)
	}
	if docs, problems := read(bomb); docs != nil || len(problems) != 1 || !strings.Contains(problems[0].Message, "alias limit") {
		t.Errorf("got %v", problems)
	}
}

func TestPlaceInsideAScalar(t *testing.T) {
	for source, want := range map[string]string{
		"p: ab@c":                    "1:6",
		"p: 'a''b@'":                 "1:9",
		`p: "\u03bb\\ \n@"`:          "1:16",
		"p: |\n  one\n\n    tw@o":    "4:7",
		"p: >-  # a@\n  one\n  tw@o": "3:5",
		"p: é\n  é @":                "2:5",
	} {
		docs, _ := read(source)
		p := docs[0].Get("p")
		if at := p.At(strings.Index(p.Value, "@")); fmt.Sprintf("%d:%d", at.Line, at.Column) != want {
			t.Errorf("%q: got %d:%d, want %s", source, at.Line, at.Column, want)
		}
	}
}

func checkPrintsBack(t *testing.T, root *node.Node) {
	t.Helper()
	printed := root.YAML()
	if docs, problems := read(printed); len(problems) > 0 || len(docs) != 1 || shown(docs[0]) != shown(root) {
		t.Fatalf("%s\nprints as\n%s\nwhich does not read back: %v", shown(root), printed, problems)
	}
}

// everywhere puts a text in each place where a scalar can stand.
func everywhere(s string) *node.Node {
	inline := node.NewMap().OneLine().Put(s, node.Texts([]string{s, s}))
	return node.NewMap().PutText("a", s).Put("b", node.NewMap().PutText(s, s)).
		Put("c", node.NewList(node.Text(s), inline, node.NewMap().PutText(s, s), node.NewList(node.Text(s))))
}

func TestPrintedTextReadsBack(t *testing.T) {
	pieces := []rune("ab0 \n\t#:-,[]{}!&*|>?'\"%@`\\.<~=ε‘’“”–\u00a0\u200b\x07\u2028nx(")
	rng := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		s := make([]rune, rng.IntN(6))
		for i := range s {
			s[i] = pieces[rng.IntN(len(pieces))]
		}
		checkPrintsBack(t, everywhere(string(s)))
	}
	checkPrintsBack(t, everywhere(strings.Repeat("k", 2000)))
}

// placed is [shown] with the place of every node.
func placed(n *node.Node) string {
	text := fmt.Sprintf("%d:%d-%d:%d %d %d %q(", n.Pos.Line, n.Pos.Column, n.Pos.EndLine, n.Pos.EndColumn, n.Shape, n.Style, n.Value)
	for _, child := range n.Children {
		text += placed(child)
	}
	return text + ")"
}

// checkPieces reads a short text in the smallest pieces, and reports whether that could be done.
func checkPieces(t *testing.T, text string) bool {
	t.Helper()
	source := withoutInvisible(&diag.Source{Text: text}, new(diag.Log))
	root := readInPieces(engine.Unlimited(), source, scan(engine.Unlimited(), source.Text), 1)
	if docs, problems := read(text); root != nil && (problems.Err() != nil || len(docs) != 1 || placed(docs[0]) != placed(root)) {
		t.Fatalf("%q is read in pieces as\n%s\nbut whole as %d documents: %v", text, placed(root), len(docs), problems)
	}
	if bulk := readAroundBulk(engine.Unlimited(), source, 1); bulk != nil {
		docs, problems := read(text)
		if len(problems) > 0 && source.Text == text || len(docs) != 1 || placed(docs[0]) != placed(bulk) {
			t.Fatalf("%q is read around its bulk as\n%s\nbut whole as %d documents: %v", text, placed(bulk), len(docs), problems)
		}
	}
	return root != nil
}

func TestPiecesReadAsTheWhole(t *testing.T) {
	lines := []string{
		"k%d:", "k%d: 1", "k%d: |", "  - {a: %d}", "  - a: %d", "    b: [%d,", "   c%d]", "- %d", "  q%d: {a: b}", "  q%d:", "  q: %d",
		"  # %d", "    text %d", "--- # %d", "  ? x%d", "  : %d", "# %d", "k%d: '", "k%d: [", "]%d",
	}
	rng, cut := rand.New(rand.NewPCG(3, 4)), 0
	for range 5000 {
		text, favourite := "k:\n", rng.IntN(len(lines))
		for i := range 2 + rng.IntN(6) {
			line := lines[favourite]
			if rng.IntN(3) == 0 {
				line = lines[rng.IntN(len(lines))]
			}
			text += fmt.Sprintf(line+"\n", i)
		}
		if checkPieces(t, text) && len(scan(engine.Unlimited(), text).cut(1)) > 1 {
			cut++
		}
	}
	if cut < 300 {
		t.Errorf("only %d texts were read in pieces", cut)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"a: [1, {b: 'c'}]\nd: |\n  e\n", "a: &x {b: 1}\nc: {<<: *x}", "q: {0:q1, 1,2: “x”}", "a:\n\t- \"\\x41\" # b\n---\n? c\n: d"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if source = text.Normal(text.UnixLines(source)); !utf8.ValidString(source) {
			return
		}
		checkPrintsBack(t, everywhere(source))
		docs, problems := read(source)
		if problems.Err() != nil {
			_ = problems.Error()
			return
		}
		checkPieces(t, source)
		for _, doc := range docs {
			if doc.Len() > 0 && doc.IsMap() {
				checkPrintsBack(t, doc)
			}
		}
	})
}
