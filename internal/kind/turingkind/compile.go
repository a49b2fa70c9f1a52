package turingkind

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/kind"
)

// maxHead bounds the index at which the head starts, since the tape up to it is laid out.
const maxHead = 100_000_000

// A compiler turns one definition into a program.
type compiler struct {
	*kind.Checker
	def           *node.Node
	deterministic bool

	m        *turing.Machine
	states   *kind.States
	alphabet *kind.Symbols
	symbols  map[string]turing.Symbol
	book     []kind.Rule
	// The node of each symbol that a rule reads or writes, for the checks that must wait
	// until all rules are known.
	reads, writes []*node.Node
	// lacksTapes is set once the author has been told that the key "tapes" is missing.
	lacksTapes bool
}

func compile(checker *kind.Checker, def *node.Node, deterministic bool) kind.Program {
	c := &compiler{Checker: checker, def: def, deterministic: deterministic, symbols: map[string]turing.Symbol{}}
	c.readTapes()
	c.states = kind.ReadStates(checker, def)
	c.readSymbols()
	for _, n := range def.Get("rules").Items() {
		if !c.Budget.Work(32) {
			return nil
		}
		c.readRule(n)
	}
	calls := c.readCalls()
	c.finishStates()
	c.checkClashes()
	c.checkStates(calls)
	p := &program{m: c.m, guesses: !c.deterministic, diagram: c.states.Diagram()}
	c.link(p, calls)
	c.checkReads()
	c.warnOfSymbols()
	if c.Failed() || c.Budget.Err() != nil {
		return nil
	}
	c.states.Warn(true)
	c.warnOfUnlistedAccept()
	c.m.Input = c.alphabet.Alphabet()
	c.m.Declared = c.alphabet.Declared()
	if !c.m.Declared {
		c.m.Input = c.m.InferInput()
	}
	p.book = c.book
	return p
}

func (c *compiler) readTapes() {
	def := c.def
	c.m = &turing.Machine{
		Tapes:        int(def.Get("tapes").IntOr(1)),
		Shape:        map[string]turing.Shape{"half": turing.Half, "grid": turing.Grid}[def.Get("tape").Text()],
		Head:         c.readHead(def.Get("head")),
		Decides:      def.Get("accept") != nil || def.Get("reject") != nil,
		AcceptOnHalt: def.Get("accept-on").Text() == "halt",
	}
}

func (c *compiler) readHead(n *node.Node) int {
	switch text := strings.ToLower(n.TextOr("first")); text {
	case "first":
		return 0
	case "last":
		return turing.LastCell
	default:
		index, err := strconv.Atoi(text)
		if err == nil && 0 <= index && index <= maxHead {
			return index
		}
	}
	c.Errorf(n.Pos, "bad-value", "%s is not a place for the head to start", wording.Quote(n.Value)).
		Hint("write first, last, or an index into the input from 0 to %d", maxHead)
	return 0
}

func (c *compiler) readSymbols() {
	blanks := c.def.Get("blank").Items()
	if len(blanks) == 0 {
		blanks = []*node.Node{node.Text("_")}
	}
	for i, n := range blanks {
		if n.Value == "" {
			c.Errorf(n.Pos, "bad-value", "the blank is a symbol, so it cannot be empty").Hint(`write blank: _, or blank: " " for a space`)
		} else if i > 0 {
			c.m.Blanks = append(c.m.Blanks, n.Value)
		}
	}
	c.symbol(blanks[0])
	c.alphabet = kind.ReadSymbols(c.Checker, c.def.Get("alphabet"))
	for _, n := range c.def.Get("alphabet").Items() {
		c.symbol(n)
	}
}

// symbol numbers the tape symbol that a scalar names.
func (c *compiler) symbol(n *node.Node) turing.Symbol {
	s, known := c.symbols[n.Value]
	switch {
	case known:
		return s
	case len(c.m.Symbols) >= turing.MaxSymbols-1:
		c.tooManySymbols(n.Pos)
		return turing.Blank
	case c.m.Shape == turing.Grid && strings.Contains(n.Value, turing.RowBreak):
		c.Errorf(n.Pos, "bad-value", "%q separates the rows of a grid, so it cannot be in a symbol", turing.RowBreak).Hint("use another symbol")
	}
	s = turing.Symbol(len(c.m.Symbols))
	c.symbols[n.Value], c.m.Symbols = s, append(c.m.Symbols, n.Value)
	return s
}

func (c *compiler) tooManySymbols(at diag.Pos) {
	if !c.Failed() {
		c.Errorf(at, "too-large", "the machine is past the limit of %d symbols", turing.MaxSymbols-1).Hint("spell a rare symbol with several cells")
	}
}

// finishStates gives the machine its states, once all have been named.
func (c *compiler) finishStates() {
	halts := c.def.Get("halt").Items()
	for _, n := range halts {
		c.states.Use(n)
	}
	for q, name := range c.states.Names() {
		state := turing.State{Name: name}
		if c.states.Accepts(q) {
			state.Verdict = engine.Accept
		} else if c.states.Rejects(q) {
			state.Verdict = engine.Reject
		}
		c.m.States = append(c.m.States, state)
	}
	for _, n := range halts {
		q, _ := c.states.Find(n.Value)
		if v := c.m.States[q].Verdict; v != "" && v != engine.Halt {
			c.Errorf(n.Pos, "halt-and-verdict", "the state %s is listed under both %q and \"halt\"", wording.Quote(n.Value), v).
				Also(c.def.KeyPos(string(v)), "the other list is here").Hint("keep it in one of the two lists")
		}
		c.m.States[q].Verdict = engine.Halt
	}
	if start := c.states.Start(); len(start) > 0 { // a salvaged definition may have none
		c.m.Start = start[0]
	}
}
