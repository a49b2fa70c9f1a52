package spec_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/machinectl/machinectl/machines"
	"github.com/machinectl/machinectl/spec"
)

func ExampleLoad() {
	defs, err := spec.Load(context.Background(), "pushdown/palindromes.yaml", &spec.Options{FS: machines.FS()})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(defs[0].Kind(), defs[0].Name())
	// Output: npda palindromes
}

func ExampleParse() {
	_, err := spec.Parse(context.Background(), "typo.yaml", []byte("kind: regex\npatern: ab*\n"), nil)
	if problems, ok := errors.AsType[spec.Diagnostics](err); ok {
		fmt.Println(problems[0].Line, problems[0].Code, problems[0].Hint)
	}
	// Output: 2 unknown-key did you mean "pattern"?
}

func ExampleDefinition_YAML() {
	options := &spec.Options{With: map[string]string{"syntax": "textbook"}}
	defs, err := spec.Parse(context.Background(), "r.yaml", []byte(`{"kind": "regex", "pattern": "a+b"}`), options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(defs[0].YAML())
	// Output:
	// kind: regex
	// pattern: a+b
	// syntax: textbook
}

func ExampleBuild() {
	type rule struct{ From, Read, To string }
	def, err := spec.Build(context.Background(), "odd.yaml", spec.Map{
		{Key: "kind", Value: "dfa"},
		{Key: "start", Value: "even"},
		{Key: "accept", Value: "odd"},
		{Key: "rules", Value: []rule{{"even", "a", "odd"}, {"odd", "a", "even"}}},
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(def.Kind())
	// Output: dfa
}

func ExampleDiagnostic() {
	_, err := spec.Parse(context.Background(), "typo.yaml", []byte("kind: regex\npatern: ab*\n"), nil)
	if problems, ok := errors.AsType[spec.Diagnostics](err); ok {
		fmt.Println(problems[0])
	}
	// Output: typo.yaml:2:1: error: unknown key "patern" in a definition of kind regex
}
