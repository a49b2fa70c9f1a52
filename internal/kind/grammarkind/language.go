package grammarkind

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// Accepts is true: every grammar has a language.
func (p *program) Accepts() bool { return true }

// Alphabet is the terminals. With tokens, inputs are text, so it is a text for each.
func (p *program) Alphabet() *engine.Alphabet {
	if p.tokens == nil {
		return p.parser.Terminals
	}
	return engine.NewAlphabet(slices.DeleteFunc(slices.Clone(p.tokens.examples), func(text string) bool { return text == "" }))
}

// overAlphabet is the grammar with the symbols of [program.Alphabet] as its terminals.
// It lacks the rules that need a token for which no text is known.
func (p *program) overAlphabet() *grammar.Grammar {
	if p.tokens == nil {
		return p.Grammar()
	}
	g, renamed := *p.Grammar(), map[grammar.Symbol]grammar.Symbol{}
	g.Terminals, g.Rules = p.Alphabet(), nil
	for token, terminal := range p.terminalOf {
		renamed[terminal] = grammar.Unknown
		if i, known := g.Terminals.Index(p.tokens.examples[token]); known {
			renamed[terminal] = grammar.Terminal(i)
		}
	}
	for _, r := range p.parser.Rules {
		r.Right = slices.Clone(r.Right)
		for i, s := range r.Right {
			if s.IsTerminal() {
				r.Right[i] = renamed[s]
			}
		}
		if !slices.Contains(r.Right, grammar.Unknown) {
			g.Rules = append(g.Rules, r)
		}
	}
	return &g
}

// LanguageGrammar is the grammar over [program.Alphabet].
func (p *program) LanguageGrammar(*engine.Budget) *grammar.Grammar { return p.overAlphabet() }

// Sample draws words of the language.
func (p *program) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	return p.overAlphabet().Sample(b, rng, n, maxLength)
}

// Words lists the language.
func (p *program) Words(b *engine.Budget) iter.Seq[[]string] { return p.overAlphabet().Words(b) }

// NFA is nil unless the grammar is left- or right-linear and has no tokens.
func (p *program) NFA(b *engine.Budget, _ []string) *finite.NFA {
	if p.tokens != nil {
		return nil
	}
	return p.parser.NFA(b)
}

// Info describes the grammar and its language, which with tokens is one of their names.
func (p *program) Info(b *engine.Budget, details bool) engine.Facts {
	g := p.Grammar()
	form := g.RegularForm()
	facts := engine.Facts{
		engine.Count("nonterminals", len(g.Nonterminals)),
		engine.Count("rules", len(g.Rules)),
		engine.List("alphabet", g.Terminals.Symbols()),
		engine.Flag("chomsky_normal_form", g.IsChomskyForm()),
		engine.Flag("regular_form", form != grammar.NotRegular),
	}
	if form != grammar.NotRegular {
		facts = append(facts, engine.Text("linear", string(form)))
	}
	if nfa := p.NFA(b, nil); nfa != nil {
		facts = append(facts, kind.RegularFacts(b, nfa, details)...)
	} else {
		facts = append(facts, kind.ContextFreeFacts(b, g)...)
	}
	return append(facts, p.ambiguityFacts(b)...)
}

func (p *program) ambiguityFacts(b *engine.Budget) engine.Facts {
	if b.Err() != nil {
		return nil
	}
	// The search counts its own work, so only its context can hold it to the time limit.
	ctx := b.Context()
	if limit := b.Limits().Time; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	switch a := p.parser.FindAmbiguity(ctx); {
	case a.Found:
		return engine.Facts{engine.Flag("ambiguous", true), engine.Text("ambiguous_word", p.parser.Terminals.Join(p.parser.Names(a.Word)))}
	case a.Proof != "":
		return engine.Facts{engine.Flag("ambiguous", false), engine.Text("ambiguity", "none: its "+a.Proof+" table has no conflict")}
	case a.Exhausted:
		return engine.Facts{engine.Flag("ambiguous", false)}
	case ctx.Err() == context.DeadlineExceeded:
		return engine.Facts{engine.Text("ambiguity", fmt.Sprintf("the search reached the time limit of %v", b.Limits().Time))}
	case a.Cleared > 0 && a.Longer > 0:
		searched := fmt.Sprintf("none among the words of up to %s, nor %s; this is not a proof",
			wording.Plural(a.Cleared-1, "symbol"), wording.Plural(a.Longer, "longer one"))
		return engine.Facts{engine.Text("ambiguity", searched)}
	case a.Cleared > 0:
		searched := fmt.Sprintf("none among the words of up to %s; longer ones were not all tried", wording.Plural(a.Cleared-1, "symbol"))
		return engine.Facts{engine.Text("ambiguity", searched)}
	}
	return engine.Facts{engine.Text("ambiguity", "the grammar is too large to search")}
}
