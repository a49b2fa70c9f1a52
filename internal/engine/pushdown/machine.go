// Package pushdown runs and transforms pushdown automata.
//
// A configuration is a state, the unread input and a stack. A rule applies if the
// state is its own, the input starts with what it reads, which may be nothing, and
// the stack starts with all that it pops, which may be nothing too. A machine accepts
// if it can reach a configuration that has no input left and is in an accept state,
// or, if it accepts by empty stack, has nothing on the stack; it may need both. An empty
// stack does not stop a machine. Every run is decided, however free moves loop.
package pushdown

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// Free is what a free move reads.
	Free = -1
	// unreadable stands for the end of the input, and for a symbol that no rule reads.
	unreadable = -2
)

// A Definition is a pushdown automaton. States and symbols are indexes into its lists,
// and stacks are written with the top first.
type Definition struct {
	States []string
	Input  *engine.Alphabet
	Stack  []string
	Start  int
	Accept []bool // by state
	Bottom []int  // the stack at the start
	// ByEmptyStack makes accepting need an empty stack. It then needs no accept state,
	// unless AndByState is set. [Definition.MayAccept] combines the two with Accept.
	ByEmptyStack, AndByState bool
	Rules                    []Rule
}

// A Rule is one move.
type Rule struct {
	From, To  int
	Read      int
	Pop, Push []int
	// Source numbers the written rule that this comes from. One that lists several
	// symbols to read makes a Rule for each.
	Source int
}

// MayAccept reports whether a run can accept in a state, if its stack allows.
func (m *Definition) MayAccept(state int) bool { return !m.ByState() || m.Accept[state] }

// ByState reports whether accepting needs an accept state.
func (m *Definition) ByState() bool { return !m.ByEmptyStack || m.AndByState }

func (m *Definition) accepting(state int, emptyStack bool) bool {
	return m.MayAccept(state) && (emptyStack || !m.ByEmptyStack)
}

// Written yields the rules that come from each written one, which are adjacent.
func (m *Definition) Written() iter.Seq[[]Rule] {
	return func(yield func([]Rule) bool) {
		for from, to := 0, 0; from < len(m.Rules); from = to {
			for to < len(m.Rules) && m.Rules[to].Source == m.Rules[from].Source {
				to++
			}
			if !yield(m.Rules[from:to]) {
				return
			}
		}
	}
}

// Label writes what a written rule does as textbooks do: "a, X → YX", or "a|b, X → YX"
// if it lists several symbols to read.
func (m *Definition) Label(written []Rule) string {
	reads := make([]string, len(written))
	for i, r := range written {
		if reads[i] = engine.Epsilon; r.Read != Free {
			reads[i] = m.Input.Symbols()[r.Read]
		}
	}
	return fmt.Sprintf("%s, %s → %s", strings.Join(reads, "|"), m.show(written[0].Pop), m.show(written[0].Push))
}

func (m *Definition) show(stack []int) string {
	names := m.StackNames(stack)
	if slices.ContainsFunc(names, engine.IsLong) {
		return strings.Join(names, " ")
	}
	return engine.ShowWord(strings.Join(names, ""))
}

// StackNames spells out some stack symbols.
func (m *Definition) StackNames(stack []int) []string {
	names := make([]string, len(stack))
	for i, x := range stack {
		names[i] = m.Stack[x]
	}
	return names
}

// A configuration is where one run stands. Its stack has the top last.
type configuration struct {
	state, position int
	stack           []int32
}

func (m *Definition) start() configuration {
	c := configuration{state: m.Start}
	c.push(m.Bottom)
	return c
}

func (c *configuration) push(symbols []int) {
	for i := len(symbols) - 1; i >= 0; i-- {
		c.stack = append(c.stack, int32(symbols[i]))
	}
}

func (c *configuration) apply(r *Rule) {
	c.state, c.stack = r.To, c.stack[:len(c.stack)-len(r.Pop)]
	c.push(r.Push)
	if r.Read != Free {
		c.position++
	}
}

// top lists up to n symbols from the top of the stack down.
func (c *configuration) top(n int) []int {
	symbols := make([]int, min(n, len(c.stack)))
	for i := range symbols {
		symbols[i] = int(c.stack[len(c.stack)-1-i])
	}
	return symbols
}
