package grammar

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Notation reads right sides. A word that is a known name, or is in single quotes,
// is one symbol. Any other is read as textbooks do: the longest nonterminal each time,
// or else one character. Where that would give a terminal that is not declared, the
// long terminals that are count as well, so that "(id)" can be written.
type Notation struct {
	// Lines adds what productions as lines have: "id" is one terminal, and <a name> one name.
	Lines bool
	// IsSymbol, if set, tells the spellings of the empty word that are terminals after all.
	IsSymbol func(mark string) bool

	isTerminal    map[string]bool // of the known names
	lengths       []int           // of those names in bytes, longest first
	longTerminals bool            // some declared terminal is longer than a character
}

// NewNotation takes the names of the nonterminals and of any declared terminals. A
// name that is both means the nonterminal unless it is quoted.
func NewNotation(nonterminals, terminals []string) *Notation {
	n := &Notation{isTerminal: map[string]bool{}}
	for i, name := range slices.Concat(terminals, nonterminals) {
		if name != "" {
			n.isTerminal[name], n.lengths = i < len(terminals), append(n.lengths, len(name))
		}
	}
	n.longTerminals = slices.ContainsFunc(terminals, func(name string) bool { return utf8.RuneCountInString(name) > 1 })
	slices.SortFunc(n.lengths, func(a, b int) int { return b - a })
	n.lengths = slices.Compact(n.lengths)
	return n
}

// An Alternative is a right side as it was written.
type Alternative struct {
	Offset int
	Words  []Word
}

// A Word is text without spaces, and the symbols that it was read as.
type Word struct {
	Offset  int
	Text    string
	Symbols []Mention
}

// A Mention is one symbol in a word.
type Mention struct {
	Offset   int
	Name     string
	Terminal bool
	// Assumed marks a character that is a terminal only for want of another meaning.
	Assumed bool
	Quoted  bool
}

// A rightReader reads one text.
type rightReader struct {
	*Notation
	budget *engine.Budget
	text   string
	at     int
	bars   bool
}

// Read reads alternatives that are separated by bars, or without bars a single one, in
// which a bar is a terminal. The error is an [*errs.Problem] or the budget's.
func (n *Notation) Read(b *engine.Budget, text string, bars bool) ([]Alternative, error) {
	r := &rightReader{Notation: n, budget: b, text: text, bars: bars}
	alternatives := []Alternative{{}}
	for b.Work(8) {
		r.at = len(text) - len(strings.TrimLeftFunc(text[r.at:], unicode.IsSpace))
		last := &alternatives[len(alternatives)-1]
		if last.Words == nil {
			last.Offset = r.at
		}
		switch name := r.wholeName(); {
		case r.at == len(text):
			return alternatives, nil
		case name == "" && bars && text[r.at] == '|':
			alternatives = appendWithin(b, alternatives, Alternative{})
			r.at++
		default:
			word, err := r.word(name)
			if err != nil {
				return nil, err
			}
			last.Words = appendWithin(b, last.Words, word)
		}
	}
	return nil, b.Err()
}

// appendWithin appends an item, unless the list would have to move and the memory limit
// has no room for the copy. What a text is read as can be fifty times its size.
func appendWithin[T any](b *engine.Budget, list []T, item T) []T {
	if len(list) == cap(list) && !b.Room(int64(len(list)+len(list)/4)*int64(unsafe.Sizeof(item))) {
		return list
	}
	return append(list, item)
}

// wholeName is the text up to the next space or bar, if that is a known name.
func (r *rightReader) wholeName() string {
	rest := r.text[r.at:]
	name := r.longestName(true)
	next, size := utf8.DecodeRuneInString(rest[len(name):])
	switch {
	case size > 0 && !unicode.IsSpace(next) && !(IsName(name) && r.endsWord(r.at+len(name))), name == "|" && r.bars:
		return ""
	case r.Lines && name == `"` && strings.HasPrefix(rest[1+size:], `"`):
		return ""
	case strings.HasPrefix(name, "'") && (name != "'" || strings.HasPrefix(rest[1+size:], "'")):
		return "" // quotes go first, so that any terminal can be written
	}
	return name
}

// longestName is the longest known name that comes next. A terminal counts only if it
// is one character, unless long ones are wanted too.
func (r *rightReader) longestName(long bool) string {
	rest := r.text[r.at:]
	for _, length := range r.lengths {
		if length > len(rest) || !r.budget.Work(1+length/16) {
			continue
		}
		name := rest[:length]
		terminal, known := r.isTerminal[name]
		if known && (long || !terminal || utf8.RuneCountInString(name) == 1) && !strings.ContainsFunc(name, unicode.IsSpace) {
			return name
		}
	}
	return ""
}

func (r *rightReader) endsWord(at int) bool {
	next, size := utf8.DecodeRuneInString(r.text[at:])
	return size == 0 || unicode.IsSpace(next) || r.bars && next == '|'
}

func (r *rightReader) word(wholeName string) (Word, error) {
	w := Word{Offset: r.at}
	switch {
	case wholeName != "":
		w.Symbols = []Mention{r.take(wholeName)}
	case r.text[r.at] == '\'' && closingQuote(r.text[r.at:]) < 0:
		return w, engine.Syntax(r.at, "close it with another ', or write '''' for the terminal that is a quote", "this quote is never closed")
	default:
		w.Symbols = r.symbols(false)
		if r.longTerminals && slices.ContainsFunc(w.Symbols, func(m Mention) bool { return m.Assumed }) {
			r.at = w.Offset
			w.Symbols = r.symbols(true)
		}
	}
	w.Text = r.text[w.Offset:r.at]
	return w, nil
}

