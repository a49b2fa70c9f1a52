package grammar

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// A Form says where the nonterminals of a regular grammar stand.
type Form string

// The forms. A rule of either has at most one nonterminal.
const (
	NotRegular  Form = ""
	RightLinear Form = "right-linear"
	LeftLinear  Form = "left-linear"
)

// RegularForm looks at the rules that are in some parse. A grammar that has neither
// form may still have a regular language.
func (g *Grammar) RegularForm() Form {
	right, left := true, true
	for _, r := range g.Trim().Rules {
		for i, s := range r.Right {
			if !s.IsTerminal() {
				right, left = right && i == len(r.Right)-1, left && i == 0
			}
		}
	}
	switch {
	case right:
		return RightLinear
	case left:
		return LeftLinear
	}
	return NotRegular
}

// NFA makes an automaton with a state for each nonterminal. It returns nil if the
// grammar has no regular form or b is spent.
func (g *Grammar) NFA(b *engine.Budget) *finite.NFA {
	form := g.RegularForm()
	if form == NotRegular {
		return nil
	}
	g = g.Trim()
	if g.size() > engine.MaxStates {
		b.TooLarge("the automaton is past the limit of %d states", engine.MaxStates)
		return nil
	}
	// The extra state is where a right-linear grammar's words end, and a left-linear one's start.
	extra, start := finite.State(len(g.Nonterminals)), finite.State(g.Start)
	n := &finite.NFA{Alphabet: g.Terminals, Moves: make([][]finite.Move, extra+1)}
	for _, r := range g.Rules {
		from, to, word := finite.State(r.Left), extra, r.Right
		if i := slices.IndexFunc(word, func(s Symbol) bool { return !s.IsTerminal() }); i >= 0 {
			to, word = finite.State(word[i]), slices.Concat(word[:i], word[i+1:])
		}
		if form == LeftLinear {
			from, to = to, from
		}
		if !b.Work(4 + 4*len(word)) {
			return nil
		}
		addPath(n, from, to, word)
	}
	if form == LeftLinear {
		start, extra = extra, start
	}
	n.Start, n.Accept = []finite.State{start}, make([]bool, len(n.Moves))
	n.Accept[extra] = true
	return n
}

// addPath joins two states by moves that read a word.
func addPath(n *finite.NFA, from, to finite.State, word []Symbol) {
	last := finite.Free
	for i, t := range word {
		if last = finite.Symbol(t.Index()); i < len(word)-1 {
			next := finite.State(len(n.Moves))
			n.Moves[from] = append(n.Moves[from], finite.Move{Read: last, To: next, Rule: none})
			n.Moves, from = append(n.Moves, nil), next
		}
	}
	n.Moves[from] = append(n.Moves[from], finite.Move{Read: last, To: to, Rule: none})
}
