package runner_test

import (
	"context"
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
