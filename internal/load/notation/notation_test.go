package notation

import (
	"fmt"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/yamlread"
)

// expand reads a definition, of which only the keys that matter to its rules need be given.
func expand(b *engine.Budget, form, text string) (*node.Node, diag.List) {
	var log diag.Log
	docs := yamlread.Documents(b, MendBlocks(&diag.Source{Text: text}), yamlread.Options{}, &log)
	if len(docs) != 1 || docs[0].Get("rules") == nil {
		return nil, log.List()
	}
	return Expand(b, form, docs[0], func(string) bool { return false }, &log), log.List()
}

func inBlock(text string) string {
	return "rules: |\n  " + strings.ReplaceAll(text, "\n", "\n  ") + "\n"
}

// brief lists the values of each entry.
func brief(def *node.Node) string {
	var entries []string
	for _, entry := range def.Get("rules").Items() {
		var values []string
		for _, value := range entry.Pairs() {
			values = append(values, value.Flat())
		}
		entries = append(entries, strings.Join(values, " "))
	}
	return strings.Join(entries, " · ")
}

var readings = []struct{ form, text, want string }{
	{"finite", inBlock("saw-a,b->saw-b\nsaw-a --a--> q\np-a->q\np -> q: a, b"), "saw-a b saw-b · saw-a a q · p a q · p [a, b] q"},
	{"finite", inBlock("p, - -> q'\np, ',' -> q'\nδ(p, )) = q'\np, = -> q'\np, '->' -> 'q 1'"), "p - q' · p , q' · p ) q' · p = q' · p -> q 1"},
	{"finite", inBlock("{p,q}, a -> {p, q}\nδ((p,q), a) = (p, q)\np, a -> {p, r}"), "{p,q} a {p,q} · (p,q) a (p,q) · p a [p, r]"},
	{"finite", inBlock("# a remark\np, # -> done # and another\n//p, b -> q\np, / -> q // one more"), "p # done · p / q"},
	{"finite", "rules:\n  p -> q: a\n# a remark\n  p -> q: b\nname: x", "p a q · p b q"},
	{"finite", "rules: >\n  p, a -> q\n  p, b -> q", "p a q · p b q"},
	{"finite", "rules:\n       a  b\n  ->p  q  p\n   *q     q", "p a q · p b p · q a [] · q b q"},
	{"finite", "rules:\n  | | `\\|` |\n  |-|-|\n  | \\*p | p |", "p | p"},
	{"finite", inBlock("δ\t\ta\t\tb\n>p\t\tp\t\tq"), "p a p · p b q"},
	{"finite", inBlock("δ,(,)\n>{p,q},{p, q},{p,r}"), "{p,q} ( {p,q} · {p,q} ) [p, r]"},
	{"finite", "rules:\n  - p, : -> q\n  - p, a -> q // note: this\n  - p -> q: 'a, b'", "p : q · p a q · p [a, b] q"},
	{"finite", inBlock("δ a\n>p q\nq* q"), "p a q · q a q"},
	{"finite", inBlock(`1. $\delta(p, a) &= \{p, q\}$ \\` + "\n2. Δ(p, b) = q,\n• q, “a” –> p.\nq, b -> Ø"), "p a [p, q] · p b q · q a p · q b []"},
	{"finite", "alphabet: [a, b]\n" + inBlock("p, Σ -> q\nq, 'Σ' -> p"), "p [a, b] q · q Σ p"},
	{"finite", inBlock("| | 0, 1 | `2` |\n|-|-|-|\n| → **p** | q | p |\n| \\***q** | `q` | $p$ |"), "p [0, 1] q · p 2 p · q [0, 1] q · q 2 p"},
	{"finite", inBlock("| | a |\n|-|-|\n| $\\to$ $p$ | $\\{p, q\\}$ |\n| $*q$ | $\\emptyset$ |\n| &rarr; r | r |"), "p a [p, q] · q a ∅ · r a r"},
	{"finite", inBlock("| | a |\n|-|-|\n| 0 (start) | 1 |\n| 1F | 2 |\n| ∗2 | 0 |"), "0 a 1 · 1 a 2 · 2 a 0"},
	{"pushdown", inBlock("| | $, $ |\n|-|-|\n| p | (p, $A$) |"), "p $ $ [$, A, $] p"},
	{"pushdown", inBlock(`\delta(p, a, \$) = (p, A\$),` + "\np, \\, $ -> p, ."), "p a $ [A, $] p · p \\ $ . p"},
	{"turing", inBlock(`p, \sqcup \to q, x, R;`), "p ⊔ x R q"},
	{"mealy", inBlock("p -a,b//-> q\np -> q: a -> x\np, a -> q/x"), "p [a, b] q / · p a q x · p a q x"},
	{"mealy", inBlock("δ  a    b\np  q/x  (p, y)"), "p a q x · p b p y"},
	{"pushdown", inBlock("δ(p, (, Z) = {(p, (Z), (q, ε)}\nδ(p, ), () = (p, ε)"), "p ( Z [(, Z] p · p ( Z ε q · p ) ( ε p"},
	{"pushdown", inBlock("p, {, Z -> p, {Z\np, }, { -> {(p, ε)}\np, a, Z -> ∅"), "p { Z [{, Z] p · p } { ε p"},
	{"pushdown", inBlock("p -a, X; 'YX'-> q\np, a, X Y -> q, X #\np, a, X10 -> q, X10X1"), "p a X YX q · p a [X, Y] [X, #] q · p a X10 [X10, X, 1] q"},
	{"turing", inBlock("p -> q: a,b → R\np -> q: a/b, ←\np, > -> q, >, →"), "p [a, b] R q · p a b ← q · p > > → q"},
	{"turing", "tapes: 2\n" + inBlock("p, a, b -> q, x, y, R, L\np -> q: a -> R | b -> y, L"), "p [a, b] [x, y] [R, L] q · p [a, b] [same, y] [R, L] q"},
	{"turing", inBlock("δ   a          b\n>p  (q, b, →)  p, a, L"), "p a b → q · p b a L p"},
}

