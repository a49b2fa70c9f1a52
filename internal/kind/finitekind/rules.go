// Reading the rules of an automaton, from a list or from a table.

package finitekind

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

// A rule is an entry of the list, or a cell of the table.
type rule struct {
	pos  diag.Pos
	from int
	read []*node.Node
	to   []int
	emit *node.Node
}

// A model is what sort of automaton a kind has.
type model int

const (
	nondeterministicAcceptor model = iota
	deterministicAcceptor
	deterministicTransducer
)

// A definition is an automaton as its file gives it.
type definition struct {
	c       *kind.Checker
	root    *node.Node
	model   model
	states  *kind.States
	symbols *kind.Symbols
	rules   []rule
	reads   []*node.Node     // of all the rules
	rows    map[int]diag.Pos // where the table has a row for a state

	noMoves         map[int][]*node.Node // the symbols for which a state is said to have no move
	namedLikeNoMove map[string]bool

	// deterministic is whether the kind forbids choices, and otherwise is what to do
	// about one, if there is a kind that allows it.
	deterministic bool
	otherwise     string
}

func readDefinition(c *kind.Checker, root *node.Node, m model) *definition {
	d := &definition{c: c, root: root, states: kind.ReadStates(c, root), symbols: kind.ReadSymbols(c, root.Get("alphabet"))}
	d.model = m
	d.deterministic = m != nondeterministicAcceptor
	d.noMoves = map[int][]*node.Node{}
	d.namedLikeNoMove = namedLikeNoMove(root)
	rules := root.Get("rules")
	d.reads = labelsOf(rules)
	if d.deterministic {
		d.symbols.ReadWhereNothingIsEmpty(d.reads)
	} else {
		d.symbols.ReadWithFreeMoves(d.reads, nil)
	}
	d.rules = make([]rule, 0, rules.Len())
	if rules.IsMap() {
		d.readTable(rules)
	} else {
		d.readList(rules)
	}
	if start := root.Get("start"); start != nil && len(start.Items()) == 0 {
		c.Errorf(start.Pos, "bad-value", "there is no start state").Hint("name one, as in start: q0")
	}
	return d
}

// labelsOf lists all that some rules read, in the order written.
func labelsOf(rules *node.Node) []*node.Node {
	labels := make([]*node.Node, 0, rules.Len())
	if !rules.IsMap() {
		for _, entry := range rules.Items() {
			labels = append(labels, entry.Get("read").Items()...)
		}
	}
	for _, row := range rules.Pairs() {
		for read := range row.Pairs() {
			labels = append(labels, read)
		}
	}
	return labels
}

func (d *definition) readList(rules *node.Node) {
	for _, entry := range rules.Items() {
		if from := entry.Get("from"); from != nil {
			d.add(rule{pos: entry.Pos, from: d.states.From(from), emit: entry.Get("emit")}, entry.Get("read"), entry.Get("to"))
		}
	}
}

func (d *definition) readTable(rules *node.Node) {
	d.rows = make(map[int]diag.Pos, rules.Len())
	for state, row := range rules.Pairs() {
		from := d.states.From(state)
		d.rows[from] = state.Pos
		for read, to := range row.Pairs() {
			d.add(rule{pos: read.Pos, from: from}, read, to)
		}
	}
}

func (d *definition) add(r rule, read, to *node.Node) {
	r.read = read.Items()
	if read.IsList() && len(r.read) == 0 {
		d.c.Errorf(read.Pos, "bad-value", "this rule reads no symbol, so it never applies").Hint("name a symbol, or write read: ε for a free move")
	}
	for _, symbol := range r.read {
		d.symbols.Use(symbol)
	}
	if to == nil {
		r.to = []int{r.from}
	}
	for _, state := range to.Items() {
		if !d.isNoMove(state) {
			r.to = append(r.to, d.states.To(r.from, state))
		}
	}
	// A table cell such as "a: []" is how textbooks write that there is no move.
	if len(r.to) == 0 {
		d.noMoves[r.from] = append(d.noMoves[r.from], r.read...)
	}
	if d.c.Budget.Work(16*(len(r.read)+len(r.to))) && len(r.to) > 0 {
		d.rules = append(d.rules, r)
	}
}

// automaton gathers the moves, sorted by symbol, and reports those that clash. It
// returns nil if the budget is spent.
func (d *definition) automaton() *finite.NFA {
	names := d.states.Names()
	x := &finite.NFA{Alphabet: d.symbols.Alphabet(), Names: names, Accept: make([]bool, len(names)), Moves: make([][]finite.Move, len(names))}
	for _, q := range d.states.Start() {
		x.Start = append(x.Start, finite.State(q))
	}
	for i, r := range d.rules {
		const bytesPerMove = 24
		if !d.c.Budget.Room(int64(len(r.read)) * int64(len(r.to)) * bytesPerMove) {
			return nil
		}
		x.Moves[r.from] = d.appendMoves(x.Moves[r.from], x.Alphabet, i)
	}
	for q, moves := range x.Moves {
		if !d.c.Budget.Work(8 * len(moves)) {
			return nil
		}
		slices.SortFunc(moves, finite.CompareMoves)
		x.Accept[q], x.Moves[q] = d.states.Accepts(q), d.withoutClashes(x, slices.Compact(moves))
	}
	return x
}

func (d *definition) appendMoves(moves []finite.Move, alphabet *engine.Alphabet, i int) []finite.Move {
	for _, read := range d.rules[i].read {
		s, known := alphabet.Index(read.Value)
		if d.symbols.IsEmpty(read.Value) {
			s = int(finite.Free)
		} else if !known {
			continue // reported already
		}
		for _, to := range d.rules[i].to {
			moves = append(moves, finite.Move{Read: finite.Symbol(s), To: finite.State(to), Rule: int32(i)})
		}
	}
	return moves
}
