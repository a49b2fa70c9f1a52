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

// A desk is where one student's files are matched to the problems, so that each file is
// either graded or told of.
type desk struct {
	*grader
	student roster.Student
	files   []roster.File
	used    map[string]bool
	notes   []string
	alone   bool // no other student is being graded
	crowded bool
}

func (g *grader) newDesk(s roster.Student, alone bool) *desk {
	d := &desk{grader: g, student: s, used: map[string]bool{}, alone: alone}
	d.files, d.notes = s.Unpack()
	if slices.ContainsFunc(d.files, func(f roster.File) bool { return f.OnDisk != "" && absolute(f.OnDisk) == g.path }) {
		d.setAsideAssignment()
	}
	return d
}

// setAsideAssignment keeps a reference from being taken for the student's answer.
func (d *desk) setAsideAssignment() {
	d.files = slices.DeleteFunc(d.files, func(f roster.File) bool {
		private := f.OnDisk != "" && d.private[absolute(f.OnDisk)]
		if private && d.Wants(f.Name) {
			d.notes = append(d.notes, f.Name+" was not graded: it is part of the assignment")
		}
		return private
	})
}

func (d *desk) sheet(ctx context.Context) Sheet {
	s := Sheet{ID: d.student.ID, Name: d.student.Name, Late: d.student.Late}
	unopened := slices.Clone(d.notes)
	for _, p := range d.problems {
		m := d.mark(ctx, p)
		s.Problems, s.Score, s.Max = append(s.Problems, m), s.Score+m.Score, s.Max+m.Max
	}
	var spare []string
	for _, f := range d.files {
		if !d.used[f.Name] {
			spare = append(spare, f.Name)
			d.notes = append(d.notes, f.Name+" matches no problem, and was not graded")
		}
	}
	for i, p := range d.problems {
		if m := &s.Problems[i]; m.Status == Missing {
			m.Message = strings.Join(slices.Concat([]string{m.Message}, unopened, p.misnamed(spare)), "; ")
		}
	}
	s.Notes = append([]string{}, d.notes...)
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
func (d *desk) candidates(p *problem) []roster.File {
	var found []roster.File
	for _, f := range d.files {
		if first, _ := f.FirstName(); p.wants(f.Name) || !d.Wants(f.Name) && p.wants(first) {
			found, d.used[f.Name] = append(found, f), true
		}
	}
	slices.SortStableFunc(found, func(a, b roster.File) int { return roster.Later(b, a) })
	return found
}

func (d *desk) mark(ctx context.Context, p *problem) Mark {
	files := d.candidates(p)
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
			d.notes = append(d.notes, fmt.Sprintf("%s was not graded: %s was handed in later", f.Name, latest.Name))
		} else if m := d.markFile(ctx, p, f); m.isAnswer {
			answers, latest = append(answers, m.Mark), f
		} else {
			others = append(others, m.Mark)
		}
	}
	if answers == nil {
		answers, others = others[:1], others[1:]
	}
	for _, m := range others {
		d.notes = append(d.notes, m.File+" was not graded: it is not a definition")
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
		m.Message = fmt.Sprintf("several files match (%s), so the lowest mark counts, that of %s: %s", strings.Join(names, ", "), m.File, m.Message)
		m.Flag = cmp.Or(m.Flag, "several files match: "+strings.Join(names, ", "))
	}
	return m
}

func (d *desk) markFile(ctx context.Context, p *problem, f roster.File) cachedMark {
	folder := roster.NewFolder(d.files, f)
	loader := d.loader
	loader.FS = folder
	m := d.marks.get(p, folder, f.Name, d.alone, func() (Mark, bool) { return p.markFile(ctx, d.table, loader, f.Name) })
	for name := range m.read {
		if called, ok := folder.Find(name); ok {
			d.used[called.Name] = true
		}
	}
	d.crowded = d.crowded || m.crowded()
	return m
}
