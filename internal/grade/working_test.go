package grade_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/working"
)

// workedProblem makes an assignment of one problem, with partial credit.
func workedProblem(t testing.TB, reference *kind.Machine, keys ...string) *kind.Machine {
	t.Helper()
	problem := node.NewMap().PutText("name", "q").PutText("points", "10").PutText("credit", "partial")
	for pair := range slices.Chunk(keys, 2) {
		problem.PutText(pair[0], pair[1])
	}
	problem.Put("reference", reference.Definition())
	return kindtest.Compile(t, node.NewMap().PutText("kind", "assignment").Put("problems", node.NewList(problem)).YAML())
}

// markEach hands in each text as one student's answer.
func markEach(t *testing.T, assignment *kind.Machine, answers ...string) []grade.Mark {
	t.Helper()
	files := map[string]string{}
	for i, answer := range answers {
		files[fmt.Sprintf("s%d/q.txt", i)] = answer
	}
	var marks []grade.Mark
	for _, sheet := range gradeClass(t, assignment, files).Students {
		marks = append(marks, sheet.Problems[0])
	}
	if len(marks) != len(answers) {
		t.Fatalf("%d answers got %d marks", len(answers), len(marks))
	}
	return marks
}

// checkEachFormat hands a working in as it is printed, and wants full marks or wants less.
func checkEachFormat(t *testing.T, assignment *kind.Machine, w *working.Working, right bool) {
	t.Helper()
	var answers []string
	for _, format := range working.Formats() {
		answers = append(answers, w.Print(format))
	}
	marks := markEach(t, assignment, answers...)
	for i, m := range marks {
		decided := m.Status == grade.Correct || m.Status == grade.Partial || m.Status == grade.Wrong
		if !decided || (m.Status == grade.Correct) != right || m.Score != marks[0].Score {
			t.Fatalf("%s: %s\n%s\n%s", m.Status, m.Message, assignment.Definition().YAML(), answers[i])
		}
	}
}

func lastStep(w *working.Working, id string) *working.Step {
	for _, step := range slices.Backward(w.Steps) {
		if step.ID == id {
			return step
		}
	}
	return nil
}

// corruptDFA changes the start's acceptance or, if the start is not dead, its name or a move
// to a state that accepts.
func corruptDFA(rng *rand.Rand, rows [][]string) {
	accepts := map[string]bool{}
	for _, row := range rows {
		if strings.Contains(row[0], working.AcceptMark) {
			accepts[row[1]] = true
		}
	}
	start := rows[0][1]
	row := rows[rng.IntN(len(rows))]
	column := slices.IndexFunc(row[2:], func(target string) bool { return accepts[target] && target != start })
	switch choice := rng.IntN(3); {
	case choice == 0 && column >= 0:
		row[2+column] = start
	case choice == 1 && len(accepts) > 0:
		for _, row := range rows {
			for i := range row {
				if row[i] == start {
					row[i] = "{z}"
				}
			}
		}
	case accepts[row[1]]:
		row[0] = strings.TrimSuffix(row[0], working.AcceptMark)
	default:
		row[0] += working.AcceptMark
	}
}

func randomProduct(t *testing.T, rng *rand.Rand, symbols []string) string {
	operands := node.NewList()
	for range 2 {
		partial := kindtest.Compile(t, kindtest.RandomFinite(rng, "dfa", symbols))
		operands.Append(kindtest.Convert(t, partial, "min-dfa", "").Definition())
	}
	operation := []string{"union", "intersection", "difference"}[rng.IntN(3)]
	return node.NewMap().PutText("kind", "language").Put(operation, operands).YAML()
}

func TestPrintedConstructionsEarnFullMarksAndCorruptedOnesDoNot(t *testing.T) {
	rng := rand.New(rand.NewPCG(16, 5))
	alphabets := append(slices.Clone(kindtest.Alphabets), []string{"␣", "⊔", "│"}, []string{"&", "é", "字", "\t"})
	for i := range 2 * len(alphabets) {
		symbols := alphabets[i/2]
		for _, c := range []struct{ construction, target, step, reference string }{
			{"subset", "dfa", "subsets", kindtest.RandomFinite(rng, "nfa", symbols)},
			{"minimal", "min-dfa", "minimal", kindtest.RandomFinite(rng, "dfa", symbols)},
			{"product", "dfa", "product", randomProduct(t, rng, symbols)},
		} {
			reference := kindtest.Compile(t, c.reference)
			assignment := workedProblem(t, reference, "answer", "construction", "construction", c.construction)
			w, err := convert.Steps(t.Context(), reference, c.target, "")
			if err != nil {
				t.Fatal(err)
			}
			checkEachFormat(t, assignment, w, true)
			corruptDFA(rng, lastStep(w, c.step).Table.Rows)
			checkEachFormat(t, assignment, w, false)
			if c.target != "dfa" {
				continue
			}
			// The plain conversion names its states in the same way.
			definition := kindtest.Convert(t, reference, c.target, "").Definition().YAML()
			if m := markEach(t, assignment, definition)[0]; m.Status != grade.Correct {
				t.Fatalf("%s\n%s\n%s", m.Message, c.reference, definition)
			}
		}
	}
}

