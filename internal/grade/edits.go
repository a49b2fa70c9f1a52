package grade

import (
	"context"
	"fmt"
	"math/big"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/repair"
)

// wantsRepair reports whether the mark or the feedback depends on the edits.
func (e *machineExercise) wantsRepair() bool {
	return e.credit == creditPartial || e.hints >= hintPlace
}

// findRepair looks for the fewest edits that would earn full marks.
func (j *judgement) findRepair(ctx context.Context) {
	if j.target == nil || j.machineDependent != "" {
		return
	}
	meets := func(mended *kind.Machine) bool {
		// The search's own comparison is thin where further symbols outnumber the problem's.
		if len(j.alphabet()) > 0 && len(symbolsBesides(mended, j.alphabet())) > 0 {
			return j.judge(ctx, mended).earnsFullMarks()
		}
		return j.inspect(ctx, mended, j.require).passesInspection()
	}
	j.repair, j.bug = j.target.Repair(ctx, j.answer.Machine(), repair.Options{Meets: meets})
	if j.repair != nil && len(j.repair.Edits) == 0 {
		j.repair = nil // it differs only where the search for edits does not look
	}
	if ctx.Err() != nil {
		j.bug = nil // an interruption is no fault
	}
}

// passesInspection reports whether the answer meets the requirements and passes the tests.
func (j *judgement) passesInspection() bool {
	return j.unmet == nil && j.undecided == "" && j.passed == len(j.shown)+len(j.hidden)
}

func (j *judgement) earnsFullMarks() bool { return j.passesInspection() && j.behaves() }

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
		m.Line = j.lineOf(edits[0].Pos)
	}
	lines := []string{summary}
	switch {
	case j.hints == hintRepair:
		lines[0] += ":"
		for _, edit := range edits {
			lines = append(lines, "  "+edit.String())
		}
	case m.Line > 0:
		lines[0] += fmt.Sprintf("; look at line %d", m.Line)
	}
	m.Detail = append(lines, m.Detail...)
}
