package jflap

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/graphdef"
)

// A diagram is an automaton as it was drawn, in any version.
type diagram struct {
	pos    diag.Pos
	states []*state
	byID   map[string]*state
	start  *state
	arrows []*arrow
	// height is how many levels of building blocks it holds.
	height int
	// alphabet is the input symbols, which only version 8 stores.
	alphabet []string
}

type state struct {
	id, name string
	label    string // the note under it, or ""
	pos      diag.Pos
	at       *engine.Point
	final    bool
	output   *element // of a Moore machine
	inner    *diagram // of a building block
	arrows   []*arrow // that leave it
	origin   *state   // where the long label starts that this state lies inside
}

// An arrow is a transition. Each type has only some of its parts.
type arrow struct {
	pos                     diag.Pos
	from, to                *state
	read, pop, push, output *element
	tapes                   []tapeParts
	// onlyReads marks a transition between building blocks.
	onlyReads bool
}

type tapeParts struct{ read, write, move *element }

func newDiagram(e *element) *diagram { return &diagram{pos: e.pos, byID: map[string]*state{}} }

// canonicalID makes 01 and 1 the same id, as they are to JFLAP.
func canonicalID(id string) string {
	id = strings.TrimSpace(id)
	if n, err := strconv.Atoi(id); err == nil {
		return strconv.Itoa(n)
	}
	return id
}

func (r *reader) addState(d *diagram, id, name string, at diag.Pos) *state {
	s := &state{id: canonicalID(id), name: name, pos: at}
	if strings.TrimSpace(name) == "" {
		s.name = "q" + s.id
	}
	if other := d.byID[s.id]; other != nil {
		r.log.Errorf(at, "duplicate-state", "two states have the id %s", wording.Quote(s.id)).Also(other.pos, "this is the other").Hint(saveAgain)
	}
	d.byID[s.id], d.states = s, append(d.states, s)
	return s
}

// find looks up the state whose id is in an element, which is a part of owner.
func (r *reader) find(d *diagram, id, owner *element) *state {
	if id == nil {
		r.log.Errorf(owner.pos, "missing-key", "this <%s> does not name all its states", owner.name).Hint(saveAgain)
		return nil
	}
	s := d.byID[canonicalID(id.text())]
	if s == nil {
		r.log.Errorf(id.pos, "unknown-state", "no state has the id %s", wording.Quote(id.word())).Hint(saveAgain)
	}
	return s
}

func (d *diagram) addArrow(a *arrow) {
	if a.from != nil && a.to != nil {
		d.arrows, a.from.arrows = append(d.arrows, a), append(a.from.arrows, a)
	}
}

// point reads the children x and y, and is nil if they are not a usable place.
func point(e *element) *engine.Point {
	return graphdef.Point(e.child("x").word(), e.child("y").word())
}

// A roster is the states of a definition. JFLAP tells states apart by their ids
// and a definition by their names, so it keeps the names distinct.
type roster struct {
	states []*state
	taken  graphdef.Names
}

// newRoster renames those of a diagram's states that repeat a name.
func newRoster(d *diagram) *roster {
	var names, ids []string
	for _, s := range d.states {
		names = append(names, s.name)
		ids = append(ids, s.id)
	}
	all := &roster{taken: graphdef.Names{}}
	all.taken.Distinct(names, ids)
	for i, s := range d.states {
		s.name = names[i]
	}
	return all
}

func (s *state) drawn() graphdef.State {
	return graphdef.State{Name: s.name, Pos: s.pos, Accept: s.final, Label: s.label, At: s.at}
}

func (all *roster) drawn() graphdef.States {
	var states graphdef.States
	for _, s := range all.states {
		states = append(states, s.drawn())
	}
	return states
}

// startOf names the initial state. Without one the definition lacks the key
// "start", which is an error unless --with gives it; the warning says how.
func (r *reader) startOf(d *diagram) *node.Node {
	switch {
	case d.start != nil:
		return d.start.drawn().Node()
	case len(d.states) == 0:
		r.log.Errorf(d.pos, "empty-file", "this automaton has no states").Hint("draw it in JFLAP, and save it again")
	default:
		r.log.Warnf(d.states[0].pos, "no-initial-state", "no state is marked as initial").
			Hint(`right-click a state in JFLAP and choose "Initial", or name one with --with start=%s`, wording.Printable(d.states[0].name)).ErrorUnless("start")
	}
	return nil
}
