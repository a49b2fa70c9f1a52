package grade_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/kinds/library"
)

const (
	pairsGrammar = "{kind: grammar, rules: {S: A B, A: a A | ε, B: b}}"
	sumsGrammar  = "{kind: grammar, rules: {<e>: <e> - <t> | <t>, <t>: \"'id' | ( <e> ) | * <t>\"}}"
	guessingNFA  = "{kind: nfa, start: q0, accept: q1, rules: {q0: {a: [q0, q1], '#': q0}}}"
	bracketDPDA  = "{kind: dpda, start: p, accept-by: empty, rules: [{from: p, read: '(', push: [X0]}, {from: p, read: ')', pop: [X0]}]}"
	markingDTM   = "{kind: dtm, start: q1, accept: q11, rules: [{from: q1, read: 1, write: '#', move: R}, {from: q1, read: _, move: L, to: q11}]}"
	twoTapeDTM   = "{kind: dtm, tapes: 2, start: p, accept: f, rules: [{from: p, read: [a, _], write: [a, a], move: [R, R], to: f}]}"
	calculus     = "{kind: lambda, definitions: {I: λx. x, W: λx. x x x}}"
	bigStep      = "{kind: simple, semantics: big-step, program: x = 1 + 2}"
)

func TestWrittenFeedback(t *testing.T) {
	for _, c := range []struct {
		keys, reference, input, answer string
		score                          grade.Points // in hundredths, of 10 points
		message                        string
	}{
		{"trace", pairsGrammar, "ab", "S => AB => Ab", 0, `"Ab", is a valid step, but not the one that this run takes`},
		{"trace", pairsGrammar, "ab", "S => AB => aB", 0, "comes later in the run"},
		{"trace", pairsGrammar, "ab", "S => AB => aAB => aεB => ab", 1000, ""},
		{"trace; credit: partial", guessingNFA, "aa", "{q0}, aa", 0, "stops too early"},
		{"trace; credit: partial", guessingNFA, "aa", "q₀, aa\n⟨{q1 q0}, a⟩\n{q0, q1}, a", 500, "repeats the line before"},
		{"trace", guessingNFA, "aa", "{q0}, aa\n{q0}, a", 0, "does not follow from the line before"},
		{"trace", guessingNFA, "aa", "q7, aa", 0, `the machine has no state "q7"`},
		{"trace", bracketDPDA, "()", "(p, (), ε) ⊢ (p, ), X0) ⊢ (p, λ, λ)\nAccepted.", 1000, ""},
		{"trace", bracketDPDA, "()", "(p, (), ε) ⊢ (p, ), X0) ⊢ (p, λ, λ)\nreject", 0, "one too many"},
		{"trace", markingDTM, "11", "# Sipser's way\nq111\n# q1 1\n##[q1]␣\n#q11#", 1000, ""},
		{"trace", twoTapeDTM, "a", "p, (a)|(_) ⊢ f, a[_] | a[_]", 1000, ""},
		{"trace", "{kind: simple, program: x = 1 + 2}", "", "⟨x = 1 + 2, {}⟩ → ⟨x = 3, {}⟩\n= ⟨do-nothing, {x: 3}⟩", 1000, ""},
		{"trace", calculus, "I (I y)", "⟦I (I y)⟧  [β]\n⟦I y⟧  [β]\ny", 1000, ""},
		{"trace", calculus, "I (I y)", "I (I y", 0, "cannot be read"},

		{"steps", pairsGrammar, "ab", "S => AB => aAB => aεB = aB => ab", 1000, ""},
		{"steps", pairsGrammar, "b", "S => AB => λB = B => b", 1000, ""},
		{"steps", pairsGrammar, "ab", "S => AB => AB", 0, "repeats the sentential form before"},
		{"steps", pairsGrammar, "ab", "S =>* ab", 0, "takes 4 steps at once"},
		{"steps", pairsGrammar, "ab", "S => AC", 0, `the grammar has no symbol "C"`},
		{"steps; order: rightmost", pairsGrammar, "ab", "S => AB => aAB", 0, "not the rightmost one"},
		{"steps; credit: partial", pairsGrammar, "ab", "S => AB => aAB => aaAB => aaaAB", 500, `the nonterminal "A" is left`},
		{"steps; credit: partial", pairsGrammar, "b", "S => AB => B => b => bb", 750, "one too many"},
		{"steps", sumsGrammar, "*id-id", "<e> -> <e> - <t> -> t-t ⇒*t - t ⇒ *id-t ⇒ * 'id' - id", 1000, ""},
		{"steps", guessingNFA, "aa", "({q0}, aa)", 0, "not in a set"},
		{"steps", guessingNFA, "aa", "q0, aa ⊢ q0, a ⊢ q0, ε", 0, `"q0" is not an accept state`},
		{"steps", calculus, "I (I y)", `(\x -> x) (I y) -> I y -> y`, 1000, ""},
		{"steps; credit: partial", calculus, "(λx. y) (W W)", "(λx. y) (W W W) → (λx. y) (W W W W)", 0, "not in normal form"},
		{"steps", "{kind: lambda, eta: true}", "λx. (λy. f y) x", "λx. f x →η f", 1000, ""},
		{"steps; order: strategy; goal: W W W W", calculus, "W W", "W W → W W W → W W W W", 1000, ""},
		{"steps", "{kind: pcf}", "(1 + 2) * (3 + 4)", "(1 + 2) * 7 = 3 * 7 = 21", 1000, ""},

		{"tree", pairsGrammar, "b", "(S (A) (B b))", 1000, ""},
		{"tree", pairsGrammar, "b", "S\n├── A\n│   └── ε\n└── B\n    └── b", 1000, ""},
		{"tree", pairsGrammar, "ab", "S(A(aA(eps)), B(b))", 1000, ""},
		{"tree", pairsGrammar, "b", "S(A\nB(b))", 0, `on line 1, the nonterminal "A" has no children`},
		{"tree", pairsGrammar, "b", "S(A(ε)\nB(a))", 0, `on line 2, the grammar has no rule "B → a"`},
		{"tree", pairsGrammar, "ab", "S(A(ε) B(b))", 0, `leaves spell "b", not "ab"`},
		{"tree", sumsGrammar, "(id)", "e(t(( e(t(id)) )))", 0, "write it in quotes"},
		{"tree", bigStep, "", "  1 => 1\n  2 => 2\n ---\n 1 + 2 => 3\n---- [assign]\n⟨x = 1 + 2, {}⟩ => {x: 3}", 1000, ""},
		{"tree", bigStep, "", "x = 1 + 2, {} ⇓ {x: 3}\n  1 + 2 ⇓ 4", 0, "has the wrong result"},
		{"tree", bigStep, "y=5", "⟨x = 1 + 2, {y: 5}⟩ ⇓ {x: 3, y: 5}\n⟨1 + 2, {y: 5}⟩ ⇓ 3\n1, y=5 ⇓ 1\n2 ⇓ 2", 1000, ""},
		{"tree", bigStep, "y=5", "⟨x = 1 + 2, {y: 5}⟩ ⇓ {x: 3, y: 5}\n⟨1 + 2, {}⟩ ⇓ 3", 0, "not the judgement"},
		{"tree", bigStep, "", "x = 1 + 2, {} ⇓ {x: 3} [add]", 0, "the name of its rule"},
		{"tree", bigStep, "", "x = 1 + 2, {} ⇓ {x: 3}\n  1 + 2 ⇓ 3\n  1 ⇓ 1\n  2 ⇓ 2", 0, "on line 3 it is indented as a premise of the wrong"},

		{"word", guessingNFA, "-", "# a comment\n# a", 1000, ""},
		{"word; shortest: true; length: [2, 5]", guessingNFA, "-", "aaa", 0, "a shorter word is too"},
		{"word; want: loop; limits: {steps: 3}", markingDTM, "-", "111111", 0, "could not be checked"},
		{"word; want: reject; shortest: true", "{kind: regex, pattern: '(a|b){0,19}'}", "-", strings.Repeat("ab", 10), 1000, ""},
		{"value", calculus, "I (I y)", "I y", 0, "can be reduced further"},
		{"value", guessingNFA, "aa", "Accepted", 1000, ""},
	} {
		mark := markAnswers(t, setProblem(t, "answer: "+c.keys, c.reference, c.input), c.answer)[0]
		if mark.Score != c.score || !strings.Contains(mark.Message, c.message) {
			t.Errorf("%s, %q: %v, %s; want %v, %s", c.keys, c.answer, mark.Score, mark.Message, c.score, c.message)
		}
	}
}

