package grade

import (
	"context"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/kind"
)

var manualType = exerciseType{
	name:        "manual",
	asks:        "an answer that a person marks",
	credits:     []credit{creditPartial},
	unread:      true,
	noReference: true,
	read:        func(_ *kind.Checker, p *problem, _ *node.Node) exercise { return manualExercise{p} },
}

// A manualExercise takes any file, and waits for a [ManualMarks] to give it a score.
type manualExercise struct{ *problem }

func (e manualExercise) checkReference(context.Context) error { return nil }

func (e manualExercise) form() Form {
	return textForm("Write your answer here, or hand in a PDF or a picture of the same name instead. A person marks it.")
}

func (e manualExercise) mark(context.Context, *submission) Mark {
	return e.zero(Pending, "a person has yet to mark this answer")
}
