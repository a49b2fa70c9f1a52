package semantics

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// A reader builds a language from its definition, and reports what is wrong with that.
type reader struct {
	*Language
	b      *engine.Budget
	failed bool
}

// report takes a problem in a text, the budget's error, or nil. It returns whether all is well.
func (r *reader) report(in span, err error) bool {
	problem, isProblem := err.(*errs.Problem)
	if err == nil || isProblem && problem == nil {
		return true
	}
	if isProblem {
		in.in.Report(problem)
	}
	r.failed = r.failed || !isProblem || !problem.Warning
	return false
}

func (r *reader) fail(at span, code, hint, format string, args ...any) {
	r.report(at, at.problem(code, hint, format, args...))
}

func (r *reader) warn(at span, code, hint, format string, args ...any) {
	problem := at.problem(code, hint, format, args...)
	problem.Warning = true
	r.report(at, problem)
}

// readSyntax declares all the sorts, and then reads their alternatives.
func (r *reader) readSyntax(text *Text) {
	type body struct {
		of   *sort
		text span
	}
	var bodies []body
	for line := range text.lines() {
		split := strings.Index(line.text, "::=")
		switch {
		case line.text[0] == '|' && len(bodies) > 0:
			bodies = append(bodies, body{bodies[len(bodies)-1].of, line.from(1)})
		case split < 0:
			r.fail(line, "syntax", `write "e ::= n | e + e", and start a line that goes on with "|"`, `this line has no "::="`)
		default:
			bodies = append(bodies, body{r.declareSort(line.slice(0, split)), line.from(split + len("::="))})
		}
	}
	if len(bodies) == 0 && !r.failed {
		r.fail(text.whole(), "syntax", `declare one, such as "n ::= integer"`, "the syntax has no sort")
	}
	for _, b := range bodies {
		if !r.failed && r.b.Work(64*len(b.text.text)) {
			r.readAlternatives(b.of, b.text)
		}
	}
	if !r.failed && r.b.Err() == nil {
		r.relateSorts()
	}
}

func (r *reader) declareSort(left span) *sort {
	s := &sort{index: len(r.sorts), at: left}
	if len(r.sorts) == MaxSorts {
		r.fail(left, "too-large", "merge some of them", "there are more than %d sorts", MaxSorts)
		return s
	}
	for _, name := range splitAt(left, ",") {
		switch {
		case name.text == "" || wordLength(name.text) < len(name.text):
			r.fail(left, "syntax", `a sort's names are words with commas between them, as in "e, t ::="`, "%s is not a word", wording.Quote(name.text))
		case r.byName[name.text] != nil:
			r.fail(name, "duplicate-name", `put all its alternatives in one place; a line that starts with "|" goes on`, "the sort %s is declared twice", wording.Quote(name.text))
		}
		r.byName[name.text] = s
		s.names = append(s.names, name.text)
	}
	r.sorts = append(r.sorts, s)
	return s
}

func splitAt(s span, separator string) []span {
	var parts []span
	for {
		i := strings.Index(s.text, separator)
		if i < 0 {
			return append(parts, s)
		}
		parts = append(parts, s.slice(0, i))
		s = s.from(i + len(separator))
	}
}

// alternativesOf cuts a line at its bars. It reports an alternative that is empty.
func (r *reader) alternativesOf(line span) [][]token {
	tokens, problem := r.declared(line)
	if !r.report(line, problem) {
		return nil
	}
	all := [][]token{nil}
	for _, t := range tokens {
		if t.is("|") && !t.quoted {
			all = append(all, nil)
		} else {
			all[len(all)-1] = append(all[len(all)-1], t)
		}
	}
	if slices.ContainsFunc(all, func(a []token) bool { return len(a) == 0 }) {
		r.fail(line, "syntax", `name the empty case, as in "nil"; a bar that is a terminal goes in quotes, '|'`, "an alternative is empty")
		return nil
	}
	return all
}

