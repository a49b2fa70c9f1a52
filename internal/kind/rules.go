package kind

import (
	"iter"

	"github.com/machinectl/machinectl/internal/engine"
)

// These capabilities are those of a language that is declared by inference rules.

// A PropertyChecker has claims about itself, and can search for counterexamples to them.
type PropertyChecker interface {
	// Properties lists their names.
	Properties() []string
	// CheckProperty searches with a fixed seed and amount of work. It fails with an
	// [*errs.Refusal] if the property cannot be run.
	CheckProperty(b *engine.Budget, name string) (PropertyCheck, error)
}

// The results of a search for a counterexample.
const (
	Holds   = "holds" // none was found, which is no proof
	Fails   = "fails"
	Unknown = "unknown" // no input met the premises, or a limit ended the search
)

// A PropertyCheck is the outcome of that search.
type PropertyCheck struct {
	Property string `json:"property"`
	Result   string `json:"result"`
	// Reason says why the counterexample is one, or how far the search went.
	Reason         string  `json:"reason"`
	Counterexample *string `json:"counterexample,omitempty"`
	Tried          int     `json:"tried"`
	Met            int     `json:"met"`
	Undecided      int     `json:"undecided"`
	// Reached is the limit that ended the search, if one did.
	Reached engine.Resource `json:"-"`
}

// An InputGenerator's inputs are terms, and it can make them up.
type InputGenerator interface {
	// Inputs yields about so many, the smallest first, each as the texts of its terms. They are
	// the same on every run.
	Inputs(b *engine.Budget, count int) iter.Seq[[]string]
}

// An Interpreter can run any program of its language, in place of its own.
type Interpreter interface {
	// RunProgram fails as [Program.Run] does, and if the program does not parse.
	RunProgram(b *engine.Budget, program, input string, o engine.Options) (engine.Result, error)
}

// A DerivationChecker checks a derivation rule by rule, so that any right one passes.
type DerivationChecker interface {
	// ChecksDerivations is false where the program's inputs have no derivations.
	ChecksDerivations() bool
	// Derivable says why an input has no derivation, where that can be found out.
	Derivable(b *engine.Budget, input string) error
	// CheckDerivation is nil if the lines derive a result for the input. Otherwise it is an
	// [*engine.LineError], or the budget's error.
	CheckDerivation(b *engine.Budget, input string, lines []engine.WrittenLine) error
}

// A JudgementParser's terms may hold the terminals of its judgements, as λx:T does the colon of
// a typing, so only it can take a line apart.
type JudgementParser interface {
	// ParseJudgement fails with an [*errs.Problem], or the budget's error.
	ParseJudgement(b *engine.Budget, line string) (engine.Judgement, error)
}

// ReadJudgement takes apart a line that a person wrote, in the first of some forms that it fits.
func (m *Machine) ReadJudgement(b *engine.Budget, line string, forms ...*engine.JudgementForm) (engine.Judgement, bool) {
	if parser, ok := m.program.(JudgementParser); ok {
		j, err := parser.ParseJudgement(b, line)
		return j, err == nil
	}
	return engine.ReadJudgement(forms, line)
}

// A Reducer has a graph of the configurations that an input can lead to.
type Reducer interface {
	// Reduces is false where the program takes no steps.
	Reduces() bool
	// ReductionGraph fails as a [TreeMaker] does.
	ReductionGraph(b *engine.Budget, input string) (*engine.Graph, error)
}

// An InferenceRule is a rule as its author wrote it.
type InferenceRule struct {
	Name       string
	Premises   []string
	Conclusion string
}

// An InferenceSystem is declared by inference rules.
type InferenceSystem interface{ InferenceRules() []InferenceRule }
