package turingkind

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/kind"
)

// A call is an entry of "calls". Its Machine is nil if that could not be loaded.
type call struct {
	turing.Call
	name *node.Node
}

func (c *compiler) readCalls() []call {
	var calls []call
	sources := map[kind.Rule]int{} // a machine that is called twice has its rules listed once
	size := len(c.m.Rules)
	for name, entry := range c.def.Get("calls").Pairs() {
		state := c.states.From(name)
		next := call{turing.Call{State: state, Then: c.states.To(state, entry.Get("then"))}, name}
		if callee := c.callee(entry.Get("machine")); callee != nil && size <= turing.MaxSize {
			next.Machine, next.Sources = callee.m, c.adopt(callee.book, sources)
			size += weigh(callee.m)
			if size > turing.MaxSize {
				c.Errorf(name.Pos, "too-large", "with a copy of the machine for each call, this one is past the size limit of %d states and rules", turing.MaxSize).
					Hint("call the machine from one state, and come back to that state to repeat it")
			}
		}
		calls = append(calls, next)
	}
	return calls
}

// weigh is the size of a machine, in which long names and long lists count as more.
func weigh(m *turing.Machine) int {
	const bytesPerItem = 256
	bytes := 0
	for _, state := range m.States {
		bytes += len(state.Name)
	}
	for _, r := range m.Rules {
		for _, a := range r.Actions {
			bytes += 32 + 2*(len(a.Read)+len(a.Except))
		}
	}
	return max(m.Size(), bytes/bytesPerItem)
}

// adopt lists a called machine's rules among the caller's, and gives their numbers.
func (c *compiler) adopt(book []kind.Rule, sources map[kind.Rule]int) []int {
	numbers := make([]int, len(book))
	for i, rule := range book {
		if _, listed := sources[rule]; !listed {
			sources[rule], c.book = len(c.book), append(c.book, rule)
		}
		numbers[i] = sources[rule]
	}
	return numbers
}

// callee loads a machine, and checks that it can work on the caller's tapes.
func (c *compiler) callee(ref *node.Node) *program {
	loaded := c.Load(ref, nil)
	if loaded == nil {
		return nil
	}
	refuse := func(hint, format string, args ...any) *program {
		c.Errorf(ref.Pos, "bad-call", format, args...).Hint("%s", hint)
		return nil
	}
	p, ok := loaded.Program().(*program)
	if !ok {
		return refuse("call a dtm or an ntm", "the machine called is of kind %s, not a Turing machine", loaded.Kind().Name)
	}
	blank := c.m.Symbols[turing.Blank]
	switch m := p.m; {
	case m.Tapes != c.m.Tapes:
		return refuse("give both the same number", "the machine called has %s, and this one has %d", wording.Plural(m.Tapes, "tape"), c.m.Tapes)
	case m.Shape != turing.Line && m.Shape != c.m.Shape:
		return refuse(`give both the same "tape"`, "the machine called has tape: %s, and this one has tape: %s", m.Shape, c.m.Shape)
	case m.Branches && c.deterministic:
		return refuse(`use "kind: ntm" here too`, "the machine called is nondeterministic")
	case slices.Index(m.Symbols, blank) > 0:
		return refuse(`give both the same "blank"`, "this machine's blank, %s, is an ordinary symbol of the machine called", wording.Quote(blank))
	case slices.ContainsFunc(m.Rules, func(r turing.Rule) bool {
		return m.States[r.From].Verdict != "" && !m.Stops(r.From) && !c.mayGoOn(m, r.From)
	}):
		return refuse("let it enter accept and reject states that have no rules", "the machine called goes on after entering an accept or reject state")
	case !slices.ContainsFunc(m.States, func(s turing.State) bool { return s.Verdict == engine.Accept }):
		c.Warnf(ref.Pos, "call-never-returns", "the machine called has no accept state, so the call never returns").
			Hint(`list the state in which it finishes under its "accept"`)
	}
	return p
}

// mayGoOn reports whether the rules of a called machine's reject state would still apply
// in the caller. Those of an accept state never would.
func (c *compiler) mayGoOn(m *turing.Machine, state int) bool {
	return c.m.AcceptOnHalt && m.States[state].Verdict == engine.Reject
}

// link puts copies of the machines called in place of the calls.
func (c *compiler) link(p *program, calls []call) {
	var linked []turing.Call
	symbols := map[string]bool{}
	for _, call := range calls {
		if call.Machine == nil || c.Failed() || !c.Budget.Room(256*int64(weigh(call.Machine))) {
			c.reads, c.writes = nil, nil // what the calls read and write is not known
			return
		}
		for _, name := range call.Machine.Symbols {
			if _, own := c.symbols[name]; !own {
				symbols[name] = true
			}
		}
		linked = append(linked, call.Call)
		if len(symbols)+len(c.symbols) >= turing.MaxSymbols {
			c.tooManySymbols(call.name.Pos)
			return
		}
	}
	if linked == nil {
		return
	}
	renumbered, circular := c.m.Link(linked)
	if renumbered == nil {
		name := calls[slices.IndexFunc(calls, func(call call) bool { return call.State == circular })].name
		c.Errorf(name.Pos, "call-cycle", "the call %s leads to calls that follow each other for ever without a step", wording.Quote(name.Value)).
			Hint(`the machines called accept at once; let "then" name a state with rules`)
		return
	}
	p.redraw(renumbered)
}