func TestReadings(t *testing.T) {
	for _, c := range readings {
		def, problems := expand(engine.Unlimited(), c.form, c.text)
		if got := brief(def); got != c.want || len(problems) > 0 {
			t.Errorf("%s\nis read as %s\n       not %s\n%v", c.text, got, c.want, problems)
		}
	}
}

// Each text has one problem, between ⟦ and ⟧.
var faults = []struct{ form, text string }{
	{"finite", inBlock("p, a -> q\n⟦p, b q⟧\nq, a -> q")},
	{"finite", inBlock("p, a -> ⟦q  q⟧")},
	{"finite", inBlock("p, a -> ⟦q;r⟧")},
	{"finite", inBlock(`p, a \to ⟦q r⟧`)},
	{"finite", inBlock("δ,a\np [first],q\nq,⟦p⟧")},
	{"finite", inBlock("⟦p a⟧ -> q")},
	{"finite", inBlock("p, ⟦a, X⟧ -> q")},
	{"finite", "rules:\n  - p, a -> q\n  - 'p,⟦⟧ -> q'"},
	{"finite", inBlock("p, ⟦'ε'⟧ -> q")},
	{"finite", inBlock("δ a ⟦a⟧\np p p")},
	{"finite", inBlock("δ a\np p\n*⟦p⟧ p")},
	{"finite", inBlock("δ,a\np,p,⟦q⟧\nq,p")},
	{"finite", inBlock("δ a      b\np p      p\nq    ⟦p⟧")},
	{"finite", "start: ⟦q⟧\n" + inBlock("δ a\n>p q\nq p")},
	{"moore", inBlock("δ a\n*⟦p⟧ p")},
	{"mealy", inBlock("p, a -> ⟦q⟧")},
	{"pushdown", inBlock("p, ⟦a⟧ -> q, X")},
	{"pushdown", inBlock("p, a, X -> ⟦q, Y, X⟧")},
	{"turing", inBlock("⟦p -> q: a⟧")},
	{"turing", inBlock("p, ⟦_⟧ -> q, ⊔, R")},
	{"turing", inBlock("δ a\n>p -\n>⟦q⟧ -")},
}

func TestFaults(t *testing.T) {
	for _, c := range faults {
		before, rest, _ := strings.Cut(c.text, "⟦")
		inside, after, _ := strings.Cut(rest, "⟧")
		at := (&diag.Source{Text: before + inside}).Span(len(before), len(before+inside)).Replace("")
		_, problems := expand(engine.Unlimited(), c.form, before+inside+after)
		if len(problems) != 1 || diag.Place(problems[0]).Replace("") != at {
			t.Errorf("%s\nhas:\n%v", c.text, problems)
		}
	}
}

func TestRulesWithoutArrowsAreNoTable(t *testing.T) {
	_, problems := expand(engine.Unlimited(), "finite", "start: p\n"+inBlock("p a q\nq b p"))
	if len(problems) != 2 || !strings.Contains(problems[0].Message, "no arrow") {
		t.Errorf("got %v", problems)
	}
}

func TestOtherYAMLIsLeftAlone(t *testing.T) {
	for _, text := range []string{
		"description: |\n  rules:\n    p, a -> q\n",
		"rules:\n  S: a -> b\n  T: c\n",
		"rules:\n  S:a S b\n  T:b b b\n",
		"rules:\n  - p, a -> q\n",
		"rules:\n  a -> b: {x: y}\n",
		"rules:\n  {from: p, read: →}\n",
		"rules:\n  [1, 0,\n   1, 1]\n",
		"rules: |\n  p, a -> q\n",
		"rules:\nname: a -> b\n",
	} {
		if got := MendBlocks(&diag.Source{Text: text}).Text; got != text {
			t.Errorf("%s\nbecame\n%s", text, got)
		}
	}
}

