package grade

import (
	"cmp"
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
	"github.com/machinectl/machinectl/internal/working"
)

// shownProblems is how many diagnostics of an answer its feedback shows.
const shownProblems = 10

// A submission is one file that was handed in for a problem.
type submission struct {
	name   string
	table  *kind.Table
	loader document.Loader // which reads that student's files alone

	source *diag.Source // nil for a type of exercise that reads nothing
	log    diag.Log     // of the reading

	// illustrate asks for an [Illustration] of a wrong answer.
	illustrate bool
	// What compiling it as a definition found: notes for the student, and how it was drawn.
	notes []string
	drawn signature
}

// text is the file as plain text, without code fences. Lines keep their numbers.
func (s *submission) text() *diag.Source { return text.Unfence(s.source, &s.log) }

// markFile reads a file and has the exercise mark it. A bug ends this mark alone.
func (p *problem) markFile(ctx context.Context, s *submission) (m Mark) {
	var bug error
	defer func() {
		if bug != nil {
			m = p.crashed(bug)
		}
		m.File = s.name
	}()
	defer errs.Recover(&bug)
	if p.answerType.unread {
		return p.exercise.mark(ctx, s)
	}
	s.source = s.loader.Source(s.name, diag.Pos{}, &s.log)
	if s.source == nil {
		problems := s.log.List()
		m = p.invalid(s.name, problems)
		m.unrelated = problems[0].Code == "unsupported-format"
		return m
	}
	// The blank that students are given must not count against an answer in another file.
	if p.exercise.form().isBlank(s.source.Text) {
		m = p.zero(Missing, s.name+" is still blank")
		m.unrelated = true
		return m
	}
	m = p.exercise.mark(ctx, s)
	if p.hints == hintNone {
		m.withholdReasons()
	}
	m.Detail = append(m.Detail, s.notes...)
	m.signature = cmp.Or(s.drawn, commentedSignature(s.source.Text, p.exercise.form()))
	return m
}

// definition compiles a submission under the problem's settings and limits. If that fails it
// returns nil, and the mark that says why.
func (p *problem) definition(ctx context.Context, s *submission) (*kind.Machine, Mark) {
	source := s.source
	if result, isWorking := working.ReadDefinition(source.Text); isWorking {
		source = source.Retyped(result)
	}
	file := s.loader.Read(ctx, s.name, source, &s.log)
	machine, problems := p.compile(ctx, s, file)
	if machine == nil {
		m := p.invalid(s.name, problems)
		m.unrelated = file.Unrelated
		return nil, m
	}
	s.drawn = drawnSignature(machine)
	return machine.Under(p.limits), Mark{}
}

func (p *problem) compile(ctx context.Context, s *submission, file document.File) (*kind.Machine, diag.List) {
	doc, problems := file.One()
	if doc == nil {
		return nil, problems
	}
	if doc.Problems().Err() == nil {
		if settings := p.settingsFor(s, doc); settings != nil {
			doc = doc.With(settings).Noting(doc.Problems())
		}
	}
	m, problems := s.table.Compile(ctx, doc.Noting(problems))
	if m != nil && m.Origin() != m.Document() { // a suite, whose machine is what must be fixed
		return m.With(ctx, p.settingsFor(s, m.Document()))
	}
	return m, problems
}

// settingsFor is the keys that the problem replaces in an answer, or nil.
func (p *problem) settingsFor(s *submission, doc *document.Document) *node.Node {
	s.notes = append(s.notes, p.copiesNote(doc)...)
	return joinedSettings(p.fixed(s.table.Schema(doc.Kind())), withPrelude(s.table, doc, p.prelude))
}

// fixed is the problem's settings that a kind has.
func (p *problem) fixed(schema *shape.Schema) *node.Node {
	if p.with == nil {
		return nil
	}
	keys := node.NewMap().Placed(p.with.Pos)
	for key, value := range p.with.Pairs() {
		if schema.Has(shape.Spelling(key.Value)) {
			keys.Children = append(keys.Children, key, value)
		}
	}
	return keys
}

// invalid is the mark of a file that has errors.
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
	m.Detail = rendered(problems)
	m.Group = "invalid " + first.Code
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
