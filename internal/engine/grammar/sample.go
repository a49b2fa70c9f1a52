package grammar

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// lengthWork bounds the table of which lengths each nonterminal can derive, whose cost
// is the number of rules times the square of the length. Past it samples are shorter.
const lengthWork = 1 << 25

// A sampler draws words of a given length from a grammar in Chomsky normal form.
type sampler struct {
	*Grammar
	budget  *engine.Budget
	rng     *rand.Rand
	rights  [][][]Symbol
	derives [][]bool // by length and nonterminal
}

// Sample draws up to n different words of at most maxLength terminals, spread over
// the lengths that the language has.
func (g *Grammar) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	normal := g.ChomskyForm(b)
	s := &sampler{Grammar: normal, budget: b, rng: rng, rights: normal.Alternatives()}
	lengths := s.measure(min(maxLength, int(math.Sqrt(lengthWork/float64(1+len(normal.Rules))))))
	rng.Shuffle(len(lengths), func(i, j int) { lengths[i], lengths[j] = lengths[j], lengths[i] })
	const tries = 3 // for each word wanted, as some are drawn twice
	var words [][]string
	seen := NewBuilder(b, nil)
	for i := 0; i < tries*n && len(words) < n && len(lengths) > 0 && b.Err() == nil; i++ {
		if word := s.draw(lengths[i%len(lengths)]); seen.Add(0, word...) {
			words = append(words, g.Names(word))
		}
	}
	return words
}

// measure fills in the table, and lists the lengths of the language's words.
func (s *sampler) measure(longest int) (lengths []int) {
	for length := 0; length <= longest && s.budget.Work(len(s.Rules)*(1+length/8)); length++ {
		s.derives = append(s.derives, make([]bool, len(s.rights)))
		for _, r := range s.Rules {
			s.derives[length][r.Left] = s.derives[length][r.Left] || s.split(r.Right, length, 0) != none
		}
		if s.derives[length][s.Start] {
			lengths = append(lengths, length)
		}
	}
	return lengths
}

// split finds how much of a length the first symbol of a right side can take, trying
// the amounts in a circle from some offset. It returns none if the length cannot be had.
func (s *sampler) split(right []Symbol, length, offset int) int {
	if len(right) < 2 && len(right) == length {
		return length
	}
	for i := 0; len(right) == 2 && i < length-1; i++ {
		if first := 1 + (offset+i)%(length-1); s.derives[first][right[0]] && s.derives[length-first][right[1]] {
			return first
		}
	}
	return none
}

// draw makes one word. Each word favours rules and splits in its own way, so that
// lopsided words, where machines tend to go wrong, come up as well as typical ones.
func (s *sampler) draw(length int) []Symbol {
	type goal struct {
		symbol Symbol
		length int
	}
	word, taste, bias := make([]Symbol, 0, length), s.rng.Uint64(), s.rng.Float64()
	for goals := []goal{{s.Start, length}}; len(goals) > 0; {
		g := goals[len(goals)-1]
		goals = goals[:len(goals)-1]
		rights := s.rights[g.symbol]
		if !s.budget.Work(len(rights) * (1 + g.length/8)) {
			break
		}
		rights = slices.DeleteFunc(slices.Clone(rights), func(right []Symbol) bool { return s.split(right, g.length, 0) == none })
		choices := s.rng
		if s.rng.Float64() < bias {
			choices = rand.New(rand.NewPCG(taste, uint64(g.symbol)))
		}
		if right := rights[choices.IntN(len(rights))]; len(right) < 2 {
			word = append(word, right...)
		} else {
			first := s.split(right, g.length, choices.IntN(g.length-1))
			goals = append(goals, goal{right[1], g.length - first}, goal{right[0], first})
		}
	}
	return word
}
