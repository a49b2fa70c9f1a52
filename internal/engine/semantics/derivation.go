package semantics

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A claim is a judgement that a person wrote.
type claim struct {
	judgement *judgement
	terms     []*Term
	rule      string // or "" if it is left out
}

// readClaim reads a judgement, and the rule's name in square brackets after it, if any. The
// language may have such brackets too, so a name that is no rule's is tried last.
func (l *Language) readClaim(b *engine.Budget, text string) (claim, error) {
	read := func(text, rule string) (claim, error) {
		which, terms, err := l.readTerms(b, text, l.rows...)
		return claim{l.judgements[which], terms, rule}, err
	}
	text = strings.TrimSpace(text)
	open := strings.LastIndexByte(text, '[')
	if open < 0 || !strings.HasSuffix(text, "]") {
		whole, err := read(text, "")
		if before, name := l.CutCitation(text); err != nil && name != "" {
			return read(before, name)
		}
		return whole, err
	}
	name := strings.TrimSpace(text[open+1 : len(text)-1])
	named, err := read(text[:open], name)
	if err == nil && l.ruleNamed(name) != nil {
		return named, nil
	}
	if whole, wholeErr := read(text, ""); wholeErr == nil {
		return whole, nil
	}
	return named, err
}

// CutCitation takes off a rule's name that ends a line as "(name)", "[name]" or "by name". Several
// names may have commas between them. The name is "" if the line does not end so.
func (l *Language) CutCitation(line string) (before, name string) {
	match := citation().FindStringSubmatch(line)
	if match == nil {
		return line, ""
	}
	name = strings.TrimSpace(match[2] + match[3] + match[4])
	for cited := range strings.SplitSeq(name, ",") {
		if l.ruleNamed(strings.TrimSpace(cited)) == nil {
			return line, ""
		}
	}
	return match[1], name
}

