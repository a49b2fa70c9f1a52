package pushdown

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// This is the textbook's construction of a grammar, in which p_X_q derives what the
// machine can read while it goes from state p to state q and takes X off the stack.
// Only the triples that some run has are made. A marker lies under the stack, and
// accepting is a move to a last state that takes everything off, the marker too.

// A move pops one symbol or, with pop set to none, leaves the top where it is.
type move struct {
	to, read, pop int
	push          []int
}

// A goal is to take some symbols off the stack, starting in a state.
type goal struct {
	state, stack int // the stack is an index into stacks
	exits        []int
	symbols      map[int]grammar.Symbol // by exit, which is the state that it ends in
	listeners    []listener
}

// A listener hears of each exit of a goal, with the symbols that derive the way there.
type listener func(exit int, right ...grammar.Symbol)

// A layer is a stack: a symbol, and the index of the layer below or none.
type layer struct{ top, below int }

type translation struct {
	*Definition
	budget       *engine.Budget
	grammar      *grammar.Builder
	states       []string // the machine's, the last one, and those inside long pops
	moves        [][]move // by state
	last, marker int
	layers       []layer
	layerIndex   map[layer]int
	goals        map[[2]int]*goal
	tasks        []func()
}

// Grammar makes a grammar for the machine's language. It means nothing if b is spent.
func (m *Definition) Grammar(b *engine.Budget) *grammar.Grammar {
	t := &translation{
		Definition: m, budget: b, grammar: grammar.NewBuilder(b, m.Input), last: len(m.States), marker: len(m.Stack),
		states: append(slices.Clone(m.States), "end"), moves: make([][]move, len(m.States)+1),
		layerIndex: map[layer]int{}, goals: map[[2]int]*goal{},
	}
	for _, r := range m.Rules {
		t.addMoves(r)
	}
	start := t.grammar.Nonterminal("S")
	t.pursue(m.Start, t.pushAll(m.Bottom, t.pushAll([]int{t.marker}, none)), func(_ int, right ...grammar.Symbol) {
		t.grammar.Add(start, right...)
	})
	for ; len(t.tasks) > 0 && b.Work(16); t.tasks = t.tasks[1:] {
		t.tasks[0]()
	}
	return t.grammar.Build().Tidy(b)
}

// addMoves splits a rule that pops several symbols, by way of new states.
func (t *translation) addMoves(r Rule) {
	from, pop := r.From, none
	for i, x := range r.Pop {
		if pop = x; i < len(r.Pop)-1 && t.budget.Work(16) {
			t.moves[from] = append(t.moves[from], move{to: len(t.states), read: Free, pop: x})
			from, t.states, t.moves = len(t.states), append(t.states, t.States[r.From]+"'"), append(t.moves, nil)
		}
	}
	t.moves[from] = append(t.moves[from], move{r.To, r.Read, pop, r.Push})
}

// pushAll puts symbols on a stack, and returns the index of the result.
func (t *translation) pushAll(symbols []int, below int) int {
	t.budget.Work(8 * len(symbols))
	for _, x := range slices.Backward(symbols) {
		l := layer{x, below}
		if below = remember(t.layerIndex, l, len(t.layers)); below == len(t.layers) {
			t.layers = append(t.layers, l)
		}
	}
	return below
}

// pursue tells a listener of all the exits of a goal, now and to come. The work is
// queued, because goals can lead to each other in chains of any length.
func (t *translation) pursue(state, stack int, hear listener) {
	if stack == none {
		hear(state)
		return
	}
	g := t.goals[[2]int{state, stack}]
	if g == nil {
		g = &goal{state: state, stack: stack, symbols: map[int]grammar.Symbol{}}
		t.goals[[2]int{state, stack}] = g
		t.later(func() { t.expand(g) })
	}
	g.listeners = append(g.listeners, hear)
	for _, exit := range g.exits {
		t.later(func() { hear(exit, g.symbols[exit]) })
	}
}

func (t *translation) later(task func()) {
	if t.budget.Work(16) {
		t.tasks = append(t.tasks, task)
	}
}

func (t *translation) expand(g *goal) {
	l := t.layers[g.stack]
	if l.below != none {
		t.pursue(g.state, t.pushAll([]int{l.top}, none), func(middle int, first ...grammar.Symbol) {
			t.pursue(middle, l.below, t.ruleMaker(g, first))
		})
		return
	}
	if g.state == t.last || g.state < t.last && t.accepting(g.state, l.top == t.marker) {
		t.ruleMaker(g, nil)(t.last)
	}
	t.budget.Work(len(t.moves[g.state]))
	for _, m := range t.moves[g.state] {
		var read []grammar.Symbol
		if m.read != Free {
			read = append(read, grammar.Terminal(m.read))
		}
		switch m.pop {
		case none:
			t.pursue(m.to, t.pushAll(m.push, g.stack), t.ruleMaker(g, read))
		case l.top:
			t.pursue(m.to, t.pushAll(m.push, none), t.ruleMaker(g, read))
		}
	}
}

// ruleMaker is the listener that gives a goal the rules which start with some symbols.
func (t *translation) ruleMaker(g *goal, first []grammar.Symbol) listener {
	return func(exit int, rest ...grammar.Symbol) {
		if _, known := g.symbols[exit]; !known {
			g.symbols[exit], g.exits = t.grammar.Nonterminal(t.name(g, exit)), append(g.exits, exit)
			for _, hear := range g.listeners {
				t.later(func() { hear(exit, g.symbols[exit]) })
			}
		}
		t.grammar.Add(g.symbols[exit], slices.Concat(first, rest)...)
	}
}

func (t *translation) name(g *goal, exit int) string {
	const mostSymbols = 3 // names that are the same get numbers
	var stack strings.Builder
	for at, n := g.stack, 0; at != none && n < mostSymbols; at, n = t.layers[at].below, n+1 {
		if x := t.layers[at].top; x == t.marker {
			stack.WriteString("⊥")
		} else {
			stack.WriteString(t.Stack[x])
		}
	}
	return t.states[g.state] + "_" + stack.String() + "_" + t.states[exit]
}
