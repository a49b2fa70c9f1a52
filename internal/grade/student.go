package grade

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade/roster"
)

// maxCandidates bounds the files that are tried for one problem.
const maxCandidates = 20

// A studentGrader matches one student's files to the problems, so that each file is
// either graded or told of.
type studentGrader struct {
	*grader
	student    roster.Student
	files      []roster.File
	used       map[string]bool
	notes      []string
	alone      bool // no other student is being graded
	needsRerun bool // a mark may be due to other runs' use of memory
}

func newStudentGrader(class *grader, s roster.Student, alone bool) *studentGrader {
	g := &studentGrader{grader: class, student: s, used: map[string]bool{}, alone: alone}
	g.files, g.notes = s.Unpack()
	if slices.ContainsFunc(g.files, func(f roster.File) bool { return f.OnDisk != "" && absolute(f.OnDisk) == g.path }) {
		g.setAsideAssignment()
	}
	return g
}

// setAsideAssignment keeps a reference from being taken for the student's answer.
func (g *studentGrader) setAsideAssignment() {
	g.files = slices.DeleteFunc(g.files, func(f roster.File) bool {
		private := f.OnDisk != "" && g.private[absolute(f.OnDisk)]
		if private && g.Wants(f.Name) {
			g.notes = append(g.notes, f.Name+" was not graded: it is part of the assignment")
		}
		return private
	})
}

func (g *studentGrader) sheet(ctx context.Context) Sheet {
	s := Sheet{ID: g.student.ID, Name: g.student.Name, Late: g.student.Late}
	unopened := slices.Clone(g.notes)
	for _, p := range g.problems {
		m := g.mark(ctx, p)
		s.Problems = append(s.Problems, m)
		s.Score += m.Score
		s.Max += m.Max
	}
	var spare []string
	for _, f := range g.files {
		if !g.used[f.Name] {
			spare = append(spare, f.Name)
			g.notes = append(g.notes, f.Name+" matches no problem, and was not graded")
		}
	}
	for i, p := range g.problems {
		if m := &s.Problems[i]; m.Status == Missing {
			m.Message = strings.Join(slices.Concat([]string{m.Message}, unopened, p.misnamed(spare)), "; ")
		}
	}
	s.Notes = append([]string{}, g.notes...)
	return s
}

// misnamed points out the files that might have been meant for a problem.
func (p *problem) misnamed(spare []string) []string {
	if len(spare) == 0 {
		return nil
	}
	return []string{"if it is " + wording.Shorten(wording.OneOf(spare), 200) + ", rename that"}
}

// candidates are the files that a problem asks for, under their own names or those that
// they had before a site numbered them. The latest come first.
func (g *studentGrader) candidates(p *problem) []roster.File {
	var found []roster.File
	for _, f := range g.files {
		first, _ := f.FirstName()
		if p.wants(f.Name) || !g.Wants(f.Name) && p.wants(first) {
			found = append(found, f)
			g.used[f.Name] = true
		}
	}
	slices.SortStableFunc(found, func(a, b roster.File) int { return roster.Later(b, a) })
	return found
}

func (g *studentGrader) mark(ctx context.Context, p *problem) Mark {
	files := g.candidates(p)
	if len(files) == 0 {
		return p.zero(Missing, "no file is named "+wording.OneOf(p.files))
	}
	if len(files) > maxCandidates {
		m := p.zero(Invalid, fmt.Sprintf("%d files are named %s; hand in one", len(files), wording.OneOf(p.files)))
		m.Flag = "too many files match to grade them"
		return m
	}
	var answers, others []Mark
	var latest roster.File
	for _, f := range files {
		if answers != nil && roster.Later(f, latest) < 0 {
			g.notes = append(g.notes, superseded(f, latest))
			continue
		}
		m := g.markFile(ctx, p, f)
		if m.unrelated {
			others = append(others, m)
			continue
		}
		answers = append(answers, m)
		latest = f
	}
	if answers == nil {
		answers, others = others[:1], others[1:]
	}
	for _, m := range others {
		why := "it is not a definition"
		if m.Status == Missing {
			why = "it is still blank"
		}
		g.notes = append(g.notes, m.File+" was not graded: "+why)
	}
	return lowest(answers)
}

// lowest settles several answers to one problem. Taking the best would reward guessing.
func lowest(answers []Mark) Mark {
	rank := func(m Mark) Points {
		if m.Status == Correct {
			return m.Score + 1
		}
		return m.Score
	}
	m := slices.MinFunc(answers, func(a, b Mark) int { return cmp.Compare(rank(a), rank(b)) })
	if len(answers) > 1 {
		var names []string
		for _, a := range answers {
			names = append(names, a.File)
		}
		if m.Status == Pending { // a person reads them all, as the pages of one answer
			m.Message += ", which is in " + strings.Join(names, ", ")
			return m
		}
		m.Message = fmt.Sprintf("several files match (%s), so the lowest mark counts, that of %s: %s", strings.Join(names, ", "), m.File, m.Message)
		m.Flag = cmp.Or(m.Flag, "several files match: "+strings.Join(names, ", "))
	}
	return m
}

// submit hands in a file, which can read the others of its folder and nothing else.
func (g *studentGrader) submit(folder *roster.Folder, f roster.File) *submission {
	s := &submission{name: f.Name, table: g.table, loader: g.loader}
	s.loader.FS = folder
	return s
}

func (g *studentGrader) markFile(ctx context.Context, p *problem, f roster.File) Mark {
	folder := roster.NewFolder(g.files, f)
	m := g.marks.get(p, folder, f.Name, g.alone, func() Mark {
		return p.markFile(ctx, g.submit(folder, f))
	})
	for name := range m.read {
		if called, ok := folder.Find(name); ok {
			g.used[called.Name] = true
		}
	}
	g.needsRerun = g.needsRerun || m.needsRerun()
	return m.Mark
}

// superseded is the note on a file in whose place a later one was graded.
func superseded(f, latest roster.File) string {
	if f.Name == latest.Name {
		return "an earlier " + f.Name + " was not graded: another was handed in later"
	}
	return fmt.Sprintf("%s was not graded: %s was handed in later", f.Name, latest.Name)
}
