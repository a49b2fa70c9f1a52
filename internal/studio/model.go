package studio

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/pool"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/draw"
	"github.com/machinectl/machinectl/internal/editing"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
)

// A model is all that the page knows before it asks for a run.
type model struct {
	Served      bool      `json:"served"`
	Version     int       `json:"version"`
	Name        string    `json:"name"`
	Kind        string    `json:"kind"`
	Description string    `json:"description"`
	Problems    []problem `json:"problems"`
	// Broken is set while the file has errors. Nothing below is then filled in.
	Broken bool    `json:"broken"`
	Graph  *graph  `json:"graph,omitempty"`
	Inputs []entry `json:"inputs"`
	Tests  []entry `json:"tests"`
}

type problem struct {
	Severity diag.Severity `json:"severity"`
	Text     string        `json:"text"`
}

// An entry is an input or a test, a click away from its run.
type entry struct {
	Title   string `json:"title"`
	Input   string `json:"input"`
	Failure string `json:"failure,omitempty"`
	// Runless marks a test that compares machines.
	Runless bool `json:"runless,omitempty"`
	// Run is there only in a page that works offline.
	Run *run `json:"run,omitempty"`
	// Range is the line of a test, where the page has its text.
	Range *editing.Range `json:"range,omitempty"`
}

func stateDiagram(m *kind.Machine) *draw.Diagram {
	if g, ok := m.Program().(kind.Grapher); ok {
		return draw.StateDiagram(g.Graph())
	}
	return nil
}

func problemsOf(list diag.List) []problem {
	problems := []problem{}
	for _, d := range list {
		problems = append(problems, problem{d.Severity, strings.TrimSuffix(diag.Render(d, diag.Plain), "\n")})
	}
	return problems
}

// newModel describes a machine, and runs its tests.
func newModel(ctx context.Context, m *kind.Machine, inputs []string) model {
	page := model{
		Name: m.Name(), Kind: m.Kind().Name, Description: m.Definition().Get("description").Text(),
		Problems: problemsOf(m.Warnings()), Inputs: []entry{},
	}
	tests := m.Tests()
	runnable := slices.ContainsFunc(tests, func(t kind.Test) bool { return t.Equivalent == nil && t.Chain == nil })
	if len(inputs) == 0 && (m.Input() != nil || !runnable) {
		inputs = []string{m.Input().Flat()}
	}
	for _, input := range inputs {
		page.Inputs = append(page.Inputs, entry{Title: wording.Quote(input), Input: input})
	}
	page.Graph = graphOf(stateDiagram(m))
	page.Tests = runTests(ctx, m)
	return page
}

// runTests gives an entry for each of a machine's tests, in order.
func runTests(ctx context.Context, m *kind.Machine) []entry {
	tests := m.Tests()
	entries := []entry{}
	pool.Ordered(ctx, len(tests), func(ctx context.Context, i int) (harness.Outcome, bool) {
		o := harness.Check(ctx, m, tests[i])
		return o, o.Result.Reached == engine.Memory
	}, func(i int, o harness.Outcome) bool {
		t := tests[i]
		entries = append(entries, entry{
			Title:   harness.Title(t),
			Input:   cmp.Or(t.Input, m.Input()).Flat(),
			Failure: o.Message,
			Runless: t.Equivalent != nil || t.Chain != nil,
		})
		return true
	})
	return entries
}
