package pcf

import (
	"strconv"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// printTerm writes a closed term so that it reads back as the same term. A bound name is
// changed only where it would capture a variable. It fails if the text would be longer
// than [engine.MaxOutput], or when b is spent.
func printTerm(b *engine.Budget, t *Term, nameless bool) (text string, ok bool) {
	p := (&walk{b: b}).newPrinter(engine.MaxOutput)
	p.nameless = nameless
	attempt(func() {
		if t = p.withoutCells(t, map[*Term]*Term{}); t.size <= engine.MaxOutput {
			p.term(t, binderLevel)
			ok = p.OK()
		}
	})
	return p.String(), ok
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
	reduction.Text
	nameless bool // write de Bruijn indexes
	redex    *Term
	// redexOriginal is what redex is a copy of, and names are written in place of their terms.
	redexOriginal *Term
	names         map[*Term]string
	span          engine.Span      // of the first occurrence of redex
	scope         []string         // the names given to the enclosing binders
	holders       map[string][]int // the places in scope of each name
}

// newPrinter makes a printer with room for that many bytes.
func (w *walk) newPrinter(room int) *printer {
	return &printer{walk: w, Text: reduction.NewText(w.b, room)}
}

// excerpt writes t, or as much as there is room for and then an ellipsis.
func (p *printer) excerpt(t *Term) string {
	if p.term(t, binderLevel); p.Full() {
		return p.String() + "…"
	}
	return p.String()
}

// term writes t at a place that asks for that level.
func (p *printer) term(t *Term, at level) {
	if p.Full() {
		return
	}
	if !p.enter() {
		onNewStack(p.walk, func() bool { p.term(t, at); return true })
		return
	}
	switch {
	case t.form == cell:
		p.term(t.parts[0], at)
	case p.nameFor(t) == "" && levelOf(t) < at:
		p.Add("(")
		p.term(t, binderLevel)
		p.Add(")")
	default:
		start := p.Len()
		if name := p.nameFor(t); name != "" {
			p.Add(name)
		} else {
			p.construct(t)
		}
		if t == p.redex && p.span.End == 0 {
			p.span = engine.Span{Start: start, End: p.Len()}
		}
	}
	p.leave()
}

func (p *printer) construct(t *Term) {
	switch t.form {
	case variable:
		p.Add(p.variable(t))
	case numeral:
		p.Add(t.n.String())
	case application:
		p.term(t.parts[0], callLevel)
		p.Add(" ")
		p.term(t.parts[1], atomLevel)
	case operation:
		p.term(t.parts[0], levelOf(t))
		p.Add(" ", string(t.op), " ")
		p.term(t.parts[1], levelOf(t)+1)
	case conditional:
		for i, keyword := range [...]string{"ifz ", " then ", " else "} {
			p.Add(keyword)
			p.term(t.parts[i], binderLevel)
		}
	case let:
		p.let(t)
	case function:
		p.Add("fun ")
		p.function(t)
	case fixpoint:
		p.fixpoint(t)
	}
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
	p.Add("let ")
	name := p.declare(t.name, t.parts[1])
	p.Add("= ")
	p.term(t.parts[0], binderLevel)
	p.Add(" in ")
	p.bind(name)
	p.term(t.parts[1], binderLevel)
	p.unbind()
}

// function writes a fun from its variable on.
func (p *printer) function(t *Term) {
	p.bind(p.declare(t.name, t.parts[0]))
	p.Add("-> ")
	p.term(t.parts[0], binderLevel)
	p.unbind()
}

func (p *printer) fixpoint(t *Term) {
	keyword := "fix "
	if t.fixfun {
		keyword = "fixfun "
	}
	p.Add(keyword)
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
	p.Add(name, " ")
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
