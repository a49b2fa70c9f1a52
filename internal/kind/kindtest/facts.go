package kindtest

import (
	"context"

	"github.com/machinectl/machinectl/internal/kind"
)

// Fact is the value of one of a machine's facts, or "".
func Fact(t T, m *kind.Machine, name string) string {
	t.Helper()
	facts, err := m.Info(context.Background(), true)
	if err != nil {
		t.Fatalf("%v", err)
	}
	f, _ := facts.Get(name)
	return f.Value
}
