// Package tagkind checks and compiles tag systems and cyclic tag systems.
package tagkind

import (
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/tag"
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.WordReader     = (*program)(nil)
	_ kind.Rulebook       = (*program)(nil)
	_ kind.OutputComparer = (*program)(nil)
	_ kind.LineComparer   = (*program)(nil)
	_ kind.TagSystem      = (*tagProgram)(nil)
	_ kind.InputChecker   = (*cyclicProgram)(nil)
)

// ruleWidth bounds the text of a rule in a rulebook.
const ruleWidth = 60

// A program is what the two kinds share.
type program struct {
	system *tag.Machine
	book   []kind.Rule
}

func (p *program) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	return p.system.Run(b, input, o), nil
}

func (p *program) Info(*engine.Budget, bool) engine.Facts {
	return engine.Facts{
		engine.Count("rules", len(p.book)),
		engine.List("alphabet", p.Alphabet().Symbols()),
		engine.Flag("deterministic", true),
	}
}

func (p *program) Rules() []kind.Rule { return p.book }

func (p *program) Alphabet() *engine.Alphabet { return p.system.Alphabet() }

// SameOutput compares words as symbols, so the spaces between long ones are free.
func (p *program) SameOutput(b *engine.Budget, want, got string) bool {
	a := p.Alphabet()
	for want, got = a.Input(strings.TrimSuffix(want, "\n")), a.Input(got); b.Work(1); {
		var x, y string
		x, want = a.Next(want)
		y, got = a.Next(got)
		if x != y || x == "" {
			return x == y
		}
	}
	return false
}

func (p *program) SameLine(b *engine.Budget, want, got string) bool {
	return p.SameOutput(b, want, got)
}
