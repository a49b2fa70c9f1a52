package runner_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"testing/fstest"

	"github.com/machinectl/machinectl/machines"
	"github.com/machinectl/machinectl/runner"
	"github.com/machinectl/machinectl/spec"
)

var ctx = context.Background()

func compile(text string) *runner.Machine {
	defs, err := spec.Parse(ctx, "example.yaml", []byte(text), nil)
	if err != nil {
		log.Fatal(err)
	}
	m, err := runner.Compile(ctx, defs[0])
	if err != nil {
		log.Fatal(err)
	}
	return m
}

func ExampleMachine_Run() {
	m := compile("{kind: simple, program: 'while (x < 5) { x = x * 3 }', limits: {steps: 1000}}")
	for _, input := range []string{"x=1", "x=-1", "x=true"} {
		result, _ := m.Run(ctx, input)
		fmt.Printf("%s %q\n", result.Verdict, result.Output)
	}
	// Output:
	// halt "{x: 9}"
	// limit ""
	// stuck ""
}

func ExampleMachine_RunDetailed() {
	result, _ := compile("{kind: grammar, rules: {S: SS | a}}").RunDetailed(ctx, "aaaa")
	fmt.Println(result.Details["parses"])
	// Output: 5
}

func ExampleMachine_Trace() {
	m := compile("{kind: dfa, start: even, accept: even, rules: {even: {a: odd}, odd: {a: even}}}")
	result, _ := m.Trace(ctx, "aa", func(line string) bool {
		fmt.Println(line)
		return true
	})
	fmt.Println(result.Verdict)
	// Output:
	// even, aa
	// odd, a
	// even, ε
	// accept
}

func ExampleMachine_Test() {
	for _, r := range compile("{kind: regex, name: as, pattern: a*, tests: [{accept: [aa, b]}]}").Test(ctx) {
		fmt.Println(r.Name, r.Passed)
	}
	// Output:
	// as: accepts "aa" true
	// as: accepts "b" false
}

func ExampleMachine_Convert() {
	text, _ := compile("{kind: regex, pattern: ab|abcb}").Convert(ctx, "min-dfa")
	fmt.Println(compile(text).Kind())
	// Output: dfa
}

func ExampleOpen() {
	m, err := runner.Open(ctx, "turing/increment.yaml", &spec.Options{FS: machines.FS()})
	if err != nil {
		log.Fatal(err)
	}
	result, _ := m.Run(ctx, "1011")
	fmt.Println(result.Output)
	// Output: 1100
}

// In a test of your own, call t.Error with each result that has not passed.
func ExampleTest() {
	files := fstest.MapFS{"specs/as.yaml": {Data: []byte("kind: regex\npattern: a*\ntests:\n  - accept: [aa]\n")}}
	results, err := runner.Test(ctx, &spec.Options{FS: files}, "specs")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(results[0])
	// Output: specs/as.yaml:4: as: accepts "aa": ok
}

func ExampleValidate() {
	files := fstest.MapFS{"m.yaml": {Data: []byte("kind: regex\npattern: a(b\n")}}
	problems, _ := runner.Validate(ctx, &spec.Options{FS: files}, ".")
	fmt.Println(problems[0].Line, problems[0].Column, problems[0].Severity)
	// Output: 2 11 error
}

func ExampleEquivalent() {
	c, _ := runner.Equivalent(ctx, compile("{kind: regex, pattern: a*b*}"), compile("{kind: grammar, rules: {S: aSb | ε}}"), nil)
	fmt.Println(c.Finding, c.Counterexample, c.AcceptedBy)
	// Output: different a 1
}

func ExampleTable_Targets() {
	fmt.Println(runner.Kinds().Targets("lambda"))
	// Output: [de-bruijn iota lambda ski yaml]
}

func ExampleMachine_Warnings() {
	m := compile("{kind: dfa, name: typo, input: a, start: even, accept: even, rules: {even: {a: evne}}}")
	fmt.Println(m.Name(), m.Input(), m.Warnings()[0].Hint)
	// Output: typo a did you mean "even"?
}

const evenAs = "{kind: dfa, start: even, accept: even, rules: {even: {a: odd}, odd: {a: even}}}"

func ExampleMachine_Graph() {
	graph, err := compile(evenAs).Graph()
	if err != nil {
		log.Fatal(err)
	}
	for _, state := range graph.States {
		fmt.Println(state.Name, state.Start, state.Accept)
	}
	for _, edge := range graph.Edges {
		fmt.Printf("%s -%s-> %s\n", edge.From, edge.Label, edge.To)
	}
	// Output:
	// even true true
	// odd false false
	// even -a-> odd
	// odd -a-> even
}

func ExampleMachine_Facts() {
	facts, _ := compile(evenAs).Facts(ctx)
	fmt.Println(facts.Get("states"), facts.Get("alphabet"), facts.Get("complete") == true)
	// Output: 2 [a] true
}

