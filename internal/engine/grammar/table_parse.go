// Parsers that follow a table with no conflict, one action at a time.

package grammar

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A ParseVerb is what a parser does in one step.
type ParseVerb uint8

// The steps. Those of a top-down parser are Expand and Match, and those of a bottom-up one
// Shift and Reduce. The last step of either is Succeed or Fail.
const (
	Shift ParseVerb = iota
	Reduce
	Expand
	Match
	Succeed
	Fail
)

// A ParseAction is what a parser may do next.
type ParseAction struct {
	Verb ParseVerb
	// Target is the state that a shift enters, or else the index of the rule used.
	Target int
}

// A ParseStep is a parser's configuration, with what it does next. The lists are good until
// the next step.
type ParseStep struct {
	Stack  []Symbol // the top last
	States []int    // of a bottom-up parser: the first state, and one after each symbol
	Read   int      // how much of the word
	Action ParseAction
}

func (g *Grammar) nextOf(word []Symbol, read int) Symbol {
	if read == len(word) {
		return g.End()
	}
	return word[read]
}

// Parse yields the steps on a word. They stop early if b is spent.
func (t *LL1Table) Parse(b *engine.Budget, word []Symbol) iter.Seq[ParseStep] {
	return func(yield func(ParseStep) bool) {
		step := ParseStep{Stack: []Symbol{t.End(), t.Start}}
		for b.Work(4) {
			top := step.Stack[len(step.Stack)-1]
			step.Action = t.action(top, t.nextOf(word, step.Read))
			if !yield(step) || step.Action.Verb >= Succeed {
				return
			}
			step.Stack = step.Stack[:len(step.Stack)-1]
			if step.Action.Verb == Match {
				step.Read++
				continue
			}
			for _, s := range slices.Backward(t.Rules[step.Action.Target].Right) {
				step.Stack = append(step.Stack, s)
			}
		}
	}
}

func (t *LL1Table) action(top, next Symbol) ParseAction {
	switch {
	case top == next && top == t.End():
		return ParseAction{Verb: Succeed}
	case top == next:
		return ParseAction{Verb: Match}
	}
	rules := t.At(top, next)
	if rules == nil {
		return ParseAction{Verb: Fail}
	}
	return ParseAction{Verb: Expand, Target: rules[0]}
}

// Parse yields the steps on a word. They stop early if b is spent.
func (t *SLR1Table) Parse(b *engine.Budget, word []Symbol) iter.Seq[ParseStep] {
	return func(yield func(ParseStep) bool) {
		step := ParseStep{States: []int{0}}
		for b.Work(4) {
			next := t.nextOf(word, step.Read)
			step.Action = ParseAction{Verb: Fail}
			if actions := t.At(step.States[len(step.Stack)], next); actions != nil {
				step.Action = actions[0]
			}
			if !yield(step) || step.Action.Verb >= Succeed {
				return
			}
			if step.Action.Verb == Shift {
				step.Read++
			} else {
				r := t.Rules[step.Action.Target]
				step.Stack = step.Stack[:len(step.Stack)-len(r.Right)]
				next = r.Left
			}
			height := len(step.Stack)
			state, _ := t.Goto(step.States[height], next)
			step.Stack = append(step.Stack, next)
			step.States = append(step.States[:height+1], state)
		}
	}
}
