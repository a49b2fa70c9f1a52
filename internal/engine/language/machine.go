package language

import (
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Machine is a form and its conditions. Once [Machine.Narrow] and [Machine.Where] have
// been called as needed, it is immutable.
type Machine struct {
	alphabet    *engine.Alphabet
	everySymbol []symbol
	digits      []int // by symbol
	form        []item
	conditions  []*expr // all must hold
	variables   []variable
	// growsOnly is set where exponents have only +, * and ^.
	growsOnly bool
}

func newMachine(alphabet *engine.Alphabet) *Machine {
	m := &Machine{alphabet: alphabet, digits: digitValues(alphabet)}
	for s := range alphabet.Len() {
		m.everySymbol = append(m.everySymbol, symbol(s))
	}
	return m
}

// Compile reads a form. It returns no machine if one of the problems is not a warning.
func Compile(alphabet *engine.Alphabet, form string) (*Machine, []*errs.Problem) {
	m := newMachine(alphabet)
	m.growsOnly = true
	p := newParser(m, form)
	m.form = p.form()
	if p.failure != nil {
		return nil, []*errs.Problem{p.failure}
	}
	m.noteReversals(m.form)
	return m, p.warnings
}

// AnyWord is the machine whose form is the one variable w, even if that is a symbol too.
func AnyWord(alphabet *engine.Alphabet) *Machine {
	m := newMachine(alphabet)
	m.variables = []variable{{name: "w", isWord: true, over: m.everySymbol}}
	m.form = []item{{shape: part}}
	return m
}

func (m *Machine) noteReversals(items []item) {
	for _, it := range items {
		if it.shape == part && it.reversed {
			m.variables[it.variable].reversed = true
		}
		m.noteReversals(it.body)
	}
}

// Where adds a condition.
func (m *Machine) Where(text string) *errs.Problem {
	p := newParser(m, text)
	e := p.whole(condition)
	if p.failure == nil {
		m.conditions = append(m.conditions, conjuncts(e)...)
	}
	return p.failure
}

// Narrow confines a word variable to some symbols of the alphabet, and reports whether
// there is such a variable.
func (m *Machine) Narrow(name string, symbols []string) bool {
	v := m.lookUp(name)
	if v < 0 || !m.variables[v].isWord {
		return false
	}
	m.variables[v].over = slices.DeleteFunc(slices.Clone(m.everySymbol), func(s symbol) bool {
		return !slices.Contains(symbols, m.alphabet.Symbols()[s])
	})
	return true
}

// Alphabet is the symbols that words are made of.
func (m *Machine) Alphabet() *engine.Alphabet { return m.alphabet }

// Variables names those that stand for words, or those that stand for numbers.
func (m *Machine) Variables(words bool) []string {
	var names []string
	for _, v := range m.variables {
		if v.isWord == words {
			names = append(names, v.name)
		}
	}
	return names
}

// Run decides a word. Each value that is tried for a variable is a step.
func (m *Machine) Run(b *engine.Budget, input []string, o engine.Options) engine.Result {
	word := make([]symbol, len(input))
	for i, s := range input {
		index, known := m.alphabet.Index(s)
		if !known {
			return engine.Result{Verdict: engine.Reject, Reason: wording.Quote(s) + " is not in the alphabet"}
		}
		word[i] = symbol(index)
	}
	b.Work(len(word))
	found := m.match(b, word, m.conditions)
	switch {
	case b.Err() != nil:
		return b.Result()
	case found != nil && o.VerdictOnly:
		return engine.Result{Verdict: engine.Accept}
	case found != nil:
		return m.accepted(found)
	case o.VerdictOnly:
		return engine.Result{Verdict: engine.Reject}
	}
	return engine.Result{Verdict: engine.Reject, Reason: m.whyNot(b, word)}
}

func (m *Machine) accepted(found *assignment) engine.Result {
	result := engine.Result{Verdict: engine.Accept, Reason: "the word has the form"}
	var equations []string
	for v, variable := range m.variables {
		if !found.bound.has(v) {
			continue
		}
		value := strconv.Itoa(found.numbers[v])
		shown := value
		if variable.isWord {
			value = m.alphabet.Join(m.spelled(found.words[v]))
			shown = wording.Quote(engine.ShowWord(value))
		}
		equations = append(equations, variable.name+" = "+shown)
		result.Details = append(result.Details, engine.Text(variable.name, value))
	}
	if len(m.conditions) > 0 {
		result.Reason += " and meets the condition"
	}
	if len(equations) > 0 {
		result.Reason += ", with " + strings.Join(equations, ", ")
	}
	return result
}

// whyNot says whether it is the form or the condition that a word fails.
func (m *Machine) whyNot(b *engine.Budget, word []symbol) string {
	const explainWork = 1 << 20
	own := partOf(b, explainWork)
	switch {
	case len(m.conditions) > 0 && m.match(own, word, nil) != nil:
		return "the word has the form, but does not meet the condition"
	case own.Err() != nil:
		return "no values give the word the form and meet the condition"
	}
	return "the word does not have the form"
}

func (m *Machine) spelled(word []symbol) []string {
	symbols := make([]string, len(word))
	for i, s := range word {
		symbols[i] = m.alphabet.Symbols()[s]
	}
	return symbols
}
