package engine

import (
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

// A Derivation is a tree of judgements. An evaluator records one with [Derivation.Enter]
// and [Derivation.Leave], and [ReadDerivation] reads one that a person wrote. It prints a
// judgement a line, each conclusion above its indented premises:
//
//	1 + 2 ⇓ 3  [add]
//	  1 ⇓ 1  [number]
//	  2 ⇓ 2  [number]
//
// It is held flat, in that order, so that no walk over it needs a deep stack.
type Derivation struct {
	Inferences []Inference
	open       []int // the inferences that are entered and not yet left
}

// An Inference is a judgement at its place in a derivation.
type Inference struct {
	Judgement
	// Depth is 0 for the root, and for a premise one more than for its conclusion.
	Depth int
	// Line is where a person wrote it, from 1. It is 0 in a recorded derivation.
	Line int
}

// String is the inference's line in a trace.
func (n Inference) String() string {
	indent := strings.Repeat("  ", min(n.Depth, maxIndent))
	if n.Depth > maxIndent {
		indent += fmt.Sprintf("(%d) ", n.Depth)
	}
	return indent + n.Judgement.String()
}

// Enter starts a goal as the next premise of the innermost open one.
func (d *Derivation) Enter(b *Budget, goal Judgement) bool {
	if len(d.Inferences) == maxJudgements {
		return b.TooLarge("the derivation is past the limit of %d judgements", maxJudgements)
	}
	d.Inferences = append(d.Inferences, Inference{Judgement: goal, Depth: len(d.open)})
	d.open = append(d.open, len(d.Inferences)-1)
	work := 7
	for _, term := range goal.Terms {
		work += len(term)
	}
	return b.Work(work)
}

// Leave concludes the innermost open goal by a rule, with a term for each of its outputs.
func (d *Derivation) Leave(rule string, outputs ...string) {
	last := len(d.open) - 1
	goal := &d.Inferences[d.open[last]]
	goal.Rule = rule
	for i, place := range goal.Form.Outputs {
		goal.Terms[place] = outputs[i]
	}
	d.open = d.open[:last]
}

// Steps is the number of lines less one, as for any trace.
func (d *Derivation) Steps() int64 { return int64(max(len(d.Inferences)-1, 0)) }

// Emit traces the tree. A goal that was never concluded, because the run got stuck or
// ran out of steps, has [Unknown] for its outputs.
func (d *Derivation) Emit(b *Budget, o Options) {
	if o.Trace == nil {
		return
	}
	for i := range d.Inferences {
		f := Frame{Line: d.Inferences[i].String(), Inference: &d.Inferences[i]}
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

// Premises lists, for each inference, the indexes of its premises in order.
func (d *Derivation) Premises() [][]int {
	premises := make([][]int, len(d.Inferences))
	var path []int // from the root to the inference before
	for i, n := range d.Inferences {
		path = path[:n.Depth]
		if n.Depth > 0 {
			conclusion := path[n.Depth-1]
			premises[conclusion] = append(premises[conclusion], i)
		}
		path = append(path, i)
	}
	return premises
}

// PremisesFirst lists the indexes of the inferences with each conclusion after its premises.
func (d *Derivation) PremisesFirst() []int {
	order := make([]int, 0, len(d.Inferences))
	var path []int
	closeTo := func(depth int) {
		for len(path) > depth {
			order = append(order, path[len(path)-1])
			path = path[:len(path)-1]
		}
	}
	for i, n := range d.Inferences {
		closeTo(n.Depth)
		path = append(path, i)
	}
	closeTo(0)
	return order
}

// Tree is the derivation as a tree to draw. It must have a root.
func (d *Derivation) Tree() *Tree {
	nodes := make([]Tree, len(d.Inferences))
	for i, premises := range d.Premises() {
		nodes[i].Label = d.Inferences[i].Judgement.String()
		for _, premise := range premises {
			nodes[i].Children = append(nodes[i].Children, &nodes[premise])
		}
	}
	return &nodes[0]
}
