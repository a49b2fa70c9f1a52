// Package scan is the cursor under the languages' recursive-descent parsers. It cuts
// a text into tokens on demand, charges them to a budget, bounds nesting, and words
// the mistakes that all the languages share.
//
// The first failure sticks: from then on every token is [End] and every test is false.
// So a parser needs no error handling. It returns whatever it has, and its caller asks
// [Scanner.Err] once, before using the result.
package scan

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Scanner is a place in a text. A copy of it keeps that place, to look further ahead.
type Scanner struct {
	syntax     *Syntax
	budget     *engine.Budget
	text       string
	last, next Token
	depth      int
	err        error
}

// New starts before the first token of text.
func New(b *engine.Budget, syntax *Syntax, text string) *Scanner {
	return NewAt(b, syntax, text, 0)
}

// NewAt starts at an offset of text, from whose beginning offsets still count.
func NewAt(b *engine.Budget, syntax *Syntax, text string, offset int) *Scanner {
	return &Scanner{syntax: syntax, budget: b, text: text, next: syntax.token(text, offset)}
}

// Peek returns the next token without taking it.
func (s *Scanner) Peek() Token { return s.next }

// Second returns the token after the next.
func (s *Scanner) Second() Token {
	if s.next.Class == End {
		return s.next
	}
	return s.syntax.token(s.text, s.next.End)
}

// Last returns the token that was taken last.
func (s *Scanner) Last() Token { return s.last }

// Next takes the next token.
func (s *Scanner) Next() Token {
	const unitsPerToken = 8
	t := s.next
	if t.Class == End {
		return t
	}
	s.last, s.next = t, s.Second()
	if !s.budget.Work(unitsPerToken + s.next.End - t.End) {
		s.stop(s.budget.Err())
	}
	return t
}

// Is reports whether the next token is that mark or keyword.
func (s *Scanner) Is(text string) bool { return s.next.Is(text) }

// Accept takes the next token if it is that mark or keyword.
func (s *Scanner) Accept(text string) bool {
	found := s.Is(text)
	if found {
		s.Next()
	}
	return found
}

// Expect takes that mark or keyword, or fails with the hint.
func (s *Scanner) Expect(text, hint string) bool {
	return s.Accept(text) || s.Expected(wording.Quote(text), hint)
}

// Name takes a name, or fails, saying what was wanted: "a variable".
func (s *Scanner) Name(what, hint string) Token {
	switch s.next.Class {
	case Name:
	case Keyword:
		s.Expected(what, fmt.Sprintf("%v is a keyword, and cannot be a name; %s", s.next, hint))
	default:
		s.Expected(what, hint)
	}
	return s.Next()
}

// Enter goes one level deeper, and fails past [engine.MaxNesting]. A parser calls it
// wherever it calls itself, and [Scanner.Leave] afterwards.
func (s *Scanner) Enter() bool {
	if s.depth++; s.depth > engine.MaxNesting {
		s.Fail(engine.TooDeep(s.next.Offset))
	}
	// A parser makes many calls for one level, so under WebAssembly it must leave the host's
	// small stack more often than the budget makes it.
	if runtime.GOARCH == "wasm" && s.depth%64 == 0 {
		runtime.Gosched()
	}
	return s.err == nil
}

// Leave undoes [Scanner.Enter].
func (s *Scanner) Leave() { s.depth-- }

// Open takes an opening bracket, or fails with the hint, and enters it.
func (s *Scanner) Open(bracket, hint string) Token {
	opener := s.next
	s.Enter()
	s.Expect(bracket, hint)
	return opener
}

// Close leaves what [Scanner.Open] entered, and takes the bracket that matches. If the
// text or an outer bracket ends first, it is the opener that is pointed at.
func (s *Scanner) Close(opener Token) bool {
	s.Leave()
	i := strings.Index(openers, opener.Text)
	if s.err != nil || i < 0 {
		return false
	}
	closer := closers[i : i+1]
	if s.next.Class == End || s.atCloser() && !s.Is(closer) {
		return s.Fail(engine.Syntax(opener.Offset, fmt.Sprintf("add %q before %v", closer, s.next), "this %v is never closed", opener))
	}
	return s.Accept(closer) || s.Expected(wording.Quote(closer), fmt.Sprintf("close the %v first, or add what is missing before this", opener))
}

const openers, closers = "([{", ")]}"

func (s *Scanner) atCloser() bool {
	return s.next.Class == Mark && len(s.next.Text) == 1 && strings.Contains(closers, s.next.Text)
}

// Finish fails with the hint unless the text is used up, and returns [Scanner.Err].
func (s *Scanner) Finish(hint string) error {
	if s.atCloser() {
		s.Fail(engine.Syntax(s.next.Offset, "remove it, or add the bracket that it should close", "this %v closes nothing", s.next))
	} else if s.next.Class != End {
		s.Fail(engine.Syntax(s.next.Offset, hint, "unexpected %v", s.next))
	}
	return s.err
}

// Expected fails at the next token, saying what should stand there. It returns false.
func (s *Scanner) Expected(what, hint string) bool {
	return s.err == nil && s.Fail(engine.Syntax(s.next.Offset, hint, "expected %s, found %v", what, s.next))
}

// Fail records a problem, unless there is one already. It returns false.
func (s *Scanner) Fail(p *errs.Problem) bool {
	s.stop(s.OverToken(p))
	return false
}

// OverToken gives a problem that has no end that of the token at which it starts.
func (s *Scanner) OverToken(p *errs.Problem) *errs.Problem {
	if p.End == 0 && p.Offset < len(s.text) {
		p.End = s.syntax.token(s.text, p.Offset).End
	}
	return p
}

func (s *Scanner) stop(err error) {
	if s.err == nil {
		s.err, s.next = err, Token{Offset: s.next.Offset, End: s.next.Offset}
	}
}

// Err is the first failure: an [*errs.Problem], the budget's error, or nil.
func (s *Scanner) Err() error { return s.err }
