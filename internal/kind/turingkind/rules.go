package turingkind

import (
	"cmp"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/kind"
)

func (c *compiler) readRule(n *node.Node) {
	from := c.states.From(n.Get("from"))
	rule, targets := turing.Rule{From: from}, c.targets(from, n.Get("to"))
	reads, excepts := c.setEntries(n, "read"), c.setEntries(n, "except")
	writes, moves := c.entries(n, "write"), c.entries(n, "move")
	if reads == nil || excepts == nil || writes == nil || moves == nil {
		return
	}
	alsoOther := false
	for i, read := range reads {
		symbols, other := c.read(read)
		action := turing.Action{Read: symbols, Except: c.except(excepts[i], other), Write: c.write(writes[i]), Move: c.move(moves[i])}
		if symbols == nil && !other {
			return
		}
		rule.Actions, alsoOther = append(rule.Actions, action), symbols != nil && other
	}
	for _, rule.To = range targets {
		if c.Budget.Work(len(rule.Actions[0].Read)) {
			c.addRule(n.Pos, rule, alsoOther)
		}
	}
}

// targets lists the states that a rule may enter.
func (c *compiler) targets(from int, to *node.Node) (states []int) {
	if to == nil {
		return []int{from}
	}
	for _, n := range to.Items() {
		states = append(states, c.states.To(from, n))
	}
	switch {
	case len(states) == 0:
		c.Errorf(to.Pos, "bad-value", "this rule has no state to enter").Hint(`name one, or leave out "to" to stay in the same state`)
	case len(states) > 1 && c.deterministic:
		c.Errorf(to.Pos, "nondeterministic", "a rule of a dtm enters one state, and this one lists %d", len(states)).Hint(guessHint)
		return states[:1]
	}
	return states
}

// addRule lists a rule. The engine has it twice if it reads both symbols and "other".
func (c *compiler) addRule(at diag.Pos, rule turing.Rule, alsoOther bool) {
	rule.Source = len(c.book)
	text := c.states.Names()[rule.From] + ", " + label(c.m, rule) + ", " + c.states.Names()[rule.To]
	c.book, c.m.Rules = append(c.book, kind.Rule{Pos: at, Text: text}), append(c.m.Rules, rule)
	if alsoOther && c.m.Tapes == 1 {
		rule.Actions = slices.Clone(rule.Actions)
		rule.Actions[0].Read = nil
		c.m.Rules = append(c.m.Rules, rule)
	}
}

// setEntries is [compiler.entries] for a key whose entries may be lists. With one tape,
// a plain list is that tape's entry.
func (c *compiler) setEntries(rule *node.Node, key string) []*node.Node {
	if n := rule.Get(key); c.m.Tapes == 1 && !slices.ContainsFunc(n.Items(), (*node.Node).IsList) {
		return []*node.Node{n}
	}
	return c.entries(rule, key)
}

// entries gives a key's entry for each tape, which is nil if the key is left out.
func (c *compiler) entries(rule *node.Node, key string) []*node.Node {
	n := rule.Get(key)
	if n == nil {
		return make([]*node.Node, c.m.Tapes)
	}
	items := n.Items()
	if len(items) == c.m.Tapes {
		return items
	}
	if c.lacksTapes {
		return nil
	}
	problem := c.Errorf(n.Pos, "tape-count", "%q has %s, and the machine has %s",
		key, wording.Plural(len(items), "item"), wording.Plural(c.m.Tapes, "tape"))
	if c.m.Tapes == 1 {
		c.lacksTapes = len(items) > 1
		problem.Hint("give one; a machine with several tapes needs the key \"tapes\", as in tapes: %d", max(len(items), 2))
	} else {
		filler := map[string]string{"read": turing.OtherWord, "except": "[]", "write": turing.SameWord, "move": "S"}[key]
		problem.Hint("write a list with one item for each tape, and %s for a tape that does not matter", filler)
	}
	return nil
}

// is reports whether a scalar is one of the format's words, and not a symbol.
func (c *compiler) is(n *node.Node, word string) bool {
	return n.Value == word && !c.declares(word)
}

func (c *compiler) declares(symbol string) bool {
	return c.alphabet.Declares(symbol) || symbol == c.m.Symbols[turing.Blank]
}

