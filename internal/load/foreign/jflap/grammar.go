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
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/load/foreign/graphdef"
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
	for i, p := range list {
		if !r.budget.Work(64) || !g.checkLeft(p, i == 0 && start.text() == "") {
			return nil
		}
		g.nonterminal(g.leftKey(p), p.pos)
		if r.declares(engine.Epsilon) || strings.Contains(p.right.text(), engine.Epsilon) {
			g.nothing = "''"
		}
	}
	for _, p := range list {
		g.add(p)
	}
	g.warnOfBar(list)
	def := node.NewMap().PutText("kind", "grammar").Put("alphabet", graphdef.Alphabet(e.symbols("terminal_alph"), g.terminals))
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

// checkLeft refuses a left side that has nothing to rewrite, or that is a slip for one symbol.
func (g *grammarReader) checkLeft(p production, isStart bool) bool {
	left := g.word(p.left)
	quoted := wording.Quote(p.left.text())
	switch {
	case len(left) == 1 && g.isNonterminal(left[0]):
		return true
	case isChar(p.left.word()) && p.left.word() != p.left.text():
		g.log.Errorf(p.pos, "bad-value", "the left side %s is not one nonterminal", quoted).Hint("delete the space, which JFLAP takes for a symbol")
	case len(left) == 0:
		g.log.Errorf(p.pos, "bad-value", "this production has no left side").Hint("fill it in, or delete the row")
	case isStart:
		g.log.Errorf(p.pos, "bad-value", "the first left side is the start, and %s is not one nonterminal", quoted).
			Hint("put a row for the start first, with one capital letter on its left")
	default:
		g.warnSpace(p.left, left)
		return true
	}
	return false
}

// leftKey writes a left side. Spaces or quotes tell one that is not a nonterminal.
func (g *grammarReader) leftKey(p production) string {
	left := g.word(p.left)
	key := strings.Join(g.spelt(left, p.pos), " ")
	if len(left) == 1 && !g.isNonterminal(left[0]) {
		return grammar.Quote(left[0])
	}
	return key
}

// spelt writes some symbols as a definition has them, and notes each.
func (g *grammarReader) spelt(symbols []string, at diag.Pos) []string {
	texts := slices.Clone(symbols)
	for i, symbol := range symbols {
		if g.isNonterminal(symbol) {
			g.nonterminal(symbol, at)
			continue
		}
		g.terminals = append(g.terminals, symbol)
		texts[i] = spellTerminal(symbol)
	}
	return texts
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
	key := [2]string{g.leftKey(p), strings.Join(g.spelt(right, p.pos), " ")}
	if key[1] == "e" {
		key[1] = "'e'" // alone, it might be taken for the empty word
	}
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
	return grammar.Quote(symbol)
}
