package pushdown

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// This finds an input on which a deterministic machine makes free moves for ever. It searches
// the configurations that words lead to, each once, so it sees much longer words than trying
// every one would.

// An Endless run never gets past its free moves.
type Endless struct {
	Word []string
	Rule *Rule // one of the moves that repeat
}

// An arrival is where a word leaves the machine, before any free move.
type arrival struct {
	configuration
	before *arrival // nil for the empty word
	symbol string
}

func (a *arrival) word() []string {
	var word []string
	for ; a.before != nil; a = a.before {
		word = append(word, a.symbol)
	}
	slices.Reverse(word)
	return word
}

// FindEndless looks for a short word, made of some symbols, on which the machine never halts. It
// returns nil if there is none, or if b is spent first. The machine must be deterministic.
func (a *Machine) FindEndless(b *engine.Budget, symbols []string) *Endless {
	r := &run{Machine: a, budget: b}
	seen := map[string]bool{}
	for pending := []*arrival{{configuration: a.start()}}; len(pending) > 0; pending = pending[1:] {
		at := pending[0]
		repeated, accepts := r.settle(&at.configuration)
		switch {
		case b.Err() != nil:
			return nil
		case repeated != nil && !accepts:
			return &Endless{at.word(), repeated}
		case repeated != nil && len(symbols) > 0:
			// The word itself is accepted on the way round, but no longer one is.
			return &Endless{append(at.word(), symbols[0]), repeated}
		}
		for _, symbol := range symbols {
			next, moves := r.after(at.configuration, symbol)
			if !moves {
				continue
			}
			key := fmt.Sprint(next.state, next.stack)
			if b.Work(64+8*len(key)) && !seen[key] {
				seen[key] = true
				pending = append(pending, &arrival{next, at, symbol})
			}
		}
	}
	return nil
}

// settle makes all the free moves from a configuration. It returns a rule that repeats if they
// never end, and whether the machine would accept on the way, were its input over.
func (r *run) settle(c *configuration) (repeated *Rule, accepts bool) {
	r.word = nil
	c.position = 0
	watch := loopWatch{window: r.longestPop}
	for {
		accepts = accepts || r.accepting(c.state, len(c.stack) == 0)
		rule := r.ruleFor(c)
		if rule == nil || !r.budget.Work(1+len(rule.Pop)+len(rule.Push)) {
			return nil, accepts
		}
		if len(rule.Push) >= len(rule.Pop) && watch.repeats(r.budget, c) {
			return rule, accepts
		}
		c.apply(rule)
	}
}

// after reads a symbol in a configuration that has no free move.
func (r *run) after(c configuration, symbol string) (next configuration, moves bool) {
	index, known := r.Input.Index(symbol)
	if !known {
		return c, false
	}
	r.word = []int32{int32(index)}
	rule := r.ruleFor(&c)
	if rule == nil {
		return c, false
	}
	c.stack = slices.Clone(c.stack)
	c.apply(rule)
	return c, true
}
