package grade

import "slices"

// A hintLevel is how much feedback gives away. Each level adds to the one before.
type hintLevel int

const (
	hintNone   hintLevel = iota // the mark
	hintWord                    // an input that the answer gets wrong
	hintPlace                   // the line of the first edit
	hintRepair                  // the edits
)

// hintLevelNamed reads a value of "hints" that the schema has checked.
func hintLevelNamed(name string) hintLevel {
	return hintLevel(slices.Index([]string{"none", "word", "place", "repair"}, name))
}

// withholdReasons leaves a student the mark alone, and keeps the reason for the teacher. Why a
// file could not be read gives nothing away, so that stays.
func (m *Mark) withholdReasons() {
	var message string
	switch m.Status {
	case Wrong, Partial:
		message = "it is not right"
	case Unknown:
		message = "a limit was reached before it could be checked"
	default:
		return
	}
	m.withheld = m.Message
	m.Message = message
	m.Counterexample = nil
	m.Detail = nil
	m.Line = 0
}

// Explanation is the message in full, even where the problem's hints keep it from the student.
func (m Mark) Explanation() string {
	if m.withheld != "" {
		return m.withheld
	}
	return m.Message
}
