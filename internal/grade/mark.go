package grade

import (
	"math/big"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Status says how an answer stands.
type Status string

// The statuses. Only Correct has full marks.
const (
	Correct Status = "correct"
	Partial Status = "partial" // wrong, with some credit
	Wrong   Status = "wrong"
	Unknown Status = "unknown" // it reached a limit, and was not found wrong before that
	Invalid Status = "invalid" // the file cannot be read, or has errors
	Missing Status = "missing"
	Pending Status = "pending" // a person has yet to mark it
	Crashed Status = "error"   // a fault in machinectl
)

// A Mark is what one answer earned, and why. All that its JSON has may be shown to the student.
type Mark struct {
	Problem string `json:"name"`
	Score   Points `json:"score"`
	Max     Points `json:"max"`
	Status  Status `json:"status"`
	Message string `json:"message"`
	// Counterexample is an input that the answer gets wrong.
	Counterexample *string `json:"counterexample,omitempty"`
	// Proved is set if the answer was proved equal to the reference, and Length if it was
	// found to agree on every input up to that length.
	Proved bool `json:"proved,omitempty"`
	Length *int `json:"length,omitempty"`
	// Edits is how many edits would make the answer right, if a repair was found.
	Edits int `json:"edits,omitempty"`
	// Detail is further lines: diagnostics, failed tests, the answer's own run.
	Detail []string `json:"detail,omitempty"`
	// File is the student's file, and Line the place in it, if the mark is about one.
	File string `json:"file,omitempty"`
	Line int    `json:"line,omitempty"`
	// Manual is set if a person gave the mark, who may have left a Comment.
	Manual  bool   `json:"manual,omitempty"`
	Comment string `json:"comment,omitempty"`
	// Flag, if set, says why the teacher should look at this mark.
	Flag string `json:"flag,omitempty"`

	// Group is the same for wrong answers that are wrong in the same way.
	Group string `json:"-"`
	// Accepts is the first words over the problem's alphabet of a wrong language.
	Accepts []string `json:"-"`
	// Illustration is for the teacher, and set only on the example of a common mistake.
	Illustration *Illustration `json:"-"`

	// machineDependent is the limit, time or memory, that cut a run short, if one did.
	machineDependent engine.Resource
	// unrelated is set if the file is no attempt at an answer, as a picture of one is not.
	unrelated bool
	// withheld is the message that the problem's hints keep from the student.
	withheld  string
	signature signature
}

// zero is a mark of no points.
func (p *problem) zero(status Status, message string) Mark {
	return Mark{Problem: p.name, Max: p.points, Status: status, Message: message, Group: string(status)}
}

// right is full marks.
func (p *problem) right(message string) Mark {
	m := p.zero(Correct, message)
	m.Score = p.points
	return m
}

// wrong is the mark of a wrong answer, before any partial credit. Answers with the same
// message are grouped in the class report, unless Group is changed.
func (p *problem) wrong(message string) Mark {
	m := p.zero(Wrong, message)
	m.Group = message
	return m
}

// partlyRight is the mark of an answer that first goes wrong on a line, or 0 if on none, and
// has some of its parts right. It earns their share, unless the credit is all-or-nothing.
func (p *problem) partlyRight(line int, message string, right, parts int) Mark {
	m := p.wrong(message)
	m.Line = line
	if p.credit != allOrNothing && right > 0 {
		m.award(big.NewRat(int64(right), int64(max(parts, right))))
	}
	return m
}

// crashed is the mark of an answer on which machinectl itself failed.
func (p *problem) crashed(bug error) Mark {
	m := p.zero(Crashed, "machinectl failed on this answer, which is not your fault: "+bug.Error())
	m.Flag = "an internal error stopped the grading of this answer"
	return m
}

// award gives a wrong answer its share, and never more than 99 in 100, so that no
// gradebook rounds it up to full marks.
func (m *Mark) award(share *big.Rat) {
	m.Score = min(m.Max.share(share), m.Max.share(big.NewRat(99, 100)))
	if m.Score > 0 && m.Status == Wrong {
		m.Status = Partial
	}
}

// cutShort flags a mark that another computer might not give, if the limit that was reached
// is time or memory.
func (m *Mark) cutShort(reached engine.Resource) {
	switch reached {
	case engine.Time:
		m.Flag = "the clock cut a run short, so this mark may differ on a faster computer"
	case engine.Memory:
		m.Flag = "a run reached the memory limit, so this mark may differ with a higher one"
	default:
		return
	}
	m.machineDependent = reached
}

// A Sheet is one student's marks, one for each problem.
type Sheet struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	Score    Points `json:"score"`
	Max      Points `json:"max"`
	Late     bool   `json:"late"`
	Problems []Mark `json:"problems"`
	// Notes tell of files that were not graded.
	Notes []string `json:"notes"`
}

// Full reports whether every answer is right.
func (s Sheet) Full() bool {
	for _, m := range s.Problems {
		if m.Status != Correct {
			return false
		}
	}
	return true
}

// A Book is the marks of a class.
type Book struct {
	Assignment string  `json:"assignment"`
	Students   []Sheet `json:"students"`
	// Notes tell of files that belong to no student, and of problems whose marks may mislead.
	Notes []string `json:"notes"`
	// Identical lists the answers that are the same down to their drawn positions or comments.
	Identical []Identical `json:"identical,omitempty"`
	// Absent is nil unless there is a roster.
	Absent []Absentee `json:"absent,omitzero"`
	// Graded is how many answers were worked out, which identical ones share.
	Graded int `json:"-"`
}