func ExampleMachine_Words() {
	listing, _ := compile(evenAs).Words(ctx, &runner.WordsOptions{Count: 3})
	fmt.Printf("%q %v\n", listing.Words, listing.Complete)
	// Output: ["" "aa" "aaaa"] false
}

func ExampleMachine_Steps() {
	compile(evenAs).Steps(ctx, "aa", func(s runner.Step) bool {
		input := s.Rows[0]
		fmt.Println(s.States, input.Cells[input.Head:], len(s.Fired))
		return true
	})
	// Output:
	// [even] [a a] 0
	// [odd] [a] 1
	// [even] [] 1
}

func ExampleStep() {
	compile("{kind: simple, program: 1 + 2 * 3}").Steps(ctx, "", func(s runner.Step) bool {
		fmt.Printf("%s, next %q\n", s.Term, s.Line[s.RedexStart:s.RedexEnd])
		return true
	})
	// Output:
	// 1 + 2 * 3, next "2 * 3"
	// 1 + 6, next "1 + 6"
	// 7, next ""
}

func ExampleRefusalError() {
	_, err := compile("{kind: simple, program: 1}").Convert(ctx, "dfa")
	if refusal, ok := errors.AsType[*runner.RefusalError](err); ok {
		fmt.Println(refusal.Message)
	}
	// Output: there is no conversion from simple to "dfa"
}

func ExampleLimitError() {
	m := compile("{kind: regex, pattern: '(a|b)*a(a|b){30}', limits: {seconds: 0.05}}")
	_, err := m.Convert(ctx, "dfa")
	if limit, ok := errors.AsType[*runner.LimitError](err); ok {
		fmt.Println(limit.Resource)
	}
	// Output: time
}

func ExampleTestStatus() {
	files := fstest.MapFS{"quiz.yaml": {Data: []byte(`
kind: assignment
problems:
  - {name: as, points: 1, tests: [{accept: [a]}]}
`)}}
	results, _ := runner.Test(ctx, &spec.Options{FS: files}, "quiz.yaml")
	fmt.Println(results[0].Status, results[0].Passed)
	// Output: skipped true
}

func ExampleAssignment_GradeClass() {
	homework, err := runner.OpenAssignment(ctx, "../machines/homework/homework.yaml", nil)
	if err != nil {
		log.Fatal(err)
	}
	book, err := homework.GradeClass(ctx, "../machines/homework/class")
	if err != nil {
		log.Fatal(err)
	}
	first := book.Students[0]
	fmt.Println(len(book.Students), first.ID, first.Score, first.Max)
	// Output: 5 student-01 30 30
}

func ExampleAssignment_GradeStudent() {
	homework, err := runner.OpenAssignment(ctx, "../machines/homework/homework.yaml", nil)
	if err != nil {
		log.Fatal(err)
	}
	sheet, err := homework.GradeStudent(ctx, "../machines/homework/class/student-05")
	if err != nil {
		log.Fatal(err)
	}
	for _, mark := range sheet.Marks[:3] {
		fmt.Println(mark.Problem, mark.Status)
	}
	// Output:
	// ends-in-ab correct
	// even-length correct
	// a-then-b missing
}

func ExampleAssignment_Check() {
	files := fstest.MapFS{"quiz.yaml": {Data: []byte(`kind: assignment
problems:
  - name: some-a
    reference: {kind: regex, pattern: a*}
    tests: [{reject: [""]}]
`)}}
	quiz, err := runner.OpenAssignment(ctx, "quiz.yaml", &spec.Options{FS: files})
	if err != nil {
		log.Fatal(err)
	}
	problems, err := quiz.Check(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range problems {
		fmt.Println(p.Line, p.Severity, p.Code)
	}
	// Output: 5 error wrong-reference
}

func ExampleAssignment_WithManualMarks() {
	quiz, err := runner.OpenAssignment(ctx, "testdata/quiz/quiz.yaml", nil)
	if err != nil {
		log.Fatal(err)
	}
	book, err := quiz.WithManualMarks("testdata/quiz/by-hand.csv").GradeClass(ctx, "testdata/quiz/class")
	if err != nil {
		log.Fatal(err)
	}
	for _, sheet := range book.Students {
		proof := sheet.Marks[1]
		fmt.Printf("%s %v %s %t %q\n", sheet.ID, sheet.Score, proof.Status, proof.Manual, proof.Comment)
	}
	// Output:
	// student-1 5.5 partial true "The base case is missing."
	// student-2 0 pending false ""
}

func ExampleAssignment_WithRoster() {
	quiz, err := runner.OpenAssignment(ctx, "testdata/quiz/quiz.yaml", nil)
	if err != nil {
		log.Fatal(err)
	}
	book, err := quiz.WithRoster("testdata/quiz/roster.csv").GradeClass(ctx, "testdata/quiz/class")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(book.Students), book.Absent)
	// Output: 2 [{student-3 Student Three}]
}
