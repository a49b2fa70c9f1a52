package lambdakind

import (
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
)

// A reading is the way to read the names of one text.
type reading struct {
	lambda.Syntax
	guess lambda.Reading
	// usable tells the definitions that may be found inside a word.
	usable func(name string) bool
}

// readingOf decides how to read a text that may use the first count definitions. Without
// the key "names" that is by letters where only so the term has no free variable.
func (p *Program) readingOf(b *engine.Budget, text string, count int) reading {
	r := reading{Syntax: p.calculus.Syntax}
	if !p.guessesNames {
		return r
	}
	defined := func(name string) bool {
		_, ok := p.order[name]
		return ok
	}
	r.usable = func(name string) bool { return defined(name) && p.order[name] < count }
	r.guess = r.Guess(b, text, defined, r.usable)
	r.Letters = r.guess.ByLetters
	return r
}

// A termParser is [lambda.Syntax.Parse], or something that stands in for it.
type termParser func(lambda.Syntax, *engine.Budget, string, lambda.Defined) (*lambda.Term, []*errs.Problem)

// checkOnly finds a term's problems, and builds no term.
func checkOnly(s lambda.Syntax, b *engine.Budget, text string, defined lambda.Defined) (*lambda.Term, []*errs.Problem) {
	return nil, s.Check(b, text, defined)
}

// readWatched reads a term with all its warnings.
func (r reading) readWatched(parse termParser, text string, w watch) (*lambda.Term, []*errs.Problem) {
	if r.guess.ByLetters {
		// Every name is known, and a part of a word must not be taken for a later definition.
		return parse(r.Syntax, w.b, text, func(name string, offset int) (*lambda.Term, bool) {
			if !r.usable(name) {
				return nil, false
			}
			return w.defined(name, offset)
		})
	}
	t, problems := parse(r.Syntax, w.b, text, w.lookUp)
	if len(w.slips) > 0 {
		return t, append(w.slips, problems...) // a misspelt name is the likelier cause
	}
	return t, r.guess.Warned(problems)
}
