package editing

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/text"
)

// A Point is x and y in pixels.
type Point [2]float64

// farthest is the bound that the schema puts on the key "layout".
const farthest = 1_000_000

func (p Point) inRange() bool { return math.Abs(p[0]) <= farthest && math.Abs(p[1]) <= farthest }

func (p Point) rounded() Point {
	for i := range p {
		p[i] = float64(int(math.Round(max(-farthest, min(p[i], farthest)))))
	}
	return p
}

// A Change is one thing done to the drawing of an automaton. Op says which fields count:
//
//	addState     Name, At        setStart   Name
//	removeState  Name            setAccept  Name, On
//	renameState  Name, To        setOutput  Name, Output
//	place        Places          setArrow   From, To, Labels
type Change struct {
	Op     string           `json:"op"`
	Name   string           `json:"name"`
	From   string           `json:"from"`
	To     string           `json:"to"`
	At     Point            `json:"at"`
	Places map[string]Point `json:"places"`
	On     bool             `json:"on"`
	Output string           `json:"output"`
	Labels []string         `json:"labels"`
}

// Change returns the text with some changes made to its automaton, all or none. It keeps the
// comments, the order and the notation. The result may have problems, such as a choice in a dfa.
// The error is a refusal.
func (d *Document) Change(ctx context.Context, changes []Change) (string, error) {
	if len(d.file.Documents) > 1 {
		return "", &errs.Refusal{Message: "this file holds several definitions", Hint: "draw on a file that has just one"}
	}
	if len(d.file.Documents) == 1 && d.file.Documents[0].Format() != "" {
		return "", &errs.Refusal{Message: "only a definition in YAML or JSON can be drawn on", Hint: `"machinectl convert --to yaml" makes one`}
	}
	return d.change(ctx, 0, changes)
}

func (d *Document) change(ctx context.Context, index int, changes []Change) (string, error) {
	e := &editor{ctx: ctx, doc: d, index: index, deadStates: d.deadStates(ctx, index)}
	e.sketch = d.sketch(ctx, index, e.deadStates)
	if e.sketch == nil {
		return "", &errs.Refusal{Message: "this text cannot be read as an automaton", Hint: "mend its errors first"}
	}
	for _, c := range changes {
		if err := e.make(c); err != nil {
			return "", err
		}
	}
	return e.doc.text, nil
}

// deadStates lists the states such as ∅ that the definition's kind takes for states, where
// another kind would take them for no move.
func (d *Document) deadStates(ctx context.Context, index int) []string {
	if index < 0 || index >= len(d.file.Documents) || !strings.Contains(d.text, "∅") && !strings.Contains(d.text, "{}") {
		return nil
	}
	m, _ := d.table.Compile(ctx, d.file.Documents[index])
	if m == nil {
		return nil
	}
	var names []string
	if grapher, ok := m.Program().(kind.Grapher); ok {
		for _, state := range grapher.Graph().States {
			if spelling.IsNoMove(state.Name) {
				names = append(names, state.Name)
			}
		}
	}
	return names
}

// An editor makes a change in small steps, and reads the text again after each. At the end it
// checks that the text says what was wanted, and nothing else has changed.
type editor struct {
	ctx        context.Context
	doc        *Document
	index      int
	deadStates []string
	*sketch
	// stuck is set by a step that could not be made. The later steps then do nothing.
	stuck bool
}

var operations = map[string]func(*editor, Change, *meaning) error{
	"addState":    (*editor).addState,
	"removeState": (*editor).removeState,
	"renameState": (*editor).renameState,
	"place":       (*editor).place,
	"setStart":    (*editor).setStart,
	"setAccept":   (*editor).setAccept,
	"setOutput":   (*editor).setOutput,
	"setArrow":    (*editor).setArrow,
}

func (e *editor) make(c Change) error {
	operation := operations[c.Op]
	if operation == nil {
		return &errs.Refusal{Message: "unknown change " + wording.Quote(c.Op)}
	}
	if e.fault != nil && c.Op != "place" {
		return &errs.Refusal{Message: fmt.Sprintf("line %d of the text cannot be read", e.fault.Line), Hint: "mend it first"}
	}
	want := e.meaning()
	if err := operation(e, c.normal(), want); err != nil {
		return err
	}
	e.declare(want.states)
	if e.stuck || !want.holdsOf(e.meaning()) {
		return &errs.Refusal{Message: "this change cannot be written in the notation of the text", Hint: "make it in the text"}
	}
	return nil
}

