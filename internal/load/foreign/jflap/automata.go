package jflap

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// An automaton is a diagram whose moves read at most one symbol each.
type automaton struct {
	*roster
	moves    []move
	start    *node.Node
	alphabet *node.Node
	// deterministic is JFLAP's own verdict too, for splitting adds no choice.
	deterministic bool
}

func (r *reader) automaton(d *diagram, moves []move, stack bool) automaton {
	a := automaton{roster: newRoster(d)}
	a.states = slices.Clone(d.states)
	a.start = r.startOf(d)
	a.moves = split(r.budget, a.roster, distinct(r.budget, moves), stack)
	a.deterministic = deterministic(r.budget, a.moves)
	a.alphabet = alphabet(d.alphabet, a.symbols())
	return a
}

// symbols lists what the machine reads, and with that a typed λ on its stack or in
// its output, which only the alphabet can keep from being the empty word.
func (a automaton) symbols() []string {
	var read, others []string
	for _, m := range a.moves {
		read, others = append(read, m.read...), append(append(append(others, m.pop...), m.push...), m.emit)
	}
	for _, s := range a.states {
		others = append(others, s.output.text())
	}
	return append(read, slices.DeleteFunc(others, func(s string) bool { return s == "" || !engine.SpellsEmpty(s) })...)
}

// head makes the keys that come before what is special to a kind.
func (a automaton) head(kind string) *node.Node {
	return node.NewMap().PutText("kind", kind).Put("states", a.list()).Put("alphabet", a.alphabet).Put("start", a.start)
}

// pick chooses between a deterministic kind and its counterpart.
func pick(deterministic bool, yes, no string) string {
	if deterministic {
		return yes
	}
	return no
}

// finish adds the rules and the layout. The moves of one range make one rule.
func (a automaton) finish(b *engine.Budget, def *node.Node) *node.Node {
	nothing := engine.Epsilon
	if slices.Contains(a.alphabet.Texts(), nothing) {
		nothing = ""
	}
	rules := node.NewList()
	for moves := a.moves; len(moves) > 0 && b.Work(64); {
		m := moves[0]
		var read []string
		for ; len(moves) > 0 && moves[0].pos == m.pos && moves[0].from == m.from; moves = moves[1:] {
			read = append(read, moves[0].read...)
		}
		if len(read) == 0 {
			read = []string{nothing}
		}
		rules.Append(m.rule(read))
	}
	return def.Put("rules", rules).Put("layout", a.layout())
}

func (m move) rule(read []string) *node.Node {
	rule := node.NewMap().OneLine().PutText("from", m.from.name).Put("read", node.OneOrMore(read))
	if len(m.pop) > 0 {
		rule.Put("pop", node.OneOrMore(m.pop))
	}
	if len(m.push) > 0 {
		rule.Put("push", node.OneOrMore(m.push))
	}
	if m.emit != "" {
		rule.PutText("emit", m.emit)
	}
	return rule.PutText("to", m.to.name).Placed(m.pos)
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
	a := r.automaton(d, moves, false)
	free := slices.ContainsFunc(a.moves, func(m move) bool { return len(m.read) == 0 })
	def := a.head(pick(a.deterministic && !free, "dfa", "nfa")).Put("accept", a.accepting())
	return a.finish(r.budget, def).Put("labels", a.labels())
}

func (r *reader) pushdown(d *diagram, bottom string) *node.Node {
	var moves []move
	for _, t := range d.arrows {
		m := t.move(r.checkedWord(t.read))
		m.pop, m.push = r.checkedWord(t.pop), r.checkedWord(t.push)
		moves = append(moves, m)
	}
	a := r.automaton(d, moves, true)
	accept := a.accepting()
	if accept.Len() == 0 {
		r.log.Warnf(d.pos, "accept-mode", "no state is final, and the file does not say whether an empty stack accepts").
			Hint("to accept by empty stack, add --with accept-by=empty").Unless("accept-by")
	}
	return a.finish(r.budget, a.head(pick(a.deterministic, "dpda", "npda")).Put("accept", accept).PutText("bottom", bottom))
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
	a := r.automaton(d, moves, false)
	return a.finish(r.budget, a.head("mealy"))
}

func (r *reader) moore(d *diagram) *node.Node {
	var moves []move
	for _, t := range d.arrows {
		moves = append(moves, r.transducerMove(t))
		r.overwriteOutput(t)
	}
	a := r.automaton(d, moves, false)
	emit := node.NewMap()
	for _, s := range a.states {
		emit.Put(s.name, node.Text(r.output(s.output)).Placed(s.pos))
	}
	return a.finish(r.budget, a.head("moore").Put("emit", emit))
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
