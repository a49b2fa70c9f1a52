package semantics

// The solver gives each goal one entry, which holds its results so far and the place at which
// its search has paused. A premise asks an entry for its first result, and on backtracking for
// the next; only if that is not there does the entry's search go on. So two rules with the same
// premise share its work, and a goal that is asked for more while its own search is under way
// is proved to loop. The searches under way are on a stack of the solver's own.

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

type goal struct {
	judgement *judgement
	inputs    []*Term
	hash      uint64
	sameSlot  *goal // the next in the table
	results   []result
	seen      map[uint64][]int // the results by hash, once they are many

	// rules are those still to try, the first of which is being tried.
	rules      []*rule
	program    *program // nil between rules
	*workspace          // likewise
	at         int32    // the instruction
	retrying   bool     // whether that is to give its next outcome
	active     bool     // its search is under way
	asks       bool     // some rule has come to a premise that is a judgement
	askers     uint8    // the premises that have asked for it, up to 2
	misses     []miss
}

// A workspace is what a goal needs while it is trying a rule. Most goals are done with theirs
// at once, and hand it on.
type workspace struct {
	registers []*Term
	choices   []choice
}

// A result is some outputs, and how they were first derived.
type result struct {
	outputs  []*Term
	rule     *rule
	premises []answer
}

// An answer is one result of a goal.
type answer struct {
	goal  *goal
	index int
}

func (a answer) result() *result { return &a.goal.results[a.index] }

// A choice is the state of an instruction with several outcomes.
type choice struct {
	answer         // the result that a premise has taken
	splits []split // still to be tried, the next one last
}

// An outcome is how a request for a result ended.
type outcome uint8

const (
	found outcome = iota
	exhausted
	looped
	spent
)

type solver struct {
	builder
	table []*goal // by hash; its length is a power of two
	goals []*goal // all those made, to be used again after a reset
	used  int
	stack []*goal
	// allowed is how many more goals and further results this search may have.
	allowed, limit int64
	// derives keeps the premises of each result, and explains why each rule did not apply.
	derives, explains bool
	// looping is the goal that needed its own next result.
	looping *goal
	scratch []*Term
	idle    []*workspace
}

func (l *Language) newSolver(b *engine.Budget) *solver {
	s := &solver{builder: builder{l.syntax, b}, table: make([]*goal, 64)}
	s.limit = 1 << 62
	if steps := b.Limits().Steps; steps != nil && steps.IsInt64() {
		s.limit = steps.Int64()
	}
	s.allowed = s.limit
	return s
}

// reset starts another search, in the memory of the last.
func (s *solver) reset() {
	for _, g := range s.goals[:s.used] {
		s.table[g.hash&uint64(len(s.table)-1)] = nil
		s.release(g)
	}
	s.used = 0
	s.stack = s.stack[:0]
	s.allowed = s.limit
}

func hashOf(seed int, terms []*Term) uint64 {
	hash := uint64(seed)
	for _, term := range terms {
		hash = mix(hash, term.hash)
	}
	return hash
}

// goal finds or makes an entry. Goals that differ in bound names are kept apart, since matching
// renames nothing and their results may differ too.
func (s *solver) goal(j *judgement, inputs []*Term) *goal {
	hash := hashOf(j.index, inputs)
	slot := &s.table[hash&uint64(len(s.table)-1)]
	for g := *slot; g != nil && s.b.Work(1); g = g.sameSlot {
		if g.hash == hash && g.judgement == j && slices.EqualFunc(g.inputs, inputs, s.identical) {
			return g
		}
	}
	if s.used == len(s.goals) {
		// Goals are made in batches that double, and are all kept until the search ends.
		batch := make([]goal, min(max(8, s.used), 1024))
		for i := range batch {
			s.goals = append(s.goals, &batch[i])
		}
		s.b.Work(24 * len(batch))
	}
	g := s.goals[s.used]
	s.used++
	*g = goal{
		judgement: j, inputs: append(g.inputs[:0], inputs...), hash: hash, sameSlot: *slot,
		results: g.results[:0], rules: j.rules,
	}
	*slot = g
	if j.byForm != nil {
		g.rules = j.byForm[s.formNumber(inputs[j.indexed].form)]
	}
	if j.index >= 0 {
		s.count()
	}
	if s.used > len(s.table) {
		s.grow()
	}
	return g
}

func (s *solver) count() {
	s.allowed--
	switch {
	case s.allowed >= 0:
	case s.b.Limits().Steps == nil:
		s.b.TooLarge("the search is past the limit of %d goals", s.limit)
	default:
		s.b.OutOfSteps()
	}
}

