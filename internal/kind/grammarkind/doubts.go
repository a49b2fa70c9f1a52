// Marks that other books and tools read differently. Each keeps its meaning as a terminal, with
// one warning that names the other, unless an alphabet settles it.

package grammarkind

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// loneText is the text of an alternative that is one word, or "".
func (w written) loneText() string {
	if len(w.Words) != 1 {
		return ""
	}
	return w.Words[0].Text
}

// loneWord is the text of an alternative that is one word and no nonterminal, or "".
func (w written) loneWord() string {
	if len(w.Words) != 1 || len(w.Words[0].Symbols) == 1 && !w.Words[0].Symbols[0].Terminal {
		return ""
	}
	return w.Words[0].Text
}

// loneMark is the mark, such as e or null, that is all of an alternative and may be the empty word.
func (w written) loneMark() string {
	mark := w.loneWord()
	// YAML makes everyone quote "&", so only other quotes say that a symbol is meant.
	quoted := w.text.Style == node.SingleQuoted || w.text.Style == node.DoubleQuoted
	if !spelling.MayBeEmptyWord(mark) || quoted && w.text.Value == mark && mark != "&" {
		return ""
	}
	return mark
}

// settleLoneMarks reads each mark that may be the empty word, by what the rest of the grammar says.
func (r *reader) settleLoneMarks() {
	if r.tokens != nil || !slices.ContainsFunc(r.rules, func(rule written) bool { return rule.loneMark() != "" }) {
		return
	}
	evidence, beside := r.evidence()
	for i, rule := range r.rules {
		mark := rule.loneMark()
		if mark == "" {
			continue
		}
		evidence.Beside = beside[mark]
		evidence.InAlphabet = r.known[mark] || !slices.ContainsFunc(rule.Words[0].Symbols, r.isUnknown)
		switch evidence.Judge(mark) {
		case spelling.EmptyWord:
			r.rules[i].Words[0].Symbols = nil
		case spelling.DoubtfulSymbol:
			r.warnOfLoneMark(rule, mark)
		}
	}
}

func (r *reader) isUnknown(m grammar.Mention) bool { return m.Terminal && !r.known[m.Name] }

// evidence also gives the symbols and words that stand beside others.
func (r *reader) evidence() (spelling.Evidence, map[string]bool) {
	evidence := spelling.Evidence{HasAlphabet: r.known != nil}
	lone, beside := map[string]bool{}, map[string]bool{}
	for _, rule := range r.rules {
		symbols := 0
		for _, word := range rule.Words {
			symbols += len(word.Symbols)
		}
		text := rule.loneWord()
		switch {
		case symbols == 0:
			evidence.SureEmptyWord = true
		case text != "" && symbols == 1:
			lone[rule.Words[0].Symbols[0].Name] = true
		case text == "true" || spelling.MayBeEmptyWord(text):
			lone[text] = true
		default:
			for _, word := range rule.Words {
				beside[word.Text] = true
				for _, m := range word.Symbols {
					beside[m.Name] = true
				}
			}
		}
	}
	evidence.Lone = slices.Collect(maps.Keys(lone))
	return evidence, beside
}

func (r *reader) warnOfLoneMark(rule written, mark string) {
	if r.warnedWords[mark] {
		return
	}
	r.warnedWords[mark] = true
	code := "suspect-symbol"
	if kind.LooksEmpty(mark) {
		code = "undefined-nonterminal"
	}
	r.Warnf(r.place(rule, rule.Offset, mark), code, "%s is not read as the empty word", wording.Quote(mark)).
		Hint("%s; for a terminal of this name write %s", kind.EmptyWordHint, grammar.Quote(mark))
}

var (
	characterClass = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\[\^?(?:\w-\w)+\w*\]`)
	})
	// repeatedGroup matches the likes of "x"* and ( "a" | b )+.
	repeatedGroup = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`[)"'][*+?](?:\s|$)`)
	})
	proseWord = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\p{Ll}{3}`)
	})
	// secondProduction matches the end of "S -> aA, A -> b".
	secondProduction = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`[,;.]\s*(\p{Lu}\w*'?|<[^<>]+>)\s*(?:->|→|::=)`)
	})
)

// doubtEBNF warns of the first text that would mean something else in EBNF.
func (r *reader) doubtEBNF() {
	if r.def.Get("syntax") != nil {
		return
	}
	for i, rule := range r.rules {
		offset, mark, hint := r.ebnfIn(rule, i)
		if mark == "" || r.known[mark[:1]] || r.declared != nil {
			continue
		}
		r.Warnf(r.place(rule, offset, mark), "ebnf-mark", "%s is read as terminals, not as EBNF", wording.Quote(mark)).
			Hint("%s; for terminals, put them in quotes", hint)
		return
	}
}

