package pcfkind

import (
	"errors"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pcf"
	"github.com/machinectl/machinectl/internal/kind"
)

// deBruijn writes a line for each definition, and then the input, without bound names.
func deBruijn(b *engine.Budget, m *kind.Machine) (string, error) {
	var out strings.Builder
	for name, text := range m.Definition().Get("definitions").Pairs() {
		term, err := pcf.Nameless(b, text.Text())
		if err != nil {
			return "", err
		}
		out.WriteString(name.Value + " = " + term + "\n")
	}
	if input := m.Input(); input != nil {
		term, err := pcf.Nameless(b, input.Flat())
		if problem := new(*engine.Problem); errors.As(err, problem) {
			return "", &kind.Refusal{Message: "the input is not a term: " + (*problem).Message, Hint: (*problem).Hint}
		} else if err != nil {
			return "", err
		}
		out.WriteString(term + "\n")
	}
	if out.Len() == 0 {
		return "", &kind.Refusal{Message: "there is no term to convert", Hint: "add definitions or an input, or give one with --with input=TERM"}
	}
	return out.String(), nil
}
