package jflap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

// part finds a <structure> by its type, as version 8 names everything.
func (e *element) part(kinds ...string) *element {
	for c := range e.all("structure") {
		if slices.Contains(kinds, c.attr("type")) {
			return c
		}
	}
	return nil
}

func (e *element) symbols(alphabet string) []string {
	var symbols []string
	for s := range e.part(alphabet).all("symbol") {
		if s.text() != "" {
			symbols = append(symbols, s.text())
		}
	}
	return symbols
}

// special is the value of a part that holds one symbol.
func (e *element) special(kind, fallback string) string {
	return cmp.Or(e.part(kind).child("value").text(), fallback)
}

// readBeta reads a file of version 8.
func (r *reader) readBeta(root *element) *node.Node {
	e, points := unwrap(root)
	r.readAlphabets(e)
	drawn := func() *diagram { return placeStates(r.betaDiagram(e), points) }
	switch kind := e.attr("type"); kind {
	case "fsa":
		return r.finite(drawn())
	case "mealy_machine":
		return r.mealy(r.withOutputs(drawn(), e))
	case "moore_machine":
		return r.moore(r.withOutputs(drawn(), e))
	case "pda":
		return r.pushdown(drawn(), e.special("BOS_symbol", "Z"))
	case "turing", "block_tm":
		r.readTapes(e.child("tapes"))
		r.wildcards = kind == "block_tm"
		return r.turing(drawn(), e.special("blank_symbol", blankBox))
	case "grammar":
		return r.grammar(e, productions(e.part("production_set"), "lhs", "rhs"), e.part("start_var").child("value"))
	case "regex":
		return r.regex(cmp.Or(e.child("exp"), e.part("exp").child("exp"), e), e.symbols("input_alph"))
	default:
		return r.refuseType(kind, e.pos)
	}
}

// unwrap passes the editor's own structures, which hold the layout.
func unwrap(e *element) (content, points *element) {
	for e.child("structure") != nil && (e.attr("type") == "editor_panel" || strings.HasSuffix(e.attr("type"), "_graph")) {
		e, points = e.child("structure"), cmp.Or(e.child("state_point_map"), points)
	}
	return e, points
}

func (r *reader) readAlphabets(e *element) {
	var symbols []string
	for _, alphabet := range []string{"input_alph", "stack_alph", "tape_alph", "variable_alph", "terminal_alph"} {
		symbols = append(symbols, e.symbols(alphabet)...)
	}
	r.declared = engine.NewAlphabet(symbols)
	mode := strings.ToLower(e.attr("mode"))
	r.spaced = r.declared.Spaced() || mode != "" && !strings.HasPrefix(mode, "default")
}

func placeStates(d *diagram, points *element) *diagram {
	for p := range points.all("state_point") {
		if s := d.byID[canonicalID(p.child("state").text())]; s != nil {
			s.at = point(p.child("point"))
		}
	}
	return d
}

func (r *reader) betaDiagram(e *element) *diagram {
	d := newDiagram(e)
	d.alphabet = e.symbols("input_alph")
	for part := range e.part("state_set", "block_set").all("state", "block") {
		if !r.budget.Work(32) {
			return d
		}
		s := r.addState(d, part.child("id").text(), part.child("name").text(), part.pos)
		if inner, _ := unwrap(part.child("structure")); inner != nil {
			s.inner = r.betaDiagram(inner)
		}
	}
	// The editor can leave a deleted state behind as the start or a final state.
	d.start = d.byID[canonicalID(e.part("start_state").child("state", "block").child("id").text())]
	for final := range e.part("final_states").all("state", "block") {
		if s := d.byID[canonicalID(final.child("id").text())]; s != nil {
			s.final = true
		}
	}
	for t := range e.part("transition_set").all("transition", "fsa_trans") {
		if !r.budget.Work(32) {
			return d
		}
		d.addArrow(r.betaArrow(d, t, e.attr("type") == "block_tm"))
	}
	return d
}

func (r *reader) betaArrow(d *diagram, t *element, betweenBlocks bool) *arrow {
	a := &arrow{
		pos: t.pos, from: r.find(d, t.child("from").child("id"), t), to: r.find(d, t.child("to").child("id"), t),
		read: t.child("input"), pop: t.child("pop"), push: t.child("push"), onlyReads: betweenBlocks,
	}
	for i := range r.tapes {
		n := strconv.Itoa(i)
		a.tapes = append(a.tapes, tapeParts{t.child("read"+n, "read"), t.child("write"+n, "write"), t.child("move"+n, "move")})
	}
	return a
}

// withOutputs adds the outputs, which version 8 keeps apart from the transitions.
func (r *reader) withOutputs(d *diagram, e *element) *diagram {
	for f := range e.part("output_set").all("output_func") {
		s := r.find(d, f.child("state").child("id"), f)
		if s == nil || !r.budget.Work(1+len(s.arrows)) {
			continue
		}
		if e.attr("type") == "moore_machine" {
			s.output = f.child("output")
			continue
		}
		for _, a := range s.arrows {
			if a.read.text() == f.child("input").text() {
				a.output = f.child("output")
			}
		}
	}
	return d
}
