package grammarkind

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// A lexerProgram outputs the names of its input's tokens.
type lexerProgram struct {
	*tokenSet
	rules []kind.Rule
}

func compileLexer(c *kind.Checker, def *node.Node) kind.Program {
	l := &lexerProgram{tokenSet: readTokens(c, def.Get("tokens"))}
	for name, pattern := range def.Get("tokens").Pairs() {
		l.rules = append(l.rules, kind.Rule{Pos: name.Pos, Text: name.Value + ": " + pattern.Value})
	}
	return l
}

func (l *lexerProgram) Rules() []kind.Rule { return l.rules }

func (l *lexerProgram) Info(*engine.Budget, bool) engine.Facts {
	return engine.Facts{engine.Count("rules", len(l.rules)), engine.List("tokens", l.nameList())}
}

// SameOutput lets a test space the names as it likes.
func (l *lexerProgram) SameOutput(_ *engine.Budget, want, got string) bool {
	return strings.Join(strings.Fields(want), " ") == got
}

// A lexing is one run of a lexer.
type lexing struct {
	*lexerProgram
	budget  *engine.Budget
	options engine.Options
	text    string
	found   int
	output  strings.Builder // stops growing once it is too large to print
	// The cells of a scene's strips, and how many characters are read.
	characters, emitted []string
	read                int
}

func (l *lexerProgram) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	r := &lexing{lexerProgram: l, budget: b, options: o, text: l.input(b, input)}
	if o.Scenes && b.Room(16*int64(len(r.text))) {
		r.characters = strings.Split(r.text, "")
	}
	result := r.run()
	if b.Err() != nil {
		return b.Result(), nil
	}
	if o.Stepwise() {
		result = result.WithSteps(int64(r.found))
	}
	return result, nil
}

func (r *lexing) run() engine.Result {
	r.emit(token{pattern: noToken})
	for tok := range r.scan(r.budget, r.text) {
		if tok.pattern == noToken {
			return engine.Result{Verdict: engine.Reject, Reason: noTokenReason(r.text, tok.start), Details: positionDetail(r.text, tok.start)}
		}
		r.record(tok)
		r.emit(tok)
	}
	result := engine.Result{Verdict: engine.Halt, Reason: "found " + wording.Plural(r.found, "token")}
	if r.output.Len() > engine.MaxOutput {
		result.Reason += ", which are too many to print"
		return result
	}
	return result.WithOutput(r.output.String())
}

func (r *lexing) record(tok token) {
	r.options.Fire(tok.pattern)
	name := r.names[tok.pattern].Value
	if r.found++; r.output.Len() > engine.MaxOutput || !r.budget.Work(1+len(name)/16) {
		return
	}
	if r.found > 1 {
		r.output.WriteByte(' ')
	}
	r.output.WriteString(name)
}

// emit traces the unread text and the names so far, after a token or at the start.
func (r *lexing) emit(last token) {
	if r.options.Trace == nil {
		return
	}
	unread := skipSpace(r.text, last.end)
	f := engine.Frame{Line: engine.ShowWord(wording.Printable(r.text[unread:])) + ", " + engine.ShowWord(r.output.String())}
	if r.options.Scenes && r.budget.Err() == nil {
		f.Scene = new(engine.Scene)
		if last.pattern != noToken {
			r.emitted, f.Scene.Fired = append(r.emitted, r.names[last.pattern].Value), []int{last.pattern}
		}
		r.read += utf8.RuneCountInString(r.text[last.start:unread])
		f.Scene.Strips = []engine.Strip{
			engine.NewStrip(engine.InputStrip, r.characters, r.read),
			engine.NewStrip(engine.OutputStrip, r.emitted, len(r.emitted)),
		}
	}
	r.options.Emit(r.budget, f)
}

func noTokenReason(text string, offset int) string {
	const shown = 12
	return fmt.Sprintf("at %s, no token matches the start of %s", place(text, offset), wording.Quote(wording.Shorten(text[offset:], shown)))
}

// place names a place in an input, counting characters from 1.
func place(text string, offset int) string {
	before := text[:offset]
	column := 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	if !strings.Contains(text, "\n") {
		return fmt.Sprintf("position %d", column)
	}
	return fmt.Sprintf("line %d, column %d", 1+strings.Count(before, "\n"), column)
}

func positionDetail(text string, offset int) engine.Facts {
	return engine.Facts{engine.Count("position", 1+utf8.RuneCountInString(text[:offset]))}
}
