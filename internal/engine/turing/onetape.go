package turing

// A machine with one tape simulates one with several by keeping them side by side, the
// first last, with a pointer before each cell that is under a head:
//
//	⊢ 1▸01 ‖ ab▸c
//
// For each step it reads from left to right, and then writes and moves the pointers on
// its way back. Where a pointer has run off its tape, the reading sweep shifts all that
// is to the left to make room, and starts again. At the end it erases all but the first
// tape. Every new symbol is one character, so the output prints as before.
//
// This needs blanks to the left of where the head starts. A head that starts on the
// input's last symbol has them to its right, so there all is done in a mirror.

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

type simulator struct {
	builder
	of        *Machine
	namesakes map[string]int
	symbols   Symbol // how many the tapes can hold; the marks follow
	// standIn replaces the strangers of an input, or is Blank if no head can pass one.
	standIn Symbol
	// The marks: the left end, the border between tapes, the pointer, and a pointer to a
	// blank that is yet to be put after it.
	end, border, pointer, overhang Symbol
}

// FitsOneTape reports whether [Machine.OneTape] can simulate the machine. No rule can
// find the first cell of a half tape from the far end of an input that holds blanks.
func (m *Machine) FitsOneTape() bool {
	return m.Shape == Line || m.Shape == Half && m.Head != LastCell
}

// OneTape returns a machine with one line tape that gives the verdicts and outputs of m,
// or nil if b is spent.
//
// A rule can move only the symbols that it names. So a symbol of the input that is
// neither the machine's nor among the extra ones becomes "?" when the head passes it.
// Only wildcards read either, so the run goes on as it would have.
func (m *Machine) OneTape(b *engine.Budget, extra []string) *Machine {
	if symbols := len(m.Symbols) + len(extra); m.Head > MaxSize/m.Tapes || symbols > MaxSize/symbols {
		pastMaxSize(b) // shifting takes a rule for each pair of symbols
		return nil
	}
	one := &Machine{Tapes: 1, Blanks: m.Blanks, Decides: m.Decides, Branches: m.Branches, Input: m.Input, Declared: true}
	one.Symbols = slices.Concat(m.Symbols, extra)
	s := &simulator{builder: builder{m: one, b: b, states: map[string]int{}}, of: m.fromFirstCell(), namesakes: map[string]int{}}
	s.addMarks(m.Head == LastCell)
	one.Start = s.state("start", "set-up", func() { s.otherwise(Same, Left, s.setUp(1)) })
	if !s.finish() {
		return nil
	}
	if m.Head == LastCell {
		one.Head, one.Rules = LastCell, mirror(one.Rules)
	}
	return one
}

// fromFirstCell returns a like machine whose head starts on the first symbol: one that
// walks to where m's starts, or m's mirror image.
func (m *Machine) fromFirstCell() *Machine {
	like := &Machine{
		States: slices.Clone(m.States), Start: m.Start, Symbols: m.Symbols, Rules: slices.Clone(m.Rules),
		Tapes: m.Tapes, Shape: m.Shape, Decides: m.Decides, AcceptOnHalt: m.AcceptOnHalt, Input: m.Input,
	}
	if m.Head == LastCell {
		like.Rules = mirror(m.Rules)
	}
	walk := slices.Repeat([]Action{{Write: Same}}, m.Tapes)
	walk[0].Move = Right
	for i := range m.Head {
		like.Rules = append(like.Rules, Rule{From: len(like.States), To: like.Start, Actions: walk})
		like.Start, like.States = len(like.States), append(like.States, State{Name: fmt.Sprint("walk", i)})
	}
	like.prepare()
	return like
}

// mirror swaps left and right.
func mirror(rules []Rule) []Rule {
	rules = slices.Clone(rules)
	for i := range rules {
		actions := slices.Clone(rules[i].Actions)
		for tape, a := range actions {
			actions[tape].Move = [...]Move{Left: Right, Right: Left}[a.Move]
		}
		rules[i].Actions = actions
	}
	return rules
}

