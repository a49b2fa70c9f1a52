// Package semanticskind has the kind "semantics": a language that its user declares by a
// syntax and inference rules.
package semanticskind

import (
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine/semantics"
	"github.com/machinectl/machinectl/internal/kind"
)

// Semantics is the row of the table of kinds.
var Semantics = kind.Kind{Name: "semantics", Compile: compile, Declarative: true}

var (
	_ kind.Rulebook          = (*program)(nil)
	_ kind.InputChecker      = (*program)(nil)
	_ kind.OutputComparer    = (*program)(nil)
	_ kind.LineComparer      = (*program)(nil)
	_ kind.TreeMaker         = (*program)(nil)
	_ kind.Deriver           = (*program)(nil)
	_ kind.Stepper           = (*program)(nil)
	_ kind.PropertyChecker   = (*program)(nil)
	_ kind.InputGenerator    = (*program)(nil)
	_ kind.DerivationChecker = (*program)(nil)
	_ kind.JudgementParser   = (*program)(nil)
	_ kind.Reducer           = (*program)(nil)
	_ kind.InferenceSystem   = (*program)(nil)
)

func compile(c *kind.Checker, def *node.Node) kind.Program {
	text := func(n *node.Node) semantics.Text {
		return semantics.Text{Value: n.Text(), Report: func(p *errs.Problem) { c.In(n, p) }}
	}
	texts := func(list *node.Node) (all []semantics.Text) {
		for _, item := range list.Items() {
			all = append(all, text(item))
		}
		return all
	}
	d := &semantics.Definition{
		Syntax: text(def.Get("syntax")), Precedence: text(def.Get("precedence")), Binders: text(def.Get("binders")),
		Rules: text(def.Get("rules")), Properties: text(def.Get("properties")),
	}
	for name, j := range def.Get("judgements").Pairs() {
		d.Judgements = append(d.Judgements, semantics.JudgementText{
			Name: text(name), Form: text(j.Get("form")), Start: text(j.Get("start")),
			Out: texts(j.Get("out")), Final: texts(j.Get("final")),
		})
	}
	if d.Judgements == nil {
		c.Errorf(def.KeyPos("judgements"), "bad-value", "a language needs a judgement").Hint("add one, such as step: {form: e → e', out: e', final: v}")
		return nil
	}
	language := semantics.Compile(c.Budget, d)
	if language == nil {
		return nil
	}
	p := &program{run: def.Get("run").TextOr(language.Judgements()[0]), all: def.Get("outcomes").Text() == "all", rules: def.Get("rules")}
	var refusal *errs.Refusal
	p.Machine, refusal = language.Pick(p.run, p.all)
	if refusal != nil {
		at := def.KeyPos("judgements")
		if run := def.Get("run"); run != nil {
			at = run.Pos
		}
		c.Errorf(at, "bad-run", "%s", refusal.Message).Hint("%s", refusal.Hint)
		return nil
	}
	return p
}
