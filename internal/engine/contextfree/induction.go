package contextfree

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// This prover shows that each language includes the other, by induction on the length of words.
//
// A claim says that every word of a nonterminal X is one of a nonterminal Y. To prove it, each
// right side of X is parsed as a sentential form of Y, where a nonterminal of the form may stand
// for any other that a claim says includes it. There are no empty or unit rules, so such a
// nonterminal derives a shorter word than the whole form, and the claim may be assumed. A form
// that does not parse is split into cases, by the rules of one of its nonterminals.
//
// Take S → aT, T → Sb | b and Z → aZb | ab. The form aT does not parse as Z, so T is split.
// Then ab parses, and so does aSb, by the claim itself.
//
// Claims are guessed from short words, but only the proofs count: it ends when every claim that
// a proof assumes has a proof. So it sees through renaming, inlining, factoring, unrolling, and
// the removal of empty and unit rules.

const (
	// longestForm bounds a form that is parsed, unless it is a whole right side.
	longestForm = 40
	// mostSplits bounds the splitting of nonterminals that the other grammar has too, where each
	// choice is tried. mostGenerations bounds it for the others, which must be split.
	mostSplits      = 2
	mostGenerations = 24
)

// A claim says that the words of part, which is one symbol or two in a row, are words of whole.
//
// Claims about two are for a nonterminal that is like none of the other grammar's, as when a
// pushdown automaton's derives just the words of Sa. And SS ⊆ S lets a grammar with S → SS be
// compared with one without.
type claim struct {
	part  [2]symbol // the second may be absent
	whole symbol
}

const absent = grammar.Unknown

func inclusion(part, whole symbol) claim { return claim{[2]symbol{part, absent}, whole} }

// closure is the claim that two words of a nonterminal in a row make another.
func closure(a symbol) claim { return claim{[2]symbol{a, a}, a} }

type induction struct {
	*guesser
	failed map[claim]bool
	proofs map[claim][]claim // the claims that each proof assumes
	goal   claim             // the one being proved
	isLost bool              // whether a word has shown that the goal is false
}

// ProveByInduction reports whether it proved the languages equal.
func (p *Pair) ProveByInduction(b *engine.Budget) bool { return p.proveByInduction(b, farthestHorizon) }

// proveByInduction guesses its claims from words no longer than horizon.
func (p *Pair) proveByInduction(b *engine.Budget, horizon int) bool {
	if p.hasEmpty[0] != p.hasEmpty[1] {
		return false
	}
	in := &induction{guesser: newGuesser(b, p, horizon), failed: map[claim]bool{}, proofs: map[claim][]claim{}}
	goals := []claim{inclusion(p.starts[0], p.starts[1]), inclusion(p.starts[1], p.starts[0])}
	for !in.failed[goals[0]] && !in.failed[goals[1]] && b.Err() == nil {
		if in.proveAll(goals) {
			return b.Err() == nil
		}
	}
	return false
}

// proveAll proves some claims and all that their proofs assume. It stops at one that fails,
// which no later proof will assume.
func (in *induction) proveAll(goals []claim) bool {
	met := map[claim]bool{}
	for pending := slices.Clone(goals); len(pending) > 0; pending = pending[1:] {
		c := pending[0]
		if met[c] {
			continue
		}
		met[c] = true
		assumed, proved := in.proofs[c]
		if !proved || slices.ContainsFunc(assumed, func(c claim) bool { return in.failed[c] }) {
			assumed, proved = in.prove(c)
		}
		if !proved || !in.budget.Work(4+len(assumed)) {
			in.failed[c] = true
			return false
		}
		in.proofs[c] = assumed
		pending = append(pending, assumed...)
	}
	return true
}

// A form is a sentential form, with the number of splits that led to each symbol.
type form struct {
	symbols     []symbol
	generations []int
}

func (in *induction) prove(c claim) (assumed []claim, proved bool) {
	in.goal = c
	in.isLost = false
	if c.part[1] != absent {
		return in.includes(form{c.part[:], []int{0, 0}}, mostSplits)
	}
	// A lone nonterminal derives no shorter word than itself, so it is split before any parse.
	return in.split(form{c.part[:1], []int{0}}, 0, mostSplits)
}

// includes proves that the goal's whole derives every word of a form.
func (in *induction) includes(f form, splits int) (assumed []claim, proved bool) {
	assumed, proved = in.parse(f.symbols)
	if proved || len(f.symbols) > longestForm || in.budget.Err() != nil {
		return assumed, proved
	}
	if in.shortest.Length(f.symbols...) <= longestForm {
		_, derived := in.parse(in.shortest.Append(in.budget, nil, f.symbols...))
		in.isLost = !derived
	}
	if in.isLost {
		return nil, false
	}
	if at := in.oldestWithoutTwin(f); at >= 0 {
		return in.split(f, at, splits)
	}
	for at, s := range f.symbols {
		if !s.IsTerminal() && splits > 0 && !in.isLost && !proved {
			assumed, proved = in.split(f, at, splits-1)
		}
	}
	return assumed, proved
}

// oldestWithoutTwin finds a nonterminal of a form that the goal's grammar has nothing like,
// or returns -1. Taking the oldest gives each its turn.
func (in *induction) oldestWithoutTwin(f form) int {
	oldest := -1
	for at, s := range f.symbols {
		if s.IsTerminal() || in.hasTwin(s, in.goal.whole) {
			continue
		}
		if oldest < 0 || f.generations[at] < f.generations[oldest] {
			oldest = at
		}
	}
	return oldest
}

// split proves a form by cases: one for each rule of the nonterminal at an index.
func (in *induction) split(f form, at, splits int) (assumed []claim, proved bool) {
	generation := f.generations[at] + 1
	if generation > mostGenerations {
		return nil, false
	}
	for _, right := range in.rights[f.symbols[at]] {
		next := form{
			symbols:     slices.Concat(f.symbols[:at], right, f.symbols[at+1:]),
			generations: slices.Concat(f.generations[:at], slices.Repeat([]int{generation}, len(right)), f.generations[at+1:]),
		}
		more, proved := in.includes(next, splits)
		if !proved {
			return nil, false
		}
		assumed = append(assumed, more...)
	}
	return assumed, true
}

// mayAssume reports whether a claim has not failed, and looks true.
func (in *induction) mayAssume(c claim) bool { return !in.failed[c] && in.plausible(c) }