func (s *simulator) addMarks(mirrored bool) {
	passesStrangers := func(r Rule) bool {
		a := r.Actions[0]
		return a.Read == nil && a.Write == Same && a.Move == Right
	}
	if slices.ContainsFunc(s.of.Rules, passesStrangers) {
		s.standIn = s.mark('?')
	}
	s.symbols = Symbol(len(s.m.Symbols))
	marks := []rune("⊢‖▸◂")
	if mirrored {
		marks = []rune("⊣‖◂▸")
	}
	s.end, s.border, s.pointer, s.overhang = s.mark(marks[0]), s.mark(marks[1]), s.mark(marks[2]), s.mark(marks[3])
}

// mark adds a symbol: the character, or the next that is free.
func (s *simulator) mark(r rune) Symbol {
	for slices.Contains(s.m.Symbols, string(r)) || slices.Contains(s.m.Blanks, string(r)) {
		r++
	}
	s.m.Symbols = append(s.m.Symbols, string(r))
	return Symbol(len(s.m.Symbols) - 1)
}

// part is [builder.state] for a part of the work on a state of the simulated machine.
// The key tells apart those with one name, which are then numbered.
func (s *simulator) part(q int, name, key string, rules func()) int {
	name = s.of.States[q].Name + name
	key = fmt.Sprintf("%d %s %s", q, name, key)
	if _, known := s.states[key]; !known {
		if s.namesakes[name]++; s.namesakes[name] > 1 {
			name = fmt.Sprintf("%s-%d", name, s.namesakes[name])
		}
	}
	return s.state(key, name, rules)
}

// setUp writes the nth cell to the left of the input.
func (s *simulator) setUp(n int) int {
	return s.state(fmt.Sprint("set-up", n), fmt.Sprint("set-up", n), func() {
		switch {
		case n == 2*s.of.Tapes:
			s.otherwise(s.end, Stay, s.enter(s.of.Start))
		case n%2 == 1:
			s.otherwise(s.pointer, Left, s.setUp(n+1))
		default:
			s.otherwise(s.border, Left, s.setUp(n+1))
		}
	})
}

// enter goes to the left end, to start on a step from the state q.
func (s *simulator) enter(q int) int {
	rules := s.of.index.byState[q]
	if len(rules) == 0 {
		return s.stop(s.of.Verdict(q))
	}
	return s.part(q, "", "", func() {
		s.on(s.end, Same, Right, s.find(q, s.of.Tapes-1, rules))
		s.scan(Left)
	})
}

// find goes right to the pointer of a tape, with the rules that may yet apply.
func (s *simulator) find(q, tape int, rules []int32) int {
	s.b.Work(len(rules))
	key := fmt.Sprint(rules)
	return s.part(q, fmt.Sprint(".find", tape+1), key, func() {
		s.on(s.pointer, Same, Right, s.part(q, fmt.Sprint(".read", tape+1), key, func() { s.read(q, tape, rules) }))
		if s.of.Shape == Line {
			s.on(s.overhang, Blank, Left, s.shift(q, s.pointer))
		}
		s.scan(Right)
	})
}

func (s *simulator) read(q, tape int, rules []int32) {
	reading := func(c Symbol) []int32 {
		s.b.Work(len(rules))
		return slices.DeleteFunc(slices.Clone(rules), func(i int32) bool { return !s.of.Rules[i].Actions[tape].Reads(c) })
	}
	usualMove, usual := s.afterReading(q, tape, reading(s.symbols))
	for c := range s.symbols {
		if move, next := s.afterReading(q, tape, reading(c)); !slices.Equal(next, usual) {
			for _, to := range next {
				s.on(c, Same, move, to)
			}
		}
	}
	if tape > 0 {
		s.on(s.border, Same, Left, s.shift(q, Blank))
	}
	for _, to := range usual {
		s.otherwise(Same, usualMove, to)
	}
}

// afterReading gives the move, and the states to go on in, from the rules that match so far.
func (s *simulator) afterReading(q, tape int, rules []int32) (Move, []int) {
	switch {
	case len(rules) == 0:
		return Left, []int{s.stop(s.of.Verdict(q))}
	case tape > 0:
		return Right, []int{s.find(q, tape-1, rules)}
	}
	var next []int
	for _, i := range rules {
		if r := &s.of.Rules[i]; r.Wildcards() == s.of.Rules[rules[0]].Wildcards() {
			next = append(next, s.write(r, 0))
		}
	}
	slices.Sort(next)
	return Stay, slices.Compact(next)
}