// symbols reads to the end of a word.
func (r *rightReader) symbols(long bool) (symbols []Mention) {
	start := r.at
	for r.skipEmptyWord(); !r.endsWord(r.at) && r.budget.Work(8); {
		if m := r.symbol(r.at == start, long); m.Name != "" {
			symbols = appendWithin(r.budget, symbols, m)
		}
	}
	return symbols
}

// skipEmptyWord passes over "eps" or "epsilon", if that is the whole word.
func (r *rightReader) skipEmptyWord() {
	for _, name := range []string{"eps", "epsilon"} {
		if _, known := r.isTerminal[name]; !known && strings.HasPrefix(r.text[r.at:], name) && r.endsWord(r.at+len(name)) {
			r.at += len(name)
		}
	}
}

// symbol reads the next symbol of a word. It has no name if it is the empty word.
func (r *rightReader) symbol(startsWord, long bool) Mention {
	rest := r.text[r.at:]
	if quoted := quotedPart(rest, startsWord); quoted != "" {
		r.at += len(quoted)
		return Mention{Offset: r.at - len(quoted), Name: strings.ReplaceAll(quoted[1:len(quoted)-1], "''", "'"), Terminal: true, Quoted: true}
	}
	if m, ok := r.symbolOfLines(); ok {
		return m
	}
	if name := r.longestName(long); name != "" && !r.startsCommand(name) {
		return r.take(name)
	}
	if mark := spelling.EmptyWordAt(rest); mark != "" && (r.IsSymbol == nil || !r.IsSymbol(mark)) {
		r.at += len(mark)
		return Mention{}
	}
	_, size := utf8.DecodeRuneInString(rest)
	r.at += size
	return Mention{Offset: r.at - size, Name: rest[:size], Terminal: true, Assumed: true}
}

// startsCommand reports whether a known name is only the backslash of a word such as \epsilon,
// whose letters are not all known.
func (r *rightReader) startsCommand(name string) bool {
	mark := spelling.EmptyWordAt(r.text[r.at:])
	isUnknown := func(c rune) bool {
		_, known := r.isTerminal[string(c)]
		return !known
	}
	return len(mark) > len(name) && strings.ContainsFunc(mark, isUnknown)
}

// symbolOfLines reads a terminal in double quotes, or a known name in angle brackets.
func (r *rightReader) symbolOfLines() (Mention, bool) {
	if !r.Lines {
		return Mention{}, false
	}
	at := r.at
	if name, length := doubleQuoted(r.text[at:]); length > 0 {
		r.at += length
		return Mention{Offset: at, Name: name, Terminal: true, Quoted: true}, true
	}
	written := BracketedName(r.text[at:])
	name := JoinBracketed(written)
	terminal, known := r.isTerminal[name]
	if !known {
		return Mention{}, false
	}
	r.at += len(written)
	return Mention{Offset: at, Name: name, Terminal: terminal}, true
}

func (r *rightReader) take(name string) Mention {
	r.at += len(name)
	return Mention{Offset: r.at - len(name), Name: name, Terminal: r.isTerminal[name]}
}

// quotedPart is the terminal in quotes that text starts with, if any. Inside a word a
// quote may be a prime instead, so there it cannot reach into the next word.
func quotedPart(text string, startsWord bool) string {
	const longestInWord = 64 // keeps a word of many primes from taking quadratic time
	if text[0] != '\'' {
		return ""
	}
	if startsWord {
		return text[:closingQuote(text)+1]
	}
	quoted := text[:closingQuote(text[:min(len(text), longestInWord)])+1]
	if utf8.RuneCountInString(quoted) != len("'|'") && (quoted == "''" || strings.ContainsFunc(quoted, separates)) {
		return ""
	}
	return quoted
}

// closingQuote finds the end of the quotation that text starts, or -1. Inside it a
// quote is written twice.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if strings.HasPrefix(text[i:], "''") {
			i++
		} else if text[i] == '\'' {
			return i
		}
	}
	return -1
}

func separates(r rune) bool { return r == '|' || unicode.IsSpace(r) }

// IsName reports whether text can stand unquoted as one symbol, once it is known.
func IsName(text string) bool {
	return text != "" && text[0] != '\'' && !strings.ContainsFunc(text, separates)
}

// usableName changes what cannot be in a nonterminal's name.
func usableName(name string) string {
	name = strings.Join(strings.FieldsFunc(name, separates), "_")
	if !IsName(name) || engine.IsEmptyWord(name) {
		return "N" + name
	}
	return name
}

// Quote writes any terminal so that it reads back as itself.
func Quote(terminal string) string { return "'" + strings.ReplaceAll(terminal, "'", "''") + "'" }

// Spell writes a terminal that is not declared and is no nonterminal's name, with
// quotes if it would be misread or taken for a slip without them.
func Spell(terminal string) string {
	r, size := utf8.DecodeRuneInString(terminal)
	if size < len(terminal) || !IsName(terminal) || spelling.IsEmptyWord(terminal) || unicode.IsUpper(r) {
		return Quote(terminal)
	}
	return terminal
}
