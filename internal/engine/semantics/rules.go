package semantics

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// maxPremise bounds a premise or a conclusion, in bytes. Patterns are walked by recursion.
const maxPremise = 4000

// A premise is a judgement with a pattern in each slot, or else a relation between two.
type premise struct {
	judgement *judgement
	relation  string // as the first of its spellings
	parts     []*pattern
	at        span
}

// relations gives the first spelling of each.
var relations = map[string]string{
	"=": "=", "≠": "≠", "!=": "≠", "<": "<", ">": ">", "≤": "≤", "<=": "≤", "≥": "≥", ">=": "≥",
	"∈": "∈", "in": "∈", "∉": "∉", "notin": "∉",
}

type rule struct {
	index      int
	name       span
	premises   []premise
	conclusion premise

	// search finds the rule's results, and verify checks a use of it in which all terms are given.
	search, verify *program
	// missing is the first metavariable that a search would need before it is known.
	missing *pattern
}

// A block is a rule or a property as lines.
type block struct {
	name        span
	premises    []span
	conclusions []span
}

var (
	barLine = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[-─]{3,}`) })
	// nearBar matches what may have been meant for a bar.
	nearBar = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^([-─]{2}|[=_—–━]{3,})(\s|$)`) })
	// nearGap matches what may have been meant to separate premises.
	nearGap = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\s*[,;∧]\s*|\s+and\s+|\s+`) })
	gap     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\s\p{Zs}]{3,}|\s*\t\s*`) })
)

// sideBySide cuts a line where it has three or more spaces.
func sideBySide(line span) []span {
	var parts []span
	from := 0
	for _, g := range gap().FindAllStringIndex(line.text, -1) {
		parts = append(parts, line.slice(from, g[0]))
		from = g[1]
	}
	return append(parts, line.from(from))
}

// after is what follows a word at the start of a line, if it starts so.
func after(word string, line span) (span, bool) {
	if wordLength(line.text) != len(word) || !strings.HasPrefix(line.text, word) {
		return line, false
	}
	return line.from(len(word)), true
}

// blocks groups lines round their bars. With alternatives, lines that start with "or" are
// further conclusions.
func (r *reader) blocks(text *Text, alternatives bool) []*block {
	var blocks []*block
	var premises []span
	var last *block
	taken := map[string]bool{}
	for line := range text.lines() {
		bar := barLine().FindString(line.text)
		alternative, isAlternative := after("or", line)
		switch {
		case bar != "":
			last = &block{name: ruleName(line.from(len(bar))), premises: premises}
			blocks = append(blocks, last)
			premises = nil
			if last.name.text == "" {
				r.fail(line, "syntax", `write its name after the bar, as in "------ add"`, "this has no name")
			} else if taken[last.name.text] {
				r.fail(last.name, "duplicate-name", "give each a name of its own", "the name %s is taken", wording.Quote(last.name.text))
			}
			taken[last.name.text] = true
		case last != nil && last.conclusions == nil:
			last.conclusions = []span{line}
		case last != nil && alternatives && isAlternative && premises == nil:
			last.conclusions = append(last.conclusions, alternative)
		default:
			premises = append(premises, sideBySide(line)...)
		}
	}
	if premises != nil {
		r.fail(premises[0], "syntax", `a rule is its premises, then a line such as "------ name", then its conclusion on one line`, "no bar follows this")
	}
	return slices.DeleteFunc(blocks, func(b *block) bool {
		if b.conclusions == nil {
			r.fail(b.name, "syntax", "write it on the line below the bar", "%s has no conclusion", wording.Quote(b.name.text))
		}
		return b.conclusions == nil
	})
}

// ruleName takes off the brackets that books put round it.
func ruleName(name span) span {
	n := len(name.text)
	if n > 2 && (name.text[0] == '[' && name.text[n-1] == ']' || name.text[0] == '(' && name.text[n-1] == ')') {
		return name.slice(1, n-1)
	}
	return name
}

