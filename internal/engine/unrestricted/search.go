// The search for a derivation. It goes forward from the start symbol and, unless some rule
// erases, backward from the word, until the two meet or one has no form left.
//
// Each side takes its shortest form first. There are only so many forms of each length, so
// every form is taken in the end, however many longer ones there are.

package unrestricted

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// A side is the forms that have been reached from one end.
type side struct {
	rulebook
	keeps   func(form []grammar.Symbol) bool
	reached []reached
	index   map[string]int32 // into reached, by key
	waiting map[int][]int32  // by length, in the order found
	pending int
	lowest  int // no shorter form is waiting
}

type reached struct {
	key  string
	from int32 // -1 for the first
	step Step
}

func newSide(rules rulebook, first []grammar.Symbol, keeps func([]grammar.Symbol) bool) *side {
	s := &side{rulebook: rules, keeps: keeps, index: map[string]int32{}, waiting: map[int][]int32{}}
	s.add(reached{key: string(appendKey(nil, first)), from: -1}, len(first))
	return s
}

// appendKey packs a form into about a byte a symbol.
func appendKey(key []byte, form []grammar.Symbol) []byte {
	for _, s := range form {
		key = binary.AppendVarint(key, int64(s))
	}
	return key
}

func formOf(key string) []grammar.Symbol {
	form := make([]grammar.Symbol, 0, len(key))
	for rest := []byte(key); len(rest) > 0; {
		s, size := binary.Varint(rest)
		form = append(form, grammar.Symbol(s))
		rest = rest[size:]
	}
	return form
}

func (s *side) add(r reached, length int) {
	s.index[r.key] = int32(len(s.reached))
	s.waiting[length] = append(s.waiting[length], int32(len(s.reached)))
	s.reached = append(s.reached, r)
	s.pending++
	s.lowest = min(s.lowest, length)
}

func (s *side) takeShortest() int32 {
	for len(s.waiting[s.lowest]) == 0 {
		s.lowest++
	}
	queue := s.waiting[s.lowest]
	s.waiting[s.lowest] = queue[1:]
	s.pending--
	return queue[0]
}

// expand applies each rule everywhere in the shortest waiting form. Each application is a step
// of the budget. It stops at one for which found holds, and returns its key.
func (s *side) expand(b *engine.Budget, found func(key string) bool) (key string, ok bool) {
	from := s.takeShortest()
	form := formOf(s.reached[from].key)
	var buffer []byte
	b.Work(len(form))
	for at, first := range form {
		for _, i := range s.byFirst[first] {
			rule := s.rules[i]
			end := at + len(rule.Left)
			if !b.Work(len(rule.Left)) {
				return "", false
			}
			if end > len(form) || !slices.Equal(form[at:end], rule.Left) {
				continue
			}
			if !b.Step() {
				return "", false
			}
			next := rule.applied(form, at)
			b.Work(16 + 2*len(next))
			buffer = appendKey(buffer[:0], next)
			if _, seen := s.index[string(buffer)]; seen || !s.keeps(next) {
				continue
			}
			key = string(buffer)
			s.add(reached{key, from, Step{i, int32(at)}}, len(next))
			if found(key) {
				return key, true
			}
		}
	}
	return "", false
}

// stepsBack lists the steps that led to a form, the last first.
func (s *side) stepsBack(key string) []Step {
	var steps []Step
	for r := s.reached[s.index[key]]; r.from >= 0; r = s.reached[r.from] {
		steps = append(steps, r.step)
	}
	return steps
}

func (s *side) has(key string) bool {
	_, ok := s.index[key]
	return ok
}

// Derive looks for a derivation of a word of terminals. If it finds none and b is not spent,
// there is none.
func (m *Machine) Derive(b *engine.Budget, word []grammar.Symbol) (d Derivation, found bool) {
	forward := newSide(m.forward, []grammar.Symbol{m.Start}, m.newGoal(word).inReach)
	backward := newSide(m.backward, word, func([]grammar.Symbol) bool { return true })
	// An erased symbol could have stood anywhere, so there would be no end to going back.
	// Only the empty word needs the S → ε of a noncontracting grammar.
	bothWays := !m.erases || m.noncontracting && len(word) > 0
	for forward.pending > 0 && backward.pending > 0 && b.Err() == nil {
		near, far := forward, backward
		if bothWays && len(backward.reached) < len(forward.reached) {
			near, far = backward, forward
		}
		if key, met := near.expand(b, far.has); met {
			d = forward.stepsBack(key)
			slices.Reverse(d)
			// A step back at some index is the same rule, forward, at that index.
			return append(d, backward.stepsBack(key)...), true
		}
	}
	return nil, false
}

// sampleWork bounds the search for words to sample. It is work, so that the words are the
// same on every computer.
const sampleWork = 4_000_000

// Sample draws up to n words of at most maxLength symbols, among those that a search of a
// fixed size derives.
func (m *Machine) Sample(run *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	b := engine.NewBudget(run.Context(), engine.Limits{Work: sampleWork})
	var words [][]string
	collect := func(key string) bool {
		form := formOf(key)
		if len(form) <= maxLength && !slices.ContainsFunc(form, isNonterminal) {
			words = append(words, m.Names(form))
		}
		return false
	}
	short := func(form []grammar.Symbol) bool { return m.weight(form) <= maxLength }
	forward := newSide(m.forward, []grammar.Symbol{m.Start}, short)
	for forward.pending > 0 && b.Err() == nil {
		forward.expand(b, collect)
	}
	rng.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	return words[:min(n, len(words))]
}
