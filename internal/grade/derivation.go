package grade

import (
	"context"
	"errors"
	"fmt"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

// A checkedDerivationExercise asks for any derivation, in a language that is declared by rules.
// It is checked line by line, and not searched for.
type checkedDerivationExercise struct {
	*problem
	checker kind.DerivationChecker
}

// checkReference searches all the same, where the reference can, to see that there is one.
func (e checkedDerivationExercise) checkReference(ctx context.Context) error {
	return e.checker.Derivable(e.reference.Budget(ctx), e.input.Flat())
}

func (e checkedDerivationExercise) form() Form {
	return textForm(
		"Write the derivation with one judgement a line, and each rule's premises indented below its conclusion.",
		"A line may end with its rule's name in square brackets. Leave conditions out.",
	)
}

func (e checkedDerivationExercise) mark(ctx context.Context, s *submission) Mark {
	if m, refused := e.tooLong(s); refused {
		return m
	}
	lines := plain.Lines(s.source)
	if len(lines) == 0 {
		return e.wrong("the file has no derivation")
	}
	var written []engine.WrittenLine
	for _, line := range lines {
		written = append(written, engine.WrittenLine{Number: line.Number, Indent: line.Indent, Text: line.Text})
	}
	b := e.budget(ctx, checkingWork)
	err := e.checker.CheckDerivation(b, e.input.Flat(), written)
	if b.Err() != nil {
		return e.unchecked(lines[0], b.Result())
	}
	if wrong, isWrong := errors.AsType[*engine.LineError](err); isWrong {
		return e.partlyRight(wrong.Line, fmt.Sprintf("line %d is the first wrong one: %v", wrong.Line, wrong.Err), 0, 1)
	}
	return e.right("the derivation is right")
}
