package lambda

import (
	"errors"
	"fmt"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// Defined gives the term that a name stands for, where it is used at that offset.
type Defined func(name string, offset int) (*Term, bool)

// Parse reads a term. The term is nil if b is spent, or if the last problem is an error.
//
//	term = atom… [open] | open
//	open = "λ" name… "." term | "let" name "=" term {";" name "=" term} "in" term
//	atom = name | numeral | "(" term ")" | "->" name "{" term "}" | atom "[" term "]"
//
// The parser keeps its own stack, so that a result of any depth can be read back.
func (s Syntax) Parse(b *engine.Budget, text string, defined Defined) (*Term, []*errs.Problem) {
	return s.newParser(b, text, defined).parse()
}

// Check finds the problems that [Syntax.Parse] would, without the cost of its numerals.
func (s Syntax) Check(b *engine.Budget, text string, defined Defined) []*errs.Problem {
	p := s.newParser(b, text, defined)
	p.checking = true
	_, problems := p.parse()
	return problems
}

func (s Syntax) newParser(b *engine.Budget, text string, defined Defined) *parser {
	p := &parser{Scanner: scan.New(b, s.tokens(), text), b: b, text: text, syntax: s, scope: newScope(defined)}
	p.begin(wholeText, 0)
	return p
}

func (p *parser) parse() (*Term, []*errs.Problem) {
	for p.Peek().Class != scan.End {
		p.token(p.Next())
	}
	t := p.finish()
	if p.skippedLambda && p.free[lambdaWord] != nil {
		// In "\lambda x. lambda" the word is a parameter after all.
		options := p.options
		*p = *p.syntax.newParser(p.b, p.text, p.defined)
		p.options = options
		p.lambdaIsName = true
		return p.parse()
	}
	if p.hasLambda && p.bracketDoubt != nil {
		p.warnings = append(p.warnings, p.bracketDoubt)
	}
	var problem *errs.Problem
	switch {
	case p.b.Err() != nil:
		return nil, nil
	case errors.As(p.Err(), &problem):
		return nil, append(p.warnings, problem)
	}
	return t, p.warnings
}

type parser struct {
	*scan.Scanner
	scope
	options
	text      string
	b         *engine.Budget
	syntax    Syntax
	groups    stack[group]
	letNames  []string // of each letValue group
	letValues []*Term  // of each letBody group
	numerals  [][]Term // the bodies of the numerals so far, from 1 up
	warnings  []*errs.Problem

	hasLambda     bool
	skippedLambda bool          // some "\lambda" was read as λ
	bracketDoubt  *errs.Problem // a warning if the text has a λ
	freeWords     []scan.Token  // when guessing
	partlyFree    bool          // some word has both free letters and known ones
}

// options set one parse of a text apart from another.
type options struct {
	checking     bool // only the problems are wanted
	guessing     bool // for [Syntax.Guess]
	lambdaIsName bool
}

// A group is a part that has begun, with the atoms that it has so far.
type group struct {
	sort   groupSort
	offset int
	// front is all its atoms but the last, applied to each other.
	front, last *Term
}

type groupSort uint8

const (
	wholeText groupSort = iota
	inParentheses
	inBrackets
	inBraces
	letValue
	// These two run as far to the right as they can.
	lambdaBody
	letBody
)

func (p *parser) group() *group { return p.groups.peek() }

func (p *parser) begin(sort groupSort, offset int) { p.groups.push(group{sort: sort, offset: offset}) }

func (p *parser) atom(t *Term) {
	g := p.group()
	g.front, g.last = g.term(), t
}

func (g *group) term() *Term {
	if g.front == nil {
		return g.last
	}
	return Call(g.front, g.last)
}

func (p *parser) token(t scan.Token) {
	switch {
	case t.Class == scan.Numeral:
		p.numeral(t.Text, t.Offset)
	case t.Text == "let":
		p.let(t)
	case t.Text == "in" && (len(p.letNames) > 0 || p.syntax.reserves(t.Text)), t.Is(";"):
		p.endBinding(t)
	case p.startsFunction(t):
		p.lambda(t)
	case t.Class == scan.Name:
		p.word(t)
	case t.Is("λ"):
		p.lambda(t)
	case t.Is("->"):
		p.arrow(t)
	case t.Is("("):
		p.begin(inParentheses, t.Offset)
	case t.Is("[") && p.group().last != nil:
		p.doubtBracket(t)
		p.begin(inBrackets, t.Offset)
	case t.Is(")"), t.Is("]"), t.Is("}"):
		p.closeBracket(t)
	default:
		p.Fail(engine.Syntax(t.Offset, strayHint(t.Text), "unexpected %v", t))
	}
}

func strayHint(mark string) string {
	switch mark {
	case ".":
		return `a dot follows the parameters of a function: λx. x, or \x. x`
	case "[":
		return "square brackets hold an argument, as in f[x]; group with ( and )"
	case "{":
		return "braces hold the body of a function, as in -> x { x }; group with ( and )"
	case ",":
		return "give arguments one after another, as in f x y"
	case ":":
		return "terms have no types here; write λx. x"
	}
	return `a term is made of names, functions such as \x. x, and calls such as f (g x)`
}

// mayBind fails in a language that has no λ.
func (p *parser) mayBind(offset int, what string) bool {
	return p.syntax.Combinators == nil || p.Fail(engine.Syntax(offset,
		`write it in a file of kind lambda, which "machinectl convert --to ski" translates`, "a term of combinators cannot have %s", what))
}

func (p *parser) lambda(start scan.Token) {
	const hint = "write a function as λx. body, or λx y. body"
	if !p.mayBind(start.Offset, "a λ") {
		return
	}
	p.hasLambda = true
	p.skipLambdaWord(start)
	for more := true; more; more = p.Peek().Class == scan.Name {
		word := p.parameter(hint)
		names := []string{word}
		if p.syntax.Letters {
			names = letters(word)
		}
		for _, name := range names {
			p.bindLetter(name)
			p.begin(lambdaBody, start.Offset)
		}
	}
	if !p.Accept("->") && !p.Is("λ") {
		p.Expect(".", hint)
	}
}

// bindLetter binds a parameter, unless reading by letters has cut out something else.
func (p *parser) bindLetter(name string) {
	if p.bind(name); !startsWord(name) {
		p.Fail(engine.Syntax(p.Last().Offset, "use letters alone", "%v is not a row of parameters", p.Last()))
	}
}

func (p *parser) parameter(hint string) string {
	if t := p.Peek(); t.Class != scan.Name || !startsWord(t.Text) {
		p.Expected("a name", hint)
	} else if p.syntax.reserves(t.Text) {
		p.Expected("a name", fmt.Sprintf("%v is a keyword; %s", t, hint))
	}
	return p.Next().Text
}

func (p *parser) arrow(start scan.Token) {
	const hint = "write a function as -> x { body } or λx. body, with one parameter to each ->"
	if !p.mayBind(start.Offset, "a function") {
		return
	}
	enclosed := p.Accept("(")
	p.bind(p.parameter(hint))
	if enclosed {
		p.Expect(")", hint)
	}
	p.begin(inBraces, p.Peek().Offset)
	p.Expect("{", hint)
}

const letHint = "write let a = term; b = term in term"

func (p *parser) let(start scan.Token) {
	if !p.mayBind(start.Offset, "a let") {
		return
	}
	p.begin(letValue, start.Offset)
	p.letNames = append(p.letNames, p.parameter(letHint))
	if p.Peek().Text != "=" {
		p.Expected(`"="`, letHint)
	}
	p.Next()
}

// endBinding takes the ";" or "in" after a let's value. let a = t in u is (λa. u) t.
func (p *parser) endBinding(end scan.Token) {
	if p.endOpenGroups(end); p.group().sort != letValue {
		p.Fail(engine.Syntax(end.Offset, letHint+`, and close every bracket before a ";" or "in"`, "this %v belongs to no let", end))
		return
	}
	g := p.end(end)
	p.bind(takeLast(&p.letNames))
	p.begin(letBody, g.offset)
	p.letValues = append(p.letValues, g.last)
	switch {
	case end.Text == "in":
	case p.Peek().Text == "in":
		p.Next()
	default:
		p.let(scan.Token{Offset: g.offset})
	}
}

// end takes the innermost group off the stack, with its whole term as its last.
func (p *parser) end(at scan.Token) group {
	g := p.groups.pop()
	if g.last = g.term(); g.last == nil {
		p.Fail(engine.Syntax(at.Offset, "write a name, a function or a call here", "expected a term, found %v", at))
		g.last = Free("?")
	}
	return g
}

func (p *parser) endOpenGroups(at scan.Token) {
	for p.group().sort >= lambdaBody && p.b.Work(8) {
		g := p.end(at)
		t := Lambda(p.unbind(), g.last)
		if g.sort == letBody {
			t = Call(t, takeLast(&p.letValues))
		}
		p.atom(t)
	}
}

var brackets = [...]string{inParentheses: "()", inBrackets: "[]", inBraces: "{}"}

func (p *parser) closeBracket(closer scan.Token) {
	p.endOpenGroups(closer)
	switch sort := p.group().sort; {
	case sort == wholeText:
		p.Fail(engine.Syntax(closer.Offset, "remove it, or add the bracket that it should close", "this %v closes nothing", closer))
	case sort > inBraces || brackets[sort][1:] != closer.Text:
		p.unclosed(closer)
	case sort == inBrackets:
		arg := p.end(closer).last
		p.group().last = Call(p.group().last, arg)
	case sort == inBraces:
		body := p.end(closer).last
		p.atom(Lambda(p.unbind(), body))
	default:
		p.atom(p.end(closer).last)
	}
}

func (p *parser) unclosed(at scan.Token) {
	if g := p.group(); g.sort > inBraces {
		p.Fail(engine.Syntax(g.offset, letHint, `this let has no "in"`))
	} else {
		pair := brackets[g.sort]
		p.Fail(engine.Syntax(g.offset, fmt.Sprintf("add %q before %v", pair[1:], at), "this %q is never closed", pair[:1]))
	}
}

func (p *parser) finish() *Term {
	if p.Last().End == 0 {
		p.Fail(engine.Syntax(0, `write one; the term to reduce goes after the file's name, or under the key "input"`, "there is no term"))
	}
	if p.Err() != nil {
		return nil
	}
	end := p.Peek()
	if p.endOpenGroups(end); p.b.Err() != nil {
		return nil
	}
	if p.group().sort != wholeText {
		p.unclosed(end)
		return nil
	}
	return p.end(end).last
}
