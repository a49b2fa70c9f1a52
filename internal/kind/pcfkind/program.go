package pcfkind

import (
	"cmp"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pcf"
)

// A program is definitions and a way to evaluate; each input is a term.
type program struct {
	globals   pcf.Globals
	strategy  pcf.Strategy
	evaluator pcf.Evaluator
}

// parse fails with the first error in the text, or with the budget's.
func (p *program) parse(b *engine.Budget, text string) (*pcf.Term, error) {
	t, problems := pcf.Parse(b, text, p.globals)
	if i := slices.IndexFunc(problems, func(q *errs.Problem) bool { return !q.Warning }); i >= 0 {
		return nil, problems[i]
	}
	return t, b.Err()
}

func (p *program) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	t, err := p.parse(b, input)
	if err != nil {
		return engine.Result{}, err
	}
	return pcf.Run(b, t, p.strategy, p.evaluator, o), nil
}

func (p *program) Info(*engine.Budget, bool) engine.Facts {
	return engine.Facts{
		engine.Text("strategy", string(p.strategy)),
		engine.Text("evaluator", cmp.Or(string(p.evaluator), "fastest")),
		engine.List("definitions", p.globals.Names),
	}
}

func (p *program) CheckInput(b *engine.Budget, input string) []*errs.Problem {
	_, problems := pcf.Parse(b, input, p.globals)
	return problems
}

func (p *program) Tree(b *engine.Budget, input string) (*engine.Tree, error) {
	t, err := p.parse(b, input)
	if err != nil {
		return nil, err
	}
	return pcf.Tree(b, t)
}

// SameOutput compares terms as terms. The one wanted may use the definitions.
func (p *program) SameOutput(b *engine.Budget, want, got string) bool {
	s, err := p.parse(b, want)
	if err != nil {
		return false
	}
	t, err := p.parse(b, got)
	return err == nil && pcf.Equal(b, s, t)
}

// SameLine compares terms, or else the parts of two judgements. The one wanted may
// leave out the name of its rule.
func (p *program) SameLine(b *engine.Budget, want, got string) bool {
	g, ok := splitJudgement(got)
	if !ok {
		return p.SameOutput(b, want, got)
	}
	same := func(want, got string) bool { return unspaced(want) == unspaced(got) || p.SameOutput(b, want, got) }
	w, ok := splitJudgement(want)
	return ok && (w.rule == "" || w.rule == g.rule) && same(w.goal, g.goal) && same(w.result, g.result)
}

// A judgement is a line of a derivation: goal ⇓ result  [rule].
type judgement struct{ goal, result, rule string }

func splitJudgement(line string) (j judgement, ok bool) {
	j.goal, j.result, ok = strings.Cut(strings.TrimSpace(line), "⇓")
	if i := strings.LastIndexByte(j.result, '['); i >= 0 && strings.HasSuffix(j.result, "]") {
		j.result, j.rule = j.result[:i], j.result[i+1:len(j.result)-1]
	}
	return j, ok
}

// unspaced is a part of a judgement without its spacing.
func unspaced(text string) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(text), ""), "→", "->")
}
