// A finite automaton's run that is written as a path: q0 -a-> q1 -b-> q2.

package grade

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

// labelledArrow matches " -a-> " and " --a--> ". Its group is the label.
var labelledArrow = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:^|\s)-+\s?([^\s>-]+)\s?-+>`)
})

// spellOutPath turns a path into a configuration for each of its states, up to the first label
// that is not the input's next symbol, which is the fault. Any other answer is left as it is.
func (p *problem) spellOutPath(lines []plain.Line, isConfiguration func(string) bool) ([]plain.Line, *lineFault) {
	automaton := finiteAutomatonOf(p.reference)
	hasLabel := func(line plain.Line) bool { return labelledArrow().MatchString(line.Text) }
	if automaton == nil || !slices.ContainsFunc(lines, hasLabel) {
		return lines, nil
	}
	unread := automaton.Alphabet.Split(p.input.Flat())
	var configurations []plain.Line
	for _, line := range lines {
		labels := labelledArrow().FindAllStringSubmatch(line.Text, maxAnswerLines)
		for i, state := range labelledArrow().Split(line.Text, maxAnswerLines+1) {
			if i > 0 {
				label := labels[i-1][1]
				switch {
				case len(unread) > 0 && label == unread[0]:
					unread = unread[1:]
				case !engine.SpellsEmpty(label):
					message := fmt.Sprintf("an arrow reads %s, which is not what comes next in the input", wording.Quote(label))
					return configurations, &lineFault{line.Number, message}
				}
			}
			text := strings.TrimSpace(state)
			if text == "" {
				continue
			}
			if !isConfiguration(text) {
				text += ", " + automaton.Alphabet.Show(unread)
			}
			// A line may start with the state in which the one before ends.
			last := len(configurations) - 1
			if i == 0 && last >= 0 && kind.Unspaced(configurations[last].Text) == kind.Unspaced(text) {
				continue
			}
			configurations = append(configurations, plain.Line{Number: line.Number, Text: text, Whole: text})
			if len(configurations) > maxAnswerLines {
				return configurations, &lineFault{line.Number, fmt.Sprintf("the path is past the limit of %d states", maxAnswerLines)}
			}
		}
	}
	return configurations, nil
}