// normal puts the change's texts in the form in which a file's are compared.
func (c Change) normal() Change {
	for _, field := range []*string{&c.Name, &c.From, &c.To, &c.Output} {
		*field = text.Normal(*field)
	}
	c.Labels = slices.Clone(c.Labels)
	for i, label := range c.Labels {
		c.Labels[i] = text.Normal(label)
	}
	return c
}

// apply makes one step.
func (e *editor) apply(edits []diag.Edit) {
	e.applyFirst(func(*sketch) bool { return true }, edits)
}

// applyFirst makes the first of some ways to write a step after which the text reads well.
func (e *editor) applyFirst(isRight func(*sketch) bool, ways ...[]diag.Edit) {
	for _, edits := range ways {
		if e.stuck || edits == nil {
			continue
		}
		changed, err := text.Apply([]byte(e.doc.text), nil, edits)
		if err != nil {
			continue
		}
		doc := e.doc.withText(e.ctx, string(changed))
		s := doc.sketch(e.ctx, e.index, e.deadStates)
		if s != nil && (s.fault == nil || e.fault != nil) && len(doc.file.Documents) == len(e.doc.file.Documents) && isRight(s) {
			e.doc = doc
			e.sketch = s
			return
		}
	}
	e.stuck = true
}

func (e *editor) needStates(names ...string) error {
	for _, name := range names {
		if !e.has(name) {
			return &errs.Refusal{Message: "the text has no state " + wording.Quote(name), Hint: "a state of a called machine is changed in that machine"}
		}
	}
	return nil
}

func (e *editor) needNewName(name string) error {
	switch {
	case e.has(name):
		return &errs.Refusal{Message: "there is a state " + wording.Quote(name) + " already", Hint: "pick another name"}
	case name == "" || name != strings.TrimSpace(name) || strings.ContainsFunc(name, unicode.IsControl):
		return &errs.Refusal{Message: wording.Quote(name) + " cannot be the name of a state", Hint: "name it as in q1, with no space at either end"}
	}
	return nil
}

// A meaning is what a sketch says, apart from how it is written.
type meaning struct {
	states  []string
	moves   []move
	lists   map[string][]string // under "start", "accept", "reject" and "halt"
	outputs map[string]string
	layout  map[string]Point
	// rest is the other keys, which only renaming or removing a state may touch.
	rest map[string]string
}

func (s *sketch) meaning() *meaning {
	m := &meaning{states: slices.Clone(s.states), moves: s.moves(), layout: s.layout()}
	m.lists = map[string][]string{}
	for _, key := range stateKeys[1:] {
		m.lists[key] = s.expanded.Get(key).Texts()
	}
	m.outputs = map[string]string{}
	for state, output := range s.expanded.Get("emit").Pairs() {
		m.outputs[state.Value] = output.Text()
	}
	m.rest = map[string]string{}
	for key, value := range s.written.Value.Without(stateKeys...).Without("rules", "emit", "layout").Pairs() {
		// A text at the end of the file gains a line ending when a key is added after it.
		m.rest[key.Value] = strings.Join(strings.Fields(value.Flat()), "")
	}
	return m
}

func sameSet(a, b []string) bool {
	return slices.Equal(slices.Compact(slices.Sorted(slices.Values(a))), slices.Compact(slices.Sorted(slices.Values(b))))
}

func ids(moves []move) []string {
	var all []string
	for _, m := range moves {
		all = append(all, m.id())
	}
	return all
}

// holdsOf reports whether got is all that m wants.
func (m *meaning) holdsOf(got *meaning) bool {
	for key, states := range m.lists {
		isLeftOpen := key == "start" && len(states) == 0 // a table then starts in its first row
		if !isLeftOpen && !sameSet(states, got.lists[key]) {
			return false
		}
	}
	for key, value := range m.rest {
		if got.rest[key] != value {
			return false
		}
	}
	return sameSet(m.states, got.states) && sameSet(ids(m.moves), ids(got.moves)) &&
		maps.Equal(m.outputs, got.outputs) && maps.Equal(m.layout, got.layout)
}
