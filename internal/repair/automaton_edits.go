// The edits of an automaton, and which of them can mend an example.

package repair

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// An op is a sort of edit.
type op int

const (
	retarget op = iota
	relabel
	moveRule // to another state
	addRule
	removeRule
	flipAccept
	moveStart
	setOutput // of a state
)

func (o op) makesRule() bool { return o <= addRule }

func (o op) dropsRule() bool { return o != addRule && o <= removeRule }

// A change is one edit of an automaton.
type change struct {
	op       op
	old, new rule
	part     int // that is relabelled
	// whole makes the same change to all that come from the same written rule.
	whole bool
	// state is flipped, or becomes the start in place of oldStart.
	state, oldStart int
	output          int32 // that the state is to emit
}

// with makes a change.
func (a *automaton) with(c change) *automaton {
	next := &automaton{frame: a.frame, start: a.start, accept: a.accept, outputs: a.outputs, rules: a.rules, parent: a, change: c}
	switch c.op {
	case flipAccept:
		next.accept = slices.Clone(a.accept)
		next.accept[c.state] = !a.accept[c.state]
		return next
	case setOutput:
		next.outputs = slices.Clone(a.outputs)
		next.outputs[c.state] = c.output
		return next
	case moveStart:
		next.start = slices.Clone(a.start)
		next.start[slices.Index(a.start, c.oldStart)] = c.state
		return next
	}
	next.rules = slices.Clone(a.rules)
	if c.op.makesRule() && c.new.to == len(a.rules) {
		next.rules = append(next.rules, nil)
		next.accept = append(slices.Clip(a.accept), false)
	}
	if c.op == retarget || c.op == relabel {
		next.rules[c.old.from] = c.alter(a.rules[c.old.from])
		return next
	}
	if c.op.dropsRule() {
		next.rules[c.old.from] = slices.DeleteFunc(slices.Clone(a.rules[c.old.from]), func(r rule) bool { return r == c.old })
	}
	if c.op.makesRule() {
		next.rules[c.new.from] = append(slices.Clip(a.rules[c.new.from]), c.new)
	}
	return next
}

// alter gives the rules of a state with the new target or label.
func (c *change) alter(rules []rule) []rule {
	rules = slices.Clone(rules)
	for i, r := range rules {
		switch {
		case !c.covers(r):
		case c.op == retarget:
			rules[i].to = c.new.to
		default:
			rules[i].label[c.part] = c.new.label[c.part]
		}
	}
	return rules
}

func (c *change) covers(r rule) bool { return r == c.old || c.whole && r.source == c.old.source }

// A trail is what the run of a failing example meets.
type trail struct {
	situations [][]situation // by state; nil if they are not known
	accepted   bool          // is what the example should be
}

func (a *automaton) trailOf(b *engine.Budget, e *example) trail {
	t := trail{situations: make([][]situation, len(a.rules)), accepted: e.accepted()}
	known := a.visit(b, a, e, func(state int, s situation) {
		if b.Work(2) && !slices.Contains(t.situations[state], s) {
			t.situations[state] = append(t.situations[state], s)
		}
	})
	if !known {
		t.situations = nil
	}
	return t
}

// An editor lists the variants of one draft.
type editor struct {
	*automaton
	focus
	budget  *engine.Budget
	trails  []trail
	targets int // the number of states that a rule may lead to
	yield   func(draft) bool
	stopped bool
}

func (a *automaton) variants(b *engine.Budget, f focus) iter.Seq[draft] {
	return func(yield func(draft) bool) {
		e := &editor{automaton: a, focus: f, budget: b, yield: yield, targets: len(a.rules)}
		if f.newStates {
			e.targets++
		}
		if a.blocker != nil {
			e.changeGuard(*a.blocker)
			e.remove(*a.blocker)
			return
		}
		for _, failing := range f.failing {
			e.trails = append(e.trails, a.trailOf(b, failing))
		}
		e.changeStates()
		// A wrong rule of a deterministic machine has probably taken the place of the right one.
		// Among choices it is more likely one too many.
		if a.strict {
			e.eachRule(e.changeEffect)
			e.eachRule(e.remove)
		} else {
			e.eachRule(e.remove)
			e.eachRule(e.changeEffect)
		}
		e.eachRule(e.leadToNewState)
		// An added rule is the smaller claim, so it comes before a rule taken from elsewhere,
		// unless there are so many to try that the work might run out.
		if len(a.parts) <= 3 {
			e.addRules()
			e.eachRule(e.changeGuard)
		} else {
			e.eachRule(e.changeGuard)
			e.addRules()
		}
	}
}