func TestProblemsThatCannotBeAnswered(t *testing.T) {
	for _, c := range []struct{ keys, reference, input string }{
		{"steps", pairsGrammar, "ba"},
		{"steps", guessingNFA, "#"},
		{"steps", calculus, "y"},
		{"steps", calculus, "W W"},
		{"steps; goal: z", calculus, "I y"},
		{"tree; count: 2", pairsGrammar, "ab"},
		{"word; count: 2; shortest: true", pairsGrammar, "-"},
		{"word; want: ambiguous; length: [0, 4]", pairsGrammar, "-"},
		{"value", calculus, "λz. z"},
		{"value; limits: {steps: 100}", calculus, "W W"},
	} {
		if isSound(t, setProblem(t, "answer: "+c.keys, c.reference, c.input)) {
			t.Errorf("%s of %q passes the teacher's check", c.keys, c.input)
		}
	}
}

// There is no clock to end these.
func TestHugeAnswersAreMarkedOrRefused(t *testing.T) {
	const size = 1<<20 - 100
	fill := func(first, unit string) string { return first + strings.Repeat(unit, size/len(unit)) }
	for _, c := range []struct {
		keys, reference, input string
		answers                []string
	}{
		{"trace", markingDTM, "11", []string{fill("", "q1"), fill("", "# q1\n")}},
		{"trace", bracketDPDA, "()", []string{fill("p", ",")}},
		{"steps; credit: partial", sumsGrammar, "id", []string{fill("e", "->e"), fill("", "t")}},
		{"steps; credit: partial", calculus, "I y", []string{fill("", "(")}},
		{"tree", pairsGrammar, "ab", []string{fill("", "A("), fill("", "S\n")}},
		{"tree", bigStep, "", []string{fill("", "⇓")}},
		{"word; length: 3", guessingNFA, "-", []string{fill("", "a"), fill("", "b\n")}},
		{"value", calculus, "I y", []string{fill("", "W ")}},
		{"choice; options: [a, b]; right: a", "", "-", []string{fill("", "b\n")}},
	} {
		problem := setProblem(t, "limits: {seconds: none}; answer: "+c.keys, c.reference, c.input)
		for i, mark := range markAnswers(t, problem, c.answers...) {
			if mark.Score > 0 || mark.Status == grade.Crashed || len(mark.Message) > 500 {
				t.Errorf("%s, answer %d: %v, %s: %.600s", c.keys, i, mark.Score, mark.Status, mark.Message)
			}
		}
	}
}