// shift writes a symbol, moves all to the left of it by one cell, and starts the step again.
func (s *simulator) shift(q int, carried Symbol) int {
	return s.part(q, ".shift-"+s.m.Symbols[carried], "", func() {
		if carried == s.end {
			s.otherwise(s.end, Stay, s.enter(q))
			return
		}
		for c := range s.overhang {
			s.on(c, carried, Left, s.shift(q, c))
		}
	})
}

// doing is [simulator.part] for what a rule has yet to do from a tape on. Rules that
// agree in that share the state.
func (s *simulator) doing(r *Rule, tape int, name string, rules func()) int {
	var key []outcome
	for _, a := range r.Actions[tape:] {
		key = append(key, outcome{write: a.Write, move: a.Move})
	}
	return s.part(r.To, fmt.Sprint(".", name, tape+1), fmt.Sprint(key), rules)
}

// write starts on the cell after a tape's pointer, and does a rule's action there.
func (s *simulator) write(r *Rule, tape int) int {
	a := r.Actions[tape]
	return s.doing(r, tape, "write", func() {
		switch {
		case a.Move == Stay:
			s.otherwise(a.Write, Left, s.put(r, tape, s.pointer))
		case a.Move == Left:
			s.otherwise(a.Write, Left, s.doing(r, tape, "left", func() { s.otherwise(Same, Left, s.swapLeft(r, tape)) }))
		case a.Write != Same:
			s.otherwise(s.pointer, Left, s.put(r, tape, a.Write))
		default:
			for c := range s.symbols {
				s.on(c, s.pointer, Left, s.put(r, tape, c))
			}
			if tape == 0 && s.standIn != Blank {
				s.otherwise(s.pointer, Left, s.put(r, tape, s.standIn))
			}
		}
	})
}

// swapLeft starts on the cell before a pointer, and moves the pointer past it.
func (s *simulator) swapLeft(r *Rule, tape int) int {
	return s.doing(r, tape, "swap", func() {
		for c := range s.symbols {
			s.on(c, s.pointer, Right, s.doing(r, tape, "swap-"+s.m.Symbols[c]+"-", func() { s.otherwise(c, Left, s.put(r, tape, s.pointer)) }))
		}
		atEdge := s.overhang
		if s.of.Shape == Half {
			atEdge = s.pointer
		}
		s.otherwise(Same, Right, s.put(r, tape, atEdge))
	})
}

// put writes a tape's last change, and goes on to the next tape or the next step.
func (s *simulator) put(r *Rule, tape int, c Symbol) int {
	return s.doing(r, tape+1, "put-"+s.m.Symbols[c]+"-for", func() {
		if tape+1 == s.of.Tapes {
			s.otherwise(c, Left, s.enter(r.To))
			return
		}
		s.otherwise(c, Left, s.doing(r, tape+1, "seek", func() {
			s.on(s.pointer, Same, Right, s.write(r, tape+1))
			s.scan(Left)
		}))
	})
}

// stop goes to the left end, to clean up and give a verdict.
func (s *simulator) stop(v engine.Verdict) int {
	return s.ending(v, ".rewind", func() {
		s.on(s.end, Blank, Right, s.erase(v, s.of.Tapes))
		s.scan(Left)
	})
}

func (s *simulator) ending(v engine.Verdict, name string, rules func()) int {
	return s.state(string(v)+name, string(v)+name, rules)
}

// erase blanks a tape, counted from 1, and those after it but the first.
func (s *simulator) erase(v engine.Verdict, tape int) int {
	if tape == 1 {
		return s.closeUp(v, Blank)
	}
	return s.ending(v, fmt.Sprint(".erase", tape), func() {
		s.on(s.border, Blank, Right, s.erase(v, tape-1))
		s.otherwise(Blank, Right, s.from)
	})
}

// closeUp shifts the first tape right, over its pointer, and stops where its head was.
func (s *simulator) closeUp(v engine.Verdict, carried Symbol) int {
	last := s.ending(v, "", func() { s.m.States[s.from].Verdict = v })
	return s.ending(v, ".close-"+s.m.Symbols[carried], func() {
		for c := range s.symbols {
			s.on(c, carried, Right, s.closeUp(v, c))
		}
		if s.on(s.pointer, carried, Right, last); carried == Blank && s.of.Shape == Line {
			s.on(s.overhang, Blank, Stay, last)
		}
	})
}
