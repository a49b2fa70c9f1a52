package runner

import (
	"cmp"
	"context"

	"github.com/machinectl/machinectl/internal/equiv"
)

// A Finding is what a comparison comes to.
type Finding string

// The findings.
const (
	Equal     Finding = "equal"     // proved
	Different Finding = "different" // with a counterexample
	Agree     Finding = "agree"     // no difference among the inputs tried; not a proof
	Unknown   Finding = "unknown"   // no difference either, but a limit was reached
)

// EquivalentOptions adjust a comparison. A nil pointer is the zero value.
type EquivalentOptions struct {
	// MaxLength, if above zero, is the length up to which every input is tried where
	// there is no proof. Otherwise a fixed amount of work decides.
	MaxLength int
	// Outputs also compares the outputs of runs that accept or halt.
	Outputs bool
}

// A Comparison is the outcome of [Equivalent].
type Comparison struct {
	Finding Finding
	// Reason says in a sentence what was found, and how far the search went.
	Reason string
	// Counterexample is an input that shows the machines to be Different. AcceptedBy is
	// the one that accepts it, 1 or 2, or 0 if they differ in their outputs.
	Counterexample string
	AcceptedBy     int
	// Length is that up to which no input shows a difference, or -1. That is certain up to
	// ExactLength. Past it, two context-free languages were compared by fingerprints, which
	// have a tiny chance of missing one.
	Length, ExactLength int
	// Proof says how the machines were proved Equal: "automata", "renaming", "ll1",
	// "normalising" or "listing".
	Proof string
}

// Equivalent compares the languages of two machines of any kinds, over both alphabets
// together. The error is a [*RefusalError] if one has no language.
func Equivalent(ctx context.Context, a, b *Machine, o *EquivalentOptions) (Comparison, error) {
	o = cmp.Or(o, &EquivalentOptions{})
	options := equiv.Options{Outputs: o.Outputs}
	if o.MaxLength > 0 {
		options.MaxLength = &o.MaxLength
	}
	r, err := equiv.Compare(ctx, equiv.NewSubject(a.inner), equiv.NewSubject(b.inner), options)
	if err != nil {
		return Comparison{}, publicError(ctx, err)
	}
	c := Comparison{Finding: Finding(r.Finding), Reason: r.Summary([2]string{"the first", "the second"}), Length: r.Length}
	c.ExactLength = r.ExactLength()
	if r.Finding == equiv.Equal {
		c.Proof = string(r.Proof)
	}
	if e := r.Counterexample; e != nil {
		c.Counterexample, c.AcceptedBy = e.Input, e.AcceptedBy
	}
	return c, ctx.Err()
}
