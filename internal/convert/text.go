// Conversions whose result is text, not a definition.

package convert

import (
	"errors"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

func toJavaScript(b *engine.Budget, m *kind.Machine) (string, error) {
	return m.Program().(kind.JavaScriptWriter).JavaScript(b, m.Input().Flat())
}

// toDeBruijn writes a line "name = term" for each definition of a
// machine, and then one for its input.
func toDeBruijn(b *engine.Budget, m *kind.Machine) (string, error) {
	var labels, texts []string
	for name, text := range m.Definition().Get("definitions").Pairs() {
		labels = append(labels, name.Value+" = ")
		texts = append(texts, text.Flat())
	}
	if m.Input() != nil {
		labels = append(labels, "")
		texts = append(texts, m.Input().Flat())
	}
	if texts == nil {
		return "", &errs.Refusal{Message: "there is no term to convert", Hint: `give the file "definitions" or an "input", or add --with input=TERM`}
	}
	var out strings.Builder
	for i, text := range texts {
		term, err := m.Program().(kind.DeBruijnWriter).DeBruijn(b, text)
		if err != nil {
			return "", notATerm(text, err)
		}
		out.WriteString(labels[i] + term + "\n")
	}
	return out.String(), nil
}

// notATerm turns the problem of an input that is being converted into a refusal. It
// leaves any other error as it is.
func notATerm(input string, err error) error {
	if problem, ok := errors.AsType[*errs.Problem](err); ok {
		return &errs.Refusal{Message: "the input " + wording.Quote(input) + " is not a term: " + problem.Message, Hint: problem.Hint}
	}
	return err
}
