package repair_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/repair"
)

// rewritten repairs a text in place, or returns "".
func rewritten(t *testing.T, target *repair.Target, wrong string) string {
	t.Helper()
	r, err := target.Repair(t.Context(), kindtest.Compile(t, wrong), repair.Options{Thorough: true})
	if r == nil {
		t.Fatalf("found no repair (%v) of\n%s", err, wrong)
	}
	mended, _ := r.Rewrite(t.Context(), document.Loader{}, []byte(wrong))
	return string(mended)
}

// Each case is a text in which «wrong¦right» marks what the repair is to change.
var rewrites = []string{
	"# ends in ab\nkind: dfa\nstart: p # here\naccept: r\nrules:\n  p: {a: q, b: p}\n  q: {a: q, b: «q¦r»} # seen a\n  r: {a: q, b: p}\ntests: [{accept: ab}]\n",
	"kind: dfa\r\nstart: «q¦p»\r\naccept: [r]\r\nrules:\r\n  p: {a: q}\r\n  q: {b: r}\r\n«¦  r: {c: p}\r\n»",
	"kind: dfa\nstart: p\n«¦accept: [q]\n»rules:\n  p:\n    a: q # on\n«¦    b: p\n»",
	"kind: dfa\nstart: p\naccept: «q¦[q, p]»\nrules: {p: {a: q}, q: {«a: q, ¦»b: q}}\n",
	"kind: dfa\nstates: [p, q«¦, q2»]\nalphabet: [a«¦, b»]\nstart: p\naccept:\n  - q\n«¦  - q2\n»rules:\n  p: {a: q}\n  q: {«¦b: q2»}\n",
	"kind: nfa\nstart: p\naccept: r\nrules:\n  p: {a: «p¦[p, q]», b: p}\n  q: {a: r, b: [r«, s¦»]}\n  s: {c: r}\n",
	"kind: nfa\nstart: p\naccept: q\nrules:\n  - {from: p, read: [a«, b¦»], to: q}\n  «- {from: q, read: c, to: q} ¦»# again\n",
	"kind: nfa\nstart: p\naccept: q\nrules:\n  - from: p\n    read: a\n    to: q\n«¦  - from: q\n    read: b\n    to: p\n»# end\n",
	`{"kind": "dfa", "start": "p", "accept": ["q"], "rules": [{"from": "p", "read": "a", "to": "q"}«¦, {"from": "q", "read": "b", "to": "q"}»]}`,
	"kind: moore\nstart: p\nemit: {p: x, q: «x¦y»}\nrules: {p: {a: q}, q: {a: p}}\n",
	"kind: mealy\nstart: p\nrules:\n  - {from: p, read: a, emit: x, to: q}\n  - {from: q, read: a, emit: «x¦y», to: p}\n",
	"kind: npda\nstart: p\naccept: f\nbottom: Z\nrules:\n  - {from: p, read: a, push: «A¦[A, A]»}\n  - {from: p, read: b, pop: A, to: q}\n" +
		"  - {from: q, read: b, pop: A}\n  - {from: q, read: ε, pop: Z, to: f}\n",
	"kind: npda\nstart: p\naccept: f\nbottom: Z\nrules:\n  - {from: p, read: a, push: A}\n  - {from: p, read: ε, to: q}\n" +
		"  - {from: q, read: b, pop: A}\n  - {from: q, read: ε, to: f«¦, pop: Z»}\n",
	"kind: dtm\nstart: r\nrules:\n  - {from: r, read: [0, 1], move: «left¦right»}\n  - {from: r, read: _, write: 1, to: h}\n",
	"kind: dfa\nstart: p\naccept: r\nrules: |\n  p, a → «p¦q» // first\n  q, b → r\n«¦  q, c → r\n»",
	"kind: nfa\nstart: p\naccept: r\nrules:\n  - δ(p, a) = {q«, r¦»}\n  - δ(q, b) = r\n«¦  - δ(q, c) = r\n»",
	"kind: dfa\nstart: p\naccept: q\nrules: |\n  p -a«,b¦»-> q\n  q -c-> q\n«¦  q -d-> p\n»",
	"kind: npda\nstart: p\naccept: f\nbottom: Z\nrules: |\n  p -> p: a, Z -> «ZA¦AZ»\n  p -> q: b, A -> ε\n  q -> f: c, Z -> Z\n",
	"kind: dtm\nstart: r\nrules: |\n  r, 0 -> r, 1, R\n  r, 1 -> r, «1¦0», R\n",
	"Ends in ab:\n\n|     | a | b |\n| --- | - | - |\n| →p  | q | p |\n| q   | q | «p¦r» |\n| «r ¦*r»  | q | p |\n| *s  | s | s |\n",
	"kind: nfa\nrules: |\n         a       b\n  -> p   «p     ¦{p, q}»  p\n     q   «-¦r»       r\n  *  r   -       -\n",
	"      a«¦  b»\n->p   q«¦  -»\n*q    -«¦  q»\n",
	",a«¦,b»\n>p,q«¦,-»\n*q,-«¦,p»\n",
	",a,b\n>p,q,«p¦-»\n*q,«¦q»,q\n",
	"kind: regex\npattern: (a | b)«¦*»abb # any start\n",
	"kind: regex\npattern: \"a«b¦c»«¦+»\"\n",
	"kind: suite\nmachine: {kind: regex, pattern: ab«¦*»} # in place\ntests: [{accept: ab}]\n",
	"kind: grammar\nrules:\n  S: «( S ) | [ S ] | ε¦'[ S ] | ε'» # brackets\n",
	"kind: dfa\nstart: p\naccept: q\nrules:\n  p: {a: q}\n  q: {a: «'-'¦q»}\n",
	"S -> «aSa¦aSb» | ε  // nested\n",
	"S -> aSb\nS -> c\n«S -> dddd ¦»// odd\n",
	"S -> A b\n«   | c c c\n¦»A -> a\n",
	"«¦S -> AbAb\n»A -> aA | a\n«S -> AbAb\n¦»",
	"<sum> ::= <sum> \"+\" <term> | <term>\n<term> ::= \"id\" | \"(\" «<term>¦<sum>» \")\"\n",
	"E -> E + T | T .\nT -> id«¦ | ( E )» .\n",
	"kind: grammar\nsyntax: ebnf\nrules: |\n  S -> \"a\" { \"b\" | «\"c\"¦\"e\"» } \"d\"« \"d\"¦»\n",
	"kind: grammar\nrules:\n  S: «aSa¦aSb» | ε # nested\n",
	"kind: grammar\nrules:\n  S: a S b | «bb | ¦»c«¦ | ε» # nested\n",
	"kind: grammar\nrules:\n  S:\n    - a S b\n«    - b b b b\n¦»    - c\n«¦    - d\n»",
	"kind: grammar\n«¦start: S\n»rules:\n  A: a A | a\n  S: A b A b\n",
}

