package engine

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/errs"
)

// Syntax makes the problem of a text that does not parse.
func Syntax(offset int, hint, format string, args ...any) *errs.Problem {
	return &errs.Problem{Offset: offset, Code: "syntax", Message: fmt.Sprintf(format, args...), Hint: hint}
}

// TooDeep makes the problem of a text that nests past [MaxNesting].
func TooDeep(offset int) *errs.Problem {
	return &errs.Problem{
		Offset:  offset,
		Code:    "too-deep",
		Message: fmt.Sprintf("nested more deeply than the nesting limit of %d", MaxNesting),
		Hint:    "remove needless brackets, or split the text into parts",
	}
}
