package notation

// Taking a line apart. There are four shapes:
//
//	q0, a -> q1        δ(q0, a) = q1        q0 -a-> q1        q0 -> q1: a

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// A transition is a line, or a cell of a table, in its parts.
type transition struct {
	at   diag.Pos
	from phrase
	// conditions are the symbols that must be there for the rule to apply.
	conditions []phrase
	// results is the next state with all that follows it, or a set of those.
	results phrase

	// isEdge is set for a line that is written as a diagram's edge is. Its results are just
	// states, and its label has the conditions and the actions.
	isEdge  bool
	actions []phrase
	// isCell is set for a cell of a table, which may be empty.
	isCell bool
	// hasOneHead is set for a cell whose table has one row of symbols.
	hasOneHead bool
}

func (r *reader) appendLines(items []item, text []lines.Span) []item {
	if !r.budget.Room(bytesPerTransition * int64(len(text))) {
		return items
	}
	items = slices.Grow(items, len(text))
	for _, span := range text {
		line := newPhrase(span).withoutComment()
		line = withoutRemark(line.from(spelling.ListMarkLength(line.Text)).unpasted())
		if line.Text == "" || !r.pay(line.Text) {
			continue
		}
		if t, ok := r.line(line); ok {
			items = append(items, item{transition: t})
		}
	}
	return items
}

// withoutRemark cuts off a comment in the manner of YAML. Since "#" is a favourite symbol, after
// a rule it starts one only with two spaces before it or a word after it.
func withoutRemark(line phrase) phrase {
	if strings.HasPrefix(line.bare, "#") {
		return line.upTo(0)
	}
	const mark = " # "
	at := strings.LastIndex(line.bare, mark)
	if at < 0 {
		return line
	}
	rule, remark := line.around(at, len(mark))
	_, right, isRule := sides(rule)
	awaitsSymbol := right.Text == "" || strings.ContainsAny(right.bare[len(right.bare)-1:], ",:>/;") || strings.HasSuffix(right.bare, "→")
	goesOn := spelling.ArrowAt(remark.bare) != "" || strings.IndexAny(remark.bare, ",)") == 0
	if !isRule || awaitsSymbol || goesOn || line.bare[at-1] != ' ' && !hasWord(remark.Text) {
		return line
	}
	return rule
}

// sides splits a line at its first arrow, or at the "=" after a left side.
func sides(line phrase) (left, right phrase, found bool) {
	left, right, found = line.cutAtArrow()
	for _, equals := range []string{") =", ")=", " = "} {
		at := strings.Index(left.bare, equals)
		if at < 0 || equals == " = " && found {
			continue
		}
		at += strings.IndexByte(equals, '=')
		left, right = line.around(at, 1)
		return left, right, true
	}
	return left, right, found
}

func (r *reader) line(line phrase) (transition, bool) {
	left, right, found := sides(line)
	if !found {
		r.errorf(line.Pos, "this rule has no arrow").Hint("%s", r.form.hint())
		return transition{}, false
	}
	left = withoutFunction(left)
	if from, label, isLabelled := labelledArrow(left); isLabelled {
		return r.edge(line.Pos, from, right, label), true
	}
	fields := left.fields()
	if len(fields) > 1 {
		return transition{at: line.Pos, from: fields[0], conditions: fields[1:], results: r.withoutStop(right)}, true
	}
	to, label, hasLabel := right.cut(":")
	if !hasLabel {
		r.errorf(left.Pos, "this rule does not say what it reads").Hint("%s", r.form.hint())
		return transition{}, false
	}
	return r.edge(line.Pos, left, to, label), true
}

// withoutStop drops the punctuation that ends a rule in running text, where it can be no symbol.
func (r *reader) withoutStop(results phrase) phrase {
	last := len(results.bare) - 1
	if last < 1 || !strings.Contains(",;.", results.bare[last:]) || r.isState(results) {
		return results
	}
	rest := results.upTo(last).trim()
	_, isTuple := rest.inside('(', ')')
	_, isSet := rest.inside('{', '}')
	endsInMove := r.form.hasTape && !strings.HasSuffix(rest.bare, ",")
	if isTuple || isSet || endsInMove || !r.form.hasActions {
		return rest
	}
	return results
}

// withoutFunction takes "δ(" and ")", or just the brackets, from around a left side.
func withoutFunction(left phrase) phrase {
	name, _, _ := left.cut("(")
	switch name.Text {
	case "", "δ", "𝛿", "Δ", "d", "delta":
	default:
		return left
	}
	// In "(p, q), )" and "(p, q) -> r: a" the brackets are a state's.
	inner, bracketed := left.from(len(name.Text)).trim().inside('(', ')')
	state, _, hasMore := inner.cutState()
	if !bracketed || !hasMore || name.Text == "" && strings.HasSuffix(state.bare, ")") && !strings.Contains(state.bare, "(") {
		return left
	}
	return inner
}

