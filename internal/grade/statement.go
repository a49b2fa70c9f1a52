package grade

import "github.com/machinectl/machinectl/internal/base/node"

// A Statement is all that students may be told of a problem.
type Statement struct {
	Name, Description string
	Points            Points
	// Answer is what is handed in, as the key "answer" names it.
	Answer string
	// Files are the patterns, one of which the name of an answer's file must match.
	Files []string
	// Form is the blank file for the answer.
	Form Form
	// Keys are the problem's entry in the assignment, less its secret keys.
	Keys *node.Node
	// Input is what a shown test with no input runs an answer on, if the problem fixes that.
	Input *node.Node
}

// Statements lists the problems in order.
func (a *Assignment) Statements() []Statement {
	var statements []Statement
	for _, p := range a.problems {
		statements = append(statements, Statement{
			Name:        p.name,
			Description: p.def.Get("description").Text(),
			Points:      p.points,
			Answer:      p.answerType.name,
			Files:       p.files,
			Form:        p.exercise.form(),
			Keys:        p.shownKeys(),
			Input:       p.defaultInput(),
		})
	}
	return statements
}

// defaultInput is the reference's, where that reads words. A program runs on its own input.
func (p *problem) defaultInput() *node.Node {
	if p.reference == nil || !readsWords(p.reference) {
		return nil
	}
	return p.reference.Input()
}

// shownKeys keeps a key only if the table says that it may be shown, so a new key is secret
// until someone decides otherwise.
func (p *problem) shownKeys() *node.Node {
	keys := node.NewMap()
	for key, value := range p.def.Pairs() {
		if key.Value == "prelude" {
			value = p.prelude // in place, since students do not have its file
		}
		if p.answerType.shows(key.Value) {
			keys.Put(key.Value, value)
		}
	}
	return keys
}
