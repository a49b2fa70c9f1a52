// Right sides in EBNF, by recursive descent:
//
//	choice   = sequence {"|" sequence}
//	sequence = {item {"?" | "*" | "+"}}
//	item     = name | quoted [".." quoted] | "(" choice ")" | "[" choice "]" | "{" choice "}"
//
// Each group, option, repetition and range becomes a new nonterminal. None of them adds a
// parse that the text does not have.

package grammar

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
)

// maxRange bounds the characters of a range, each of which becomes a rule. It is enough for
// the main block of any script.
const maxRange = 1 << 16

const ebnfMarks = "|()[]{}?*+.;"

// A TokenSort is the sort of a token of EBNF.
type TokenSort uint8

// The sorts.
const (
	WordToken   TokenSort = iota // a name, or any other bare text
	QuotedToken                  // a terminal; its Text is "" for the empty word
	MarkToken
)

// A Token is a part of a right side in EBNF.
type Token struct {
	Sort        TokenSort
	Text        string
	Offset, End int
	Line        int // which of a production's texts it is in
}

// EBNFTokens cuts up a text. A quote after a word is its prime if that makes a name.
func EBNFTokens(b *engine.Budget, text string, isName func(string) bool) []Token {
	var tokens []Token
	for at := 0; b.Work(16); {
		rest := strings.TrimLeftFunc(text[at:], unicode.IsSpace)
		if rest == "" {
			break
		}
		t, length := firstToken(rest, isName)
		t.Offset = len(text) - len(rest)
		t.End = t.Offset + length
		tokens = appendWithin(b, tokens, t)
		at = t.End
	}
	return tokens
}

func firstToken(text string, isName func(string) bool) (t Token, length int) {
	if name, length := quotedTerminal(text); length > 0 {
		return Token{Sort: QuotedToken, Text: name}, length
	}
	if name := BracketedName(text); name != "" {
		return Token{Sort: WordToken, Text: JoinBracketed(name)}, len(name)
	}
	if strings.HasPrefix(text, "..") {
		return Token{Sort: MarkToken, Text: ".."}, len("..")
	}
	if strings.Contains(ebnfMarks, text[:1]) {
		return Token{Sort: MarkToken, Text: text[:1]}, 1
	}
	length = strings.IndexFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(ebnfMarks+`"'`, r) })
	if length < 0 {
		length = len(text)
	}
	length = max(length, 1) // a quote that is never closed
	for strings.HasPrefix(text[length:], "'") && isName(text[:length+1]) {
		length++
	}
	word := text[:length]
	if spelling.IsEmptyWord(word) && !isName(word) {
		return Token{Sort: QuotedToken}, length
	}
	return Token{Sort: WordToken, Text: word}, length
}

// An EBNFRule is an alternative of a production, or of a nonterminal made for a part of one.
type EBNFRule struct {
	Left string
	Line int // the text that its offsets count in
	Alternative
}

// An EBNFReader turns productions into plain rules.
type EBNFReader struct {
	// Symbol says what a bare word stands for, and reports it if that is nothing.
	Symbol func(word Token) Mention
	// NewNonterminal names a nonterminal for the part of a production from one token to another.
	NewNonterminal func(first, last Token) string

	budget *engine.Budget
	tokens []Token
	last   Token
	depth  int
	rules  []EBNFRule
	err    *errs.Problem
}

// A sequence is the symbols of an alternative, and the token that it starts at.
type sequence struct {
	start   Token
	symbols []Mention
}

// Read gives the rules of one production. After a problem it gives the line that has it.
func (r *EBNFReader) Read(b *engine.Budget, left string, tokens []Token) (rules []EBNFRule, line int, problem *errs.Problem) {
	// A stop may end any production, since a terminal would be quoted.
	if n := len(tokens); n > 0 && tokens[n-1].Sort == MarkToken && (tokens[n-1].Text == "." || tokens[n-1].Text == ";") {
		tokens = tokens[:n-1]
	}
	*r = EBNFReader{Symbol: r.Symbol, NewNonterminal: r.NewNonterminal, budget: b, tokens: tokens}
	choices := r.choice()
	if len(r.tokens) > 0 {
		r.fail(r.tokens[0], "remove it, or put it in quotes for a terminal", "this %q closes nothing", r.tokens[0].Text)
	}
	helpers := r.rules
	r.rules = nil
	r.add(left, choices)
	return append(r.rules, helpers...), r.last.Line, r.err
}

// fail keeps the first problem, and ends the reading.
func (r *EBNFReader) fail(at Token, hint, format string, args ...any) {
	r.stop(at, engine.Syntax(at.Offset, hint, format, args...))
}

func (r *EBNFReader) stop(at Token, problem *errs.Problem) {
	if r.err == nil {
		problem.End = at.End
		r.err = problem
		r.last = at
	}
	r.tokens = nil
}

func (r *EBNFReader) next() Token {
	r.last = r.tokens[0]
	r.tokens = r.tokens[1:]
	return r.last
}

