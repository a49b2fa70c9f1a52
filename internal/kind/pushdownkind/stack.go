package pushdownkind

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// bottomMark is a symbol on a stack, also where a rule that reads it reads nothing.
const bottomMark = "$"

// A role is a way to use a stack symbol.
type role int

const (
	atBottom role = iota
	pushed
	popped
	roles
)

// stackSymbols numbers the stack symbols, which are never declared, and finds the
// slips among them.
type stackSymbols struct {
	input *kind.Symbols
	names []string
	index map[string]int
	uses  [][roles][]diag.Pos
}

// use numbers a symbol or a list of them. The empty word adds nothing.
func (s *stackSymbols) use(list *node.Node, as role) []int {
	var symbols []int
	for _, n := range list.Items() {
		if n.Value != bottomMark && s.input.IsEmpty(n.Value) {
			continue
		}
		x, known := s.index[n.Value]
		if !known {
			x = len(s.names)
			s.index[n.Value], s.names, s.uses = x, append(s.names, n.Value), append(s.uses, [roles][]diag.Pos{})
		}
		s.uses[x][as] = append(s.uses[x][as], n.Pos)
		symbols = append(symbols, x)
	}
	return symbols
}

func (s *stackSymbols) check(c *kind.Checker, input *engine.Alphabet) {
	var stored, sound []string
	for x, uses := range s.uses {
		if uses[pushed] != nil || uses[atBottom] != nil {
			stored = append(stored, s.names[x])
		}
		if uses[popped] != nil || uses[atBottom] != nil || len([]rune(s.names[x])) == 1 {
			sound = append(sound, s.names[x])
		}
	}
	known := engine.NewAlphabet(sound)
	likely := engine.NewAlphabet(slices.Concat(sound, input.Symbols()))
	glued := false
	for x, uses := range s.uses {
		if uses[popped] == nil && kind.LooksEmpty(s.names[x]) && !s.input.Declares(s.names[x]) {
			c.Warnf(slices.Concat(uses[atBottom], uses[pushed])[0], "suspect-symbol", "%s is put on the stack as a symbol", wording.Quote(s.names[x])).
				Hint(kind.EmptyWordHint)
		} else if uses[popped] == nil && uses[atBottom] == nil {
			glued = s.checkNeverPopped(c, x, known, likely) || glued
		}
	}
	// A symbol that is pushed only as part of a glued one is no second mistake.
	onStack := engine.NewAlphabet(stored)
	for x, uses := range s.uses {
		if uses[pushed] == nil && uses[atBottom] == nil && !glued && !c.Full(diag.Warning) {
			s.warnNeverPushed(c, x, onStack)
		}
	}
}

// checkNeverPopped reports whether a symbol looks like several written as one.
func (s *stackSymbols) checkNeverPopped(c *kind.Checker, x int, known, likely *engine.Alphabet) bool {
	report, parts := c.Errorf, takeApart(c.Budget, s.names[x], known)
	// Another tool runs such a file, so there it is no error.
	if parts == nil || c.Document().Verbatim() {
		report, parts = c.Warnf, takeApart(c.Budget, s.names[x], likely)
	}
	if parts == nil {
		return false
	}
	for _, at := range s.uses[x][pushed] {
		report(at, "glued-symbols", "%s is pushed as one symbol, which no rule pops", wording.Quote(s.names[x])).
			Hint("to push several symbols write a list, top first: %s", listOf(parts))
	}
	return true
}

func (s *stackSymbols) warnNeverPushed(c *kind.Checker, x int, onStack *engine.Alphabet) {
	name := s.names[x]
	hint := c.Budget.Speller().DidYouMean(name, onStack.Symbols, "push it in some rule, or start with it on the stack: bottom: "+name)
	if kind.LooksEmpty(name) {
		hint = kind.EmptyWordHint
	} else if parts := takeApart(c.Budget, name, onStack); parts != nil {
		hint = "to pop several symbols write a list, top first: " + listOf(parts)
	}
	c.Warnf(s.uses[x][popped][0], "never-pushed", "%s is popped but is never on the stack, so this rule never applies", wording.Quote(name)).
		Hint("%s", hint)
}

// takeApart reads a name as two or more symbols, perhaps with spaces or commas
// between them, or returns nil.
func takeApart(b *engine.Budget, name string, symbols *engine.Alphabet) []string {
	const longest = 200 // the search is quadratic, and nobody glues more together
	if len(name) > longest || !b.Work(len(name)*len(name)) {
		return nil
	}
	rest := make([][]string, len(name)+1) // how to read the name from each byte on
	rest[len(name)] = []string{}
	for from := len(name) - 1; from >= 0; from-- {
		if strings.ContainsRune(" ,", rune(name[from])) {
			rest[from] = rest[from+1]
		}
		for to := from + 1; to <= len(name); to++ {
			if _, ok := symbols.Index(name[from:to]); ok && rest[to] != nil && to-from < len(name) {
				rest[from] = append([]string{name[from:to]}, rest[to]...)
			}
		}
	}
	if len(rest[0]) < 2 {
		return nil
	}
	return rest[0]
}

// listOf writes symbols as the value of a key, quoted where YAML needs it.
func listOf(symbols []string) string {
	return strings.TrimSpace(strings.TrimPrefix(node.NewList(node.Texts(symbols)).YAML(), "-"))
}
