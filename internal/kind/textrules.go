package kind

import "github.com/machinectl/machinectl/internal/base/node"

// RulesIn makes the rulebook of a program whose rules start at ascending offsets of one text.
func RulesIn(program *node.Node, offsets []int, texts []string) []Rule {
	rules := make([]Rule, len(offsets))
	for i, pos := range program.AtEach(offsets) {
		rules[i] = Rule{pos, texts[i]}
	}
	return rules
}