func TestRewriteKeepsAllElse(t *testing.T) {
	for _, marked := range rewrites {
		var wrong, right string
		for part := range strings.SplitSeq(marked, "»") {
			same, choice, _ := strings.Cut(part, "«")
			before, after, _ := strings.Cut(choice, "¦")
			wrong += same + before
			right += same + after
		}
		if got := rewritten(t, targetOf(kindtest.Compile(t, right)), wrong); got != right {
			t.Errorf("%s\nwas rewritten as\n%s\nand not as\n%s", wrong, got, right)
		}
	}
}

func TestRandomRepairsKeepLinesAndTables(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 14))
	for _, family := range families {
		tried := 0
		for round := range family.rounds / 2 {
			right := family.random(rng)
			_, answer := spoil(rng, right, family.edits-1)
			wrong, err := convert.To(t.Context(), answer, []string{"lines", "table"}[round%2], "")
			if err != nil || kindtest.Compile(t, wrong).Kind().Name != answer.Kind().Name {
				continue // the family has no such notation
			}
			tried++
			reference := kindtest.Compile(t, right.String())
			mended := rewritten(t, shortTarget(reference), wrong)
			if mended == "" || strings.Contains(mended, "from:") {
				t.Errorf("to make\n%sof\n%sgave\n%s", right, wrong, mended)
				continue
			}
			checkSameLanguage(t, reference, kindtest.Compile(t, mended))
		}
		if tried == 0 && family.name != "pattern" && family.name != "grammar" {
			t.Errorf("no %s machine was tried", family.name)
		}
	}
}

func TestRandomRepairsAreMadeInPlace(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 14))
	for _, family := range families {
		for range family.rounds / 4 {
			right := family.random(rng)
			wrong, _ := spoil(rng, right, family.edits-1)
			mended := rewritten(t, shortTarget(kindtest.Compile(t, right.String())), "# top\n"+wrong.String()+"# bottom\n")
			if !strings.HasPrefix(mended, "# top\n") || !strings.HasSuffix(mended, "\n# bottom\n") {
				t.Fatalf("to make\n%sof\n%sgave\n%s", right, wrong, mended)
			}
			checkSameLanguage(t, kindtest.Compile(t, right.String()), kindtest.Compile(t, mended))
		}
	}
}