// sees reports whether the next token is one of some marks.
func (r *EBNFReader) sees(marks ...string) bool {
	for _, mark := range marks {
		if len(r.tokens) > 0 && r.tokens[0].Sort == MarkToken && r.tokens[0].Text == mark {
			return true
		}
	}
	return false
}

func (r *EBNFReader) choice() []sequence {
	choices := []sequence{r.sequence()}
	for r.sees("|") {
		r.next()
		choices = append(choices, r.sequence())
	}
	return choices
}

func (r *EBNFReader) sequence() sequence {
	s := sequence{start: r.last}
	if len(r.tokens) > 0 {
		s.start = r.tokens[0]
	}
	for len(r.tokens) > 0 && !r.sees("|", ")", "]", "}") && r.budget.Work(16) {
		start := r.tokens[0]
		item := r.item()
		for r.sees("?", "*", "+") {
			item = r.repeated(r.next().Text, start, []sequence{{start, item}})
		}
		s.symbols = append(s.symbols, item...)
	}
	return s
}

func (r *EBNFReader) item() []Mention {
	t := r.next()
	switch {
	case t.Sort == WordToken:
		return []Mention{r.Symbol(t)}
	case t.Sort == QuotedToken && r.sees(".."):
		return r.characterRange(t)
	case t.Sort == QuotedToken && t.Text == "":
		return nil
	case t.Sort == QuotedToken:
		return []Mention{{Offset: t.Offset, Name: t.Text, Terminal: true}}
	case t.Text == "(":
		choices := r.enclosed(t, ")")
		if len(choices) == 1 {
			return choices[0].symbols
		}
		return r.repeated("", t, choices)
	case t.Text == "[":
		return r.repeated("?", t, r.enclosed(t, "]"))
	case t.Text == "{":
		return r.repeated("*", t, r.enclosed(t, "}"))
	}
	r.fail(t, fmt.Sprintf("in EBNF a terminal is quoted, as in %q", t.Text), "this %q has nothing to apply to", t.Text)
	return nil
}

func (r *EBNFReader) enclosed(opener Token, closer string) []sequence {
	r.depth++
	defer func() { r.depth-- }()
	if r.depth > engine.MaxNesting {
		r.stop(opener, engine.TooDeep(opener.Offset))
		return nil
	}
	choices := r.choice()
	if !r.sees(closer) {
		r.fail(opener, fmt.Sprintf("add %q, or put it in quotes for a terminal", closer), "this %q is never closed", opener.Text)
		return nil
	}
	r.next()
	return choices
}

func (r *EBNFReader) characterRange(first Token) []Mention {
	const hint = `a range has one quoted character at each end, as in "a".."z"`
	dots := r.next()
	if len(r.tokens) == 0 || r.tokens[0].Sort != QuotedToken {
		r.fail(dots, hint, "this range has no end")
		return nil
	}
	from, to := []rune(first.Text), []rune(r.next().Text)
	switch {
	case len(from) != 1 || len(to) != 1:
		r.fail(dots, hint, "the ends of this range are not characters")
	case from[0] > to[0]:
		r.fail(dots, "swap its ends", "this range runs backwards")
	case to[0]-from[0] >= maxRange:
		message := fmt.Sprintf("this range is past the limit of %d characters", maxRange)
		r.stop(dots, &errs.Problem{Offset: dots.Offset, Code: "too-large", Message: message, Hint: `read such text with "tokens"`})
	}
	var choices []sequence
	if r.err == nil {
		for c := from[0]; c <= to[0] && r.budget.Work(64); c++ {
			if utf8.ValidRune(c) {
				choices = append(choices, sequence{first, []Mention{{Offset: first.Offset, Name: string(c), Terminal: true}}})
			}
		}
	}
	return r.repeated("", first, choices)
}

// repeated makes the nonterminal N for some choices x under a mark:
//
//	none  N → x
//	?     N → x | ε
//	*     N → x N | ε
//	+     N → x N | x
func (r *EBNFReader) repeated(mark string, start Token, choices []sequence) []Mention {
	self := Mention{Offset: start.Offset, Name: r.NewNonterminal(start, r.last)}
	if mark == "*" || mark == "+" {
		for _, c := range choices {
			again := append(append([]Mention(nil), c.symbols...), self)
			r.add(self.Name, []sequence{{c.start, again}})
		}
	}
	if mark != "*" {
		r.add(self.Name, choices)
	}
	if mark == "?" || mark == "*" {
		r.add(self.Name, []sequence{{start: start}})
	}
	return []Mention{self}
}

func (r *EBNFReader) add(left string, choices []sequence) {
	for _, c := range choices {
		r.budget.Work(len(c.symbols))
		alternative := Alternative{Offset: c.start.Offset, Words: []Word{{Offset: c.start.Offset, Symbols: c.symbols}}}
		r.rules = append(r.rules, EBNFRule{Left: left, Line: c.start.Line, Alternative: alternative})
	}
}
