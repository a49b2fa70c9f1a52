package language

import (
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// form reads a whole form.
func (p *parser) form() []item {
	items := p.items()
	if !p.ended() {
		p.fail(p.at, `remove it; a bracket that is a symbol goes in quotes, as ")"`, "this bracket closes nothing")
	}
	return items
}

// items reads up to a closing bracket.
func (p *parser) items() []item {
	var items []item
	for !p.ended() && p.peek() != ')' {
		items = append(items, p.repeated(p.atom())...)
	}
	return items
}

// atom reads what an exponent would repeat.
func (p *parser) atom() []item {
	start := p.offset()
	next := p.peek()
	first, _ := p.alphabet.Next(p.rest())
	index, isSymbol := p.alphabet.Index(first)
	switch {
	case p.accept("reverse("):
		return reversedItems(p.bracketed(p.at - 1))
	case p.accept("("):
		return p.bracketed(start)
	case next == '^':
		p.fail(start, `one item takes one exponent, so write a^(n^2) or (a^n)^2; a symbol goes in quotes, as "^"`, `this "^" follows nothing that it could repeat`)
	case isSymbol && next != '"':
		p.at += len(first)
		return []item{{shape: literal, symbols: []symbol{symbol(index)}}}
	case closingQuote[next] != "":
		return []item{{shape: literal, symbols: p.quoted()}}
	case p.acceptEmptyWord(), p.accept("·", "∘"):
	case isLetter(next) && !p.answer:
		return p.wordVariable()
	default:
		p.unknownSymbol(next)
	}
	return nil
}

func (p *parser) bracketed(opener int) []item {
	items := p.items()
	p.close(opener)
	return items
}

func (p *parser) wordVariable() []item {
	start := p.offset()
	_, size := utf8.DecodeRuneInString(p.rest())
	// In w1 the digit is a subscript, unless it is a symbol.
	after, _ := p.alphabet.Next(p.text[start+size:])
	_, symbolFollows := p.alphabet.Index(after)
	return []item{{shape: part, variable: p.declare(p.name(!symbolFollows), true, start)}}
}

func (p *parser) unknownSymbol(r rune) {
	hint := p.alphabetHint()
	switch r {
	case '*', '∗':
		hint = "repeat with an exponent, as in a^n"
	case '+', '-', '!':
		hint = "an exponent with arithmetic goes in brackets, as in a^(n + 1)"
	case '{', '|', ':':
		hint = "write the words alone, as in a^n b^n, with no set around them"
	}
	p.fail(p.at, hint, "%s is not in the alphabet", wording.Quote(string(r)))
}

// repeated reads the exponent of an item, if it has one.
func (p *parser) repeated(body []item) []item {
	var exponent *expr
	switch {
	case p.accept("ᴿ", "^R", "^{R}", "^(R)"):
		return p.repeated(reversedItems(body))
	case p.accept("^"):
		p.warnOfReversal(body)
		exponent = p.exponent()
	case raised[p.peek()] != 0:
		exponent = p.raisedExponent()
	default:
		return body
	}
	return []item{{shape: power, body: body, exponent: exponent}}
}

func (p *parser) warn(code, hint, message string) {
	p.warnings = append(p.warnings, &errs.Problem{Offset: p.at, Code: code, Message: message, Hint: hint, Warning: true})
}

func (p *parser) warnOfReversal(body []item) {
	if p.peek() == 'r' && len(body) == 1 && body[0].shape == part {
		p.warn("exponent-r", "for the reverse, write ^R; for a repetition, use another letter", `"^r" repeats the word r times`)
	}
}

// exponent reads what follows a "^".
func (p *parser) exponent() *expr {
	start := p.offset()
	var e *expr
	switch next := p.peek(); {
	case next == '(' || next == '{':
		e = p.operand(arithmetic)
	case isDigit(next):
		e = p.numeral()
		p.warnOfProduct()
	case isLetter(next):
		e = p.numberVariable(p.name(false), start)
	default:
		p.expected("an exponent", "write a numeral, a letter, or arithmetic in brackets: a^3, a^n or a^(2n + 1)")
		return newExpr(opNumber, numberSort, start)
	}
	if _, isSymbol := p.alphabet.Index("!"); p.answer && !isSymbol && p.accept("!") {
		return newExpr(opFactorial, numberSort, start, e)
	}
	return e
}

// warnOfProduct is for a^2n, which is aa and then the word n.
func (p *parser) warnOfProduct() {
	next, _ := utf8.DecodeRuneInString(p.text[p.at:])
	first, _ := p.alphabet.Next(p.text[p.at:])
	if _, isSymbol := p.alphabet.Index(first); isSymbol || !isLetter(next) {
		return
	}
	const hint = "an exponent with arithmetic goes in brackets, as in a^(2n)"
	if p.answer {
		p.fail(p.at, hint, "the exponent ends before %s", wording.Quote(string(next)))
		return
	}
	p.warn("split-exponent", hint+"; before a word variable, leave a space", "the exponent ends before "+wording.Quote(string(next))+", which is read as a word")
}

// raised gives the plain character for each that is typeset as an exponent.
var raised = map[rune]byte{
	'⁰': '0', '¹': '1', '²': '2', '³': '3', '⁴': '4', '⁵': '5', '⁶': '6', '⁷': '7', '⁸': '8', '⁹': '9',
	'⁺': '+', '⁻': '-', '⁽': '(', '⁾': ')',
	'ⁱ': 'i', 'ʲ': 'j', 'ᵏ': 'k', 'ˡ': 'l', 'ᵐ': 'm', 'ⁿ': 'n', 'ᵖ': 'p', 'ʳ': 'r', 'ˢ': 's', 'ᵗ': 't',
}

// raisedExponent reads one such as ²ⁿ⁺¹, by parsing its plain spelling.
func (p *parser) raisedExponent() *expr {
	start := p.offset()
	run := p.span(func(r rune) bool { return raised[r] != 0 })
	p.at += len(run)
	inner := *p
	inner.text = strings.Map(func(r rune) rune { return rune(raised[r]) }, run)
	inner.at = 0
	e := inner.whole(arithmetic)
	if inner.failure != nil {
		p.fail(start, inner.failure.Hint, "%s", inner.failure.Message)
	}
	return e
}
