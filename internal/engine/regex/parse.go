// The parser, by recursive descent:
//
//	union   = concat {"|" concat}
//	concat  = {atom {"*" | "+" | "?" | "{" counts "}"}}
//	atom    = symbol | "ε" | "∅" | "." | "[" class "]" | "(" union ")"

package regex

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
)

// maxProblems bounds the warnings, and the unknown symbols, told of one pattern.
const maxProblems = 20

// Options say how a pattern is to be read.
type Options struct {
	// Textbook makes "+" a union, and leaves "*" as the only repetition.
	Textbook bool
	// Alphabet is the declared symbols, or nil.
	Alphabet *engine.Alphabet
	// DoubtPlus asks for a warning where "+" looks as if a union were meant.
	DoubtPlus bool
	// Doubt asks for a warning where a textbook would read a mark otherwise.
	Doubt bool
	// Known is the symbols of the problem that the pattern answers, or nil. Like Alphabet it
	// settles whether a mark is a symbol, but other symbols are no error.
	Known []string
}

type parser struct {
	Options
	b        *engine.Budget
	pattern  *Pattern
	text     string
	at       int
	depth    int
	longest  int // of the declared symbols, in bytes
	problems []*errs.Problem
	failed   bool // there is an error
	stopped  bool // and what follows it cannot be read

	inSymbols  map[rune]bool // the characters of the declared or known symbols; nil if there are none
	inLoneMark bool          // the alternative being read is one symbol or mark
	doubts     doubts
}

// end is what the parser sees when nothing is left.
const end rune = -1

// Parse reads a pattern, and returns its errors and warnings. The pattern is nil if
// there is an error or the budget is spent.
func Parse(b *engine.Budget, text string, o Options) (*Pattern, []*errs.Problem) {
	p := &parser{Options: o, b: b, text: text, pattern: &Pattern{declared: o.Alphabet}}
	for i := 0; o.Alphabet != nil && i < o.Alphabet.Len(); i++ {
		p.longest = max(p.longest, len(o.Alphabet.Symbols()[i]))
	}
	p.inSymbols = charactersOf(o.knownSymbols())
	p.doubts = newDoubts()
	p.pattern.Root = p.union()
	p.doubtWhole()
	if p.peek() == ')' {
		p.stop(engine.Syntax(p.at, `remove it, add the "(" that it closes, or write \) for the character`, `this ")" closes nothing`))
	}
	if p.pattern.named = merged(p.pattern.named); count(p.pattern.named) > maxNamed {
		p.tooLarge(0, `write what the set leaves out instead, as in [^a], or "." for any character`, "the pattern's ranges are past the limit of %d characters", maxNamed)
	}
	if p.failed || b.Err() != nil {
		return nil, p.problems
	}
	return p.pattern, p.problems
}

func (p *parser) report(problem *errs.Problem) {
	if !p.stopped && (len(p.problems) < maxProblems || !p.failed && !problem.Warning) {
		p.problems = append(p.problems, problem)
	}
	p.failed = p.failed || !problem.Warning
}

func (p *parser) stop(problem *errs.Problem) {
	p.report(problem)
	p.stopped = true
}

func (p *parser) warn(at int, code, hint, format string, args ...any) {
	p.report(&errs.Problem{Offset: at, End: p.markEnd(at), Code: code, Message: fmt.Sprintf(format, args...), Hint: hint, Warning: true})
}

