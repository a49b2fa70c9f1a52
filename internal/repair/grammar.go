package repair

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// A grammarFrame is what no edit of a grammar changes.
type grammarFrame struct {
	*setting
	program kind.ContextFreeGrammar
	symbols []grammar.Symbol // the terminals, and then the nonterminals
	words   map[*example][]grammar.Symbol

	parser *grammar.Machine
	loaded *grammarDraft
}

// A grammarDraft is a draft of a context-free grammar.
type grammarDraft struct {
	*grammarFrame
	grammar.Grammar
	places []diag.Pos // by rule

	parent *grammarDraft
	// The last edit put new in the place of the parent's rule old. With neither it moved the start.
	old int
	new *grammar.Rule
}

// noRule is the old rule of an edit that takes none away.
const noRule = -1

func grammarDrafts(s *setting, p kind.ContextFreeGrammar) []draft {
	own := p.Grammar()
	if own == nil || len(own.Rules) > maxSize {
		return nil
	}
	g := &grammarDraft{grammarFrame: &grammarFrame{setting: s, program: p, words: map[*example][]grammar.Symbol{}}, Grammar: *own}
	if !p.HasTokens() {
		g.renumberTerminals(s.alphabet)
	}
	for i := range g.Terminals.Len() {
		g.symbols = append(g.symbols, grammar.Terminal(i))
	}
	for i := range g.Nonterminals {
		g.symbols = append(g.symbols, grammar.Symbol(i))
	}
	for _, r := range s.machine.Program().(kind.Rulebook).Rules() {
		g.places = append(g.places, r.Pos)
	}
	return []draft{g}
}

// renumberTerminals moves the grammar to an alphabet that has all its terminals.
func (g *grammarDraft) renumberTerminals(alphabet *engine.Alphabet) {
	g.Rules = slices.Clone(g.Rules)
	for i, r := range g.Rules {
		right := slices.Clone(r.Right)
		for j, symbol := range right {
			if symbol.IsTerminal() {
				number, _ := alphabet.Index(g.Name(symbol))
				right[j] = grammar.Terminal(number)
			}
		}
		g.Rules[i].Right = right
	}
	g.Terminals = alphabet
}

// word is an example as terminals.
func (f *grammarFrame) word(b *engine.Budget, e *example) []grammar.Symbol {
	word, known := f.words[e]
	if known {
		return word
	}
	if f.program.HasTokens() {
		word = f.program.Terminals(b, e.input)
	} else {
		for _, symbol := range e.word {
			terminal := grammar.Terminal(int(symbol))
			if int(symbol) == f.alphabet.Len() {
				terminal = grammar.Unknown
			}
			word = append(word, terminal)
		}
	}
	f.words[e] = word
	return word
}

func (g *grammarDraft) wellFormed() bool { return true }

func (g *grammarDraft) size() int { return len(g.Rules) }

func (g *grammarDraft) sureDepth() int { return 1 }

func (g *grammarDraft) passes(b *engine.Budget, e *example) bool {
	const ruleWork, parseWork = 60, 30
	if g.loaded != g {
		b.Work(ruleWork * len(g.Rules))
		g.parser = grammar.Compile(b, &g.Grammar)
		g.loaded = g
	}
	if g.parser == nil || !b.Work(parseWork) {
		g.loaded = nil
		return false
	}
	return g.parser.Recognise(b, g.word(b, e), false).Accepted == e.accepted()
}

// with puts a rule, or nil, in the place of the rule old, which may be noRule.
func (g *grammarDraft) with(old int, new *grammar.Rule) *grammarDraft {
	next := *g
	next.parent = g
	next.old = old
	next.new = new
	switch {
	case old == noRule && new == nil:
	case old == noRule:
		next.Rules = append(slices.Clip(g.Rules), *new)
		next.places = append(slices.Clip(g.places), g.placeFor(new.Left))
	case new == nil:
		next.Rules = slices.Concat(g.Rules[:old], g.Rules[old+1:])
		next.places = slices.Concat(g.places[:old], g.places[old+1:])
	default:
		next.Rules = slices.Clone(g.Rules)
		next.Rules[old] = *new
	}
	return &next
}

// placeFor is where a new rule of a nonterminal belongs.
func (g *grammarDraft) placeFor(left grammar.Symbol) diag.Pos {
	for i, r := range slices.Backward(g.Rules) {
		if r.Left == left {
			return g.places[i]
		}
	}
	return g.root().Get("rules").KeyPos(g.Name(left))
}

