package lambda

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
)

const (
	// mostWarnings is as many as anyone reads of one text.
	mostWarnings = 20
	// nearBinders is how far out a free variable's cause is looked for.
	nearBinders = 8

	joinedNames = "joined-names"
)

// suspect warns of a free variable that was probably not meant to be one.
func (p *parser) suspect(name string, offset int) {
	if len(name) > longestJoined || len(p.warnings) >= mostWarnings {
		return
	}
	switch {
	case slices.Contains(p.letNames[max(0, len(p.letNames)-nearBinders):], name):
		p.warnings = append(p.warnings, &errs.Problem{
			Offset: offset, End: offset + len(name), Code: "recursive-let", Warning: true,
			Message: fmt.Sprintf("%s is a free variable here, because a let cannot use itself", wording.Quote(name)),
			Hint:    fmt.Sprintf("to recurse, use a fixed-point combinator: let %[1]s = Y (λ%[1]s. …) in …", name),
		})
	case p.syntax.Letters, p.syntax.Elsa:
	case p.looksJoined(name):
		p.warnings = append(p.warnings, joined(offset, name, name, "%s is one free variable, not %s", wording.Quote(name), spaced(name)))
	default:
		p.doubtParameter(name, offset)
	}
}

// looksJoined holds for a word of bound letters, as in λx.xx, for the likes of λx.xy, and for
// one like SKKx.
func (p *parser) looksJoined(word string) bool {
	// usualVariables are the letters that books leave free. With others, as in xs, a word is a name.
	const usualVariables = "abcuvwxyz"
	all := letters(word)
	free := p.strangeLetters(word)
	strange := len(free)
	if strange == 1 && len(all) > 1 && len(all) <= 3 && strings.Contains(usualVariables, free[0]) && p.syntax.Combinators == nil {
		return true
	}
	return strange == 0 || p.syntax.Combinators[all[0]] != nil && len(all)-strange >= max(2, strange)
}

func (p *parser) strangeLetters(word string) []string {
	return slices.DeleteFunc(letters(word), func(l string) bool { return p.isBound(l) || p.syntax.Combinators[l] != nil })
}

// doubtParameter looks for a short parameter that has the word's other letters, as in
// λxy.yx. It is a slip if that parameter is never used.
func (p *parser) doubtParameter(word string, offset int) {
	const longestRow = 4
	strange := p.strangeLetters(word)
	for i := len(p.binders) - 1; i >= max(0, len(p.binders)-nearBinders); i-- {
		b := &p.binders[i]
		if utf8.RuneCountInString(b.name) > longestRow || b.doubt != nil {
			continue
		}
		if row := letters(b.name); !slices.ContainsFunc(strange, func(l string) bool { return !slices.Contains(row, l) }) {
			b.doubt = joined(offset, word, b.name, "%s is a free variable, because %s is one parameter", wording.Quote(word), wording.Quote(b.name))
			return
		}
	}
}

func spaced(word string) string { return strings.Join(letters(word), " ") }

// joined warns at a free variable that a word, itself or a parameter, may be several names.
func joined(offset int, variable, word, format string, args ...any) *errs.Problem {
	return &errs.Problem{
		Offset: offset, End: offset + len(variable), Code: joinedNames, Warning: true, Message: fmt.Sprintf(format, args...),
		Hint: fmt.Sprintf(`put spaces between names, as in %s, or add "names: letters" to the definition`, spaced(word)),
	}
}
