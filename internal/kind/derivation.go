package kind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Deriver may have derivations for its traces. Each of its frames then has an
// [engine.Frame.Inference].
type Deriver interface {
	// JudgementForms are those of its derivations, in the order in which to try them on
	// a line. There are none if its traces are not derivations.
	JudgementForms() []*engine.JudgementForm
	// SameTerm compares a term that a person wrote with the one at a place of a judgement.
	SameTerm(b *engine.Budget, want string, got engine.Judgement, place int) bool
}

// A Regrouper is a [Deriver] whose rules have other usual forms, as that for a sequence has.
type Regrouper interface {
	// Regrouped gives a derivation as it is in each of those.
	Regrouped(d *engine.Derivation) []*engine.Derivation
}

// JudgementForms are those of the machine's traces, and nil if they are not derivations.
func (m *Machine) JudgementForms() []*engine.JudgementForm {
	deriver, ok := m.program.(Deriver)
	if !ok {
		return nil
	}
	return deriver.JudgementForms()
}

// Derive runs a machine whose traces are derivations, and gives the derivation as far as the
// run got. It fails with a limit if that has more than most judgements.
func (m *Machine) Derive(b *engine.Budget, input string, most int) (*engine.Derivation, engine.Result, error) {
	d := new(engine.Derivation)
	result, err := m.Run(b, input, engine.Options{Trace: func(f engine.Frame) bool {
		d.Inferences = append(d.Inferences, *f.Inference)
		return len(d.Inferences) <= most
	}})
	if err == nil && len(d.Inferences) > most {
		message := fmt.Sprintf("the derivation is past the limit of %d judgements", most)
		err = &engine.LimitError{Resource: engine.Size, Message: message}
	}
	return d, result, err
}

// SameFrame compares a trace line that a person wrote with a frame that a run gave.
func (m *Machine) SameFrame(b *engine.Budget, want string, got engine.Frame) bool {
	if got.Inference == nil {
		return m.SameLine(b, want, got.Line)
	}
	if strings.TrimSpace(want) == strings.TrimSpace(got.Line) {
		return true
	}
	j, ok := m.ReadJudgement(b, want, got.Inference.Form)
	return ok && m.SameJudgement(b, j, got.Inference.Judgement)
}

// SameJudgement compares a judgement that a person wrote, who may have left out its rule,
// with one that a run gave.
func (m *Machine) SameJudgement(b *engine.Budget, want, got engine.Judgement) bool {
	deriver, ok := m.program.(Deriver)
	if !ok || want.Form != got.Form || want.Rule != "" && want.Rule != got.Rule {
		return false
	}
	for place, term := range want.Terms {
		same := func(term string) bool { return term == got.Terms[place] || deriver.SameTerm(b, term, got, place) }
		if !slices.ContainsFunc(WithAndWithoutBrackets(term), same) { // as in ⟨x = 1, {}⟩ ⇓ {x: 1}
			return false
		}
	}
	return true
}
