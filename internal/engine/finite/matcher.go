// Running an automaton. A run uses the shared table if there is one, with strides on
// long inputs. Otherwise it keeps a set of states, and once the input proves long it
// remembers their moves in a lazy table of bounded size, or if that does not pay, moves
// them by shifts. All take linear time.

package finite

import (
	"io"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// lazyAfter is the symbols read before a lazy table can pay for its setting up.
	lazyAfter = 256
	// maxLazyClasses bounds the width of a lazy table, whose rows are mostly unused.
	maxLazyClasses = 1024
	// maxLazyBytes is the size at which a lazy table is thrown away.
	maxLazyBytes = 16 << 20
	// lazyPayoff is the symbols that a row must serve, on average, to have been worth
	// making.
	lazyPayoff = 8
)

// A Machine runs an automaton on inputs. It is safe to share.
type Machine struct {
	x         *NFA
	g         *graph
	classing  classing
	reader    *reader
	classOf   [256]class // of each byte that is a symbol by itself, else free
	table     func() *table
	strides   func() *strides
	steppers  sync.Pool
	lazyBytes int
}

// An Outcome says how a run ended.
type Outcome struct {
	Accepted bool
	// Read counts the symbols that found a move, and States is where they led. The
	// caller must not change the list.
	Read   int64
	States []State
	// Stuck is the symbol that found no move, or "" if the input was used up.
	Stuck string
	// Foreign is that symbol or a later one if the automaton lacks it, or "".
	Foreign string
}

// Compile prepares x for running. Its alphabet says how text divides into symbols.
func Compile(b *engine.Budget, x *NFA, lookup Lookup) *Machine {
	g, c := newGraph(b, x)
	if g == nil {
		return nil
	}
	m := &Machine{x: x, g: g, classing: c, reader: newReader(x.Alphabet, lookup), lazyBytes: maxLazyBytes}
	for i := range m.classOf {
		if m.classOf[i] = free; i < utf8.RuneSelf && m.reader.ascii[i] != foreign && !x.Alphabet.Spaced() {
			m.classOf[i] = c.of[m.reader.ascii[i]]
		}
	}
	m.table = sync.OnceValue(func() *table { return filledTable(g) })
	m.strides = sync.OnceValue(func() *strides { return newStrides(m.table(), &m.classOf) })
	m.steppers.New = func() any { return newStepper(nil, g) }
	return m
}

// Run runs an input in form NFC.
func (m *Machine) Run(b *engine.Budget, input string) Outcome {
	r := m.begin(b)
	input = m.x.Alphabet.Input(input)
	if len(input) <= chunkSize {
		r.feed(input, true)
		return r.end()
	}
	for chunk := make([]byte, chunkSize); input != ""; {
		n := copy(chunk, input)
		for n < len(input) && n > chunkSize-utf8.UTFMax && !utf8.RuneStart(input[n]) {
			n--
		}
		if input = input[n:]; !r.feedChunk(chunk[:n], input == "") {
			break
		}
	}
	return r.end()
}

// RunStream runs an input of any length in constant memory.
func (m *Machine) RunStream(b *engine.Budget, input io.Reader) (Outcome, error) {
	r := m.begin(b)
	err := m.reader.stream(input, r.feedChunk)
	return r.end(), err
}

// A run is in row q of its table, or, if it has none, in a set of states, which is in
// bits if it has shifts.
type run struct {
	*Machine
	b          *engine.Budget
	outcome    Outcome
	unread     string // the end of the last chunk, which may be part of a symbol
	rows       *table
	q          State
	stepper    *stepper // nil if the table is the shared one
	set, spare []State
	shifts     *shiftRun
	lazyFrom   int64 // the symbols read when the lazy table starts, or started
}

func (m *Machine) begin(b *engine.Budget) run {
	if t := m.table(); t != nil {
		return run{Machine: m, b: b, rows: t, q: t.start}
	}
	s := m.steppers.Get().(*stepper)
	s.b = b
	return run{Machine: m, b: b, stepper: s, set: s.closure(nil, m.g.start), lazyFrom: lazyAfter}
}

func (r *run) end() Outcome {
	if r.shifts != nil {
		r.set = r.shifts.set.states()
	}
	if r.rows != nil {
		r.outcome.States, r.outcome.Accepted = r.rows.sets.set(r.q), r.rows.accept[r.q]
	} else {
		slices.Sort(r.set)
		r.outcome.States, r.outcome.Accepted = r.set, r.g.accepts(r.set)
	}
	if r.stepper != nil {
		r.steppers.Put(r.stepper)
	}
	r.outcome.Accepted = r.outcome.Accepted && r.outcome.Stuck == ""
	return r.outcome
}

func (r *run) feedChunk(chunk []byte, final bool) bool {
	if r.stepper == nil && len(chunk) >= chunkSize/4 && r.strides() != nil {
		// A chunk in which the run dies is read again slowly, to find where.
		if q, n := r.strides().skim(r.q, chunk); q != deadRow {
			r.q, chunk = q, chunk[n:]
			r.outcome.Read += int64(n)
			r.b.Work(n / 8)
		}
	}
	return r.feed(r.unread+string(chunk), final)
}

// feed reads text, and reports whether the run goes on.
func (r *run) feed(text string, final bool) bool {
	for cost := r.reader.cost(); r.b.Work(cost); {
		if r.rows != nil {
			q, n := r.rows.skim(r.q, text, &r.classOf)
			r.q, text = q, text[n:]
			r.outcome.Read += int64(n)
			r.b.Work(n)
		}
		symbol, s, rest := r.reader.next(text, final)
		if symbol == "" {
			r.unread = rest
			return true
		}
		if s == foreign || !r.advance(r.classing.of[s]) {
			r.outcome.Stuck, r.outcome.Foreign = symbol, r.reader.firstForeign(text, final)
			return false
		}
		r.outcome.Read++
		text = rest
	}
	return false
}

// advance takes a step, unless no state has a move.
func (r *run) advance(k class) bool {
	if r.stepper != nil && r.shifts == nil {
		r.chooseEngine()
	}
	if r.shifts != nil {
		work, moved := r.shifts.advance(k)
		r.b.Work(work)
		return moved
	}
	if r.rows != nil {
		next := r.rows.next(r.stepper, r.q, k)
		if next != deadRow {
			r.q = next
		}
		return next != deadRow
	}
	if r.spare = r.stepper.advance(r.spare, r.set, k); len(r.spare) == 0 {
		return false
	}
	r.set, r.spare = r.spare, r.set
	return true
}

// chooseEngine moves between sets and the lazy table. If a table fills up without
// paying, shifts take over, or failing those the next one waits a long while.
func (r *run) chooseEngine() {
	switch read := r.outcome.Read; {
	case r.rows == nil && read >= r.lazyFrom && r.g.classes <= maxLazyClasses:
		slices.Sort(r.set)
		r.rows, r.lazyFrom = newTable(r.g, r.set), read
		r.q = r.rows.start
	case r.rows != nil && r.rows.bytes() > r.lazyBytes:
		r.set = append(r.set[:0], r.rows.sets.set(r.q)...)
		if served := read - r.lazyFrom; served < lazyPayoff*int64(r.rows.sets.len()) {
			r.lazyFrom, r.shifts = read+lazyPayoff*lazyPayoff*served, newShiftRun(r.stepper, r.set)
		}
		r.rows = nil
	}
}
