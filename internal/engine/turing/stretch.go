package turing

import (
	"math/big"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// A stretch is some cells, repeated a number of times above zero.
type stretch struct {
	cells []Symbol
	times *big.Int
}

func once(cells []Symbol) stretch { return stretch{cells, big.NewInt(1)} }

func (s stretch) length() *big.Int { return scaled(s.times, len(s.cells)) }

func scaled(n *big.Int, by int) *big.Int { return new(big.Int).Mul(n, big.NewInt(int64(by))) }

// rest is the stretch less one of its repeats, as a list of one or none.
func (s stretch) rest() []stretch {
	if times := new(big.Int).Sub(s.times, big.NewInt(1)); times.Sign() > 0 {
		return []stretch{{s.cells, times}}
	}
	return nil
}

// rowRemains are what a run leaves on a line or a half tape, which may be far too long
// to spell out.
type rowRemains struct {
	behind, ahead []stretch // left to right; the head is on the first cell ahead
	head          *big.Int
}

func (t *tape) stretches() rowRemains {
	return rowRemains{
		behind: []stretch{once(t.row(t.span.lo.x, t.head.x-1))},
		ahead:  []stretch{once(t.row(t.head.x, t.span.hi.x))},
		head:   big.NewInt(int64(t.head.x)),
	}
}

func isMark(s Symbol) bool { return s != Blank }

func hasMark(s stretch) bool { return slices.ContainsFunc(s.cells, isMark) }

func (t rowRemains) output(p printer) (string, bool) {
	all := slices.Concat(t.behind, t.ahead)
	from := slices.IndexFunc(all, hasMark)
	if from < 0 {
		return "", true
	}
	first := all[from]
	all = slices.Concat([]stretch{once(first.cells[slices.IndexFunc(first.cells, isMark):])}, first.rest(), all[from+1:])
	for !hasMark(all[len(all)-1]) {
		all = all[:len(all)-1]
	}
	last := all[len(all)-1]
	end := len(last.cells)
	for last.cells[end-1] == Blank {
		end--
	}
	return p.stretches(slices.Concat(all[:len(all)-1], last.rest(), []stretch{once(last.cells[:end])}))
}

func (t rowRemains) word(p printer) (string, bool) {
	for i, s := range t.ahead {
		if end := slices.Index(s.cells, Blank); end >= 0 {
			return p.stretches(append(t.ahead[:i:i], once(s.cells[:end])))
		}
	}
	return p.stretches(t.ahead)
}

func (t rowRemains) marks() *big.Int {
	total := new(big.Int)
	for _, s := range slices.Concat(t.behind, t.ahead) {
		marks := 0
		for _, c := range s.cells {
			if c != Blank {
				marks++
			}
		}
		total.Add(total, scaled(s.times, marks))
	}
	return total
}

func (t rowRemains) leftmost() *big.Int {
	cell := new(big.Int).Set(t.head)
	for _, s := range t.behind {
		cell.Sub(cell, s.length())
	}
	for _, s := range slices.Concat(t.behind, t.ahead) {
		if i := slices.IndexFunc(s.cells, isMark); i >= 0 {
			return cell.Add(cell, big.NewInt(int64(i)))
		}
		cell.Add(cell, s.length())
	}
	return nil
}

func (t rowRemains) place() engine.Facts { return engine.Facts{engine.BigCount("head", t.head)} }

// stretches spells stretches out, unless that is too large to print.
func (p printer) stretches(all []stretch) (string, bool) {
	size := new(big.Int)
	for _, s := range all {
		bytes := 0
		for _, c := range s.cells {
			bytes += len(p.names[c]) + len(p.gap)
		}
		size.Add(size, scaled(s.times, bytes))
	}
	if !size.IsInt64() || size.Int64() > p.most {
		return "", false
	}
	var out strings.Builder
	out.Grow(int(size.Int64()))
	for _, s := range all {
		start := out.Len()
		for _, c := range s.cells {
			out.WriteString(p.names[c])
			out.WriteString(p.gap)
		}
		for end := start + (out.Len()-start)*int(s.times.Int64()); out.Len() < end; {
			out.WriteString(out.String()[start:min(out.Len(), start+end-out.Len())])
		}
	}
	return strings.TrimSuffix(out.String(), p.gap), true
}

// tape spells the remains out as a line tape, if that has at most the given cells.
func (t rowRemains) tape(b *engine.Budget, longest int64) (tape, bool) {
	length := new(big.Int)
	for _, s := range slices.Concat(t.behind, t.ahead) {
		length.Add(length, s.length())
	}
	if memory := b.Limits().Memory; memory > 0 {
		longest = min(longest, memory/64) // or the memory limit would end a run that can go on
	}
	if !length.IsInt64() || length.Int64() > longest || !b.Room(2*length.Int64()) {
		return tape{}, false
	}
	cells := spell(make([]Symbol, 0, length.Int64()), t.behind)
	head := int(t.head.Int64())
	return newRow(Line, spell(cells, t.ahead), head-len(cells), head), true
}

func spell(cells []Symbol, all []stretch) []Symbol {
	for _, s := range all {
		for range s.times.Int64() {
			cells = append(cells, s.cells...)
		}
	}
	return cells
}
