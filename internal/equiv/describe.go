package equiv

import (
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// ShowAlphabet writes symbols as a set, inside a sentence.
func ShowAlphabet(symbols []string) string {
	return "{" + wording.Shorten(strings.Join(symbols, ", "), 80) + "}"
}

// Summary says on one line what was found and how, calling the machines by two names.
func (r Result) Summary(names [2]string) string {
	over := "over " + ShowAlphabet(r.Alphabet)
	switch {
	case r.Finding == Equal && r.OfTerms:
		return "the two inputs have the same normal form"
	case r.Finding == Equal && r.Proof.Explain() != "":
		return "proved for every input " + over + ": " + r.Proof.Explain()
	case r.Finding == Equal:
		return "proved for every input " + over
	case r.Finding == Different:
		return r.Counterexample.Describe(names)
	case r.OfPrograms && r.Finding == Agree:
		return fmt.Sprintf("no difference on %s; this is not a proof", wording.Plural(r.Longer, "generated input"))
	case r.OfPrograms && r.Limit == nil && r.Undecided == nil:
		return "no input was found that both can read and finish"
	case r.Finding == Agree && r.Longer == 0:
		return fmt.Sprintf("no difference on any input %s %s; this is not a proof", over, r.Extent())
	case r.Finding == Agree:
		longer := wording.Plural(r.Longer, "longer one")
		return fmt.Sprintf("no difference on any input %s %s, nor on %s; this is not a proof", over, r.Extent(), longer)
	case r.Undecided != nil:
		return "no difference found, but " + r.Undecided[0].Describe(names)
	case r.Length < 0:
		return "the comparison " + r.Limit.Message
	}
	return fmt.Sprintf("no difference up to length %d, and then the comparison %s", r.Length, r.Limit.Message)
}

// Extent says how far every input was checked, and how much of that is probabilistic.
func (r Result) Extent() string {
	if r.Fingerprinted > 0 {
		return fmt.Sprintf("up to length %d (past %d by probabilistic fingerprints)", r.Length, r.ExactLength())
	}
	return fmt.Sprintf("up to length %d", r.Length)
}

// Describe says how the two machines treat the input.
func (e *Counterexample) Describe(names [2]string) string {
	if e.OwnInputs {
		return e.describeTerms(names)
	}
	input := wording.Quote(e.Input)
	if e.AcceptedBy == 0 {
		return fmt.Sprintf("on %s, %s %s and %s %s", input, names[0], Does(e.Runs[0]), names[1], Does(e.Runs[1]))
	}
	yes, no := e.AcceptedBy-1, 2-e.AcceptedBy
	return fmt.Sprintf("%s accepts %s, and %s %s", names[yes], input, names[no], Does(e.Runs[no]))
}

// Does says what a machine does with an input, as the end of a sentence.
func Does(r engine.Result) string {
	switch {
	case r.Verdict == engine.Loop:
		return "never halts on it"
	case r.Verdict == engine.Reject || r.Verdict == engine.Stuck:
		return "rejects it"
	case r.HasOutput:
		return "gives " + wording.Quote(r.Output)
	}
	return string(r.Verdict) + "s with no output"
}

// Describe says which machine reached which limit.
func (u Undecided) Describe(names [2]string) string {
	return fmt.Sprintf("on %s, %s has no answer: %s", wording.Quote(u.Input), names[u.Machine-1], u.Result.Reason)
}
