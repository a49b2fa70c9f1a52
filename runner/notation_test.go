package runner

import (
	"testing"

	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/load/document"
)

// Each of these definitions has one sensible reading.
func TestNotationGivesNoWarning(t *testing.T) {
	v := harness.Validate(t.Context(), table, document.Loader{}, []string{"testdata/conformance/notation"})
	if v.Files == 0 || len(v.Problems) > 0 {
		t.Errorf("%d files have:\n%v", v.Files, v.Problems)
	}
}
