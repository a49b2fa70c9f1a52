package language

import (
	"container/heap"
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// WordsOfLength yields the language's words of one length, in order of code points. It
// ends early if b is spent.
//
// Each template's words come in order, so they are merged as they are needed: the first
// few of a length are cheap even where there are 2^40.
func (m *Machine) WordsOfLength(b *engine.Budget, length int) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		queue := m.firstFillings(b, length)
		var last []symbol
		for first := true; len(queue) > 0 && b.Work(16+length); first = false {
			least := queue[0]
			isNew := first || !slices.Equal(least.word, last)
			if isNew && m.match(b, least.word, m.conditions) != nil && !yield(m.spelled(least.word)) {
				return
			}
			last = append(last[:0], least.word...)
			if least.advance() {
				heap.Fix(&queue, 0)
			} else {
				heap.Pop(&queue)
			}
		}
	}
}

func (m *Machine) firstFillings(b *engine.Budget, length int) fillings {
	var queue fillings
	seen := map[string]bool{}
	m.templates(b, length, func(t *template) bool {
		key := t.key()
		if !seen[key] {
			seen[key] = true
			f := &filling{template: t, choices: make([]int, len(t.slots))}
			f.word = t.fill(nil, t.cells, f.choices)
			queue = append(queue, f)
		}
		return false
	})
	heap.Init(&queue)
	return queue
}

// A filling is a template with a symbol chosen for each slot.
type filling struct {
	*template
	choices []int
	word    []symbol
}

// advance moves on to the template's next word, if it has one.
func (f *filling) advance() bool {
	for i := len(f.choices) - 1; i >= 0; i-- {
		f.choices[i]++
		if f.choices[i] < len(f.slots[i]) {
			f.word = f.fill(f.word, f.cells, f.choices)
			return true
		}
		f.choices[i] = 0
	}
	return false
}

// fillings are a heap, with the least word first.
type fillings []*filling

func (q fillings) Len() int           { return len(q) }
func (q fillings) Less(i, j int) bool { return slices.Compare(q[i].word, q[j].word) < 0 }
func (q fillings) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *fillings) Push(f any)        { *q = append(*q, f.(*filling)) }

func (q *fillings) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