// Whatever reads as a configuration has a usual spelling, which reads as itself.
func FuzzConfiguration(f *testing.F) {
	var readers []kind.LineReader
	for _, text := range []string{guessingNFA, bracketDPDA, markingDTM, twoTapeDTM, pairsGrammar} {
		program := kindtest.Compile(f, text).Program()
		relation, _ := program.(kind.Stepper).Relation(engine.Unlimited(), "", kind.AnyOrder)
		readers = append(readers, relation.Read)
		if tracer, ok := program.(kind.TraceReader); ok {
			readers = append(readers, tracer.ReadTrace(""))
		}
	}
	for _, seed := range []string{"({q1, q0}, a#)", "(p, (), X0X0)", "_#q111", "p, a(_) | [a]", "a<A> ε 'b'"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, read := range readers {
			lines, _ := read(engine.Unlimited(), text)
			for _, line := range lines {
				again, _ := read(engine.Unlimited(), line)
				if len(line) < kind.MaxReadings && !slices.Contains(again, line) {
					t.Errorf("%q is read as %q, and that as %q", text, line, again)
				}
			}
		}
	})
}

func FuzzManualMarks(f *testing.F) {
	a, _ := grade.Of(kindtest.Compile(f, "{kind: assignment, problems: [{name: q, points: 5, answer: manual}]}"))
	class := &roster.Class{Students: []roster.Student{{ID: "ada"}}}
	f.Add("id,problem,score,comment\nada,q,2.5,\"two\nlines\"\n")
	f.Add("Score;ID;Problem\n\n2,5; ada ;q;é\nada")
	f.Fuzz(func(t *testing.T, text string) {
		marks, err := a.ReadManualMarks(&diag.Source{Text: text}, class)
		book := grade.Book{Students: []grade.Sheet{{ID: "ada", Problems: []grade.Mark{{Problem: "q", Max: 500}}}}}
		marks.Apply(&book)
		if score := book.Students[0].Score; err == nil && (score < 0 || score > 500) {
			t.Errorf("the score is %v", score)
		}
	})
}

func TestTheCourseUsesEveryTypeWithSamples(t *testing.T) {
	files, _ := filepath.Glob("../../machines/course/*.yaml")
	used := map[string]bool{}
	for _, file := range files {
		for _, problem := range kindtest.Open(t, file).Document().Root().Get("problems").Items() {
			used[problem.Get("answer").TextOr("machine")] = true
			if problem.Get("samples").Len() == 0 {
				t.Errorf("%s: %s has no samples", file, problem.Get("name").Text())
			}
		}
	}
	for _, answer := range library.Answers() {
		if !used[answer] {
			t.Errorf("no problem asks for %s", answer)
		}
	}
}
