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
	// Regular says that the kind's programs are [Regular], which gives it the
	// conversions to nfa, dfa, min-dfa and regex, and those that follow from them.
	Regular bool
	// Declarative says that a definition can state what is wanted without building a machine
	// for it. Such an answer earns marks only where a problem asks for its kind.
	Declarative bool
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
