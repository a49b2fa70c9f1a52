package language

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// An Operation builds a language from others.
type Operation string

// The operations. The first four take any number of operands, and the rest one.
const (
	Union         Operation = "union"
	Intersection  Operation = "intersection"
	Difference    Operation = "difference" // the first, less all the others
	Concatenation Operation = "concatenation"
	Complement    Operation = "complement"
	Star          Operation = "star"
	Reverse       Operation = "reverse"
)

// Operations lists them all.
var Operations = []Operation{Union, Intersection, Difference, Concatenation, Complement, Star, Reverse}

// An Operand is any language that can be asked about a word.
type Operand interface {
	// Decide runs a word. It charges b for the work, but a limit of its own leaves b unspent.
	Decide(b *engine.Budget, word []string) engine.Result
	// WordsOfLength is nil if the operand knows no better way than to try every word.
	WordsOfLength(b *engine.Budget, length int) iter.Seq[[]string]
	// Sample draws words of the language, if the operand can.
	Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string
	// NFA is nil unless the operand is known to be regular. It reads the extra symbols
	// where the operand reads any character.
	NFA(b *engine.Budget, extra []string) *finite.NFA
}

// A Combination is an operation on at least one operand. It has only words over its alphabet.
type Combination struct {
	Operation Operation
	Operands  []Operand
	Alphabet  *engine.Alphabet
}

// A truth is no, unknown or yes, in that order, so that min is "and" and max is "or".
type truth uint8

const (
	no truth = iota
	unknown
	yes
)

func (t truth) not() truth { return yes - t }

// A decision asks the operands about one word. An operand that reaches a limit leaves the
// verdict unknown, unless the others settle it.
type decision struct {
	*Combination
	budget *engine.Budget
	limit  engine.Result // the first that an operand reached
	// settledBy is the operand that gave the verdict alone, counted from 1.
	settledBy int
}

func (d *decision) ask(operand int, word []string) truth {
	if !d.budget.Work(16 + len(word)) {
		return unknown
	}
	result := d.Operands[operand].Decide(d.budget, word)
	switch {
	case result.Verdict == engine.Accept:
		return yes
	case result.Decided():
		return no
	case d.limit.Verdict == "":
		d.limit = result
	}
	return unknown
}

// Run decides a word.
func (c *Combination) Run(b *engine.Budget, word []string, o engine.Options) engine.Result {
	for _, s := range word {
		if _, known := c.Alphabet.Index(s); !known {
			return engine.Result{Verdict: engine.Reject, Reason: wording.Quote(s) + " is not in the alphabet"}
		}
	}
	d := &decision{Combination: c, budget: b}
	answer := d.decide(word)
	result := engine.Result{Verdict: engine.Reject}
	switch {
	case b.Err() != nil:
		return b.Result()
	case answer == unknown:
		return engine.Result{Verdict: engine.Limit, Reason: d.limit.Reason, Reached: d.limit.Reached}
	case answer == yes:
		result.Verdict = engine.Accept
	}
	if !o.VerdictOnly {
		result.Reason = d.reason(answer == yes)
	}
	return result
}

func (d *decision) decide(word []string) truth {
	switch d.Operation {
	case Complement:
		return d.ask(0, word).not()
	case Reverse:
		return d.ask(0, reversed(word))
	case Concatenation:
		return d.concatenation(word)
	case Star:
		return d.star(word)
	}
	// A union is settled by an operand that has the word, an intersection by one that lacks
	// it, and a difference by a first that lacks it or a later one that has it.
	settling := no
	if d.Operation == Union {
		settling = yes
	}
	answer := settling.not()
	for i := range d.Operands {
		has := d.ask(i, word)
		if d.Operation == Difference && i > 0 {
			has = has.not()
		}
		if has == settling {
			d.settledBy = i + 1
			return settling
		}
		if has == unknown {
			answer = unknown
		}
	}
	return answer
}

// concatenation works out, an operand at a time, which beginnings of the word those so far spell.
func (d *decision) concatenation(word []string) truth {
	reached := make([]truth, len(word)+1)
	reached[0] = yes
	for i := range d.Operands {
		next := make([]truth, len(word)+1)
		for from, before := range reached {
			first := from
			if i == len(d.Operands)-1 {
				first = len(word)
			}
			d.extend(i, word, before, from, first, next)
		}
		reached = next
	}
	return reached[len(word)]
}

func (d *decision) star(word []string) truth {
	reached := make([]truth, len(word)+1)
	reached[0] = yes
	for from := range word {
		d.extend(0, word, reached[from], from, from+1, reached)
	}
	return reached[len(word)]
}

// extend marks each end, from the first on, that a word of an operand leads to from a place.
func (d *decision) extend(operand int, word []string, before truth, from, first int, reached []truth) {
	for end := first; end <= len(word) && before != no && d.budget.Work(1); end++ {
		if reached[end] < before {
			reached[end] = max(reached[end], min(before, d.ask(operand, word[from:end])))
		}
	}
}

func (d *decision) reason(accepted bool) string {
	if d.settledBy > 0 {
		has := accepted || d.Operation == Difference && d.settledBy > 1
		if has {
			return fmt.Sprintf("operand %d of the %s has the word", d.settledBy, d.Operation)
		}
		return fmt.Sprintf("operand %d of the %s lacks the word", d.settledBy, d.Operation)
	}
	reasons := rejections
	if accepted {
		reasons = acceptances
	}
	return reasons[d.Operation]
}

var acceptances = map[Operation]string{
	Intersection:  "every operand has the word",
	Difference:    "only the first operand has the word",
	Concatenation: "the word splits into a word of each operand",
	Complement:    "the operand lacks the word",
	Star:          "the word splits into words of the operand",
	Reverse:       "the operand has the word backwards",
}

var rejections = map[Operation]string{
	Union:         "no operand has the word",
	Concatenation: "the word does not split into a word of each operand",
	Complement:    "the operand has the word",
	Star:          "the word does not split into words of the operand",
	Reverse:       "the operand lacks the word backwards",
}

// NFA is an automaton for the language, or nil if some operand has none or b is spent.
func (c *Combination) NFA(b *engine.Budget) *finite.NFA {
	var all []*finite.NFA
	for _, operand := range c.Operands {
		all = append(all, finite.Over(b, operand.NFA(b, c.Alphabet.Symbols()), c.Alphabet))
	}
	if slices.Contains(all, nil) {
		return nil
	}
	switch c.Operation {
	case Union:
		return finite.Union(b, all...)
	case Concatenation:
		return finite.Concatenation(b, all...)
	case Complement:
		return finite.Complement(b, all[0])
	case Star:
		return finite.Star(b, all[0])
	case Reverse:
		return finite.Reverse(b, all[0])
	}
	result := all[0]
	for _, x := range all[1:] {
		if c.Operation == Difference {
			x = finite.Complement(b, x)
		}
		result = finite.Intersection(b, result, x)
	}
	return result
}
