package semantics

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A miss is how far a rule got whose conclusion fitted a goal.
type miss struct {
	rule      *rule
	premise   int // that did not hold, or their number if the outputs could not be built
	registers []*Term
	// asked is the premise's goal, if it had one.
	asked *goal
}

// noteMiss keeps, for each rule, the first failure of those that got furthest.
func (g *goal) noteMiss(i *instruction) {
	last := len(g.misses) - 1
	isNew := last < 0 || g.misses[last].rule != g.rules[0]
	if i.premise < 0 || !isNew && g.misses[last].premise >= i.premise {
		return
	}
	m := miss{rule: g.rules[0], premise: i.premise, registers: slices.Clone(g.registers)}
	for k := range g.program.code {
		if other := &g.program.code[k]; other.code == solveCode && other.premise == i.premise {
			m.asked = g.choices[other.choice].goal
		}
	}
	if isNew {
		g.misses = append(g.misses, m)
	} else {
		g.misses[last] = m
	}
}

// explainWork bounds the second search, which finds out why the first failed.
const explainWork = 1 << 26

// whyNot names the deepest goal that failed below one with no result, and says of each rule
// that nearly applied there which premise did not hold. It also gives that goal alone.
func (l *Language) whyNot(b *engine.Budget, j *judgement, inputs []*Term) (reason, deepest string) {
	s := l.newSolver(engine.NewBudget(b.Context(), engine.Limits{Work: explainWork}))
	s.explains = true
	root := s.goal(j, inputs)
	if s.want(root, 0) != exhausted {
		return "no rule applies", ""
	}
	// Go down a level at a time, through the premises that have no result at all.
	parents := map[*goal]*goal{root: nil}
	failed := root
	for level := []*goal{root}; len(level) > 0; {
		failed = level[0]
		var next []*goal
		for _, g := range level {
			for _, m := range g.misses {
				if _, seen := parents[m.asked]; m.asked != nil && len(m.asked.results) == 0 && !seen {
					parents[m.asked] = g
					next = append(next, m.asked)
				}
			}
		}
		level = next
	}
	deepest = l.claim(failed, nil)
	if len(failed.misses) > 0 {
		return fmt.Sprintf("no rule derives %s: %s", deepest, l.describeMisses(failed.misses)), deepest
	}
	reason = "no rule's conclusion fits " + deepest
	if above := parents[failed]; above != nil {
		asking := slices.IndexFunc(above.misses, func(m miss) bool { return m.asked == failed })
		reason += fmt.Sprintf(", which the rule %s needs", wording.Quote(above.misses[asking].rule.name.text))
	}
	return reason, deepest
}

// claim writes a goal for a message, with some outputs or none.
func (l *Language) claim(g *goal, outputs []*Term) string {
	const longest = 100
	written, _ := l.judgementOf(engine.Unlimited(), g.judgement, g.terms(outputs), longest)
	return written.Claim()
}

func (l *Language) describeMisses(misses []miss) string {
	var parts []string
	for _, m := range misses {
		name := wording.Quote(m.rule.name.text)
		if m.premise == len(m.rule.premises) {
			parts = append(parts, fmt.Sprintf("%s cannot build %s, for a missing key or a wrong sort", name, m.rule.conclusion.at.text))
			continue
		}
		p := m.rule.premises[m.premise]
		text := fmt.Sprintf("%s needs %s", name, p.at.text)
		switch {
		case m.asked != nil && len(m.asked.results) > 0:
			text += ", but " + l.claim(m.asked, m.asked.results[0].outputs)
		case m.asked != nil:
			text += ", and " + l.claim(m.asked, nil) + " fails"
		default:
			text += l.values(m.rule, m.rule.search, m.premise, m.registers)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

// values says what the metavariables of a premise stood for, of those that were known before it.
func (l *Language) values(own *rule, p *program, premise int, registers []*Term) string {
	learnt := map[int]bool{}
	for _, i := range p.code {
		if i.premise == premise {
			break
		}
		learnt[i.to] = learnt[i.to] || i.code == freshCode
		for _, pat := range i.patterns {
			pat.walk(func(part *pattern) { learnt[part.register] = learnt[part.register] || part.learns })
		}
	}
	var equations []string
	for _, v := range variables(own.premises[premise].parts...) {
		if register, named := p.names[v.name]; named && learnt[register] {
			equations = append(equations, v.at.text+" is "+l.brief(registers[register]))
		}
	}
	if equations == nil {
		return ""
	}
	return ", where " + strings.Join(equations, " and ")
}
