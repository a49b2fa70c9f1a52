// Reductions that are written by hand.

package pcfkind

import (
	"iter"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pcf"
	"github.com/machinectl/machinectl/internal/kind"
)

var _ kind.Stepper = (*program)(nil)

func (p *program) StepStyle() kind.StepStyle {
	return kind.StepStyle{
		Noun:   "term",
		Advice: "Each step applies one rule once, as in (fun x -> x + 1) 2 ⇒ 2 + 1 ⇒ 3. Renaming and unfolding names are free.",
		Terms:  true,
		Uses:   func(mark string) bool { return mark == "->" || mark == "→" || mark == "=" },
	}
}

// Relation lets a rule apply anywhere, whatever the strategy.
func (p *program) Relation(b *engine.Budget, input, _ string) (kind.Relation, error) {
	t, err := p.parse(b, input)
	if err != nil {
		return nil, err
	}
	return reductions{program: p, start: keyed(b, t)}, b.Err()
}

type reductions struct {
	program *program
	start   kind.Configuration
}

func keyed(b *engine.Budget, t *pcf.Term) kind.Configuration {
	return kind.Configuration{Key: pcf.Key(b, t), Value: t}
}

func (r reductions) Starts() []kind.Configuration { return []kind.Configuration{r.start} }

func (r reductions) Next(b *engine.Budget, from kind.Configuration) iter.Seq[kind.Configuration] {
	return func(yield func(kind.Configuration) bool) {
		for reduct := range pcf.Reducts(b, from.Value.(*pcf.Term)) {
			next := keyed(b, reduct)
			if b.Err() != nil || !yield(next) {
				return
			}
		}
	}
}

func (r reductions) Unfinished(b *engine.Budget, last kind.Configuration) string {
	for range pcf.Reducts(b, last.Value.(*pcf.Term)) {
		return kind.RedexLeft
	}
	return ""
}

func (r reductions) Read(b *engine.Budget, text string) ([]string, error) {
	t, err := r.program.parse(b, text)
	if err != nil {
		return nil, err
	}
	return []string{pcf.Key(b, t)}, nil
}
