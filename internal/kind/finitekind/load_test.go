package finitekind_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func BenchmarkLoad(b *testing.B) {
	const states = 50_000
	var dfa strings.Builder
	dfa.WriteString("kind: dfa\nstart: q0\naccept: q0\nrules:\n")
	for i := range 2 * states {
		fmt.Fprintf(&dfa, "  - {from: q%d, read: %d, to: q%d}\n", i/2, i%2, i%states)
	}
	for b.Loop() {
		kindtest.Compile(b, dfa.String())
	}
}
