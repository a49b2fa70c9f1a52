package grade

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// A test's expected output is read under the answer's own definitions, so that a student may
// choose her encoding. An answer that makes TRUE and FALSE one term would then pass every
// test. This file finds such a collapse.

// A testedOutput is a test that passed, with what the program gave.
type testedOutput struct {
	test kind.Test
	got  string
}

// A collapse is two tests whose expected outputs should differ, and do not under an answer.
type collapse struct{ first, second kind.Test }

// satisfies reports whether the output of one test would pass another test too, which is when
// the two expect the same.
func (o testedOutput) satisfies(b *engine.Budget, m *kind.Machine, other kind.Test) bool {
	return m.SameOutput(b, other.Output.Flat(), o.got)
}

// checkEncoding holds a program to the distinctions that the tests rely on.
func (j *judgement) checkEncoding(ctx context.Context) {
	m := j.answer.Machine()
	if !takesDefinitions(m.Table(), m.Kind().Name) {
		return
	}
	b := m.Analysis(ctx)
	found := j.findCollapse(ctx, b)
	if found == nil {
		return
	}
	what := "two outputs that the tests expect are"
	if j.isShown(found.first) && j.isShown(found.second) {
		what = fmt.Sprintf("%s and %s are", wording.Quote(found.first.Output.Flat()), wording.Quote(found.second.Output.Flat()))
	}
	message := "under your definitions " + what + " the same term, and they must differ"
	j.unmet = append(j.unmet, unmet{key: "encoding", message: message})
}

func (e *machineExercise) isShown(t kind.Test) bool {
	return slices.ContainsFunc(e.shown, func(shown kind.Test) bool { return shown.Entry == t.Entry })
}

// findCollapse looks among the tests of one function, and then for all outputs being one. Tests
// of different functions may share a term, as ZERO and FALSE do in Church's encoding.
func (j *judgement) findCollapse(ctx context.Context, b *engine.Budget) *collapse {
	m := j.answer.Machine()
	tests := slices.DeleteFunc(j.tests(), func(t kind.Test) bool { return !expectsOutput(t) })
	for _, passed := range j.outputs {
		function := functionOf(m, passed.test)
		allOne := true
		var merged *collapse
		for _, other := range tests {
			if !passed.satisfies(b, m, other) {
				allOne = false
				continue
			}
			if !j.shouldDiffer(ctx, b, passed.test, other) {
				continue
			}
			merged = &collapse{passed.test, other}
			if function != "" && function == functionOf(m, other) {
				return merged
			}
		}
		// With no reference, nothing says that the outputs of two functions differ.
		if allOne && merged != nil && j.reference != nil {
			return merged
		}
	}
	return nil
}

// shouldDiffer reports whether two tests expect different terms under the reference's
// definitions. With no reference, it takes two different names of the answer's own to do so.
func (j *judgement) shouldDiffer(ctx context.Context, b *engine.Budget, t, other kind.Test) bool {
	first := strings.TrimSpace(t.Output.Flat())
	second := strings.TrimSpace(other.Output.Flat())
	if first == second {
		return false
	}
	if j.reference == nil {
		m := j.answer.Machine()
		bothGiven := j.prelude.Get(first) != nil && j.prelude.Get(second) != nil
		return defines(m, first) && defines(m, second) && !bothGiven
	}
	for _, own := range j.referenceOutputs(ctx) {
		if own.test.Entry == t.Entry {
			return !own.satisfies(b, j.reference, other)
		}
	}
	return false
}

// referenceOutputs runs the tests on the reference, once.
func (e *machineExercise) referenceOutputs(ctx context.Context) []testedOutput {
	e.outputsOnce.Do(func() {
		j := &judgement{machineExercise: e, answer: e.subject}
		j.runTests(context.WithoutCancel(ctx), e.tests()) // the result is kept for later callers
		e.outputsOfReference = j.outputs
	})
	return e.outputsOfReference
}

func defines(m *kind.Machine, name string) bool {
	return m.Document().Root().Get(definitionsKey).Get(name) != nil
}

// functionOf is the defined name with which a test's input begins, or "".
func functionOf(m *kind.Machine, t kind.Test) string {
	name := firstName(t)
	if !defines(m, name) {
		return ""
	}
	return name
}

// firstName is the word with which a test's input begins, or "".
func firstName(t kind.Test) string {
	words := strings.FieldsFunc(t.Input.Flat(), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("()[]", r)
	})
	if len(words) == 0 {
		return ""
	}
	return words[0]
}
