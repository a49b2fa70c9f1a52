// Package dot reads a finite automaton that is drawn in Graphviz's language DOT.
//
// DOT knows nothing of automata, so the picture is read as a person reads it: a double circle
// accepts, an arrow from nowhere marks the start, and an edge's label lists its symbols.
package dot

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/graphdef"
)

const startHint = `draw an arrow from nowhere, as in start [shape=point]; start -> q0`

// Detect reports whether a source opens a graph.
func Detect(source *diag.Source) bool {
	l := lexer{text: source.Text}
	t := l.next()
	if t.is("strict") {
		t = l.next()
	}
	if !t.is("digraph") && !t.is("graph") {
		return false
	}
	t = l.next()
	if t.isID() {
		t = l.next()
	}
	return t.is("{")
}

// A reader finds the automaton in a graph.
type reader struct {
	*graph
	budget *engine.Budget
	log    *diag.Log
	// markers are the nodes that are no states, but where a start arrow or a caption hangs.
	markers   map[*vertex]bool
	states    map[*vertex]int
	automaton graphdef.Automaton
	typed     map[string]diag.Pos // where each symbol was first typed, with "" for the empty word
}

// Read makes the definition of a graph.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	g := parse(b, source, log)
	if g == nil {
		return nil
	}
	r := reader{graph: g, budget: b, log: log, states: map[*vertex]int{}, typed: map[string]diag.Pos{}}
	r.orient()
	r.findMarkers()
	r.readStates()
	if b.Err() != nil || !r.isAutomaton() {
		return nil
	}
	r.readStart()
	for _, e := range r.edges {
		if !r.markers[e.from] && !e.invisible() && !r.readEdge(e) {
			return nil
		}
	}
	r.warnOfSymbols()
	return r.automaton.Finite(b).Placed(g.pos)
}

// orient makes every edge run the way that its arrow points.
func (r *reader) orient() {
	for _, e := range r.edges {
		switch word(e.dir) {
		case "back":
			e.from, e.to = e.to, e.from
		case "both":
			back := *e
			back.from, back.to = e.to, e.from
			r.edges = append(r.edges, &back)
		}
	}
}

// show is [shown], and pays for it: one default label may be on every edge.
func (r *reader) show(label *token, id string) string {
	if label == nil || !r.budget.Room(8*int64(len(label.text))+int64(len(id))*int64(strings.Count(label.text, `\N`))) {
		return ""
	}
	return shown(label, id)
}

func (r *reader) edgeLabel(e *edge) string { return r.show(cmp.Or(e.label, e.sideLabel), "") }

// nodeLabel is a node's text, which is its id unless it has a label.
func (r *reader) nodeLabel(v *vertex) string {
	if v.label == nil {
		return strings.TrimSpace(v.id)
	}
	return strings.TrimSpace(r.show(v.label, v.id))
}

func (v *vertex) accepts() bool {
	rings, _ := strconv.Atoi(word(v.peripheries))
	return rings >= 2 || v.peripheries == nil && word(v.shape) == "doublecircle"
}

// findMarkers takes for a marker each node that no edge enters and that shows no outline or no
// name. In a picture whose states all lack those too, a state has edges with labels.
func (r *reader) findMarkers() {
	entered, labelled := map[*vertex]bool{}, map[*vertex]bool{}
	for _, e := range r.edges {
		if !e.invisible() {
			label := strings.ToLower(strings.TrimSpace(r.edgeLabel(e)))
			entered[e.to] = true
			labelled[e.from] = labelled[e.from] || label != "" && label != "start"
		}
	}
	r.markers = map[*vertex]bool{}
	for _, v := range r.vertices {
		shapeless := slices.Contains([]string{"none", "plain", "plaintext", "point"}, word(v.shape)) || word(v.peripheries) == "0"
		nameless := r.nodeLabel(v) == ""
		hidden := v.invisible() || shapeless && nameless || word(v.shape) == "point"
		// A default shape may have made a marker a double circle, which shows only if it has a name.
		r.markers[v] = !entered[v] && (hidden || (nameless || shapeless && !v.accepts()) && !labelled[v])
	}
}

func (r *reader) readStates() {
	var ids []string
	for _, v := range r.vertices {
		if r.markers[v] {
			continue
		}
		label := r.nodeLabel(v)
		if isDrawn(v.attributes, "n") {
			label, _, _ = strings.Cut(label, "\n") // a note may follow the name
		}
		name := cmp.Or(strings.Join(strings.Fields(label), " "), strings.TrimSpace(v.id), "q")
		r.states[v] = len(ids)
		ids = append(ids, v.id)
		r.automaton.States = append(r.automaton.States, graphdef.State{Name: name, Pos: v.pos, Accept: v.accepts()})
	}
	r.automaton.States.Rename(ids)
}

// isDrawn reports whether a node or an edge has an id as "machinectl draw" gives them.
func isDrawn(a attributes, prefix string) bool {
	number, found := strings.CutPrefix(word(a.id), prefix)
	_, err := strconv.Atoi(number)
	return found && err == nil
}

