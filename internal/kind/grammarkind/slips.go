package grammarkind

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// Any word can be read as a row of terminals, so a slip in a rule is no syntax error:
// it just changes the language. These checks look at what each word was read as.

// A wordCheck looks at one word of a rule.
type wordCheck struct {
	*reader
	rule      written
	word      grammar.Word
	terminals *engine.Alphabet
	warned    map[string]bool // the names that have had their warning
}

func (r *reader) checkWords(terminals *engine.Alphabet) {
	warned, seen := map[string]bool{}, r.warnedWords
	for _, rule := range r.rules {
		for _, word := range rule.Words {
			c := wordCheck{r, rule, word, terminals, warned}
			switch {
			case !r.Budget.Work(4*len(word.Symbols)) || r.Full(diag.Error):
				return
			case r.declared != nil:
				c.refuseUndeclared()
			case !seen[word.Text] && !r.Full(diag.Warning):
				seen[word.Text] = true
				c.warnOfSlip()
			}
		}
	}
	r.warnOfTerminals(terminals)
}

func (c wordCheck) refuseUndeclared() {
	for _, m := range c.word.Symbols {
		if _, declared := c.declared.Index(m.Name); declared || !m.Terminal {
			continue
		}
		what, hint := "in the alphabet", `give it a rule, or add it to "alphabet"`
		if c.tokens != nil {
			what, hint = "the name of a token", `give it a rule, or add it to "tokens"`
		}
		if whole := c.word.Text; m.Assumed && isWord(whole) && (c.tokens != nil || c.looksLikeName()) {
			m.Name, m.Offset = whole, c.word.Offset
		}
		if meansEmpty(m.Name) {
			hint = kind.EmptyWordHint
		}
		c.Errorf(c.place(c.rule, m.Offset, m.Name), "unknown-symbol", "%s is neither a nonterminal nor %s", wording.Quote(m.Name), what).
			Hint("%s", c.Budget.Speller().DidYouMean(m.Name, c.knownNames, hint))
		return
	}
}

func (c wordCheck) nonterminalNames() []string { return c.nonterminals }

func (c wordCheck) knownNames() []string { return slices.Concat(c.nonterminals, c.declared.Symbols()) }

// meansEmpty takes in "empty", which as a symbol of an automaton is an ordinary name.
func meansEmpty(word string) bool {
	return kind.LooksEmpty(word) || strings.EqualFold(strings.Trim(word, "<>"), "empty")
}

// isWord reports whether text is letters and the like, as the name of a symbol is.
func isWord(text string) bool {
	text = strings.TrimSuffix(strings.TrimPrefix(text, "<"), ">")
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) && !strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-'", r)
	})
}

// looksLikeName tells "Expr" and "<expr>" from the likes of "aSb" and "Saa".
func (c wordCheck) looksLikeName() bool {
	text := c.word.Text
	if len(c.word.Symbols) < 2 || !isWord(text) {
		return false
	}
	bracketed := strings.HasPrefix(text, "<") && strings.HasSuffix(text, ">") && !c.hasNonterminal()
	return meansEmpty(text) || bracketed || c.isCapitalised() || c.misspelt() != ""
}

// isCapitalised holds for a capital and three or more small letters that are terminals,
// unless they are all among those that textbooks use.
func (c wordCheck) isCapitalised() bool {
	const shortest, textbookLetters = 4, "abcdxyz0123456789"
	first, size := utf8.DecodeRuneInString(c.word.Text)
	rest := c.word.Text[size:]
	return unicode.IsUpper(first) && len(c.word.Symbols) >= shortest && rest == strings.ToLower(rest) &&
		strings.Trim(rest, textbookLetters) != "" && !slices.ContainsFunc(c.word.Symbols[1:], isNonterminal)
}

func isNonterminal(m grammar.Mention) bool { return !m.Terminal }

func (c wordCheck) hasNonterminal() bool { return slices.ContainsFunc(c.word.Symbols, isNonterminal) }

// misspelt is the long nonterminal that the word is close to without holding it.
func (c wordCheck) misspelt() string {
	const shortest, searchable = 3, 2000
	if len(c.word.Text) < shortest || len(c.nonterminals) > searchable ||
		slices.ContainsFunc(c.word.Symbols, func(m grammar.Mention) bool { return !m.Assumed && engine.IsLong(m.Name) }) {
		return ""
	}
	name, _ := c.Budget.Speller().Closest(c.word.Text, c.nonterminalNames)
	if len(name) > shortest {
		return name
	}
	return ""
}

