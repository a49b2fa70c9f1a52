// Package tag runs tag systems and cyclic tag systems.
//
// A tag system has a deletion number d and at most one rule a symbol. A step looks
// at the first symbol of the word, appends that symbol's production, and deletes the
// first d symbols. It halts when the word is shorter than d, or its first symbol has
// no rule.
//
// A cyclic tag system has a list of productions over 0 and 1, which take turns. A
// step deletes the first symbol and, if that was 1, appends the production whose
// turn it is. It halts when the word is empty.
//
// A configuration is the word, with the turn for a cyclic system. Both are
// deterministic, so a configuration that comes twice proves a loop.
package tag

import "github.com/machinectl/machinectl/internal/engine"

// A symbol is a number in the alphabet, or past it for one that only an input has.
type symbol = int32

// The symbols of a cyclic system.
const (
	zero symbol = iota
	one
)

const noRule = -1

// A Rule appends a word when Read comes first.
type Rule struct {
	Read   string
	Append []string
}

// A Machine is a tag system or a cyclic one. It is immutable.
type Machine struct {
	alphabet    *engine.Alphabet
	deletes     int
	cyclic      bool
	productions []piece
	ruleFor     []int32 // by symbol; unused if cyclic
}

// New makes a tag system. The alphabet holds every symbol of the rules, and no two
// rules read the same one.
func New(alphabet *engine.Alphabet, deletes int, rules []Rule) *Machine {
	s := &Machine{alphabet: alphabet, deletes: deletes, ruleFor: make([]int32, alphabet.Len())}
	for i := range s.ruleFor {
		s.ruleFor[i] = noRule
	}
	for i, r := range rules {
		read, _ := alphabet.Index(r.Read)
		s.ruleFor[read] = int32(i)
		s.addProduction(r.Append)
	}
	return s
}

// NewCyclic makes a cyclic tag system from one or more words of 0s and 1s.
func NewCyclic(productions []string) *Machine {
	s := &Machine{alphabet: engine.NewAlphabet([]string{"0", "1"}), deletes: 1, cyclic: true}
	for _, p := range productions {
		symbols := make([]symbol, len(p))
		for i := range symbols {
			symbols[i] = symbol(p[i] - '0')
		}
		s.productions = append(s.productions, newPiece(symbols))
	}
	return s
}

func (s *Machine) addProduction(word []string) {
	symbols := make([]symbol, len(word))
	for i, name := range word {
		index, _ := s.alphabet.Index(name)
		symbols[i] = symbol(index)
	}
	s.productions = append(s.productions, newPiece(symbols))
}

// Alphabet is the system's symbols.
func (s *Machine) Alphabet() *engine.Alphabet { return s.alphabet }

// choose finds the production for a first symbol on a turn. It is noRule both where
// nothing is appended and where no step exists.
func (s *Machine) choose(first symbol, turn int32) (rule int32, steps bool) {
	switch {
	case int(first) >= s.alphabet.Len():
		return noRule, false
	case !s.cyclic:
		return s.ruleFor[first], s.ruleFor[first] != noRule
	case first == zero:
		return noRule, true
	}
	return turn, true
}

func (s *Machine) nextTurn(turn int32) int32 {
	if !s.cyclic || int(turn)+1 == len(s.productions) {
		return 0
	}
	return turn + 1
}
