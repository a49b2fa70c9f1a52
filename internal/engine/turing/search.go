package turing

// The search runs a machine that branches. It visits configurations breadth-first, each
// once, so a branch that never ends hides no other, and the first run to accept is a
// shortest one. If none accepts and nothing is left to visit:
//
//   - the verdict is loop if no branch stops, or if one was proved to drift along blank
//     tape for ever, which no search could see to its end;
//   - otherwise it is that of the longest run that stops. A branch that comes back to an
//     earlier configuration has nothing new to offer, and does not stand in the way.
//
// A machine that only computes gives the shortest run that stops.

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// leastVisits is how many configurations a search may visit however low the step
	// limit is. That limit bounds each branch, and above this number their total too.
	leastVisits = 1 << 17
	// maxVisits keeps the numbers of configurations and of their trees within 32 bits.
	maxVisits = 1 << 30
	// firstProbe is the number of visits after which branches are first tried for drift.
	firstProbe = 64
)

type configuration struct{ state, tapes int32 }

// An arrival is the step by which a configuration was first reached.
type arrival struct{ parent, rule int32 }

type searcher struct {
	*run     // stays in the first configuration until the search is over
	store    store
	visits   interner[configuration] // a visit is the number of one
	arrivals []arrival               // by visit
	most     int64                   // visits allowed
	ended    int                     // the visit at which the best run so far stops, or -1
	drifter  int                     // a visit that was proved to drift, or -1
	probeAt  int

	heads []headed // of the configuration in hand
	rules []int
}

func (r *run) newSearcher() *searcher {
	s := &searcher{run: r, store: newStore(r.b), ended: -1, drifter: -1, probeAt: firstProbe, heads: make([]headed, len(r.tapes))}
	s.most = max(leastVisits, r.b.Allowance(maxVisits))
	return s
}

// decide searches, and gives the visit whose run shows the verdict, or else one that got
// furthest. The status is looping, or as for [searcher.explore].
func (s *searcher) decide() (how status, shown int) {
	if !s.begin() {
		return spent, 0
	}
	switch how = s.explore(); {
	case how == spent:
		return spent, len(s.arrivals) - 1
	case how == going && s.drifter >= 0:
		return looping, s.drifter
	case how == looping, how == going && s.ended < 0:
		return looping, len(s.arrivals) - 1
	}
	return how, s.ended
}

func (s *searcher) begin() bool {
	var tapes int32
	for i := len(s.tapes) - 1; i >= 0; i-- {
		t := &s.tapes[i]
		if !s.b.Room(16 * int64(t.size())) {
			return false
		}
		tapes = s.store.heads.id(headed{s.store.plant(t.addressed()), tapes, int32(t.head.x), int32(t.head.y)})
	}
	s.visits, s.arrivals = newInterner(s.b, configuration{int32(s.state), tapes}), []arrival{{-1, -1}}
	return s.b.Err() == nil
}

func (s *searcher) add(c configuration, by arrival) {
	if int(s.visits.id(c)) == len(s.arrivals) {
		s.arrivals = append(s.arrivals, by)
	}
}

// explore visits a level at a time. It gives stopped once s.ended settles the verdict,
// going if nothing is left, looping if no branch can stop, and spent at a limit, which it leaves to the caller to
// report if it is that on steps.
func (s *searcher) explore() status {
	deepest := s.b.Allowance(maxVisits)
	for from, depth := 0, int64(0); from < len(s.arrivals); depth++ {
		to, cut := len(s.arrivals), false
		allowance := s.driftBudget(to - from)
		if allowance > 0 && to >= quickRound && s.ended < 0 && s.provesEarly(int64(to)) {
			return looping
		}
		for i := from; i < to; i++ {
			switch s.inspect(i); {
			case !s.b.Work(8):
				return spent
			case len(s.rules) == 0 && s.settles(i):
				return stopped
			case len(s.rules) == 0 || s.drifts(i, depth, allowance):
			case depth == deepest || int64(len(s.arrivals)) > s.most:
				cut = true
			default:
				s.expand(i)
			}
		}
		if from = to; cut || s.b.Err() != nil {
			return spent
		}
	}
	return going
}

