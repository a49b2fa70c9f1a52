package kind

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// States numbers the states of an automaton as its definition names them, and
// makes the checks that all automata share.
type States struct {
	c        *Checker
	def      *node.Node
	declared bool
	names    []string
	index    map[string]int
	facts    []stateFacts
	start    []int
	rarest   []string // the names by how often they are mentioned, once a hint has needed them
}

type stateFacts struct {
	first    diag.Pos
	mentions int
	next     []int32
	left     bool // some rule starts from it
	start    bool
	accept   bool
	reject   bool
}

// ReadStates reads the keys "states", "start", "accept" and "reject".
func ReadStates(c *Checker, def *node.Node) *States {
	// Most states have a few rules. Starting near the right size saves a long rulebook much copying.
	likely := def.Get("rules").Len() / 2
	s := &States{c: c, def: def, index: make(map[string]int, likely), names: make([]string, 0, likely), facts: make([]stateFacts, 0, likely)}
	for _, key := range []string{"states", "accept", "reject"} {
		if c.forgotBrackets(def.Get(key)) {
			def = def.Without(key)
		}
	}
	for _, n := range def.Get("states").Items() {
		s.Use(n)
	}
	s.declared = def.Get("states") != nil
	for _, n := range def.Get("start").Items() {
		q := s.Use(n)
		if !s.facts[q].start {
			s.facts[q].start = true
			s.start = append(s.start, q)
		}
	}
	for _, n := range def.Get("accept").Items() {
		q := s.Use(n)
		s.facts[q].accept = true
	}
	for _, n := range def.Get("reject").Items() {
		q := s.Use(n)
		s.facts[q].reject = true
		if s.facts[q].accept {
			c.Errorf(n.Pos, "accept-and-reject", "the state %s both accepts and rejects", wording.Quote(n.Value)).
				Also(def.Get("accept").Pos, "it accepts here").Hint("keep it in one of the two lists")
		}
	}
	return s
}

// Use numbers the state that a scalar names, and reports one that is not declared.
func (s *States) Use(n *node.Node) int {
	q, known := s.index[n.Value]
	if !known {
		s.checkNew(n)
		q = len(s.names)
		s.index[n.Value] = q
		s.names = append(s.names, n.Value)
		s.facts = append(s.facts, stateFacts{first: n.Pos})
	}
	s.facts[q].mentions++
	return q
}

func (s *States) checkNew(n *node.Node) {
	switch {
	case s.c.Full(diag.Error):
	case n.Value == "":
		s.c.Errorf(n.Pos, "bad-value", "a state needs a name").Hint("name it, as in q1")
	case s.declared:
		s.c.Errorf(n.Pos, "unknown-state", "the state %s is not among the declared states", wording.Quote(n.Value)).
			Hint("%s", s.c.Budget.Speller().DidYouMean(n.Value, s.def.Get("states").Texts, `add it to "states"`))
	}
}

// From is [States.Use] for the state that a rule starts from.
func (s *States) From(n *node.Node) int {
	q := s.Use(n)
	s.facts[q].left = true
	return q
}

// To is [States.Use] for the state that a rule from the given one leads to. With
// no node, that is the same state.
func (s *States) To(from int, n *node.Node) int {
	if n == nil {
		return from
	}
	q := s.Use(n)
	s.facts[from].next = append(s.facts[from].next, int32(q))
	return q
}

// Find looks a state up without counting that as a use.
func (s *States) Find(name string) (int, bool) {
	q, ok := s.index[name]
	return q, ok
}

// Names lists the states by number.
func (s *States) Names() []string { return s.names }

// Pos is where a state is first named.
func (s *States) Pos(q int) diag.Pos { return s.facts[q].first }

// Start lists the start states.
func (s *States) Start() []int { return s.start }

// Accepts reports whether q is an accept state.
func (s *States) Accepts(q int) bool { return s.facts[q].accept }

// Rejects reports whether q is a reject state.
func (s *States) Rejects(q int) bool { return s.facts[q].reject }