// labelledArrow takes apart the left side of "q0 -a-> q1" or "q0 --a--> q1".
func labelledArrow(left phrase) (from, label phrase, found bool) {
	state, _, hasComma := left.cutState()
	at := strings.Index(state.bare, " -")
	if at < 0 && !hasComma {
		at = strings.LastIndex(state.bare, "-")
		at = len(strings.TrimRight(state.bare[:max(at, 0)], "-"))
	}
	if at <= 0 {
		return left, left, false
	}
	from, label = left.around(at, 0)
	for range len("--") {
		if len(label.bare) > 1 && label.bare[0] == '-' && label.bare[1] != ',' {
			label = label.from(1).trim()
		}
	}
	return from, label, true
}

// appendSplitLine reads an entry of a list that YAML has split at a colon.
func (r *reader) appendSplitLine(items []item, entry *node.Node) []item {
	key, value := entry.Children[0], entry.Children[1]
	typed := entry.Pos.Text()
	isPlain := strings.HasPrefix(typed, key.Value) && strings.HasSuffix(typed, value.Value) && value.Style == node.Plain
	if isPlain && entry.Pos.EndLine == entry.Pos.Line {
		return r.appendLines(items, []lines.Span{{Text: typed, Pos: entry.Pos}})
	}
	ends, labels := Lines(key), Lines(value)
	if len(ends) != 1 || len(labels) != 1 || !spelling.HasArrow(key.Value) {
		r.errorf(entry.Pos, "this entry is not one rule").Hint("%s", r.form.hint())
		return items
	}
	from, to, _ := newPhrase(ends[0]).cutAtArrow()
	return append(items, item{transition: r.edge(entry.Pos, from, to, newPhrase(labels[0]).withoutComment())})
}

// edge reads the label of an edge. With several tapes it has a part for each, between bars.
func (r *reader) edge(at diag.Pos, from, to, label phrase) transition {
	t := transition{at: at, from: from, results: to, isEdge: true}
	parts := []phrase{label}
	if r.tapes() > 1 {
		parts = label.split("|")
	}
	var moves []phrase
	for _, part := range parts {
		before, after, hasActions := r.labelSides(part)
		conditions := before.split(",")
		t.conditions = append(t.conditions, conditions...)
		if !hasActions {
			continue
		}
		actions := after.split(",")
		if len(parts) == 1 {
			t.actions = actions
			break
		}
		// The tapes' parts are put in the order of a tuple: all that is written, then the moves.
		last := len(actions) - 1
		moves = append(moves, actions[last])
		t.actions = append(t.actions, actions[:last]...)
		if last == 0 {
			t.actions = append(t.actions, same(part.Pos))
		}
	}
	t.actions = append(t.actions, moves...)
	return t
}

// labelSides splits a label into what a rule needs and what it does. They are parted by an
// arrow, or by "/" or ";" where that is not the first symbol.
func (r *reader) labelSides(label phrase) (before, after phrase, found bool) {
	if !r.form.hasActions || label.Text == "" {
		return label, label, false
	}
	before, after, found = label.cutAtArrow()
	at := 1 + strings.IndexAny(label.bare[1:], "/;")
	if found && after.Text != "" || at == 0 {
		return before, after, found
	}
	before, after = label.around(at, 1)
	return before, after, true
}

// results lists what a transition may do, each as its next state and then its actions. It is
// empty if there is no move.
func (r *reader) results(t transition) [][]phrase {
	var results [][]phrase
	isNoMove := spelling.IsNoMove(t.results.Text) || spelling.LooksLikeEmptySet(t.results.Text)
	switch {
	case t.results.Text == "" && t.isCell, isNoMove && !r.isState(t.results):
	case t.isEdge || !r.form.hasActions:
		for _, state := range r.stateSet(t.results) {
			results = append(results, append([]phrase{state}, t.actions...))
		}
	default:
		for _, tuple := range tuples(t.results) {
			results = append(results, tuple.fields())
		}
	}
	return results
}

// stateSet reads one state, or several with or without braces.
func (r *reader) stateSet(p phrase) []phrase {
	if !r.isState(p) {
		p, _ = p.inside('(', ')')
	}
	if r.isState(p) {
		return []phrase{p}
	}
	p, braced := p.inside('{', '}')
	if braced && p.Text == "" {
		return nil
	}
	var states []phrase
	for more := true; more; {
		var state phrase
		state, p, more = p.cutState()
		states = append(states, state)
	}
	return states
}

// tuples reads "q1, YX", "(q1, YX)" or "{(q1, YX), (q2, ε)}". Brackets are often symbols, so a
// tuple ends only where the next begins.
func tuples(p phrase) []phrase {
	if _, _, hasMore := p.cutState(); !hasMore || !strings.Contains(p.bare, "},") {
		p, _ = p.inside('{', '}')
	}
	if p.Text == "" {
		return []phrase{p}
	}
	p, bracketed := p.inside('(', ')')
	var found []phrase
	for at := 0; bracketed && at < len(p.bare); at++ {
		if p.bare[at] != ')' {
			continue
		}
		rest, hasComma := strings.CutPrefix(strings.TrimLeft(p.bare[at+1:], " "), ",")
		rest, opens := strings.CutPrefix(strings.TrimLeft(rest, " "), "(")
		if !hasComma || !opens {
			continue
		}
		var tuple phrase
		tuple, p = p.around(at, len(p.bare)-len(rest)-at)
		found = append(found, tuple)
		at = -1
	}
	return append(found, p)
}
