// Package automatonsim reads the machines of automatonsimulator.com, from the JSON that the
// site saves or from a link that holds it.
//
// The site saves each machine twice: as the tables that it runs, and as a drawing. The tables
// are read, and the drawing gives only the states' names and places.
package automatonsim

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/graphdef"
	"github.com/machinectl/machinectl/internal/load/foreign/jsontree"
)

const saveAgain = "save the machine from automatonsimulator.com again"

var tables = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"(dfa|nfa|pda)"\s*:\s*\{\s*"(transitions|startState|acceptStates)"`)
})

// Detect reports whether a source is the site's JSON, or has a link to a machine.
func Detect(source *diag.Source) bool { return isSaved(source) || hasLink(source) }

func isSaved(source *diag.Source) bool {
	return jsontree.StartsObject(source) && tables().MatchString(source.Text)
}

// A reader reads one machine.
type reader struct {
	budget    *engine.Budget
	log       *diag.Log
	automaton graphdef.Automaton
	ids       []string       // by state
	index     map[string]int // by id
	moves     []move
}

// A move is a transition whose states have no names yet.
type move struct {
	graphdef.Move
	from, to int
}

// Read makes the definition of a machine.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	var file *node.Node
	if isSaved(source) {
		file = jsontree.Parse(b, source, saveAgain, log)
	} else {
		file = readLink(b, source, log)
	}
	if file == nil {
		return nil
	}
	sort := strings.ToLower(file.Get("type").Text())
	machine := file.Get(sort)
	if sort != "dfa" && sort != "nfa" && sort != "pda" || !machine.Get("startState").IsScalar() {
		log.Errorf(file.KeyPos("type"), "unsupported-format", "this file does not hold a DFA, an NFA or a PDA with a start state").Hint(saveAgain)
		return nil
	}
	r := reader{budget: b, log: log, index: map[string]int{}}
	start := r.state(machine.Get("startState"))
	r.readDrawing(file.Get("states"))
	for _, id := range machine.Get("acceptStates").Items() {
		q := r.state(id)
		r.automaton.States[q].Accept = true
	}
	r.readTables(machine.Get("transitions"), sort == "pda")
	if log.Failed() || !r.finish(start) {
		return nil
	}
	var def *node.Node
	if sort == "pda" {
		def = r.automaton.Pushdown(b, nil)
	} else {
		def = r.automaton.Finite(b)
	}
	return def.Put("tests", bulkTests(b, file.Get("bulkTests"))).Placed(file.KeyPos("type"))
}

// state numbers the state that has an id.
func (r *reader) state(id *node.Node) int {
	if id.Text() == "" {
		r.log.Errorf(id.Pos, "bad-value", "this is not the id of a state").Hint(saveAgain)
	}
	q, known := r.index[id.Value]
	if !known {
		q = len(r.ids)
		r.index[id.Value] = q
		r.ids = append(r.ids, id.Value)
		r.automaton.States = append(r.automaton.States, graphdef.State{Name: id.Value, Pos: id.Pos})
	}
	return q
}

func (r *reader) readDrawing(states *node.Node) {
	placed := false
	for id, drawn := range states.Pairs() {
		q := r.state(id)
		s := &r.automaton.States[q]
		s.Name = cmp.Or(strings.TrimSpace(drawn.Get("displayId").Text()), s.Name)
		s.At = graphdef.Point(drawn.Get("left").Text(), drawn.Get("top").Text())
		placed = placed || s.At != nil
	}
	// The start state cannot be dragged from its corner, so the site saves no place for it.
	if start := &r.automaton.States[0]; placed && start.At == nil {
		start.At = new(engine.Point)
	}
}

// readTables reads transitions[state][character], under which a pushdown automaton has [pop] too.
func (r *reader) readTables(transitions *node.Node, stack bool) {
	for id, row := range r.object(transitions).Pairs() {
		for read, cell := range r.object(row).Pairs() {
			if !stack {
				r.readTargets(id, read, nil, cell)
				continue
			}
			for pop, targets := range r.object(cell).Pairs() {
				r.readTargets(id, read, pop, targets)
			}
		}
	}
}

// object reports a value that should be a JSON object. What has been deleted may be null.
func (r *reader) object(n *node.Node) *node.Node {
	if n != nil && n.Shape != node.Null && !n.IsMap() {
		r.log.Errorf(n.Pos, "bad-value", "this part of the transitions is not a table").Hint(saveAgain)
	}
	return n
}

func (r *reader) readTargets(from, read, pop, targets *node.Node) {
	for _, symbol := range []*node.Node{read, pop} {
		if utf8.RuneCountInString(symbol.Text()) > 1 {
			r.log.Warnf(symbol.Pos, "long-symbol", "%s never matches, because the site takes one character at a time", wording.Quote(symbol.Value)).
				Hint("make a transition for each character")
			return
		}
	}
	for _, target := range targets.Items() {
		m := move{from: r.state(from)}
		m.Pos = read.Pos.Through(target.Pos)
		m.Read = characters(read)
		m.Pop = characters(pop)
		m.Push = characters(cmp.Or(target.Get("stackPushChars"), target.Get("stackPushChar")))
		m.to = r.state(cmp.Or(target.Get("state"), target))
		r.moves = append(r.moves, m)
	}
}

func characters(n *node.Node) []string { return strings.Split(n.Text(), "") }

// finish names the states, and gives the automaton its moves.
func (r *reader) finish(start int) bool {
	states := r.automaton.States
	states.Rename(r.ids)
	r.automaton.Start = states[start].Node()
	for _, m := range r.moves {
		m.From, m.To = states[m.from].Name, states[m.to].Name
		if !r.automaton.Add(r.budget, m.Move) {
			return false
		}
	}
	return true
}

// bulkTests reads the two boxes of words, in which an empty line is the empty word. A box with
// nothing in it has no lines.
func bulkTests(b *engine.Budget, boxes *node.Node) *node.Node {
	tests := node.NewList()
	for _, verdict := range []string{"accept", "reject"} {
		box := boxes.Get(verdict)
		if box.Text() == "" || !b.Room(128*int64(strings.Count(box.Value, "\n"))) {
			continue
		}
		words := strings.Split(strings.ReplaceAll(box.Value, "\r\n", "\n"), "\n")
		tests.Append(node.NewMap().Put(verdict, node.Texts(words)).Placed(box.Pos))
	}
	if tests.Len() == 0 {
		return nil
	}
	return tests
}
