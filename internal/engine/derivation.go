package engine

import (
	"cmp"
	"fmt"
	"strings"
)

const (
	// maxJudgements bounds a derivation, which is held whole because its root's
	// result, printed first, is known last.
	maxJudgements = 1_000_000
	// maxIndent is the depth past which lines give their depth as a number, so
	// that a long loop does not print a triangle of spaces.
	maxIndent = 24
)

// A Derivation records the tree of a big-step evaluation. It prints a judgement
// a line, each conclusion above its indented premises:
//
//	1 + 2 ⇓ 3  [add]
//	  1 ⇓ 1  [number]
//	  2 ⇓ 2  [number]
type Derivation struct {
	// Relation stands between a goal and its result; it is ⇓ if left empty.
	Relation string

	judgements []judgement
	open       []int
}

type judgement struct {
	depth              int
	goal, result, rule string
}

// Enter starts a judgement as the next premise of the innermost open one.
func (d *Derivation) Enter(b *Budget, goal string) bool {
	if len(d.judgements) == maxJudgements {
		return b.TooLarge("the derivation is past the limit of %d judgements", maxJudgements)
	}
	d.open = append(d.open, len(d.judgements))
	d.judgements = append(d.judgements, judgement{depth: len(d.open) - 1, goal: goal})
	return b.Work(8 + len(goal))
}

// Leave concludes the innermost open judgement.
func (d *Derivation) Leave(rule, result string) {
	last := len(d.open) - 1
	j := &d.judgements[d.open[last]]
	j.rule, j.result = rule, result
	d.open = d.open[:last]
}

// Steps is the number of lines less one, as for any trace.
func (d *Derivation) Steps() int64 { return int64(max(len(d.judgements)-1, 0)) }

// Emit traces the tree. A judgement that was never concluded, because the run
// got stuck or ran out of steps, has "?" for its result.
func (d *Derivation) Emit(b *Budget, o Options) {
	if o.Trace == nil {
		return
	}
	for _, j := range d.judgements {
		f := Frame{Line: j.line(" " + cmp.Or(d.Relation, "⇓") + " ")}
		if o.Scenes {
			f.Scene = &Scene{Term: Span{0, len(f.Line)}}
		}
		// Not charged to b: a spent budget still owes the tree so far.
		if b.ctx.Err() != nil || !o.Trace(f) {
			b.stop(Interrupt, "the rest of the trace was not wanted")
			return
		}
	}
}

func (j judgement) line(relation string) string {
	indent := strings.Repeat("  ", min(j.depth, maxIndent))
	if j.depth > maxIndent {
		indent += fmt.Sprintf("(%d) ", j.depth)
	}
	if j.rule == "" {
		return indent + j.goal + relation + "?"
	}
	return indent + j.goal + relation + j.result + "  [" + j.rule + "]"
}
