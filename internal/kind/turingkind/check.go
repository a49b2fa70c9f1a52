package turingkind

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/turing"
)

const guessHint = `keep one of them, or use "kind: ntm" if the machine is meant to guess`

// checkClashes refuses two rules of a dtm that could both apply, and finds out whether
// an ntm has any.
func (c *compiler) checkClashes() {
	for clash := range c.m.Clashes(c.Budget) {
		c.m.Branches = true
		if !c.deterministic || c.Full(diag.Error) {
			return
		}
		first, second := c.m.Rules[clash.First], c.m.Rules[clash.Second]
		earlier, later := c.book[first.Source], c.book[second.Source]
		hint := guessHint
		if earlier.Text == later.Text {
			hint = "they do the same, so remove one"
		} else if c.m.Tapes > 1 && first.Wildcards() > 0 {
			hint = "add a rule for just these symbols, which goes before both, or " + hint
		}
		c.Errorf(later.Pos, "nondeterministic", "in state %s, reading %s, the rules on lines %d and %d both apply",
			wording.Quote(c.m.States[first.From].Name), c.describe(clash.Under), earlier.Pos.Line, later.Pos.Line).
			Also(earlier.Pos, "the other rule is here").Hint("%s", hint)
	}
}

func (c *compiler) describe(under []turing.Symbol) string {
	names := make([]string, len(under))
	for i, s := range under {
		names[i] = turing.OtherWord
		if int(s) < len(c.m.Symbols) {
			names[i] = wording.Quote(c.m.Symbols[s])
		}
	}
	return strings.Join(names, " | ")
}

// checkStates reports calls that have a verdict, and the first rule of each state that
// can have none.
func (c *compiler) checkStates(calls []call) {
	called := map[int]*node.Node{}
	for _, call := range calls {
		called[call.State] = call.name
		if v := c.m.States[call.State].Verdict; v != "" {
			c.Errorf(call.name.Pos, "bad-call", "the state %s is a call, so it cannot be listed under %q", wording.Quote(call.name.Value), v).
				Hint(`list the state that "then" names instead`)
		}
	}
	reported := map[int]bool{}
	for _, r := range c.m.Rules {
		state, at := c.m.States[r.From], c.book[r.Source].Pos
		switch {
		case reported[r.From]:
		case called[r.From] != nil:
			c.Errorf(at, "call-has-rules", "the state %s is a call, so it cannot have rules too", wording.Quote(state.Name)).
				Also(called[r.From].Pos, "the call is here").Hint(`give the rule to the state that "then" names`)
		case c.m.Stops(r.From):
			c.Warnf(at, "rule-never-fires", "the machine stops on entering the %s state %s, so its rules never fire", state.Verdict, wording.Quote(state.Name)).
				Hint("remove them, or move to a separate %s state once the machine has read what it needs", state.Verdict)
		}
		reported[r.From] = true
	}
}

// checkReads reports symbols that rules read although the alphabet rules them out.
func (c *compiler) checkReads() {
	if !c.alphabet.Declared() {
		return
	}
	written := c.m.WrittenSymbols()
	for _, n := range c.reads {
		if !written[n.Value] && !c.alphabet.Declares(n.Value) && !c.Full(diag.Error) {
			c.Errorf(n.Pos, "unknown-symbol", "the symbol %s is not in the alphabet, and no rule writes it", wording.Quote(n.Value)).Hint("%s", c.symbolHint(n.Value, written))
		}
	}
}

func (c *compiler) symbolHint(symbol string, written map[string]bool) string {
	if looksBlank(symbol) || mayBeBlank(symbol) && c.lacksBlank() {
		return c.blankHint(symbol)
	}
	for _, namesake := range []string{strings.ToUpper(symbol), strings.ToLower(symbol)} {
		if written[namesake] {
			return "did you mean " + wording.Quote(namesake) + "?"
		}
	}
	return c.Budget.Speller().DidYouMean(symbol, c.def.Get("alphabet").Texts, `add it to "alphabet"; several symbols are written as a list, [a, b]`)
}
