package lambdakind

import (
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/engine/reduction"
	"github.com/machinectl/machinectl/internal/kind"
)

// A Program is a calculus with its definitions. Its input is the term to reduce.
type Program struct {
	calculus     lambda.Machine
	strategy     string
	names        []string       // of the definitions, known before they are read
	order        map[string]int // each name's place among them
	guessesNames bool           // the key "names" is left out
	definitions  *kind.Definitions[*lambda.Term]
}

// parse reads a term. The error is its problem, or the budget's.
func (p *Program) parse(b *engine.Budget, text string, defined lambda.Defined) (*lambda.Term, error) {
	t, problems := p.readingOf(b, text, len(p.names)).Parse(b, text, defined)
	switch {
	case t != nil:
		return t, nil
	case b.Err() != nil:
		return nil, b.Err()
	}
	return nil, problems[len(problems)-1]
}

// Calculus has the syntax and the strategy.
func (p *Program) Calculus() lambda.Machine { return p.calculus }

// Term reads a term, with its definitions written out.
func (p *Program) Term(b *engine.Budget, text string) (*lambda.Term, error) {
	return p.parse(b, text, p.definitions.Lookup)
}

// TermWithNames reads a term, with its definitions left as names.
func (p *Program) TermWithNames(b *engine.Budget, text string) (*lambda.Term, error) {
	return p.parse(b, text, p.unexpanded)
}

// DeBruijn writes a term with indexes, and with its definitions left as names.
func (p *Program) DeBruijn(b *engine.Budget, term string) (string, error) {
	t, err := p.TermWithNames(b, term)
	if err != nil {
		return "", err
	}
	text, ok := lambda.Syntax{Notation: lambda.DeBruijn}.Print(b, t)
	if !ok {
		reduction.TooLong(b)
	}
	return text, b.Err()
}

// Run reduces a term.
func (p *Program) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	t, err := p.Term(b, input)
	if err != nil {
		return engine.Result{}, err
	}
	return p.calculus.Run(b, t, o), nil
}

// Info gives the strategy and the names of the definitions.
func (p *Program) Info(*engine.Budget, bool) engine.Facts {
	facts := engine.Facts{engine.Text("strategy", p.strategy), engine.List("definitions", p.names)}
	if p.calculus.Eta {
		facts = append(facts, engine.Flag("eta", true))
	}
	if d := p.calculus.Decoding; d != nil {
		facts = append(facts, engine.Text("decode", d.String()))
	}
	return facts
}

// CheckInput finds a term's syntax error and its likely slips.
func (p *Program) CheckInput(b *engine.Budget, input string) []*errs.Problem {
	w := watch{Program: p, b: b, defined: p.definitions.Lookup, capitalsOnly: true}
	_, problems := p.readingOf(b, input, len(p.names)).readWatched(checkOnly, input, w)
	return problems
}

// SameOutput compares data as data, and terms as terms.
func (p *Program) SameOutput(b *engine.Budget, want, got string) bool {
	if d := p.calculus.Decoding; d != nil {
		return d.Respace(want) == got
	}
	return p.sameTerm(b, want, got, p.calculus.Eta)
}

// SameLine compares terms as terms. The one that is wanted may use the definitions.
func (p *Program) SameLine(b *engine.Budget, want, got string) bool {
	return p.sameTerm(b, want, got, false)
}

func (p *Program) sameTerm(b *engine.Budget, want, got string, upToEta bool) bool {
	read := func(syntax lambda.Syntax, text string, defined lambda.Defined) *lambda.Term {
		t, _ := syntax.Parse(b, text, defined)
		if t != nil && upToEta {
			return lambda.EtaNormal(b, t)
		}
		return t
	}
	actual := read(p.calculus.Syntax, got, nil)
	matches := func(syntax lambda.Syntax, defined lambda.Defined) bool {
		wanted := read(syntax, want, defined)
		return wanted != nil && lambda.Equal(b, wanted, actual)
	}
	switch {
	case actual == nil:
		return false
	case matches(p.calculus.Syntax, p.definitions.Lookup):
		return true
	case p.calculus.Combinators != nil && matches(p.calculus.Syntax, nil):
		return true // where a definition hides a combinator, a result still means the combinator
	}
	r := p.readingOf(b, want, len(p.names))
	return r.guess.ByLetters && matches(r.Syntax, p.definitions.Lookup)
}

// Tree is that of a term, with its definitions left as names.
func (p *Program) Tree(b *engine.Budget, input string) (*engine.Tree, error) {
	t, err := p.TermWithNames(b, input)
	if err != nil {
		return nil, err
	}
	return p.calculus.Tree(b, t), b.Err()
}

// unexpanded has each definition stand for its own name.
func (p *Program) unexpanded(name string, offset int) (*lambda.Term, bool) {
	if _, ok := p.definitions.Lookup(name, offset); !ok {
		return nil, false
	}
	return lambda.Free(name), true
}
