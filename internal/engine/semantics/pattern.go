package semantics

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine/number"
)

// An op is what a pattern is.
type op uint8

const (
	constantOp op = iota
	variableOp
	wildcardOp
	formOp
	fillOp // E[e]: the context's variable, and what fills it
	// The rest are computed, and so are never taken apart.
	substituteOp // e[v/x]
	lookUpOp     // σ(x)
	updateOp     // σ[x ↦ v]
	mapOp        // {x: v}
	arithmeticOp
)

// A pattern is a term as it is written, which in a rule may have metavariables.
type pattern struct {
	op    op
	form  *form
	parts []*pattern
	term  *Term  // of a constant
	name  string // of a metavariable, or the sign of arithmetic
	sort  *sort  // of a metavariable
	// sorts are those that have every term which the pattern stands for.
	sorts sortSet
	at    span

	// A compiled rule has its own copy, in which a metavariable has its register, and is
	// marked if this is where it is learnt.
	register int
	learns   bool
}

func (p *pattern) isComputed() bool { return p.op >= substituteOp }

// walk visits a pattern and all its parts, from left to right.
func (p *pattern) walk(visit func(*pattern)) {
	visit(p)
	for _, part := range p.parts {
		part.walk(visit)
	}
}

// variables lists the metavariables of some patterns, each once, as they first appear.
func variables(patterns ...*pattern) []*pattern {
	var found []*pattern
	for _, p := range patterns {
		p.walk(func(part *pattern) {
			if part.op == variableOp && !slices.ContainsFunc(found, func(v *pattern) bool { return v.name == part.name }) {
				found = append(found, part)
			}
		})
	}
	return found
}

var operations = map[string]func(builder, number.Int, number.Int) (number.Int, bool){
	"+": func(t builder, x, y number.Int) (number.Int, bool) { return number.Add(t.b, x, y) },
	"-": func(t builder, x, y number.Int) (number.Int, bool) { return number.Sub(t.b, x, y) },
	"*": func(t builder, x, y number.Int) (number.Int, bool) { return number.Mul(t.b, x, y) },
	"/": func(t builder, x, y number.Int) (number.Int, bool) { return number.Quo(t.b, x, y) },
	"%": func(t builder, x, y number.Int) (number.Int, bool) { return number.Rem(t.b, x, y) },
}

// build makes the term of a compiled pattern whose metavariables are known. It is nil if a
// key is missing or repeated, or a division is by zero.
func (t builder) build(p *pattern, registers []*Term) *Term {
	switch p.op {
	case constantOp:
		return p.term
	case variableOp:
		return registers[p.register]
	case formOp:
		term := allocate(len(p.parts))
		for i, part := range p.parts {
			term.parts[i] = t.build(part, registers)
			if term.parts[i] == nil {
				return nil
			}
		}
		return t.finish(term, p.form)
	}
	var room [4]*Term
	parts := room[:0]
	for _, part := range p.parts {
		parts = append(parts, t.build(part, registers))
	}
	if slices.Contains(parts, nil) {
		return nil
	}
	return t.compute(p, parts)
}

// compute does what a pattern says to the terms of its parts.
func (t builder) compute(p *pattern, parts []*Term) *Term {
	switch p.op {
	case fillOp:
		return t.fill(parts[0], parts[1])
	case substituteOp:
		return t.substitute(parts[0], parts[1], parts[2])
	case lookUpOp:
		return lookUp(parts[0], parts[1])
	case updateOp:
		return t.updated(parts[0], parts[1], parts[2])
	case mapOp:
		return t.mapOfAny(parts)
	}
	x, y := parts[0].leaf.number, parts[1].leaf.number
	if y.Sign() == 0 && (p.name == "/" || p.name == "%") {
		return nil
	}
	n, _ := operations[p.name](t, x, y) // a spent budget ends the search
	return t.number(n)
}

// mapOfAny is [builder.mapOf] for keys in any order. It is nil if one is repeated.
func (t builder) mapOfAny(parts []*Term) *Term {
	var entries [][2]*Term
	for i := 0; i < len(parts); i += 2 {
		if !parts[i].isKey() {
			return nil
		}
		entries = append(entries, [2]*Term{parts[i], parts[i+1]})
	}
	slices.SortFunc(entries, func(x, y [2]*Term) int { return compareKeys(x[0], y[0]) })
	sorted := make([]*Term, 0, len(parts))
	for i, entry := range entries {
		if i > 0 && compareKeys(entries[i-1][0], entry[0]) == 0 {
			return nil
		}
		sorted = append(sorted, entry[0], entry[1])
	}
	return t.mapOf(sorted)
}

// match takes a term apart by a compiled pattern, which has no context and nothing computed.
func (t builder) match(p *pattern, term *Term, registers []*Term) bool {
	switch p.op {
	case wildcardOp:
		return true
	case constantOp:
		return p.term.hash == term.hash && t.equal(p.term, term)
	case variableOp:
		if !p.learns {
			return t.equal(registers[p.register], term)
		}
		registers[p.register] = term
		return p.sort == nil || term.sorts.has(p.sort)
	}
	if term.form != p.form {
		return false
	}
	for i, part := range p.parts {
		if !t.match(part, term.parts[i], registers) {
			return false
		}
	}
	return true
}

// bracketed writes a pattern with brackets round each part that has parts, to show how it was read.
func (p *pattern) bracketed() string {
	const depth = 3
	return p.shown(depth)
}

func (p *pattern) shown(depth int) string {
	if p.op != formOp || depth == 0 {
		return p.at.text
	}
	var text strings.Builder
	parts := p.parts
	for _, piece := range p.form.pieces {
		if piece.spaced {
			text.WriteByte(' ')
		}
		switch {
		case piece.terminal != "":
			text.WriteString(piece.terminal)
			continue
		case parts[0].op == formOp && len(parts[0].parts) > 0:
			text.WriteString("(" + parts[0].shown(depth-1) + ")")
		default:
			text.WriteString(parts[0].at.text)
		}
		parts = parts[1:]
	}
	return text.String()
}
