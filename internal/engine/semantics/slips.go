package semantics

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
)

// mayMeet reports whether some term could fit two patterns. It errs towards yes.
func (s *syntax) mayMeet(x, y *pattern) bool {
	if x.op > y.op {
		x, y = y, x
	}
	isVague := func(p *pattern) bool {
		return p.op == wildcardOp || p.op == fillOp || p.op == substituteOp || p.op == lookUpOp
	}
	switch {
	case isVague(x) || isVague(y):
		return true
	case x.op == constantOp && y.op == constantOp:
		return compareKeys(x.term, y.term) == 0
	case x.op == constantOp && y.op == variableOp:
		return x.term.sorts.has(y.sort)
	case x.op == variableOp && y.op == variableOp:
		return slices.ContainsFunc(x.sort.flat, func(a *alternative) bool { return slices.ContainsFunc(y.sort.flat, a.resembles) })
	case x.op == variableOp:
		return slices.ContainsFunc(x.sort.flat, outline(y).resembles)
	case x.op == formOp && y.op == formOp:
		return x.form == y.form && slices.EqualFunc(x.parts, y.parts, s.mayMeet)
	}
	return outline(x).resembles(outline(y))
}

// outline is an alternative for the outermost part of a pattern that is no metavariable.
func outline(p *pattern) *alternative {
	switch p.op {
	case formOp:
		return &alternative{form: p.form}
	case updateOp, mapOp:
		return &alternative{shape: maps}
	}
	return &alternative{shape: integers}
}

func (a *alternative) resembles(other *alternative) bool {
	if a.isNumeric() || a.shape == names {
		return a.isNumeric() && other.isNumeric() || a == other
	}
	return a.shape == other.shape && a.form == other.form
}

// warnOfDeadRules finds the rules that can fire, from the axioms up, and warns of the rest.
func (r *reader) warnOfDeadRules() {
	live := make([]bool, len(r.rules))
	unmet := func(p premise) bool {
		if p.judgement == nil {
			return !r.mayHold(p)
		}
		return !slices.ContainsFunc(p.judgement.rules, func(by *rule) bool {
			return r.b.Work(4) && live[by.index] && slices.EqualFunc(p.parts, by.conclusion.parts, r.mayMeet)
		})
	}
	for grown := true; grown; {
		grown = false
		for i, own := range r.rules {
			if !live[i] && !slices.ContainsFunc(own.premises, unmet) {
				live[i] = true
				grown = true
			}
		}
	}
	for i, own := range r.rules {
		if live[i] || r.b.Err() != nil {
			continue
		}
		p := own.premises[slices.IndexFunc(own.premises, unmet)]
		hint := "no rule that can fire has such a conclusion; add one, or mend this premise"
		if p.judgement == nil {
			hint = "the sorts of its two sides do not allow it"
		}
		r.warn(p.at, "dead-rule", hint, "the rule %s can never fire, since this never holds", wording.Quote(own.name.text))
	}
}

// needs lists the judgements of a rule's premises.
func (r *rule) needs() (judgements []*judgement) {
	for _, p := range r.premises {
		if p.judgement != nil {
			judgements = append(judgements, p.judgement)
		}
	}
	return judgements
}

// reachable lists the judgements that a search for some could come to, and those themselves.
func reachable(from ...*judgement) (found []*judgement) {
	for ; len(from) > 0; from = from[1:] {
		if slices.Contains(found, from[0]) {
			continue
		}
		found = append(found, from[0])
		for _, own := range from[0].rules {
			from = append(from, own.needs()...)
		}
	}
	return found
}

// unsearchable finds a rule that a search for some judgements could reach and could not use.
func unsearchable(from ...*judgement) *rule {
	for _, j := range reachable(from...) {
		for _, own := range j.rules {
			if own.missing != nil {
				return own
			}
		}
	}
	return nil
}
