// Renaming a state in the traces that tests expect.

package editing

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/notation"
)

// renamedInTraces gives the edits that keep the traces true when a state gets another name.
func (s *sketch) renamedInTraces(old, name string) []diag.Edit {
	var edits []diag.Edit
	for _, test := range s.expanded.Get("tests").Items() {
		for _, trace := range test.Get("trace").Items() {
			lines := notation.Lines(trace)
			for _, line := range lines {
				line = line.Trim()
				renamed := s.renamedInConfiguration(line.Text, old, name)
				switch {
				case renamed == line.Text:
				case trace.Style == node.Block:
					edits = append(edits, line.Pos.Replace(renamed))
				case len(lines) == 1:
					edits = append(edits, trace.Pos.Replace(s.spellText(renamed)))
				}
			}
		}
	}
	return edits
}

// renamedInConfiguration changes a line of a trace, which starts with a state or a sorted set of them.
func (s *sketch) renamedInConfiguration(line, old, name string) string {
	if rest, found := strings.CutPrefix(line, old+", "); found {
		return name + ", " + rest
	}
	set, rest, isClosed := strings.Cut(line, "}, ")
	members, isOpened := strings.CutPrefix(set, "{")
	states := strings.Split(members, ", ")
	if !isOpened || !isClosed || !s.allowsChoices || !slices.Contains(states, old) {
		return line
	}
	states = append(without(states, old), name)
	slices.SortFunc(states, wording.CompareNames)
	return "{" + strings.Join(states, ", ") + "}, " + rest
}
