package cellularkind

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/cellular"
	"github.com/machinectl/machinectl/internal/kind"
)

// Life is the kind "life".
var Life = kind.Kind{Name: "life", Compile: compileLife}

type life struct {
	automaton cellular.Life
	// ruleGiven is set if the definition names a rule, which then overrides a header's.
	ruleGiven bool
	rulePos   diag.Pos
}

func compileLife(c *kind.Checker, def *node.Node) kind.Program {
	l := &life{automaton: cellular.Life{Rule: cellular.Conway(), Board: board(c, def), Generations: generations(def)}, rulePos: def.KeyPos("rule")}
	if text := def.Get("rule"); text != nil {
		rule, problem := cellular.ParseRule(text.Value)
		l.automaton.Rule = rule
		l.ruleGiven = true
		if problem != nil {
			c.In(text, problem)
		}
	}
	return l
}

func board(c *kind.Checker, def *node.Node) cellular.Board {
	b, size := cellular.Board{Edges: edges(def)}, def.Get("size")
	switch {
	case size == nil && b.Edges != cellular.Open:
		c.Errorf(def.Get("edges").Pos, "missing-key", `a board with "edges: %s" needs a size`, b.Edges).Hint("add its width and height, such as size: 40x30")
	case size != nil && b.Edges == cellular.Open:
		c.Warnf(def.KeyPos("size"), "unused-key", "the size is not used, because the edges are open").Hint(`add "edges: wrap" or "edges: dead", or leave the size out`)
	case size != nil:
		b.Width, b.Height = readSize(c, size)
	}
	return b
}

func readSize(c *kind.Checker, size *node.Node) (width, height int64) {
	across, down, _ := strings.Cut(strings.NewReplacer("X", "x", "×", "x", " ", "").Replace(size.Value), "x")
	// A numeral out of range reads as the largest int64, and anything else as 0.
	width, _ = strconv.ParseInt(across, 10, 64)
	height, _ = strconv.ParseInt(down, 10, 64)
	switch {
	case min(width, height) < 1:
		c.Errorf(size.Pos, "bad-value", "%s is not a size", wording.Quote(size.Value)).Hint("write the width and the height, each at least 1, such as 40x30")
	case max(width, height) > cellular.MaxSide:
		c.Errorf(size.Pos, "too-large", "a side of this board is past the size limit of %d cells", int64(cellular.MaxSide)).
			Hint(`for a plane without end, leave out "size" and "edges"`)
	}
	return width, height
}

// read parses an input, and gives the automaton to run it on: where the definition
// names no rule, an RLE header may.
func (l *life) read(b *engine.Budget, text string) (cellular.Life, cellular.Input, error) {
	automaton := l.automaton
	input, err := cellular.Parse(b, text, automaton.Board)
	if err != nil || input.Rule == "" || l.ruleGiven {
		return automaton, input, err
	}
	rule, problem := headerRule(input)
	if problem != nil {
		return automaton, input, problem
	}
	automaton.Rule = rule
	return automaton, input, nil
}

func headerRule(input cellular.Input) (cellular.Rule, *errs.Problem) {
	text, _, _ := strings.Cut(input.Rule, ":")
	rule, problem := cellular.ParseRule(text)
	if problem != nil {
		problem.Offset += input.RuleAt
	}
	return rule, problem
}

func (l *life) CheckInput(b *engine.Budget, text string) []*errs.Problem {
	automaton, input, err := l.read(b, text)
	if problem, ok := errors.AsType[*errs.Problem](err); ok {
		return []*errs.Problem{problem}
	}
	if err != nil {
		return nil
	}
	if strings.Contains(text, "#") && strings.Trim(text, "#./ \n") == "" {
		return []*errs.Problem{{
			Offset: strings.Index(text, "#"), Code: "row-is-comment", Warning: true,
			Message: `a line that starts with "#" is a comment, so this pattern is empty`, Hint: "write the capital letter O for a live cell",
		}}
	}
	return headerWarnings(automaton, input)
}

// headerWarnings says where a run departs from what an RLE header asks for.
func headerWarnings(automaton cellular.Life, input cellular.Input) []*errs.Problem {
	if input.Rule == "" {
		return nil
	}
	var warnings []*errs.Problem
	warn := func(message, hint string) {
		warnings = append(warnings, &errs.Problem{Offset: input.RuleAt, Code: "header-ignored", Message: message, Hint: hint, Warning: true})
	}
	if rule, problem := headerRule(input); problem != nil || rule != automaton.Rule {
		warn(fmt.Sprintf("the pattern is meant for the rule %s, but runs under %v", wording.Quote(input.Rule), automaton.Rule),
			`leave out the key "rule" to use the header's, or take the rule out of the header`)
	}
	if strings.Contains(input.Rule, ":") && automaton.Board.Edges == cellular.Open {
		warn("the pattern is meant for a board with edges, but runs on the open plane", `give the board by the keys "edges" and "size"`)
	}
	return warnings
}

func (l *life) Run(b *engine.Budget, text string, o engine.Options) (engine.Result, error) {
	automaton, input, err := l.read(b, text)
	if err != nil {
		return engine.Result{}, err
	}
	if o.Fired != nil && automaton.Rule == l.automaton.Rule {
		used := automaton.Survey(b, input.Pattern)
		for i, c := range automaton.Rule.Cases() {
			o.Fired[i] = o.Fired[i] || used.Has(c)
		}
	}
	return automaton.Run(b, input.Pattern, o), nil
}

func (l *life) Paint(b *engine.Budget, text string, c engine.Canvas) (*engine.Painting, error) {
	automaton, input, err := l.read(b, text)
	if err != nil {
		return nil, err
	}
	return automaton.Paint(b, input.Pattern, c)
}

func (l *life) Rules() []kind.Rule {
	var rules []kind.Rule
	for _, c := range l.automaton.Rule.Cases() {
		rules = append(rules, kind.Rule{Pos: l.rulePos, Text: c.String()})
	}
	return rules
}

func (l *life) Info(*engine.Budget, bool) engine.Facts {
	a := l.automaton
	facts := engine.Facts{
		engine.Text("rule", a.Rule.String()),
		engine.Count("rules", len(a.Rule.Cases())),
		engine.Flag("deterministic", true),
		engine.Text("edges", string(a.Board.Edges)),
	}
	if a.Board.Edges != cellular.Open {
		facts = append(facts, engine.Text("size", fmt.Sprintf("%dx%d", a.Board.Width, a.Board.Height)))
	}
	return append(facts, engine.Count("generations", a.Generations))
}

// SameOutput compares patterns, however they are written and wherever they lie.
func (l *life) SameOutput(b *engine.Budget, want, got string) bool {
	wanted, err := cellular.ParseOutput(b, want)
	if err != nil {
		return false
	}
	actual, err := cellular.ParseOutput(b, got)
	return err == nil && wanted.RLE() == actual.RLE()
}

func (l *life) SameLine(b *engine.Budget, want, got string) bool { return l.SameOutput(b, want, got) }
