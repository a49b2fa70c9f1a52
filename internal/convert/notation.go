// Conversions that write an automaton's rules as a textbook does.

package convert

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/notation"
)

// notationRoutes leave every kind whose schema names a notation for its rules.
var notationRoutes = []route{{to: "lines", write: toLines}, {to: "table", write: toTable}}

func notationWriter(b *engine.Budget, m *kind.Machine) *notation.Writer {
	return notation.NewWriter(b, m.Kind().Schema().Notation(), m.Definition(), m.Document().Verbatim())
}

func toLines(b *engine.Budget, m *kind.Machine) (string, error) {
	text := notationWriter(b, m).Lines().YAML()
	fitsFile(b, int64(len(text)))
	return text, b.Err()
}

func toTable(b *engine.Budget, m *kind.Machine) (string, error) {
	text, err := notationWriter(b, m).Table()
	if err != nil {
		return "", err
	}
	fitsFile(b, int64(len(text)))
	return text, b.Err()
}
