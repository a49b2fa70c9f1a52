package script

import (
	"errors"
	"fmt"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
)

// libraryTimeout is what testscript says of a program that it stopped at the deadline.
const libraryTimeout = "test timed out while running command"

// timeLimit is that of --timeout, or 0. A machine's default limit is not for scripts.
func (s *scriptRun) timeLimit() time.Duration { return s.Limits.Apply(engine.Limits{}).Time }

func (s *scriptRun) outOfTime() string {
	return fmt.Sprintf("the script reached the time limit of %v", s.timeLimit())
}

// deadline is the one to give testscript, or zero. That stops programs two grace periods
// early, each a twentieth of the time and at least 100 ms, so those are added.
func (s *scriptRun) deadline() time.Time {
	limit := s.timeLimit()
	if limit == 0 {
		return time.Time{}
	}
	grace := max(100*time.Millisecond, limit/18)
	return time.Now().Add(limit).Add(2 * grace)
}

// runInTime runs the script, and waits for it until shortly after its deadline. Testscript
// itself would wait for ever for a program's children, which keep its output open.
func (s *scriptRun) runInTime(params testscript.Params) (*recorder, error) {
	record := new(recorder)
	done := make(chan error, 1)
	go func() {
		var bug error
		defer func() { done <- bug }()
		defer errs.Recover(&bug)
		record.Run("", func(t testscript.T) { testscript.RunT(t, params) })
	}()
	var overdue <-chan time.Time
	if !params.Deadline.IsZero() {
		overdue = time.After(time.Until(params.Deadline.Add(time.Second)))
	}
	select {
	case bug := <-done:
		return record, bug
	case <-overdue:
		return nil, errors.New(s.outOfTime())
	case <-s.ctx.Done():
		return nil, errors.New("the script was interrupted")
	}
}