// markEnd is the end of the character at an offset, and after a backslash that of the next.
func (p *parser) markEnd(at int) int {
	rest := strings.TrimPrefix(p.text[at:], `\`)
	_, size := utf8.DecodeRuneInString(rest)
	return len(p.text) - len(rest) + size
}

func (p *parser) tooLarge(at int, hint, format string, args ...any) {
	p.stop(&errs.Problem{Offset: at, Code: "too-large", Message: fmt.Sprintf(format, args...), Hint: hint})
}

// peek passes over bare white space, and returns the character after it.
func (p *parser) peek() rune {
	p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[p.at:], unicode.IsSpace))
	r, _ := p.charAt(p.at)
	return r
}

func (p *parser) charAt(at int) (r rune, next int) {
	if at == len(p.text) || p.stopped || !p.b.Work(4) {
		return end, at
	}
	r, size := utf8.DecodeRuneInString(p.text[at:])
	return r, at + size
}

func (p *parser) skip() { _, p.at = p.charAt(p.at) }

func (p *parser) declares(r rune) bool {
	if p.Alphabet == nil {
		return false
	}
	_, ok := p.Alphabet.Index(string(r))
	return ok
}

func (p *parser) isUnion(r rune) bool {
	return r == '|' || r == '+' && p.Textbook || r == '∪' && !p.declares(r)
}

func (p *parser) isRepeat(r rune) bool {
	return r == '*' || !p.Textbook && (r == '+' || r == '?' || r == '{')
}

func (p *parser) union() *Node {
	from := p.at
	subs := []*Node{p.concat()}
	for size := subs[0].size; p.unionSign() > 0; {
		length := p.unionSign()
		p.at += length
		subs = append(subs, p.concat())
		size += subs[len(subs)-1].size
		p.checkSize(from, size)
	}
	return newList(Union, subs)
}

func (p *parser) concat() *Node {
	var subs []*Node
	p.peek()
	start := p.at
	mark := p.loneMark()
	if p.readsAsEmptyWord(mark) {
		return leaf(Empty)
	}
	p.inLoneMark = mark != ""
	size := 0
	for r := p.peek(); r != end && r != ')' && p.unionSign() == 0; r = p.peek() {
		from := p.at
		subs = append(subs, p.repeats(p.atom()))
		size += subs[len(subs)-1].size
		p.checkSize(from, size)
		p.skipConcatenationSign()
	}
	p.inLoneMark = false
	if subs != nil {
		p.noteLone(mark, start)
	}
	return newList(Concat, subs)
}

func (p *parser) checkSize(at, size int) {
	if size > MaxSize {
		p.tooLarge(at, "use smaller counts, or * for any number", "with its repeats written out, the pattern is past the pattern size limit of %d symbols", MaxSize)
	}
}

func (p *parser) repeats(n *Node) *Node {
	for {
		p.peek()
		at := p.at
		least, most, found := p.repeat()
		if !found {
			return n
		}
		n = newRepeat(n, least, most)
		p.checkSize(at, n.size)
		if n.height > maxHeight {
			p.stop(engine.TooDeep(at))
		}
	}
}

// repeat reads one sign of repetition, if one comes next.
func (p *parser) repeat() (least, most int, found bool) {
	r := p.peek()
	if !p.isRepeat(r) {
		return p.typesetRepeat()
	}
	at := p.at
	p.skip()
	switch r {
	case '*':
		return 0, Unbounded, true
	case '+':
		p.doubtPlus(at)
		return 1, Unbounded, true
	case '?':
		p.doubtLazy(at)
		return 0, 1, true
	}
	least, most = p.counts(at)
	return least, most, true
}

// counts reads what follows the "{" of a repeat.
func (p *parser) counts(opener int) (least, most int) {
	least, ok := p.number()
	if most = least; p.peek() == ',' {
		p.skip()
		var bounded bool
		if most, bounded = p.number(); !bounded {
			most = Unbounded
		}
	}
	switch {
	case !ok || p.peek() != '}':
		p.stop(engine.Syntax(opener, `a repeat is {3}, {2,} or {0,5}; a choice is (a|b); write \{ for the character`, `this "{" does not start a repeat`))
	case most != Unbounded && most < least:
		p.stop(engine.Syntax(opener, fmt.Sprintf("write {%d,%d}", most, least), "the counts of this repeat are the wrong way round"))
	}
	p.skip()
	return least, most
}

func (p *parser) number() (n int, ok bool) {
	p.peek()
	from := p.at
	p.at = len(p.text) - len(strings.TrimLeft(p.text[from:], "0123456789"))
	n, err := strconv.Atoi(p.text[from:p.at])
	if p.at > from && (err != nil || n > MaxSize) {
		p.countTooLarge(from)
		n = 0
	}
	return n, p.at > from
}

func (p *parser) countTooLarge(at int) {
	p.tooLarge(at, "use a smaller count, or * for any number", "this count is past the repeat limit of %d", MaxSize)
}

func (p *parser) atom() *Node {
	r, at := p.peek(), p.at
	switch {
	case r == '(':
		return p.group()
	case r == '[':
		return p.class()
	case r == '.':
		p.doubtDot(at)
		p.skip()
		return p.set(nil, true)
	case r == '∅':
		p.skip()
		return leaf(Nothing)
	case r == '{' && p.isRepeat(r):
		p.stop(engine.Syntax(at, `a repeat follows what it repeats, as in a{3}; a choice is (a|b); write \{ for the character`, `this "{" has nothing to repeat`))
	case p.isRepeat(r):
		p.stop(engine.Syntax(at, fmt.Sprintf(`put it after what it repeats, as in a%c, or write \%c for the character`, r, r), `this "%c" has nothing to repeat`, r))
	}
	return p.symbol()
}

func (p *parser) group() *Node {
	opener := p.at
	if p.depth++; p.depth > engine.MaxNesting {
		p.stop(engine.TooDeep(opener))
	}
	p.skip()
	if strings.HasPrefix(p.text[p.at:], "?:") && !p.Textbook {
		p.stop(engine.Syntax(p.at, `brackets only group here, so leave out the "?:"`, `there are no "(?:" groups`))
	}
	n := p.union()
	if p.peek() != ')' && p.b.Err() == nil {
		p.stop(engine.Syntax(opener, `add a ")", or write \( for the character`, `this "(" is never closed`))
	}
	p.skip()
	p.depth--
	return n
}

// set makes a Set, and notes what the pattern must know of it.
func (p *parser) set(spans []span, negated bool) *Node {
	n := newSet(spans, negated)
	for _, s := range n.spans {
		p.pattern.edges = append(p.pattern.edges, s.first, s.last+1)
	}
	if p.Alphabet == nil {
		p.pattern.named = append(p.pattern.named, n.spans...)
		p.pattern.open = p.pattern.open || negated
	}
	return n
}
