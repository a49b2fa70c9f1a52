package studio

import (
	"context"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/draw"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// A branch is one configuration that a nondeterministic machine may be in.
type branch struct {
	Line string `json:"line"`
	// State is an index into the graph.
	State *int `json:"state,omitempty"`
	// Chosen marks the one that the trace follows.
	Chosen bool `json:"chosen,omitempty"`
}

const (
	// listedBranches is how many a frame lists. The rest are counted.
	listedBranches = 40
	// branchWork bounds the search, since the branches may double at every step. Frames past
	// that list none.
	branchWork = 1 << 22
)

// A branching takes every step that a machine could, in time with a trace that takes one. A nil
// branching has no branches.
type branching struct {
	budget   *engine.Budget
	relation kind.Relation
	states   map[string]int
	started  bool
	alive    []kind.Configuration
	chosen   int // an index into alive
}

// newBranching is nil for a machine that never has a choice.
func newBranching(ctx context.Context, m *kind.Machine, d *draw.Diagram, input string) *branching {
	stepper, hasSteps := m.Program().(kind.Stepper)
	checker, knows := m.Program().(kind.DeterminismChecker)
	if !hasSteps || !knows || checker.IsDeterministic() {
		return nil
	}
	b := engine.NewBudget(ctx, engine.Limits{Work: branchWork})
	relation, err := stepper.Relation(b, input, kind.AnyOrder)
	if err != nil || relation == nil {
		return nil
	}
	states := map[string]int{}
	for i, n := range d.Nodes {
		states[n.Name] = i
	}
	return &branching{budget: b, relation: relation, states: states}
}

// advance moves on to the trace's next line. An NFA's lines are no configurations but sets of
// states, which show all its branches already, so it gets none here.
func (t *branching) advance(line string) {
	if t == nil {
		return
	}
	if t.started {
		t.alive = t.successors()
	} else {
		t.alive = t.relation.Starts()
		t.started = true
	}
	t.chosen = slices.IndexFunc(t.alive, func(c kind.Configuration) bool { return c.Key == line })
	if t.chosen < 0 || t.budget.Err() != nil {
		t.alive = nil
	}
}

func (t *branching) successors() []kind.Configuration {
	var next []kind.Configuration
	seen := map[[2]string]bool{}
	for _, from := range t.alive {
		for c := range t.relation.Next(t.budget, from) {
			identity := [2]string{c.Key, c.Unwritten}
			if !seen[identity] {
				seen[identity] = true
				next = append(next, c)
			}
		}
	}
	return next
}

// list gives the first branches and the chosen one, and counts the others.
func (t *branching) list() (listed []branch, more int) {
	if t == nil {
		return nil, 0
	}
	for i, c := range t.alive {
		if i < listedBranches || i == t.chosen {
			line := wording.Printable(wording.Shorten(c.Key, longestLine))
			listed = append(listed, branch{Line: line, State: t.stateOf(c.Key), Chosen: i == t.chosen})
		}
	}
	return listed, len(t.alive) - len(listed)
}

// stateOf finds the state that a configuration starts with. Its name may have commas too.
func (t *branching) stateOf(line string) *int {
	for end := range line {
		if !strings.HasPrefix(line[end:], ", ") {
			continue
		}
		state, known := t.states[line[:end]]
		if known {
			return &state
		}
	}
	return nil
}
