package tmio

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/yamlread"
)

// parse reads the one document of a source.
func parse(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	mended := mend(source)
	docs := yamlread.Documents(b, mended, yamlread.Options{Lenient: true}, log)
	switch {
	case log.Failed() || b.Err() != nil:
	case len(docs) > 1:
		log.Errorf(docs[1].Pos, "several-definitions", "turingmachine.io keeps one machine in a file").Hint("give each machine a file of its own")
	case len(docs) == 0 || !docs[0].IsMap():
		log.Errorf(source.Pos(1, 1), "missing-key", "there is no machine here").Hint(`a machine has the keys "blank", "start state" and "table"`)
	default:
		if mended != source {
			restore(docs[0], source)
		}
		return docs[0]
	}
	return nil
}

// unwrap reads the machine that a download holds as a string, and moves its nodes
// and its problems to where that string's characters are in the file.
func unwrap(b *engine.Budget, code *node.Node, log *diag.Log) *node.Node {
	// Every byte keeps its offset, so that it can be found in the string.
	text := strings.NewReplacer("\r\n", " \n", "\r", "\n").Replace(code.Text())
	w := wrapper{budget: b, code: code, inner: &diag.Source{Text: text}}
	var inside diag.Log
	root := parse(b, w.inner, &inside)
	for _, d := range inside.List() {
		problem := &errs.Problem{Code: d.Code, Message: d.Message, Hint: d.Hint, Warning: d.Severity == diag.Warning}
		at := w.inner.Pos(d.Line, d.Column).To(w.inner.Pos(d.EndLine, d.EndColumn))
		log.Problem(w.outer(at), problem)
	}
	if root != nil {
		w.move(root)
	}
	return root
}

type wrapper struct {
	budget *engine.Budget
	code   *node.Node
	inner  *diag.Source
}

func (w wrapper) move(n *node.Node) {
	if n.Pos.Source != w.code.Pos.Source { // a merged key is met twice
		n.Pos = w.outer(n.Pos)
	}
	for _, child := range n.Children {
		w.move(child)
	}
}

// maxSearched bounds the quoted or folded strings in which each place is searched
// for, which takes quadratic time. In a longer one all point at its start.
const maxSearched = 32 << 10

func (w wrapper) outer(at diag.Pos) diag.Pos {
	if w.code.Style == node.Block && strings.HasPrefix(w.code.Pos.Source.Text[w.code.Pos.Offset():], "|") {
		return w.indented(at).To(w.indented(at.End()))
	}
	if len(w.inner.Text) > maxSearched || !w.budget.Work(len(w.inner.Text)/8) {
		return w.code.Pos
	}
	end := at.End()
	return w.code.Span(w.inner.Pos(int(at.Line), int(at.Column)).Offset(), w.inner.Pos(int(end.Line), int(end.Column)).Offset())
}

// indented finds in the file where a place of a block of lines starts.
func (w wrapper) indented(at diag.Pos) diag.Pos {
	file := w.code.Pos.Source
	line := int(w.code.Pos.Line + at.Line)
	indent := len(file.Line(line)) - len(w.inner.Line(int(at.Line)))
	return file.Pos(line, int(at.Column)+max(indent, 0))
}
