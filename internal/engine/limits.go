package engine

import (
	"math/big"
	"time"
)

// MaxNesting bounds how deeply brackets may nest in any text that is parsed.
// It is far above what people write, and keeps recursive descent within a few
// megabytes of stack.
const MaxNesting = 10_000

// MaxStates bounds the states of an automaton that is built or converted.
const MaxStates = 4_000_000

// Limits bound one run. The zero value of each field means no limit.
type Limits struct {
	Steps  *big.Int
	Time   time.Duration
	Memory int64 // bytes
	// Work bounds [Budget.Worked], for a search that must end at the same place on
	// every computer. Users do not set it.
	Work int64
	// Snapshot is set where the configuration at the limit on steps is wanted, even of a run
	// that could be proved endless before it gets there.
	Snapshot bool
}

// DefaultLimits apply where neither the definition nor the user sets any.
func DefaultLimits() Limits {
	return Limits{Steps: big.NewInt(100_000_000), Time: 30 * time.Second, Memory: 1 << 30}
}

// WithoutSteps is the limits for work that is not a run, such as loading or converting.
func (l Limits) WithoutSteps() Limits {
	l.Steps = nil
	return l
}

// A Resource is something that a run can have too little of.
type Resource string

// The resources. Steps and Size stop a run at the same place every time; Time
// and Memory depend on the computer.
const (
	Steps  Resource = "steps"
	Time   Resource = "time"
	Memory Resource = "memory"
	// Size is any fixed bound of the program, such as [MaxStates].
	Size Resource = "size"
	// Interrupt is the run's context ending, or its trace sink wanting no more.
	Interrupt Resource = "interrupt"
)

// MachineDependent is the resource itself if how far it goes depends on the computer, and
// otherwise "".
func (r Resource) MachineDependent() Resource {
	if r == Time || r == Memory {
		return r
	}
	return ""
}

// A LimitError says which limit stopped some work.
type LimitError struct {
	Resource Resource
	Message  string
}

func (e *LimitError) Error() string { return e.Message }
