// The dense table: a row for each set of states and a column for each class. Filled
// beforehand it is a DFA that all runs share; filled as a run needs it, it is that
// run's lazy DFA.

package finite

import "github.com/machinectl/machinectl/internal/engine"

const (
	// maxTableBytes bounds a shared table, which no run's memory limit pays for.
	maxTableBytes = 16 << 20
	// A table is worth filling beforehand if that takes work in proportion to the
	// automaton, as for any DFA, or a few milliseconds at most.
	tableWorkPerItem, tableWorkAnyway = 32, 1 << 19
)

const (
	unfilled State = -1 // a cell that has not been worked out
	deadRow  State = 0  // the row of the empty set
)

type table struct {
	g      *graph
	sets   catalogue
	cells  []State
	accept []bool // by row
	start  State
}

func newTable(g *graph, start []State) *table {
	t := &table{g: g}
	t.row(nil)
	t.start = t.row(start)
	return t
}

// filledTable returns nil if the table would be too large.
func filledTable(g *graph) *table {
	b := engine.Unlimited()
	s := newStepper(b, g)
	t := newTable(g, s.closure(nil, g.start))
	affordable := tableWorkAnyway + tableWorkPerItem*int64(g.size())
	for q := 0; q < t.sets.len(); q++ {
		clear(t.cells[q*g.classes : (q+1)*g.classes])
		for k, next := range s.successors(t.sets.set(State(q))) {
			to := t.row(next)
			t.cells[q*g.classes+int(k)] = to
			if t.bytes() > maxTableBytes || b.Worked() > affordable {
				return nil
			}
		}
	}
	return t
}

func (t *table) row(set []State) State {
	q, added := t.sets.number(set)
	if added {
		t.accept = append(t.accept, t.g.accepts(set))
		t.cells = doubled(t.cells, t.g.classes)
		for range t.g.classes {
			t.cells = append(t.cells, unfilled)
		}
	}
	return q
}

// next is the row that q leads to. The stepper is needed only to fill a cell.
func (t *table) next(s *stepper, q State, k class) State {
	cell := int(q)*t.g.classes + int(k)
	if t.cells[cell] == unfilled {
		s.next = s.step(s.next, t.sets.set(q), k)
		to := t.row(s.next)
		t.cells[cell] = to
	}
	return t.cells[cell]
}

func (t *table) bytes() int { return t.sets.bytes() + 4*len(t.cells) }

// skim follows filled cells to live rows for as long as the bytes of text have
// classes, and returns how many it read.
func (t *table) skim(q State, text string, classOf *[256]class) (State, int) {
	cells, width := t.cells, t.g.classes
	for i := range len(text) {
		k := classOf[text[i]]
		if k < 0 {
			return q, i
		}
		next := cells[int(q)*width+int(k)]
		if next <= deadRow {
			return q, i
		}
		q = next
	}
	return q, len(text)
}
