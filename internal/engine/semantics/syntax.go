// Package semantics runs a language that its user declares by a syntax and inference rules.
//
// A sort is a set of terms, and a form is a row of terminals and slots, such as "e + e". A
// judgement relates input terms to output terms, and a rule concludes one from premises. A
// goal is a judgement with its inputs given; its results are the outputs that some derivation
// has. They are found depth first, with the rules and the premises in order.
//
// reference_test.go has a plain interpreter of the rules. solve.go runs them compiled.
package semantics

import (
	"iter"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

const (
	// MaxSorts bounds the sorts, so that a set of them is one word.
	MaxSorts = 64
	// MaxForms bounds the forms, and maxPieces the terminals and slots of one.
	MaxForms  = 256
	maxPieces = 32
)

// A Text is a part of a definition. Report is told of each problem in it.
type Text struct {
	Value  string
	Report func(*errs.Problem)
}

// A span is a part of a text, which knows where it is.
type span struct {
	in     *Text
	offset int
	text   string
}

func (t *Text) whole() span { return span{t, 0, t.Value}.trimmed() }

// lines yields those that are neither blank nor comments.
func (t *Text) lines() iter.Seq[span] {
	return func(yield func(span) bool) {
		offset := 0
		for text := range strings.Lines(t.Value) {
			line := span{t, offset, text}.trimmed()
			offset += len(text)
			if line.text != "" && line.text[0] != '#' && !yield(line) {
				return
			}
		}
	}
}

func (s span) slice(from, to int) span { return span{s.in, s.offset + from, s.text[from:to]}.trimmed() }

func (s span) from(offset int) span { return s.slice(offset, len(s.text)) }

func (s span) trimmed() span {
	text := strings.TrimSpace(s.text)
	return span{s.in, s.offset + strings.Index(s.text, text), text}
}

// problem makes an error that covers the span.
func (s span) problem(code, hint, format string, args ...any) *errs.Problem {
	p := engine.Syntax(s.offset, hint, format, args...)
	p.Code = code
	p.End = s.offset + len(s.text)
	return p
}

// A sortSet has a bit for each sort.
type sortSet uint64

const everySort = ^sortSet(0)

func (s sortSet) has(of *sort) bool { return s&of.bit() != 0 }

// A sort is a line of the syntax.
type sort struct {
	index int
	names []string
	at    span
	// alternatives are as written; flat has those of the sorts that they name alone put in
	// their place.
	alternatives, flat []*alternative
	// supersorts are those that have all its terms, itself too.
	supersorts sortSet
	isContext  bool
	// smallest is the size of its smallest term, or 0 if it has none.
	smallest int
}

func (s *sort) bit() sortSet { return 1 << s.index }

func (s *sort) String() string { return s.names[0] }

// A shape is what an alternative stands for.
type shape uint8

const (
	compound shape = iota // a form, with a sort in each slot
	included              // another sort
	integers
	naturals
	numeral // one number
	names   // those of the sort that declares them
	maps    // from the first sort to the second
)

type alternative struct {
	shape  shape
	form   *form
	sorts  []*sort
	number number.Int
	owner  *sort
	// results are the sorts that have this among their flat alternatives.
	results sortSet
	at      span
}

// A piece is a terminal, or a slot if it has no text.
type piece struct {
	terminal string
	spaced   bool // white space comes before it
}

// A form is the shape that some alternatives share.
type form struct {
	index        int
	pieces       []piece
	slots        int
	alternatives []*alternative
	text         string // as first declared

	// level is the form's line of the precedence, from 1, or 0 if it is on none.
	level int
	right bool
	// yieldsTo are the forms that take this one's last operand from it, and keepsFrom those
	// that would and may not. Both are among those for which the sorts leave any choice.
	yieldsTo, keepsFrom formSet
	// mayHold are the forms that could stand in its last slot, and mayPrecede those in whose
	// first slot a term could stand that ends with this form.
	mayHold, mayPrecede formSet
	// longer are the terminals with which some other form goes on where this one ends.
	longer []string

	// scopes has, for each slot, the slots of the names that are bound in it.
	scopes [][]int
	binds  []bool // by slot, whether it holds a name that is bound
}

type formSet [MaxForms / 64]uint64

func (s *formSet) add(f *form) { s[f.index/64] |= 1 << (f.index % 64) }

func (s formSet) has(f *form) bool { return s[f.index/64]&(1<<(f.index%64)) != 0 }

func (s formSet) union(other formSet) formSet {
	for i := range s {
		s[i] |= other[i]
	}
	return s
}

func (f *form) leftOpen() bool  { return f.pieces[0].terminal == "" }
func (f *form) rightOpen() bool { return f.pieces[len(f.pieces)-1].terminal == "" }

func (f *form) has(terminal string) bool {
	return terminal != "" && slices.ContainsFunc(f.pieces, func(p piece) bool { return p.terminal == terminal })
}

// sortsOf gives the sorts of a term of this form, from those of its parts.
func (f *form) sortsOf(part func(slot int) sortSet) sortSet {
	var result sortSet
alternatives:
	for _, a := range f.alternatives {
		for slot, s := range a.sorts {
			if !part(slot).has(s) {
				continue alternatives
			}
		}
		result |= a.results
	}
	return result
}

// A syntax is the sorts and the forms of a language.
type syntax struct {
	sorts     []*sort
	byName    map[string]*sort
	forms     []*form
	byKey     map[string]*form
	terminals map[string]int // how many places of forms and judgements each stands in
	// primitives are the alternatives that are numbers, names or maps.
	primitives []*alternative
	nameSorts  []*sort
	hasMaps    bool
	hole       *form
	// bindable are the sorts of the names that some form binds.
	bindable sortSet
	// openers are the forms by their first terminal, and followers those that start with a
	// slot by their second piece, which is "" for a slot.
	openers, followers map[string][]*form
}

// metavariable finds the sort that a word stands for, and spells e₁′ as e1'.
func (s *syntax) metavariable(word string) (of *sort, name string) {
	for stem := word; stem != ""; {
		if of = s.byName[stem]; of != nil {
			return of, stem + strings.Map(plainSuffix, word[len(stem):])
		}
		runes := []rune(stem)
		if !isSuffix(runes[len(runes)-1]) {
			break
		}
		stem = string(runes[:len(runes)-1])
	}
	return nil, ""
}

func plainSuffix(r rune) rune {
	switch {
	case '₀' <= r && r <= '₉':
		return r - '₀' + '0'
	case r == '′' || r == '’':
		return '\''
	case r == '_':
		return -1
	}
	return r
}

func (a *alternative) isNumeric() bool {
	return a.shape == integers || a.shape == naturals || a.shape == numeral
}

func (a *alternative) hasNumber(n number.Int) bool {
	return a.shape == integers || a.shape == naturals && n.Sign() >= 0 || a.shape == numeral && a.number.Cmp(n) == 0
}

func (s *syntax) sortsOfNumber(n number.Int) (result sortSet) {
	for _, a := range s.primitives {
		if a.hasNumber(n) {
			result |= a.results
		}
	}
	return result
}

// sortsOfMap gives the sorts of a map from those that all its keys, and all its values, have.
func (s *syntax) sortsOfMap(keys, values sortSet) (result sortSet) {
	for _, a := range s.primitives {
		if a.shape == maps && keys.has(a.sorts[0]) && values.has(a.sorts[1]) {
			result |= a.results
		}
	}
	return result
}

// only reports whether a sort has some alternative, and all of them pass a test.
func (s *sort) only(test func(*alternative) bool) bool {
	return len(s.flat) > 0 && !slices.ContainsFunc(s.flat, func(a *alternative) bool { return !test(a) })
}

func (s *sort) isNumeric() bool { return s.only((*alternative).isNumeric) }
func (s *sort) isName() bool    { return s.only(func(a *alternative) bool { return a.shape == names }) }
func (s *sort) isMap() bool     { return s.only(func(a *alternative) bool { return a.shape == maps }) }
