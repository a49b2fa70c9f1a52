package kind

import (
	"iter"

	"github.com/machinectl/machinectl/internal/engine"
)

// These capabilities check work that is done by hand. A run takes one path; a person may
// rightly take any.

// A Stepper has configurations that can be written down, and knows every step from each.
type Stepper interface {
	// StepStyle says how its chains of steps are written.
	StepStyle() StepStyle
	// Relation gives the steps on an input, in [AnyOrder] or one of the style's orders. It
	// is nil if this program's configurations cannot be read. It fails with an
	// [*errs.Problem] in the input, or with the budget's error.
	Relation(b *engine.Budget, input, order string) (Relation, error)
}

// AnyOrder allows every step.
const AnyOrder = "any"

// A StepStyle describes the chains of a [Stepper].
type StepStyle struct {
	// Noun is what a configuration is called, such as "term".
	Noun string
	// Advice tells a student how to write a chain. It says nothing of the machine's rules.
	Advice string
	// Orders are those that narrow the steps, such as "leftmost".
	Orders []string
	// Terms is set where the configurations are terms. One may then be written again with
	// other names, and [Relation.Next] gives the leftmost outermost step first.
	Terms bool
	// Uses reports whether a configuration may hold a mark that could be an arrow, as "->".
	Uses func(mark string) bool
}

// A Configuration is one point in a chain of steps.
type Configuration struct {
	// Key is the same for configurations that are written alike.
	Key string
	// Unwritten tells apart those that have one Key and yet differ, as two blank tapes do
	// whose heads are in different places.
	Unwritten string
	// Value is the relation's own.
	Value any
}

// A Relation is the steps that can be taken on one input. It is safe to share.
type Relation interface {
	// Starts are the configurations with which a chain may begin.
	Starts() []Configuration
	// Next yields the configurations that one step leads to. It ends early when b is spent.
	Next(b *engine.Budget, from Configuration) iter.Seq[Configuration]
	// Unfinished says why a chain may not end in a configuration, or is "" if it may.
	Unfinished(b *engine.Budget, last Configuration) string
	// Read gives the key of a configuration that a person wrote, or several keys if the text
	// has several readings. The error says why it has none.
	Read(b *engine.Budget, text string) (keys []string, err error)
}

// A DistanceFinder is a [Relation] that can tell, faster than by a search, the fewest steps
// from a configuration to the end of a chain. They are -1 if there is no way, or b is spent.
type DistanceFinder interface {
	Distance(b *engine.Budget, from Configuration) int
}

// A TraceReader's trace lines are written in several notations.
type TraceReader interface {
	// ReadTrace makes a reader for the lines of the run on an input.
	ReadTrace(input string) LineReader
}

// A LineReader gives a line that a person wrote as a trace would print it, or several such
// if it has several readings. The error says why it has none.
type LineReader func(b *engine.Budget, text string) (lines []string, err error)

// A ParseCounter's inputs have parse trees.
type ParseCounter interface {
	// HasParses reports whether an input has at least n. It is false when b is spent.
	HasParses(b *engine.Budget, input string, n int) bool
}

// RedexLeft is the reason why a reduction may not end in a term that is no normal form.
const RedexLeft = "it is not in normal form"

// A LetterReader's terms may be written without spaces between their names, as λx.xy is.
type LetterReader interface {
	// ByLetters writes a term in the usual way, taking each of its letters for a name. It is ""
	// if the text does not read so, or the definition says how names are read.
	ByLetters(b *engine.Budget, text string) string
}
