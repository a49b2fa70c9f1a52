package lambda

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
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
	p := printer{b: b, notation: s.Notation, names: newNamer(b, t, s.Letters), marked: node}
	if p.names == nil || !b.Room(2*t.Size()) {
		return "", engine.Span{}, false
	}
	p.out.Grow(2*int(t.size) + 16)
	for ; t != nil; t = p.write(t) {
		if p.out.Len() > engine.MaxOutput || !b.Work(2+len(t.Name())/16) {
			return "", engine.Span{}, false
		}
	}
	if p.tooLong || p.out.Len() > engine.MaxOutput {
		return "", engine.Span{}, false
	}
	return p.out.String(), p.span, true
}

type printer struct {
	b        *engine.Budget
	notation Notation
	names    *namer
	out      strings.Builder
	marks    stack[byte]  // what is left to write: characters, and the marks below
	args     stack[*Term] // one for each argumentMark
	closers  []int        // one for each powerEndMark: how many brackets it closes
	tooLong  bool         // a power would take the text past a limit
	marked   int64
	span     engine.Span
}

const (
	argumentMark = iota
	bodyEndMark  // of a λ
	spanEndMark  // of the marked node
	powerEndMark
)

// write writes up to the node that follows t in reading order, and returns that node.
func (p *printer) write(t *Term) *Term {
	if int64(p.names.at) == p.marked {
		p.span.Start = p.out.Len()
		p.marks.push(spanEndMark)
	}
	switch name := p.names.meet(t); {
	case t.form == CallForm && t.left.form == powerForm:
		return p.openPower(t.left, t.right)
	case t.form == CallForm:
		p.args.push(t.right)
		p.marks.push(argumentMark)
		if t.left.form == LambdaForm && p.notation != Brackets {
			p.open('(', ')')
		}
		return t.left
	case t.form == LambdaForm:
		p.openLambda(name)
		return t.left
	default:
		p.out.WriteString(p.spell(t, name))
	}
	return p.resume()
}

// spell is the text of a variable or a combinator that the namer calls name.
func (p *printer) spell(t *Term, name string) string {
	if t.form == BoundForm && p.notation == DeBruijn {
		return strconv.Itoa(t.Reach() - 1)
	}
	return name
}

func (p *printer) open(opener, closer byte) {
	p.out.WriteByte(opener)
	p.marks.push(closer)
}

func (p *printer) openLambda(name string) {
	p.marks.push(bodyEndMark)
	switch p.notation {
	case Brackets:
		p.out.WriteString("-> " + name + " ")
		p.open('{', '}')
		p.open(' ', ' ')
	case DeBruijn:
		p.out.WriteString("λ. ")
	default:
		p.out.WriteString("λ" + name + ". ")
	}
}

// resume closes all that has ended, and returns the next argument, if there is one.
func (p *printer) resume() *Term {
	for !p.marks.empty() {
		switch mark := p.marks.pop(); mark {
		case argumentMark:
			return p.openArgument(p.args.pop())
		case bodyEndMark:
			p.names.leave()
		case powerEndMark:
			p.closePower()
		case spanEndMark:
			p.span.End = p.out.Len()
		default:
			p.out.WriteByte(mark)
		}
	}
	return nil
}

func (p *printer) openArgument(arg *Term) *Term {
	if p.notation == Brackets {
		p.open('[', ']')
	} else if p.out.WriteByte(' '); arg.form >= LambdaForm {
		p.open('(', ')')
	}
	return arg
}

// Tree gives a term as a tree in which a call is "@". It is nil when b is spent.
func (s Syntax) Tree(b *engine.Budget, t *Term) *engine.Tree {
	if !reduction.Drawable(b, t.Size()) {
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
