package grade

import (
	"context"
	"fmt"
	"testing/fstest"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A sample is an answer of the teacher's own, with the score that it must earn.
type sample struct {
	pos         diag.Pos
	name        string
	text, file  *node.Node // one of the two is nil
	least, most Points
}

func (p *problem) readSamples(c *kind.Checker) {
	for i, def := range p.def.Get("samples").Items() {
		s := sample{
			pos:  def.Pos,
			name: def.Get("name").TextOr(fmt.Sprintf("sample %d", i+1)),
			text: def.Get("text"),
			file: def.Get("file"),
		}
		if (s.text == nil) == (s.file == nil) {
			c.Errorf(def.Pos, "bad-problem", `a sample needs either "text" or "file"`).
				Hint("write the answer under text: |, or name its file")
		}
		s.least, s.most = p.readScore(c, def.Get("score"))
		p.samples = append(p.samples, s)
	}
}

// readScore reads one number, or the least and the most.
func (p *problem) readScore(c *kind.Checker, score *node.Node) (least, most Points) {
	bounds := score.Items()
	if len(bounds) == 0 || len(bounds) > 2 {
		c.Errorf(score.Pos, "bad-value", "a score is one number, or the least and the most").Hint("write 10, or [7, 9.9]")
		return 0, 0
	}
	least = readPoints(c, bounds[0])
	most = least
	if len(bounds) == 2 {
		most = readPoints(c, bounds[1])
	}
	switch {
	case least > most:
		c.Errorf(score.Pos, "bad-value", "no score is at least %v and at most %v", least, most).Hint("write the least first")
	case least > p.points:
		c.Errorf(score.Pos, "bad-value", "no answer can score %v: the problem is marked out of %v", least, p.points).
			Hint(`a score is in points; lower it, or set the problem's "points"`)
	}
	return least, most
}

// testSample marks a sample just as it would be if a student handed it in.
func (p *problem) testSample(ctx context.Context, assignment *kind.Machine, s sample) harness.Outcome {
	handedIn, problems := p.submit(assignment, s)
	if problems != nil {
		return harness.Invalid(s.name, problems)
	}
	m := p.markFile(ctx, handedIn)
	o := passedAt(s.pos)
	if m.Status != Crashed && s.least <= m.Score && m.Score <= s.most {
		return o
	}
	wanted := s.least.String()
	if s.most > s.least {
		wanted += " to " + s.most.String()
	}
	o.Status = harness.Failed
	o.Message = fmt.Sprintf("expected a score of %s, got %v (%s): %s", wanted, m.Score, m.Status, m.Explanation())
	o.Detail = m.Detail
	return o
}

// submit makes a sample a submission. A file that is missing is the teacher's mistake, and
// must not pass for an answer that scores 0.
func (p *problem) submit(assignment *kind.Machine, s sample) (*submission, diag.List) {
	own := assignment.Origin().Loader()
	handedIn := &submission{table: assignment.Table(), loader: answerLoader(own)}
	if s.text != nil {
		handedIn.name = "sample" + p.exercise.form().Extension
		handedIn.loader.FS = fstest.MapFS{handedIn.name: {Data: []byte(s.text.Text())}}
		return handedIn, nil
	}
	handedIn.name = own.Beside(assignment.Origin().Path(), s.file.Text())
	handedIn.loader.FS = own.FS
	if _, err := own.Stat(handedIn.name); err != nil {
		var log diag.Log
		log.Errorf(s.file.Pos, "unreadable", "there is no sample %s", wording.Quote(handedIn.name)).
			Hint("check the path, which is relative to the assignment")
		return nil, log.List()
	}
	return handedIn, nil
}

// answerLoader reads answers as the assignment was read, but without their own tests and limits.
func answerLoader(assignment document.Loader) document.Loader {
	return document.Loader{Kinds: assignment.Kinds, Encoding: assignment.Encoding, Limits: assignment.Limits, NoTests: true}
}
