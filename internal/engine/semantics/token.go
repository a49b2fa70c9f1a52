package semantics

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A token is a terminal, a numeral, a metavariable or a name. A numeral may be a terminal too.
type token struct {
	span
	isTerminal, isNumeral bool
	quoted                bool
	sort                  *sort  // of a metavariable
	name                  string // of a metavariable, in its plain spelling
	spaced                bool   // white space comes before it
}

func (t token) is(terminal string) bool { return t.isTerminal && t.text == terminal }

func (t token) isName() bool { return !t.isTerminal && !t.isNumeral && t.sort == nil }

const (
	punctuation = "()[]{}⟨⟩,;□"
	closers     = ")]}⟩"
	holeSign    = "□"
)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isGreek(r rune) bool { return unicode.Is(unicode.Greek, r) }

// isSuffix reports whether a character may follow a sort's name in a metavariable.
func isSuffix(r rune) bool {
	return isDigit(r) || '₀' <= r && r <= '₉' || strings.ContainsRune("_'′’ᵢⱼₖₘₙ", r)
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

// wordLength measures the word that a text starts with. A Greek letter joins no other letter.
func wordLength(text string) int {
	first := firstRune(text)
	if !unicode.IsLetter(first) {
		return 0
	}
	for i, r := range text {
		joins := isSuffix(r) || unicode.IsLetter(r) && !isGreek(r) && !isGreek(first)
		if i > 0 && !joins {
			return i
		}
	}
	return len(text)
}

func digitsLength(text string) int { return len(text) - len(strings.TrimLeftFunc(text, isDigit)) }

// declared cuts an alternative, or the form of a judgement, into metavariables and terminals.
func (s *syntax) declared(line span) ([]token, *errs.Problem) {
	var tokens []token
	for rest := line; rest.text != ""; {
		t := token{isTerminal: true, spaced: len(tokens) > 0 && rest.offset > tokens[len(tokens)-1].end()}
		first := firstRune(rest.text)
		_, n := utf8.DecodeRuneInString(rest.text)
		switch {
		case first == '\'':
			n = strings.IndexByte(rest.text[1:], '\'') + 2
			if n <= 2 || strings.ContainsFunc(rest.text[:n], unicode.IsSpace) {
				return nil, rest.slice(0, 1).problem("syntax", "a quoted terminal has no space in it, as in '|'", "this quote is empty or never closed")
			}
			t.quoted = true
		case unicode.IsLetter(first):
			n = s.declaredWordLength(rest.text)
			t.sort, t.name = s.metavariable(rest.text[:n])
			t.isTerminal = t.sort == nil
		case isDigit(first):
			n = digitsLength(rest.text)
		case !strings.ContainsRune(punctuation, first):
			n = len(rest.text) - len(strings.TrimLeftFunc(rest.text, isSign))
		}
		t.span = rest.slice(0, n)
		rest = rest.from(n)
		tokens = append(tokens, t)
	}
	for i, t := range tokens {
		if t.quoted {
			tokens[i].span = t.slice(1, len(t.text)-1)
		}
	}
	return tokens, nil
}

func (s span) end() int { return s.offset + len(s.text) }

func isSign(r rune) bool {
	return !unicode.IsLetter(r) && !isDigit(r) && !unicode.IsSpace(r) && r != '\'' && !strings.ContainsRune(punctuation, r)
}

// declaredWordLength takes do-nothing for one word, and e-e for three.
func (s *syntax) declaredWordLength(text string) int {
	n := wordLength(text)
	if of, _ := s.metavariable(text[:n]); of != nil {
		return n
	}
	for strings.HasPrefix(text[n:], "-") {
		more := wordLength(text[n+1:])
		if of, _ := s.metavariable(text[n+1 : n+1+more]); of != nil || more == 0 {
			break
		}
		n += 1 + more
	}
	return n
}

// A dialect is what a text may have besides the language's own terminals.
type dialect uint8

const (
	inTerm dialect = iota // an input: names, and no metavariables
	inRule
	inCondition
)

var (
	termSigns      = []string{"(", ")", ","}
	mapSigns       = []string{"{", "}", ":", "↦"}
	ruleSigns      = []string{"[", "]", "/", "↦", "|->", "_"}
	conditionSigns = []string{"=", "≠", "!=", "<", ">", "≤", "<=", "≥", ">=", "∈", "in", "∉", "notin", "+", "-", "*", "%"}
)

// A lexicon has the terminals of a dialect by their first byte, the longest first.
type lexicon [256][]string

func (s *syntax) lexicon(d dialect) *lexicon {
	terminals := slices.Clone(termSigns)
	for terminal := range s.terminals {
		terminals = append(terminals, terminal)
	}
	if s.hasMaps {
		terminals = append(terminals, mapSigns...)
	}
	if d >= inRule {
		terminals = append(terminals, ruleSigns...)
	}
	if d == inCondition {
		terminals = append(terminals, conditionSigns...)
	}
	slices.SortFunc(terminals, func(x, y string) int { return len(y) - len(x) })
	l := new(lexicon)
	for _, terminal := range terminals {
		l[terminal[0]] = append(l[terminal[0]], terminal)
	}
	return l
}

// longest measures the longest terminal that a text starts with.
func (l *lexicon) longest(text string) int {
	for _, terminal := range l[text[0]] {
		if strings.HasPrefix(text, terminal) {
			return len(terminal)
		}
	}
	return 0
}

// tokens cuts a text up. The longest token is read, and a terminal wins a tie.
func (l *Language) tokens(b *engine.Budget, text span, d dialect) ([]token, error) {
	var tokens []token
	for at := 0; ; {
		rest := strings.TrimLeftFunc(text.text[at:], unicode.IsSpace)
		if rest == "" {
			return tokens, nil
		}
		t := token{spaced: len(rest) < len(text.text)-at}
		at = len(text.text) - len(rest)
		terminal := l.lexicons[d].longest(rest)
		word := wordLength(rest)
		digits := digitsLength(rest)
		if rest[0] == '-' && digitsLength(rest[1:]) > 0 && !endsOperand(tokens) {
			digits = 1 + digitsLength(rest[1:])
		}
		if d != inTerm && word > terminal {
			t.sort, t.name = l.metavariable(rest[:word])
		}
		if terminal > 0 && t.sort == nil && isGreek(firstRune(rest)) {
			word = 0 // λ0 is a λ and a 0
		}
		n := max(terminal, word, digits)
		t.span = span{text.in, text.offset + at, rest[:n]}
		t.isTerminal = n == terminal
		t.isNumeral = n == digits
		switch {
		case !b.Work(16 + n):
			return nil, b.Err()
		case n == 0:
			return nil, l.unknownSign(span{text.in, text.offset + at, rest})
		case t.isName() && (d != inTerm || l.nameSorts == nil):
			return nil, l.unknownWord(t.span, d)
		}
		tokens = append(tokens, t)
		at += n
	}
}

// endsOperand reports whether a minus after the tokens would subtract.
func endsOperand(tokens []token) bool {
	if len(tokens) == 0 {
		return false
	}
	last := tokens[len(tokens)-1]
	return !last.isTerminal || last.isNumeral || strings.Contains(closers, last.text)
}

func (s *syntax) terminalList() []string {
	var list []string
	for terminal := range s.terminals {
		list = append(list, terminal)
	}
	slices.Sort(list)
	return list
}

func (s *syntax) unknownSign(rest span) *errs.Problem {
	_, n := utf8.DecodeRuneInString(rest.text)
	n = max(n, len(rest.text)-len(strings.TrimLeftFunc(rest.text, isSign)))
	sign := span{rest.in, rest.offset, rest.text[:n]}
	return sign.problem("syntax", "the terminals are "+strings.Join(s.terminalList(), " "), "%s is no terminal of this language", wording.Quote(sign.text))
}

func (s *syntax) unknownWord(word span, d dialect) *errs.Problem {
	if d == inTerm {
		hint := wording.DidYouMean(word.text, s.terminalList(), `for names, declare a sort such as "x ::= name"`)
		return word.problem("syntax", hint, "%s is no terminal, and this language has no names", wording.Quote(word.text))
	}
	var sorts []string
	for _, of := range s.sorts {
		sorts = append(sorts, of.names...)
	}
	hint := "a metavariable is " + wording.OneOf(sorts) + ", with any digits and primes"
	return word.problem("unknown-word", wording.DidYouMean(word.text, s.terminalList(), hint), "%s is neither a terminal nor a metavariable", wording.Quote(word.text))
}
