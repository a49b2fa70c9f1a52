package engine

// Options say what is wanted of a run besides its verdict. The less is asked,
// the faster the engine that may answer.
type Options struct {
	// Trace, if set, gets every configuration in order, and returns false when it
	// wants no more.
	Trace func(Frame) bool
	// Explain asks for each frame's Rule and Redex, and Scenes for its Scene too.
	Explain, Scenes bool
	// Fold asks that a trace of terms keep the names of definitions, and numerals, until a
	// step needs what they stand for. The steps are the same.
	Fold bool
	// PastLoops makes a traced run go on where it could prove a loop.
	PastLoops bool
	// CountSteps asks for the step count that a trace would show.
	CountSteps bool
	// Details asks also for the details that are costly to work out.
	Details bool
	// VerdictOnly allows the engine to leave out reason, output and details.
	VerdictOnly bool
	// OutputOnly allows it to leave out reason and details.
	OutputOnly bool
	// Fired, if set, has an element a rule, which the run sets when it fires.
	Fired []bool
}

// Stepwise reports whether the run must take the steps that a trace shows.
func (o Options) Stepwise() bool { return o.Trace != nil || o.CountSteps }

// Fire records that a rule fired.
func (o Options) Fire(rule int) {
	if o.Fired != nil {
		o.Fired[rule] = true
	}
}

// Emit gives a frame to the trace sink, which must be set, and charges for it.
// When it returns false the budget is spent.
func (o Options) Emit(b *Budget, f Frame) bool {
	if !b.Work(32 + len(f.Line)) {
		return false
	}
	return o.Trace(f) || b.stop(Interrupt, "the rest of the trace was not wanted")
}

// A Frame is one configuration of a run.
type Frame struct {
	Line string
	// Rule names the rule of a language that is about to fire on this
	// configuration, and Redex is the part of Line that it rewrites. Both are
	// empty on the last frame.
	Rule  string
	Redex Span
	Scene *Scene
	// Inference is what Line says, where the trace is a derivation.
	Inference *Inference
}

// A Span is a range of bytes, End excluded.
type Span struct{ Start, End int }

// A Scene is a configuration taken apart for drawing. Each family fills in the
// parts that it has.
type Scene struct {
	States []string // the current states
	Fired  []int    // the rules that led here from the frame before
	Strips []Strip
	Grid   *Grid
	// Term is the part of the frame's line that is the program.
	Term Span
	Env  []Binding
	Tree *Tree // the parse tree so far
}

// SceneCells bounds the cells in a strip and along each side of a grid; a scene
// shows that window around the head.
const SceneCells = 200

// A StripRole says what a row of cells is.
type StripRole string

// The roles of a strip.
const (
	InputStrip  StripRole = "input"  // cells before Head are read
	OutputStrip StripRole = "output" // what was emitted so far
	StackStrip  StripRole = "stack"  // top first
	TapeStrip   StripRole = "tape"
	WordStrip   StripRole = "word"  // a tag system's queue; cells before Head go next
	CellStrip   StripRole = "cells" // "0" and "1"
)

// A Strip is a row of symbols.
type Strip struct {
	Role  StripRole
	Cells []string
	Head  int // an index into Cells, or their number; -1 for none
	// First is the position of Cells[0] on the whole row.
	First int64
	// CutLeft and CutRight are set where the window hides cells.
	CutLeft, CutRight bool
}

// NewStrip makes a strip of the window of cells around head, copying them.
func NewStrip(role StripRole, cells []string, head int) Strip {
	from := max(0, min(head-SceneCells/2, len(cells)-SceneCells))
	to := min(len(cells), from+SceneCells)
	if head >= 0 {
		head -= from
	}
	return Strip{role, append([]string{}, cells[from:to]...), head, int64(from), from > 0, to < len(cells)}
}

// A Grid is a window on a plane of symbols. An empty or dead cell is "", and a
// live one "O".
type Grid struct {
	Left, Top int64 // where Rows[0][0] lies
	Rows      [][]string
	HasHead   bool
	HeadX     int // relative to the window
	HeadY     int
}

// A Binding is one entry of an environment, as printed.
type Binding struct{ Name, Value string }
