// Writing a grammar as productions, one a line.

package convert

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/engine/unrestricted"
	"github.com/machinectl/machinectl/internal/kind"
)

// generalGrammar gives either sort of grammar in the form that both fit.
func generalGrammar(m *kind.Machine) *unrestricted.Grammar {
	if p, ok := m.Program().(kind.UnrestrictedGrammar); ok {
		return p.Unrestricted()
	}
	return unrestricted.FromContextFree(m.Program().(kind.ContextFreeGrammar).Grammar())
}

// grammarToLines writes the definition with its rules as lines. EBNF is written out.
func grammarToLines(b *engine.Budget, m *kind.Machine) (string, error) {
	g := generalGrammar(m)
	old := m.Definition()
	w := newLineSpeller(g)
	var lefts []string
	rights := map[string][]string{}
	add := func(left, right string) {
		if rights[left] == nil {
			lefts = append(lefts, left)
		}
		rights[left] = append(rights[left], right)
	}
	for _, r := range g.Rules {
		if !b.Work(16 * (len(r.Left) + len(r.Right))) {
			return "", b.Err()
		}
		add(w.left(r.Left), w.side(r.Right))
	}
	// Lines cannot say that a nonterminal has no rule, so it gets one that derives nothing new.
	_, isUnrestricted := m.Program().(kind.UnrestrictedGrammar)
	for i, name := range w.nonterminals {
		knownByCapital := isUnrestricted && w.onLeft[grammar.Symbol(i)] && unicode.IsUpper([]rune(name)[0])
		if rights[name] == nil && !knownByCapital {
			add(name, name)
		}
	}
	var lines []string
	for _, left := range lefts {
		lines = append(lines, left+" -> "+strings.Join(rights[left], " | "))
	}
	if len(lines) > 1 {
		lines = append(lines, "") // a block ends in a newline
	}
	def := old.Without("syntax", "start", "rules", "input", "limits", "tests")
	if start := w.nonterminals[g.Start]; start != lefts[0] {
		def.PutText("start", start)
	}
	def.Put("rules", node.Text(strings.Join(lines, "\n")))
	return def.Put("input", old.Get("input")).Put("limits", old.Get("limits")).Put("tests", old.Get("tests")).YAML(), nil
}

// A lineSpeller writes symbols so that they read back the same from a line.
type lineSpeller struct {
	nonterminals, terminals []string
	onLeft                  map[grammar.Symbol]bool
	empty                   string
}

func newLineSpeller(g *unrestricted.Grammar) lineSpeller {
	w := lineSpeller{onLeft: map[grammar.Symbol]bool{}, empty: engine.Epsilon}
	names := grammar.NewBuilder(engine.Unlimited(), g.Terminals)
	for _, name := range g.Nonterminals {
		names.Nonterminal(notInALine().ReplaceAllString(name, "_"))
	}
	w.nonterminals = names.Nonterminals
	taken := engine.NewAlphabet(w.nonterminals)
	for _, name := range g.Terminals.Symbols() {
		spelt := grammar.Spell(name)
		_, isTaken := taken.Index(name)
		if isTaken || spelling.MayBeEmptyWord(name) || isMarkInALine(name) {
			spelt = grammar.Quote(name)
		}
		if name == engine.Epsilon {
			w.empty = grammar.Quote("")
		}
		w.terminals = append(w.terminals, spelt)
	}
	for _, r := range g.Rules {
		for _, s := range r.Left {
			w.onLeft[s] = true
		}
	}
	return w
}

// isMarkInALine reports whether a terminal without quotes could be read as notation, or warned of.
func isMarkInALine(name string) bool {
	isLookalike := spelling.LooksPasted(name) || spelling.LooksLikeEmptySet(name)
	return isLookalike || strings.ContainsAny(name, `"#.;{}…^∅’′`) || spelling.HasArrow(name)
}

// notInALine matches what a nonterminal's name may hold in a map, but not in a line: an arrow,
// the start of a comment, or a quote that is no prime.
var notInALine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[-=]>|[→⇒⟶↦∣│“‘\\"#]|::=|//|[^\pL\pN']'`)
})

// left quotes a lone terminal, which would be taken for a nonterminal.
func (w lineSpeller) left(symbols []grammar.Symbol) string {
	text := w.side(symbols)
	if len(symbols) == 1 && symbols[0].IsTerminal() && text[0] != '\'' {
		return grammar.Quote(text)
	}
	return text
}

func (w lineSpeller) side(symbols []grammar.Symbol) string {
	if len(symbols) == 0 {
		return w.empty
	}
	var names []string
	for _, s := range symbols {
		if s.IsTerminal() {
			names = append(names, w.terminals[s.Index()])
		} else {
			names = append(names, w.nonterminals[s])
		}
	}
	return strings.Join(names, " ")
}
