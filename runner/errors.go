package runner

import (
	"context"
	"errors"

	"github.com/machinectl/machinectl/internal/base/bridge"
	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/spec"
)

// A Resource is something that work can have too little of.
type Resource string

// The resources. Steps and Size stop work at the same place every time; Time and
// Memory depend on the computer.
const (
	Steps     Resource = "steps"
	Time      Resource = "time"
	Memory    Resource = "memory"
	Size      Resource = "size"      // a fixed bound of this release, such as that on states
	Interrupt Resource = "interrupt" // the context ended, or a trace was stopped
)

// A LimitError says that a limit stopped some work, so its result is unknown. Higher
// limits in [spec.Options] may let it finish. A run that reaches a limit is no error:
// it has the verdict [Limit].
type LimitError struct {
	Resource Resource
	Message  string

	cause error
}

// Error returns the message.
func (e *LimitError) Error() string { return e.Message }

// Unwrap returns the context's error if that is what stopped the work.
func (e *LimitError) Unwrap() error { return e.cause }

// A RefusalError says that something cannot be done with this machine, under any
// limits: converting a Turing machine to a DFA, say.
type RefusalError struct {
	Message string
	// Hint says what can be done instead.
	Hint string
}

// Error returns the message.
func (e *RefusalError) Error() string { return e.Message }

// An InternalError is a fault in machinectl, not in the file or the call.
type InternalError struct{ Message string }

// Error returns the message.
func (e *InternalError) Error() string { return e.Message }

var (
	// ErrNoTests is the error of [Test] when the paths hold no test.
	ErrNoTests = errors.New("found no tests")
	// ErrNoDefinitions is the error of [Validate] when the paths hold no definition.
	ErrNoDefinitions = errors.New("found no definitions")
)

// publicError gives an error the type by which callers can tell its sort.
func publicError(ctx context.Context, err error) error {
	if list, ok := errors.AsType[diag.List](err); ok {
		return diagnostics(list)
	}
	if limit, ok := errors.AsType[*engine.LimitError](err); ok {
		public := &LimitError{Resource: Resource(limit.Resource), Message: limit.Message}
		if limit.Resource == engine.Interrupt {
			public.cause = ctx.Err()
		}
		return public
	}
	if refusal, ok := errors.AsType[*errs.Refusal](err); ok {
		return &RefusalError{Message: refusal.Message, Hint: refusal.Hint}
	}
	if bug, ok := errors.AsType[*errs.Bug](err); ok {
		return &InternalError{Message: bug.Error()}
	}
	return err
}

func diagnostics(list diag.List) spec.Diagnostics {
	return bridge.Diagnostics(list).(spec.Diagnostics)
}
