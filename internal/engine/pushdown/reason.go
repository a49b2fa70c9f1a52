package pushdown

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
)

// A standing is where the runs that got furthest are: their states, and the symbols
// on top of their stacks, with none for an empty stack. Both are sorted.
type standing struct{ states, tops []int }

func (r *run) accepted(state int) string {
	if r.ByEmptyStack && r.AndByState {
		return "the input is used up and the stack is empty, in the accept state " + r.quoted(state)
	}
	if r.ByEmptyStack {
		return "the input is used up and the stack is empty, in state " + r.quoted(state)
	}
	return "the input is used up in the accept state " + r.quoted(state)
}

// stuck explains a deterministic run to which no rule applies.
func (r *run) stuck(c *configuration) string {
	const shown = 12
	switch {
	case c.position < len(r.word):
		return fmt.Sprintf("stuck %s: %s", r.progress(c.position), r.noRule(c.position, r.quoted(c.state), r.under(c)))
	case !r.MayAccept(c.state):
		return fmt.Sprintf("the input is used up in state %s with %s, and %[1]s is not an accept state", r.quoted(c.state), r.under(c))
	case len(c.stack) > shown:
		return fmt.Sprintf("the input is used up in state %s, but the stack still holds %d symbols", r.quoted(c.state), len(c.stack))
	}
	return fmt.Sprintf("the input is used up in state %s, but the stack still holds %s", r.quoted(c.state), wording.Quote(r.show(c.top(shown))))
}

func (r *run) endless(c *configuration) string {
	outcome := "never accept"
	if c.position < len(r.word) {
		outcome = "never read " + wording.Quote(r.nameAt(c.position))
	}
	return fmt.Sprintf("%s, free moves from state %s with %s go on for ever and %s", r.progress(c.position), r.quoted(c.state), r.under(c), outcome)
}

// allStuck explains a search in which no run gets past a position.
func (r *run) allStuck(position int, st standing) string {
	names := make([]string, len(st.states))
	for i, q := range st.states {
		names[i] = r.States[q]
	}
	slices.SortFunc(names, wording.CompareNames)
	states := oneOfQuoted(names)
	switch {
	case position < len(r.word):
		return fmt.Sprintf("the furthest runs are stuck %s: %s", r.progress(position), r.noRule(position, states, r.tops(st.tops)))
	case r.ByEmptyStack && r.AndByState:
		return fmt.Sprintf("no run that uses up the input is in an accept state with an empty stack: they end in state %s with %s", states, r.tops(st.tops))
	case r.ByEmptyStack:
		return fmt.Sprintf("no run that uses up the input empties the stack: they end in state %s with %s", states, r.tops(st.tops))
	}
	return fmt.Sprintf("no run that uses up the input is in an accept state: they end in state %s with %s", states, r.tops(st.tops))
}

func (r *run) progress(position int) string {
	if len(r.word) == 0 {
		return "on the empty input"
	}
	return fmt.Sprintf("after reading %d of %s", position, wording.Plural(len(r.word), "symbol"))
}

func (r *run) noRule(position int, states, stack string) string {
	symbol := wording.Quote(r.nameAt(position))
	if r.word[position] == unreadable {
		return symbol + " is not in the machine's alphabet"
	}
	return fmt.Sprintf("no rule reads %s in state %s with %s", symbol, states, stack)
}

func (r *run) nameAt(position int) string {
	symbol, rest := r.Input.Next(r.text)
	for range position {
		symbol, rest = r.Input.Next(rest)
	}
	return symbol
}

// under describes as much of the stack as a rule can see.
func (r *run) under(c *configuration) string {
	if len(c.stack) == 0 {
		return "an empty stack"
	}
	return wording.Quote(r.show(c.top(max(1, r.longestPop)))) + " on top"
}

func (r *run) tops(tops []int) string {
	switch {
	case tops[0] != none:
	case len(tops) == 1:
		return "an empty stack"
	default:
		return "an empty stack or " + r.tops(tops[1:])
	}
	return oneOfQuoted(r.StackNames(tops)) + " on top"
}

func (r *run) quoted(state int) string { return wording.Quote(r.States[state]) }

// oneOfQuoted lists names in a sentence, quoting them in place.
func oneOfQuoted(names []string) string {
	for i, name := range names {
		names[i] = wording.Quote(name)
	}
	return wording.OneOf(names)
}
