package grade

import (
	"context"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/kind"
)

// markWithPlusAsUnion gives the mark of a pattern that is right when + is union, as it is in
// many textbooks, and that does not say what its + means.
func (e *machineExercise) markWithPlusAsUnion(ctx context.Context, answer *kind.Machine) (Mark, bool) {
	def := answer.Document().Root()
	if def.Get("syntax") != nil || !strings.Contains(def.Get("pattern").Text(), "+") {
		return Mark{}, false
	}
	textbook, _ := answer.With(ctx, node.NewMap().PutText("syntax", "textbook").Placed(def.Pos))
	if textbook == nil {
		return Mark{}, false
	}
	m := e.judge(ctx, textbook).verdict(ctx)
	m.Message += "; + is read as union, which syntax: textbook would say"
	return m, m.Status == Correct
}