// The other workings answer a problem that asks for a machine of some sort.
func TestPrintedConversionsEarnFullMarksAsMachines(t *testing.T) {
	rng := rand.New(rand.NewPCG(16, 8))
	for i, symbols := range kindtest.Alphabets {
		reference := kindtest.Compile(t, kindtest.RandomFinite(rng, "nfa", symbols))
		target := []string{"regex", "no-free-moves", "min-dfa"}[i%3]
		w, err := convert.Steps(t.Context(), reference, target, "")
		if err != nil {
			t.Fatal(err)
		}
		checkEachFormat(t, workedProblem(t, reference), w, true)
	}
	const text = `{kind: grammar, rules: {S: "S ~ ñ | S '|' | A", A: "# A | ε"}}`
	reference := kindtest.Compile(t, text)
	for target, requirement := range map[string]string{
		"cnf":               "chomsky-normal-form: true",
		"no-left-recursion": "without: [left-recursion]",
		"no-epsilon-rules":  "without: [epsilon-rules, useless-symbols]",
		"no-unit-rules":     "without: [unit-rules]",
	} {
		const form = "{kind: assignment, problems: [{name: q, max-length: 4, require: {%s}, reference: %s}]}"
		assignment := kindtest.Compile(t, fmt.Sprintf(form, requirement, text))
		w, err := convert.Steps(t.Context(), reference, target, "")
		if err != nil {
			t.Fatal(err)
		}
		checkEachFormat(t, assignment, w, true)
		lastStep(w, "definition").Lines = []string{"kind: grammar", "rules: {S: '~'}"}
		checkEachFormat(t, assignment, w, false)
	}
}

// toggled adds a member to a printed set, or takes it out.
func toggled(set, member string) string {
	members := strings.Split(strings.TrimSuffix(strings.TrimPrefix(set, "{"), "}"), ", ")
	if set == "∅" {
		members = nil
	}
	if i := slices.Index(members, member); i >= 0 {
		members = slices.Delete(members, i, i+1)
	} else {
		members = append(members, member)
	}
	return "{" + strings.Join(members, ", ") + "}"
}

func TestPrintedTablesEarnFullMarksAndCorruptedOnesDoNot(t *testing.T) {
	rng := rand.New(rand.NewPCG(16, 6))
	alphabets := append(slices.Clone(kindtest.AwkwardTerminals), []string{",", "{"}, []string{"}", "-"}, []string{"[", "]"}, []string{"e", "&"})
	for i := range 2 * len(alphabets) {
		reference := kindtest.Compile(t, kindtest.RandomGrammar(rng, alphabets[i/2], func(int, int) bool { return true }))
		g := reference.Program().(kind.ContextFreeGrammar).Grammar()
		if g.Terminals.Len() == 0 {
			continue
		}
		for _, table := range []string{"first", "follow"} {
			assignment := workedProblem(t, reference, "answer", "table", "table", table)
			w, err := working.TableOf(t.Context(), reference, table, nil)
			if err != nil {
				t.Fatal(err)
			}
			checkEachFormat(t, assignment, w, true)
			line := &w.Steps[0].Lines[rng.IntN(len(g.Nonterminals))]
			name, set, _ := strings.Cut(*line, " = ")
			members := []string{"ε", g.Show(grammar.Terminal(g.Terminals.Len() - 1))}
			*line = name + " = " + toggled(set, members[rng.IntN(2)])
			checkEachFormat(t, assignment, w, false)
		}

		normal := kindtest.Convert(t, reference, "cnf", "")
		g = normal.Program().(kind.ContextFreeGrammar).Grammar()
		word := make([]string, 2+rng.IntN(4))
		for i := range word {
			word[i] = g.Terminals.Symbols()[rng.IntN(g.Terminals.Len())]
		}
		input := g.Terminals.Join(word)
		assignment := workedProblem(t, normal, "answer", "table", "table", "cyk", "input", input)
		w, err := working.TableOf(t.Context(), normal, "cyk", node.Text(input))
		if err != nil {
			t.Fatal(err)
		}
		checkEachFormat(t, assignment, w, true)
		length := 1 + rng.IntN(len(word))
		cell := &w.Steps[0].Table.Rows[length-1][1+rng.IntN(len(word)-length+1)]
		*cell = toggled(*cell, g.Nonterminals[rng.IntN(len(g.Nonterminals))])
		checkEachFormat(t, assignment, w, false)
	}
}