func (r *reader) readRules(text *Text) {
	for _, b := range r.blocks(text, false) {
		premises, sound := r.readPremises(b.premises)
		conclusion, ok := r.readPremise(b.conclusions[0])
		if ok && conclusion.judgement == nil {
			r.fail(b.conclusions[0], "syntax", "put conditions above the bar", "a rule's conclusion is a judgement")
		}
		if !sound || conclusion.judgement == nil {
			continue
		}
		own := r.compileRule(&rule{index: len(r.rules), name: b.name, premises: premises, conclusion: conclusion})
		own.verify = r.compileVerifier(own)
		if own.missing != nil {
			r.warn(own.missing.at, "unknown-metavariable",
				`a rule learns from its conclusion's inputs, and then from each premise in order; as it is, only "run: derivation" can use it`,
				"the rule %s needs %s before that is known", wording.Quote(b.name.text), wording.Quote(own.missing.at.text))
		}
		r.rules = append(r.rules, own)
		conclusion.judgement.rules = append(conclusion.judgement.rules, own)
	}
}

func (r *reader) readPremises(texts []span) (premises []premise, sound bool) {
	sound = true
	for _, text := range texts {
		p, ok := r.readPremise(text)
		premises = append(premises, p)
		sound = sound && ok
	}
	return premises, sound
}

func (r *reader) readPremise(text span) (premise, bool) {
	if len(text.text) > maxPremise {
		r.fail(text, "too-large", "split it, with a judgement of its own", "this is past the limit of %d bytes", maxPremise)
		return premise{}, false
	}
	if condition, isCondition := after("where", text); isCondition {
		p, err := r.readCondition(condition)
		return p, r.report(text, err)
	}
	found, err := r.readOne(r.b, text, inRule, r.rows...)
	if err == nil {
		return premise{judgement: r.judgements[found.row], parts: found.parts, at: text}, true
	}
	if slip := r.slipIn(text); slip != nil {
		err = slip
	}
	return premise{}, r.report(text, err)
}

// slipIn says what a text that is no judgement was likely meant for, or is nil.
func (r *reader) slipIn(text span) *errs.Problem {
	if _, err := r.readCondition(text); err == nil {
		return text.problem("syntax", `write "where" before it`, "this is a condition, not a judgement")
	}
	if nearBar().MatchString(text.text) {
		return text.problem("syntax", `a bar is three or more "-", as in "------ add"`, "this is neither a bar nor a judgement")
	}
	const mostGaps = 24 // each costs two readings
	isJudgement := func(part span) bool {
		_, err := r.readOne(r.b, part, inRule, r.rows...)
		return err == nil
	}
	for _, g := range nearGap().FindAllStringIndex(text.text, mostGaps) {
		rest := text.from(g[1])
		_, isCondition := after("where", rest)
		if isJudgement(text.slice(0, g[0])) && (isCondition || isJudgement(rest)) {
			return rest.problem("syntax", "put a line break, or three spaces and nothing else, between premises", "this runs on from the judgement before it")
		}
	}
	return nil
}

// readCondition tries each sign of a relation, since the language may use those too.
func (r *reader) readCondition(text span) (premise, error) {
	tokens, err := r.tokens(r.b, text, inCondition)
	if err != nil {
		return premise{}, err
	}
	var fitting, clashing []premise
	err = text.problem("syntax", "write a = b, a ≠ b, a < b, a ≤ b, x ∈ t or x ∉ t, with a condition for each \"where\"", "this condition compares nothing")
	for i, t := range tokens {
		relation := relations[t.text]
		if relation == "" || !t.isTerminal || i == 0 || i == len(tokens)-1 {
			continue
		}
		left, leftErr := r.readSide(tokens[:i])
		right, rightErr := r.readSide(tokens[i+1:])
		if leftErr != nil || rightErr != nil {
			err = firstError(leftErr, rightErr)
			continue
		}
		for _, x := range left {
			for _, y := range right {
				p := premise{relation: relation, parts: []*pattern{x, y}, at: text}
				if r.mayHold(p) {
					fitting = append(fitting, p)
				} else {
					clashing = append(clashing, p)
				}
			}
		}
	}
	switch {
	case len(fitting) > 1:
		x, y := fitting[0], fitting[1]
		return x, text.problem("ambiguous", "add round brackets", "this has two readings: (%s) %s (%s), and (%s) %s (%s)",
			x.parts[0].bracketed(), x.relation, x.parts[1].bracketed(), y.parts[0].bracketed(), y.relation, y.parts[1].bracketed())
	case fitting != nil:
		return fitting[0], nil
	case clashing != nil:
		return clashing[0], nil // the rule is warned of, as one that can never fire
	}
	return premise{}, err
}

