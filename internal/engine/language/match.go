package language

import (
	"math/bits"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A matcher searches, left to right with backtracking, for values that make the form a
// word. A condition is tried as soon as its variables have values.
//
// Each method takes what is to be matched next as a function, and returns true to stop
// the search, leaving the values as they are.
type matcher struct {
	assignment
	word       []symbol
	conditions []*expr
	// blind matches lengths alone: any symbol of the word equals any other. That finds
	// the ways for the form to spell a word of some length.
	blind bool
}

// match returns values that make the form the word and the conditions true, or nil.
func (m *Machine) match(b *engine.Budget, word []symbol, conditions []*expr) *assignment {
	s := &matcher{assignment: assignment{Machine: m, budget: b}, word: word, conditions: conditions}
	if s.search(s.bindRest) && b.Err() == nil {
		return &s.assignment
	}
	return nil
}

// search calls found for each way to match the whole word, until that returns true.
func (s *matcher) search(found func() bool) bool {
	for _, c := range s.conditions {
		if c.uses == 0 && !s.holds(c) {
			return false
		}
	}
	return s.toEnd(s.form, 0, found)
}

// toEnd matches the last items of the form with the end of the word. It compares lengths
// before symbols, so that "w w" costs one comparison and not one for each length of w.
func (s *matcher) toEnd(items []item, at int, found func() bool) bool {
	size, known := s.size(items)
	switch {
	case known && size != int64(len(s.word)-at):
		return false
	case len(items) == 0:
		return found()
	case len(items) == 1 && items[0].shape == part && !known:
		return s.fitsOver(&items[0], at, len(s.word)) && s.bindPart(&items[0], at, len(s.word), found)
	}
	return s.item(&items[0], at, func(end int) bool { return s.toEnd(items[1:], end, found) })
}

func (s *matcher) sequence(items []item, at int, next func(end int) bool) bool {
	if len(items) == 0 {
		return next(at)
	}
	return s.item(&items[0], at, func(end int) bool { return s.sequence(items[1:], end, next) })
}

func (s *matcher) item(it *item, at int, next func(end int) bool) bool {
	switch {
	case !s.budget.Work(2):
		return true
	case it.shape == literal:
		return s.stands(it.symbols, at) && next(at+len(it.symbols))
	case it.shape == power:
		return s.power(it, at, next)
	case !s.bound.has(it.variable):
		return s.newPart(it, at, next)
	}
	value := s.oriented(it, s.words[it.variable])
	return s.stands(value, at) && next(at+len(value))
}

// stands reports whether the word has some symbols at a place.
func (s *matcher) stands(symbols []symbol, at int) bool {
	end := at + len(symbols)
	return end <= len(s.word) && (s.blind || s.same(symbols, s.word[at:end]))
}

// oriented turns a variable's value into what stands in the word, or the other way round.
func (s *matcher) oriented(it *item, symbols []symbol) []symbol {
	if !it.reversed || s.blind {
		return symbols
	}
	s.budget.Work(len(symbols) / symbolsPerUnit)
	return reversed(symbols)
}

// newPart tries each length for a word variable.
func (s *matcher) newPart(it *item, at int, next func(end int) bool) bool {
	for end := at; end <= len(s.word); end++ {
		if end > at && !s.fitsOver(it, end-1, end) {
			break
		}
		if s.bindPart(it, at, end, func() bool { return next(end) }) {
			return true
		}
	}
	return false
}

// fitsOver reports whether a stretch of the word has only symbols that a variable may have.
func (s *matcher) fitsOver(it *item, from, to int) bool {
	over := s.variables[it.variable].over
	if s.blind {
		return from == to || len(over) > 0
	}
	if len(over) == len(s.everySymbol) {
		return true
	}
	s.budget.Work(to - from)
	return !slices.ContainsFunc(s.word[from:to], func(x symbol) bool { return !slices.Contains(over, x) })
}

func (s *matcher) bindPart(it *item, from, to int, next func() bool) bool {
	s.words[it.variable] = s.oriented(it, s.word[from:to])
	return s.bind(it.variable, next)
}

// bind goes on with the value that a variable has been given, unless a condition refuses it.
func (s *matcher) bind(v int, next func() bool) bool {
	if !s.budget.Step() {
		return true
	}
	s.bound |= only(v)
	if s.allows(v) && next() {
		return true
	}
	s.bound &^= only(v)
	return s.budget.Err() != nil
}

func (s *matcher) allows(v int) bool {
	for _, c := range s.conditions {
		if c.uses.has(v) && s.knows(c) && !s.holds(c) {
			return false
		}
	}
	return true
}

// power matches no copy of the body, or else one copy and then the same symbols again:
// after one, every variable in the body has its value.
func (s *matcher) power(it *item, at int, next func(end int) bool) bool {
	none := func(int64) bool { return next(at) }
	if s.exponents(it.exponent, 0, 0, none) {
		return true
	}
	if s.knows(it.exponent) && s.times(it.exponent) == 0 {
		return false
	}
	return s.sequence(it.body, at, func(end int) bool {
		once := s.word[at:end]
		copies := func(times int64) bool { return next(at + int(times)*len(once)) }
		return s.exponents(it.exponent, 1, s.mostCopies(once, at, it.exponent), copies)
	})
}

// mostCopies is how often some symbols stand in a row from a place on, where they stand once.
func (s *matcher) mostCopies(once []symbol, at int, exponent *expr) int64 {
	if len(once) == 0 {
		return countless
	}
	most := int64((len(s.word) - at) / len(once))
	if s.knows(exponent) {
		most = min(most, s.times(exponent))
	}
	if s.blind {
		return most
	}
	copies := int64(1)
	for copies < most && s.stands(once, at+int(copies)*len(once)) {
		copies++
	}
	s.budget.Work(int(copies) / 2)
	return copies
}

// exponents tries the values of an exponent's variables for which it is from least to most.
func (s *matcher) exponents(e *expr, least, most int64, next func(times int64) bool) bool {
	unknown := e.uses &^ s.bound
	if unknown == 0 {
		times := s.times(e)
		return least <= times && times <= most && next(times)
	}
	v := bits.TrailingZeros32(uint32(unknown))
	last := unknown == only(v)
	for n := 0; n <= len(s.word); n++ {
		s.numbers[v] = n
		// From 1 on, the exponent never falls as a variable grows, unless it has 0 to the
		// power of something, and that is 0 for all of them.
		if last && n > 0 && s.times(e) > most {
			break
		}
		if s.bind(v, func() bool { return s.exponents(e, least, most, next) }) {
			return true
		}
	}
	return false
}

// bindRest gives values to the variables that the conditions use and the form has left open.
func (s *matcher) bindRest() bool {
	var unknown variableSet
	for _, c := range s.conditions {
		unknown |= c.uses &^ s.bound
	}
	if unknown == 0 {
		return true
	}
	v := bits.TrailingZeros32(uint32(unknown))
	if s.variables[v].isWord {
		return s.bindAnyPart(&item{variable: v}) || s.variables[v].reversed && s.bindAnyPart(&item{variable: v, reversed: true})
	}
	for n := 0; n <= len(s.word); n++ {
		s.numbers[v] = n
		if s.bind(v, s.bindRest) {
			return true
		}
	}
	return false
}

func (s *matcher) bindAnyPart(it *item) bool {
	for at := 0; at <= len(s.word); at++ {
		if s.newPart(it, at, func(int) bool { return s.bindRest() }) {
			return true
		}
	}
	return false
}
