// Explaining, finding and renaming what is at a position.

package editing

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// A Hover explains what is in a range, in plain text.
type Hover struct {
	Range Range  `json:"range"`
	Text  string `json:"text"`
}

// Hover explains the state, the key or the kind at a position. It is nil for anything else.
func (d *Document) Hover(ctx context.Context, at Position) *Hover {
	if state := d.StateAt(ctx, at); state != nil {
		return &Hover{state.Range, state.summary}
	}
	c := d.lines.cursorAt(at)
	schema := d.schemaAt(at.Line)
	if schema == nil || c.word == "" || c.inText {
		return nil
	}
	var text string
	switch {
	case c.mayBeKey && c.isKey:
		text = schema.At(append(c.path, c.word)).Description()
	case len(schema.At(c.path).Words()) > 0:
		text = schema.At(c.path).Description()
	}
	if text == "" {
		return nil
	}
	return &Hover{c.at, text}
}

// A State is one whose name is at some position.
type State struct {
	Name string
	// Range is the name at that position, and Mentions are all of them.
	Range    Range
	Mentions []Range
	// Definition is its name in its row or its first rule, or else where it is first named.
	Definition Range

	summary string
}

// StateAt finds the state whose name is at a position, or nil.
func (d *Document) StateAt(ctx context.Context, at Position) *State {
	s := d.navigable(ctx, d.definitionAt(at.Line))
	if s == nil {
		return nil
	}
	for _, name := range s.names() {
		if int(name.Pos.Line)-1 != at.Line || !s.has(name.Text()) || !d.lines.rangeOf(name.Pos).Touches(Range{at, at}) {
			continue
		}
		state := &State{Name: name.Value, Range: d.lines.rangeOf(name.Pos), summary: s.summary(name.Value)}
		state.Definition = d.lines.rangeOf(s.definitions()[name.Value].Pos)
		for _, place := range s.placesOf(name.Value) {
			state.Mentions = append(state.Mentions, d.lines.rangeOf(place))
		}
		return state
	}
	return nil
}

// States lists the states of all the text's automata, each with just its name and its definition.
func (d *Document) States(ctx context.Context) []State {
	var states []State
	for index := range d.file.Documents {
		s := d.navigable(ctx, index)
		if s == nil {
			continue
		}
		definitions := s.definitions()
		for _, name := range s.states {
			states = append(states, State{Name: name, Definition: d.lines.rangeOf(definitions[name].Pos)})
		}
	}
	return states
}

// navigable is a definition's sketch, unless another tool's reader has placed its names.
func (d *Document) navigable(ctx context.Context, index int) *sketch {
	if index < 0 || d.file.Documents[index].Verbatim() {
		return nil
	}
	return d.sketch(ctx, index, nil)
}

// definitions has, for each state, its first mention that leads a rule, or else its first of all.
func (s *sketch) definitions() map[string]mention {
	first := map[string]mention{}
	for _, m := range s.mentions {
		if earlier, found := first[m.Value]; !found || m.leads && !earlier.leads {
			first[m.Value] = m
		}
	}
	return first
}

// summary says what a state is, and lists its moves.
func (s *sketch) summary(state string) string {
	const mostMoves = 20
	title := "state " + state
	for _, key := range stateKeys[1:] {
		if s.lists(key, state) {
			title += ", " + key
		}
	}
	if output := s.expanded.Get("emit").Get(state); output != nil {
		title += ", emits " + wording.Quote(output.Text())
	}
	lines := []string{title}
	moves := slices.DeleteFunc(s.moves(), func(m move) bool { return m.from != state })
	for _, m := range moves[:min(len(moves), mostMoves)] {
		lines = append(lines, fmt.Sprintf("to %s on %s", m.to, m.label))
	}
	if len(moves) > mostMoves {
		lines = append(lines, fmt.Sprintf("and %d more", len(moves)-mostMoves))
	}
	return strings.Join(lines, "\n")
}

// Rename gives the edits that give the state at a position another name. The error is a refusal.
func (d *Document) Rename(ctx context.Context, at Position, name string) ([]TextEdit, error) {
	state := d.StateAt(ctx, at)
	if state == nil {
		return nil, &errs.Refusal{Message: "there is no state here", Hint: "put the cursor on the name of one"}
	}
	text, err := d.change(ctx, d.definitionAt(at.Line), []Change{{Op: "renameState", Name: state.Name, To: name}})
	if err != nil {
		return nil, err
	}
	return d.lines.editsTo(linesOf(text)), nil
}