func TestKindsOfWholeFiles(t *testing.T) {
	for text, want := range map[string]string{
		"δ a ε\n>p q -\n*q q -":                "dfa",
		"δ a e\n>p q q\n*q q -":                "nfa",
		"δ a\n>p q\n>*q q":                     "nfa",
		"δ a\n>p {p,q,r}\nq r\n*r r":           "nfa",
		"δ a\n>p {(p,a,R),(q,a,L)}\n*q -":      "ntm",
		",a,&\n,x,y\n>p,\"p,x\",\"q,&\"\n@q,,": "dpda",
		",a,&\n,x,&\n>p,\"p,x\",\"q,&\"\n@q,,": "npda",
		",a\n,_\n>p,\"p,a,a,R,R\"":             "dtm",
		"δ a\n>p q/0\nq p/1":                   "mealy",
		"sep=;\nδ;a\n↔p;q\n←q;p":               "dfa",
		"\\begin{tabular}{c|c}\n & a \\\\ \\hline\n$\\to p$ & $q$ \\\\\n$*q$ & $p$\n\\end{tabular}": "dfa",
		"name,mark\n*Ann,4\nBob,5":                             "",
		"Things to do\n* read the book\n* go to bed":           "",
		"start: p\nrules: |\n  | | a |\n  |-|-|\n  | >p | p |": "",
	} {
		source := &diag.Source{Text: text}
		var log diag.Log
		got := ""
		if DetectTable(source) {
			got = ReadTable(engine.Unlimited(), source, &log).Get("kind").TextOr("an error")
		}
		if got != want {
			t.Errorf("%s\nis %q, not %q\n%v", text, got, want, log.List())
		}
	}
}

func FuzzRules(f *testing.F) {
	for _, c := range readings {
		f.Add(c.text)
	}
	for _, c := range faults {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for form := range forms {
			def, problems := expand(engine.NewBudget(t.Context(), engine.DefaultLimits()), form, text)
			_ = problems.Error()
			if def.Get("rules").IsScalar() {
				t.Errorf("the rules are still text, as %s", form)
			}
		}
	})
}

func FuzzTableFile(f *testing.F) {
	f.Add("Prose.\n\n| δ | a | ⊔ |\n|:-|-|-|\n| → *p | (p, x, R) | — |\n")
	f.Add(",a,\n,&,$\n>p,\"{(p,$),(q,&)}\",\n@q,,\n")
	f.Add("     a  b\n-> p {p, q}\n * q    q\n")
	f.Add("\tx\n>A\tB\n*B\t\n")
	f.Fuzz(func(t *testing.T, text string) {
		source := &diag.Source{Text: text}
		var log diag.Log
		b := engine.NewBudget(t.Context(), engine.DefaultLimits())
		if DetectTable(source) && ReadTable(b, source, &log) == nil && !log.Failed() && b.Err() == nil {
			t.Error("there is neither a machine nor an error")
		}
		_ = log.List().Error()
	})
}

// The time for each text should grow tenfold with its size.
func BenchmarkGrowth(b *testing.B) {
	numbered := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	for _, c := range []struct {
		name, form string
		text       func(n int) string
	}{
		{"lines", "turing", func(n int) string { return numbered(n, "q%d, a -> q, b, R\n") }},
		{"set", "finite", func(n int) string { return "p, a -> {" + numbered(n, "q%d, ") + "p}" }},
		{"tuples", "pushdown", func(n int) string { return "p, a, X -> {" + numbered(n, "(q%d, XY), ") + "(p, ε)}" }},
		{"push", "pushdown", func(n int) string { return "p, a, X1 -> p, " + numbered(n, "X%d") }},
		{"rows", "finite", func(n int) string { return "δ a b\n" + numbered(n, "q%d {p, q} -\n") }},
		{"columns", "finite", func(n int) string { return "δ" + numbered(n, ",a%d") + "\np" + numbered(n, ",(q%d") }},
		{"markdown", "finite", func(n int) string { return "|δ" + numbered(n, "|a%d") + "\n|p" + numbered(n, "|q%d") }},
		{"quotes", "finite", func(n int) string { return "p -> q: " + numbered(n, "'a%d, ") }},
	} {
		for _, n := range []int{10_000, 100_000} {
			text := inBlock(c.text(n))
			b.Run(fmt.Sprint(c.name, "-", n), func(b *testing.B) {
				for b.Loop() {
					expand(engine.Unlimited(), c.form, text)
				}
			})
		}
	}
}
