package finitekind

import (
	"fmt"
	"io"
	"math/rand/v2"
	"sync"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/regex"
	"github.com/machinectl/machinectl/internal/kind"
)

// An expression is a compiled regex.
type expression struct {
	runner
	machine  *regex.Machine
	alphabet func() *engine.Alphabet // made on demand: a range can name many characters
}

func compileRegex(c *kind.Checker, def *node.Node) kind.Program {
	syntax, text := def.Get("syntax"), def.Get("pattern")
	o := regex.Options{Textbook: syntax.Text() == "textbook", DoubtPlus: syntax == nil}
	if !c.Document().Verbatim() {
		o.Doubt = true
		o.Known = c.KnownAlphabet(nil)
	}
	if symbols := kind.ReadSymbols(c, def.Get("alphabet")); symbols.Declared() {
		o.Alphabet = symbols.Alphabet()
	}
	pattern, problems := regex.Parse(c.Budget, text.Text(), o)
	for _, p := range problems {
		c.In(text, p)
	}
	if pattern == nil {
		return nil
	}
	m := regex.Compile(c.Budget, pattern)
	if m == nil {
		return nil
	}
	return &expression{runner{x: m.Compact, matcher: m.Machine}, m, sync.OnceValue(func() *engine.Alphabet { return pattern.Alphabet(nil) })}
}

// Pattern is the syntax tree.
func (e *expression) Pattern() *regex.Pattern { return e.machine.Pattern() }

// Alphabet is the declared symbols, or else the characters that the pattern names.
func (e *expression) Alphabet() *engine.Alphabet { return e.alphabet() }

// Accepts is true: a pattern has a language.
func (e *expression) Accepts() bool { return true }

// NFA is the pattern's automaton.
func (e *expression) NFA(b *engine.Budget, extra []string) *finite.NFA {
	if len(extra) > 0 && e.Open() {
		return e.machine.NFA(b, e.Pattern().Alphabet(extra))
	}
	return e.machine.NFA(b, e.Alphabet())
}

// Open reports whether the pattern matches characters that it does not name.
func (e *expression) Open() bool { return e.Pattern().Open() }

// Graph is the diagram of the pattern's automaton, whose states its trace shows.
func (e *expression) Graph() *engine.Graph { return e.machine.Graph() }

// Sample draws words over the pattern's alphabet.
func (e *expression) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	x := e.NFA(b, nil)
	if x == nil {
		return nil
	}
	return finite.Sample(b, x, rng, n, maxLength)
}

// Info gives the states and moves of the pattern's automaton.
func (e *expression) Info(b *engine.Budget, details bool) engine.Facts {
	facts := engine.Facts{engine.Count("states", e.x.Len()), engine.Count("rules", e.machine.Edges()), engine.List("alphabet", e.Alphabet().Symbols())}
	if e.Open() {
		facts = append(facts, engine.Flag("other_characters", true))
	}
	return append(facts, kind.RegularFacts(b, e.x, details)...)
}

// Run matches the whole input.
func (e *expression) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	o.Fired = nil // the moves are not the author's rules
	return e.result(b, e.run(b, input, o), o), nil
}

// RunStream matches all of a stream.
func (e *expression) RunStream(b *engine.Budget, input io.Reader, o engine.Options) (engine.Result, error) {
	outcome, err := e.matcher.RunStream(b, input)
	return e.result(b, outcome, o), err
}

func (e *expression) result(b *engine.Budget, outcome finite.Outcome, o engine.Options) engine.Result {
	return e.conclude(b, outcome, o, acceptance(outcome), e.reason)
}

func (e *expression) reason(o finite.Outcome) string {
	switch {
	case o.Accepted:
		return "the pattern matches the whole input"
	case o.Stuck != "":
		return withForeign(o, fmt.Sprintf("the pattern does not allow %s at symbol %d of the input", wording.Quote(o.Stuck), o.Read+1))
	}
	return "the input ends before a match is complete"
}
