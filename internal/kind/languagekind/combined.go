package languagekind

import (
	"errors"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/language"
	"github.com/machinectl/machinectl/internal/kind"
)

// A combined language is built from other machines' languages.
type combined struct {
	inner    *language.Combination
	machines []*kind.Machine
}

func compileCombined(c *kind.Checker, def *node.Node, operation string) kind.Program {
	p := &combined{inner: &language.Combination{Operation: language.Operation(operation)}}
	var symbols []string
	for _, ref := range def.Get(operation).Items() {
		m := c.Load(ref, nil)
		if m == nil {
			continue
		}
		acceptor, ok := m.Program().(kind.Acceptor)
		if !ok || !acceptor.Accepts() {
			c.Errorf(ref.Pos, "no-language", "this %s does not accept or reject words", m.Kind().Name).
				Hint("an operand is an automaton, a pattern, a grammar, a language, or a Turing machine with accept states")
			continue
		}
		symbols = append(symbols, acceptor.Alphabet().Symbols()...)
		p.machines = append(p.machines, m)
	}
	if len(p.machines) == 0 && !c.Failed() && c.Budget.Err() == nil {
		c.Errorf(def.KeyPos(operation), "bad-value", "the %s has no operand", operation).Hint("name a file, or write a definition in place")
	}
	p.inner.Alphabet = engine.NewAlphabet(symbols)
	if declared := kind.ReadSymbols(c, def.Get("alphabet")); declared.Declared() {
		p.inner.Alphabet = declared.Alphabet()
	}
	for _, m := range p.machines {
		p.inner.Operands = append(p.inner.Operands, operand{m, p.inner.Alphabet.Symbols()})
	}
	return p
}

// Operation is the key that builds the language.
func (p *combined) Operation() string { return string(p.inner.Operation) }

// Operands are the machines that it is built from.
func (p *combined) Operands() []*kind.Machine { return p.machines }

// Alphabet is the declared symbols, or else those of all the operands.
func (p *combined) Alphabet() *engine.Alphabet { return p.inner.Alphabet }

// Accepts is true: this is a language.
func (p *combined) Accepts() bool { return true }

// NFA is nil unless every operand has one.
func (p *combined) NFA(b *engine.Budget, _ []string) *finite.NFA { return p.inner.NFA(b) }

// WordsOfLength lists the words of one length.
func (p *combined) WordsOfLength(b *engine.Budget, length int) iter.Seq[[]string] {
	return p.inner.WordsOfLength(b, length)
}

// Sample draws words from the automaton if there is one, and else from the operands' words.
func (p *combined) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	if x := p.inner.NFA(b); x != nil {
		return finite.Sample(b, x, rng, n, maxLength)
	}
	return p.inner.Sample(b, rng, n, maxLength)
}

// Run asks the operands about the input.
func (p *combined) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	decide := func(word []string) engine.Result { return p.inner.Run(b, word, o) }
	return run(b, p.Alphabet(), input, o, decide), nil
}

// Info says how the language is built, and what an automaton for it shows.
func (p *combined) Info(b *engine.Budget, details bool) engine.Facts {
	facts := engine.Facts{
		engine.List("alphabet", p.Alphabet().Symbols()),
		engine.Text("operation", p.Operation()),
		engine.Count("operands", len(p.machines)),
	}
	if x := p.inner.NFA(b); x != nil {
		facts = append(facts, kind.RegularFacts(b, x, details)...)
	}
	if details {
		facts = append(facts, countsByLength(b, p))
	}
	return facts
}

// An operand is a machine as a combination asks it.
type operand struct {
	machine *kind.Machine
	symbols []string // of the combination
}

// Decide runs a word under the limits of the whole run. It has a budget of its own, so that
// another operand can still settle the verdict after this one has run out of steps.
func (o operand) Decide(b *engine.Budget, word []string) engine.Result {
	alphabet := o.machine.Program().(kind.Acceptor).Alphabet()
	// As text, a foreign symbol such as "id" or "ε" would be read as something else.
	misread := func(symbol string) bool {
		_, known := alphabet.Index(symbol)
		return !known && (engine.IsLong(symbol) || engine.IsEmptyWord(symbol))
	}
	if slices.ContainsFunc(word, misread) {
		return engine.Result{Verdict: engine.Reject}
	}
	limits := b.Limits()
	if limits.Steps == nil && limits.Work == 0 {
		limits.Steps = o.machine.Limits().Steps // listing words takes no steps, but their runs do
	}
	own := engine.NewBudget(b.Context(), limits)
	result, err := o.machine.Run(own, alphabet.Join(word), engine.Options{VerdictOnly: true})
	const runOverhead = 100
	b.Work(runOverhead + int(min(own.Worked(), 1<<30)))
	if bug, ok := errors.AsType[*errs.Bug](err); ok {
		panic(bug.Message) // up to where the whole run recovers
	}
	if err != nil {
		return engine.Result{Verdict: engine.Reject} // it cannot even read the word
	}
	return result
}

func (o operand) WordsOfLength(b *engine.Budget, length int) iter.Seq[[]string] {
	return kind.WordsOfLength(b, o.machine.Program(), o.symbols, length)
}

func (o operand) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	if sampler, ok := o.machine.Program().(kind.Sampler); ok {
		return sampler.Sample(b, rng, n, maxLength)
	}
	return nil
}

func (o operand) NFA(b *engine.Budget, extra []string) *finite.NFA {
	if regular, ok := o.machine.Program().(kind.Regular); ok {
		return regular.NFA(b, extra)
	}
	return nil
}
