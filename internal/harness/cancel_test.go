package harness_test

import (
	"context"
	"testing"

	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/load/document"
)

// The machine accepts after a million steps, so each of these tests is wrong.
const countdown = `
kind: simple
program: while (x > 0) { x = x - 1 }
input: {x: 1000000}
tests:
  - verdict: limit
  - verdict: [limit, reject]
  - {verdict: limit, trace: ["..."]}
`

func TestCancellingPassesNoTest(t *testing.T) {
	file := document.Loader{}.Parse(t.Context(), "countdown.yaml", []byte(countdown))
	m, problems := kindtest.Table().CompileOne(t.Context(), file)
	if m == nil {
		t.Fatal(problems)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, test := range m.Tests() {
		o := harness.Check(cancelled, m, test)
		if o.Status != harness.Failed || !o.Undecided() {
			t.Errorf("line %d: %s, undecided %v", o.Line, o.Status, o.Undecided())
		}
	}
}