const (
	workedNFA     = "{kind: nfa, start: 1, accept: 12, rules: {1: {a: [1, 2], b: 12}, 2: {b: 2}}}"
	workedDFA     = "{kind: dfa, start: A, accept: [C, D], rules: {A: {a: B}, B: {a: E}, E: {a: C}, C: {a: D}, D: {a: C}}}"
	workedGrammar = "{kind: grammar, rules: {S: 'A , S | A', A: a A | ε}}"
	workedCNF     = "{kind: grammar, rules: {S: A B | a, A: a, B: S S}}"
)

type workedCase struct {
	answer  string
	score   grade.Points
	message string
}

func checkWorkedCases(t *testing.T, assignment *kind.Machine, cases []workedCase) {
	t.Helper()
	for _, c := range cases {
		m := markEach(t, assignment, c.answer)[0]
		if m.Score != c.score || !strings.Contains(m.Message, c.message) {
			t.Errorf("%.80q: got %v: %s", c.answer, m.Score, m.Message)
		}
	}
}

func TestConstructionFeedback(t *testing.T) {
	subset := workedProblem(t, kindtest.Compile(t, workedNFA), "answer", "construction", "construction", "subset")
	dfa := func(rules string) string { return "kind: dfa\nstart: 1\naccept: ['{12}', 212]\nrules:\n" + rules }
	checkWorkedCases(t, subset, []workedCase{
		// The first "12" is 1 and 2, as the move to it shows.
		{dfa("  1: {a: 12, b: '{12}'}\n  12: {a: 12, b: 212}"), 1000, "every state is right"},
		{dfa("  1: {a: 12, b: '{12}'}\n  12: {a: 21, b: 212}\n  21: {a: 21, b: 212}"), 600, `line 6: from "12", "a" leads to "21", which stands for the same as "12"`},
		{dfa("  1: {a: 12}\n  12: {a: 12, b: 212}"), 500, `line 5: from "1", "b" leads nowhere`},
		{dfa("  1: {a: 12, b: '{12}', c: 1}\n  12: {a: 12, b: 212}"), 750, `"c", which is not in the alphabet`},
		{dfa("  1: {a: 12, b: '{12}'}\n  12: {a: 12, b: 212}\n  212: {a: 1}"), 750, "which is not dead"},
		{workedNFA, 0, "must be a DFA"},
		{"{kind: regex, pattern: a*b}", 0, "of the kind regex"},
	})
	minimal := workedProblem(t, kindtest.Compile(t, workedDFA), "answer", "construction", "construction", "minimal")
	merged := "kind: dfa\nstart: A\naccept: [%s]\nrules: {A: {a: B}, B: {a: E}, E: {a: D_C}, D_C: {a: D_C}}"
	checkWorkedCases(t, minimal, []workedCase{
		{fmt.Sprintf(merged, "D_C"), 1000, "every state is right"},
		{fmt.Sprintf(merged, "D_C, B"), 750, `line 3: "B" should not accept`},
		{workedDFA, 0, `from "E", "a" leads to "C", which is not named for`},
	})
	twoDead := "{kind: dfa, start: A, accept: A, rules: {A: {a: X, b: Y}, X: {a: Y, b: Y}, Y: {a: X, b: X}}}"
	minimal = workedProblem(t, kindtest.Compile(t, twoDead), "answer", "construction", "construction", "minimal")
	checkWorkedCases(t, minimal, []workedCase{{twoDead, 0, "2 states accept no word"}})
}

