package grade

import (
	"context"
	"errors"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
)

// An adviser is an exercise that can tell the teacher where its marks may mislead.
type adviser interface {
	// warnings are what she should know before she hands out marks.
	warnings(ctx context.Context) []string
	// unchecked lists what an answer may get wrong and still earn full marks.
	unchecked(ctx context.Context) []string
}

// SelfTests check each problem's reference, and each of its samples.
func (a *Assignment) SelfTests(m *kind.Machine) []harness.Case {
	var cases []harness.Case
	add := func(name string, run func(context.Context) harness.Outcome) {
		cases = append(cases, harness.Case{Name: name, Run: func(ctx context.Context) harness.Outcome {
			o := run(ctx)
			o.Name = name
			return o
		}})
	}
	for _, p := range a.problems {
		prefix := m.Name() + ": " + p.name + ": "
		add(prefix+"the reference earns full marks", p.testAndAdvise)
		for _, s := range p.samples {
			add(prefix+s.name, func(ctx context.Context) harness.Outcome { return p.testSample(ctx, m, s) })
		}
	}
	return cases
}

// Examine reports the references that do not earn full marks.
func (a *Assignment) Examine(ctx context.Context, m *kind.Machine) diag.List {
	var log diag.Log
	for _, p := range a.problems {
		o := p.testReference(ctx)
		if o.Status != harness.Failed {
			continue
		}
		at := p.def.Pos.Source.Pos(o.Line, o.Column)
		log.Errorf(at, "wrong-reference", "the reference of %s does not earn full marks: %s", wording.Quote(p.name), o.Message).
			Hint("mend the reference, or the test that it fails")
	}
	return log.List()
}

// passedAt is the outcome of a test that is written at a place, until it fails.
func passedAt(at diag.Pos) harness.Outcome {
	return harness.Outcome{File: at.File(), Line: int(at.Line), Column: int(at.Column), Status: harness.Passed}
}

// testReference is the exercise's check of its reference, as the outcome of a test.
func (p *problem) testReference(ctx context.Context) harness.Outcome {
	o := passedAt(p.def.Pos)
	if p.reference == nil && !p.answerType.noReference {
		o.Status = harness.Skipped
		o.Message = "it has no reference"
		return o
	}
	err := p.exercise.checkReference(ctx)
	if failed, ok := errors.AsType[failure](err); ok {
		return failed.Outcome // which is on the line of that test
	}
	if err != nil {
		o.Status = harness.Failed
		o.Message = err.Error()
	}
	return o
}

// testAndAdvise adds notes for the teacher, unless she must first mend the reference.
func (p *problem) testAndAdvise(ctx context.Context) harness.Outcome {
	o := p.testReference(ctx)
	a, advises := p.exercise.(adviser)
	if !advises || o.Status == harness.Failed {
		return o
	}
	o.Notes = p.warnings(ctx)
	for _, what := range a.unchecked(ctx) {
		o.Notes = append(o.Notes, p.name+": not checked: "+what)
	}
	return o
}

// warnings are those of the exercise, each after the problem's name.
func (p *problem) warnings(ctx context.Context) []string {
	a, advises := p.exercise.(adviser)
	if !advises {
		return nil
	}
	var notes []string
	for _, warning := range a.warnings(ctx) {
		notes = append(notes, p.name+": "+warning)
	}
	return notes
}
