package grammarkind_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/grammarkind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/load/document"
)

func ruleTexts(m *kind.Machine) string {
	var texts []string
	for _, rule := range m.Program().(kind.Rulebook).Rules() {
		texts = append(texts, rule.Text)
	}
	return strings.Join(texts, "; ")
}

func TestHowLinesAreRead(t *testing.T) {
	for _, c := range []struct{ text, rules, codes string }{
		{"S -> aSb |\n  c // it's all", "S → a S b; S → c", ""},
		{"# a comment\nS -> '//' S | \"->\"", "S → // S; S → ->", ""},
		{"E -> T E'\nE' -> + T E' |\nT -> (id)", "E → T E'; E' → + T E'; E' → ε; T → ( id )", ""},
		{"<a b> ::= x <a b>\n | y\n ;", "<a_b> → x <a_b>; <a_b> → y", ""},
		{"S -> <S>S | ε", "S → < S > S; S → ε", ""},
		{"kind: grammar\nrules:\n  - S -> a: b | 'id'", "S → a : b; S → id", ""},
		{"kind: grammar\nalphabet: [a]\nrules: {S: a S | e .}", "S → a S; S → ε", ""},
		{"S -> #A\n#A -> A#\nA# -> a", "S → #A; #A → A#; A# → a", ""},
		{"S -> a B\na B -> b", "S → a B; a B → b", ""},
		{"S -> 'x' { 'y' }", "S → x S_1; S_1 → y S_1; S_1 → ε", ""},
		{`$S &\to aSb \mid \lambda$ \\`, "S → a S b; S → ε", ""},
		{"S –> “id” S ∣ ‘|’", "S → id S; S → |", ""},
		{"(1) S -> aSb\n(2) S -> c", "S → a S b; S → c", ""},
		{"S → aSb,\nS → λ.", "S → a S b; S → ε", ""},
		{"⟨a list⟩ → ⟨a list⟩x | y", "⟨a_list⟩ → ⟨a_list⟩ x; ⟨a_list⟩ → y", ""},
		{"/* two */\nn ::= 'x' (* one *)\n | 'y' (* more *)", "n → x; n → y", ""},
		{`S -> \ n | \\ | $ S $`, `S → \ n; S → \ \; S → $ S $`, ""},
		{"S -> S{S} | O\nO -> + | ^", "S → S { S }; S → O; O → +; O → ^", ""},
		{"S -> aSb | ^", "S → a S b; S → ^", "suspect-symbol"},
		{"S -> a | b / ε", "S → a; S → b /", "suspect-symbol"},
		{"E -> λ x . E | x", "E → x . E; E → x", "suspect-symbol"},
		{"<n> ::= <d> {<d>}\n<d> ::= 0", "<n> → <d> { <d> }; <d> → 0", "ebnf-mark"},
		{"E -> aE′ | b", "E → a E ′; E → b", "undefined-nonterminal"},
		{"kind: grammar\nrules: {S: a ∣ b}", "S → a ∣ b", "suspect-symbol"},
		{"S -> a S | empty", "S → a S; S → e m p t y", "undefined-nonterminal"},
		{"sum -> term + trem\nterm -> x", "sum → term + trem; term → x", "undefined-nonterminal"},
		{"<s> ::= <t u> | x", "<s> → <t_u>; <s> → x", "undefined-nonterminal"},
		{"S -> a # the end", "S → a # the end", "suspect-symbol"},
		{"S -> b | a, S -> b", "S → b; S → a , S - > b", "arrow-in-rule"},
		{"E -> E + E | 'x'", "E → E_1 E; E → x; E_1 → E E_1; E_1 → E", "ebnf-mark"},
		{`S -> "x" [ nme ]`, "S → x [ nme ]", "ebnf-mark"},
		{"S -> AB\nAB -> BA\nA -> a\nB -> b", "S → AB; AB → B A; A → a; B → b", "joined-left-side"},
		{"S -> a\nno arrow", "", "syntax"},
		{"S -> 'a' ( 'b'", "", "syntax"},
		{"S -> 'z'..'a'", "", "syntax"},
		{"kind: grammar\nsyntax: ebnf\nrules: S -> x", "", "unknown-symbol"},
		{"kind: grammar\nrules: {a B: b, S: a B}", "", "bad-value"},
	} {
		m, problems := kindtest.Try(c.text)
		var rules string
		if m != nil {
			rules = ruleTexts(m)
		}
		var codes []string
		for _, p := range problems {
			codes = append(codes, p.Code)
		}
		if rules != c.rules || strings.Join(codes, " ") != c.codes {
			t.Errorf("%q is read as %q, with\n%v", c.text, rules, problems)
		}
	}
}