func TestTableFeedback(t *testing.T) {
	g := kindtest.Compile(t, workedGrammar)
	checkWorkedCases(t, workedProblem(t, g, "answer", "table", "table", "first"), []workedCase{
		{"S: a , ε\nA: a, \\epsilon", 1000, "every cell is right"},
		{"1. First(S) = {,, a, λ}\n2. FIRST(A) = { ε , a }\nFIRST(a) = {a}\nFOLLOW(S) = {$}", 1000, "every cell is right"},
		{"| X | FIRST |\n|---|---|\n| S | {a, ',', ε} |\n| A | a ε |", 1000, "every cell is right"},
		{"S: a ε\nA: a ε", 500, "line 1: FIRST(S) lacks ',': S → A ',' S can begin with it"},
		{"A: a ε", 500, "FIRST(S) is left out"},
		{"S: a , ε\nA: a , ε", 0, "line 2: FIRST(A) should not have ','"},
		{"A: a ε\nA: a", 0, "line 2: FIRST(A) lacks ε: A → ε can derive the empty word"},
		{"banana", 0, `line 1: "banana" is not a nonterminal with its set`},
	})
	checkWorkedCases(t, workedProblem(t, g, "answer", "table", "table", "follow"), []workedCase{
		{"S: $\nA: ,", 500, "FOLLOW(A) lacks $: S → A can end in A, and it is in FOLLOW(S)"},
		{"S: $ ε\nA: , $", 500, "FOLLOW(S) should not have ε"},
	})
	checkWorkedCases(t, workedProblem(t, kindtest.Compile(t, workedCNF), "answer", "table", "table", "cyk", "input", "aaa"), []workedCase{
		{"| SA | S,A | A S |\n| B | B | |\n| S | | |", 1000, "every cell is right"},
		{"S\nB | B\nS A | S A | S A\na | a | a", 1000, "every cell is right"},
		{"S A | S A | S A\nB | B", 833, "the cell 1,3 is left out"},
		{"S A | S A | S A\nB | -\nS", 833, `line 2: the cell 2,3 lacks B: it derives "aa" by B → S S`},
		{"S A | S A | S A\nB | B\nS\nB", 714, "line 4: this is a row of 1 cell, as line 3 is"},
		{"3,1: S", 0, `there is no cell "3,1"`},
	})
}

func TestHugeWorkedAnswersAreMarked(t *testing.T) {
	const size = 1 << 20
	fill := func(text string) string { return strings.Repeat(text, size/len(text)) }
	first := workedProblem(t, kindtest.Compile(t, workedGrammar), "answer", "table", "table", "first")
	cyk := workedProblem(t, kindtest.Compile(t, workedCNF), "answer", "table", "table", "cyk", "input", "aaa")
	subset := workedProblem(t, kindtest.Compile(t, workedNFA), "answer", "construction", "construction", "subset")
	for assignment, answers := range map[*kind.Machine][]string{
		first:  {"S: " + fill("a"), "S: " + fill("z, "), fill("S: a\n")},
		cyk:    {fill("S|"), "1,1: " + fill("SA"), fill("S | B\n")},
		subset: {"kind: dfa\nrules: []\nstart: 1" + fill("_"), "## The DFA of subsets\n" + fill("| → | 1 | 1 |\n")},
	} {
		for i, m := range markEach(t, assignment, answers...) {
			if m.Score != 0 || m.Status == grade.Crashed || m.Flag != "" || len(m.Message) > 500 {
				t.Errorf("%.40q: %s: %.500s", answers[i], m.Status, m.Message)
			}
		}
	}
}

func FuzzWorkedAnswers(f *testing.F) {
	nfa := kindtest.Compile(f, workedNFA)
	cnf := kindtest.Compile(f, workedCNF)
	assignments := []*kind.Machine{
		workedProblem(f, nfa, "answer", "construction", "construction", "subset"),
		workedProblem(f, cnf, "answer", "table", "table", "cyk", "input", "aaa"),
		workedProblem(f, cnf, "answer", "table", "table", "follow"),
	}
	subsets, _ := convert.Steps(f.Context(), nfa, "dfa", "")
	cyk, _ := working.TableOf(f.Context(), cnf, "cyk", node.Text("aaa"))
	sets, _ := working.TableOf(f.Context(), cnf, "ll1", nil)
	for _, format := range working.Formats() {
		f.Add(uint8(0), subsets.Print(format))
		f.Add(uint8(1), cyk.Print(format))
		f.Add(uint8(2), sets.Print(format))
	}
	f.Add(uint8(1), "1,2: B\nS | {A, S}")
	f.Fuzz(func(t *testing.T, which uint8, answer string) {
		if m := markEach(t, assignments[int(which)%len(assignments)], answer)[0]; m.Status == grade.Crashed {
			t.Fatal(m.Message)
		}
	})
}
