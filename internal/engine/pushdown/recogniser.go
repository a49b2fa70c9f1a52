package pushdown

import (
	"cmp"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// End stands for the end of the input, and for the top of an empty stack.
const End = unreadable

// A Recogniser decides short words for one definition after another, as a search through
// thousands of variants of a machine must. It reuses its memory, and does not look for
// clashes. It belongs to one goroutine, and its zero value is ready to use.
type Recogniser struct{ index Machine }

// Load makes m the definition that runs.
func (r *Recogniser) Load(b *engine.Budget, m *Definition) {
	b.Work(len(m.States) + 6*len(m.Rules))
	r.index.Definition = m
	r.index.choices = r.index.choices[:0]
	for range m.States {
		r.newChoice()
	}
	for i, rule := range m.Rules {
		at := r.descend(int32(rule.From), rule.Read)
		for _, x := range rule.Pop {
			at = r.descend(at, x)
		}
		r.index.choices[at].rules = append(r.index.choices[at].rules, int32(i))
	}
}

func (r *Recogniser) newChoice() int32 {
	n := len(r.index.choices)
	r.index.choices = slices.Grow(r.index.choices, 1)[:n+1]
	c := &r.index.choices[n]
	c.branches = c.branches[:0]
	c.rules = c.rules[:0]
	return int32(n)
}

func (r *Recogniser) descend(from int32, symbol int) int32 {
	branches := r.index.choices[from].branches
	i, found := slices.BinarySearchFunc(branches, int32(symbol), func(br branch, symbol int32) int {
		return cmp.Compare(br.symbol, symbol)
	})
	if found {
		return branches[i].to
	}
	to := r.newChoice()
	r.index.choices[from].branches = slices.Insert(branches, i, branch{int32(symbol), to})
	return to
}

// Accepts decides a word of input symbols. If visit is set it is told the state, the next
// symbol and the top of the stack of each configuration that the search meets. The result
// means nothing if b is spent.
func (r *Recogniser) Accepts(b *engine.Budget, word []int32, visit func(state, next, top int)) bool {
	s := searches.Get().(*search)
	defer s.release()
	s.begin(&run{Machine: &r.index, budget: b, word: word})
	for {
		_, accepted := s.close()
		if visit != nil {
			s.visitItems(visit)
		}
		if accepted || len(s.next) == 0 || b.Err() != nil {
			return accepted
		}
		s.position++
	}
}

func (s *search) visitItems(visit func(state, next, top int)) {
	for _, it := range s.items {
		top := End
		if it.cell != floor {
			top = int(s.cells[it.cell].symbol)
		}
		if int(it.choice) < len(s.States) {
			visit(int(it.choice), int(s.symbolAt(s.position)), top)
		}
	}
}
