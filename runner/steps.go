package runner

import (
	"context"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// A Step is one configuration of a run, taken apart. Each kind fills in the parts that
// it has.
type Step struct {
	// Line is the configuration as [Machine.Trace] gives it.
	Line string
	// States are an automaton's current states.
	States []string
	// Rows are its input, output, stack or tapes, a tag system's word, or a row of cells.
	Rows []Row
	// Fired are the rules of the definition that led here from the step before.
	Fired []Rule
	// Term is the part of Line that is a program or a term.
	Term string
	// Environment has the values of a program's variables, as printed.
	Environment map[string]string
	// Next names the rule of a language that is about to fire, such as "add". It rewrites
	// Line[RedexStart:RedexEnd].
	Next                 string
	RedexStart, RedexEnd int
}

// A Row is a row of symbols. A long one is cut to the 200 cells around its head.
type Row struct {
	// Role is "input", "output", "stack" (top first), "tape", "word" or "cells".
	Role  string
	Cells []string
	// Head is the index of the next cell to be read, which may be len(Cells), or -1.
	Head int
	// First is the position of Cells[0] on the whole row.
	First int64
	// CutLeft and CutRight are set where cells are left out.
	CutLeft, CutRight bool
}

// A Rule is one rule of a definition.
type Rule struct {
	File string
	Line int
	// Text is short, such as "q1, a → q2".
	Text string
}

// Steps is [Machine.Trace] that gives each configuration in parts. The caller may keep them.
func (m *Machine) Steps(ctx context.Context, input string, step func(Step) bool) (Result, error) {
	var rules []kind.Rule
	if book, ok := m.inner.Program().(kind.Rulebook); ok {
		rules = book.Rules()
	}
	trace := func(f engine.Frame) bool { return step(newStep(f, rules)) }
	return m.run(ctx, input, engine.Options{Trace: trace, Explain: true, Scenes: true})
}

func newStep(f engine.Frame, rules []kind.Rule) Step {
	step := Step{Line: f.Line, Next: f.Rule, RedexStart: f.Redex.Start, RedexEnd: f.Redex.End}
	scene := f.Scene
	if scene == nil {
		return step
	}
	step.States = slices.Clone(scene.States)
	step.Term = f.Line[scene.Term.Start:scene.Term.End]
	for _, s := range scene.Strips {
		step.Rows = append(step.Rows, Row{
			Role: string(s.Role), Cells: slices.Clone(s.Cells), Head: s.Head,
			First: s.First, CutLeft: s.CutLeft, CutRight: s.CutRight,
		})
	}
	for _, i := range scene.Fired {
		if 0 <= i && i < len(rules) {
			rule := rules[i]
			step.Fired = append(step.Fired, Rule{File: rule.Pos.File(), Line: int(rule.Pos.Line), Text: rule.Text})
		}
	}
	if len(scene.Env) > 0 {
		step.Environment = map[string]string{}
	}
	for _, binding := range scene.Env {
		step.Environment[binding.Name] = binding.Value
	}
	return step
}
