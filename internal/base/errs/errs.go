// Package errs has the errors that every stage may return: a problem in a text, a
// refusal, and a bug.
package errs

import (
	"fmt"
)

// A Problem is a mistake at some place in a text that an engine parses: a
// pattern, a program or an input. The caller knows where that text came from.
type Problem struct {
	Offset  int    // in bytes from the start of the text
	End     int    // one past the last byte at fault; 0 stands for one character
	Code    string // stable, in kebab-case
	Message string
	Hint    string // the fix, in plain words
	Warning bool
}

func (p *Problem) Error() string { return p.Message }

// A Refusal says why something cannot be done with this particular machine.
type Refusal struct{ Message, Hint string }

func (r *Refusal) Error() string { return r.Message }

// A Bug is a panic that was caught, so that one run does not end all the others.
type Bug struct{ Message string }

func (b *Bug) Error() string { return "internal error: " + b.Message }

// Recover, when deferred, turns a panic into a [*Bug] in *err.
func Recover(err *error) {
	if r := recover(); r != nil {
		*err = &Bug{fmt.Sprint(r)}
	}
}
