package pushdown

import (
	"sync"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pairs"
)

// This is the engine that follows all runs at once, a position of the input at a
// time, on one shared stack. What a rule pushes at a position is stored once, as a
// frame that rests on every stack to which the rule was applied there. So there are
// linearly many frames, even if there are endlessly many stacks, and the time is at
// worst cubic.
//
// When the run itself is wanted, items carry their number of steps and are taken
// cheapest first, as in Dijkstra's algorithm.

// A cell is one symbol of a frame. The cells of a frame are adjacent, top first.
type cell struct {
	symbol int32
	frame  int32
	last   bool
}

// floor is the cell under every stack, which no rule pops.
const floor = 0

// A frame is what one rule pushed at one position.
type frame struct {
	position int32
	supports int32 // the latest, or none; the others follow from it
	first    int32 // the earliest support, which is the cheapest
	exits    int32 // the latest, or none
}

// A link is a member of a frame's list. As a support, at is a cell that the frame
// rests on, and the path ends with the push. As an exit, at is the choice to which
// popping the frame's last cell led, in case the frame gains supports afterwards.
type link struct {
	at, next int32
	path     path
}

// An item stands for configurations: a state, or a choice part of the way through a
// rule's pops, together with every stack that has the cell on top.
type item struct {
	choice, cell int32
	path         path
}

type search struct {
	*run
	shortest bool
	position int
	cells    []cell
	frames   []frame
	links    []link
	items    []item      // of this position
	next     []item      // of the next, perhaps with repeats
	seen     pairs.Table // numbers the items
	pushed   pairs.Table // numbers this position's frames by their rule
	agenda   agenda
	history  history
	effort   int // not yet charged to the budget
}

var searches = sync.Pool{New: func() any { return new(search) }}

func (r *run) search() engine.Result {
	s := searches.Get().(*search)
	defer s.release()
	s.begin(r)
	for {
		end, accepted := s.close()
		if r.budget.Err() != nil {
			return r.budget.Result()
		}
		if accepted || len(s.next) == 0 {
			return s.result(end, accepted)
		}
		s.position++
	}
}

func (s *search) begin(r *run) {
	s.run, s.position = r, 0
	s.shortest = r.options.Stepwise() || r.options.Fired != nil
	s.cells = append(s.cells[:0], cell{symbol: none, frame: none})
	s.frames, s.links, s.history = s.frames[:0], s.links[:0], append(s.history[:0], segment{})
	first := item{choice: int32(r.Start), cell: floor}
	if len(r.Bottom) > 0 {
		first.cell = s.newFrame(r.Bottom, floor, path{})
	}
	s.next = append(s.next[:0], first)
}

// release keeps a small search's memory for the next, since comparing two machines
// makes millions.
func (s *search) release() {
	const small = 1 << 14
	if s.run = nil; cap(s.cells)+cap(s.links)+cap(s.items)+cap(s.history) < small {
		searches.Put(s)
	}
}

// close finds the items of this position, and stops at one that accepts. If none
// does it returns the first that it took.
func (s *search) close() (end item, accepted bool) {
	s.seen.Clear()
	s.pushed.Clear()
	s.items, s.agenda = s.items[:0], s.agenda[:0]
	for _, it := range s.next {
		s.add(it)
	}
	s.next = s.next[:0]
	for taken := 0; s.budget.Work(2 + s.effort); taken++ {
		s.effort = 0
		it, ok := s.take(taken)
		if !ok {
			break
		}
		if taken == 0 {
			end = it
		}
		if int(it.choice) >= len(s.States) {
			s.choose(it)
			continue
		}
		if s.position == len(s.word) && s.accepting(int(it.choice), it.cell == floor) {
			return it, true
		}
		for _, read := range [2]int32{s.symbolAt(s.position), Free} {
			if at := s.follow(it.choice, read); at != none {
				s.choose(item{at, it.cell, it.path})
			}
		}
	}
	return end, false
}

func (s *search) add(it item) {
	s.effort++
	i, fresh := s.seen.Put(it.choice, it.cell, int32(len(s.items)))
	switch {
	case fresh:
		s.items = append(s.items, it)
	case s.shortest && it.path.steps < s.items[i].path.steps:
		s.items[i] = it
	default:
		return
	}
	if s.shortest {
		s.agenda.push(entry{it.path.steps, i})
	}
}

func (s *search) take(taken int) (item, bool) {
	if !s.shortest && taken < len(s.items) {
		return s.items[taken], true
	}
	for len(s.agenda) > 0 {
		if e := s.agenda.pop(); e.steps == s.items[e.item].path.steps {
			it := s.items[e.item]
			it.path = s.history.settle(it.path)
			return it, true
		}
	}
	return item{}, false
}

// choose applies the rules that have popped all they need, and pops for the others.
func (s *search) choose(it item) {
	for _, rule := range s.choices[it.choice].rules {
		s.apply(rule, it)
	}
	top := s.cells[it.cell]
	switch to := s.follow(it.choice, top.symbol); {
	case to == none:
	case !top.last:
		s.add(item{to, it.cell + 1, it.path})
	default:
		f, exit := &s.frames[top.frame], link{at: to, path: it.path}
		if int(f.position) == s.position {
			f.exits = s.prepend(exit, f.exits)
		}
		for i := f.supports; i != none; i = s.links[i].next {
			s.leave(f, exit, s.links[i])
		}
	}
}

// leave goes from the last cell of a frame to one of its supports.
func (s *search) leave(f *frame, exit, support link) {
	it := item{choice: exit.at, cell: support.at}
	if s.shortest {
		it.path = exit.path.through(support.path, s.links[f.first].path)
	}
	s.add(it)
}

func (s *search) apply(index int32, it item) {
	s.effort++
	rule := &s.Rules[index]
	it.choice = int32(rule.To)
	if s.shortest {
		it.path = it.path.then(index)
	}
	if len(rule.Push) > 0 {
		it.path = s.history.settle(it.path)
		if f, fresh := s.pushed.Put(index, 0, int32(len(s.frames))); !fresh {
			s.support(&s.frames[f], link{at: it.cell, path: it.path})
			return
		}
		it.cell, it.path = s.newFrame(rule.Push, it.cell, it.path), path{steps: it.path.steps}
	}
	if rule.Read == Free {
		s.add(it)
	} else {
		s.next = append(s.next, it)
	}
}

// newFrame pushes symbols on a cell, and returns the new top.
func (s *search) newFrame(symbols []int, below int32, p path) int32 {
	s.effort += len(symbols)
	top, support := int32(len(s.cells)), s.prepend(link{at: below, path: p}, none)
	for i, x := range symbols {
		s.cells = append(s.cells, cell{int32(x), int32(len(s.frames)), i == len(symbols)-1})
	}
	s.frames = append(s.frames, frame{position: int32(s.position), supports: support, first: support, exits: none})
	return top
}

// support rests a frame on one more cell, to which its earlier exits lead too.
func (s *search) support(f *frame, support link) {
	f.supports = s.prepend(support, f.supports)
	for i := f.exits; i != none; i = s.links[i].next {
		s.leave(f, s.links[i], support)
	}
}

func (s *search) prepend(l link, list int32) int32 {
	l.next = list
	s.links = append(s.links, l)
	return int32(len(s.links) - 1)
}
