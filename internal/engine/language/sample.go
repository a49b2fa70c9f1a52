package language

import (
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// templateWork pays for finding the templates of one length, and climbWork for making
	// one of them meet the conditions.
	templateWork = 1 << 17
	climbWork    = 1 << 16
	// triesForOne is how many lengths may fail for each word that is wanted.
	triesForOne = 4
)

// Sample draws up to n different words of at most maxLength symbols, spread over the
// lengths.
//
// A word at random seldom meets a condition such as count(w, "a") == 3 * count(w, "b").
// So the slots of a template are filled at random, and then changed for as long as that
// brings the conditions no further from true.
func (m *Machine) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	s := &sampler{Machine: m, budget: b, rng: rng, barren: map[int]bool{}}
	for _, c := range m.conditions {
		s.notePieces(c)
	}
	var words [][]string
	seen := map[string]bool{}
	for try := 0; try < triesForOne*n && len(words) < n && b.Err() == nil; try++ {
		// One length from each of n stretches in turn, and then any.
		length := ((try%n)*(maxLength+1) + rng.IntN(maxLength+1)) / n
		for length < maxLength && s.barren[length] {
			length++
		}
		word := s.draw(length)
		text := m.alphabet.Join(word)
		if word != nil && !seen[text] {
			seen[text] = true
			words = append(words, word)
		}
	}
	return words
}

type sampler struct {
	*Machine
	budget *engine.Budget
	rng    *rand.Rand
	barren map[int]bool // the lengths that have no template
	pieces [][]symbol   // the words that the conditions quote
}

func (s *sampler) notePieces(e *expr) {
	if len(e.word) > 0 {
		s.pieces = append(s.pieces, e.word)
	}
	for _, arg := range e.args {
		s.notePieces(arg)
	}
}

// draw returns a word of one length, or nil.
func (s *sampler) draw(length int) []string {
	t := s.anyTemplate(length)
	if t == nil {
		s.barren[length] = true
		return nil
	}
	b := partOf(s.budget, climbWork)
	defer func() { s.budget.Work(int(b.Worked())) }()
	choices := s.randomChoices(t)
	far := s.distanceOf(b, t, choices)
	for b.Work(8 + length) {
		if far == 0 {
			word := t.fill(nil, t.cells, choices)
			if s.match(b, word, s.conditions) != nil {
				return s.spelled(word)
			}
		}
		if len(choices) == 0 {
			break
		}
		changed := s.changed(t, choices)
		// An occasional step back leads out of a dead end.
		if d := s.distanceOf(b, t, changed); d <= far || s.rng.IntN(50) == 0 {
			choices, far = changed, d
		}
	}
	return nil
}

// anyTemplate picks one evenly among those that it finds.
func (s *sampler) anyTemplate(length int) *template {
	b := partOf(s.budget, templateWork)
	var picked *template
	found := 0
	s.templates(b, length, func(t *template) bool {
		found++
		if s.rng.IntN(found) == 0 {
			picked = t
		}
		return false
	})
	s.budget.Work(int(b.Worked()))
	return picked
}

// randomChoices has runs of equal symbols, of a mean length that differs from one word to
// the next. Wrong machines often fail on long runs, which even choices never have.
func (s *sampler) randomChoices(t *template) []int {
	meanRun := 1 << s.rng.IntN(5)
	choices := make([]int, len(t.slots))
	for i := range choices {
		choices[i] = s.rng.IntN(len(t.slots[i]))
		if i > 0 && s.rng.IntN(meanRun) > 0 {
			choices[i] = choices[i-1] % len(t.slots[i])
		}
	}
	return choices
}

// changed changes one slot, or writes a quoted word at the start, at the end or anywhere.
func (s *sampler) changed(t *template, choices []int) []int {
	choices = slices.Clone(choices)
	at := s.rng.IntN(len(choices))
	if len(s.pieces) == 0 || s.rng.IntN(3) > 0 {
		choices[at] = s.rng.IntN(len(t.slots[at]))
		return choices
	}
	piece := s.pieces[s.rng.IntN(len(s.pieces))]
	places := []int{0, max(0, len(choices)-len(piece)), at, at}
	at = places[s.rng.IntN(len(places))]
	for i := 0; i < len(piece) && at+i < len(choices); i++ {
		if choice := slices.Index(t.slots[at+i], piece[i]); choice >= 0 {
			choices[at+i] = choice
		}
	}
	return choices
}

// distanceOf is how far a filling is from meeting the conditions that its values decide.
func (s *sampler) distanceOf(b *engine.Budget, t *template, choices []int) int64 {
	a := t.values
	a.budget = b
	for v, variable := range s.variables {
		if variable.isWord && a.bound.has(v) {
			a.words[v] = t.fill(nil, t.values.words[v], choices)
		}
	}
	var total int64
	for _, c := range s.conditions {
		if a.knows(c) {
			total += a.distance(c)
		}
	}
	return total
}

// distance is 0 for a condition that holds, and otherwise guesses how much must change.
func (a *assignment) distance(e *expr) int64 {
	switch {
	case a.holds(e):
		return 0
	case e.op == "&&":
		return a.distance(e.args[0]) + a.distance(e.args[1])
	case e.op == "||":
		return min(a.distance(e.args[0]), a.distance(e.args[1]))
	case len(e.args) < 2 || e.args[0].sort != e.args[1].sort:
	case e.args[0].sort == numberSort:
		gap := a.arithmetic("-", a.number(e.args[0]), a.number(e.args[1]))
		if n, fits := gap.Int64(); fits && -countless < n && n < countless {
			return 1 + max(n, -n)
		}
		return countless
	case e.args[0].sort == wordSort && e.op == "==":
		return mismatches(a.word(e.args[0]), a.word(e.args[1]))
	}
	return 1
}

func mismatches(x, y []symbol) int64 {
	n := max(len(x), len(y))
	for i := range min(len(x), len(y)) {
		if x[i] == y[i] {
			n--
		}
	}
	return int64(n)
}