// Diagram lists the states for a [Grapher], placed as the key "layout" says.
func (s *States) Diagram() []engine.GraphState {
	states := make([]engine.GraphState, len(s.names))
	for q, name := range s.names {
		states[q] = engine.GraphState{Name: name, Accept: s.Accepts(q), Reject: s.Rejects(q)}
	}
	for _, q := range s.start {
		states[q].Start = true
	}
	for name, place := range s.def.Get("layout").Pairs() {
		if q, ok := s.index[name.Value]; ok {
			x, _ := strconv.ParseFloat(place.Children[0].Value, 64) // the schema has checked both
			y, _ := strconv.ParseFloat(place.Children[1].Value, 64)
			states[q].At = &engine.Point{X: x, Y: y}
		}
	}
	return states
}

// WarnNoAccept warns if the machine has no accept state.
func (s *States) WarnNoAccept() {
	if !slices.ContainsFunc(s.facts, func(f stateFacts) bool { return f.accept }) {
		s.c.Warnf(s.def.KeyPos("accept"), "no-accept-state", "there is no accept state, so no input is accepted").
			Hint("list the accept states, as in accept: [%s]", s.names[len(s.names)-1])
	}
}

// Warn reports the states that look like slips, once all rules are read. In a
// machine that halts by entering a state with no rules, such a state is suspect
// only if its name is close to another's.
func (s *States) Warn(haltsWithoutRules bool) {
	unreachable, reached := s.unreachable()
	for q, f := range s.facts {
		switch {
		case s.c.Full(diag.Warning) || s.c.Failed() || !s.c.Budget.Work(1):
			return
		case f.reject && !f.left && !reached[q]: // books give every machine a reject state
		case f.mentions == 1 && reached[q] && spelling.IsEmptySet(s.names[q]): // it is named as a dead end
		case unreachable[q]:
			s.c.Warnf(f.first, "unreachable-state", "the state %s cannot be reached from the start", wording.Quote(s.names[q])).
				Hint("%s", s.suggest(q, "add a rule that leads to it, or remove it"))
		case !reached[q]: // the warning of another state stands for it
		case f.mentions == 1 && !f.left && len(s.names) > 1 && (!haltsWithoutRules || s.suggest(q, "") != ""):
			s.c.Warnf(f.first, "dead-end-state", "the state %s is named only here and has no rules", wording.Quote(s.names[q])).
				Hint("%s", s.suggest(q, `if it is meant as a dead end, list all the states under "states"`))
		}
	}
}

// suggest offers a name for a state that is named just once.
func (s *States) suggest(q int, fallback string) string {
	// More states are generated, and have names such as q1234 that are all close to each other.
	const mostTyped = 5000
	if s.facts[q].mentions > 1 || len(s.names) > mostTyped {
		return fallback
	}
	s.c.Budget.Work(len(s.names))
	plain := withoutSubscripts(s.names[q])
	for p, name := range s.names {
		if p != q && withoutSubscripts(name) == plain {
			return "did you mean " + wording.Quote(name) + "?"
		}
	}
	return s.c.Budget.Speller().DidYouMean(s.names[q], s.rarestFirst, fallback)
}

// withoutSubscripts is the same for q0, q₀ and q_0.
func withoutSubscripts(name string) string { return strings.ReplaceAll(PlainDigits(name), "_", "") }

// rarestFirst lists the names in the order in which to offer them. A state that is itself
// named once is the likelier other half of a typo.
func (s *States) rarestFirst() []string {
	if s.rarest != nil {
		return s.rarest
	}
	order := make([]int, len(s.names))
	for q := range order {
		order[q] = q
	}
	slices.SortFunc(order, func(p, q int) int {
		return cmp.Or(s.facts[p].mentions-s.facts[q].mentions, p-q)
	})
	for _, q := range order {
		s.rarest = append(s.rarest, s.names[q])
	}
	return s.rarest
}
