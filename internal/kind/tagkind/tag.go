package tagkind

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/tag"
	"github.com/machinectl/machinectl/internal/kind"
)

// Tag is the kind "tag".
var Tag = kind.Kind{Name: "tag", Compile: compileTag}

type tagProgram struct {
	program
	deletes int
	rules   []tag.Rule
}

func (p *tagProgram) TagRules() ([]tag.Rule, int) { return p.rules, p.deletes }

func (p *tagProgram) Info(b *engine.Budget, details bool) engine.Facts {
	ruled := map[string]bool{}
	for _, r := range p.rules {
		ruled[r.Read] = true
	}
	halting := slices.DeleteFunc(slices.Clone(p.Alphabet().Symbols()), func(s string) bool { return ruled[s] })
	return append(p.program.Info(b, details), engine.Count("delete", p.deletes), engine.List("halting_symbols", halting))
}

func compileTag(c *kind.Checker, def *node.Node) kind.Program {
	r, ok := newRuleReader(c, def)
	if !ok {
		return nil
	}
	p := &tagProgram{deletes: int(def.Get("delete").IntOr(1))}
	for key, value := range def.Get("rules").Pairs() {
		word := r.production(value)
		text := key.Value + " → " + r.named.Show(word[:min(len(word), ruleWidth)])
		p.rules = append(p.rules, tag.Rule{Read: key.Value, Append: word})
		p.book = append(p.book, kind.Rule{Pos: key.Pos, Text: wording.Shorten(text, ruleWidth)})
	}
	if c.Failed() || c.Budget.Err() != nil {
		return nil
	}
	p.system = tag.New(r.symbols.Alphabet(), p.deletes, p.rules)
	return p
}
