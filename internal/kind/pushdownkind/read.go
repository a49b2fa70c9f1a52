package pushdownkind

import (
	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine/pushdown"
	"github.com/machinectl/machinectl/internal/kind"
)

// A reader turns a definition into a machine.
type reader struct {
	*kind.Checker
	def     *node.Node
	states  *kind.States
	symbols *kind.Symbols
	stack   *stackSymbols
	machine *pushdown.Definition
	places  []diag.Pos   // of the written rules
	items   []*node.Node // all that they read
	reads   []string     // by rule of the machine, until the alphabet is known
}

func compile(c *kind.Checker, def *node.Node, deterministic bool) kind.Program {
	r := &reader{Checker: c, def: def, states: kind.ReadStates(c, def), symbols: kind.ReadSymbols(c, def.Get("alphabet"))}
	r.read()
	if c.Budget.Err() != nil {
		return nil
	}
	a := pushdown.Compile(c.Budget, r.machine)
	if a == nil {
		return nil
	}
	r.stack.check(c, r.machine.Input)
	if deterministic {
		r.refuseClashes(a.Clashes())
	} else if !a.Deterministic() {
		r.warnOfDuplicates()
	}
	r.checkAcceptance()
	r.warnOfBuriedSymbols()
	r.symbols.WarnOfSlips(r.items)
	r.states.Warn(!r.machine.ByState())
	return &program{automaton: a, places: r.places, diagram: r.states.Diagram()}
}

func (r *reader) read() {
	var stackLabels []*node.Node
	for _, rule := range r.def.Get("rules").Items() {
		r.items = append(r.items, rule.Get("read").Items()...)
		stackLabels = append(stackLabels, rule.Get("pop").Items()...)
		stackLabels = append(stackLabels, rule.Get("push").Items()...)
	}
	r.symbols.ReadWithFreeMoves(r.items, stackLabels)
	r.stack = &stackSymbols{input: r.symbols, index: map[string]int{}}
	by := r.def.Get("accept-by").TextOr("state")
	m := &pushdown.Definition{Start: r.states.Start()[0], ByEmptyStack: by != "state", AndByState: by == "both"}
	r.machine, m.Bottom = m, r.stack.use(r.def.Get("bottom"), atBottom)
	for _, rule := range r.def.Get("rules").Items() {
		if !r.Budget.Work(32 + 8*(rule.Get("read").Len()+rule.Get("pop").Len()+rule.Get("push").Len())) {
			return
		}
		r.readRule(rule)
	}
	m.States, m.Input, m.Stack = r.states.Names(), r.symbols.Alphabet(), r.stack.names
	for q := range m.States {
		m.Accept = append(m.Accept, r.states.Accepts(q))
	}
	for i, symbol := range r.reads {
		if read, known := m.Input.Index(symbol); known {
			m.Rules[i].Read = read
		}
	}
}

func (r *reader) readRule(n *node.Node) {
	rule := pushdown.Rule{From: r.states.From(n.Get("from")), Read: pushdown.Free, Source: len(r.places)}
	rule.To = r.states.To(rule.From, n.Get("to"))
	rule.Pop, rule.Push = r.stack.use(n.Get("pop"), popped), r.stack.use(n.Get("push"), pushed)
	r.places = append(r.places, n.Pos)
	if len(n.Get("read").Items()) == 0 {
		r.Errorf(n.Get("read").Pos, "bad-value", "this rule lists no symbol to read").Hint("for a free move write read: ε")
	}
	listed := map[string]bool{}
	for _, item := range n.Get("read").Items() {
		symbol := r.symbols.Use(item)
		undeclared := symbol != "" && r.symbols.Declared() && !r.symbols.Declares(symbol)
		if !listed[symbol] && !undeclared {
			listed[symbol] = true
			r.machine.Rules, r.reads = append(r.machine.Rules, rule), append(r.reads, symbol)
		}
	}
}
