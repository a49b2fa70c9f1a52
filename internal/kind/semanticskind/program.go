package semanticskind

import (
	"errors"
	"fmt"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/semantics"
	"github.com/machinectl/machinectl/internal/kind"
)

type program struct {
	*semantics.Machine
	run   string
	all   bool
	rules *node.Node
}

// Info names the language's parts.
func (p *program) Info(*engine.Budget, bool) engine.Facts {
	return engine.Facts{
		engine.List("sorts", p.Sorts()),
		engine.List("judgements", p.Judgements()),
		engine.Count("rules", len(p.Machine.Rules())),
		engine.List("properties", p.Properties()),
		engine.Text("run", p.run),
	}
}

// Rules are the inference rules, so that coverage shows those which no test uses.
func (p *program) Rules() []kind.Rule {
	var offsets []int
	var names []string
	for _, r := range p.Machine.Rules() {
		offsets = append(offsets, r.Offset)
		names = append(names, r.Name)
	}
	return kind.RulesIn(p.rules, offsets, names)
}

// InferenceRules gives them to be typeset.
func (p *program) InferenceRules() []kind.InferenceRule {
	var rules []kind.InferenceRule
	for _, r := range p.Machine.Rules() {
		rules = append(rules, kind.InferenceRule{Name: r.Name, Premises: r.Premises, Conclusion: r.Conclusion})
	}
	return rules
}

// CheckInput parses an input.
func (p *program) CheckInput(b *engine.Budget, input string) []*errs.Problem {
	_, err := p.Read(b, input)
	if problem, ok := errors.AsType[*errs.Problem](err); ok {
		return []*errs.Problem{problem}
	}
	return nil
}

// Tree is that of the input's terms.
func (p *program) Tree(b *engine.Budget, input string) (*engine.Tree, error) {
	terms, err := p.Read(b, input)
	if err != nil {
		return nil, err
	}
	if len(terms) == 0 {
		return nil, &errs.Refusal{Message: "this input has no term to draw", Hint: "use --show derivation or --show rules"}
	}
	tree := p.Machine.Tree(terms)
	if tree == nil {
		b.TooLarge("the term is past the limit of %d nodes for a tree", engine.MaxTreeNodes)
	}
	return tree, b.Err()
}

// JudgementForms are the language's, if the run's trace is a derivation.
func (p *program) JudgementForms() []*engine.JudgementForm {
	if !p.Derives() && p.run != semantics.DerivationRun {
		return nil
	}
	return p.Machine.JudgementForms()
}

// Reduces reports whether the run is of a step relation.
func (p *program) Reduces() bool { return p.Steps() }

// maxDrawn bounds the configurations of a reduction graph, past which no picture is legible.
const maxDrawn = 500

// ReductionGraph has every step that the input can lead to.
func (p *program) ReductionGraph(b *engine.Budget, input string) (*engine.Graph, error) {
	first, err := p.First(b, input)
	if err != nil {
		return nil, err
	}
	return p.Machine.Graph(b, first, maxDrawn)
}

// ChecksDerivations reports whether an input names a goal.
func (p *program) ChecksDerivations() bool {
	return p.Derives() || p.Steps() || p.run == semantics.DerivationRun
}

// Derivable looks for a derivation. Where none can be searched for, the input is the judgement.
func (p *program) Derivable(b *engine.Budget, input string) error {
	if p.run == semantics.DerivationRun {
		_, err := p.ParseJudgement(b, input)
		return err
	}
	first, err := p.First(b, input)
	if err == nil && !p.HasResult(b, first) {
		return errors.New("no derivation was found for its input")
	}
	return err
}

// CheckDerivation checks the lines by the rules, and then that they are about the input.
func (p *program) CheckDerivation(b *engine.Budget, input string, lines []engine.WrittenLine) error {
	d, err := p.Machine.CheckDerivation(b, lines)
	if err != nil || p.Concludes(b, d, input) {
		return err
	}
	return &engine.LineError{Line: d.Inferences[0].Line, Err: errors.New("it follows by the rules, but is not what was asked for")}
}

// CheckProperty searches for a counterexample, and runs it to say why it is one.
func (p *program) CheckProperty(b *engine.Budget, name string) (kind.PropertyCheck, error) {
	m, refusal := p.PickProperty(name)
	if refusal != nil {
		return kind.PropertyCheck{}, refusal
	}
	f := m.Check(b)
	check := kind.PropertyCheck{Property: name, Result: kind.Unknown, Tried: f.Tried, Met: f.Met, Undecided: f.Undecided}
	tried := wording.Plural(f.Tried, "input")
	switch {
	case f.Refuted:
		replayed, err := m.Run(engine.NewBudget(b.Context(), b.Limits()), f.Counterexample, engine.Options{})
		check.Result = kind.Fails
		check.Counterexample = &f.Counterexample
		check.Reason = replayed.Reason
		if err != nil {
			check.Reason = "its text does not read back: " + err.Error()
		}
	case b.Err() != nil:
		check.Reason = fmt.Sprintf("no counterexample in %s, and then the search %v", tried, b.Err())
		check.Reached = b.Result().Reached
	case f.Met == 0:
		check.Reason = fmt.Sprintf("of %s, none was found to meet the premises", tried)
	default:
		check.Result = kind.Holds
		check.Reason = fmt.Sprintf("no counterexample in %s, of which %d met the premises and %d looped or ran long; this is not a proof",
			tried, f.Met, f.Undecided)
	}
	return check, nil
}
