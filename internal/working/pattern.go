// The working from a pattern to an automaton, and back.

package working

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/regex"
)

var operationNames = map[regex.Op]string{regex.Concat: "concatenation", regex.Union: "union", regex.Repeat: "repetition"}

func showEdge(e regex.Edge) string { return fmt.Sprintf("%d –%s→ %d", e.From, e.Label, e.To) }

// PatternToAutomaton adds the construction of x, which is the pattern's automaton.
func (w *Working) PatternToAutomaton(p *regex.Pattern, x *finite.NFA) {
	c := p.Construct(w.b)
	if c == nil {
		return
	}
	w.begin("splits", "Splitting the pattern",
		"At first one edge with the whole pattern leads from the start state 0 to the accept state 1.",
		"Each edge is split until all read one symbol or nothing.")
	if len(c.Splits) > 0 {
		w.header("edge", "is a", "and becomes")
	}
	for _, split := range c.Splits {
		var edges []string
		for _, e := range split.Into {
			edges = append(edges, showEdge(e))
		}
		if !w.row(showEdge(split.Edge), operationNames[split.Op], strings.Join(edges, ";  ")) {
			return
		}
	}
	w.begin("merges", "Merging states",
		"The ends of a free move become one state if it is the only way out of the first, or the only way into the second.")
	w.header("name", "merges")
	members := make([][]string, x.Len())
	for q, merged := range c.Merged {
		if merged != finite.None {
			members[merged] = append(members[merged], strconv.Itoa(q))
		}
	}
	for q := range finite.State(x.Len()) {
		w.row(x.Name(q), finite.SetName(members[q]))
	}
	w.Automaton("The pattern's automaton", x)
}

// Elimination adds the way from an automaton to a pattern.
func (w *Working) Elimination(x *finite.NFA) {
	e := regex.Eliminate(w.b, x)
	if e == nil {
		return
	}
	var names []string
	for q := range finite.State(x.Len()) {
		names = append(names, x.Name(q))
	}
	for _, added := range []string{"start", "end"} {
		for slices.Contains(names, added) {
			added += "'"
		}
		names = append(names, added)
	}
	start, end := names[x.Len()], names[x.Len()+1]
	w.begin("edges", "Edges with patterns",
		fmt.Sprintf("Free moves lead from the new state %s to each start state, and from each accept state to the new state %s.", start, end),
		"A state that is on no path between those two is left out.")
	w.header("from", "to", "pattern")
	for _, edge := range e.Edges {
		w.row(names[edge.From], names[edge.To], edge.Label)
	}
	for _, removal := range e.Removals {
		w.begin("removal", "Removing "+names[removal.State])
		if removal.State == e.Removals[0].State {
			w.notef("Each pair of neighbours gets the edge: before, or else in (loop)* out. That is then simplified.")
		}
		w.header("from", "to", "before", "in", "loop", "out", "now")
		for _, bypass := range removal.Bypasses {
			w.row(names[bypass.From], names[bypass.To], bypass.Before, bypass.In, removal.Loop, bypass.Out, bypass.Label)
		}
	}
	w.begin("pattern", "The pattern", fmt.Sprintf("It is what leads from %s to %s.", start, end))
	w.line(e.Result)
	shortest := regex.FromNFA(w.b, x)
	if shortest == nil {
		return
	}
	if text := shortest.Text(w.b); text != e.Result {
		w.begin("pattern", "A shorter pattern", "The same steps on the minimal DFA give this one.")
		w.line(text)
	}
}