func (s *solver) grow() {
	s.table = make([]*goal, 4*len(s.table))
	for _, g := range s.goals[:s.used] {
		slot := &s.table[g.hash&uint64(len(s.table)-1)]
		g.sameSlot = *slot
		*slot = g
	}
}

// want searches until a goal has a result of some number.
func (s *solver) want(root *goal, index int) outcome {
	for index >= len(root.results) {
		if len(root.rules) == 0 {
			break
		}
		root.active = true
		s.stack = append(s.stack[:0], root)
		for len(s.stack) > 0 {
			g := s.stack[len(s.stack)-1]
			needed := s.advance(g)
			switch {
			case s.b.Err() != nil:
				return spent
			case needed == nil:
				g.active = false
				s.stack = s.stack[:len(s.stack)-1]
			case needed.active:
				s.looping = needed
				return looped
			default:
				needed.active = true
				s.stack = append(s.stack, needed)
			}
		}
	}
	switch {
	case s.b.Err() != nil:
		return spent
	case index < len(root.results):
		return found
	}
	return exhausted
}

// advance goes on with a goal's search until it has one more result or has none left, or until
// it needs more of another goal, which it returns.
func (s *solver) advance(g *goal) (needed *goal) {
	for s.b.Work(2) {
		if g.program == nil {
			if len(g.rules) == 0 {
				return nil
			}
			s.begin(g)
		}
		if int(g.at) == len(g.program.code) {
			isNew := s.conclude(g)
			s.backtrack(g, g.lastOpenChoice())
			s.skipMisfits(g)
			if isNew {
				return nil
			}
			continue
		}
		i := &g.program.code[g.at]
		holds := false
		if i.code == solveCode {
			holds, needed = s.solve(g, i)
		} else {
			holds = s.execute(g, i)
		}
		switch {
		case needed != nil:
			return needed
		case holds:
			g.at++
			g.retrying = false
		default:
			if s.explains {
				g.noteMiss(i)
			}
			s.backtrack(g, i.back)
		}
	}
	return nil
}

func (s *solver) begin(g *goal) {
	p := g.rules[0].search
	if len(s.idle) == 0 {
		s.idle = append(s.idle, new(workspace))
	}
	g.workspace = s.idle[len(s.idle)-1]
	s.idle = s.idle[:len(s.idle)-1]
	g.program = p
	g.at = 0
	g.retrying = false
	if cap(g.registers) < p.registers {
		g.registers = make([]*Term, p.registers)
	}
	if cap(g.choices) < p.choices {
		g.choices = make([]choice, p.choices)
	}
	g.registers = g.registers[:p.registers]
	g.choices = g.choices[:p.choices]
	copy(g.registers, g.inputs)
}

// skipMisfits passes over the next rules for as long as their conclusions plainly do not fit,
// so that a goal that an axiom has settled is seen to be finished.
func (s *solver) skipMisfits(g *goal) {
	for g.program == nil && len(g.rules) > 0 && !g.asks && !s.explains && !s.mayApply(g) {
		g.rules = g.rules[1:]
	}
}

// mayApply is false if the next rule's inputs do not match, or its first premise is a goal that
// no rule is for. It looks no further than that.
func (s *solver) mayApply(g *goal) bool {
	s.begin(g)
	defer func() {
		g.program = nil
		s.release(g)
	}()
	for k := range g.program.code {
		i := &g.program.code[k]
		switch {
		case i.code == matchCode && !s.execute(g, i):
			return false
		case i.code == matchCode:
		case i.code == solveCode && i.judgement.byForm != nil && i.patterns[i.judgement.indexed].op == variableOp:
			return s.hasRuleFor(i.judgement, g.registers[i.patterns[i.judgement.indexed].register])
		default:
			return true
		}
	}
	return true
}

func (s *solver) hasRuleFor(j *judgement, indexed *Term) bool {
	slot := j.inputs[j.indexed]
	return slices.ContainsFunc(j.byForm[s.formNumber(indexed.form)], func(own *rule) bool {
		p := own.conclusion.parts[slot]
		return p.op != variableOp || indexed.sorts.has(p.sort)
	})
}

// lastOpenChoice is the last instruction that may have another outcome, or -1. Passing over the
// others at once lets a goal hand on its workspace as soon as it has its only result.
func (g *goal) lastOpenChoice() int {
	at := g.program.last
	for at >= 0 {
		i := &g.program.code[at]
		c := &g.choices[i.choice]
		if i.code == splitCode || len(c.goal.rules) > 0 || c.index+1 < len(c.goal.results) {
			break
		}
		at = i.back
	}
	return at
}

// backtrack returns to an instruction for its next outcome, or with -1 gives the rule up.
func (s *solver) backtrack(g *goal, to int) {
	g.at = int32(to)
	g.retrying = true
	if to < 0 {
		g.program = nil
		g.rules = g.rules[1:]
		s.release(g)
	}
}

