package semantics

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A row is what a whole text may be: a judgement, or terms with commas between them.
type row struct {
	pieces []piece
	sorts  []*sort // by slot; nil takes any term
	// isTuple is set for several terms with commas between them, which may stand in brackets.
	isTuple bool
}

func listOf(sorts []*sort) row {
	r := row{sorts: sorts, isTuple: len(sorts) > 1}
	for i := range sorts {
		if i > 0 {
			r.pieces = append(r.pieces, piece{terminal: ","})
		}
		r.pieces = append(r.pieces, piece{spaced: i > 0})
	}
	return r
}

func (r row) String() string {
	var text strings.Builder
	sorts := r.sorts
	for _, p := range r.pieces {
		if p.spaced {
			text.WriteByte(' ')
		}
		if p.terminal == "" {
			text.WriteString(sorts[0].String())
			sorts = sorts[1:]
		}
		text.WriteString(p.terminal)
	}
	return text.String()
}

// A filledRow is one reading of a text as one of several rows.
type filledRow struct {
	reading
	row   int
	parts []*pattern
}

// lenientWork bounds the second reading of a text, which may take cubic time, and is mostly
// of texts that are just wrong.
const lenientWork = 1 << 22

// readRows reads tokens as any of some rows. The error says why there is no reading.
func (l *Language) readRows(b *engine.Budget, text span, tokens []token, d dialect, rows []row) ([]filledRow, error) {
	p := &parser{Language: l, b: b, dialect: d, tokens: tokens, known: map[operandKey][]reading{}}
	found := p.rows(rows)
	switch {
	case b.Err() != nil:
		return nil, b.Err()
	case p.tooDeep > 0:
		return nil, engine.TooDeep(tokens[p.tooDeep].offset)
	case found != nil:
		return found, nil
	}
	again := &parser{Language: l, dialect: d, tokens: tokens, known: map[operandKey][]reading{}, lenient: true}
	again.b = engine.NewBudget(b.Context(), engine.Limits{Work: lenientWork})
	found = again.rows(rows)
	b.Work(int(again.b.Worked()))
	if found == nil || again.b.Err() != nil {
		return nil, p.whyNot(text, rows)
	}
	fewest := slices.MinFunc(found, func(x, y filledRow) int { return x.breaches - y.breaches }).breaches
	return slices.DeleteFunc(found, func(f filledRow) bool { return f.breaches > fewest }), nil
}

// readOne is [Language.readRows] for a text that must have just one reading.
func (l *Language) readOne(b *engine.Budget, text span, d dialect, rows ...row) (filledRow, error) {
	found, err := l.readExactly(b, text, d, rows)
	inner, isBracketed := unbracketed(text)
	if err == nil || !isBracketed || len(rows) != 1 || !rows[0].isTuple {
		return found, err
	}
	found, innerErr := l.readExactly(b, inner, d, rows)
	if innerErr == nil || offsetOf(innerErr) > offsetOf(err) {
		return found, innerErr
	}
	return filledRow{}, err
}

// offsetOf says how far reading got.
func offsetOf(err error) int {
	if problem, ok := errors.AsType[*errs.Problem](err); ok {
		return problem.Offset
	}
	return 0
}

// unbracketed takes off the brackets that books put round a configuration, as in ⟨c, σ⟩.
func unbracketed(text span) (span, bool) {
	for _, pair := range [][2]string{{"⟨", "⟩"}, {"<", ">"}, {"(", ")"}} {
		if strings.HasPrefix(text.text, pair[0]) && strings.HasSuffix(text.text, pair[1]) {
			return text.slice(len(pair[0]), len(text.text)-len(pair[1])), true
		}
	}
	return text, false
}

func (l *Language) readExactly(b *engine.Budget, text span, d dialect, rows []row) (filledRow, error) {
	tokens, err := l.tokens(b, text, d)
	if err != nil {
		return filledRow{}, err
	}
	found, err := l.readRows(b, text, tokens, d, rows)
	if err != nil {
		return filledRow{}, err
	}
	return found[0], ambiguity(text, found, rows)
}

func (p *parser) rows(rows []row) (found []filledRow) {
	for i, r := range rows {
		p.fill(r, filledRow{row: i}, r.pieces, &found)
	}
	return found
}

func (p *parser) fill(r row, sofar filledRow, pieces []piece, found *[]filledRow) {
	for ; len(pieces) > 0 && pieces[0].terminal != ""; pieces = pieces[1:] {
		if !p.takes(sofar.end, pieces[0].terminal) {
			return
		}
		sofar.end++
	}
	if len(pieces) == 0 {
		if sofar.end == len(p.tokens) {
			*found = append(*found, sofar)
		}
		return
	}
	wanted := r.sorts[len(sofar.parts)]
	for _, next := range p.operand(sofar.end, nil) {
		switch {
		case !p.b.Work(4):
			return
		case len(pieces) == 1 && next.end < len(p.tokens):
		case len(pieces) > 1 && pieces[1].terminal != "" && !p.takes(next.end, pieces[1].terminal):
		case wanted != nil && !next.tree.sorts.has(wanted):
			p.noteMisfit(next.tree, wanted)
		default:
			p.fill(r, filledRow{sofar.joined(next), sofar.row, append(slices.Clip(sofar.parts), next.tree)}, pieces[1:], found)
		}
	}
}

