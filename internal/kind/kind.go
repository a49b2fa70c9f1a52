// Package kind is the contract between the kinds of definition and all that uses
// them. A [Kind] checks the meaning of a definition and compiles it to a [Program].
// Commands, reports and the grader never ask which kind they have; they ask a
// program for a capability, which is one of this package's small interfaces.
//
// Each family has a package below this one, between the definition's nodes and the
// family's engine.
package kind

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Kind is one row of the table of kinds. Its schema has the same name.
type Kind struct {
	Name string
	// Deterministic names the kind that a deterministic machine of this kind counts
	// as, if there is one: "dfa" for "nfa".
	Deterministic string
	// Compile checks the meaning of a definition that fits the kind's schema, and
	// reports every problem to c. Once c has failed its result is not used.
	Compile func(c *Checker, def *node.Node) Program
	Routes  []Route
}

// A Program is a compiled definition. It is immutable and safe to share.
type Program interface {
	// Run runs one input, which is in form NFC. A limit is a verdict, not an error;
	// the error is an [*errs.Problem], for an input that does not parse.
	Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error)
	// Info says what is known of the program, leaving out what b cannot pay for.
	// Costly facts come only with details.
	Info(b *engine.Budget, details bool) engine.Facts
}

// A Route converts a machine in one step. Routes are chained to reach a target.
type Route struct {
	// To is the target as users name it.
	To string
	// Kind is the kind of the result, if that is not To, as for "min-dfa".
	Kind string
	// Methods are the values of --method that the route knows; the first is usual.
	Methods []string
	Keeps   Keeps
	// Build makes the new definition from "kind" on. The name and description are
	// added to it, and so are the input and the tests, as Keeps allows, unless it
	// has those keys. It fails with the budget's error or a [*errs.Refusal].
	Build func(b *engine.Budget, m *Machine, method string) (*node.Node, error)
	// Write is set instead of Build where the target is text, not a definition.
	Write func(b *engine.Budget, m *Machine) (string, error)
}

// Keeps says what a conversion preserves, and so which tests still apply.
type Keeps uint8

// What a conversion can keep.
const (
	KeepsNothing  Keeps = iota // inputs are encoded, so no test carries over
	KeepsVerdicts              // each input gets the same verdict
	KeepsOutputs               // and the same output
)

// An Export writes machines of several kinds in another tool's format.
type Export struct {
	To    string
	Kinds []string
	Write func(b *engine.Budget, m *Machine) (string, error)
}
