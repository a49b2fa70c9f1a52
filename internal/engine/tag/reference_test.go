package tag

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/engine"
)

// The reference engine reads like the definition, on words of one-byte symbols.

type configuration struct {
	word string
	turn int
}

// A stepper gives the next configuration, if there is one.
type stepper func(configuration) (configuration, bool)

func tagStepper(deletes int, rules map[byte]string) stepper {
	return func(c configuration) (configuration, bool) {
		if len(c.word) < deletes {
			return c, false
		}
		production, ok := rules[c.word[0]]
		return configuration{word: c.word[deletes:] + production}, ok
	}
}

func cyclicStepper(productions []string) stepper {
	return func(c configuration) (configuration, bool) {
		if c.word == "" {
			return c, false
		}
		if c.word[0] == '1' {
			c.word += productions[c.turn]
		}
		return configuration{c.word[1:], (c.turn + 1) % len(productions)}, true
	}
}

// reference runs to a halt or for limit steps, going on past a repeat.
func reference(step stepper, input string, limit int) (verdict engine.Verdict, trace []string) {
	verdict = engine.Limit
	seen := map[configuration]bool{}
	for c := (configuration{word: input}); len(trace) <= limit; {
		if trace = append(trace, engine.ShowWord(c.word)); seen[c] {
			verdict = engine.Loop
		}
		seen[c] = true
		next, ok := step(c)
		if !ok {
			return engine.Halt, trace
		}
		c = next
	}
	return verdict, trace
}

func summary(r engine.Result) string { return fmt.Sprint(r.Verdict, r.Steps, r.Output, r.Reason) }
