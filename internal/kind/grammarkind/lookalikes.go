// Alternatives that slides and books mean differently from how they are read here.

package grammarkind

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// doubtLookalikes warns of the first such alternative. An alphabet settles them all.
func (r *reader) doubtLookalikes() {
	if r.known != nil {
		return
	}
	for i, rule := range r.rules {
		if r.doubtBaseCase(i) || r.lines && (r.doubtEmptyWordInCompany(rule) || r.doubtList(rule)) {
			return
		}
	}
}

func (w written) symbols() []grammar.Mention {
	var all []grammar.Mention
	for _, word := range w.Words {
		all = append(all, word.Symbols...)
	}
	return all
}

// doubtBaseCase warns of the ^ or ∅ in "S -> aSb | ^", which follows a recursive alternative.
func (r *reader) doubtBaseCase(index int) bool {
	rule := r.rules[index]
	mark := rule.loneWord()
	if index == 0 || mark != "^" && mark != "∅" && !spelling.LooksLikeEmptySet(mark) || rule.text.Value == mark && !r.lines {
		return false
	}
	before := r.rules[index-1]
	isOwn := func(m grammar.Mention) bool { return !m.Terminal && r.index[m.Name] == rule.left }
	if before.left != rule.left || !slices.ContainsFunc(before.symbols(), isOwn) {
		return false
	}
	r.Warnf(r.place(rule, rule.Offset, mark), "suspect-symbol", "%s is read as a terminal", wording.Quote(mark)).
		Hint("%s; for a terminal write %s", kind.EmptyWordHint, grammar.Quote(mark))
	return true
}

// doubtEmptyWordInCompany warns of "aSb / ε", "ε," and "ε (base case)", whose punctuation is
// terminals, and of "λ x . E", whose λ is none.
func (r *reader) doubtEmptyWordInCompany(rule written) bool {
	text := rule.text.Value[rule.Offset:rule.end()]
	symbols := rule.symbols()
	if len(symbols) == 0 {
		return false
	}
	first, last := symbols[0], symbols[len(symbols)-1]
	leading := spelling.EmptyWordAt(text)
	startsEmpty := leading != "" && first.Offset > rule.Offset
	trailing := strings.TrimSpace(text[min(last.Offset+len(last.Name)-rule.Offset, len(text)):])
	endsEmpty := trailing != "" && spelling.IsEmptyWord(trailing)
	isDot := func(m grammar.Mention) bool { return m.Name == "." }
	switch {
	case startsEmpty && leading == "λ" && slices.ContainsFunc(symbols[1:], isDot):
		r.Warnf(r.place(rule, rule.Offset, leading), "suspect-symbol", `"λ" is the empty word, so it adds nothing here`).
			Hint("for a terminal write 'λ'")
	case startsEmpty && first.Assumed && strings.Contains(",;.(", first.Name):
		r.warnOfPunctuation(rule, first)
	case endsEmpty && last.Assumed && strings.Contains(",/", last.Name):
		r.warnOfPunctuation(rule, last)
	default:
		return false
	}
	return true
}

func (r *reader) warnOfPunctuation(rule written, m grammar.Mention) {
	r.Warnf(r.place(rule, m.Offset, m.Name), "suspect-symbol", "%s beside the empty word is read as a terminal", wording.Quote(m.Name)).
		Hint("a bar parts alternatives, and // starts a comment; for a terminal write %s", grammar.Quote(m.Name))
}

// doubtList warns of "<d> {<d>}" and "x {, x}", which is how EBNF writes a list.
func (r *reader) doubtList(rule written) bool {
	symbols := rule.symbols()
	opener := slices.IndexFunc(symbols, func(m grammar.Mention) bool { return m.Assumed && m.Name == "{" })
	closer := slices.IndexFunc(symbols, func(m grammar.Mention) bool { return m.Assumed && m.Name == "}" })
	hasQuoted := slices.ContainsFunc(symbols, func(m grammar.Mention) bool { return m.Quoted }) // doubtEBNF has seen to it
	if opener < 1 || closer < opener || hasQuoted || r.def.Get("syntax") != nil {
		return false
	}
	item := symbols[closer-1]
	// In S -> S{S} the braces nest.
	if item.Terminal || item.Name != symbols[0].Name || r.index[item.Name] == rule.left {
		return false
	}
	text := rule.text.Value[symbols[opener].Offset : symbols[closer].Offset+1]
	r.Warnf(r.place(rule, symbols[opener].Offset, text), "ebnf-mark", "%s is read as terminals, not as EBNF", wording.Quote(text)).
		Hint("for EBNF, quote every terminal, leave out bare commas, and in a definition add syntax: ebnf; for terminals, put the braces in quotes")
	return true
}