// ebnfIn finds EBNF in the rule that has an index, and says how to write it.
func (r *reader) ebnfIn(rule written, index int) (offset int, mark, hint string) {
	const asRange = `for a range, list its characters, or add syntax: ebnf and write it as "a".."z"`
	const asRepeat = "for EBNF, quote every terminal, and in a definition add syntax: ebnf"
	text := rule.loneWord()
	amongOthers := index > 0 && index+1 < len(r.rules) && r.rules[index-1].production == r.rules[index+1].production
	if (text == "..." || text == "…") && amongOthers {
		return rule.Offset, text, asRange
	}
	bare := map[int]bool{}
	hasQuoted := false
	opener, closer := -1, -1
	// One bare word, perhaps a slip, keeps a whole file from being EBNF, so there [ x ] is in doubt too.
	openers, closers := "{", "}"
	if r.Document().Format() != "" && r.longWords != nil {
		openers, closers = "{[", "}]"
	}
	for _, word := range rule.Words {
		for _, m := range word.Symbols {
			hasQuoted = hasQuoted || m.Quoted
			if !m.Assumed || !strings.Contains("[]{}*+?", m.Name) {
				continue
			}
			bare[m.Offset] = true
			if strings.Contains(openers, m.Name) && opener < 0 {
				opener = m.Offset
			}
			if strings.Contains(closers, m.Name) {
				closer = m.Offset
			}
		}
	}
	if hasQuoted && 0 <= opener && opener < closer {
		return opener, rule.text.Value[opener : closer+1], asRepeat
	}
	if len(bare) == 0 {
		return 0, "", ""
	}
	text = rule.text.Value[rule.Offset:rule.end()]
	if at := characterClass().FindStringIndex(text); at != nil && bare[rule.Offset+at[0]] {
		return rule.Offset + at[0], text[at[0]:at[1]], asRange
	}
	if at := repeatedGroup().FindStringIndex(text); at != nil && hasQuoted && bare[rule.Offset+at[0]+1] {
		return rule.Offset + at[0] + 1, text[at[0]+1 : at[0]+2], asRepeat
	}
	return 0, "", ""
}

// doubtSwap warns of a rule such as AB -> BA whose left side is read as one nonterminal.
func (r *reader) doubtSwap() {
	for _, rule := range r.rules {
		left := r.productions[rule.production].left
		if r.unrestricted || len(left.Value) != 2 || left.Value[0] == left.Value[1] || !startsWithCapital(left.Value) {
			continue
		}
		swapped := left.Value[1:] + left.Value[:1]
		if rule.loneText() == swapped {
			r.Warnf(left.Pos, "joined-left-side", "%s is read as one nonterminal", wording.Quote(left.Value)).
				Hint("for two symbols that change places, put a space between them: %c %c", left.Value[0], left.Value[1])
			return
		}
	}
}

// doubtLongLines warns of a line that seems to go on with a second production, or a comment.
func (r *reader) doubtLongLines() {
	for _, p := range r.productions {
		for _, text := range p.right {
			if r.lines && !r.Full(diag.Warning) {
				r.doubtSecondProduction(text)
				r.doubtComment(text)
			}
		}
	}
}

func (r *reader) doubtSecondProduction(text *node.Node) {
	if !spelling.HasArrow(text.Value) && !strings.Contains(text.Value, "::=") {
		return
	}
	if at := secondProduction().FindStringSubmatchIndex(text.Value); at != nil {
		r.Warnf(text.Span(at[2], at[1]), "arrow-in-rule", "this arrow is read as terminals of the production before it").
			Hint("give each production a line of its own; for a terminal, put the arrow in quotes")
	}
}

func (r *reader) doubtComment(text *node.Node) {
	at := strings.Index(text.Value, " #")
	if at < 0 || r.known["#"] {
		return
	}
	isProse := func(word string) bool {
		_, isNonterminal := r.index[word]
		return !isNonterminal && proseWord().MatchString(word)
	}
	if slices.ContainsFunc(strings.Fields(text.Value[at+len(" #"):]), isProse) {
		r.Warnf(text.At(at+1), "suspect-symbol", `this "#" and what follows it are read as terminals`).
			Hint("in a production a comment starts with //; for a terminal write '#'")
	}
}