// isAutomaton refuses a graph that has nothing of an automaton, or is a picture of another sort
// of machine.
func (r *reader) isAutomaton() bool {
	const finiteOnly = "only finite automata are read from DOT; write other machines as definitions"
	accepts := r.automaton.States.Accepting().Len() > 0
	starts := slices.ContainsFunc(r.edges, func(e *edge) bool { return r.markers[e.from] })
	if !r.directed || len(r.states) == 0 || !accepts && !starts {
		r.log.Errorf(r.pos, "unsupported-format", "this graph is not an automaton: that is a digraph with a start arrow and double circles").
			Hint("%s; and give each accept state shape=doublecircle", startHint)
		return false
	}
	for _, v := range r.vertices {
		if !accepts && isDrawn(v.attributes, "n") && strings.Contains(r.nodeLabel(v), "\n") {
			r.log.Errorf(v.pos, "unsupported", "this state has an output, so this is not a finite automaton").Hint(finiteOnly)
			return false
		}
	}
	for _, e := range r.edges {
		label := r.edgeLabel(e)
		rule := isRule(label)
		if isDrawn(e.attributes, "a") {
			rule = isDrawnRule(label)
		}
		if rule && !r.markers[e.from] {
			r.log.Errorf(e.pos, "unsupported", "the label %s is more than a list of symbols, so this is not a finite automaton", wording.Quote(label)).
				Hint(finiteOnly)
			return false
		}
	}
	return true
}

func (r *reader) readStart() {
	start := node.NewList().OneLine()
	seen := map[*vertex]bool{}
	for _, e := range r.edges {
		// An invisible edge from a caption only places it.
		if r.markers[e.from] && !r.markers[e.to] && !seen[e.to] && (!e.invisible() || e.from.invisible()) {
			seen[e.to] = true
			start.Append(r.automaton.States[r.states[e.to]].Node())
		}
	}
	switch start.Len() {
	case 0:
		r.log.Warnf(r.pos, "no-initial-state", "no arrow marks the start state").
			Hint("%s; or name one with --with start=%s", startHint, wording.Printable(r.automaton.States[0].Name)).ErrorUnless("start")
	case 1:
		r.automaton.Start = start.Children[0]
	default:
		r.automaton.Start = start
	}
}

// readEdge returns false after an error, or once the budget is spent.
func (r *reader) readEdge(e *edge) bool {
	symbols, ok := r.symbols(e)
	if !ok {
		return false
	}
	states := r.automaton.States
	move := graphdef.Move{Pos: e.pos, From: states[r.states[e.from]].Name, To: states[r.states[e.to]].Name}
	if slices.Contains(symbols, "") && !r.automaton.Add(r.budget, move) {
		return false
	}
	move.Read = slices.DeleteFunc(symbols, func(s string) bool { return s == "" })
	return len(move.Read) == 0 || r.automaton.Add(r.budget, move)
}

// symbols lists what an edge reads, with "" for a free move.
func (r *reader) symbols(e *edge) (symbols []string, ok bool) {
	label := r.edgeLabel(e)
	switch {
	case e.symbols != nil:
		symbols, ok = listedSymbols(r.show(e.symbols, ""))
		if !ok && r.budget.Err() == nil {
			r.log.Errorf(e.pos, "bad-value", "the attribute symbols does not list what this edge reads").
				Hint("to draw a pattern that has . or [^a], give it an alphabet and convert it to an nfa first; without the attribute, the label is read")
		}
		return symbols, ok
	case isDrawn(e.attributes, "a") && label != "":
		return drawnSymbols(label), true
	}
	symbols = typedSymbols(label)
	if symbols == nil {
		r.log.Warnf(e.pos, "unlabelled-edge", "this edge has no label, so it is read as a free move").
			Hint(`give it its symbols, as in [label="a, b"], or [label="ε"]; an edge that only helps the layout has style=invis`)
		return []string{""}, true
	}
	for _, symbol := range symbols {
		if _, seen := r.typed[symbol]; !seen {
			r.typed[symbol] = e.pos
		}
	}
	return symbols, true
}

// warnOfSymbols looks for the typed symbols that are probably notation.
func (r *reader) warnOfSymbols() {
	_, free := r.typed[""]
	delete(r.typed, "")
	evidence := spelling.Evidence{SureEmptyWord: free, Lone: slices.Sorted(maps.Keys(r.typed))}
	for _, symbol := range evidence.Lone {
		switch {
		case evidence.Judge(symbol) == spelling.DoubtfulSymbol:
			r.log.Warnf(r.typed[symbol], "suspect-symbol", "%s is read as a symbol, not as the empty word", wording.Quote(symbol)).
				Hint(`for a free move write [label="ε"]`)
		case looksLikePattern(symbol):
			r.log.Warnf(r.typed[symbol], "suspect-symbol", "%s is read as one symbol", wording.Quote(symbol)).
				Hint(`list the symbols with commas between them, as in [label="a, b"]`)
		}
	}
}
