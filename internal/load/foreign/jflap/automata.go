package jflap

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/foreign/graphdef"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// automaton writes out a diagram's moves so that each reads at most one symbol. Splitting
// adds no choice, so the result is deterministic exactly when JFLAP's machine is. It also
// returns the single moves.
func (r *reader) automaton(d *diagram, moves []move, stack bool) (*graphdef.Automaton, []move) {
	all := newRoster(d)
	all.states = slices.Clone(d.states)
	a := &graphdef.Automaton{Start: r.startOf(d), Stored: d.alphabet}
	moves = split(r.budget, all, distinct(r.budget, moves), stack)
	a.States = all.drawn()
	for _, s := range all.states {
		a.Outputs = append(a.Outputs, s.output.text())
	}
	for i, m := range moves {
		// The moves of one range make one rule.
		if i > 0 && moves[i-1].pos == m.pos && moves[i-1].from == m.from {
			last := &a.Moves[len(a.Moves)-1]
			last.Read = append(last.Read, m.read...)
			continue
		}
		read := slices.Clone(m.read)
		a.Moves = append(a.Moves, graphdef.Move{Pos: m.pos, From: m.from.name, To: m.to.name, Read: read, Pop: m.pop, Push: m.push, Emit: m.emit})
	}
	return a, moves
}

// pick chooses between a deterministic kind and its counterpart.
func pick(deterministic bool, yes, no string) string {
	if deterministic {
		return yes
	}
	return no
}

func (t *arrow) move(read []string) move { return move{pos: t.pos, from: t.from, to: t.to, read: read} }

func (r *reader) finite(d *diagram) *node.Node {
	var moves []move
	for _, t := range d.arrows {
		for _, word := range r.choices(t.read) {
			if !tmdef.Fits(r.budget, len(moves)) {
				return nil
			}
			moves = append(moves, t.move(word))
		}
	}
	r.warnOfFreeMovesAfterRanges(d)
	a, _ := r.automaton(d, moves, false)
	return a.Finite(r.budget)
}

// warnOfFreeMovesAfterRanges reports a bug of JFLAP 7, which is not followed here.
func (r *reader) warnOfFreeMovesAfterRanges(d *diagram) {
	free := map[*state][]*arrow{}
	for _, t := range d.arrows {
		if t.read.text() == "" && t.from != t.to {
			free[t.from] = append(free[t.from], t)
		}
	}
	type leap struct {
		from, to *state
		label    string
	}
	leaps := map[leap]bool{}
	for _, t := range d.arrows {
		leaps[leap{t.from, t.to, t.read.text()}] = true
	}
	for _, t := range d.arrows {
		if r.beta || !strings.Contains(t.read.text(), "[") || !r.budget.Work(len(free[t.to])) {
			continue
		}
		// Nothing is lost if the same range also leads straight to where the free move does.
		i := slices.IndexFunc(free[t.to], func(next *arrow) bool { return !leaps[leap{t.from, next.to, t.read.text()}] })
		if i >= 0 {
			r.log.Warnf(t.read.pos, "free-move-after-range", "JFLAP takes no λ-transition straight after a range, so it may reject an input that is accepted here").
				Also(free[t.to][i].pos, "this one follows it").Hint("make a transition for each symbol of the range")
		}
	}
}

func (r *reader) pushdown(d *diagram, bottom string) *node.Node {
	var moves []move
	for _, t := range d.arrows {
		m := t.move(r.checkedWord(t.read))
		m.pop, m.push = r.checkedWord(t.pop), r.checkedWord(t.push)
		moves = append(moves, m)
	}
	a, _ := r.automaton(d, moves, true)
	if a.States.Accepting().Len() == 0 {
		r.log.Warnf(d.pos, "accept-mode", "no state is final, and the file does not say whether an empty stack accepts").
			Hint("to accept by empty stack, add --with accept-by=empty").Unless("accept-by")
	}
	return a.Pushdown(r.budget, node.NewMap().PutText("bottom", bottom))
}

// output is the text that a transducer emits.
func (r *reader) output(e *element) string {
	word := r.word(e)
	r.warnLambda(e, word)
	return strings.Join(word, "")
}

// transducerMove warns of a long label, because a transducer has no way to refuse
// an input that ends in one of the states put in for it.
func (r *reader) transducerMove(t *arrow) move {
	m := t.move(r.checkedWord(t.read))
	if len(m.read) > 1 {
		r.log.Warnf(t.read.pos, "long-label", "an input that ends inside the label %s gets the verdict halt, where JFLAP is stuck", wording.Quote(t.read.text())).
			Hint("the output is the same; to have the same verdict too, read one symbol on each transition")
	}
	return m
}

func (r *reader) mealy(d *diagram) *node.Node {
	var moves []move
	for _, t := range d.arrows {
		m := r.transducerMove(t)
		m.emit = r.output(t.output)
		moves = append(moves, m)
	}
	return r.transducer(d, moves).Definition(r.budget, "mealy", nil)
}

// transducer refuses a choice that comes inside two long labels. The kind would find it too, but
// in a state that the author never drew.
func (r *reader) transducer(d *diagram, moves []move) *graphdef.Automaton {
	a, moves := r.automaton(d, moves, false)
	first := map[fork]move{}
	for _, m := range moves {
		other, clashes := first[fork{m.from, m.symbol()}]
		if clashes && m.from.origin != nil {
			r.log.Errorf(m.pos, "nondeterministic", "the state %s has two transitions that can read the same input", wording.Quote(m.from.origin.name)).
				Also(other.pos, "the other is here").Hint("change one, so that neither label starts with the other")
		}
		first[fork{m.from, m.symbol()}] = m
	}
	return a
}

func (r *reader) moore(d *diagram) *node.Node {
	var moves []move
	for _, t := range d.arrows {
		moves = append(moves, r.transducerMove(t))
		r.overwriteOutput(t)
	}
	a := r.transducer(d, moves)
	emit := node.NewMap()
	for i, s := range a.States {
		output := "" // of a state inside a long label; those come after the author's
		if i < len(d.states) {
			output = r.output(d.states[i].output)
		}
		emit.Put(s.Name, node.Text(output).Placed(s.Pos))
	}
	return a.Definition(r.budget, "moore", node.NewMap().Put("emit", emit))
}

// overwriteOutput follows JFLAP, which saves a Moore state's output on each
// transition into it too, and on loading believes the last of those.
func (r *reader) overwriteOutput(t *arrow) {
	if t.output == nil {
		return
	}
	if old := t.to.output; old != nil && old.text() != t.output.text() {
		r.log.Warnf(t.output.pos, "overwritten-output", "this makes the state %s emit %s instead of %s", wording.Quote(t.to.name), wording.Quote(t.output.text()), wording.Quote(old.text())).
			Also(old.pos, "this is overwritten").Hint("give the state and all transitions into it the same output")
	}
	t.to.output = t.output
}
