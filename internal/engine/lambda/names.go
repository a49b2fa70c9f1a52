package lambda

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// longestJoined bounds, in bytes, a name that is looked for inside a longer word.
const longestJoined = 32

// A scope is what the names mean at one place in a text.
type scope struct {
	defined   Defined
	binders   []binder
	levels    map[string]int // of each name's innermost binder, from 1
	free      map[string]*Term
	variables variables
}

type binder struct {
	name   string
	hidden int // the level that the name had before
	used   bool
	// doubt is a free variable that is a slip if this binder turns out unused.
	doubt *errs.Problem
}

func newScope(defined Defined) scope {
	return scope{defined: defined, levels: map[string]int{}, free: map[string]*Term{}}
}

func (s *scope) bind(name string) {
	s.binders = append(s.binders, binder{name: name, hidden: s.levels[name]})
	s.levels[name] = len(s.binders)
}

func (s *scope) isBound(name string) bool { return s.levels[name] > 0 }

func (p *parser) unbind() string {
	last := takeLast(&p.binders)
	p.levels[last.name] = last.hidden
	if last.doubt != nil && !last.used && len(p.warnings) < mostWarnings {
		p.warnings = append(p.warnings, last.doubt)
	}
	return last.name
}

// known finds a name that is bound, defined or a combinator, in that order.
func (p *parser) known(name string, offset int) (*Term, bool) {
	if level := p.levels[name]; level > 0 {
		p.binders[level-1].used = true
		return p.variables.at(len(p.binders) - level), true
	}
	if p.defined != nil {
		if t, ok := p.defined(name, offset); ok {
			return t, true
		}
	}
	t, ok := p.syntax.Combinators[name]
	return t, ok
}

func (p *parser) word(w scan.Token) {
	if !p.syntax.Letters || p.isBound(w.Text) || !startsWord(w.Text) {
		p.name(w.Text, w.Offset)
		return
	}
	allBound := true
	for rest := w.Text; rest != "" && allBound; {
		n := letterLength(rest, true)
		allBound, rest = p.isBound(rest[:n]), rest[n:]
	}
	pieces := 0
	freeBefore := len(p.freeWords)
	for at := 0; at < len(w.Text) && p.Err() == nil && p.b.Work(longestJoined); pieces++ {
		rest := w.Text[at:]
		if allBound {
			at += p.name(rest[:letterLength(rest, true)], w.Offset+at)
		} else {
			at += p.piece(rest, w.Offset+at, at == 0)
		}
	}
	free := len(p.freeWords) - freeBefore
	p.partlyFree = p.partlyFree || 0 < free && free < pieces
}

// piece reads the start of a word by letters, and returns its length: the longest name
// that is known, or else a numeral or one letter.
func (p *parser) piece(text string, offset int, wholeWord bool) int {
	if n := len(text) - len(strings.TrimLeft(text, digits)); n > 0 {
		p.noteFree() // x1 is likelier a name than a call
		p.numeral(text[:n], offset)
		return n
	}
	var ends []int
	for end := letterLength(text, false); end < len(text) && end <= longestJoined; end += letterLength(text[end:], false) {
		ends = append(ends, end)
	}
	if wholeWord || len(text) <= longestJoined {
		ends = append(ends, len(text))
	}
	for _, end := range slices.Backward(ends) {
		if t, ok := p.known(text[:end], offset); ok {
			p.atom(t)
			return end
		}
	}
	return p.name(text[:letterLength(text, false)], offset)
}

// name adds the atom that a name stands for, and returns the name's length.
func (p *parser) name(name string, offset int) int {
	t, ok := p.known(name, offset)
	switch {
	case ok:
	case name == "=":
		p.Fail(engine.Syntax(offset, `name a term under "definitions", or with let a = term in term`, `unexpected "="`))
		return len(name)
	case !startsWord(name):
		p.Fail(engine.Syntax(offset, `there is no built-in arithmetic; define it under "definitions", and write it before its arguments`,
			"%s is not defined", wording.Quote(name)))
		return len(name)
	default:
		p.noteFree()
		if t, ok = p.free[name]; !ok {
			t = Free(name)
			p.free[name] = t
			p.suspect(name, offset)
		}
	}
	p.atom(t)
	return len(name)
}
