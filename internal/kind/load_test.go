package kind_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/load/document"
)

// The search for a misspelt name must answer to the budget. Each definition here is too small
// to reach the budget's first look at its context in any other way.
func TestGuessingNamesIsCharged(t *testing.T) {
	for heading, line := range map[string]string{
		"kind: dtm\nstart: s\nrules:\n":                    "  - {from: s, read: x%[1]d, to: %[2]s}\n",
		"kind: npda\nstart: s\naccept-by: empty\nrules:\n": "  - {from: s, read: a, to: %[2]s}\n",
	} {
		var text strings.Builder
		text.WriteString(heading)
		for i := range 100 {
			fmt.Fprintf(&text, line, i, fmt.Sprintf("state%x", uint64(i+1)*0x9e3779b97f4a7c15))
		}
		ctx, cancel := context.WithCancel(context.Background())
		file := document.Loader{Kinds: kindtest.Table()}.Parse(ctx, "test.yaml", []byte(text.String()))
		cancel()
		_, problems := kindtest.Table().CompileOne(ctx, file)
		if errors := diag.Only(problems, diag.Error); len(errors) != 1 || errors[0].Code != "limit" {
			t.Errorf("%sgot %v, want the limit", heading, problems)
		}
	}
}