func (e *editor) going() bool { return !e.stopped && e.budget.Work(1) }

// eachRule passes over the rules of called machines, which are in other files.
func (e *editor) eachRule(do func(rule)) {
	file := e.root().Pos.File()
	for _, rules := range e.rules {
		for _, r := range rules {
			if e.going() && (r.source == newRule || e.places[r.source].File() == file) {
				do(r)
			}
		}
	}
}

func (e *editor) changeStates() {
	for q := range e.rules {
		if e.flips && e.flipHelps(q) {
			e.emit(change{op: flipAccept, state: q}, nil)
		}
	}
	for q := 0; e.stateOutput != nil && q < len(e.rules); q++ {
		for output := range e.stateOutput.offered {
			if output != e.outputs[q] && e.flipHelps(q) {
				e.emit(change{op: setOutput, state: q, output: output}, nil)
			}
		}
	}
	for _, old := range e.start {
		for q := range e.rules {
			if !slices.Contains(e.start, q) {
				e.emit(change{op: moveStart, state: q, oldStart: old}, nil)
			}
		}
	}
}

// changeEffect changes where a rule leads, and what it does on the way.
func (e *editor) changeEffect(r rule) {
	if e.leadsWrittenRule(r) {
		e.changeEffectOf(r, true)
	}
	if e.helps(&r, &r) {
		e.changeEffectOf(r, false)
	}
}

// leadsWrittenRule reports whether r is the first of several that are edited as one.
func (e *editor) leadsWrittenRule(r rule) bool {
	if !e.wholeRules || r.source == newRule {
		return false
	}
	written := e.writtenWith(r)
	return len(written) > 1 && written[0] == r
}

// writtenWith lists the rules that come from the same written rule as r.
func (a *automaton) writtenWith(r rule) []rule {
	var written []rule
	for _, other := range a.rules[r.from] {
		if other.source == r.source {
			written = append(written, other)
		}
	}
	return written
}

func (e *editor) changeEffectOf(r rule, whole bool) {
	for to := range e.rules {
		changed := r
		changed.to = to
		if e.going() && !e.has(changed) {
			e.emit(change{op: retarget, old: r, new: changed, whole: whole}, nil)
		}
	}
	for i, p := range e.parts {
		if p.guard {
			continue
		}
		for changed := range e.relabelled(r, i) {
			canonical := e.canonical(changed.label)
			pointless := canonical[i] != changed.label[i] || canonical == e.canonical(r.label)
			if (whole || !pointless) && !e.has(changed) {
				e.emit(change{op: relabel, old: r, new: changed, part: i, whole: whole}, nil)
			}
		}
	}
}

func (e *editor) leadToNewState(r rule) {
	changed := r
	changed.to = len(e.rules)
	if e.newStates && e.helps(&r, &r) {
		e.emit(change{op: retarget, old: r, new: changed}, nil)
	}
}

// changeGuard changes when a rule applies.
func (e *editor) changeGuard(r rule) {
	for i, p := range e.parts {
		if !p.guard {
			continue
		}
		for changed := range e.relabelled(r, i) {
			e.offer(change{op: relabel, old: r, new: changed, part: i})
		}
	}
	for from := range e.rules {
		changed := r
		changed.from = from
		e.offer(change{op: moveRule, old: r, new: changed})
	}
}

// relabelled yields a rule with each other value of one part.
func (e *editor) relabelled(r rule, i int) iter.Seq[rule] {
	return func(yield func(rule) bool) {
		own := r.label[i]
		near := e.parts[i].near[own]
		offered := e.parts[i].offered
		for n := range offered + int32(len(near)) {
			r.label[i] = n
			if n >= offered {
				r.label[i] = near[n-offered]
			}
			if !e.going() || r.label[i] != own && !yield(r) {
				return
			}
		}
	}
}

