package grammar

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// sceneNodes bounds the tree in a scene. Every frame has a tree of its own, and a
// larger one could not be read on a page.
const sceneNodes = 600

// trace emits the sentential forms of a leftmost derivation.
func (g *Grammar) trace(b *engine.Budget, d Derivation, word []Symbol, o engine.Options) {
	var names []string
	if o.Scenes {
		names = g.Names(word)
	}
	var line []byte           // the terminals before the leftmost nonterminal
	rest := []Symbol{g.Start} // the other symbols, last first
	for step, matched := 0, 0; ; step++ {
		for ; len(rest) > 0 && rest[len(rest)-1].IsTerminal(); rest = rest[:len(rest)-1] {
			line, matched = g.appendSymbol(line, rest[len(rest)-1]), matched+1
		}
		f := engine.Frame{Line: g.form(b, line, rest)}
		if step < len(d) && (o.Explain || o.Scenes) {
			rule := g.Rules[d[step]]
			end := len(g.appendSymbol(line, rule.Left))
			f.Rule, f.Redex = g.RuleText(rule), engine.Span{Start: end - len(g.Name(rule.Left)), End: end}
		}
		if o.Scenes {
			f.Scene = &engine.Scene{Term: engine.Span{End: len(f.Line)}, Tree: g.Tree(d[:step], sceneNodes)}
			if word != nil {
				f.Scene.Strips = []engine.Strip{engine.NewStrip(engine.InputStrip, names, matched)}
			}
			if step > 0 {
				f.Scene.Fired = []int{int(d[step-1])}
			}
		}
		if !o.Emit(b, f) || step == len(d) {
			return
		}
		rest = rest[:len(rest)-1]
		for _, s := range slices.Backward(g.Rules[d[step]].Right) {
			rest = append(rest, s)
		}
	}
}

func (g *Grammar) form(b *engine.Budget, line []byte, rest []Symbol) string {
	for _, s := range slices.Backward(rest) {
		if line = g.appendSymbol(line, s); len(line) > engine.MaxOutput {
			b.LineTooLong()
			break
		}
	}
	return engine.ShowWord(string(line))
}

func (g *Grammar) appendSymbol(line []byte, s Symbol) []byte {
	if len(line) > 0 {
		line = append(line, ' ')
	}
	return append(line, g.Name(s)...)
}

// RuleText writes a rule for people: "S → a S b".
func (g *Grammar) RuleText(r Rule) string {
	var right []byte
	for _, s := range r.Right {
		right = g.appendSymbol(right, s)
	}
	return g.Name(r.Left) + " → " + engine.ShowWord(string(right))
}
