package repair

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pushdown"
	"github.com/machinectl/machinectl/internal/kind"
)

// The parts of a pushdown automaton's label, after what it reads.
const (
	popPart  = 1
	pushPart = 2
)

const (
	// maxStackSymbols bounds the stack alphabet, since every pair of its symbols is a push to try.
	maxStackSymbols = 100
	// longestEditedRow bounds a pop or a push whose symbols are changed one by one.
	longestEditedRow = 8
)

// pushdownFamily runs drafts on the engine's search.
type pushdownFamily struct {
	inputReader
	pop, push *part
	// pops and pushes are the values of those parts, as the engine numbers their symbols.
	pops, pushes [][]int

	recogniser pushdown.Recogniser
	definition pushdown.Definition
	loaded     *automaton
}

func newPushdown(s *setting, own *pushdown.Definition) *automaton {
	m := new(*own)
	if reference, ok := s.reference.Program().(kind.PushdownAutomaton); ok {
		m.Stack = toppedUp(m.Stack, reference.Pushdown().Stack)
	}
	if len(m.States)+len(m.Rules) > maxSize || len(m.Stack) > maxStackSymbols {
		return nil
	}
	pops := append([][]string{nil}, singles(m.Stack)...)
	pushes := slices.Clone(pops)
	for _, top := range m.Stack {
		for _, below := range m.Stack {
			pushes = append(pushes, []string{top, below})
		}
	}
	family := &pushdownFamily{
		inputReader: newInputReader(s.alphabet), definition: *m,
		pop: newPart("pop", true, pops), push: newPart("push", false, pushes),
	}
	family.definition.Rules = nil
	f := &frame{
		setting: s, family: family, parts: []*part{family.read, family.pop, family.push}, depth: 1,
		deterministic: pushdown.Compile(engine.Unlimited(), m).Deterministic(),
		monotone:      true, wholeRules: true,
		flips: m.ByState(),
	}
	a := newAutomaton(f, m.States, []int{m.Start}, m.Accept)
	for _, r := range m.Rules {
		l := label{
			family.number(m.Input, r.Read),
			numberRow(family.pop, m.StackNames(r.Pop), m.Stack),
			numberRow(family.push, m.StackNames(r.Push), m.Stack),
		}
		a.put(rule{from: r.From, to: r.To, label: l, source: r.Source})
	}
	family.pops = stackNumbers(family.pop, m.Stack)
	family.pushes = stackNumbers(family.push, m.Stack)
	return a
}

// toppedUp adds to a machine's own symbols those of the reference, until they are as many. A
// machine that has fewer may have lost one along with a rule.
func toppedUp(own, reference []string) []string {
	symbols := slices.Clone(own)
	for _, symbol := range reference {
		if len(symbols) < len(reference) && !slices.Contains(symbols, symbol) {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// numberRow numbers a pop or a push. One of several symbols may also be reversed, or have one
// symbol changed, although that makes it longer than those on offer.
func numberRow(p *part, row, stack []string) int32 {
	n := p.number(row)
	if len(row) < 2 || len(row) > longestEditedRow || p.near[n] != nil {
		return n
	}
	reversed := slices.Clone(row)
	slices.Reverse(reversed)
	near := [][]string{reversed}
	for edited := range oneSymbolAway(row, stack) {
		near = append(near, edited)
	}
	for _, value := range near {
		if other := p.number(value); other >= p.offered && !slices.Contains(p.near[n], other) {
			p.near[n] = append(p.near[n], other)
		}
	}
	return n
}

func stackNumbers(p *part, stack []string) [][]int {
	rows := make([][]int, len(p.values))
	for i, value := range p.values {
		for _, name := range value {
			rows[i] = append(rows[i], slices.Index(stack, name))
		}
	}
	return rows
}

func (f *pushdownFamily) load(b *engine.Budget, a *automaton) {
	if f.loaded == a {
		return
	}
	f.loaded = a
	m := &f.definition
	m.States = a.states[:len(a.rules)]
	m.Start = a.start[0]
	m.Accept = a.accept
	m.Rules = m.Rules[:0]
	for _, rules := range a.rules {
		for i := range rules {
			r := &rules[i]
			read := int(r.label[0])
			if r.label[0] == f.free {
				read = pushdown.Free
			}
			m.Rules = append(m.Rules, pushdown.Rule{
				From: r.from, To: r.to, Read: read, Pop: f.pops[r.label[popPart]], Push: f.pushes[r.label[pushPart]],
			})
		}
	}
	f.recogniser.Load(b, m)
}

// searchWork is that of starting a search, which the engine does not count.
const searchWork = 20

func (f *pushdownFamily) passes(b *engine.Budget, a *automaton, e *example) bool {
	f.load(b, a)
	return b.Work(searchWork) && f.recogniser.Accepts(b, e.word, nil) == e.accepted()
}

func (f *pushdownFamily) visit(b *engine.Budget, a *automaton, e *example, visit func(int, situation)) bool {
	f.load(b, a)
	f.recogniser.Accepts(b, e.word, func(state, next, top int) { visit(state, situation{int32(next), int32(top)}) })
	return true
}

func (f *pushdownFamily) applies(l *label, s situation) bool {
	pop := f.pops[l[popPart]]
	return f.inputReader.applies(l, s) && (len(pop) == 0 || pop[0] == int(s[1]))
}

func (f *pushdownFamily) clash(x, y *label) bool {
	first, second := f.pops[x[popPart]], f.pops[y[popPart]]
	shared := min(len(first), len(second))
	return f.inputReader.clash(x, y) && slices.Equal(first[:shared], second[:shared])
}

func (f *pushdownFamily) when(l *label) string {
	pop := f.pop.values[l[popPart]]
	if len(pop) == 0 {
		return f.inputReader.when(l)
	}
	return f.inputReader.when(l) + " with " + showAll(pop) + " on top"
}

func (f *pushdownFamily) action(i int, value int32) string {
	row := []*part{f.read, f.pop, f.push}[i].values[value]
	if len(row) == 0 && i > 0 {
		return "nothing"
	}
	return showAll(row)
}

func (f *pushdownFamily) write(entry *node.Node, l *label) {
	f.inputReader.write(entry, l)
	if pop := f.pop.values[l[popPart]]; len(pop) > 0 {
		entry.Put("pop", node.OneOrMore(pop))
	}
	if push := f.push.values[l[pushPart]]; len(push) > 0 {
		entry.Put("push", node.OneOrMore(push))
	}
}