func (c wordCheck) warnOfSlip() {
	text := c.word.Text
	if !slices.ContainsFunc(c.word.Symbols, func(m grammar.Mention) bool { return m.Assumed }) {
		c.warnOfLongWord()
		return
	}
	warn := func(code, hint string) {
		c.Warnf(c.place(c.rule, c.word.Offset, text), code, "%s has no rule, so it is read as %s", wording.Quote(text), c.reading()).Hint("%s", hint)
	}
	_, isTerminal := c.terminals.Index(text)
	switch {
	case meansEmpty(text):
		warn("undefined-nonterminal", kind.EmptyWordHint+"; for a terminal of this name write "+grammar.Quote(text))
	case len(text) > 2 && text[0] == '"' && strings.Index(text[1:], `"`) == len(text)-2 && !c.hasNonterminal():
		c.Warnf(c.place(c.rule, c.word.Offset, text), "split-word", "double quotes are terminals themselves, so this is read as %s", wording.Plural(len(c.word.Symbols), "symbol")).
			Hint("%s", c.singleQuotesHint())
	case c.word.Offset == 0 && slices.Contains([]string{"->", "-->", "→", "=>", "::="}, text):
		c.Warnf(c.place(c.rule, 0, text), "arrow-in-rule", "%s is read as %s", wording.Quote(text), c.reading()).
			Hint("the colon stands for the arrow, as in S: a S b; for a terminal write %s", grammar.Quote(text))
	case c.looksLikeName():
		fallback := "give it a rule, or write " + grammar.Quote(text) + " for one terminal"
		warn("undefined-nonterminal", c.Budget.Speller().DidYouMean(text, c.nonterminalNames, fallback))
	case isTerminal && engine.IsLong(text):
		warn("split-word", "elsewhere it is one terminal; write "+grammar.Quote(text)+` here too, or list it under "alphabet"`)
	case c.rule.text.Style == node.SingleQuoted && c.rule.text.Value == text && engine.IsLong(text) && isWord(text) && !c.hasNonterminal():
		warn("split-word", `YAML takes these quotes for its own: write "`+grammar.Quote(text)+`" for one terminal, or remove the quotes`)
	default:
		c.warnOfCharacters()
	}
}

// warnOfLongWord looks at a word that lines read as one terminal. It may be a misspelt
// nonterminal, though not if they differ as noun and Noun do, or item and items.
func (c wordCheck) warnOfLongWord() {
	const shortest, searchable = 4, 2000
	text := c.word.Text
	_, isLongWord := slices.BinarySearch(c.longWords, text)
	if !isLongWord || len(text) < shortest || len(c.nonterminals) > searchable || !c.Budget.Work(16*len(c.nonterminals)) {
		return
	}
	name, found := wording.Closest(text, c.nonterminals)
	if found && name == strings.ToLower(name) && !strings.HasPrefix(name, text) && !strings.HasPrefix(text, name) {
		c.Warnf(c.place(c.rule, c.word.Offset, text), "undefined-nonterminal", "%s has no rule, so it is read as a terminal", wording.Quote(text)).
			Hint("did you mean %s? For a terminal write %s", wording.Quote(name), grammar.Quote(text))
	}
}

// singleQuotesHint mends a word in double quotes. If YAML's own quotes are round the text, they
// must change too.
func (c wordCheck) singleQuotesHint() string {
	if c.rule.text.Style == node.SingleQuoted {
		return "swap the two sorts of quotes: " + wording.Printable(wording.Shorten(`"`+strings.ReplaceAll(c.rule.text.Value, `"`, "'")+`"`, 80))
	}
	text := c.word.Text
	return "write " + wording.Printable(grammar.Quote(wording.Shorten(text[1:len(text)-1], 60))) + " in single quotes"
}

// reading says what symbols the word was read as.
func (c wordCheck) reading() string {
	if len(c.word.Symbols) == 1 {
		return "a terminal"
	}
	var names []string
	for _, m := range c.word.Symbols {
		names = append(names, m.Name)
	}
	return "the symbols " + wording.Quote(strings.Join(names, " "))
}

func (c wordCheck) warnOfCharacters() {
	for i, m := range c.word.Symbols {
		r, _ := utf8.DecodeRuneInString(m.Name)
		if !m.Assumed || c.warned[m.Name] {
			continue
		}
		switch {
		case unicode.IsUpper(r):
			c.Warnf(c.place(c.rule, m.Offset, m.Name), "undefined-nonterminal", "%s has no rule, so it is read as a terminal", wording.Quote(m.Name)).
				Hint("give it a rule, or write %s if it is meant as a terminal", grammar.Quote(m.Name))
		case strings.ContainsRune("'’′", r) && i > 0 && (r == '\'' || !c.word.Symbols[i-1].Terminal):
			c.Warnf(c.place(c.rule, m.Offset, m.Name), "undefined-nonterminal", "%s has no rule, so the prime is read as a terminal", wording.Quote(c.word.Symbols[i-1].Name+m.Name)).
				Hint("give it a rule, or write %s for the terminal that is a quote", grammar.Quote(m.Name))
		case spelling.IsBarLookalike(r):
			c.Warnf(c.place(c.rule, m.Offset, m.Name), "suspect-symbol", "%s is not the bar between alternatives, so it is read as a terminal", wording.Quote(m.Name)).
				Hint("type | in its place, or write %s if it is meant as a terminal", grammar.Quote(m.Name))
		case r == '|':
			c.Warnf(c.place(c.rule, m.Offset, m.Name), "bar-in-list", "each item of a list is one alternative, so this bar is read as a terminal").
				Hint("make two items, or write '|' if it is meant as a terminal")
		default:
			continue
		}
		c.warned[m.Name] = true
	}
}

// warnOfTerminals reports the terminals that cannot be what they seem.
func (r *reader) warnOfTerminals(terminals *engine.Alphabet) {
	for _, name := range terminals.Symbols() {
		if a, clash := r.index[name]; clash && r.declared != nil && r.keys[a] != nil {
			r.Warnf(r.keys[a].Pos, "name-clash", "%s is both a nonterminal and a terminal", wording.Quote(name)).
				Hint("rename one; until then it is the nonterminal, and %s is the terminal", grammar.Quote(name))
		}
		if terminals.Spaced() && r.tokens == nil && skipSpace(name, 0) > 0 {
			r.Warnf(r.def.KeyPos("rules"), "unmatchable-terminal", "no input holds the terminal %s: where some terminal is longer than a character, spaces only separate", wording.Quote(name)).
				Hint("leave the space out, or write the long terminals letter by letter")
		}
	}
}
