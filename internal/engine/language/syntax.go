// Package language decides, lists and samples languages that are stated as a problem
// sheet states them: a form with variables, and a condition on those.
//
//	form:  a^i b^j c^k
//	where: i == j || j == k
//
// A word is in the language if some values of the variables make the form that word and
// the condition true. A number is at most the word's length. A word variable is a part of
// the word, or a reversed part if the form reverses it.
package language

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine/number"
)

const (
	// MaxVariables bounds the variables of a language, so that a set of them is one word.
	MaxVariables = 32
	// MaxText bounds a form or a condition, in bytes. Both are walked by recursion, and
	// a problem sheet's are a line long.
	MaxText = 4000
)

// A symbol is an index into the alphabet.
type symbol = int32

// A variableSet has a bit for each variable.
type variableSet uint32

func only(v int) variableSet { return 1 << v }

func (s variableSet) has(v int) bool { return s&only(v) != 0 }

// A variable stands for a number, or for a word.
type variable struct {
	name     string
	isWord   bool
	reversed bool     // the form has it backwards somewhere
	over     []symbol // a word's symbols, in order
}

// An item is one part of a form. Reversal is pushed down to the symbols and the variables
// as a form is read, so it is no shape of its own.
type item struct {
	shape    shape
	symbols  []symbol // of a literal
	variable int      // of a part
	reversed bool     // of a part
	body     []item   // of a power
	exponent *expr    // of a power
}

type shape uint8

const (
	literal shape = iota
	part          // a word variable
	power         // a repetition
)

// reversedItems is the form that spells the same words backwards.
func reversedItems(items []item) []item {
	result := reversed(items)
	for i := range result {
		it := &result[i]
		it.symbols = reversed(it.symbols)
		it.reversed = !it.reversed
		it.body = reversedItems(it.body)
	}
	return result
}

func reversed[T any](list []T) []T {
	result := slices.Clone(list)
	slices.Reverse(result)
	return result
}

// A sort is the type of an expression.
type sort string

const (
	numberSort sort = "a number"
	wordSort   sort = "a word"
	truthSort  sort = "a condition"
)

// An expr is an exponent, a condition, or a part of one.
type expr struct {
	// op is an operator, a function's name, or one of the leaves below.
	op       string
	sort     sort
	args     []*expr
	number   number.Int
	word     []symbol
	variable int
	uses     variableSet
	// readsSymbols is set if the value depends on more of a word variable than its length.
	readsSymbols bool
	offset       int
}

// The operators that have no sign of their own in the text.
const (
	opNumber    = "number"
	opWord      = "word"
	opVariable  = "variable"
	opTrue      = "true"
	opFalse     = "false"
	opNegate    = "negate"
	opMonus     = "monus" // subtraction that stops at 0
	opFactorial = "factorial"
)

func newExpr(op string, s sort, offset int, args ...*expr) *expr {
	e := &expr{op: op, sort: s, offset: offset, args: args}
	for _, arg := range args {
		e.uses |= arg.uses
		e.readsSymbols = e.readsSymbols || arg.readsSymbols
	}
	if op == "length" {
		e.readsSymbols = false
	}
	return e
}

// conjuncts splits a condition at its outermost "&&". Each must hold, in whatever order
// they are tried, since one that has no value is as good as false.
func conjuncts(e *expr) []*expr {
	if e.op != "&&" {
		return []*expr{e}
	}
	return append(conjuncts(e.args[0]), conjuncts(e.args[1])...)
}