var citation = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(.*\S)\s+(?:\((?:by )?([^()]+)\)|\[([^][]+)\]|by ([^()]+))$`)
})

// ParseJudgement reads a line of a derivation, and writes its terms as a trace would.
func (l *Language) ParseJudgement(b *engine.Budget, line string) (engine.Judgement, error) {
	c, err := l.readClaim(b, line)
	if err != nil {
		return engine.Judgement{}, err
	}
	written, _ := l.judgementOf(b, c.judgement, c.terms, engine.MaxOutput)
	written.Rule = c.rule
	return written, b.Err()
}

func (l *Language) ruleNamed(name string) *rule {
	for _, own := range l.rules {
		if own.name.text == name {
			return own
		}
	}
	return nil
}

// A Checked derivation is one that a person wrote, and that the rules justify.
type Checked struct {
	*engine.Derivation
	root claim
	// rules has the one that justifies each inference.
	rules []*rule
}

// CheckDerivation reads lines as a derivation, either way up, and checks each against the rules.
// The error is an [*engine.LineError], or the budget's.
func (l *Language) CheckDerivation(b *engine.Budget, lines []engine.WrittenLine) (*Checked, error) {
	// Each judgement is marked with its number, since the lines may come back in another order.
	var claims []claim
	numbers := map[*string]int{}
	d, err := engine.ReadDerivation(lines, func(text string) (engine.Judgement, error) {
		c, err := l.readClaim(b, text)
		if err != nil {
			return engine.Judgement{}, fmt.Errorf("it is no judgement: %w", err)
		}
		written, _ := l.judgementOf(b, c.judgement, c.terms, engine.MaxOutput)
		numbers[&written.Terms[0]] = len(claims)
		claims = append(claims, c)
		return written, nil
	})
	if err != nil {
		return nil, firstError(b.Err(), err)
	}
	claimAt := func(i int) claim { return claims[numbers[&d.Inferences[i].Terms[0]]] }
	checked := &Checked{Derivation: d, root: claimAt(0)}
	s := l.newSolver(b)
	s.explains = true
	var first *engine.LineError
	for i, below := range d.Premises() {
		var premises []claim
		for _, p := range below {
			premises = append(premises, claimAt(p))
		}
		by, err := l.justify(s, claimAt(i), premises)
		line := d.Inferences[i].Line
		switch {
		case b.Err() != nil:
			return nil, b.Err()
		case err == nil:
			d.Inferences[i].Rule = by.name.text
			checked.rules = append(checked.rules, by)
		case first == nil || line < first.Line:
			first = &engine.LineError{Line: line, Err: err}
		}
	}
	if first != nil {
		return nil, first
	}
	return checked, nil
}

// justify finds the rule by which a claim follows from some premises.
func (l *Language) justify(s *solver, c claim, premises []claim) (*rule, error) {
	if c.rule == "" {
		for _, own := range c.judgement.rules {
			if l.follows(s, own, c, premises) == nil {
				return own, nil
			}
		}
		if len(premises) == 0 {
			return nil, errors.New("no rule concludes it with no premises")
		}
		return nil, fmt.Errorf("no rule concludes it from the %s below it", wording.Plural(len(premises), "premise"))
	}
	own := l.ruleNamed(c.rule)
	if own == nil {
		return nil, fmt.Errorf("there is no rule %s", wording.Quote(c.rule))
	}
	return own, l.follows(s, own, c, premises)
}

// follows says why one rule does not conclude a claim from some premises, or is nil if it does.
func (l *Language) follows(s *solver, own *rule, c claim, premises []claim) error {
	name := wording.Quote(own.name.text)
	wanted := slices.DeleteFunc(slices.Clone(own.premises), func(p premise) bool { return p.judgement == nil })
	misfit := fmt.Errorf("it and its premises do not fit the rule %s", name)
	switch {
	case own.conclusion.judgement != c.judgement:
		return fmt.Errorf("the rule %s concludes another judgement", name)
	case len(wanted) != len(premises):
		return fmt.Errorf("the rule %s has %s, not %d", name, wording.Plural(len(wanted), "premise"), len(premises))
	case own.verify == nil:
		return fmt.Errorf("the rule %s has a metavariable that no derivation shows", name)
	}
	terms := slices.Clone(c.terms)
	for i, p := range premises {
		if p.judgement != wanted[i].judgement {
			return misfit
		}
		terms = append(terms, p.terms...)
	}
	j := &judgement{index: -1, rules: []*rule{{premises: own.premises, search: own.verify}}}
	s.reset()
	g := s.goal(j, terms)
	switch {
	case s.want(g, 0) == found:
		return nil
	case g.misses == nil || g.misses[0].premise == len(own.premises):
		return misfit
	}
	m := g.misses[0]
	return fmt.Errorf("the rule %s needs %s%s", name, own.premises[m.premise].at.text, l.values(own, own.verify, m.premise, m.registers))
}

// Concludes reports whether a derivation is one for an input of the machine's judgement. For a
// machine that only checks derivations, the input is the judgement itself.
func (m *Machine) Concludes(b *engine.Budget, d *Checked, input string) bool {
	equal := builder{m.syntax, b}.equal
	if m.judgement == nil {
		asked, err := m.readClaim(b, input)
		return err == nil && asked.judgement == d.root.judgement && slices.EqualFunc(asked.terms, d.root.terms, equal)
	}
	first, err := m.First(b, input)
	return err == nil && d.root.judgement == m.judgement && slices.EqualFunc(first, pick(d.root.terms, m.judgement.inputs), equal)
}

// runDerivation checks an input that has each conclusion above its premises.
func (m *Machine) runDerivation(b *engine.Budget, input string, o engine.Options) engine.Result {
	var lines []engine.WrittenLine
	var second error
	for i, text := range strings.Split(input, "\n") {
		text = strings.ReplaceAll(text, "\t", "    ")
		rest := strings.TrimSpace(text)
		line := engine.WrittenLine{Number: i + 1, Indent: strings.Index(text, rest), Text: rest}
		if rest == "" {
			continue
		}
		if len(lines) > 0 && line.Indent < lines[0].Indent {
			second = &engine.LineError{Line: line.Number, Err: errors.New("it is indented less than the root, which comes first")}
			break
		}
		lines = append(lines, line)
	}
	d, err := m.CheckDerivation(b, lines)
	if second != nil && !m.hasUnreadable(b, lines) {
		err = second
	}
	if b.Err() != nil {
		return b.Result()
	}
	if wrong, isWrong := errors.AsType[*engine.LineError](err); isWrong {
		return engine.Result{Verdict: engine.Reject, Reason: wrong.Error(), Details: engine.Facts{engine.Count("line", wrong.Line)}}
	}
	for _, own := range d.rules {
		o.Fire(own.index)
	}
	d.Emit(b, o)
	if b.Err() != nil {
		return b.Result()
	}
	return engine.Result{Verdict: engine.Accept, Reason: "each line follows by its rule"}.WithOutput(d.Inferences[0].Claim()).WithSteps(d.Steps())
}

// hasUnreadable reports whether some line does not parse, or fit one tree.
func (l *Language) hasUnreadable(b *engine.Budget, lines []engine.WrittenLine) bool {
	_, err := engine.ReadDerivation(lines, func(text string) (engine.Judgement, error) {
		_, err := l.readClaim(b, text)
		return engine.Judgement{}, err
	})
	return err != nil
}
