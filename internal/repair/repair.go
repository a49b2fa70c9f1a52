// Package repair finds the fewest edits that make one machine equivalent to another, and
// lists the mutants of a machine, which are one edit away from it.
//
// An edit adds or removes a rule, changes one part of a rule (for a grammar or a pattern, one
// symbol), flips an accept state, or moves the start. A rule may lead to a new state.
//
// The search deepens one edit at a time. It works on drafts, which are light copies of a
// machine, and runs each on examples: words whose right result is known. Only a draft that
// passes them all is compiled and compared in full, and a counterexample from that comparison
// becomes one more example. Counted work bounds it, so it ends in the same way on every run.
package repair

import (
	"context"
	"fmt"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

// An Edit is one change to a machine.
type Edit struct {
	// Text says the change as a person would: "q1 on b should go to q2".
	Text string
	// Effect says what the machine is like after it: "q1 on b goes to q2, not q0".
	Effect string
	// Pos is the rule that changes, or where a new one belongs.
	Pos diag.Pos
}

// String is the edit with its line.
func (e Edit) String() string {
	if e.Pos.Line == 0 {
		return e.Text
	}
	return fmt.Sprintf("%s (line %d)", e.Text, e.Pos.Line)
}

// A Repair is edits that were checked to make a machine right.
type Repair struct {
	// Edits is empty if the machine was right already.
	Edits []Edit
	// Machine is the result. It has no tests.
	Machine *kind.Machine
	// Comparison is that of the reference with the result. Its finding is equal or agree.
	Comparison equiv.Result

	target   *Target
	original *kind.Machine
	draft    draft
}

// Options adjust one search.
type Options struct {
	// Meets, if set, is a further condition on the result.
	Meets func(mended *kind.Machine) bool
	// Thorough searches for seconds rather than milliseconds, and for up to [MostEdits].
	Thorough bool
	// OneEdit searches briefly, and for one edit only. It is for a machine that is equivalent
	// already and fails Meets alone, since no example narrows the choice of its edits.
	OneEdit bool

	// unfocused tries every edit, whether or not it bears on an example. It is the plain search
	// that tests hold the usual one to.
	unfocused bool
}

// A Target is what machines are to be equivalent to. It is safe to share.
type Target struct {
	reference *equiv.Subject
	options   equiv.Options

	once     sync.Once
	examples []example
}

// NewTarget prepares a reference, which will be the first machine of each comparison.
func NewTarget(reference *equiv.Subject, o equiv.Options) *Target {
	o.BothWays = false
	o.Progress = nil
	return &Target{reference: reference, options: o}
}

// Repair searches for the fewest edits that make a machine right. It returns nil if it finds
// none, or the machine is not [Editable]. It fails with a [*errs.Bug] or the context's error.
func (t *Target) Repair(ctx context.Context, m *kind.Machine, o Options) (*Repair, error) {
	r, _, err := t.Search(ctx, m, o)
	return r, err
}

// Search is [Target.Repair], and also gives the number of edits up to which it searched to the
// end and found nothing.
func (t *Target) Search(ctx context.Context, m *kind.Machine, o Options) (r *Repair, covered int, err error) {
	defer errs.Recover(&err)
	s := t.newSearch(ctx, m, o)
	if s == nil {
		return nil, 0, nil
	}
	r = s.run()
	if ctx.Err() != nil {
		return nil, 0, ctx.Err()
	}
	return r, s.covered, s.bug
}

// Editable reports whether a machine is of a family that has edits, and is not too large.
func Editable(m *kind.Machine) bool { return len(draftsOf(m, newSetting(m, m, equiv.Options{}))) > 0 }

// Size is the number of a machine's rules, with one for each symbol and target. For a pattern
// it is the characters other than brackets and spaces. It is 0 if the machine is not [Editable].
func Size(m *kind.Machine) int {
	drafts := draftsOf(m, newSetting(m, m, equiv.Options{}))
	if len(drafts) == 0 {
		return 0
	}
	return drafts[0].size()
}
