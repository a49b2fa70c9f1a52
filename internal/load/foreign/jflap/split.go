package jflap

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/graphdef"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// A move is a transition of a finite or pushdown automaton, taken apart.
type move struct {
	pos             diag.Pos
	from, to        *state
	read, pop, push []string
	emit            string
}

// symbol is what a move reads once labels are split: "" for nothing.
func (m move) symbol() string {
	if len(m.read) == 0 {
		return ""
	}
	return m.read[0]
}

// distinct collapses identical transitions, as JFLAP does.
func distinct(b *engine.Budget, moves []move) []move {
	seen := map[string]bool{}
	return slices.DeleteFunc(moves, func(m move) bool {
		if !b.Work(64) {
			return true
		}
		key := fmt.Sprintf("%q%q%q%q%q%q", m.from.id, m.to.id, m.read, m.pop, m.push, m.emit)
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

// midway lies on the stack while a label that pops nothing is half read, so that
// an empty stack cannot accept there.
const midway = "·"

// A splitter turns moves that read several symbols into chains that read one at a
// time. Labels that start alike share their first states, and the stack is changed
// only by the last link, so that no choice is made earlier than JFLAP makes it.
type splitter struct {
	budget *engine.Budget
	roster *roster
	stack  bool
	made   map[*state]int // the states put in after each of the author's
	done   []move
}

// A rest is what is left to read of a label.
type rest struct {
	move
	origin *state
	under  []string // what the last link pushed above the stack proper
	length int      // of the whole label
}

// A fork is a link that several labels may share.
type fork struct {
	from   *state
	symbol string
}

func split(b *engine.Budget, all *roster, moves []move, stack bool) []move {
	s := splitter{budget: b, roster: all, stack: stack, made: map[*state]int{}}
	var pending []rest
	for _, m := range moves {
		pending = append(pending, rest{move: m, origin: m.from, length: len(m.read)})
	}
	for len(pending) > 0 {
		pending = s.round(pending)
		if b.Err() != nil {
			return nil
		}
	}
	return s.done
}

// round reads one more symbol of each label, and returns those that go on.
func (s *splitter) round(pending []rest) []rest {
	var order []fork
	sharing := map[fork][]rest{}
	for _, r := range pending {
		if !tmdef.Fits(s.budget, len(s.done)) {
			return nil
		}
		if len(r.read) <= 1 {
			r.pop = slices.Concat(r.under, r.pop)
			s.done = append(s.done, r.move)
			continue
		}
		f := fork{r.from, r.read[0]}
		if sharing[f] == nil {
			order = append(order, f)
		}
		sharing[f] = append(sharing[f], r)
	}
	var next []rest
	for _, f := range order {
		next = append(next, s.share(sharing[f])...)
	}
	return next
}

// share makes the links for labels that go on with one symbol. Each link looks at
// the shortest top of the stack that its labels agree on, and leaves it there.
func (s *splitter) share(labels []rest) []rest {
	slices.SortStableFunc(labels, func(a, b rest) int { return slices.Compare(a.pop, b.pop) })
	var link move
	var top, under []string
	for i, r := range labels {
		if i == 0 || !graphdef.HasPrefix(r.pop, top) {
			top = r.pop
			under = nil
			if s.stack && len(top) == 0 {
				under = []string{midway}
			}
			link = move{pos: r.pos, from: r.from, to: s.between(r), read: r.read[:1], pop: slices.Concat(r.under, top), push: slices.Concat(under, top)}
			s.done = append(s.done, link)
			s.budget.Room(32 * int64(len(top)))
		}
		labels[i].from, labels[i].read, labels[i].under = link.to, r.read[1:], under
	}
	return labels
}

// between makes a state part of the way along a label, and draws it beside the
// line that the author drew.
func (s *splitter) between(r rest) *state {
	const aside = 70
	s.made[r.origin]++
	q := &state{name: s.roster.taken.Fresh(wording.Shorten(r.origin.name, maxPrefix) + "." + strconv.Itoa(s.made[r.origin])), pos: r.pos, origin: r.origin}
	if from, to := r.origin.at, r.to.at; from != nil && to != nil {
		part := float64(r.length-len(r.read)+1) / float64(r.length)
		q.at = &engine.Point{X: from.X + part*(to.X-from.X), Y: from.Y + part*(to.Y-from.Y)}
		if r.origin == r.to {
			q.at = &engine.Point{X: from.X + (part-0.5)*4*aside, Y: from.Y - aside}
		} else if from.X > to.X {
			q.at.Y += aside
		}
	}
	s.roster.states = append(s.roster.states, q)
	return q
}

// maxPrefix bounds the part of a made-up name that repeats another state's.
const maxPrefix = 200
