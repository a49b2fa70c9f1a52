// Writing an automaton as a definition.

package convert

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/load/document"
)

// maxTableWidth is the most symbols for which rules are written as a table. With more,
// a list whose rules read several symbols each is easier to take in.
const maxTableWidth = 8

// A finiteWriter shares one scalar among all the places that name a state or a symbol, and
// stops when what it writes would be too large to load.
type finiteWriter struct {
	b *engine.Budget
	x *finite.NFA
	// name and moves are those of x, unless they are too many to hold and are made as
	// they are wanted. A list of moves is good until the next call.
	name    func(finite.State) string
	moves   func(finite.State) []finite.Move
	states  []*node.Node
	symbols []*node.Node
	free    *node.Node
	size    int64
}

func newFiniteWriter(b *engine.Budget, x *finite.NFA) *finiteWriter {
	w := &finiteWriter{b: b, x: x, states: make([]*node.Node, x.Len()), free: node.Text(emptyWord(x.Alphabet))}
	w.name = func(q finite.State) string { return x.Name(q) }
	w.moves = func(q finite.State) []finite.Move { return x.Moves[q] }
	for _, s := range x.Alphabet.Symbols() {
		w.symbols = append(w.symbols, node.Text(s))
	}
	return w
}

// emptyWord is a way to write the empty word that is no symbol of the alphabet.
func emptyWord(alphabet *engine.Alphabet) string {
	if _, taken := alphabet.Index(engine.Epsilon); taken {
		return ""
	}
	return engine.Epsilon
}

// spend counts text that will be printed, and reports whether there may be more.
func (w *finiteWriter) spend(bytes int) bool {
	w.size += int64(bytes)
	return fitsFile(w.b, w.size) && w.b.Work(4+bytes/8)
}

func fitsFile(b *engine.Budget, bytes int64) bool {
	return bytes <= document.MaxFileSize || b.TooLarge("the result is past the file size limit of %s", wording.ByteSize(document.MaxFileSize))
}

func (w *finiteWriter) counted(n *node.Node) *node.Node {
	w.spend(len(n.Value) + len(", "))
	return n
}

func (w *finiteWriter) state(q finite.State) *node.Node {
	if w.states[q] == nil {
		w.states[q] = node.Text(w.name(q))
	}
	return w.counted(w.states[q])
}

func (w *finiteWriter) symbol(s finite.Symbol) *node.Node {
	if s == finite.Free {
		return w.counted(w.free)
	}
	return w.counted(w.symbols[s])
}

func list[T finite.State | finite.Symbol](b *engine.Budget, items []T, scalar func(T) *node.Node) *node.Node {
	l := node.NewList().OneLine()
	for i := 0; i < len(items) && b.Err() == nil; i++ {
		l.Append(scalar(items[i]))
	}
	return l
}

func oneOrMore[T finite.State | finite.Symbol](b *engine.Budget, items []T, scalar func(T) *node.Node) *node.Node {
	if len(items) == 1 {
		return scalar(items[0])
	}
	return list(b, items, scalar)
}

// where lists the states of which something holds.
func (w *finiteWriter) where(holds func(finite.State) bool) []finite.State {
	var states []finite.State
	for q := range finite.State(w.x.Len()) {
		if holds(q) {
			states = append(states, q)
		}
	}
	return states
}

// opening is the keys from "kind" to "start". A list of rules cannot show a state that
// has none, so if there is such a dead end, the states are declared.
func (w *finiteWriter) opening(kind string, listed bool) *node.Node {
	def := withAlphabet(kind, w.x.Alphabet)
	if listed && w.where(func(q finite.State) bool { return len(w.moves(q)) == 0 && !w.x.Accept[q] }) != nil {
		def.Put("states", list(w.b, w.where(func(finite.State) bool { return true }), w.state))
	}
	return def.Put("start", oneOrMore(w.b, w.x.Start, w.state))
}

