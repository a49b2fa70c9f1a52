package pushdown

import (
	"fmt"
	"slices"
)

// This is the reference engine: the definition, searched breadth first with whole
// stacks. It may not end, so it gives up after a number of configurations.

type plainConfiguration struct {
	state, position int
	stack           []int // top first
}

// A plainOutcome is the fewest steps to accept, or else to get as far as any run does.
type plainOutcome struct {
	accepted, gaveUp bool
	furthest, steps  int
}

func (m *Definition) successors(c plainConfiguration, word []int) []plainConfiguration {
	var next []plainConfiguration
	for _, r := range m.Rules {
		reads := c.position < len(word) && word[c.position] == r.Read
		pops := len(r.Pop) <= len(c.stack) && slices.Equal(r.Pop, c.stack[:len(r.Pop)])
		if r.From == c.state && pops && (reads || r.Read == Free) {
			d := plainConfiguration{r.To, c.position, slices.Concat(r.Push, c.stack[len(r.Pop):])}
			if reads {
				d.position++
			}
			next = append(next, d)
		}
	}
	return next
}

func (m *Definition) runPlainly(word []int, patience int) (out plainOutcome) {
	seen := map[string]bool{}
	level := []plainConfiguration{{m.Start, 0, m.Bottom}}
	for steps := 0; len(level) > 0; steps++ {
		var next []plainConfiguration
		for _, c := range level {
			key := fmt.Sprint(c)
			if seen[key] {
				continue
			}
			seen[key] = true
			if c.position == len(word) && m.accepting(c.state, len(c.stack) == 0) {
				return plainOutcome{accepted: true, furthest: c.position, steps: steps}
			}
			if c.position > out.furthest {
				out.furthest, out.steps = c.position, steps
			}
			next = append(next, m.successors(c, word)...)
		}
		if level = next; len(seen) > patience {
			out.gaveUp = true
			break
		}
	}
	return out
}