func (e *editor) addRules() {
	for from := 0; from < len(e.rules) && e.going(); from++ {
		r := rule{from: from, source: newRule}
		e.fill(&r.label, 0, true, func() {
			if e.helps(nil, &r) && e.blockerOf(&change{op: addRule, new: r}) == nil && e.allows(&r) {
				e.addRulesWithGuard(r)
			}
		})
	}
}

// addRulesWithGuard tries the plainest rules first, since the first that works is the one shown:
// those that leave the tape as it is, and among them those that accept at once.
func (e *editor) addRulesWithGuard(r rule) {
	var accepting, others []int
	for q := range e.targets {
		if q < len(e.accept) && e.accept[q] {
			accepting = append(accepting, q)
		} else {
			others = append(others, q)
		}
	}
	targets := append(accepting, others...)
	add := func(wanted func(*label) bool) {
		for _, r.to = range targets {
			e.fill(&r.label, 0, false, func() {
				if wanted(&r.label) && e.canonical(r.label) == r.label && !e.has(r) {
					e.emit(change{op: addRule, new: r}, nil)
				}
			})
		}
	}
	if e.keepsTape == nil {
		add(func(*label) bool { return true })
		return
	}
	add(e.keepsTape)
	add(func(l *label) bool { return !e.keepsTape(l) })
}

// fill calls do with each choice of values for the guards of a label, or for its other parts,
// from the ith on.
func (e *editor) fill(l *label, i int, guards bool, do func()) {
	switch {
	case i == len(e.parts):
		do()
	case e.parts[i].guard != guards:
		e.fill(l, i+1, guards, do)
	default:
		for l[i] = 0; l[i] < e.parts[i].offered && e.going(); l[i]++ {
			e.fill(l, i+1, guards, do)
		}
	}
}

func (e *editor) remove(r rule) {
	if e.helps(&r, nil) {
		e.emit(change{op: removeRule, old: r}, nil)
	}
}

// offer emits a change to when a rule applies, if that can help.
func (e *editor) offer(c change) {
	if !e.going() || !e.helps(&c.old, &c.new) || !e.allows(&c.new) || e.has(c.new) {
		return
	}
	// A clash may stand for now, if the next edit can move the other rule away.
	blocker := e.blockerOf(&c)
	if blocker == nil || !e.last {
		e.emit(c, blocker)
	}
}

// allows is false for a free move of a finite automaton that must be deterministic.
func (e *editor) allows(r *rule) bool {
	return !e.strict || !e.finite || e.parts[0].values[r.label[0]] != nil
}

// blockerOf finds a rule that would clash with the one that a change makes, if none may.
func (e *editor) blockerOf(c *change) *rule {
	if !e.strict {
		return nil
	}
	rules := e.rules[c.new.from]
	for i := range rules {
		if (c.op == addRule || rules[i] != c.old) && e.clash(&rules[i].label, &c.new.label) {
			return &rules[i]
		}
	}
	return nil
}

func (e *editor) emit(c change, blocker *rule) {
	const copyWork = 40
	if !e.going() || !e.picks(c.op == addRule) || !e.budget.Work(copyWork+len(e.rules)) {
		return
	}
	next := e.with(c)
	next.blocker = blocker
	e.stopped = !e.yield(next)
}

// helps reports whether trading one rule for another can change the run of every failing
// example. Either may be nil. In a monotone machine, only a new rule makes it accept more, and
// only the loss of one makes it accept less.
func (e *editor) helps(old, new *rule) bool {
	for i := range e.trails {
		t := &e.trails[i]
		gains := (!e.monotone || t.accepted) && e.meets(t, new)
		loses := (!e.monotone || !t.accepted) && e.meets(t, old)
		if !gains && !loses {
			return false
		}
	}
	return true
}

func (e *editor) meets(t *trail, r *rule) bool {
	if r == nil || t.situations == nil {
		return r != nil
	}
	for _, s := range t.situations[r.from] {
		if e.applies(&r.label, s) {
			return true
		}
	}
	return false
}

func (e *editor) flipHelps(q int) bool {
	for _, t := range e.trails {
		unvisited := t.situations != nil && len(t.situations[q]) == 0
		if unvisited || e.monotone && t.accepted == e.accept[q] {
			return false
		}
	}
	return true
}