// withAlphabet starts a definition. Declaring the alphabet keeps the symbols that no
// rule reads, and those such as ε that would mean something else.
func withAlphabet(kind string, alphabet *engine.Alphabet) *node.Node {
	def := node.NewMap().PutText("kind", kind)
	if alphabet.Len() > 0 {
		def.Put("alphabet", node.Texts(alphabet.Symbols()))
	}
	return def
}

func (w *finiteWriter) accept() *node.Node {
	return list(w.b, w.where(func(q finite.State) bool { return w.x.Accept[q] }), w.state)
}

// automaton writes a dfa or an nfa.
func (w *finiteWriter) automaton(kind string) *node.Node {
	listed := w.x.Alphabet.Len() > maxTableWidth
	def := w.opening(kind, listed).Put("accept", w.accept())
	if listed {
		return def.Put("rules", w.list(nil, nil))
	}
	return def.Put("rules", w.table())
}

func (w *finiteWriter) table() *node.Node {
	table := node.NewMap()
	table.Children = make([]*node.Node, 0, 2*w.x.Len())
	for q := finite.State(0); int(q) < w.x.Len() && w.spend(len("  {}\n")); q++ {
		table.Children = append(table.Children, w.state(q), w.row(w.moves(q)))
	}
	return table
}

func (w *finiteWriter) row(moves []finite.Move) *node.Node {
	row := &node.Node{Shape: node.Map, Style: node.Inline, Children: make([]*node.Node, 0, 2*min(len(moves), maxTableWidth+1))}
	for moves = sorted(moves); len(moves) > 0; {
		targets := make([]finite.State, 0, 1)
		read := moves[0].Read
		for ; len(moves) > 0 && moves[0].Read == read; moves = moves[1:] {
			targets = append(targets, moves[0].To)
		}
		row.Children = append(row.Children, w.symbol(read), oneOrMore(w.b, slices.Compact(targets), w.state))
	}
	return row
}

// sorted orders moves as [finite.CompareMoves] does, copying them only if it must.
func sorted(moves []finite.Move) []finite.Move {
	if slices.IsSortedFunc(moves, finite.CompareMoves) {
		return moves
	}
	return slices.SortedFunc(slices.Values(moves), finite.CompareMoves)
}

// A bundle is moves of one state that differ only in what they read.
type bundle struct {
	to   finite.State
	free bool
	emit string
}

// list writes a rule for each bundle. Emits, if set, is by rule, and finish, if set,
// adds the keys of the kind.
func (w *finiteWriter) list(emits []string, finish func(rule *node.Node, emit string)) *node.Node {
	rules := node.NewList()
	for q := finite.State(0); int(q) < w.x.Len() && w.b.Work(1); q++ {
		order, reads := bundles(w.moves(q), emits)
		for _, b := range order {
			rule := w.rule(q, oneOrMore(w.b, slices.Compact(reads[b]), w.symbol), w.state(b.to))
			if !w.spend(len(b.emit)) {
				break
			}
			rules.Append(rule)
			if finish != nil {
				finish(rule, b.emit)
			}
		}
	}
	return rules
}

func (w *finiteWriter) rule(from finite.State, read, to *node.Node) *node.Node {
	w.spend(len("  - {from: read: to: }"))
	return node.NewMap().OneLine().Put("from", w.state(from)).Put("read", read).Put("to", to)
}

func bundles(moves []finite.Move, emits []string) (order []bundle, reads map[bundle][]finite.Symbol) {
	reads = map[bundle][]finite.Symbol{}
	for _, m := range sorted(moves) {
		b := bundle{to: m.To, free: m.Read == finite.Free}
		if emits != nil {
			b.emit = emits[m.Rule]
		}
		if reads[b] == nil {
			order = append(order, b)
		}
		reads[b] = append(reads[b], m.Read)
	}
	return order, reads
}

// A namer hands out names that differ from all that it knows.
type namer map[string]bool

func newNamer(taken []string) namer {
	n := namer{}
	for _, name := range taken {
		n[name] = true
	}
	return n
}

func (n namer) fresh(name string) string {
	for n[name] {
		name += "'"
	}
	n[name] = true
	return name
}