func (s *solver) release(g *goal) {
	if g.workspace != nil {
		s.idle = append(s.idle, g.workspace)
		g.workspace = nil
	}
}

// terms builds the terms for some slots of a judgement, or reports that one has no value or is
// outside its sort. They are only good until the next call.
func (s *solver) terms(patterns []*pattern, registers []*Term, j *judgement, slots []int) ([]*Term, bool) {
	s.scratch = s.scratch[:0]
	for k, p := range patterns {
		term := s.build(p, registers)
		if term != nil && term.class == frameTerm {
			term = s.plain(term)
		}
		if term == nil || !term.sorts.has(j.sorts[slots[k]]) {
			return nil, false
		}
		s.scratch = append(s.scratch, term)
	}
	return s.scratch, true
}

// solve takes a premise's next result, or says which goal must find that first.
func (s *solver) solve(g *goal, i *instruction) (holds bool, needed *goal) {
	c := &g.choices[i.choice]
	if !g.retrying {
		c.answer = answer{index: -1}
		inputs, ok := s.terms(i.patterns, g.registers, i.judgement, i.judgement.inputs)
		if !ok {
			return false, nil
		}
		g.asks = true
		c.goal = s.goal(i.judgement, inputs)
		c.goal.askers = min(c.goal.askers+1, 2)
		g.retrying = true
	}
	switch {
	case c.index+1 < len(c.goal.results):
		c.index++
		copy(g.registers[i.to:], c.result().outputs)
		s.forgetIfTrivial(c)
		return true, nil
	case len(c.goal.rules) == 0:
		return false, nil
	}
	return false, c.goal
}

// nothingMore stands for a goal that has been forgotten, and has no further result.
var nothingMore = new(goal)

// forgetIfTrivial takes back the goal that was made last, if a premise has had all its results.
// It asked for no other, so it is as quick to solve again as to look up. Most goals are such.
func (s *solver) forgetIfTrivial(c *choice) {
	g := c.goal
	spent := len(g.rules) == 0 && c.index == len(g.results)-1
	if s.derives || s.explains || !spent || g.asks || g.askers > 1 || g != s.goals[s.used-1] {
		return
	}
	slot := &s.table[g.hash&uint64(len(s.table)-1)]
	*slot = g.sameSlot // the latest is first in its slot
	s.used--
	c.goal = nothingMore
}

// manyResults is where a goal starts to keep its results by hash.
const manyResults = 8

// conclude records the outputs of a rule that has applied, and reports whether they are new.
func (s *solver) conclude(g *goal) bool {
	outputs, ok := s.terms(g.program.outputs, g.registers, g.judgement, g.judgement.outputs)
	if !ok {
		if s.explains {
			g.noteMiss(&instruction{code: buildCode, premise: len(g.rules[0].premises)})
		}
		return false
	}
	if len(g.results) > 0 && !s.isNew(g, outputs) {
		return false
	}
	// A result of an earlier search may have left room here.
	g.results = slices.Grow(g.results, 1)[:len(g.results)+1]
	r := &g.results[len(g.results)-1]
	*r = result{outputs: append(r.outputs[:0], outputs...), rule: g.rules[0], premises: r.premises[:0]}
	for k := 0; s.derives && k < len(g.program.code); k++ {
		if i := &g.program.code[k]; i.code == solveCode {
			r.premises = append(r.premises, g.choices[i.choice].answer)
		}
	}
	return true
}

func (s *solver) isNew(g *goal, outputs []*Term) bool {
	same := func(r result) bool { return slices.EqualFunc(r.outputs, outputs, s.equal) }
	if len(g.results) < manyResults {
		if slices.ContainsFunc(g.results, same) {
			return false
		}
		s.count()
		return true
	}
	if g.seen == nil {
		g.seen = map[uint64][]int{}
		for i, r := range g.results {
			g.seen[hashOf(0, r.outputs)] = append(g.seen[hashOf(0, r.outputs)], i)
		}
	}
	hash := hashOf(0, outputs)
	if slices.ContainsFunc(g.seen[hash], func(i int) bool { return same(g.results[i]) }) {
		return false
	}
	g.seen[hash] = append(g.seen[hash], len(g.results))
	s.count()
	return true
}

// terms are a goal's inputs and some outputs in the slots of its judgement. With no outputs,
// their slots are nil.
func (g *goal) terms(outputs []*Term) []*Term {
	terms := make([]*Term, len(g.judgement.sorts))
	for i, slot := range g.judgement.inputs {
		terms[slot] = g.inputs[i]
	}
	for i, term := range outputs {
		terms[g.judgement.outputs[i]] = term
	}
	return terms
}