// read gives the symbols that one tape's entry lists, and whether it has "other".
func (c *compiler) read(entry *node.Node) (symbols []turing.Symbol, other bool) {
	items := entry.Items()
	if len(items) == 0 {
		c.Errorf(entry.Pos, "bad-value", "this rule reads nothing, so it never applies").Hint("name a symbol, or write other for any symbol")
	}
	for _, n := range items {
		switch {
		case c.is(n, turing.OtherWord):
			other = true
			if len(items) > 1 && c.m.Tapes > 1 {
				c.Errorf(n.Pos, "bad-value", "with several tapes, other cannot be listed among symbols").Hint("write a second rule for other")
			}
		case c.isSymbol(n, "read", "write other to match any symbol"):
			symbols, c.reads = append(symbols, c.symbol(n)), append(c.reads, n)
		}
	}
	c.Budget.Work(len(items))
	slices.Sort(symbols)
	return slices.Compact(symbols), other
}

// except gives the symbols that one tape's "other" is not to match.
func (c *compiler) except(entry *node.Node, readsOther bool) []turing.Symbol {
	var symbols []turing.Symbol
	for _, n := range entry.Items() {
		if c.isSymbol(n, "read", "list only symbols here") {
			symbols = append(symbols, c.symbol(n))
		}
	}
	if symbols != nil && !readsOther {
		c.Errorf(entry.Pos, "bad-value", `"except" narrows other, which this rule does not read here`).Hint("write read: other, or list just the symbols that the rule is for")
	}
	slices.Sort(symbols)
	return slices.Compact(symbols)
}

func (c *compiler) write(n *node.Node) turing.Symbol {
	switch {
	case n == nil || c.is(n, turing.SameWord):
	case c.is(n, turing.OtherWord):
		c.Errorf(n.Pos, "bad-value", "other is for reading, and cannot be written").
			Hint(`write same to leave the cell as it is; if other is a symbol, list it in "alphabet"`)
	case c.isSymbol(n, "write", "write same to leave the cell as it is"):
		c.writes = append(c.writes, n)
		return c.symbol(n)
	}
	return turing.Same
}

// isSymbol reports a scalar that spells the empty word, which no cell can hold.
func (c *compiler) isSymbol(n *node.Node, verb, instead string) bool {
	if !spelling.IsBasicEmptyWord(n.Value) || c.declares(n.Value) {
		return true
	}
	c.Errorf(n.Pos, "empty-symbol", "a Turing machine cannot %s the empty word: every cell holds a symbol", verb).
		Hint("the blank is %s; %s", wording.Quote(c.m.Symbols[turing.Blank]), instead)
	return false
}

// otherMoveNames are what some textbooks write, in lower case.
var otherMoveNames = map[string]string{"n": "stay", "←": "left", "→": "right"}

func (c *compiler) move(n *node.Node) turing.Move {
	words := []string{turing.Stay: "stay", turing.Left: "left", turing.Right: "right", turing.Up: "up", turing.Down: "down"}
	text := strings.ToLower(n.TextOr("stay"))
	text = cmp.Or(otherMoveNames[text], text)
	i := slices.IndexFunc(words, func(word string) bool { return text == word || text == word[:1] })
	switch move := turing.Move(i); {
	case i < 0:
		c.Errorf(n.Pos, "bad-value", "%s is not a move", wording.Quote(n.Value)).Hint("%s", c.moveHint(text, words))
	case move >= turing.Up && c.m.Shape != turing.Grid:
		c.Errorf(n.Pos, "bad-value", "the move %s needs a grid", wording.Quote(n.Value)).Hint(`add "tape: grid", or use L, R or S`)
	default:
		return move
	}
	return turing.Stay
}

func (c *compiler) moveHint(text string, words []string) string {
	for move, spellings := range []string{turing.Stay: "- 0 none * .", turing.Left: "< -1 <-", turing.Right: "> 1 +1 ->"} {
		if slices.Contains(strings.Fields(spellings), text) {
			return "write " + turing.Move(move).String() + " for " + words[move]
		}
	}
	if c.m.Shape == turing.Grid {
		return wording.DidYouMean(text, words, "the moves are L, R, U, D and S")
	}
	return wording.DidYouMean(text, words[:turing.Up], "the moves are L for left, R for right and S for stay")
}

// label writes what a rule does as textbooks do: "0 → 1, R".
func label(m *turing.Machine, r turing.Rule) string {
	parts := make([]string, len(r.Actions))
	for i, a := range r.Actions {
		parts[i] = describeRead(m, a) + " → "
		if a.Write != turing.Same {
			parts[i] += m.Symbols[a.Write] + ", "
		}
		parts[i] += a.Move.String()
	}
	return strings.Join(parts, " | ")
}

func describeRead(m *turing.Machine, a turing.Action) string {
	switch {
	case a.Read != nil:
		return strings.Join(m.Names(a.Read), ",")
	case a.Except != nil:
		return turing.OtherWord + " but " + strings.Join(m.Names(a.Except), ",")
	}
	return turing.OtherWord
}