// inspect reads the tapes of a visit, and finds its rules.
func (s *searcher) inspect(i int) {
	v := s.visits.values[i]
	for tape, id := 0, v.tapes; tape < len(s.heads); tape++ {
		h := s.store.heads.values[id]
		s.heads[tape], s.under[tape], id = h, s.store.read(h.tree, address(s.m.Shape, h.head())), h.next
	}
	s.b.Work(len(s.m.index.byState[v.state]))
	s.rules = s.m.Applicable(s.rules[:0], int(v.state), s.under)
}

// settles takes note of a run that has stopped, and reports whether it is the answer.
func (s *searcher) settles(i int) bool {
	verdict := s.m.Verdict(int(s.visits.values[i].state))
	if s.ended < 0 || verdict != engine.Reject || s.m.Verdict(int(s.visits.values[s.ended].state)) == engine.Reject {
		s.ended = i
	}
	return verdict == engine.Accept || verdict == engine.Halt && !s.m.Decides
}

func (s *searcher) expand(i int) {
	for _, n := range s.rules {
		if !s.b.Work(16 * len(s.heads)) {
			return
		}
		rule := &s.m.Rules[n]
		var tapes int32
		for tape := len(s.heads) - 1; tape >= 0; tape-- {
			tapes = s.store.heads.id(s.after(tape, rule.Actions[tape], tapes))
		}
		s.o.Fire(rule.Source)
		s.add(configuration{int32(rule.To), tapes}, arrival{int32(i), int32(n)})
	}
}

// after is a tape of the configuration in hand once an action is done.
func (s *searcher) after(tape int, a Action, next int32) headed {
	h := s.heads[tape]
	if written := a.Written(s.under[tape]); written != s.under[tape] {
		h.tree = s.store.write(h.tree, address(s.m.Shape, h.head()), written)
	}
	p := h.head().plus(a.Move.offset())
	if s.m.Shape == Half {
		p.x = max(p.x, 0)
	}
	return headed{h.tree, next, int32(p.x), int32(p.y)}
}

// driftBudget is how many steps may go into trying each branch of a level for drift. It is
// 0 except when the visits have doubled, so the tries cost about what the search does.
func (s *searcher) driftBudget(branches int) int64 {
	if len(s.arrivals) < s.probeAt {
		return 0
	}
	s.probeAt = 2 * len(s.arrivals)
	return int64(4 * len(s.arrivals) / branches)
}

// drifts reports whether the stepper can prove that a visit leads, with no further
// choice, to a cycle that drifts.
func (s *searcher) drifts(i int, depth, allowance int64) bool {
	if len(s.rules) > 1 || allowance <= depth+int64(s.tapes[0].size()/16) {
		return false
	}
	// The try takes no steps of the run, and so has a budget of its own.
	probe := s.m.newRun(engine.Unlimited(), engine.Options{Fired: s.o.Fired})
	for tape := range s.tapes {
		s.tapes[tape].copyTo(&probe.tapes[tape])
	}
	probe.names = s.names
	probe.follow(s.path(i))
	const longestTry = 1 << 20
	proved := probe.stepUntil(depth+min(allowance, longestTry)) == looping && probe.watch.drifts
	if s.b.Work(int(probe.steps)); proved {
		s.drifter, s.proof = i, "no branch accepts, and one never stops: "+probe.proof
	}
	return proved
}

// path lists the rules that lead to a visit.
func (s *searcher) path(i int) []int32 {
	var rules []int32
	for a := s.arrivals[i]; a.parent >= 0; a = s.arrivals[a.parent] {
		rules = append(rules, a.rule)
	}
	slices.Reverse(rules)
	return rules
}

// follow takes the steps of a path.
func (r *run) follow(path []int32) bool {
	for _, rule := range path {
		if r.rule(); !r.b.Step() || !r.apply(&r.m.Rules[rule]) {
			return false
		}
	}
	r.rule()
	return true
}