// covering is the text from the first of some tokens to the last.
func covering(tokens []token) span {
	first, last := tokens[0], tokens[len(tokens)-1]
	from, to := first.offset, last.end()
	if first.quoted {
		from--
	}
	if last.quoted {
		to++
	}
	return span{first.in, from, first.in.Value[from:to]}
}

func (r *reader) readAlternatives(s *sort, line span) {
	if line.text == "" {
		return // they are all on the lines below
	}
	all := r.alternativesOf(line)
	for _, tokens := range all {
		a := &alternative{owner: s, at: covering(tokens)}
		primitive := primitiveShape(tokens)
		if primitive != compound && (len(all) > 1 || len(s.alternatives) > 0) {
			r.warn(a.at, "primitive-as-terminal", `give it a sort of its own, as in "n ::= integer", and use that here; or put it in quotes`,
				"beside other alternatives, %s is just a terminal", wording.Quote(tokens[0].text))
			primitive = compound
		}
		r.readAlternative(a, tokens, primitive)
		s.alternatives = append(s.alternatives, a)
	}
}

func primitiveShape(tokens []token) shape {
	switch {
	case tokens[0].quoted:
	case len(tokens) == 3 && tokens[0].is("map") && tokens[1].sort != nil && tokens[2].sort != nil:
		return maps
	case len(tokens) == 1 && tokens[0].isTerminal:
		return map[string]shape{"integer": integers, "natural": naturals, "name": names}[tokens[0].text]
	}
	return compound
}

func (r *reader) readAlternative(a *alternative, tokens []token, primitive shape) {
	for _, t := range tokens {
		if t.sort != nil {
			a.sorts = append(a.sorts, t.sort)
		}
	}
	digits := strings.TrimPrefix(a.at.text, "-")
	grouped := len(tokens) == 3 && tokens[0].is("(") && tokens[1].sort != nil && tokens[2].is(")")
	a.shape = primitive
	switch {
	case primitive != compound:
	case grouped, len(tokens) == 1 && len(a.sorts) == 1:
		a.shape = included
		return
	case digits != "" && digitsLength(digits) == len(digits):
		var problem *errs.Problem
		a.shape = numeral
		a.number, problem = number.Parse(a.at.text, a.at.offset)
		r.report(a.at, problem)
	default:
		r.addToForm(a, tokens)
		return
	}
	r.primitives = append(r.primitives, a)
	r.hasMaps = r.hasMaps || a.shape == maps
	if a.shape == names {
		r.nameSorts = append(r.nameSorts, a.owner)
	}
}

func piecesOf(tokens []token) (pieces []piece, key string) {
	for _, t := range tokens {
		p := piece{spaced: t.spaced && pieces != nil}
		if t.sort == nil {
			p.terminal = t.text
		}
		if len(tokens) == 1 && t.is("hole") && !t.quoted {
			p.terminal = holeSign
		}
		pieces = append(pieces, p)
		key += p.terminal + " "
	}
	return pieces, key
}

func (r *reader) addToForm(a *alternative, tokens []token) {
	pieces, key := piecesOf(tokens)
	if r.byKey[key] == nil {
		if len(r.forms) == MaxForms || len(pieces) > maxPieces {
			r.fail(a.at, "too-large", "make the language smaller", "a language has at most %d forms, each of at most %d parts", MaxForms, maxPieces)
			return
		}
		f := &form{index: len(r.forms), pieces: pieces, slots: len(a.sorts), text: a.at.text}
		f.scopes, f.binds = make([][]int, f.slots), make([]bool, f.slots)
		r.forms = append(r.forms, f)
		r.byKey[key] = f
		r.noteTerminals(pieces)
		if f.leftOpen() {
			r.followers[pieces[1].terminal] = append(r.followers[pieces[1].terminal], f)
		} else {
			r.openers[pieces[0].terminal] = append(r.openers[pieces[0].terminal], f)
		}
		if key == holeSign+" " {
			r.hole = f
		}
	}
	a.form = r.byKey[key]
	a.form.alternatives = append(a.form.alternatives, a)
}

