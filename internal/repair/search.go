package repair

import (
	"context"
	"errors"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

// MostEdits is how deep a thorough search goes.
const MostEdits = 4

const (
	// sureWork pays for the depths that every search covers. The machines of a course need a
	// hundredth of it.
	sureWork = 1 << 26
	// extraWork pays for deeper searching in each of a class's thousands of answers, and
	// thoroughWork for a single machine.
	extraWork    = 1 << 19
	thoroughWork = 1 << 27
	// oneEditWork pays for compiling some hundreds of drafts that pass every example.
	oneEditWork = 1 << 23
	// Past the sure depth, a usual search makes one edit for every rulesPerEdit rules. With
	// more it would write a new machine, rather than repair this one.
	rulesPerEdit = 5

	// Compiling a draft, and comparing it in full, count as this much work. A comparison that
	// reached a limit has run a machine for millions of steps.
	compileWork   = 1 << 15
	compareWork   = 1 << 18
	undecidedWork = 1 << 24

	// focusExamples is how many failing examples narrow the choice of the last edit.
	focusExamples = 3
)

// A search is for the repair of one machine.
type search struct {
	target *Target
	Options
	*setting
	ctx       context.Context
	roots     []draft
	examples  []*example // the one that last caught a draft comes first
	budget    *engine.Budget
	newStates bool
	covered   int // the number of edits up to which all were tried
	bug       error
}

// newSearch returns nil if the machine has no edits.
func (t *Target) newSearch(ctx context.Context, m *kind.Machine, o Options) *search {
	s := &search{target: t, Options: o, ctx: ctx, setting: newSetting(m, t.reference.Machine(), t.options)}
	s.roots = draftsOf(m, s.setting)
	if len(s.roots) == 0 {
		return nil
	}
	s.examples = t.examplesIn(ctx, s.alphabet)
	return s
}

func (s *search) run() *Repair {
	sure := s.roots[0].sureDepth()
	deepest := MostEdits
	furtherWork := int64(thoroughWork)
	if !s.Thorough {
		deepest = max(sure, min(MostEdits, s.roots[0].size()/rulesPerEdit))
		furtherWork = extraWork
	}
	work := int64(sureWork)
	if s.OneEdit {
		deepest = 1
		work = oneEditWork
	}
	s.budget = engine.NewBudget(s.ctx, engine.Limits{Work: work})
	for depth := 0; depth <= deepest && s.bug == nil; depth++ {
		if depth == sure+1 {
			s.budget = engine.NewBudget(s.ctx, engine.Limits{Work: furtherWork})
		}
		if r := s.atDepth(depth); r != nil {
			return r
		}
		if s.budget.Err() == nil && s.covered == depth-1 {
			s.covered = depth
		}
	}
	return nil
}

func (s *search) atDepth(depth int) *Repair {
	if depth == 0 {
		return s.extend(s.roots[0], 0)
	}
	// Of several edits, the first may lead to a new state where it could as well remove a rule.
	// So those that need none are searched first.
	passes := []bool{false, true}
	if _, hasStates := s.roots[0].(*automaton); depth == 1 || !hasStates {
		passes = passes[1:]
	}
	for _, root := range s.roots {
		for _, s.newStates = range passes {
			if r := s.extend(root, depth); r != nil {
				return r
			}
		}
	}
	return nil
}

// extend looks for a repair that is so many more edits away from a draft. Some edit must change
// what the draft does with an example that it fails, and the order of edits does not matter, so
// that edit may as well come next.
func (s *search) extend(d draft, edits int) *Repair {
	if edits == 0 {
		if s.caughtBy(d) != nil || s.budget.Err() != nil {
			return nil
		}
		return s.verify(d)
	}
	f := focus{last: edits == 1, newStates: s.newStates}
	switch {
	case !d.wellFormed() || s.unfocused:
	case f.last:
		f.failing = s.failing(d, focusExamples)
	default:
		f.failing = s.failing(d, 1)
	}
	for variant := range d.variants(s.budget, f) {
		if r := s.extend(variant, edits-1); r != nil {
			return r
		}
	}
	return nil
}

// caughtBy finds an example that a draft fails, or nil. What catches one variant is likely to
// catch the next, so it moves to the front.
func (s *search) caughtBy(d draft) *example {
	for i, e := range s.examples {
		if !d.passes(s.budget, e) {
			copy(s.examples[1:], s.examples[:i])
			s.examples[0] = e
			return e
		}
	}
	return nil
}

// failing finds up to n examples that a draft fails. Once it has one, it looks only a little further.
func (s *search) failing(d draft, n int) []*example {
	const patience = 12
	var found []*example
	for i, e := range s.examples {
		if len(found) == n || len(found) > 0 && i > patience {
			break
		}
		if !d.passes(s.budget, e) {
			found = append(found, e)
		}
	}
	return found
}

// verify compiles a draft and compares it in full. It returns nil unless the draft is right.
func (s *search) verify(d draft) *Repair {
	s.budget.Work(compileWork)
	m := compile(s.ctx, s.machine, d)
	if m == nil || s.Meets != nil && !s.Meets(m) {
		return nil
	}
	result, err := s.target.compare(s.ctx, m)
	if errors.As(err, new(*errs.Bug)) {
		s.bug = err
	}
	switch result.Finding {
	case equiv.Equal, equiv.Agree:
		return &Repair{Edits: d.edits(), Machine: m, Comparison: result, target: s.target, original: s.machine, draft: d}
	case equiv.Different:
		s.learn(result.Counterexample)
		s.budget.Work(compareWork)
	default:
		s.budget.Work(undecidedWork)
	}
	return nil
}

// compile makes a machine of a draft, under the limits of the original. It returns nil if the
// definition has errors.
func compile(ctx context.Context, original *kind.Machine, d draft) *kind.Machine {
	m, _ := original.Table().Compile(ctx, original.Document().Edited(d.definition().Without("tests")))
	if m == nil {
		return nil
	}
	return m.Under(original.Limits())
}

// compare begins with a quick comparison, which finds most differences at a small part of the cost.
func (t *Target) compare(ctx context.Context, m *kind.Machine) (equiv.Result, error) {
	quick := t.options
	quick.Quick = true
	result, err := equiv.Compare(ctx, t.reference, equiv.NewSubject(m), quick)
	if result.Finding != equiv.Agree || t.options.Quick {
		return result, err
	}
	return equiv.Compare(ctx, t.reference, equiv.NewSubject(m), t.options)
}

// learn makes a counterexample the first example.
func (s *search) learn(c *equiv.Counterexample) {
	e := example{input: c.Input, symbols: s.alphabet.Split(c.Input), result: c.Runs[0]}
	s.examples = append([]*example{e.in(s.alphabet)}, s.examples...)
}