func firstError(x, y error) error {
	if x != nil {
		return x
	}
	return y
}

// mayHold reports whether the sorts of a condition's sides allow it to be true.
func (s *syntax) mayHold(p premise) bool {
	x, y := p.parts[0], p.parts[1]
	switch p.relation {
	case "=":
		return s.mayMeet(x, y)
	case "≠":
		return true
	case "∈", "∉":
		return x.op != formOp
	}
	numbers := &pattern{op: arithmeticOp}
	return s.mayMeet(x, numbers) && s.mayMeet(y, numbers)
}

func (r *reader) readSide(tokens []token) ([]*pattern, error) {
	a := arithmetic{r.syntax, tokens}
	if sum := a.sum(); sum != nil && len(a.rest) == 0 {
		return []*pattern{sum}, nil
	}
	text := covering(tokens)
	rows := []row{listOf([]*sort{nil})}
	found, err := r.readRows(r.b, text, tokens, inCondition, rows)
	if err == nil {
		err = ambiguity(text, found[:1], rows)
	}
	var sides []*pattern
	for _, f := range found {
		sides = append(sides, f.parts[0])
	}
	return sides, err
}

// An arithmetic reads a side that has only numerals, numeric metavariables, brackets and signs.
// Each method is nil if the tokens are anything else.
type arithmetic struct {
	*syntax
	rest []token
}

func (a *arithmetic) sum() *pattern { return a.chain("+-", a.product) }

func (a *arithmetic) product() *pattern { return a.chain("*/%", a.factor) }

func (a *arithmetic) take(signs string) (sign string, taken bool) {
	if len(a.rest) == 0 || len(a.rest[0].text) != 1 || !strings.Contains(signs, a.rest[0].text) {
		return "", false
	}
	sign = a.rest[0].text
	a.rest = a.rest[1:]
	return sign, true
}

func (a *arithmetic) chain(signs string, operand func() *pattern) *pattern {
	all := a.rest
	left := operand()
	for left != nil {
		sign, taken := a.take(signs)
		if !taken {
			break
		}
		left = a.operation(all, sign, left, operand())
	}
	return left
}

// operation is made of the tokens from all up to the rest.
func (a *arithmetic) operation(all []token, sign string, left, right *pattern) *pattern {
	if right == nil {
		return nil
	}
	return &pattern{op: arithmeticOp, name: sign, parts: []*pattern{left, right}, at: covering(all[:len(all)-len(a.rest)])}
}

func (a *arithmetic) factor() *pattern {
	all := a.rest
	if len(all) == 0 {
		return nil
	}
	t := all[0]
	a.rest = all[1:]
	switch {
	case t.is("-"):
		return a.operation(all, "-", constant(a.number(number.Of(0))), a.factor())
	case t.is("("):
		inner := a.sum()
		if _, closed := a.take(")"); closed {
			return inner
		}
	case t.isNumeral:
		n, _ := number.Parse(t.text, 0) // maxPremise is far below the longest numeral
		p := constant(a.number(n))
		p.at = t.span
		return p
	case t.sort != nil && t.sort.isNumeric():
		return &pattern{op: variableOp, name: t.name, sort: t.sort, sorts: t.sort.supersorts, at: t.span}
	}
	return nil
}
