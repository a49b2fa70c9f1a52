package report

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/harness"
)

func TestStepSummaryStaysUnderItsLimit(t *testing.T) {
	const failures = 8000
	for _, used := range []int{0, 900_000} {
		var page strings.Builder
		r := NewTests("github", io.Discard, Options{StepSummary: &page, SummaryUsed: used})
		for range failures {
			r.Add(harness.Outcome{Status: harness.Failed, File: "a.yaml", Name: "a", Message: strings.Repeat("<", 40)})
		}
		r.Close(harness.Summary{Failed: failures})
		leftOut := failures - strings.Count(page.String(), "| a.yaml")
		if size := used + page.Len(); size >= 1<<20 || size < 1_000_000 {
			t.Errorf("the summary has %d bytes", size)
		}
		if !strings.Contains(page.String(), fmt.Sprintf("no room for %d more failures", leftOut)) {
			t.Errorf("the summary does not count the %d failures left out", leftOut)
		}
	}
}
