package kind

import (
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// SameOutput compares an output that a test wants with one that a run gave.
func (m *Machine) SameOutput(b *engine.Budget, want, got string) bool {
	if want == got || got == "" && engine.IsEmptyWord(want) {
		return true
	}
	if c, ok := m.program.(OutputComparer); ok {
		return c.SameOutput(b, want, got)
	}
	return strings.TrimSuffix(want, "\n") == got // a block of YAML ends in a newline
}

// SameLine compares a trace line that a test wants with one that a run gave, and that is no
// judgement. [Machine.SameFrame] takes any.
func (m *Machine) SameLine(b *engine.Budget, want, got string) bool {
	typed := strings.TrimSpace(want)
	line := strings.TrimSpace(got)
	if typed == line || m.withEpsilon(typed) == line {
		return true
	}
	c, ok := m.program.(LineComparer)
	return ok && c.SameLine(b, want, got)
}

// withEpsilon writes the empty word as a trace does, in each part of a line that is ϵ or λ
// alone, unless that is a symbol of the machine.
func (m *Machine) withEpsilon(line string) string {
	reader, ok := m.program.(WordReader)
	if !ok || !strings.ContainsAny(line, "ϵλ") {
		return line
	}
	parts := strings.Split(line, ", ")
	for i, part := range parts {
		parts[i] = engine.ShowWord(reader.Alphabet().Input(part))
	}
	return strings.Join(parts, ", ")
}
