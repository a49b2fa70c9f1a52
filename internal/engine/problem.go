package engine

import "fmt"

// A Problem is a mistake at some place in a text that an engine parses: a
// pattern, a program or an input. The caller knows where that text came from.
type Problem struct {
	Offset  int    // in bytes from the start of the text
	Code    string // stable, in kebab-case
	Message string
	Hint    string // the fix, in plain words
	Warning bool
}

func (p *Problem) Error() string { return p.Message }

// Syntax makes the problem of a text that does not parse.
func Syntax(offset int, hint, format string, args ...any) *Problem {
	return &Problem{Offset: offset, Code: "syntax", Message: fmt.Sprintf(format, args...), Hint: hint}
}

// TooDeep makes the problem of a text that nests past [MaxNesting].
func TooDeep(offset int) *Problem {
	return &Problem{
		Offset:  offset,
		Code:    "too-deep",
		Message: fmt.Sprintf("nested more deeply than the nesting limit of %d", MaxNesting),
		Hint:    "remove needless brackets, or split the text into parts",
	}
}
