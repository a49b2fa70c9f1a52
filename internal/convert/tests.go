package convert

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

// keptTests is what still applies of a list of test entries. Steps, traces and
// details belong to the old machine, and so does anything under "with" or "limits".
func keptTests(entries *node.Node, k keeps) *node.Node {
	kept := node.NewList()
	for _, entry := range entries.Items() {
		entry = entry.Without("steps", "trace", "details", "eval", "conf")
		if k != keepsOutputs {
			entry = entry.Without("output")
		}
		if stillApplies(entry) {
			kept.Append(entry)
		}
	}
	return kept
}

func stillApplies(entry *node.Node) bool {
	// Whether a run that never ends is proved to loop depends on the machine.
	verdicts := entry.Get("verdict").Texts()
	endless := slices.Contains(verdicts, string(engine.Loop)) || slices.Contains(verdicts, string(engine.Limit))
	// A file is named relative to the old definition, and the new one may go anywhere.
	namesFile := entry.Get("equivalent").IsScalar()
	return !endless && !namesFile && entry.Get("with") == nil && entry.Get("limits") == nil && entry.Without("name", "input").Len() > 0
}
