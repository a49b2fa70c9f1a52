package grade

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/repair"
)

// wantsRepair reports whether the mark or the feedback depends on the edits.
func (e *machineExercise) wantsRepair() bool {
	return e.credit == creditPartial || e.hints >= hintPlace
}

// needsRepair reports whether the answer has a fault that edits may be credited with mending.
func (j *judgement) needsRepair(ctx context.Context) bool {
	switch {
	case j.bug != nil || j.beyondEdits:
		return false
	case !j.behaves():
		return true
	}
	return j.unmet != nil && !j.asksToTransform(ctx)
}

// asksToTransform reports whether the reference misses the requirements, as in "remove the unit
// rules of this grammar". An answer that is right but for them may then be the question itself.
func (e *machineExercise) asksToTransform(ctx context.Context) bool {
	e.transformOnce.Do(func() {
		// The result is kept for later callers, so it must not depend on this one's context.
		in := &inspection{machineExercise: e, machine: e.reference, budget: e.reference.Analysis(context.WithoutCancel(ctx))}
		in.check(e.require)
		e.transforms = in.unmet != nil && !in.beyondEdits
	})
	return e.transforms
}

// findRepair looks for the fewest edits that would earn full marks, if the answer needs any.
func (j *judgement) findRepair(ctx context.Context) {
	if j.target == nil || j.machineDependent != "" || !j.needsRepair(ctx) {
		return
	}
	// Where only a requirement is missed, one edit is a slip, and more are the exercise left undone.
	options := repair.Options{Meets: j.repairCheck(ctx), OneEdit: j.behaves()}
	j.repair, j.bug = j.target.Repair(ctx, j.answer.Machine(), options)
	if j.repair != nil && len(j.repair.Edits) == 0 {
		j.repair = nil // it differs only where the search for edits does not look
	}
	if ctx.Err() != nil {
		j.bug = nil // an interruption is no fault
	}
}

// repairCheck makes the check of what an edited answer must do besides agreeing with the
// reference. Hundreds of edits may keep the language, so the quick refusals come first.
func (j *judgement) repairCheck(ctx context.Context) func(mended *kind.Machine) bool {
	const mostAmbiguous = 16 // words, each of which took a search
	ambiguous := slices.Clone(j.ambiguous)
	return func(mended *kind.Machine) bool {
		if !j.require.allowsKind(mended) || len(ambiguous) >= mostAmbiguous || isAmbiguousOn(ctx, mended, ambiguous) {
			return false
		}
		found := j.inspect(ctx, mended, j.require)
		ambiguous = append(ambiguous, found.ambiguous...)
		if !found.passesInspection() {
			return false
		}
		// The search's own comparison is thin where further symbols outnumber the problem's.
		if len(j.alphabet()) > 0 && len(symbolsBesides(mended, j.alphabet())) > 0 {
			return j.judge(ctx, mended).behaves()
		}
		return true
	}
}

// passesInspection reports whether the answer meets the requirements and passes the tests.
func (j *judgement) passesInspection() bool {
	return j.unmet == nil && j.undecided == "" && j.passesAllTests()
}

// shareByEdits is 1 − 2k/(n + 1), where k edits make the answer right and the reference has n
// rules. So one edit in six rules earns 71%, and changing half of them nothing.
func (j *judgement) shareByEdits() *big.Rat {
	if j.repair == nil {
		return new(big.Rat)
	}
	rules := repair.Size(j.reference)
	if rules == 0 {
		rules = repair.Size(j.repair.Machine)
	}
	share := big.NewRat(int64(rules+1-2*len(j.repair.Edits)), int64(rules+1))
	return greater(share, new(big.Rat))
}

// explainRepair tells as much of the edits as the problem's hints allow.
func (j *judgement) explainRepair(m *Mark) {
	if j.repair == nil {
		return
	}
	edits := j.repair.Edits
	m.Edits = len(edits)
	summary := wording.Plural(len(edits), "edit") + " would make it right"
	if j.hints >= hintPlace {
		m.Line = cmp.Or(j.lineOf(edits[0].Pos), m.Line)
	}
	lines := []string{summary}
	switch {
	case j.hints == hintRepair:
		lines[0] += ":"
		for _, edit := range edits {
			lines = append(lines, "  "+edit.String())
		}
	case j.hints == hintPlace && m.Line > 0:
		lines[0] += fmt.Sprintf("; look at line %d", m.Line)
	}
	m.Detail = append(lines, m.Detail...)
}
