package grade

import (
	"context"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
)

// markWithPlusAsUnion marks a pattern that does not say what its + means as if that were union,
// as it is in many textbooks. It reports whether this mark is to replace the literal one.
func (j *judgement) markWithPlusAsUnion(ctx context.Context, literal Mark, illustrate bool) (Mark, bool) {
	answer := j.answer.Machine()
	def := answer.Document().Root()
	if def.Get("syntax") != nil || !strings.Contains(def.Get("pattern").Text(), "+") {
		return Mark{}, false
	}
	textbook, _ := answer.With(ctx, node.NewMap().PutText("syntax", "textbook").Placed(def.Pos))
	if textbook == nil {
		return Mark{}, false
	}
	_, m := j.markMachine(ctx, textbook, illustrate)
	m.Message += "; + is read as union, which syntax: textbook would say"
	if m.Status == Correct {
		return m, true
	}
	if j.credit != creditPartial || m.Score != literal.Score {
		return m, j.credit == creditPartial && m.Score > literal.Score
	}
	// The counterexample must be for the reading that the edits are for.
	return m, j.repair != nil && j.repair.Machine.Document().Root().Get("syntax").Text() == "textbook"
}