func (g *grammarDraft) has(r grammar.Rule) bool {
	return slices.ContainsFunc(g.Rules, func(other grammar.Rule) bool {
		return other.Left == r.Left && slices.Equal(other.Right, r.Right)
	})
}

func (g *grammarDraft) edits() []Edit {
	if g.parent == nil {
		return nil
	}
	edit := g.lastEdit()
	legend := g.legend()
	edit.Text += legend
	edit.Effect += legend
	return append(g.parent.edits(), edit)
}

// legend explains the nonterminals in the last edit that were made for parts of EBNF.
func (g *grammarDraft) legend() string {
	const longestPart = 60
	symbols := []grammar.Symbol{g.Start}
	if g.old != noRule {
		old := g.parent.Rules[g.old]
		symbols = append(append(symbols, old.Left), old.Right...)
	}
	if g.new != nil {
		symbols = append(append(symbols, g.new.Left), g.new.Right...)
	}
	var meanings []string
	for _, symbol := range symbols {
		part := g.program.Part(g.Name(symbol))
		meaning := g.Name(symbol) + " is " + wording.Shorten(part, longestPart)
		if part != "" && !symbol.IsTerminal() && !slices.Contains(meanings, meaning) {
			meanings = append(meanings, meaning)
		}
	}
	if meanings == nil {
		return ""
	}
	return wording.Printable(", where " + strings.Join(meanings, " and "))
}

func (g *grammarDraft) lastEdit() Edit {
	before := g.parent
	switch {
	case g.old == noRule && g.new == nil:
		start, old := show(g.Name(g.Start)), show(g.Name(before.Start))
		return Edit{
			Text:   fmt.Sprintf("the start symbol should be %s, not %s", start, old),
			Effect: fmt.Sprintf("the start symbol is %s, not %s", start, old),
			Pos:    g.startPlace(before.Start),
		}
	case g.old == noRule:
		added := g.show(*g.new)
		return Edit{"the rule " + added + " is missing", "the rule " + added + " is added", before.placeFor(g.new.Left)}
	}
	old := g.show(before.Rules[g.old])
	if g.new == nil {
		return Edit{"the rule " + old + " should be removed", "the rule " + old + " is removed", before.places[g.old]}
	}
	return Edit{old + " should be " + g.show(*g.new), old + " becomes " + g.show(*g.new), before.places[g.old]}
}

func (g *grammarDraft) startPlace(start grammar.Symbol) diag.Pos {
	if named := g.root().Get("start"); named != nil {
		return named.Pos
	}
	return g.root().Get("rules").KeyPos(g.Name(start))
}

func (g *grammarDraft) show(r grammar.Rule) string {
	return wording.Printable(wording.Shorten(g.Name(r.Left)+" → "+strings.Join(g.spell(r.Right), " "), 200))
}

// spell writes the symbols of a right side so that they read back the same.
func (g *grammarDraft) spell(right []grammar.Symbol) []string {
	if len(right) == 0 {
		if _, isSymbol := g.Terminals.Index(engine.Epsilon); isSymbol {
			return []string{grammar.Quote("")}
		}
		return []string{engine.Epsilon}
	}
	names := g.Names(right)
	for i, symbol := range right {
		switch {
		case !symbol.IsTerminal():
		case slices.Contains(g.Nonterminals, names[i]):
			names[i] = grammar.Quote(names[i])
		default:
			names[i] = grammar.Spell(names[i])
		}
	}
	return names
}

func (g *grammarDraft) definition() *node.Node {
	lists := make([]*node.Node, len(g.Nonterminals))
	rules := node.NewMap()
	for i, name := range g.Nonterminals {
		lists[i] = node.NewList().OneLine()
		rules.Put(name, lists[i])
	}
	var terminals []string
	for i, r := range g.Rules {
		lists[r.Left].Append(node.Text(strings.Join(g.spell(r.Right), " ")).Placed(g.places[i]))
		for _, symbol := range r.Right {
			if symbol.IsTerminal() {
				terminals = append(terminals, g.Name(symbol))
			}
		}
	}
	keys := node.NewMap().PutText("start", g.Name(g.Start)).Put("rules", rules)
	return withSymbols(g.root().Without("syntax").With(keys), terminals)
}
