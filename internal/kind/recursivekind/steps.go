// Calculations that are written by hand.

package recursivekind

import (
	"iter"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

var _ kind.Stepper = (*program)(nil)

func (p *program) StepStyle() kind.StepStyle {
	return kind.StepStyle{
		Noun:   "term",
		Advice: "Each step uses one equation, increment or minimize once, as in increment(increment(0)) = increment(1) = 2.",
		Terms:  true,
		Uses:   func(mark string) bool { return mark == "=" },
	}
}

// Relation lets an equation be used anywhere.
func (p *program) Relation(b *engine.Budget, input, _ string) (kind.Relation, error) {
	key, err := p.Key(b, input)
	if err != nil {
		return nil, err
	}
	return calculations{p, kind.Configuration{Key: key, Value: input}}, nil
}

// calculations has a term's text for the value of a configuration.
type calculations struct {
	program *program
	start   kind.Configuration
}

func (c calculations) Starts() []kind.Configuration { return []kind.Configuration{c.start} }

func (c calculations) Next(b *engine.Budget, from kind.Configuration) iter.Seq[kind.Configuration] {
	return func(yield func(kind.Configuration) bool) {
		for text := range c.program.Reducts(b, from.Value.(string)) {
			key, err := c.program.Key(b, text)
			if err != nil || !yield(kind.Configuration{Key: key, Value: text}) {
				return
			}
		}
	}
}

func (c calculations) Unfinished(b *engine.Budget, last kind.Configuration) string {
	for range c.program.Reducts(b, last.Value.(string)) {
		return "that is not yet a numeral"
	}
	return ""
}

func (c calculations) Read(b *engine.Budget, text string) ([]string, error) {
	key, err := c.program.Key(b, text)
	if err != nil {
		return nil, err
	}
	return []string{key}, nil
}
