package jflap

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

type production struct {
	pos         diag.Pos
	left, right *element
}

// productions leaves out the empty rows of JFLAP's table.
func productions(e *element, left, right string) []production {
	var list []production
	for row := range e.all("production") {
		if p := (production{row.pos, row.child(left), row.child(right)}); p.left.text() != "" || p.right.text() != "" {
			list = append(list, p)
		}
	}
	return list
}

// A grammarReader gathers each nonterminal's alternatives.
type grammarReader struct {
	*reader
	variables    *engine.Alphabet // as version 8 stores them
	rules        *node.Node
	alternatives map[string]*node.Node
	seen         map[[2]string]bool
	terminals    []string
	nothing      string // how the empty alternative is written
}

func (r *reader) grammar(e *element, list []production, start *element) *node.Node {
	if len(list) == 0 {
		r.log.Errorf(e.pos, "empty-file", "this grammar has no productions").Hint("type them in JFLAP, and save it again")
		return nil
	}
	g := grammarReader{
		reader: r, variables: engine.NewAlphabet(e.symbols("variable_alph")),
		rules: node.NewMap(), alternatives: map[string]*node.Node{}, seen: map[[2]string]bool{}, nothing: engine.Epsilon,
	}
	for _, p := range list {
		if !r.budget.Work(64) || !g.checkLeft(p) {
			return nil
		}
		g.nonterminal(r.word(p.left)[0], p.pos)
		if r.declares(engine.Epsilon) || strings.Contains(p.right.text(), engine.Epsilon) {
			g.nothing = "''"
		}
	}
	for _, p := range list {
		g.add(p)
	}
	def := node.NewMap().PutText("kind", "grammar").Put("alphabet", alphabet(e.symbols("terminal_alph"), g.terminals))
	if start.text() != "" {
		g.nonterminal(start.text(), start.pos)
		def.Put("start", node.Text(start.text()).Placed(start.pos))
	}
	return def.Put("rules", g.rules)
}

func (g *grammarReader) isNonterminal(symbol string) bool {
	if g.declares(symbol) {
		_, ok := g.variables.Index(symbol)
		return ok
	}
	first, _ := utf8.DecodeRuneInString(symbol)
	return unicode.IsUpper(first)
}

func (g *grammarReader) checkLeft(p production) bool {
	left := g.word(p.left)
	if len(left) == 1 && g.isNonterminal(left[0]) {
		return true
	}
	hint := "machinectl runs context-free grammars, in which each left side is one capital letter"
	if isChar(p.left.word()) && p.left.word() != p.left.text() {
		hint = "delete the space, which JFLAP takes for a symbol"
	}
	g.log.Errorf(p.pos, "unsupported", "unrestricted grammars are not supported, and the left side %s is not one nonterminal", wording.Quote(p.left.text())).Hint("%s", hint)
	return false
}

// nonterminal finds the list of a nonterminal's alternatives. One that has no
// productions is listed too, or it would be taken for a terminal.
func (g *grammarReader) nonterminal(name string, at diag.Pos) *node.Node {
	if g.alternatives[name] == nil {
		g.alternatives[name] = node.NewList().OneLine().Placed(at)
		g.rules.Put(name, g.alternatives[name])
	}
	return g.alternatives[name]
}

func (g *grammarReader) add(p production) {
	right := g.word(p.right)
	g.warnSpace(p.right, right)
	g.warnLambda(p.right, right)
	if slices.Contains(right, "|") {
		g.log.Warnf(p.right.pos, "literal-bar", "JFLAP takes the | in %s for a terminal, not for a choice", wording.Quote(p.right.text())).
			Hint("give each alternative a row of its own")
	}
	for i, symbol := range right {
		if g.isNonterminal(symbol) {
			g.nonterminal(symbol, p.pos)
		} else {
			g.terminals, right[i] = append(g.terminals, symbol), spellTerminal(symbol)
		}
	}
	key := [2]string{p.left.word(), strings.Join(right, " ")}
	if g.budget.Work(64) && !g.seen[key] {
		g.seen[key] = true
		g.nonterminal(key[0], p.pos).Append(node.Text(cmp.Or(key[1], g.nothing)).Placed(p.pos))
	}
}

// spellTerminal quotes all but the terminals that can mean nothing else.
func spellTerminal(symbol string) string {
	if len(symbol) == 1 && strings.Contains("abcdefghijklmnopqrstuvwxyz0123456789", symbol) {
		return symbol
	}
	return "'" + strings.ReplaceAll(symbol, "'", "''") + "'"
}
