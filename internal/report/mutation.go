package report

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
)

// MutationLines lists each survivor above the test that would catch it, and then the scores.
// The mutation may be nil.
func MutationLines(m *harness.Mutation) []string {
	if m == nil {
		return nil
	}
	var lines []string
	for _, machine := range m.Machines {
		for _, s := range machine.Survivors {
			at := place(harness.Outcome{File: s.File, Line: s.Line})
			lines = append(lines, fmt.Sprintf("%s: not caught: %s", at, s.Edit), "  "+s.Test)
		}
		if len(m.Machines) > 1 {
			lines = append(lines, machine.Name+": "+scoreLine(machine.MutantCount, machine.Sampled))
		}
	}
	lines = append(lines, unmutatedLines(m.Skipped)...)
	if len(m.Machines) > 0 {
		lines = append(lines, "mutation: "+scoreLine(m.MutantCount, len(m.Machines) == 1 && m.Machines[0].Sampled))
	}
	for i, line := range lines {
		lines[i] = wording.Printable(line)
	}
	return lines
}

// unmutatedLines has a line for each reason, with the first few names.
func unmutatedLines(skipped []harness.Unmutated) []string {
	const named = 5
	byReason := map[string][]string{}
	for _, s := range skipped {
		byReason[s.Reason] = append(byReason[s.Reason], s.Name)
	}
	var lines []string
	for _, reason := range slices.Sorted(maps.Keys(byReason)) {
		names := byReason[reason]
		list := strings.Join(names[:min(named, len(names))], ", ")
		if len(names) > named {
			list += fmt.Sprintf(" and %d more", len(names)-named)
		}
		lines = append(lines, fmt.Sprintf("not mutated (%s): %s", reason, list))
	}
	return lines
}

func scoreLine(c harness.MutantCount, sampled bool) string {
	noun := "mutant"
	if sampled {
		noun = "sampled mutant"
	}
	line := fmt.Sprintf("%d of %s caught (%d%%)", c.Caught, wording.Plural(c.Mutants, noun), int(c.Score))
	switch {
	case c.Unproved > 0:
		line += fmt.Sprintf("; left out %d in which no difference was found", c.Equivalent+c.Unproved)
	case c.Equivalent > 0:
		line += fmt.Sprintf("; left out %d with no difference", c.Equivalent)
	}
	return line
}

func annotateSurvivors(w io.Writer, m *harness.Mutation) {
	if m == nil {
		return
	}
	for _, machine := range m.Machines {
		for _, s := range machine.Survivors {
			message := wording.Printable(s.Edit) + "\nthis test would catch it:\n" + wording.Printable(s.Test)
			annotate(w, diag.Warning, s.File, startOf(s.Line, s.Column), "mutant not caught", message)
		}
	}
}
