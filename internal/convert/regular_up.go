// Conversions to the stronger models, which need none of their extra power: a
// right-linear grammar, a pushdown automaton that leaves its stack alone, and a Turing
// machine that only moves right.

package convert

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// withOneStart gives an automaton that has several start states a new one before them.
func withOneStart(x *finite.NFA) *finite.NFA {
	if len(x.Start) == 1 {
		return x
	}
	var moves []finite.Move
	for _, q := range x.Start {
		moves = append(moves, finite.Move{Read: finite.Free, To: q})
	}
	y := *x
	y.Start = []finite.State{finite.State(x.Len())}
	y.Accept, y.Moves = append(slices.Clip(x.Accept), false), append(slices.Clip(x.Moves), moves)
	y.Names = append(slices.Clip(x.Names), newNamer(x.Names).fresh("start"))
	return &y
}

func buildNPDA(c conversion) *node.Node {
	w := newFiniteWriter(c.b, withOneStart(c.x))
	return w.opening("npda", true).Put("accept", w.accept()).Put("rules", w.list(nil, nil)).Put("layout", c.layout())
}

// buildDTM makes a machine that accepts on meeting the blank in an accept state.
func buildDTM(c conversion) *node.Node {
	w := newFiniteWriter(c.b, c.x)
	accept, blank := node.Text(newNamer(c.x.Names).fresh("accept")), node.Text(c.blank())
	rules := w.list(nil, func(rule *node.Node, _ string) { rule.PutText("move", "R") })
	for q := finite.State(0); int(q) < c.x.Len() && c.b.Err() == nil; q++ {
		if c.x.Accept[q] {
			rules.Append(w.rule(q, blank, accept))
		}
	}
	def := w.opening("dtm", false).Put("accept", accept)
	if blank.Value != "_" {
		def.Put("blank", blank)
	}
	return def.Put("rules", rules)
}

// blank picks a character that is in no symbol, and in no input that the tests give.
func (c conversion) blank() string {
	taken := map[rune]bool{}
	texts := append(slices.Clone(c.x.Alphabet.Symbols()), c.m.Input().Flat())
	for _, t := range c.m.Tests() {
		texts = append(texts, t.Input.Flat())
	}
	for _, r := range strings.Join(texts, "") {
		taken[r] = true
	}
	blank := '_'
	for next := '□'; taken[blank]; next++ {
		blank = next
	}
	return string(blank)
}

// buildGrammar makes a nonterminal of each state on the way to an accepted word.
func buildGrammar(c conversion) *node.Node {
	x := withOneStart(c.x)
	useful, names := x.Useful(c.b), nonterminals(x)
	w, rules := newFiniteWriter(c.b, x), node.NewMap()
	for q := 0; q < x.Len() && c.b.Err() == nil; q++ {
		if text := alternatives(x, q, names, useful); useful[q] && w.spend(len(names[q])+len(text)) {
			rules.PutText(names[q], text)
		}
	}
	start := names[x.Start[0]]
	if rules.Len() == 0 {
		rules.Put(start, node.NewList())
	}
	return withAlphabet("grammar", x.Alphabet).PutText("start", start).Put("rules", rules)
}

func alternatives(x *finite.NFA, q int, names []string, useful []bool) string {
	var all []string
	for _, m := range x.Moves[q] {
		switch {
		case !useful[m.To]:
		case m.Read == finite.Free:
			all = append(all, names[m.To])
		default:
			all = append(all, terminal(x.Label(m))+" "+names[m.To])
		}
	}
	if empty := emptyWord(x.Alphabet); x.Accept[q] && empty == "" {
		all = append(all, grammar.Quote(""))
	} else if x.Accept[q] {
		all = append(all, empty)
	}
	return strings.Join(slices.Compact(all), " | ")
}

func terminal(symbol string) string {
	if isWord(symbol) {
		return symbol
	}
	return grammar.Quote(symbol)
}

// isWord reports whether a name means just itself in a grammar's rules.
func isWord(name string) bool {
	return !engine.SpellsEmpty(name) && !strings.ContainsFunc(name, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// nonterminals keeps the states' names if all are fit for that, and else numbers them.
func nonterminals(x *finite.NFA) []string {
	unfit := func(name string) bool {
		_, isSymbol := x.Alphabet.Index(name)
		return isSymbol || !isWord(name) || unicode.IsDigit([]rune(name)[0])
	}
	names := x.Names
	for prefix := "Q"; slices.ContainsFunc(names, unfit); prefix += "Q" {
		names = make([]string, x.Len())
		for q := range names {
			names[q] = prefix + strconv.Itoa(q)
		}
	}
	return names
}
