package kind

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// MinimalStatesFact gives the number of states of a language's minimal complete DFA.
func MinimalStatesFact(states int) engine.Fact { return engine.Count("minimal_states", states) }

// RegularFacts says whether the language of x is empty and whether it is finite, and
// with details how many states its minimal complete DFA has.
func RegularFacts(b *engine.Budget, x *finite.NFA, details bool) engine.Facts {
	empty, isFinite := finite.Extent(b, x)
	if b.Err() != nil {
		return nil
	}
	facts := engine.Facts{engine.Flag("empty", empty), engine.Flag("finite", isFinite)}
	if !details {
		return facts
	}
	_, complete := finite.MinimalSize(b, x)
	if b.Err() != nil {
		return facts
	}
	return append(facts, MinimalStatesFact(complete))
}

// ContextFreeFacts says whether a grammar's language is empty and whether it is finite,
// as far as b allows.
func ContextFreeFacts(b *engine.Budget, g *grammar.Grammar) engine.Facts {
	if b.Err() != nil {
		return nil
	}
	facts := engine.Facts{engine.Flag("empty", g.Empty())}
	isFinite := g.Finite(b)
	if b.Err() != nil {
		return facts
	}
	return append(facts, engine.Flag("finite", isFinite))
}
