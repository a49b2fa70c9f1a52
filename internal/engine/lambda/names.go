package lambda

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// MaxNumeral bounds a Church numeral written in digits, which takes a node for each unit.
const MaxNumeral = 10_000_000

// longestJoined bounds, in bytes, a name that is looked for inside a longer word.
const longestJoined = 32

// A scope is what the names mean at one place in a text.
type scope struct {
	defined Defined
	binders []binder
	levels  map[string]int // of each name's innermost binder, from 1
	free    map[string]*Term
}

type binder struct {
	name   string
	hidden int // the level that the name had before
	used   bool
	// doubt is a free variable that is a slip if this binder turns out unused.
	doubt *engine.Problem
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
	last := p.binders[len(p.binders)-1]
	p.binders, p.levels[last.name] = p.binders[:len(p.binders)-1], last.hidden
	if last.doubt != nil && !last.used {
		p.warnings = append(p.warnings, last.doubt)
	}
	return last.name
}

// known finds a name that is bound, defined or a combinator, in that order.
func (p *parser) known(name string, offset int) (*Term, bool) {
	if level := p.levels[name]; level > 0 {
		p.binders[level-1].used = true
		return Bound(len(p.binders) - level), true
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
	for at := 0; at < len(w.Text) && p.Err() == nil && p.b.Work(longestJoined); {
		rest := w.Text[at:]
		if allBound {
			at += p.name(rest[:letterLength(rest, true)], w.Offset+at)
		} else {
			at += p.piece(rest, w.Offset+at, at == 0)
		}
	}
}

// piece reads the start of a word by letters, and returns its length: the longest name
// that is known, or else a numeral or one letter.
func (p *parser) piece(text string, offset int, wholeWord bool) int {
	if n := len(text) - len(strings.TrimLeft(text, digits)); n > 0 {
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
			"%s is not defined", engine.Quote(name)))
		return len(name)
	default:
		if t, ok = p.free[name]; !ok {
			t = Free(name)
			p.free[name] = t
			p.suspect(name, offset)
		}
	}
	p.atom(t)
	return len(name)
}

// suspect warns of a free variable that looks like one-letter names run together.
func (p *parser) suspect(name string, offset int) {
	const mostWarnings, longestRow, nearBinders = 20, 4, 8
	if p.syntax.Letters || len(name) > longestJoined || len(p.warnings) >= mostWarnings {
		return
	}
	parts := letters(name)
	strange := slices.DeleteFunc(slices.Clone(parts), func(l string) bool { return p.isBound(l) || p.syntax.Combinators[l] != nil })
	if len(strange) == 0 || p.syntax.Combinators != nil && len(parts)-len(strange) >= max(2, len(strange)) && p.syntax.Combinators[parts[0]] != nil {
		p.warnings = append(p.warnings, joined(offset, name, "%s is one free variable, not %s", engine.Quote(name), spaced(name)))
		return
	}
	// In λxy.yx the parameter is joined too.
	for i := len(p.binders) - 1; i >= max(0, len(p.binders)-nearBinders); i-- {
		b := &p.binders[i]
		if n := utf8.RuneCountInString(b.name); n < 2 || n > longestRow || b.doubt != nil {
			continue
		}
		if row := letters(b.name); !slices.ContainsFunc(strange, func(l string) bool { return !slices.Contains(row, l) }) {
			b.doubt = joined(offset, b.name, "%s is a free variable, because %s is one parameter", engine.Quote(name), engine.Quote(b.name))
			return
		}
	}
}

func spaced(word string) string { return strings.Join(letters(word), " ") }

func joined(offset int, word, format string, args ...any) *engine.Problem {
	return &engine.Problem{
		Offset: offset, Code: "joined-names", Warning: true, Message: fmt.Sprintf(format, args...),
		Hint: fmt.Sprintf(`put spaces between names, as in %s, or add "names: letters" to the definition`, spaced(word)),
	}
}

// numeral adds the Church numeral λf. λx. f (… (f x)).
func (p *parser) numeral(text string, offset int) {
	if !p.mayBind(offset, "a numeral") {
		return
	}
	n, err := strconv.Atoi(text)
	if err != nil || n > MaxNumeral {
		p.Fail(&engine.Problem{
			Offset: offset, Code: "too-large", Message: fmt.Sprintf("%s is past the numeral limit of %d", engine.Shorten(text, 30), MaxNumeral),
			Hint: "the numeral n is n nested calls; use a smaller one, or compute it from smaller ones",
		})
		return
	}
	if p.extendNumerals(n) {
		p.atom(Lambda("f", Lambda("x", p.numerals[n])))
	}
}

// extendNumerals makes the bodies of the numerals up to n, each of which holds the last.
func (p *parser) extendNumerals(n int) bool {
	if p.numerals == nil {
		p.numerals = []*Term{Bound(0)}
	}
	missing := max(0, n+1-len(p.numerals))
	if !p.b.Room(int64(missing) * int64(unsafe.Sizeof(Term{}))) {
		return false
	}
	f, calls := Bound(1), make([]Term, missing)
	p.numerals = slices.Grow(p.numerals, missing)
	for i := range calls {
		calls[i].setCall(f, p.numerals[len(p.numerals)-1])
		p.numerals = append(p.numerals, &calls[i])
	}
	return p.b.Work(missing)
}
