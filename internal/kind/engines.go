// The capabilities that give a program as its engine has it. Families, conversions,
// provers and the grader meet through these. No caller may change what it is given.

package kind

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/engine/pushdown"
	"github.com/machinectl/machinectl/internal/engine/regex"
	"github.com/machinectl/machinectl/internal/engine/tag"
	"github.com/machinectl/machinectl/internal/engine/turing"
)

// A FiniteAutomaton is an acceptor that was written as states and rules: a dfa or an
// nfa. Any other [Regular] program has an automaton only by construction.
type FiniteAutomaton interface {
	Regular
	// Automaton has the author's states. The Rule of a move indexes [Rulebook.Rules].
	Automaton() *finite.NFA
}

// A RegularExpression was written as a pattern.
type RegularExpression interface {
	Regular
	Pattern() *regex.Pattern
}

// A ContextFreeGrammar was written as a grammar.
type ContextFreeGrammar interface {
	// Grammar has the author's symbols, and its rules are those of [Rulebook.Rules].
	Grammar() *grammar.Grammar
	// HasTokens reports whether the terminals are the names of a lexer's tokens.
	HasTokens() bool
	// Part is the EBNF that a nonterminal was made for, or "" for one of the author's own.
	Part(nonterminal string) string
	// Terminals reads an input as a run does. The first piece that is no terminal
	// becomes [grammar.Unknown].
	Terminals(b *engine.Budget, input string) []grammar.Symbol
}

// A ContextFree acceptor knows a grammar for its language: it is a grammar, or a
// pushdown automaton.
type ContextFree interface {
	Acceptor
	// LanguageGrammar has the symbols of Alphabet as its terminals. It means nothing
	// if b is spent. For a grammar with tokens it covers only one text of each token.
	LanguageGrammar(b *engine.Budget) *grammar.Grammar
}

// A PushdownAutomaton is a dpda or an npda.
type PushdownAutomaton interface {
	// Pushdown has the author's states. The Source of a rule indexes [Rulebook.Rules].
	Pushdown() *pushdown.Definition
}

// A TuringMachine is a dtm or an ntm.
type TuringMachine interface {
	// Turing has each call replaced by a copy of the machine called.
	Turing() *turing.Machine
}

// A TagSystem is a tag system that is not cyclic.
type TagSystem interface {
	WordReader
	// TagRules gives the rules, and how many symbols each step deletes.
	TagRules() (rules []tag.Rule, deletes int)
}

// A TermReducer is the lambda calculus or a calculus of combinators, with definitions.
// Its methods fail with an [*errs.Problem] in the text, or with the budget's error.
type TermReducer interface {
	// Calculus has the syntax and the strategy.
	Calculus() lambda.Machine
	// Term reads a term, and replaces the name of each definition by its term.
	Term(b *engine.Budget, text string) (*lambda.Term, error)
	// TermWithNames reads a term, and keeps the name of a definition as a free variable.
	TermWithNames(b *engine.Budget, text string) (*lambda.Term, error)
}

// A DeBruijnWriter can write its terms with indexes in place of bound variables. It
// fails as a [TermReducer] does.
type DeBruijnWriter interface {
	DeBruijn(b *engine.Budget, term string) (string, error)
}

// A JavaScriptWriter can write itself, with an input, as a JavaScript program.
type JavaScriptWriter interface {
	JavaScript(b *engine.Budget, input string) (string, error)
}
