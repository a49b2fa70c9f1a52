package turingkind

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/kind"
)

// A program is a compiled dtm or ntm.
type program struct {
	m       *turing.Machine
	book    []kind.Rule
	diagram []engine.GraphState
	guesses bool // it is an ntm, whether or not it has a choice
}

// Turing gives the machine, with its calls replaced by copies of the machines called.
func (p *program) Turing() *turing.Machine { return p.m }

func (p *program) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	result := p.m.Run(b, input, o)
	if p.guesses && !p.m.Decides && result.Verdict == engine.Halt && !o.VerdictOnly {
		result.Details = append(result.Details, p.outputs(b, input, result, o.Details)...)
	}
	return result, nil
}

// The work that goes into listing all the outputs of a machine that guesses. It may have no end
// of them, and comparing or grading runs it on thousands of inputs.
const (
	quickOutputsWork    = 50_000
	thoroughOutputsWork = 20_000_000
)

// outputs searches under a budget of its own, so that it never costs a run its verdict.
func (p *program) outputs(b *engine.Budget, input string, first engine.Result, thorough bool) engine.Facts {
	var outputs []string
	complete := first.HasOutput
	if p.m.Branches {
		limits := engine.Limits{Work: quickOutputsWork}
		if thorough {
			limits.Work = thoroughOutputsWork
		}
		outputs, complete = p.m.Outputs(engine.NewBudget(b.Context(), limits), input)
	}
	if first.HasOutput && !slices.Contains(outputs, first.Output) {
		outputs = append(outputs, first.Output)
	}
	return engine.Facts{engine.List("outputs", outputs), engine.Flag("all_outputs", complete)}
}

func (p *program) Info(*engine.Budget, bool) engine.Facts {
	m := p.m
	return engine.Facts{
		engine.Count("states", len(m.States)),
		engine.Count("rules", len(p.book)),
		engine.List("alphabet", m.Input.Symbols()),
		engine.List("tape_alphabet", slices.Sorted(slices.Values(m.Symbols))),
		engine.Text("blank", m.Symbols[turing.Blank]),
		engine.Count("tapes", m.Tapes),
		engine.Text("tape", m.Shape.String()),
		engine.Flag("deterministic", !m.Branches),
	}
}

func (p *program) Rules() []kind.Rule { return p.book }

func (p *program) Alphabet() *engine.Alphabet { return p.m.Input }

func (p *program) Accepts() bool { return p.m.Decides }

func (p *program) SameOutput(b *engine.Budget, want, got string) bool {
	return b.Room(16*int64(len(want)+len(got))) && p.m.SameTape(want, got)
}

func (p *program) Paint(b *engine.Budget, input string, c engine.Canvas) (*engine.Painting, error) {
	return p.m.Paint(b, input, c)
}

func (p *program) Graph() *engine.Graph {
	g := &engine.Graph{States: slices.Clone(p.diagram)}
	for _, r := range p.m.Rules {
		g.Edges = append(g.Edges, engine.Edge{From: r.From, To: r.To, Label: label(p.m, r), Rule: r.Source})
	}
	return g
}

// redraw makes the diagram that of the machine with its calls linked in.
func (p *program) redraw(renumbered []int) {
	states := make([]engine.GraphState, len(p.m.States))
	for q, s := range p.m.States {
		states[q] = engine.GraphState{Name: s.Name, Start: q == p.m.Start, Accept: s.Verdict == engine.Accept, Reject: s.Verdict == engine.Reject}
	}
	for old, q := range renumbered {
		if q >= 0 {
			states[q].At = p.diagram[old].At
		}
	}
	p.diagram = states
}
