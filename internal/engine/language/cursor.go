package language

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A parser reads one form or condition. It works on characters, not tokens, because the
// alphabet decides what a character is. The first failure sticks, and ends the text.
type parser struct {
	*Machine // whose alphabet is read, and whose variables are added to
	text     string
	at       int
	// answer is set for a student's word, which has no word variable and more arithmetic.
	answer bool
	// allowed are the only variables that such a word may use.
	allowed []string

	failure  *errs.Problem
	warnings []*errs.Problem
}

func newParser(m *Machine, text string) *parser {
	p := &parser{Machine: m, text: text}
	if len(text) > MaxText {
		p.failure = &errs.Problem{
			Code:    "too-large",
			Message: fmt.Sprintf("this is past the limit of %d bytes", MaxText),
			Hint:    "write what repeats with an exponent, as in a^100",
		}
		p.at = len(text)
	}
	return p
}

func (p *parser) fail(offset int, hint, format string, args ...any) {
	if p.failure == nil {
		p.failure = engine.Syntax(offset, hint, format, args...)
	}
	p.at = len(p.text)
}

// expected fails at the next character.
func (p *parser) expected(what, hint string) {
	found := "the end of the text"
	if !p.ended() {
		found = wording.Quote(string(p.peek()))
	}
	p.fail(p.at, hint, "expected %s, found %s", what, found)
}

// rest skips white space, and returns what follows.
func (p *parser) rest() string {
	rest := strings.TrimLeftFunc(p.text[p.at:], unicode.IsSpace)
	p.at = len(p.text) - len(rest)
	return rest
}

func (p *parser) ended() bool { return p.rest() == "" }

// offset is where the next thing starts.
func (p *parser) offset() int {
	p.rest()
	return p.at
}

func (p *parser) peek() rune {
	r, _ := utf8.DecodeRuneInString(p.rest())
	return r
}

// accept takes the first of the marks that comes next, if one does.
func (p *parser) accept(marks ...string) bool {
	for _, mark := range marks {
		if strings.HasPrefix(p.rest(), mark) {
			p.at += len(mark)
			return true
		}
	}
	return false
}

// span is the run of characters that comes next and fits, which may be empty.
func (p *parser) span(fits func(rune) bool) string {
	rest := p.rest()
	return rest[:len(rest)-len(strings.TrimLeftFunc(rest, fits))]
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// isLetter leaves out raised letters such as ⁿ, which are exponents.
func isLetter(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) }

// acceptWord takes a whole run of letters.
func (p *parser) acceptWord(word string) bool { return p.span(isLetter) == word && p.accept(word) }

// close takes the bracket that matches the one at an offset.
func (p *parser) close(opener int) {
	closer := map[byte]string{'(': ")", '{': "}"}[p.text[opener]]
	switch {
	case p.accept(closer):
	case p.ended():
		p.fail(opener, "add "+wording.Quote(closer), "this bracket is never closed")
	default:
		p.expected(wording.Quote(closer), "close the bracket, or add what is missing before this")
	}
}

// name takes a variable: a letter, and any subscript and primes. A plain digit is a
// subscript only where the caller says so, since 0^n1^n has none.
func (p *parser) name(plainDigits bool) string {
	start := p.offset()
	_, size := utf8.DecodeRuneInString(p.text[start:])
	p.at += size
	for p.at < len(p.text) {
		r, size := utf8.DecodeRuneInString(p.text[p.at:])
		after := p.text[p.at+size:]
		_, isSymbol := p.alphabet.Index(string(r))
		switch {
		case r == '_' && after != "" && isDigit(rune(after[0])):
			size++
		case '₀' <= r && r <= '₉', isDigit(r) && plainDigits, (r == '\'' || r == '′') && !isSymbol:
		default:
			return p.text[start:p.at]
		}
		p.at += size
	}
	return p.text[start:]
}

// sameName spells w_1, w₁ and w1 alike.
func sameName(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '_':
			return -1
		case '₀' <= r && r <= '₉':
			return r - '₀' + '0'
		case r == '′':
			return '\''
		}
		return r
	}, name)
}

func (m *Machine) lookUp(name string) int {
	return slices.IndexFunc(m.variables, func(v variable) bool { return v.name == sameName(name) })
}

// declare finds a variable's number, and adds it if it is new.
func (p *parser) declare(name string, isWord bool, offset int) int {
	v := p.lookUp(name)
	switch {
	case p.answer && !slices.Contains(p.allowed, name):
		p.fail(offset, "use numerals and "+wording.OneOf(p.allowed), "%s has no value here", wording.Quote(name))
	case v >= 0 && p.variables[v].isWord != isWord:
		p.fail(offset, "use another letter for one of them; an exponent with arithmetic goes in brackets, as in a^(2n)",
			"%s is used both as a word and as a number", wording.Quote(name))
	case v >= 0:
		return v
	case len(p.variables) == MaxVariables:
		p.fail(offset, "build the language from several, with concatenation", "there are more than %d variables", MaxVariables)
	default:
		p.variables = append(p.variables, variable{name: sameName(name), isWord: isWord, over: p.everySymbol})
		return len(p.variables) - 1
	}
	return 0
}

// closingQuote pairs the quotes that people and word processors type.
var closingQuote = map[rune]string{'"': `"`, '\'': "'", '“': "”", '‘': "’"}

// quoted takes a word in quotes.
func (p *parser) quoted() []symbol {
	start := p.offset()
	opener := p.peek()
	text, after, closed := strings.Cut(p.rest()[utf8.RuneLen(opener):], closingQuote[opener])
	if !closed {
		p.fail(start, "add the closing quote", "this quote is never closed")
		return nil
	}
	p.at = len(p.text) - len(after)
	var word []symbol
	for _, s := range p.alphabet.Split(text) {
		i, known := p.alphabet.Index(s)
		if !known {
			p.fail(start, p.alphabetHint(), "%s is not in the alphabet", wording.Quote(s))
		}
		word = append(word, symbol(i))
	}
	return word
}

func (p *parser) alphabetHint() string {
	return "a symbol is " + wording.OneOf(p.alphabet.Symbols())
}

// acceptEmptyWord takes a sign for the empty word, unless that is a symbol.
func (p *parser) acceptEmptyWord() bool {
	sign := string(p.peek())
	return p.alphabet.Input(sign) == "" && p.accept(sign)
}
