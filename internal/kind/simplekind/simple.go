// Package simplekind checks and compiles SIMPLE programs.
package simplekind

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/simple"
	"github.com/machinectl/machinectl/internal/kind"
)

// Simple is a program of the imperative language SIMPLE, under one semantics.
var Simple = kind.Kind{
	Name:    "simple",
	Compile: compile,
}

var (
	_ kind.JavaScriptWriter = (*program)(nil)
	_ kind.Rulebook         = (*program)(nil)
	_ kind.InputChecker     = (*program)(nil)
	_ kind.OutputComparer   = (*program)(nil)
	_ kind.LineComparer     = (*program)(nil)
	_ kind.TreeMaker        = (*program)(nil)
)

type program struct {
	text   *node.Node
	parsed *simple.Machine
	interpreter
}

func compile(c *kind.Checker, def *node.Node) kind.Program {
	text := def.Get("program")
	if text == nil {
		return withoutProgram{interpreter{simple.Semantics(def.Get("semantics").Text())}, def}
	}
	parsed, problems := simple.Parse(c.Budget, text.Value)
	for _, problem := range problems {
		c.In(text, problem)
	}
	return &program{text, parsed, interpreter{simple.Semantics(def.Get("semantics").Text())}}
}

func (p *program) JavaScript(b *engine.Budget, input string) (string, error) {
	return p.parsed.JavaScript(b, input)
}

func (p *program) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	outcome, err := p.parsed.Run(b, p.semantics, input, o)
	if err != nil || outcome.At == simple.Nowhere || o.VerdictOnly {
		return outcome.Result, err
	}
	if at := p.text.At(outcome.At); at.Line > 0 {
		outcome.Reason = fmt.Sprintf("at line %d, column %d, %s", at.Line, at.Column, outcome.Reason)
		outcome.Details = engine.Facts{engine.Count("line", int(at.Line)), engine.Count("column", int(at.Column))}
	}
	return outcome.Result, nil
}

func (p *program) Info(*engine.Budget, bool) engine.Facts {
	form := "statement"
	if p.parsed.IsExpression() {
		form = "expression"
	}
	statements, loops := p.parsed.Size()
	return engine.Facts{
		engine.Text("semantics", cmp.Or(string(p.semantics), "fastest")),
		engine.Text("form", form),
		engine.List("variables", p.parsed.Variables()),
		engine.Count("statements", statements),
		engine.Count("loops", loops),
	}
}

// Rules are the statements, so that coverage shows those which no test reaches.
func (p *program) Rules() []kind.Rule {
	offsets, texts := p.parsed.Statements()
	return kind.RulesIn(p.text, offsets, texts)
}

func (p *program) CheckInput(b *engine.Budget, input string) []*errs.Problem {
	return p.parsed.CheckInput(b, p.semantics, input)
}

func (p *program) SameOutput(b *engine.Budget, want, got string) bool {
	return simple.SameOutput(b, want, got)
}

func (p *program) SameLine(b *engine.Budget, want, got string) bool {
	return simple.SameConfiguration(b, want, got)
}

var (
	_ kind.Deriver   = (*program)(nil)
	_ kind.Regrouper = (*program)(nil)
)

func (p *program) Regrouped(d *engine.Derivation) []*engine.Derivation {
	return []*engine.Derivation{simple.InPairs(d, true), simple.InPairs(d, false)}
}

func (p *program) JudgementForms() []*engine.JudgementForm {
	switch p.semantics {
	case simple.BigStep, simple.Signs:
		return []*engine.JudgementForm{engine.Evaluation}
	case simple.Types:
		return []*engine.JudgementForm{engine.Typing}
	}
	return nil
}

func (p *program) SameTerm(b *engine.Budget, want string, got engine.Judgement, place int) bool {
	if slices.Contains(got.Form.Outputs, place) {
		return simple.SameOutput(b, want, got.Terms[place])
	}
	term := got.Terms[place]
	return simple.SameConfiguration(b, want, term) || got.Context != "" && simple.SameConfiguration(b, want, term+", "+got.Context)
}

// Tree is the syntax tree of the program, which no input changes.
func (p *program) Tree(b *engine.Budget, _ string) (*engine.Tree, error) { return p.parsed.Tree(b) }
