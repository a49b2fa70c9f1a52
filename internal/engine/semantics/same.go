package semantics

import (
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// same reports whether two texts are the same terms, as one of some rows.
func (l *Language) same(b *engine.Budget, want, got string, rows ...row) bool {
	return slices.ContainsFunc(rows, func(r row) bool {
		_, x, wantErr := l.readTerms(b, want, r)
		_, y, gotErr := l.readTerms(b, got, r)
		return wantErr == nil && gotErr == nil && slices.EqualFunc(x, y, builder{l.syntax, b}.equal)
	})
}

// outputRows are the shapes that the machine's outputs have.
func (m *Machine) outputRows() []row {
	j := m.judgement
	switch {
	case j == nil:
		return m.rows
	case !m.Steps():
		return []row{listOf(j.sortsAt(j.outputs))}
	}
	var rows []row
	for _, f := range j.finals {
		rows = append(rows, listOf(f.shown))
	}
	return append(rows, listOf(j.sortsAt(j.inputs)))
}

// SameOutput compares an output that someone wrote with one that a run gave, as terms. Where all
// outcomes are followed, they may be in any order, a line each or as a list in square brackets.
func (m *Machine) SameOutput(b *engine.Budget, want, got string) bool {
	rows := m.outputRows()
	if !m.all {
		listed, isList := unlisted(want)
		return m.same(b, want, got, rows...) || isList && m.same(b, listed, got, rows...)
	}
	outcomes := slices.DeleteFunc(strings.Split(got, "\n"), func(line string) bool { return line == "" })
	if m.sameOutcomes(b, strings.Split(strings.TrimSpace(want), "\n"), outcomes, rows) {
		return true
	}
	listed, isList := unlisted(want)
	return isList && (listed == "" && len(outcomes) == 0 || m.sameOutcomes(b, strings.Split(listed, ","), outcomes, rows))
}

func unlisted(text string) (string, bool) {
	inner, opens := strings.CutPrefix(text, "[")
	inner, closes := strings.CutSuffix(inner, "]")
	return inner, opens && closes
}

// sameOutcomes takes pieces of text for outcomes. One may have commas of its own, so pieces are
// joined until they are one that is still unmatched.
func (m *Machine) sameOutcomes(b *engine.Budget, pieces, outcomes []string, rows []row) bool {
	keysOf := func(text string) (keys []string) {
		for _, r := range rows {
			if _, terms, err := m.readTerms(b, text, r); err == nil {
				keys = append(keys, m.Key(b, terms))
			}
		}
		return keys
	}
	numbers := map[string]int{}
	for i, outcome := range outcomes {
		for _, key := range keysOf(outcome) {
			numbers[key] = i + 1
		}
	}
	matched := map[int]bool{}
	from := 0
	for to := 1; to <= len(pieces) && b.Err() == nil; to++ {
		text := strings.Join(pieces[from:to], ",")
		if engine.Nesting(text) != 0 {
			continue
		}
		for _, key := range keysOf(text) {
			if numbers[key] > 0 && !matched[numbers[key]] {
				matched[numbers[key]] = true
				from = to
				break
			}
		}
	}
	return from == len(pieces) && len(matched) == len(outcomes)
}

// SameLine compares a configuration that someone wrote with one that a run gave. The name of a
// rule may follow it.
func (m *Machine) SameLine(b *engine.Budget, want, got string) bool {
	if !m.Steps() {
		return false
	}
	configuration := listOf(m.judgement.sortsAt(m.judgement.inputs))
	before, name := m.CutCitation(want)
	return m.same(b, want, got, configuration) || name != "" && m.same(b, before, got, configuration)
}

// JudgementForms are those of the language, in order.
func (l *Language) JudgementForms() []*engine.JudgementForm {
	var forms []*engine.JudgementForm
	for _, j := range l.judgements {
		forms = append(forms, j.printed)
	}
	return forms
}

// SameTerm compares a term that someone wrote with the one at a place of a judgement.
func (l *Language) SameTerm(b *engine.Budget, want string, got engine.Judgement, place int) bool {
	j := l.judgements[slices.Index(l.JudgementForms(), got.Form)]
	return l.same(b, want, got.Terms[place], listOf(j.sorts[place:place+1]))
}

// Key is the same text for lists of terms that differ at most in bound names.
func (l *Language) Key(b *engine.Budget, terms []*Term) string {
	type scoped struct {
		term  *Term
		bound *renaming // x is the name; y is unused
	}
	var key strings.Builder
	var pending []scoped
	for _, term := range terms {
		pending = append(pending, scoped{term: term})
	}
	for len(pending) > 0 && b.Work(8) {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		term := next.term
		switch term.class {
		case numberTerm:
			key.WriteString(term.leaf.number.String())
		case nameTerm:
			key.WriteString(nameKey(b, term, next.bound))
		default:
			key.WriteString("(" + strconv.Itoa(l.formNumber(term.form)) + "/" + strconv.Itoa(len(term.parts)))
		}
		key.WriteByte(' ')
		for slot, part := range term.parts {
			bound := next.bound
			switch {
			case term.class == mapTerm && slot%2 == 0:
				bound = nil
			case term.class == mapTerm:
			case term.form.binds[slot] && part.class == nameTerm:
				continue
			default:
				for _, name := range term.form.scopes[slot] {
					bound = &renaming{x: term.parts[name], outer: bound}
				}
			}
			pending = append(pending, scoped{part, bound})
		}
	}
	return key.String()
}

// nameKey gives a bound name as the number of binders between it and its own.
func nameKey(b *engine.Budget, name *Term, bound *renaming) string {
	for n := 0; bound != nil && b.Work(1); n++ {
		if sameName(bound.x, name) {
			return "#" + strconv.Itoa(n)
		}
		bound = bound.outer
	}
	return name.leaf.sort.String() + ":" + name.leaf.name
}
