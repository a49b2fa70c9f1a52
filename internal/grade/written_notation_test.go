package grade_test

import (
	"strings"
	"testing"
)

// Right work earns full marks however it is dressed, and wrong work in the same dress does not.
func TestAnswersAsPeopleWriteThem(t *testing.T) {
	const (
		terms     = "{kind: grammar, rules: {E: E * T | T, T: ( E ) | x}}"
		primed    = "{kind: grammar, rules: {E: T E', E': + T E' | ε, T: x}}"
		chomsky   = "{kind: grammar, rules: {S: A B, A: a, B: b}}"
		freeNFA   = "{kind: nfa, start: q0, accept: q2, rules: {q0: {a: [q0, q1]}, q1: {ε: q2}}}"
		subsetNFA = "{kind: nfa, start: p, accept: q, rules: {p: {a: [p, q]}, q: {b: p}}}"
		addition  = `{kind: recursive, program: "add(x, 0) = x\nadd(x, y + 1) = increment(add(x, y))\nfirst(x, y) = x"}`
		counting  = "{kind: language, alphabet: [a, b], form: a^n b^n}"
		derived   = "E => E*T => T*T => x*T => x*x"
		paired    = "x = 1; y = x; do-nothing, {} ⇓ {x: 1, y: 1}\n"
		first     = "x = 1, {} ⇓ {x: 1}\n"
		second    = "y = x, {x: 1} ⇓ {x: 1, y: 1}\n"
		third     = "do-nothing, {x: 1, y: 1} ⇓ {x: 1, y: 1}\n"
		lastTwo   = "y = x; do-nothing, {x: 1} ⇓ {x: 1, y: 1}\n"
		firstTwo  = "x = 1; y = x, {} ⇓ {x: 1, y: 1}\n"
	)
	arrows := func(arrow string) string { return strings.ReplaceAll(derived, " => ", arrow) }
	for _, c := range []struct {
		keys, reference, input string
		right, wrong           []string
	}{
		{"steps", terms, "x*x", []string{
			derived + ".", "Leftmost derivation:\n" + derived, "$" + arrows(` \Rightarrow_{lm} `) + "$",
			arrows(" ⇒lm "), arrows(" // why\n=> "), arrows("   by rule 2\n=> "), "- " + arrows("\n- "),
			strings.ReplaceAll(derived, "*", "∗"),
			"E\n=> E*T  (E -> E*T)\n=> T*T [E → T]\n=> x*T (T -> x)\n=> \"x*x\" (rule 4)",
			"E => E*T (E -> E*T) => T*T (E -> T) => x*T (T -> x) => x*x (T -> x)",
		}, []string{"E => E*T (E -> E*T) => x*x (T -> x)", "E // " + derived, derived + " (x)", derived + "..."}},
		{"steps", "{kind: grammar, rules: {S: ( S | a )}}", "((a)", []string{"S -> (S -> ((S -> ((a)"}, nil},
		{"steps", "{kind: grammar, rules: {S: \"a '#' S | . \"}}", "a#.", []string{"S => a # S => a # ."}, []string{"S => a#S => a#.."}},
		{"steps", "{kind: lambda}", "(λx. x y) (λz. z w)", []string{
			"(λz.zw)y → yw", "(λz. z w) y  (beta)\ny w [β]", `(λz. z w) y \to_\beta y w`, "(λz. z w) y -β-> y w.",
		}, []string{"(λz.zw)y → wy", "(λz. z w) y → y w (z)"}},
		{"steps", "{kind: lambda}", "(λx. x (by)) f", []string{"f (by)"}, []string{"f"}},
		{"steps", "{kind: lambda, names: words}", "(λx. x y) f", []string{"f y"}, []string{"fy"}},
		{"trace", "{kind: lambda}", "(λx. x y) f", []string{"fy", "f y (β)"}, []string{"yf"}},
		{"value", "{kind: lambda}", "(λx z. z x) y", []string{"Answer:\nλf.fy."}, []string{"λf.yf"}},
		{"steps", freeNFA, "aa", []string{
			"q0 -a-> q0 --a--> q1 -ε-> q2", "q0 -a-> q0\nq0 -a-> q1\nq1 -λ-> q2", `(q_0, aa) \vdash (q_0, a) \vdash (q_1, ε) \vdash (q_{2}, ε)`,
		}, []string{"q0 -a-> q1 -a-> q2", "q0 -a-> q0 -a-> q1 -ε-> q2 -a-> q2", "q0 -a-> q0 -b-> q1 -ε-> q2"}},
		{"trace", freeNFA, "a", []string{"{q0} -a-> {q2, q1, q0}"}, []string{"{q0} -b-> {q0, q1, q2}", "{q0} -a-> {q0, q1, q2} -a-> {q0}"}},
		{"steps", addition, "add(add(1, 0), 1)", []string{
			"add(1, 1) = increment(add(1, 0)) = increment(1) = 2",
			"increment(add(add(1, 0), 0)) = increment(add(1, 0)) = increment(1) = 2",
		}, []string{"add(1, 1) = 2", "add(1, 1)"}},
		{"steps", addition, "first(1, minimize(n, n))", []string{
			"first(1, minimize(k = 0, 0, k)) = first(1, 0) = 1",
		}, []string{"1"}},
		{"tree", terms, "x", []string{"[.E [.T x ] ]", "[E [T [x]]]", "- E\n  - T\n    - x"}, []string{"[E [T [x x]]]", "[E [T]]"}},
		{"tree; count: 2", "{kind: grammar, rules: {S: a | A, A: a}}", "a", []string{
			"Tree 1:\nS(a)\nTree 2:\nS(A(a))", "S(a) and S(A(a)).", "(a) S(a)\n(b) S(A(a))", "S(a)\n---\nS(A(a))",
		}, []string{"S(a), S(a)"}},
		{"tree", "{kind: simple, semantics: big-step, program: 'x = 1;y = x;do-nothing'}", "", []string{
			paired + " " + first + "  1 ⇓ 1\n " + lastTwo + "  " + second + "   x ⇓ 1\n  " + third,
			"1 ⇓ 1\n" + first + "x ⇓ 1\n" + second + firstTwo + third + paired,
		}, []string{
			paired + " " + first + "  1 ⇓ 1\n " + lastTwo + "  " + second + "   x ⇓ 1\n " + third,
			paired + first + "1 ⇓ 1\n" + lastTwo,
		}},
		{"word; count: 2", counting, "-", []string{"ab, aabb.", "{ε, ab}", "u = ab\nv = aabb", "- ab\n- ε"}, []string{"ab, ab", "ab, aabb, a", "ab,"}},
		{"word", "{kind: regex, pattern: 'a,b'}", "-", []string{"a,b"}, []string{"a,b,"}},
		{"choice; options: [a, b, c, 'b, c']; right: [a, c]", "", "-", []string{"a, c", "(A) and (C)", "a)\nc)"}, []string{"a, b, c", "a\nb, c"}},
		{"table; table: first", primed, "-", []string{
			"FIRST sets:\nFIRST(E) = FIRST(T) = {x},\nFIRST(E′) = {+} ∪ {ε} = {+, ε}.",
			"| | FOLLOW | FIRST |\n|-|-|-|\n| E | $ | x |\n| E' | $ | +, ε |\n| T | +, $ | x |",
		}, []string{"FIRST(E) = FIRST(T) = FIRST(E') = {x}", "FIRST(E) = FIRST(T)\nFIRST(T) = {x}\nFIRST(E') = {+, ε}"}},
		{"table; table: follow", primed, "-", []string{"FOLLOW(E) = FOLLOW(E') = {#}\nT: + EOF"}, []string{"E: ε\nE': ε\nT: + ε"}},
		{"table; table: cyk", chomsky, "ab", []string{"{S}\n{A} {B}\na b", "X11 = A\nX22 = B\nX12 = S"}, []string{"{S}\n{B} {A}"}},
		{"construction; construction: subset", subsetNFA, "-", []string{
			"| | a | b |\n|---|---|---|\n| ->{p} | {q, p} | - |\n| *{p,q} | {q,p} | p |",
			"{kind: dfa, start: p, accept: [qp], rules: {p: {a: qp}, pq: {a: pq, b: '{p}'}}}",
		}, []string{"{kind: dfa, start: p, accept: [], rules: {p: {a: qp}, pq: {a: pq, b: p}}}"}},
		{"pumping", counting, "-", []string{"**Word**: $a^p b^p$.\ni: 2\ni = 2 gives too many a's"}, []string{"word: a^p b^p\ni: 1\ni = 2"}},
	} {
		checkAnswers(t, setProblem(t, "answer: "+c.keys, c.reference, c.input), c.right, c.wrong)
	}
}