// whyNot explains a text with no reading, at the token that none got past.
func (p *parser) whyNot(text span, rows []row) *errs.Problem {
	var shapes []string
	for _, r := range rows {
		if !slices.Contains(r.sorts, nil) {
			shapes = append(shapes, wording.Quote(r.String()))
		}
	}
	hint := "write a term of the syntax"
	if shapes != nil {
		hint = "the whole must have the form " + wording.OneOf(shapes)
	}
	// A part with the wrong sort is the cause if reading got no further than the token after it.
	if p.misfit != nil && p.misfitSort != nil && (p.furthest < 2 || p.misfit.at.end() >= p.tokens[p.furthest-2].end()) {
		if p.misfit.op == variableOp {
			hint = "a metavariable stands only where every term of its sort fits; use one of sort " + p.misfitSort.String()
		}
		return p.misfit.at.problem("sort", hint, "%s is not of the sort %s", wording.Quote(p.misfit.at.text), p.misfitSort)
	}
	var quoted []string
	for _, terminal := range p.expected {
		quoted = append(quoted, wording.Quote(terminal))
	}
	if quoted != nil {
		hint = "expected " + wording.OneOf(quoted) + "; " + hint
	}
	if p.furthest >= len(p.tokens) {
		return text.from(len(text.text)).problem("syntax", hint, "the text ends too early")
	}
	t := p.tokens[p.furthest]
	return t.problem("syntax", hint, "unexpected %s", wording.Quote(t.text))
}

// ambiguity is the error of a text with several readings, or nil.
func ambiguity(text span, found []filledRow, rows []row) error {
	first := found[0]
	pair := first.rivals
	if pair == nil && len(found) == 1 {
		return nil
	}
	if pair == nil && found[1].row != first.row {
		return text.problem("ambiguous", "give the two judgements different terminals", "this can be read as %s and as %s",
			wording.Quote(rows[first.row].String()), wording.Quote(rows[found[1].row].String()))
	}
	for i := 0; pair == nil; i++ {
		if first.parts[i] != found[1].parts[i] {
			pair = &rivals{first.parts[i], found[1].parts[i]}
		}
	}
	x, y := pair.innermost()
	if x.op != formOp && y.op != formOp {
		return x.at.problem("ambiguous", "each sort of names needs places of its own in the syntax", "%s can be read as more than one sort", wording.Quote(x.at.text))
	}
	return x.at.problem("ambiguous", precedenceHint(x, y), "this has two readings: %s, and %s",
		wording.Shorten(x.bracketed(), 120), wording.Shorten(y.bracketed(), 120))
}

// innermost finds the smallest parts in which two readings differ.
func (r rivals) innermost() (x, y *pattern) {
	x, y = r.first, r.second
	for x.form == y.form && slices.EqualFunc(x.parts, y.parts, func(a, b *pattern) bool { return a.at == b.at }) {
		i := 0
		for i < len(x.parts) && x.parts[i].sameTree(y.parts[i]) {
			i++
		}
		if i == len(x.parts) {
			break
		}
		x, y = x.parts[i], y.parts[i]
	}
	return x, y
}

func (p *pattern) sameTree(q *pattern) bool {
	return p == q || p.at == q.at && p.form == q.form && p.sorts == q.sorts && slices.EqualFunc(p.parts, q.parts, (*pattern).sameTree)
}

// precedenceHint gives the lines that would settle two readings.
func precedenceHint(x, y *pattern) string {
	const brackets = "add round brackets"
	isOpen := func(p *pattern) bool { return p.op == formOp && (p.form.leftOpen() || p.form.rightOpen()) }
	switch {
	case !isOpen(x) || !isOpen(y) || !x.form.leftOpen() && !y.form.leftOpen():
		return brackets
	case x.form == y.form:
		return fmt.Sprintf(`%s, or under "precedence" the line "left %s" or "right %[2]s"`, brackets, x.form.text)
	}
	return fmt.Sprintf(`%s, or under "precedence" the lines "left %s" and "left %s", the tighter one first`, brackets, x.form.text, y.form.text)
}

// readTerms reads an input as one of some rows.
func (l *Language) readTerms(b *engine.Budget, text string, rows ...row) (which int, terms []*Term, err error) {
	found, err := l.readOne(b, (&Text{Value: text}).whole(), inTerm, rows...)
	if err != nil {
		return 0, nil, err
	}
	for _, part := range found.parts {
		term, err := builder{l.syntax, b}.closed(part)
		if err != nil {
			return 0, nil, err
		}
		terms = append(terms, term)
	}
	return found.row, terms, b.Err()
}

// closed makes the term of a pattern with no metavariable. A long chain of left-leaning forms is
// deep although its text does not nest, so it goes down first parts by a loop.
func (t builder) closed(p *pattern) (*Term, error) {
	var chain []*pattern
	for ; len(p.parts) > 0; p = p.parts[0] {
		chain = append(chain, p)
	}
	term := t.build(p, nil)
	for _, outer := range slices.Backward(chain) {
		parts := []*Term{term}
		for _, part := range outer.parts[1:] {
			next, err := t.closed(part)
			if err != nil {
				return nil, err
			}
			parts = append(parts, next)
		}
		if outer.op == formOp {
			term = t.compound(outer.form, parts...)
			continue
		}
		term = t.mapOfAny(parts)
		if term == nil {
			return nil, outer.at.problem("syntax", "give each key once", "this map has a key twice")
		}
	}
	return term, nil
}
