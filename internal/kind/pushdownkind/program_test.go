package pushdownkind_test

import (
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func TestTraceGoesPastEndlessFreeMoves(t *testing.T) {
	m := kindtest.Compile(t, "kind: dpda\nstart: q\naccept: q\nrules: [{from: q, read: ε, push: X}]")
	want := []string{"q, a, ε", "q, a, X", "q, a, XX", "q, a, XXX", "q, a, XXXX"}
	var lines []string
	kindtest.Run(t, m, "a", engine.Options{PastLoops: true, Trace: func(f engine.Frame) bool {
		lines = append(lines, f.Line)
		return len(lines) < len(want)
	}})
	if !slices.Equal(lines, want) {
		t.Errorf("got %q, want %q", lines, want)
	}
}