func (s *syntax) noteTerminals(pieces []piece) {
	for _, p := range pieces {
		if p.terminal != "" {
			s.terminals[p.terminal]++
		}
	}
}

// formOf finds the form that some tokens spell, or reports that there is none.
func (r *reader) formOf(tokens []token) *form {
	_, key := piecesOf(tokens)
	if r.byKey[key] == nil {
		var texts []string
		for _, f := range r.forms {
			texts = append(texts, f.text)
		}
		at := covering(tokens)
		r.fail(at, "unknown-form", wording.DidYouMean(at.text, texts, "write it as an alternative of the syntax is written"),
			"the syntax has no form %s", wording.Quote(at.text))
	}
	return r.byKey[key]
}

func (r *reader) readPrecedence(text *Text) {
	level := 0
	for line := range text.lines() {
		level++
		side := line.text[:wordLength(line.text)]
		if side != "left" && side != "right" {
			r.fail(line, "syntax", `write "left e + e | e - e", with the tightest line first`, `a line of the precedence starts with "left" or "right"`)
			continue
		}
		for _, tokens := range r.alternativesOf(line.from(len(side))) {
			switch f := r.formOf(tokens); {
			case f == nil, f.level == level:
			case f.level > 0:
				r.warn(covering(tokens), "repeated-form", "alternatives with the same terminals are one form, with one precedence; remove this one",
					"%s is on an earlier line, which is the one that counts", wording.Quote(f.text))
			default:
				f.level = level
				f.right = side == "right"
			}
		}
	}
}

func (r *reader) readBinders(text *Text) {
	const hint = `write "λx. e binds x in e"`
	for line := range text.lines() {
		tokens, problem := r.declared(line)
		if !r.report(line, problem) {
			continue
		}
		binds := slices.IndexFunc(tokens, func(t token) bool { return t.is("binds") && !t.quoted })
		in := binds + 1 + slices.IndexFunc(tokens[binds+1:], func(t token) bool { return t.is("in") })
		if binds < 1 || in < binds+2 || in == len(tokens)-1 {
			r.fail(line, "syntax", hint, "a line of the binders is FORM binds NAMES in PARTS")
			continue
		}
		f := r.formOf(tokens[:binds])
		if f == nil {
			continue
		}
		slots := slices.DeleteFunc(slices.Clone(tokens[:binds]), func(t token) bool { return t.sort == nil })
		parts := r.slotsNamed(slots, tokens[in+1:])
		for _, name := range r.slotsNamed(slots, tokens[binds+1:in]) {
			if !slots[name].sort.isName() {
				r.fail(slots[name].span, "sort", `only a sort such as "x ::= name" can be bound`, "%s is not a name", wording.Quote(slots[name].text))
				continue
			}
			f.binds[name] = true
			for _, a := range slots[name].sort.flat {
				r.bindable |= a.owner.bit()
			}
			for _, part := range parts {
				f.scopes[part] = append(f.scopes[part], name)
				slices.Sort(f.scopes[part])
			}
		}
	}
}

// slotsNamed finds the slots that a list of metavariables names.
func (r *reader) slotsNamed(slots, list []token) []int {
	var found []int
	for _, t := range list {
		named := func(slot token) bool { return slot.name == t.name }
		i := slices.IndexFunc(slots, named)
		switch {
		case t.is(","):
		case i < 0:
			r.fail(t.span, "syntax", "name a metavariable of the form on this line", "%s is no part of the form", wording.Quote(t.text))
		case slices.ContainsFunc(slots[i+1:], named):
			r.fail(t.span, "syntax", "number them, as in e1 and e2", "the form has %s twice", wording.Quote(t.text))
		default:
			found = append(found, i)
		}
	}
	return found
}
