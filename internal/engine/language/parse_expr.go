package language

import (
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// A dialect says where an expression stands. Each is checked for its sorts as it is read.
type dialect uint8

const (
	arithmetic dialect = iota // in an exponent
	condition
)

// A signature is the sorts that a function takes and gives.
type signature struct {
	takes []sort
	gives sort
}

var functions = map[string]signature{
	"length":   {[]sort{wordSort}, numberSort},
	"count":    {[]sort{wordSort, wordSort}, numberSort},
	"starts":   {[]sort{wordSort, wordSort}, truthSort},
	"ends":     {[]sort{wordSort, wordSort}, truthSort},
	"contains": {[]sort{wordSort, wordSort}, truthSort},
	"reverse":  {[]sort{wordSort}, wordSort},
	"value":    {[]sort{wordSort, numberSort}, numberSort},
	"prime":    {[]sort{numberSort}, truthSort},
}

// whole reads all of the text as one expression.
func (p *parser) whole(d dialect) *expr {
	e := p.expression(d)
	if !p.ended() {
		p.expected("an operator", "join conditions with && or ||, and write a function's arguments in brackets")
	}
	if d == condition {
		p.require(e, truthSort)
	}
	return e
}

func (p *parser) expression(d dialect) *expr {
	if d == arithmetic {
		return p.sum(d)
	}
	left := p.conjunction()
	for p.accept("||", "∨") || p.acceptWord("or") {
		left = p.binary("||", truthSort, truthSort, left, p.conjunction())
	}
	return left
}

func (p *parser) conjunction() *expr {
	left := p.equality()
	for p.accept("&&", "∧") || p.acceptWord("and") {
		left = p.binary("&&", truthSort, truthSort, left, p.equality())
	}
	return left
}

// equality reads i == j == k as mathematics does, which SIMPLE would refuse.
func (p *parser) equality() *expr {
	if start := p.offset(); p.acceptWord("not") {
		return newExpr("!", truthSort, start, p.require(p.equality(), truthSort))
	}
	result := p.order()
	var last *expr // the right side of a chain of "==" so far
	for {
		op := "=="
		if p.accept("!=", "≠") {
			op = "!="
		} else if !p.accept("==", "=") {
			return result
		}
		right := p.order()
		if last != nil && op == "==" && right.sort != truthSort {
			result = newExpr("&&", truthSort, result.offset, result, p.equation(op, last, right))
		} else {
			result = p.equation(op, result, right)
		}
		last = nil
		if op == "==" {
			last = right
		}
	}
}

func (p *parser) equation(op string, left, right *expr) *expr {
	if left.sort == truthSort && right.sort != truthSort {
		p.fail(right.offset, "compare two things at a time, and join those with &&", "a condition is compared with %s", right.sort)
	}
	both := left.sort
	if right.sort == wordSort {
		both = wordSort
	}
	return p.binary(op, both, truthSort, left, right)
}

// order reads 0 < i <= j as a chain too.
func (p *parser) order() *expr {
	last := p.sum(condition)
	var chain *expr
	for op := p.orderSign(); op != ""; op = p.orderSign() {
		right := p.sum(condition)
		link := p.binary(op, numberSort, truthSort, last, right)
		if chain != nil {
			link = newExpr("&&", truthSort, chain.offset, chain, link)
		}
		chain = link
		last = right
	}
	if chain == nil {
		return last
	}
	return chain
}

func (p *parser) orderSign() string {
	switch {
	case p.accept("<=", "≤"):
		return "<="
	case p.accept(">=", "≥"):
		return ">="
	case p.accept("<"):
		return "<"
	case p.accept(">"):
		return ">"
	}
	return ""
}

func (p *parser) sum(d dialect) *expr {
	left := p.product(d)
	for {
		start := p.offset()
		var op string
		switch {
		case p.accept("+"):
			op = "+"
		case !p.accept("-", "−"):
			return left
		case d == condition:
			op = "-"
		default:
			op = opMonus
			p.onlyInAnswers(start)
		}
		left = p.binary(op, numberSort, numberSort, left, p.product(d))
	}
}

// onlyInAnswers refuses the arithmetic that could make a number larger than the word.
func (p *parser) onlyInAnswers(offset int) {
	if !p.answer {
		p.fail(offset, `give the exponent a letter of its own, and relate the letters under "where": m == n - 1`,
			"an exponent may only use +, * and ^")
	}
}

func (p *parser) product(d dialect) *expr {
	left := p.unary(d)
	for {
		start := p.offset()
		op := "*"
		switch {
		case p.accept("*", "×", "·", `\cdot`):
		case p.accept("/"):
			op = "/"
			if d == arithmetic {
				p.onlyInAnswers(start)
			}
		case d == condition && (p.accept("%") || p.acceptWord("mod")):
			op = "%"
		case !p.factorFollows(d, left):
			return left
		}
		left = p.binary(op, numberSort, numberSort, left, p.unary(d))
	}
}

// factorFollows finds a product with no sign, such as 2n. In a condition only a numeral
// may lead one, so that a forgotten && is no product.
func (p *parser) factorFollows(d dialect, left *expr) bool {
	word := p.span(isLetter)
	starts := p.peek() == '(' || word != "" && !slices.Contains([]string{"and", "or", "mod"}, word)
	return starts && (d == arithmetic || left.op == opNumber && p.text[p.at-1] != ' ')
}

func (p *parser) unary(d dialect) *expr {
	start := p.offset()
	switch {
	case d == condition && p.accept("-", "−"):
		return newExpr(opNegate, numberSort, start, p.require(p.unary(d), numberSort))
	case d == condition && p.accept("!", "¬"):
		return newExpr("!", truthSort, start, p.require(p.unary(d), truthSort))
	}
	base := p.operand(d)
	for d == arithmetic && p.accept("!") {
		p.onlyInAnswers(p.at - 1)
		base = newExpr(opFactorial, numberSort, start, base)
	}
	switch {
	case base.sort == wordSort && p.accept("^R", "ᴿ"):
		return newExpr("reverse", wordSort, start, base)
	case p.accept("^"):
		return p.binary("^", numberSort, numberSort, base, p.unary(d))
	case raised[p.peek()] != 0:
		return p.binary("^", numberSort, numberSort, base, p.raisedExponent())
	}
	return base
}

func (p *parser) operand(d dialect) *expr {
	start := p.offset()
	switch next := p.peek(); {
	case p.accept("(", "{"):
		inner := p.expression(d)
		p.close(start)
		return inner
	case isDigit(next):
		return p.numeral()
	case d == arithmetic && isLetter(next):
		return p.numberVariable(p.name(true), start)
	case d == arithmetic:
		p.expected("a number", "write a numeral or a letter")
	case closingQuote[next] != "":
		e := newExpr(opWord, wordSort, start)
		e.word = p.quoted()
		return e
	case p.acceptEmptyWord():
		return newExpr(opWord, wordSort, start)
	case isLetter(next):
		return p.named()
	default:
		p.expected("a number, a word or a condition", `write length(w) for |w|, and count(w, "a") for the number of a's`)
	}
	return newExpr(opNumber, numberSort, start)
}

func (p *parser) numeral() *expr {
	e := newExpr(opNumber, numberSort, p.offset())
	digits := p.span(isDigit)
	e.number, _ = number.Parse(digits, p.at) // MaxText is far below the longest numeral
	p.at += len(digits)
	return e
}

func (p *parser) numberVariable(name string, offset int) *expr {
	e := newExpr(opVariable, numberSort, offset)
	e.variable = p.declare(name, false, offset)
	e.uses = only(e.variable)
	return e
}

// named reads a variable, a truth value or a call.
func (p *parser) named() *expr {
	start := p.offset()
	word := p.span(isLetter)
	if p.acceptWord(opTrue) || p.acceptWord(opFalse) {
		return newExpr(word, truthSort, start)
	}
	if utf8.RuneCountInString(word) > 1 {
		p.at += len(word)
		return p.call(word, start)
	}
	name := p.name(true)
	v := p.lookUp(name)
	if v < 0 || !p.variables[v].isWord {
		return p.numberVariable(name, start)
	}
	e := newExpr(opVariable, wordSort, start)
	e.variable = v
	e.uses = only(v)
	e.readsSymbols = true
	return e
}

func (p *parser) call(name string, start int) *expr {
	f, known := functions[name]
	if !known {
		names := slices.Sorted(maps.Keys(functions))
		hint := "a variable is one letter, a word goes in quotes, and a function is " + wording.OneOf(names)
		p.fail(start, wording.DidYouMean(name, names, hint), "unknown name %s", wording.Quote(name))
		return newExpr(opNumber, numberSort, start)
	}
	hint := name + " takes " + string(f.takes[0])
	if len(f.takes) > 1 {
		hint += " and " + string(f.takes[1])
	}
	var args []*expr
	separator := "("
	for _, s := range f.takes {
		if !p.accept(separator) {
			p.expected(wording.Quote(separator), hint)
		}
		args = append(args, p.require(p.expression(condition), s))
		separator = ","
	}
	if !p.accept(")") {
		p.expected(`")"`, hint)
	}
	return newExpr(name, f.gives, start, args...)
}

func (p *parser) binary(op string, takes, gives sort, left, right *expr) *expr {
	return newExpr(op, gives, left.offset, p.require(left, takes), p.require(right, takes))
}

// require fails unless an expression has a sort.
func (p *parser) require(e *expr, want sort) *expr {
	if e.sort == want {
		return e
	}
	hint := "compare it with something, by ==, != or <"
	switch want {
	case wordSort:
		hint = `a word goes in quotes, as "a", and a word variable must stand in the form`
	case numberSort:
		hint = `length(w), count(w, "a") and value(w, 2) are numbers`
	}
	p.fail(e.offset, hint, "expected %s, found %s", want, e.sort)
	return e
}
