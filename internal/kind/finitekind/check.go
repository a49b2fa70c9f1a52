// The checks of an automaton's meaning: choices where none are allowed, and what is
// allowed but is probably a slip.

package finitekind

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// forbidChoices reports each choice that one key or one rule offers. Those between
// two rules are found once the moves are sorted.
func (d *definition) forbidChoices(otherwise string) {
	d.otherwise = otherwise
	if len(d.states.Start()) > 1 {
		d.c.Errorf(d.root.Get("start").Items()[1].Pos, "nondeterministic", "there is more than one start state").Hint("keep one%s", otherwise)
	}
	for _, r := range d.rules {
		if slices.Min(r.to) != slices.Max(r.to) {
			d.c.Errorf(r.pos, "nondeterministic", "this rule leads to more than one state").Hint("keep one%s", otherwise)
		}
		if i := slices.IndexFunc(r.read, func(n *node.Node) bool { return d.symbols.IsEmpty(n.Value) }); i >= 0 {
			d.c.Errorf(r.read[i].Pos, "nondeterministic", "this rule reads the empty word, which is a free move").Hint("read a symbol%s", otherwise)
		}
	}
}

// withoutClashes checks the sorted moves of one state, and drops those that repeat.
func (d *definition) withoutClashes(x *finite.NFA, moves []finite.Move) []finite.Move {
	kept := moves[:0]
	for _, m := range moves {
		if len(kept) == 0 || !d.clashes(x, kept[len(kept)-1], m) {
			kept = append(kept, m)
		}
	}
	return kept
}

func (d *definition) clashes(x *finite.NFA, m, n finite.Move) bool {
	if m.Read != n.Read || m.Rule == n.Rule || m.To != n.To && (!d.deterministic || m.Read == finite.Free) {
		return false
	}
	first, second := d.rules[min(m.Rule, n.Rule)], d.rules[max(m.Rule, n.Rule)]
	state, symbol := wording.Quote(x.Names[first.from]), wording.Quote(x.Label(m))
	switch {
	case !d.deterministic:
		d.c.Warnf(second.pos, "duplicate-rule", "this rule repeats a move of %s on %s, from line %d", state, symbol, first.pos.Line).
			Also(first.pos, "the first is here").Hint("remove one of the two")
		return false // both fire, and coverage should say so
	case m.To == n.To && first.emit.Text() == second.emit.Text():
		d.c.Errorf(second.pos, "duplicate-rule", "the state %s has the same rule for %s twice, on lines %d and %d", state, symbol, first.pos.Line, second.pos.Line).
			Also(first.pos, "the first is here").Hint("remove one of the two")
	default:
		d.c.Errorf(second.pos, "nondeterministic", "the state %s has two rules for %s, on lines %d and %d", state, symbol, first.pos.Line, second.pos.Line).
			Also(first.pos, "the other rule is here").Hint("remove or change one of the two%s", d.otherwise)
	}
	return true
}

// warn reports the likely slips of a definition that has no errors.
func (d *definition) warn(x *finite.NFA) {
	if d.c.Failed() {
		return
	}
	d.states.Warn(false)
	d.symbols.WarnOfSlips(d.reads)
	if d.deterministic && d.symbols.Declared() {
		for q := 0; q < x.Len() && !d.c.Full(diag.Warning); q++ {
			d.warnOfMissingMoves(x, q)
		}
	}
}

func (d *definition) warnOfMissingMoves(x *finite.NFA, q int) {
	moves := x.Moves[q]
	covered := d.withNoMoves(x, q)
	if len(covered) == x.Alphabet.Len() {
		return
	}
	at, hasRow := d.rows[q]
	if !hasRow && len(moves) > 0 {
		at = d.rules[slices.MinFunc(moves, func(m, n finite.Move) int { return int(m.Rule - n.Rule) }).Rule].pos
	} else if !hasRow {
		at = d.states.Pos(q)
	}
	d.c.Warnf(at, "missing-move", "the state %s has no rule for %s", wording.Quote(x.Names[q]), missing(x.Alphabet, covered)).
		Hint("an input that needs a missing rule is rejected; if that is meant, add a rule to a dead state, or leave out \"alphabet\"")
}

// missing lists the first few symbols that sorted moves do not read.
func missing(alphabet *engine.Alphabet, moves []finite.Move) string {
	const listed = 5
	var symbols []string
	left := alphabet.Len() - len(moves)
	for s := 0; left > 0 && (len(symbols) < listed || left == 1); s++ {
		if len(moves) > 0 && int(moves[0].Read) == s {
			moves = moves[1:]
		} else {
			symbols, left = append(symbols, wording.Quote(alphabet.Symbols()[s])), left-1
		}
	}
	if left > 0 {
		symbols = append(symbols, wording.Plural(left, "other"))
	}
	return wording.OneOf(symbols)
}
