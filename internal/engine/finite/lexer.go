// Longest matches. Starting afresh at each token can take quadratic time, as for the
// tokens a and a*b on aaaa…, since each scan runs to the end. So a scanner carries
// along the rows that are known to lead to no match, and stops on meeting one. Then
// no row is tried twice at one position.

package finite

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Scanner finds longest matches in one text, from left to right.
type Scanner struct {
	m       *Machine
	b       *engine.Budget
	text    string
	rows    *table
	stepper *stepper
	// From position at, the hopeless rows accept nowhere further on.
	at       int
	hopeless []State
	carried  []State
}

// Scan starts on a text, each character of which is a symbol.
func (m *Machine) Scan(b *engine.Budget, text string) *Scanner {
	s := &Scanner{m: m, b: b, text: text, rows: m.table()}
	if s.rows == nil {
		s.stepper = newStepper(b, m.g)
		s.rows = newTable(m.g, s.stepper.closure(nil, m.g.start))
	}
	return s
}

// Longest finds where the longest match from an offset ends, and the states that the
// automaton is then in. There are none if nothing but the empty word matches.
func (s *Scanner) Longest(from int) (end int, states []State) {
	s.skipTo(from)
	s.carried = append(s.carried[:0], s.hopeless...)
	for q, at := s.rows.start, from; at < len(s.text) && s.b.Work(2+len(s.carried)); {
		k, size := s.classAt(at)
		if q = s.next(q, k); q == deadRow {
			break
		}
		if s.carried, at = s.carry(s.carried, k), at+size; s.rows.accept[q] {
			s.at, states = at, s.rows.sets.set(q)
			s.hopeless = append(append(s.hopeless[:0], s.carried...), q)
		}
		if slices.Contains(s.carried, q) {
			break
		}
	}
	if s.b.Err() != nil {
		return from, nil
	}
	return s.at, states
}

func (s *Scanner) skipTo(offset int) {
	for s.at < offset && len(s.hopeless) > 0 && s.b.Work(len(s.hopeless)) {
		k, size := s.classAt(s.at)
		s.hopeless, s.at = s.carry(s.hopeless, k), s.at+size
	}
	if s.at != offset {
		s.at, s.hopeless = offset, s.hopeless[:0]
	}
}

func (s *Scanner) classAt(offset int) (k class, size int) {
	symbol, index, _ := s.m.reader.next(s.text[offset:], true)
	if index == foreign {
		return free, len(symbol)
	}
	return s.m.classing.of[index], len(symbol)
}

func (s *Scanner) next(q State, k class) State {
	if k == free {
		return deadRow
	}
	return s.rows.next(s.stepper, q, k)
}

// carry moves rows on by a symbol, in place.
func (s *Scanner) carry(rows []State, k class) []State {
	live := rows[:0]
	for _, q := range rows {
		if q = s.next(q, k); q != deadRow {
			live = append(live, q)
		}
	}
	if len(live) > 1 {
		slices.Sort(live)
		live = slices.Compact(live)
	}
	return live
}
