package lambdakind

import (
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/node"
)

// toDeBruijn writes a line for each definition, and then one for the input.
func toDeBruijn(b *engine.Budget, m *kind.Machine) (string, error) {
	var labels []string
	var texts []*node.Node
	for name, text := range m.Definition().Get("definitions").Pairs() {
		labels, texts = append(labels, name.Value+" = "), append(texts, text)
	}
	if m.Input() != nil {
		labels, texts = append(labels, ""), append(texts, m.Input())
	}
	if texts == nil {
		return "", &kind.Refusal{Message: "there is no term to convert", Hint: `give the file "definitions" or an "input", or add --with 'input=λx. x'`}
	}
	var out strings.Builder
	for i, text := range texts {
		t, err := m.Program().(*Program).parseNamed(b, text)
		if err != nil {
			return "", err
		}
		out.WriteString(labels[i] + printed(b, lambda.Syntax{Notation: lambda.DeBruijn}, t) + "\n")
	}
	return out.String(), b.Err()
}
