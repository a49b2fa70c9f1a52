package language

import (
	"errors"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
)

// MaxWordLength bounds a word of a [Family], in symbols.
const MaxWordLength = 1_000_000

// ErrNoValue is the error of arithmetic that divides by zero.
var ErrNoValue = errors.New("it divides by zero")

// A Family is a word or a number that depends on some numbers, as a proof writes it:
// a^p b^(p + p!). It has no word variable, and its arithmetic also has "-", which stops at
// 0, "/" and "!". It is immutable.
type Family struct {
	m      *Machine
	number *expr
}

func familyParser(alphabet *engine.Alphabet, text string, variables []string) *parser {
	m := newMachine(alphabet)
	for _, name := range variables {
		m.variables = append(m.variables, variable{name: name})
	}
	p := newParser(m, text)
	p.answer = true
	p.allowed = variables
	return p
}

// ParseWord reads a word that may use the variables.
func ParseWord(alphabet *engine.Alphabet, text string, variables ...string) (*Family, *errs.Problem) {
	p := familyParser(alphabet, text, variables)
	p.Machine.form = p.form()
	if p.failure != nil {
		return nil, p.failure
	}
	return &Family{m: p.Machine}, nil
}

// ParseNumber reads a number that may use the variables.
func ParseNumber(text string, variables ...string) (*Family, *errs.Problem) {
	p := familyParser(engine.NewAlphabet(nil), text, variables)
	e := p.whole(arithmetic)
	if p.failure != nil {
		return nil, p.failure
	}
	return &Family{m: p.Machine, number: e}, nil
}

func (f *Family) assign(b *engine.Budget, values []int) *assignment {
	a := &assignment{Machine: f.m, budget: b, bound: ^variableSet(0)}
	copy(a.numbers[:], values)
	return a
}

// Word is the word for some values of the variables, in their order. The error is
// [ErrNoValue] or the budget's, which is spent by a word past [MaxWordLength].
func (f *Family) Word(b *engine.Budget, values ...int) ([]string, error) {
	a := f.assign(b, values)
	size, _ := a.size(f.m.form)
	if err := a.check(size); err != nil {
		return nil, err
	}
	word := a.spell(nil, f.m.form)
	return f.m.spelled(word), b.Err()
}

// Number is the value of what [ParseNumber] read. It fails as [Family.Word] does.
func (f *Family) Number(b *engine.Budget, values ...int) (int, error) {
	a := f.assign(b, values)
	n := a.times(f.number)
	return int(min(n, MaxWordLength)), a.check(n)
}

func (a *assignment) check(size int64) error {
	switch {
	case a.budget.Err() != nil:
	case a.undefined:
		return ErrNoValue
	case size > MaxWordLength:
		a.budget.TooLarge("a word would have more than %d symbols", MaxWordLength)
	}
	return a.budget.Err()
}
