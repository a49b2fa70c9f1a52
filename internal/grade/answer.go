package grade

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/shape"
	"github.com/machinectl/machinectl/internal/load/text"
)

// shownProblems is how many diagnostics of an answer its feedback shows.
const shownProblems = 10

// markFile marks one file of a student, read through a loader that holds it to that
// student's files. It also says whether the file is a definition at all, which a picture
// of one is not.
func (p *problem) markFile(ctx context.Context, table *kind.Table, l document.Loader, name string) (m Mark, isAnswer bool) {
	var bug error
	defer func() {
		if bug != nil {
			m, isAnswer = p.crashed(bug), true
		}
		m.File = name
	}()
	defer errs.Recover(&bug)
	var log diag.Log
	source := l.Source(name, diag.Pos{}, &log)
	if source != nil && p.worked {
		return p.markWorked(ctx, text.Unfence(source, &log)), true
	}
	file := l.Read(ctx, name, source, &log)
	machine, problems := p.compile(ctx, table, file)
	if machine == nil {
		unsupported := source == nil && problems[0].Code == "unsupported-format"
		return p.invalid(name, problems), !unsupported && !file.Unrelated
	}
	if m = p.judge(ctx, machine.Under(p.limits)).mark(ctx); m.Status != Correct {
		m.Detail = append(m.Detail, rendered(problems)...)
	}
	return m, true
}

func (p *problem) compile(ctx context.Context, table *kind.Table, file document.File) (*kind.Machine, diag.List) {
	doc, problems := file.One()
	if doc == nil {
		return nil, problems
	}
	if p.with != nil && doc.Problems().Err() == nil {
		doc = doc.With(p.fixed(doc.Kind())).Noting(doc.Problems())
	}
	m, problems := table.Compile(ctx, doc.Noting(problems))
	if m != nil && m.Origin() != m.Document() { // a suite, whose machine is what must be fixed
		return m.With(ctx, p.fixed(m.Kind().Name))
	}
	return m, problems
}

// fixed is the problem's settings that a kind has.
func (p *problem) fixed(kindName string) *node.Node {
	if p.with == nil {
		return nil
	}
	keys := node.NewMap().Placed(p.with.Pos)
	for key, value := range p.with.Pairs() {
		if shape.For(kindName).Has(shape.Spelling(key.Value)) {
			keys.Children = append(keys.Children, key, value)
		}
	}
	return keys
}

func (p *problem) invalid(name string, problems diag.List) Mark {
	first := diag.Only(problems, diag.Error)[0]
	if first.Code == "internal-error" {
		return p.crashed(errors.New(first.Message))
	}
	m := p.zero(Invalid, first.Message)
	if first.Line > 0 {
		m.Message = fmt.Sprintf("%s:%d: %s", first.File, first.Line, first.Message)
	}
	if first.File == name {
		m.Line = first.Line
	}
	m.Detail, m.Group = rendered(problems), "invalid "+first.Code
	m.cutShort(engine.Resource(diag.Reached(first)))
	return m
}

// rendered is problems as lines, errors first.
func rendered(problems diag.List) []string {
	problems = slices.Concat(diag.Only(problems, diag.Error), diag.Only(problems, diag.Warning))
	if len(problems) == 0 {
		return nil
	}
	lines := strings.Split(problems[:min(len(problems), shownProblems)].Error(), "\n")
	if more := len(problems) - shownProblems; more > 0 {
		lines = append(lines, "and "+wording.Plural(more, "more problem"))
	}
	return lines
}
