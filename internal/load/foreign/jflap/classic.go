package jflap

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// readClassic reads a file of versions 4 to 7.1.
func (r *reader) readClassic(root *element) *node.Node {
	switch kind := root.child("type").word(); kind {
	case "fa":
		return r.finite(r.classicDiagram(root))
	case "mealy":
		return r.mealy(r.classicDiagram(root))
	case "moore":
		return r.moore(r.classicDiagram(root))
	case "pda":
		return r.pushdown(r.classicDiagram(root), "Z")
	case "turing", "turingbb":
		r.readTapes(cmp.Or(root.child("tapes"), root.child("automaton").child("tapes")))
		r.tagged = map[string]*element{}
		r.index(root)
		return r.turing(r.classicDiagram(root), blankBox)
	case "grammar":
		return r.grammar(root, productions(root, "left", "right"), nil)
	case "re":
		return r.regex(cmp.Or(root.child("expression"), root), nil)
	default:
		return r.refuseType(kind, cmp.Or(root.child("type"), root).pos)
	}
}

func (r *reader) readTapes(count *element) {
	r.tapes = 1
	if count == nil {
		return
	}
	if n, _ := strconv.Atoi(count.word()); 1 <= n && n <= tmdef.MaxTapes {
		r.tapes = n
		return
	}
	r.log.Errorf(count.pos, "bad-value", "the number of tapes is %s, and must be from 1 to the tape limit of %d", wording.Quote(count.word()), tmdef.MaxTapes).Hint(saveAgain)
}

func (r *reader) index(e *element) {
	if r.tagged[e.name] == nil {
		r.tagged[e.name] = e
	}
	for _, child := range e.children {
		r.index(child)
	}
}

// body is the element that holds the states, for version 4 has no wrapper.
func body(e *element) *element { return cmp.Or(e.child("automaton"), e) }

func (r *reader) classicDiagram(e *element) *diagram {
	e = body(e)
	d := newDiagram(e)
	for part := range e.all("state", "block") {
		if !r.budget.Work(32) {
			return d
		}
		s := r.addState(d, part.attr("id"), part.attr("name"), part.pos)
		s.label = strings.TrimSpace(part.child("label").text())
		s.at, s.final, s.output = point(part), part.child("final") != nil, part.child("output")
		s.inner = r.block(part.child("tag"))
		if s.inner != nil {
			d.height = max(d.height, s.inner.height+1)
		}
		if part.child("initial") != nil {
			r.markInitial(d, s)
		}
	}
	for t := range e.all("transition") {
		if !r.budget.Work(32) {
			return d
		}
		d.addArrow(&arrow{
			pos: t.pos, from: r.find(d, t.child("from"), t), to: r.find(d, t.child("to"), t),
			read: t.child("read"), pop: t.child("pop"), push: t.child("push"), output: t.child("transout"),
			tapes: r.classicTapes(t), onlyReads: t.attr("block") == "true",
		})
	}
	return d
}

func (r *reader) markInitial(d *diagram, s *state) {
	if loser := d.start; loser != nil {
		if wording.CompareNames(s.id, loser.id) < 0 {
			s, loser = loser, s
		}
		r.log.Warnf(loser.pos, "several-initial-states", "%s is marked as initial, but JFLAP keeps only the one with the highest id", wording.Quote(loser.name)).
			Also(s.pos, "this one has a higher id").Hint("mark one state as initial, and lead from it to the others with empty transitions")
	}
	d.start = s
}

// maxBlockDepth bounds how deeply building blocks lie inside one another.
const maxBlockDepth = 50

// block reads the machine that a tag names. It is nil for a plain state.
func (r *reader) block(tag *element) *diagram {
	e := r.tagged[tag.word()]
	if e == nil || !r.budget.Work(len(e.children)) || body(e).child("state", "block") == nil {
		return nil
	}
	d, met := r.machines[e]
	switch {
	case met && d == nil:
		r.log.Errorf(tag.pos, "recursive-block", "the building block %s is inside itself", wording.Quote(tag.word())).
			Hint("JFLAP finds a block by its file name, so save the inner machine under another name and import it again")
	case r.depth == maxBlockDepth || met && r.depth+d.height >= maxBlockDepth:
		r.log.Errorf(tag.pos, "too-deep", "building blocks are nested past the block limit of %d", maxBlockDepth).Hint("put fewer blocks inside one another")
	case !met:
		r.machines[e] = nil
		r.depth++
		d = r.classicDiagram(e)
		r.depth--
		r.machines[e] = d
	}
	return d
}

func (r *reader) classicTapes(t *element) []tapeParts {
	tapes := make([]tapeParts, r.tapes)
	for part := range t.all("read", "write", "move") {
		n, err := strconv.Atoi(cmp.Or(part.attr("tape"), "1"))
		switch {
		case r.tapes == 0: // not a Turing machine
		case err != nil || n < 1 || n > r.tapes:
			r.log.Errorf(part.pos, "bad-value", "there is no tape %s in a machine with %s", wording.Quote(part.attr("tape")), wording.Plural(r.tapes, "tape")).Hint(saveAgain)
		case part.name == "read":
			tapes[n-1].read = part
		case part.name == "write":
			tapes[n-1].write = part
		default:
			tapes[n-1].move = part
		}
	}
	return tapes
}
