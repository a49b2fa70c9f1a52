package pcf

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// Print writes a closed term so that it reads back as the same term. A bound name is
// changed only where it would capture a variable. The error is an [*engine.LimitError].
func Print(b *engine.Budget, t *Term) (string, error) {
	return (&printer{walk: &walk{b: b}, limit: engine.MaxOutput}).whole(t)
}

// A level is how tightly a construct binds, or how tightly it must to go without brackets.
type level uint8

const (
	binderLevel level = iota // fun, fix, let and ifz, which reach as far right as they can
	sumLevel
	productLevel
	callLevel
	atomLevel
)

func levelOf(t *Term) level {
	switch t.form {
	case variable, numeral:
		return atomLevel
	case application:
		return callLevel
	case operation:
		if t.op == '*' || t.op == '/' {
			return productLevel
		}
		return sumLevel
	}
	return binderLevel
}

type printer struct {
	*walk
	limit    int  // in bytes
	nameless bool // write de Bruijn indexes
	redex    *Term
	span     engine.Span // of the first occurrence of redex
	out      strings.Builder
	scope    []string         // the names given to the enclosing binders
	holders  map[string][]int // the places in scope of each name
}

// whole writes t if it fits the limit.
func (p *printer) whole(t *Term) (text string, err error) {
	fits := false
	attempt(func() {
		if t = p.withoutCells(t, map[*Term]*Term{}); int(t.size) <= p.limit {
			text, fits = p.all(t)
		}
	})
	if !fits {
		p.b.TooLarge("the term is past the output limit of %s", engine.ByteSize(int64(p.limit)))
		return "", p.b.Err()
	}
	return text, nil
}

// all writes t, or as much as fits the limit and then an ellipsis.
func (p *printer) all(t *Term) (text string, whole bool) {
	p.term(t, binderLevel)
	if p.out.Len() > p.limit {
		return strings.ToValidUTF8(p.out.String()[:p.limit], "") + "…", false
	}
	return p.out.String(), true
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.work(len(text) / 8)
		p.out.WriteString(text)
	}
}

// term writes t at a place that asks for that level.
func (p *printer) term(t *Term, at level) {
	if p.out.Len() > p.limit {
		return
	}
	if !p.enter() {
		onNewStack(p.walk, func() bool { p.term(t, at); return true })
		return
	}
	switch {
	case t.form == cell:
		p.term(t.parts[0], at)
	case levelOf(t) < at:
		p.write("(")
		p.term(t, binderLevel)
		p.write(")")
	default:
		start := p.out.Len()
		p.construct(t)
		if t == p.redex && p.span.End == 0 {
			p.span = engine.Span{Start: start, End: p.out.Len()}
		}
	}
	p.leave()
}

func (p *printer) construct(t *Term) {
	switch t.form {
	case variable:
		p.write(p.variable(t))
	case numeral:
		p.numeral(t)
	case application:
		p.term(t.parts[0], callLevel)
		p.write(" ")
		p.term(t.parts[1], atomLevel)
	case operation:
		p.term(t.parts[0], levelOf(t))
		p.write(" ", string(t.op), " ")
		p.term(t.parts[1], levelOf(t)+1)
	case conditional:
		for i, keyword := range [...]string{"ifz ", " then ", " else "} {
			p.write(keyword)
			p.term(t.parts[i], binderLevel)
		}
	case let:
		p.let(t)
	case function:
		p.write("fun ")
		p.function(t)
	case fixpoint:
		p.fixpoint(t)
	}
}

func (p *printer) numeral(t *Term) {
	digits := t.n.String()
	p.work(len(digits)) // far more than it takes to copy them
	p.write(digits)
}

func (p *printer) variable(t *Term) string {
	switch i := t.index(); {
	case i >= 0 && p.nameless:
		return "#" + strconv.Itoa(i)
	case i >= 0 && i < len(p.scope):
		return p.scope[len(p.scope)-1-i]
	}
	return t.name
}

func (p *printer) let(t *Term) {
	p.write("let ")
	name := p.declare(t.name, t.parts[1])
	p.write("= ")
	p.term(t.parts[0], binderLevel)
	p.write(" in ")
	p.bind(name)
	p.term(t.parts[1], binderLevel)
	p.unbind()
}

// function writes a fun from its variable on.
func (p *printer) function(t *Term) {
	p.bind(p.declare(t.name, t.parts[0]))
	p.write("-> ")
	p.term(t.parts[0], binderLevel)
	p.unbind()
}

func (p *printer) fixpoint(t *Term) {
	keyword := "fix "
	if t.fixfun {
		keyword = "fixfun "
	}
	p.write(keyword)
	p.bind(p.declare(t.name, t.parts[0]))
	if t.fixfun {
		p.function(t.parts[0])
	} else {
		p.term(t.parts[0], binderLevel)
	}
	p.unbind()
}

// declare writes and returns a name for the variable bound in body: the user's own,
// unless body also uses an outer variable of that name.
func (p *printer) declare(wanted string, body *Term) string {
	if p.nameless {
		return ""
	}
	name := wanted
	if same := p.holders[name]; len(same) > 0 && p.mentions(body, len(p.scope)-same[len(same)-1]) {
		for n := 1; len(p.holders[name]) > 0; n++ {
			p.work(4)
			name = wanted + strconv.Itoa(n)
		}
	}
	p.write(name, " ")
	return name
}

func (p *printer) bind(name string) {
	if p.holders == nil {
		p.holders = map[string][]int{}
	}
	p.holders[name] = append(p.holders[name], len(p.scope))
	p.scope = append(p.scope, name)
}

func (p *printer) unbind() {
	name := p.scope[len(p.scope)-1]
	p.scope, p.holders[name] = p.scope[:len(p.scope)-1], p.holders[name][:len(p.holders[name])-1]
}

// mentions reports whether the variable with that index is free in t.
func (w *walk) mentions(t *Term, index int) (found bool) {
	w.replaceFree(t, index, func(v *Term, depth int) *Term {
		found = found || v.index() == depth
		return v
	})
	return found
}
