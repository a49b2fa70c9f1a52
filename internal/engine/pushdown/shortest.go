package pushdown

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// uncountable is where counts of steps stop growing. A shortest run can be
// exponentially long, and one this long could never be traced.
const uncountable = 1 << 61

// A path is how an item was reached: the steps since the start of the run, and the
// rules since its cell's frame was pushed.
type path struct {
	steps int64
	rules segment
}

// A segment is one sequence of rules after another. Each half is 0 for no rules, the
// complement of a rule's index for that rule, or an index into the history.
type segment struct{ first, second int32 }

// A history holds the segments of a search, which share their parts.
type history []segment

// settle gathers all the rules of a path into its first half, so that it can be extended.
func (h *history) settle(p path) path {
	switch {
	case p.rules.second == 0:
	case p.rules.first == 0:
		p.rules = segment{first: p.rules.second}
	default:
		*h = append(*h, p.rules)
		p.rules = segment{first: int32(len(*h) - 1)}
	}
	return p
}

// then extends a settled path by a rule.
func (p path) then(rule int32) path {
	return path{min(p.steps+1, uncountable), segment{p.rules.first, ^rule}}
}

// through is the path that enters a frame by a support and then goes on as p does,
// whose steps were counted by way of the cheapest support.
func (p path) through(support, cheapest path) path {
	return path{min(p.steps+support.steps-cheapest.steps, uncountable), segment{support.rules.first, p.rules.first}}
}

// rulesTo yields the rules of the shortest run to an item. With once set it passes
// over the parts that repeat, and so takes polynomial time.
func (s *search) rulesTo(end item, once bool) iter.Seq[*Rule] {
	pending := []int32{end.path.rules.first}
	for at := end.cell; at != floor; {
		support := s.links[s.frames[s.cells[at].frame].first]
		at, pending = support.at, append(pending, support.path.rules.first)
	}
	visited := make([]bool, len(s.history))
	return func(yield func(*Rule) bool) {
		for len(pending) > 0 && s.budget.Work(1) {
			part := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if part < 0 && !yield(&s.Rules[^part]) {
				return
			}
			if part > 0 && !visited[part] {
				visited[part] = once
				pending = append(pending, s.history[part].second, s.history[part].first)
			}
		}
	}
}

// result reports on the run to the item at which the search ended.
func (s *search) result(end item, accepted bool) engine.Result {
	if s.options.Fired != nil {
		for rule := range s.rulesTo(end, true) {
			s.options.Fire(rule.Source)
		}
	}
	if c := s.start(); s.tracer != nil && s.tracer.emit(&c, nil) {
		for rule := range s.rulesTo(end, false) {
			c.apply(rule)
			s.tracer.emit(&c, rule)
		}
	}
	if s.budget.Err() != nil {
		return s.budget.Result()
	}
	result := s.verdict(accepted, func() string {
		if accepted {
			return s.accepted(int(end.choice))
		}
		return s.allStuck(s.position, s.standing())
	})
	if end.path.steps == uncountable {
		return result
	}
	return s.counted(result, end.path.steps)
}

// standing lists the states that runs are in at this position, and the tops of their stacks.
func (s *search) standing() (st standing) {
	for _, it := range s.items {
		if int(it.choice) < len(s.States) {
			st.states, st.tops = append(st.states, int(it.choice)), append(st.tops, int(s.cells[it.cell].symbol))
		}
	}
	slices.Sort(st.states)
	slices.Sort(st.tops)
	return standing{slices.Compact(st.states), slices.Compact(st.tops)}
}

// An agenda is a binary heap of items, the cheapest first and then the oldest.
type agenda []entry

type entry struct {
	steps int64
	item  int32
}

func (e entry) before(f entry) bool {
	return e.steps < f.steps || e.steps == f.steps && e.item < f.item
}

func (a *agenda) push(e entry) {
	h := append(*a, e)
	for i := len(h) - 1; i > 0 && h[i].before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*a = h
}

func (a *agenda) pop() entry {
	h, least := (*a)[:len(*a)-1], (*a)[0]
	(*a)[0] = (*a)[len(h)]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(h[i]) {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*a = h
	return least
}
