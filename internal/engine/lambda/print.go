package lambda

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// Print writes a term as text that reads back as the same term. It fails if the text
// would be longer than [engine.MaxOutput], or when b is spent.
func (s Syntax) Print(b *engine.Budget, t *Term) (string, bool) {
	text, _, ok := s.printMarking(b, t, -1)
	return text, ok
}

// printMarking also finds the text of one node, numbered in reading order.
func (s Syntax) printMarking(b *engine.Budget, t *Term, node int64) (string, engine.Span, bool) {
	if t.Size() > engine.MaxOutput { // each node takes a byte at least
		return "", engine.Span{}, false
	}
	p := printer{notation: s.Notation, names: newNamer(b, t, s.Letters), marked: node}
	if p.names == nil || !b.Room(2*t.Size()) {
		return "", engine.Span{}, false
	}
	p.out.Grow(2 * int(t.size))
	for p.start(t); len(p.marks) > 0; {
		before := p.out.Len()
		if p.next(); p.out.Len() > engine.MaxOutput || !b.Work(1+(p.out.Len()-before)/16) {
			return "", engine.Span{}, false
		}
	}
	return p.out.String(), p.span, true
}

type printer struct {
	notation Notation
	names    *namer
	out      strings.Builder
	// What is left to write, the next last: characters, and the marks below.
	marks  []byte
	terms  []*Term
	marked int64
	span   engine.Span
}

const (
	termMark    = iota // the last of terms
	bodyEndMark        // of a λ
	spanEndMark        // of the marked node
)

// later has a term written next, between two texts.
func (p *printer) later(before string, t *Term, after string) {
	p.laterText(after)
	p.marks, p.terms = append(p.marks, termMark), append(p.terms, t)
	p.laterText(before)
}

func (p *printer) laterText(text string) {
	for i := len(text) - 1; i >= 0; i-- {
		p.marks = append(p.marks, text[i])
	}
}

func (p *printer) next() {
	mark := p.marks[len(p.marks)-1]
	switch p.marks = p.marks[:len(p.marks)-1]; mark {
	case termMark:
		t := p.terms[len(p.terms)-1]
		p.terms = p.terms[:len(p.terms)-1]
		p.start(t)
	case bodyEndMark:
		p.names.leave()
	case spanEndMark:
		p.span.End = p.out.Len()
	default:
		p.out.WriteByte(mark)
	}
}

func (p *printer) start(t *Term) {
	if int64(p.names.at) == p.marked {
		p.span.Start, p.marks = p.out.Len(), append(p.marks, spanEndMark)
	}
	switch name := p.names.meet(t); {
	case t.form == CallForm:
		p.startCall(t.left, t.right)
	case t.form == LambdaForm:
		p.startLambda(name, t.left)
	case t.form == BoundForm && p.notation == DeBruijn:
		p.out.WriteString(strconv.Itoa(t.Reach() - 1))
	default:
		p.out.WriteString(name)
	}
}

func (p *printer) startCall(f, arg *Term) {
	switch {
	case p.notation == Brackets:
		p.later("[", arg, "]")
	case arg.form >= LambdaForm:
		p.later(" (", arg, ")")
	default:
		p.later(" ", arg, "")
	}
	if f.form == LambdaForm && p.notation != Brackets {
		p.later("(", f, ")")
	} else {
		p.later("", f, "")
	}
}

func (p *printer) startLambda(name string, body *Term) {
	p.marks = append(p.marks, bodyEndMark)
	switch p.notation {
	case Brackets:
		p.out.WriteString("-> " + name)
		p.later(" { ", body, " }")
	case DeBruijn:
		p.out.WriteString("λ")
		p.later(". ", body, "")
	default:
		p.out.WriteString("λ" + name)
		p.later(". ", body, "")
	}
}

// Tree gives a term as a tree in which a call is "@". It is nil when b is spent.
func (s Syntax) Tree(b *engine.Budget, t *Term) *engine.Tree {
	if t.Size() > engine.MaxTreeNodes {
		b.TooLarge("the term is past the limit of %d nodes in a drawn tree", engine.MaxTreeNodes)
		return nil
	}
	if names := newNamer(b, t, s.Letters); names != nil {
		return tree(names, t)
	}
	return nil
}

func tree(names *namer, t *Term) *engine.Tree {
	switch name := names.meet(t); t.form {
	case CallForm:
		return &engine.Tree{Label: "@", Children: []*engine.Tree{tree(names, t.left), tree(names, t.right)}}
	case LambdaForm:
		defer names.leave()
		return &engine.Tree{Label: "λ" + name, Children: []*engine.Tree{tree(names, t.left)}}
	default:
		return &engine.Tree{Label: name}
	}
}
