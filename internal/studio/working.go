package studio

import (
	"context"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/working"
)

// A workingChoice is a conversion or a table. Its ID is the name on the command line.
type workingChoice struct {
	ID         string `json:"id"`
	Title      string `json:"title"`
	TakesInput bool   `json:"takesInput,omitempty"`

	// listing marks a target that is text, and no definition.
	listing bool
}

// conversions are in the order in which the page offers them.
var conversions = []workingChoice{
	{ID: "dfa", Title: "To a DFA"},
	{ID: "min-dfa", Title: "To a minimal DFA"},
	{ID: "nfa", Title: "To an NFA"},
	{ID: "no-free-moves", Title: "Without ε-moves"},
	{ID: "regex", Title: "To a regular expression"},
	{ID: "mealy", Title: "To a Mealy machine"},
	{ID: "moore", Title: "To a Moore machine"},
	{ID: "grammar", Title: "To a grammar"},
	{ID: "cnf", Title: "To Chomsky normal form"},
	{ID: "no-epsilon-rules", Title: "To a grammar without ε-rules"},
	{ID: "no-unit-rules", Title: "To a grammar without unit rules"},
	{ID: "no-useless-symbols", Title: "To a grammar without useless symbols"},
	{ID: "no-left-recursion", Title: "To a grammar without left recursion"},
	{ID: "left-factored", Title: "To a left-factored grammar"},
	{ID: "npda", Title: "To a pushdown automaton"},
	{ID: "dtm", Title: "To a one-tape Turing machine"},
	{ID: "ntm", Title: "To a nondeterministic Turing machine"},
	{ID: "tag", Title: "To a tag system"},
	{ID: "cyclic-tag", Title: "To a cyclic tag system"},
	{ID: "ski", Title: "To S, K and I"},
	{ID: "iota", Title: "To Iota"},
	{ID: "de-bruijn", Title: "With de Bruijn indexes", listing: true},
	{ID: "javascript", Title: "To JavaScript", listing: true},
}

var grammarTables = []workingChoice{
	{ID: "first", Title: working.FirstTitle},
	{ID: "follow", Title: working.FollowTitle},
	{ID: "ll1", Title: "The LL(1) table", TakesInput: true},
	{ID: "slr1", Title: "The SLR(1) table", TakesInput: true},
	{ID: "cyk", Title: working.CYKTitle, TakesInput: true},
}

// workingsOf lists the conversions and the tables that a machine has.
func workingsOf(m *kind.Machine) []workingChoice {
	var choices []workingChoice
	targets := convert.Targets(m.Table(), m.Kind().Name)
	for _, c := range conversions {
		if c.ID != m.Kind().Name && slices.Contains(targets, c.ID) {
			choices = append(choices, c)
		}
	}
	if _, ok := m.Program().(kind.ContextFreeGrammar); ok {
		choices = append(choices, grammarTables...)
	}
	return choices
}

type workingParams struct {
	Source
	ID    string  `json:"id"`
	Input *string `json:"input"`
}

type shownWorking struct {
	Steps      []*working.Step `json:"steps"`
	Definition string          `json:"definition,omitempty"`
}

func showWorking(ctx context.Context, s *Studio, p workingParams) (*shownWorking, error) {
	m, err := s.machine(ctx, p.Source)
	if err != nil {
		return nil, err
	}
	if slices.Contains(working.Tables(), p.ID) {
		return showTable(ctx, m, p)
	}
	i := slices.IndexFunc(conversions, func(c workingChoice) bool { return c.ID == p.ID })
	if i < 0 {
		return nil, &errs.Refusal{Message: "there is no conversion or table " + wording.Quote(p.ID)}
	}
	return showConversion(ctx, m, conversions[i])
}

func showTable(ctx context.Context, m *kind.Machine, p workingParams) (*shownWorking, error) {
	var input *node.Node
	// A parser's table is wanted without a word too, and the page sends an empty field as "".
	if p.Input != nil && (*p.Input != "" || p.ID == "cyk") {
		input = kind.InputNode(*p.Input)
	}
	w, err := working.TableOf(ctx, m, p.ID, input)
	if err != nil {
		return nil, err
	}
	return &shownWorking{Steps: w.Steps}, nil
}

func showConversion(ctx context.Context, m *kind.Machine, c workingChoice) (*shownWorking, error) {
	result, err := convert.To(ctx, m, c.ID, "")
	if err != nil {
		return nil, err
	}
	if c.listing {
		lines := strings.Split(strings.TrimSuffix(result, "\n"), "\n")
		return &shownWorking{Steps: []*working.Step{{ID: "listing", Title: c.Title, Lines: lines}}}, nil
	}
	shown := &shownWorking{Steps: []*working.Step{}, Definition: result}
	if !convert.HasSteps(m, c.ID) {
		return shown, nil
	}
	w, err := convert.Steps(ctx, m, c.ID, "")
	if err != nil {
		return nil, err
	}
	shown.Steps = slices.DeleteFunc(w.Steps, func(s *working.Step) bool { return s.Title == working.DefinitionTitle })
	return shown, nil
}
