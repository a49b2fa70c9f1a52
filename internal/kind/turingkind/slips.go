package turingkind

// Any text is a symbol and any name a state, so a slip is no error: it makes another
// machine. These warnings catch the usual ones. Declaring a symbol says that it is meant.

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/turing"
)

// looksBlank reports whether a symbol is hardly ever anything but the blank.
func looksBlank(symbol string) bool {
	return slices.Contains([]string{"_", "□", "☐", "␣", "⊔", "⎵", "blank"}, strings.ToLower(symbol))
}

// mayBeBlank also holds of what some textbooks use as the blank, and others as a letter.
func mayBeBlank(symbol string) bool {
	return looksBlank(symbol) || slices.Contains([]string{"B", "Δ", "∆", " "}, symbol)
}

func (c *compiler) blankHint(symbol string) string {
	return "if it is meant as the blank, write " + wording.Quote(c.m.Symbols[turing.Blank]) + ", or add blank: " + wording.Quote(symbol)
}

// lacksBlank reports whether the author seems not to know what the blank is.
func (c *compiler) lacksBlank() bool {
	return c.def.Get("blank") == nil && !slices.ContainsFunc(c.m.Rules, func(r turing.Rule) bool {
		return slices.ContainsFunc(r.Actions, func(a turing.Action) bool { return slices.Contains(a.Read, turing.Blank) })
	})
}

// warnOfSymbols looks at each symbol where it is first read, or else first written.
func (c *compiler) warnOfSymbols() {
	written, lacksBlank := c.m.WrittenSymbols(), c.lacksBlank()
	seen := map[string]bool{c.m.Symbols[turing.Blank]: true}
	for i, n := range slices.Concat(c.reads, c.writes) {
		if seen[n.Value] || c.alphabet.Declares(n.Value) || c.Full(diag.Warning) {
			continue
		}
		seen[n.Value] = true
		switch read := i < len(c.reads); {
		case read && !written[n.Value] && c.alphabet.Declared(): // an error already
		case read && lacksBlank && mayBeBlank(n.Value):
			c.Warnf(n.Pos, "not-the-blank", "%s is an ordinary symbol here, and no rule reads the blank", wording.Quote(n.Value)).Hint("%s", c.blankHint(n.Value))
		case !read && c.def.Get("blank") == nil && looksBlank(n.Value):
			c.Warnf(n.Pos, "not-the-blank", "%s is an ordinary symbol here, so writing it does not erase the cell", wording.Quote(n.Value)).Hint("%s", c.blankHint(n.Value))
		case !read:
			c.suspect(n, slipInWrite(n.Value))
		case !written[n.Value]:
			c.suspect(n, c.slipInRead(n.Value))
		}
	}
}

func (c *compiler) suspect(n *node.Node, fix string) {
	if fix != "" {
		c.Warnf(n.Pos, "suspect-symbol", "%s is taken as one symbol", wording.Quote(n.Value)).Hint(`%s; if it is one symbol, list it in "alphabet"`, fix)
	}
}

// slipInRead says how to write what a symbol was probably meant as, or returns "".
func (c *compiler) slipInRead(symbol string) string {
	parts := strings.FieldsFunc(symbol, func(r rune) bool { return r == ',' || r == '|' || r == ' ' })
	isNew := func(r rune) bool { _, known := c.symbols[string(r)]; return !known }
	switch {
	case len(parts) > 1:
		return "for any one of several, write a list: [" + wording.Printable(wording.Shorten(strings.Join(parts, ", "), 60)) + "]"
	case slices.Contains([]string{"any", "else", "default", "others", "otherwise", turing.OtherWord, turing.SameWord}, strings.ToLower(symbol)):
		return "write other, in lower case, to match what no other rule reads"
	case len([]rune(symbol)) > 1 && !strings.ContainsFunc(symbol, isNew):
		return "a rule reads one cell; for any one of several symbols, write a list such as [a, b]"
	}
	return ""
}

// slipInWrite is [compiler.slipInRead] for a symbol that is written and never read.
func slipInWrite(symbol string) string {
	_, move, _ := strings.Cut(strings.ReplaceAll(symbol, " ", ""), ",")
	if move == "L" || move == "R" || move == "S" {
		return `the move has a key of its own, as in "write: 1, move: R"`
	}
	return ""
}

// warnOfUnlistedAccept looks for a state that is named as if that made it accept.
func (c *compiler) warnOfUnlistedAccept() {
	for q, name := range c.states.Names() {
		if bare := strings.TrimLeft(strings.ToLower(name), "q_-"); !c.m.Decides && c.def.Get("halt") == nil && (bare == "accept" || bare == "acc") {
			c.Warnf(c.states.Pos(q), "no-accept-state", `the state %s is not listed under "accept", so no input is accepted`, wording.Quote(name)).
				Hint("add accept: [%s]", name)
		}
	}
}
