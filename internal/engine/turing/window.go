package turing

import "slices"

// A window is a few cells of a line tape, on which a macro machine works out a hop.
type window struct {
	cells       []Symbol
	head, state int
	steps       int64
}

// run steps until the head has left the cells, which is going. It gives spent if that
// takes more than the given steps, without spending the run's budget.
func (w *window) run(r *run, most int64) status {
	var mark window
	for uint(w.head) < uint(len(w.cells)) {
		i := r.m.find(r.b, w.state, w.cells[w.head:w.head+1])
		switch {
		case i == noRule:
			return stopped
		case w.steps == most:
			return spent
		case w.head == mark.head && w.state == mark.state && slices.Equal(w.cells, mark.cells):
			return looping
		case w.steps >= max(2*mark.steps, 4*int64(len(w.cells))):
			mark = window{append(mark.cells[:0], w.cells...), w.head, w.state, w.steps}
		}
		rule := &r.m.Rules[i]
		a := &rule.Actions[0]
		r.o.Fire(rule.Source)
		w.cells[w.head] = a.Written(w.cells[w.head])
		w.head, w.state, w.steps = w.head+a.Move.offset().x, rule.To, w.steps+1
	}
	return going
}
