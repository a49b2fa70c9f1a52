package contextfree

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// This is the decision procedure for LL(1) grammars, after Rosenkrantz and Stearns.
//
// After any input, the parser of such a grammar has one stack, which derives the words that
// can follow. Two languages are equal just if, after every input, both stacks allow the same
// next terminals. There are endlessly many pairs of stacks, but what happens next depends on
// their tops alone, until one of those is used up. So each pair of tops is explored once, like
// a procedure, and what is left when it returns is passed to all its callers.
//
// That is finite. Equal stacks have shortest words of equal length, so what can be left of one
// top when the other is used up is bounded.

// An Answer is what a decision procedure comes to.
type Answer int

// The answers.
const (
	Undecided Answer = iota // a grammar is not of its kind, or the budget is spent
	Same
	Differ
)

// DecideLL1 compares two grammars that are LL(1), perhaps only once they are left-factored and
// rid of left recursion. If they differ it gives a word that just one derives, which
// need not be the shortest.
func DecideLL1(b *engine.Budget, x, y *grammar.Grammar) (Answer, []symbol) {
	both, starts := join(x.TowardsLL1(b), y.TowardsLL1(b))
	d := &ll1Decision{predictor: newPredictor(b, both), calls: map[[2]string]*call{}}
	end := grammar.Terminal(both.Terminals.Len())
	initial := stacks{{starts[0], end}, {starts[1], end}}
	d.pending = []state{{call: &call{seen: map[[2]string]bool{}}, stacks: initial}}
	for ; len(d.pending) > 0 && d.going(); d.pending = d.pending[1:] {
		if input, differ := d.visit(d.pending[0]); differ {
			word := d.witness(initial, input)
			if !d.going() {
				return Undecided, nil
			}
			return Differ, word[:len(word)-1] // less the end
		}
	}
	if !d.going() {
		return Undecided, nil
	}
	return Same, nil
}

// stacks is one for each grammar, with the top first.
type stacks [2][]symbol

func (s stacks) key() [2]string { return [2]string{grammar.Key(s[0]), grammar.Key(s[1])} }

// A call explores one pair of tops. A top is a stack up to its first symbol that cannot be empty.
type call struct {
	input   []symbol // one that leads to it from the start
	lead    int      // by how much the shortest word of the first top is longer than the second's
	seen    map[[2]string]bool
	returns []state
	callers []state // each with the stacks below the tops
}

// A state is what the tops of a call have become after some more input.
type state struct {
	call   *call
	stacks stacks
	input  []symbol
}

type ll1Decision struct {
	*predictor
	calls   map[[2]string]*call
	pending []state
}

func (d *ll1Decision) lead(s stacks) int {
	first, second := d.shortest.Length(s[0]...), d.shortest.Length(s[1]...)
	if max(first, second) == grammar.TooLong {
		d.gaveUp = true
	}
	return first - second
}

// visit goes on from a state. If the languages differ, it shows after a prefix of the input returned.
func (d *ll1Decision) visit(s state) (input []symbol, differ bool) {
	key := s.stacks.key()
	if s.call.seen[key] {
		return nil, false
	}
	s.call.seen[key] = true
	if d.lead(s.stacks) != s.call.lead {
		return slices.Concat(s.call.input, s.input), true
	}
	var tops stacks
	caller := s
	for i, stack := range s.stacks {
		height := 1 + slices.IndexFunc(stack, func(x symbol) bool { return !d.nullable(x) })
		if height == 0 { // this top may be used up, so what comes next depends on the caller
			s.call.returns = append(s.call.returns, s)
			for _, caller := range s.call.callers {
				d.resume(caller, s)
			}
			return nil, false
		}
		tops[i], caller.stacks[i] = stack[:height], stack[height:]
	}
	callee := d.calls[tops.key()]
	if callee == nil {
		callee = &call{input: slices.Concat(s.call.input, s.input), lead: d.lead(tops), seen: map[[2]string]bool{}}
		d.calls[tops.key()] = callee
		if !d.begin(callee, tops) {
			return callee.input, true
		}
	}
	callee.callers = append(callee.callers, caller)
	for _, returned := range callee.returns {
		d.resume(caller, returned)
	}
	return nil, false
}

// begin reads each terminal with the tops of a new call, and reports whether both allow the same ones.
func (d *ll1Decision) begin(c *call, tops stacks) bool {
	d.budget.Work(32 + len(c.input))
	first, second := d.moves(tops[0]), d.moves(tops[1])
	if !slices.EqualFunc(first, second, func(x, y move) bool { return x.terminal == y.terminal }) {
		return false
	}
	for i, m := range first {
		d.pending = append(d.pending, state{c, stacks{m.stack, second[i].stack}, []symbol{m.terminal}})
	}
	return true
}

// resume puts what a call has left on top of a caller's stacks.
func (d *ll1Decision) resume(caller, returned state) {
	next := state{call: caller.call, input: slices.Concat(caller.input, returned.input)}
	for i := range next.stacks {
		next.stacks[i] = slices.Concat(returned.stacks[i], caller.stacks[i])
	}
	if d.budget.Work(32 + len(next.input) + len(next.stacks[0]) + len(next.stacks[1])) {
		d.pending = append(d.pending, next)
	}
}

// witness follows an input until the whole stacks differ, in their shortest words or in their
// next terminals, and completes it to a word of just one language.
func (d *ll1Decision) witness(s stacks, input []symbol) []symbol {
	for read := 0; d.going(); read++ {
		if lead := d.lead(s); lead != 0 && d.going() {
			shorter := s[0]
			if lead > 0 {
				shorter = s[1]
			}
			return d.shortest.Append(d.budget, input[:read:read], shorter...)
		}
		moves := [2][]move{d.moves(s[0]), d.moves(s[1])}
		for i := range moves {
			for _, m := range moves[i] {
				_, shared := after(moves[1-i], m.terminal)
				if !shared && d.shortest.Length(m.stack...) < grammar.TooLong {
					return d.shortest.Append(d.budget, append(input[:read:read], m.terminal), m.stack...)
				}
			}
		}
		if read == len(input) {
			break
		}
		s[0], _ = after(moves[0], input[read])
		s[1], _ = after(moves[1], input[read])
	}
	d.gaveUp = true
	return nil
}
