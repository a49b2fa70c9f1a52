package semantics

import (
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// Each level tries a rule that fails after its first premise, and then one with the same premise.
func TestRulesShareAPremise(t *testing.T) {
	m := machine(t, `
syntax: |
  n ::= natural
  e ::= n | up e
judgements:
  value: {form: e is n, out: n}
rules: |
  --- number
  n is n
  e is n    where n > 1000
  --- large
  up e is n
  e is n1    where n = n1 + 1
  --- small
  up e is n
`, "value")
	result, err := m.Run(workOf(1<<17), strings.Repeat("up ", 200)+"0", engine.Options{})
	if result.Output != "200" {
		t.Errorf("got %v, %v", result, err)
	}
}
