package convert

import "github.com/machinectl/machinectl/internal/kind"

// HasSteps reports whether [Steps] has anything to show of the way to a target.
func HasSteps(m *kind.Machine, target string) bool {
	return hasSteps(chains(m.Table(), m.Kind().Name)[target])
}