// A pattern says the same as EBNF of the same shape, and is run by another engine.
func TestEBNFAgreesWithPatterns(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 1))
	var random func(depth int) (ebnf, pattern string)
	random = func(depth int) (ebnf, pattern string) {
		if depth == 0 {
			leaf := [][2]string{{`"a"`, "a"}, {`'b'`, "b"}, {`"a".."b"`, "[ab]"}, {`""`, "ε"}}[rng.IntN(4)]
			return leaf[0], leaf[1]
		}
		form := [][2]string{
			{"%s %s", "%s%s"}, {"(%s | %s)", "(%s|%s)"}, {"[%s | %s]", "(%s|%s)?"},
			{"{%s | %s}", "(%s|%s)*"}, {"(%s %s)+", "(%s%s)+"}, {"(%s)? (%s)*", "(%s)?(%s)*"},
		}[rng.IntN(6)]
		leftEBNF, leftPattern := random(rng.IntN(depth))
		rightEBNF, rightPattern := random(depth - 1)
		return fmt.Sprintf(form[0], leftEBNF, rightEBNF), fmt.Sprintf(form[1], leftPattern, rightPattern)
	}
	for range 150 {
		ebnf, pattern := random(3)
		g := kindtest.Compile(t, "kind: grammar\nsyntax: ebnf\nrules: |\n  S ::= "+ebnf)
		r := kindtest.Compile(t, "kind: regex\npattern: '"+pattern+"'")
		for _, word := range kindtest.Words([]string{"a", "b"}, 4) {
			if kindtest.Run(t, g, word, engine.Options{}).Verdict != kindtest.Run(t, r, word, engine.Options{}).Verdict {
				t.Fatalf("%s and %s differ on %q", ebnf, pattern, word)
			}
		}
	}
}

func TestASecondTreeIsAnotherParse(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 2))
	notLeaves := regexp.MustCompile(`[^ ()]+\(|[ )ε]`)
	ambiguous := 0
	for range 100 {
		text := kindtest.RandomGrammar(rng, []string{"a", "b"}, func(int, int) bool { return true })
		m := kindtest.Compile(t, text)
		for _, word := range kindtest.Words([]string{"a", "b"}, 3) {
			details := kindtest.Run(t, m, word, engine.Options{Details: true}).Details
			parses, _ := details.Get("parses")
			first, _ := details.Get("tree")
			second, has := details.Get("second_tree")
			if has != (parses.Value != "0" && parses.Value != "1") || has && (second.Value == first.Value || notLeaves.ReplaceAllString(second.Value, "") != word) {
				t.Fatalf("%s\n%q has the details %v", text, word, details)
			}
			if has {
				ambiguous++
			}
		}
	}
	if ambiguous < 20 {
		t.Errorf("only %d words were ambiguous", ambiguous)
	}
}

// Ten times the text must fit in about ten times the work.
func TestReadingIsLinear(t *testing.T) {
	for _, line := range []string{"N%d -> id N%d | ( x ) ;\n", "<n %d> ::= { \"a\" } [ <n %d> ] .\n", "N%d a -> a N%d\n"} {
		work := func(lines int) int64 {
			var text strings.Builder
			text.WriteString(strings.Replace(fmt.Sprintf(line, 0, 1), " a ->", " ->", 1))
			for i := 1; i < lines; i++ {
				fmt.Fprintf(&text, line, i, (i+1)%lines)
			}
			var used int64
			measured := grammarkind.Grammar
			measured.Compile = func(c *kind.Checker, def *node.Node) kind.Program {
				defer func() { used = c.Budget.Worked() }()
				return grammarkind.Grammar.Compile(c, def)
			}
			file := document.Loader{}.Parse(t.Context(), "g", []byte(text.String()))
			if m, problems := kind.NewTable([]kind.Kind{measured}).CompileOne(t.Context(), file); m == nil {
				t.Fatal(problems)
			}
			return used
		}
		if small, large := work(300), work(3000); large > 14*small {
			t.Errorf("%q: ten times the text takes %d units after %d", line, large, small)
		}
	}
}

// Whatever loads can be written as lines, which give rules of the same shapes.
func FuzzLines(f *testing.F) {
	for _, seed := range []string{
		"S -> aSb | ε // c\n | 'id' \"x\" e", "<a b> ::= <a b> + id ;\n<c> ::= 0 ;", "s ::= [ \"a\"..\"c\"+ ] { s | 'x' }? .",
		"A-'0->A00",
		"S -> aSBc | abc\ncB -> Bc\nbB -> bb", "S -> A B\nA B -> '#' B |\n'a' -> $", "E -> E' '''' \\eps %empty .\nE' -> / / ... .",
	} {
		f.Add(seed)
	}
	shapes := func(m *kind.Machine) []int {
		var lengths []int
		for _, rule := range m.Program().(kind.Rulebook).Rules() {
			if left, right, _ := strings.Cut(rule.Text, " → "); left != right {
				lengths = append(lengths, strings.Count(rule.Text, " "))
			}
		}
		return slices.Sorted(slices.Values(lengths))
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, problems := kindtest.Try(text)
		for _, p := range problems {
			if p.Code == "internal-error" {
				t.Fatal(p)
			}
		}
		if m == nil || m.Kind().Name != "grammar" || len(text) > 500 {
			return
		}
		again := kindtest.Convert(t, m, "lines", "")
		alphabet := func(m *kind.Machine) []string { return m.Program().(kind.WordReader).Alphabet().Symbols() }
		if !slices.Equal(shapes(m), shapes(again)) || !slices.Equal(alphabet(m), alphabet(again)) {
			t.Fatalf("%q is %s, and as lines %s", text, ruleTexts(m), ruleTexts(again))
		}
	})
}
