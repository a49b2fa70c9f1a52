package pushdownkind

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pushdown"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/node"
)

// A reader turns a definition into a machine.
type reader struct {
	*kind.Checker
	def     *node.Node
	states  *kind.States
	symbols *kind.Symbols
	stack   *stackSymbols
	machine *pushdown.Machine
	places  []diag.Pos // of the written rules
	reads   []string   // by rule of the machine, until the alphabet is known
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
	r.states.Warn(r.machine.ByEmptyStack)
	return &Program{automaton: a, places: r.places, diagram: r.states.Diagram()}
}

func (r *reader) read() {
	r.stack = &stackSymbols{input: r.symbols, index: map[string]int{}}
	m := &pushdown.Machine{Start: r.states.Start()[0], ByEmptyStack: r.def.Get("accept-by").Text() == "empty"}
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

func (r *reader) refuseClashes(clashes []pushdown.Clash) {
	m, reported := r.machine, -1
	for _, clash := range clashes {
		earlier, later := m.Rules[clash.Earlier], m.Rules[clash.Later]
		if later.Source == reported || r.Full(diag.Error) {
			continue
		}
		reported = later.Source
		at, other := r.places[later.Source], r.places[earlier.Source]
		if earlier.Source == later.Source {
			r.Errorf(at, "nondeterministic", "this rule is both a free move and a move that reads").
				Hint("keep one of the two, or use kind: npda")
			continue
		}
		r.Errorf(at, "nondeterministic", "the rules on lines %d and %d both apply %s", other.Line, at.Line, r.overlap(earlier, later)).
			Also(other, "the other rule").Hint("%s", clashHint(earlier, later))
	}
}

// overlap describes a configuration to which two rules apply.
func (r *reader) overlap(x, y pushdown.Rule) string {
	m := r.machine
	text := "in state " + m.States[x.From]
	if read := max(x.Read, y.Read); read != pushdown.Free {
		text += " with " + engine.Quote(m.Input.Symbols()[read]) + " next in the input"
	}
	if len(y.Pop) > len(x.Pop) {
		x = y
	}
	if len(x.Pop) > 0 {
		text += ", when the stack starts with " + engine.Quote(node.OneOrMore(m.StackNames(x.Pop)).Flat())
	}
	return text
}

func clashHint(x, y pushdown.Rule) string {
	switch {
	case x.Read != y.Read:
		return "a free move applies whatever comes next in the input: make the two pop different symbols, or use kind: npda"
	case len(x.Pop) != len(y.Pop):
		return "a rule applies whatever lies below the symbols that it pops: make the two pop different symbols, or use kind: npda"
	}
	return "a dpda has at most one move at a time: remove or change one of the two, or use kind: npda"
}

func (r *reader) warnOfDuplicates() {
	first := map[string]int{}
	for _, rule := range r.machine.Rules {
		key := fmt.Sprint(rule.From, rule.Read, rule.Pop, rule.Push, rule.To)
		if !r.Budget.Work(32 + len(key)) {
			return
		}
		if earlier, seen := first[key]; seen {
			r.Warnf(r.places[rule.Source], "duplicate-rule", "this rule repeats the one on line %d", r.places[earlier].Line).
				Also(r.places[earlier], "first written here").Hint("remove one of the two")
		} else {
			first[key] = rule.Source
		}
	}
}

func (r *reader) checkAcceptance() {
	switch m := r.machine; {
	case m.ByEmptyStack:
		if slices.Contains(m.Accept, true) {
			r.Warnf(r.def.KeyPos("accept"), "unused-accept", "accept states mean nothing to a machine that accepts by empty stack").
				Hint(`remove "accept", or remove "accept-by" to accept by state`)
		}
	case r.def.Get("accept") == nil:
		r.Warnf(r.def.Pos, "no-accept-state", "there is no accept state, so no input is accepted").
			Hint("list the accept states, as in accept: [%s], or write accept-by: empty", m.States[len(m.States)-1])
	default:
		r.states.WarnNoAccept()
	}
}
