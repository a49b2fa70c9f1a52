package notation

// Single rules, for an editor: reading the label of an arrow, and writing a line like its neighbour.

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// LabelExample is how an arrow of a definition is labelled.
func LabelExample(formName string, def *node.Node) string {
	f := forms[formName]
	switch {
	case f.hasStack:
		return "a, X → YX"
	case f.hasTape:
		const mostShown = 4
		tapes := min(max(1, def.Get("tapes").IntOr(1)), mostShown)
		return strings.Join(slices.Repeat([]string{"a → b, R"}, int(tapes)), " | ")
	case f.hasActions:
		return "a / x"
	}
	return "a, b"
}

// ReadLabel gives the entry that the label of an arrow stands for, without "from" and "to". The
// definition has been through [Expand]. The error is a refusal.
func ReadLabel(b *engine.Budget, formName string, def *node.Node, label string) (*node.Node, error) {
	var log diag.Log
	r := newReader(b, forms[formName], def, &log)
	phraseOf := func(text string) phrase {
		source := &diag.Source{Text: text}
		return newPhrase(lines.Span{Text: text, Pos: source.Span(0, len(text))})
	}
	if label == "," {
		label = quoted(label)
	}
	state := phraseOf("q")
	t := r.edge(state.Pos, state, state, phraseOf(label))
	if r.form.hasActions && t.actions == nil && len(t.conditions) == 3 { // "a, b, R" and "a, X, YX"
		reads := 1
		if r.form.hasStack {
			reads = 2
		}
		t.conditions, t.actions = t.conditions[:reads], t.conditions[reads:]
	}
	// The other rules say which stack symbols there are.
	var items []item
	for _, entry := range def.Get("rules").Items() {
		items = append(items, item{entry: entry})
	}
	entries := r.entries(append(items, item{transition: t}))
	if r.failed || len(entries) != len(items)+1 || strings.Contains(label, "\n") {
		return nil, &errs.Refusal{
			Message: "cannot read the label " + wording.Quote(label),
			Hint:    "write it as " + LabelExample(formName, def) + "; a comma as a symbol goes in quotes",
		}
	}
	return entries[len(items)].Without("from", "to"), nil
}

// State spells the name of a state for a line.
func (w *Writer) State(name string) string { return w.state(name) }

// LinesLike writes an entry as lines of the same shape, and with the same arrow, as a model line.
// With no model they have the usual shape. There are none if no line can say what the entry does.
func (w *Writer) LinesLike(entry *node.Node, model string) []string {
	rules, ok := w.print(entry)
	if !ok {
		return nil
	}
	line := newPhrase(lines.Span{Text: model})
	left, right, _ := sides(line)
	arrow := strings.TrimSpace(line.Text[len(left.Text) : len(line.Text)-len(right.Text)])
	inner := withoutFunction(left)
	_, _, isLabelled := labelledArrow(inner)
	if model != "" && (isLabelled || len(inner.fields()) == 1) {
		return w.edges(entry, arrow, isLabelled)
	}
	if arrow == "" {
		arrow = "->"
	}
	var written []string
	for _, rule := range rules {
		condition := rule.from + ", " + rule.conditions
		if inner.Text != left.Text {
			function, _, _ := strings.Cut(left.Text, "(")
			condition = function + "(" + condition + ")"
		}
		for _, result := range w.rightSides(rule) {
			if w.form.hasActions && strings.IndexAny(right.Text, "({") == 0 {
				result = "(" + result + ")"
			}
			written = append(written, condition+" "+arrow+" "+result)
		}
	}
	return written
}

// edges writes an entry as "p -a-> q" if the label goes inside the arrow, and else as "p -> q: a".
func (w *Writer) edges(entry *node.Node, arrow string, isInside bool) []string {
	separator := " " + arrow + " "
	if isInside || !w.form.hasStack && !w.form.hasTape {
		separator = "/"
	}
	var labels []string
	for _, read := range w.reads(entry) {
		conditions, actions := w.form.print(w, entry, read)
		label := strings.Join(conditions, ", ")
		if actions != nil {
			label += separator + strings.Join(actions, ", ")
		}
		labels = append(labels, label)
	}
	if !w.form.hasActions {
		labels = []string{strings.Join(labels, ",")}
	}
	from := w.state(entry.Get("from").Text())
	var written []string
	for _, to := range entry.Get("to").Texts() {
		for _, label := range labels {
			if isInside && spelling.HasArrow(arrow) {
				written = append(written, from+" -"+label+arrow+" "+w.state(to))
			} else {
				written = append(written, from+" "+arrow+" "+w.state(to)+": "+label)
			}
		}
	}
	return written
}
