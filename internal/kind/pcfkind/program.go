package pcfkind

import (
	"cmp"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pcf"
	"github.com/machinectl/machinectl/internal/kind"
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
	return p.globals.Run(b, t, p.strategy, p.evaluator, o), nil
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

// SameLine compares the terms of a small-step trace.
func (p *program) SameLine(b *engine.Budget, want, got string) bool {
	return p.SameOutput(b, want, got)
}

var _ kind.Deriver = (*program)(nil)

func (p *program) JudgementForms() []*engine.JudgementForm {
	switch p.evaluator {
	case pcf.Fastest, pcf.SmallStep:
		return nil
	case pcf.BigStep:
		return []*engine.JudgementForm{engine.Evaluation}
	}
	// Normal order adds normal(e ⊢ t) ⇓ v.
	return []*engine.JudgementForm{engine.EvaluationIn, engine.Evaluation}
}

// SameTerm compares closed terms as terms. Environments, closures and open terms are
// compared as text.
func (p *program) SameTerm(b *engine.Budget, want string, got engine.Judgement, place int) bool {
	term := got.Terms[place]
	return unspaced(want) == unspaced(term) || p.SameOutput(b, want, term)
}

// unspaced is a part of a judgement without its spacing.
func unspaced(text string) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(text), ""), "→", "->")
}
