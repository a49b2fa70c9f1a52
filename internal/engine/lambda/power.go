package lambda

// The normal form of a large numeral is a chain f (f (f … x)), and most of the time to
// find it would go on the memory for its calls. So a term that is only to be printed
// keeps such a chain as one call, fⁿ x.

import (
	"unsafe"

	"github.com/machinectl/machinectl/internal/engine"
)

// A power is the function of a call that stands for a chain. Its left is the variable.
type power struct {
	Term  // first, so that a pointer to it is one to the whole
	times int64
}

func newPower(variable *Term, times int64) *Term {
	p := &power{times: times}
	p.Term = Term{form: powerForm, left: variable, reach: variable.reach, size: sizeAbove(variable.size, 0)}
	return &p.Term
}

// power is the whole of a term of powerForm.
func (t *Term) power() *power { return (*power)(unsafe.Pointer(t)) }

// extendPower is asked before a call of the finished part is begun. It reports whether
// the waiting call, as a power, now stands for that one too.
//
// The first calls of a chain stay as they are, so that its size still says that it is
// large, and worth a note.
func (n *normalizer) extendPower() bool {
	f := n.finished
	wholeArgument := !n.tasks.empty() && *n.tasks.peek() == finishCall
	if !wholeArgument || f.form > FreeForm {
		n.chain = 0
		return false
	}
	outer := n.waiting.left
	switch {
	case outer.form == powerForm && outer.left == f:
		outer.power().times++
		return true
	case outer != f:
		n.chain = 0
	case n.chain < largePart:
		n.chain++
	default:
		n.finished = newPower(f, 1)
	}
	return false
}

// openPower writes fⁿ up to its argument, and returns that. It returns nil at a limit.
func (p *printer) openPower(f, arg *Term) *Term {
	p.names.meet(f)
	name := p.spell(f.left, p.names.meet(f.left))
	opener := name + " ("
	if p.notation == Brackets {
		opener = name + "["
	}
	around := f.power().times - 1 // the calls around the innermost
	length := around * int64(len(opener)+1)
	if int64(p.out.Len())+length > engine.MaxOutput || !p.b.Room(length) {
		p.tooLong = true
		return nil
	}
	const rest = 1 << 10 // so that a short ending does not make the text move
	p.out.Grow(int(length) + rest)
	for range around {
		p.out.WriteString(opener)
	}
	p.closers = append(p.closers, int(around))
	p.marks.push(powerEndMark)
	p.out.WriteString(name)
	return p.openArgument(arg)
}

func (p *printer) closePower() {
	closer := byte(')')
	if p.notation == Brackets {
		closer = ']'
	}
	for range takeLast(&p.closers) {
		p.out.WriteByte(closer)
	}
}
