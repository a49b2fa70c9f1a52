package semanticskind

import (
	"iter"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/semantics"
	"github.com/machinectl/machinectl/internal/kind"
)

// StepStyle says how a chain of configurations is written.
func (p *program) StepStyle() kind.StepStyle {
	return kind.StepStyle{
		Noun:   "configuration",
		Advice: "Write one configuration a line, in the language's own syntax, with commas between its terms.",
		Uses:   p.Uses,
	}
}

// Relation gives every step of a step relation, and is nil for any other run.
func (p *program) Relation(b *engine.Budget, input, _ string) (kind.Relation, error) {
	if !p.Steps() {
		return nil, nil
	}
	first, err := p.First(b, input)
	if err != nil {
		return nil, err
	}
	r := &relation{m: p.Machine}
	r.first = r.configuration(b, first)
	return r, b.Err()
}

type relation struct {
	m     *semantics.Machine
	first kind.Configuration
}

func (r *relation) configuration(b *engine.Budget, terms []*semantics.Term) kind.Configuration {
	return kind.Configuration{Key: r.m.Key(b, terms), Value: terms}
}

func (r *relation) Starts() []kind.Configuration { return []kind.Configuration{r.first} }

func (r *relation) Next(b *engine.Budget, from kind.Configuration) iter.Seq[kind.Configuration] {
	return func(yield func(kind.Configuration) bool) {
		for next := range r.m.Next(b, from.Value.([]*semantics.Term)) {
			if !yield(r.configuration(b, next)) {
				return
			}
		}
	}
}

// Unfinished lets a chain end wherever there is no step, stuck or final.
func (r *relation) Unfinished(b *engine.Budget, last kind.Configuration) string {
	for range r.Next(b, last) {
		return "it can take another step"
	}
	return ""
}

// Read takes a configuration, which the name of a rule may follow. If that could also be a part
// of the term, as in f (add), both readings count.
func (r *relation) Read(b *engine.Budget, text string) ([]string, error) {
	keys, err := r.read(b, text)
	before, name := r.m.CutCitation(text)
	if name == "" {
		return keys, err
	}
	more, beforeErr := r.read(b, before)
	if err != nil {
		return more, beforeErr
	}
	return append(keys, more...), nil
}

func (r *relation) read(b *engine.Budget, text string) (keys []string, err error) {
	for _, spelling := range kind.WithAndWithoutBrackets(text) {
		terms, failure := r.m.ReadConfiguration(b, spelling)
		if failure == nil {
			return []string{r.m.Key(b, terms)}, nil
		}
		if err == nil {
			err = failure
		}
	}
	return nil, err
}
