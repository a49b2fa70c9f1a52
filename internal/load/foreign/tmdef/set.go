package tmdef

import "slices"

// A Set is the symbols that a rule reads on one tape. A tape can hold any symbol
// at all, so "everything but x" cannot be a list.
type Set struct {
	Symbols []string
	AllBut  bool
}

// Only is the set of the given symbols.
func Only(symbols ...string) Set { return Set{Symbols: symbols} }

// AllBut is the set of every symbol but the given ones.
func AllBut(symbols ...string) Set { return Set{symbols, true} }

// Has reports whether symbol is in s.
func (s Set) Has(symbol string) bool { return slices.Contains(s.Symbols, symbol) != s.AllBut }

func (s Set) empty() bool { return !s.AllBut && len(s.Symbols) == 0 }

func (s Set) complement() Set { return Set{s.Symbols, !s.AllBut} }

func (s Set) intersect(t Set) Set {
	if s.AllBut && t.AllBut {
		return AllBut(slices.Concat(s.Symbols, t.outside(s.complement()))...)
	}
	if s.AllBut {
		s, t = t, s
	}
	return Only(s.outside(t.complement())...)
}

// outside is the symbols that s lists and that are not in t.
func (s Set) outside(t Set) []string { return slices.DeleteFunc(slices.Clone(s.Symbols), t.Has) }

// A Pattern is a set for each tape.
type Pattern []Set

// Overlaps reports whether some symbols under the heads match both patterns.
func (p Pattern) Overlaps(q Pattern) bool {
	for i := range p {
		if p[i].intersect(q[i]).empty() {
			return false
		}
	}
	return true
}

// Minus gives patterns that do not overlap, and together match what p matches
// and q does not.
func (p Pattern) Minus(q Pattern) []Pattern {
	if !p.Overlaps(q) {
		return []Pattern{p}
	}
	var pieces []Pattern
	inside := slices.Clone(p)
	for i := range p {
		if outside := p[i].intersect(q[i].complement()); !outside.empty() {
			piece := slices.Clone(inside)
			piece[i] = outside
			pieces = append(pieces, piece)
		}
		inside[i] = p[i].intersect(q[i])
	}
	return pieces
}
