package grade

import "github.com/machinectl/machinectl/internal/engine"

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
	Crashed Status = "error" // a fault in machinectl
)

// A Mark is what one answer earned, and why. All of it may be shown to the student.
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
	// Detail is further lines: diagnostics, failed tests, the answer's own run.
	Detail []string `json:"detail,omitempty"`
	// File is the student's file, and Line the place in it, if the mark is about one.
	File string `json:"file,omitempty"`
	Line int    `json:"line,omitempty"`
	// Flag, if set, says why the teacher should look at this mark.
	Flag string `json:"flag,omitempty"`

	// Group is the same for wrong answers that are wrong in the same way.
	Group string `json:"-"`
	// Accepts is the first words over the problem's alphabet of a wrong language.
	Accepts []string `json:"-"`

	machineDependent engine.Resource
}

func (p *problem) zero(status Status, message string) Mark {
	return Mark{Problem: p.name, Max: p.points, Status: status, Message: message, Group: string(status)}
}

// cutShort flags a mark that another computer might not give.
func (m *Mark) cutShort(r engine.Resource) {
	if flag, ok := map[engine.Resource]string{
		engine.Time:   "the clock cut a run short, so this mark may differ on a faster computer",
		engine.Memory: "a run reached the memory limit, so this mark may differ with a higher one",
	}[r]; ok {
		m.machineDependent, m.Flag = r, flag
	}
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
	// Notes tell of files that belong to no student.
	Notes []string `json:"notes"`
	// Graded is how many answers were worked out, which identical ones share.
	Graded int `json:"-"`
}
