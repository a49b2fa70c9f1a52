// Reductions that are written by hand.

package lambdakind

import (
	"iter"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.Stepper      = (*Program)(nil)
	_ kind.LetterReader = (*Program)(nil)
)

// ByLetters serves a term that has free variables, which is otherwise read by words.
func (p *Program) ByLetters(b *engine.Budget, text string) string {
	if !p.guessesNames {
		return ""
	}
	syntax := p.calculus.Syntax
	syntax.Letters = true
	t, _ := syntax.Parse(b, text, p.definitions.Lookup)
	if t == nil {
		return ""
	}
	usual, ok := p.calculus.Syntax.Print(b, t)
	if !ok {
		return ""
	}
	return usual
}

// StepStyle describes a reduction.
func (p *Program) StepStyle() kind.StepStyle {
	style := kind.StepStyle{
		Noun:   "term",
		Advice: `Each step contracts one redex, as in (λx. x) y →β y; \ may stand for λ. Renaming and unfolding names are free.`,
		Terms:  true,
	}
	marks := []string{"->", "→", "="}
	if p.calculus.Combinators != nil {
		style.Advice = "Each step contracts one redex, as in K x y → x. Unfolding names is free."
		marks = nil
	}
	style.Uses = func(mark string) bool {
		inName := func(name string) bool { return strings.Contains(name, mark) }
		return slices.Contains(marks, mark) || slices.ContainsFunc(p.names, inName)
	}
	return style
}

// Relation lets any redex be contracted.
func (p *Program) Relation(b *engine.Budget, input, _ string) (kind.Relation, error) {
	t, err := p.Term(b, input)
	if err != nil {
		return nil, err
	}
	r := reductions{program: p, rules: lambda.Beta}
	if p.calculus.Eta {
		r.rules |= lambda.Eta
	}
	r.start = keyed(b, t)
	return r, b.Err()
}

type reductions struct {
	program *Program
	rules   lambda.Rules
	start   kind.Configuration
}

// keyed has a term's de Bruijn form for its key, so that bound names are free.
func keyed(b *engine.Budget, t *lambda.Term) kind.Configuration {
	key, ok := lambda.Syntax{Notation: lambda.DeBruijn}.Print(b, t)
	if !ok {
		b.LineTooLong()
	}
	return kind.Configuration{Key: key, Value: t}
}

func (r reductions) Starts() []kind.Configuration { return []kind.Configuration{r.start} }

func (r reductions) Next(b *engine.Budget, from kind.Configuration) iter.Seq[kind.Configuration] {
	return func(yield func(kind.Configuration) bool) {
		for reduct := range lambda.Reducts(b, from.Value.(*lambda.Term), r.rules) {
			next := keyed(b, reduct)
			if b.Err() != nil || !yield(next) {
				return
			}
		}
	}
}

func (r reductions) Unfinished(b *engine.Budget, last kind.Configuration) string {
	for range lambda.Reducts(b, last.Value.(*lambda.Term), r.rules) {
		return kind.RedexLeft
	}
	return ""
}

func (r reductions) Read(b *engine.Budget, text string) ([]string, error) {
	t, err := r.program.Term(b, text)
	if err != nil {
		return nil, err
	}
	keys := []string{keyed(b, t).Key}
	if r.program.calculus.Combinators == nil {
		return keys, nil
	}
	// Where a definition hides a combinator, a trace still means the combinator.
	t, err = r.program.parse(b, text, nil)
	if err == nil {
		keys = append(keys, keyed(b, t).Key)
	}
	return keys, nil
}
