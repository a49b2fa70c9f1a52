package grammarkind

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/regex"
	"github.com/machinectl/machinectl/internal/kind"
)

// The search for a text of each token is a courtesy, and must not slow loading down.
const (
	examplesTried = 300
	exampleWork   = 4_000_000
)

// A tokenSet is the key "tokens" of a lexer or a grammar.
type tokenSet struct {
	names    []*node.Node
	patterns []*regex.Pattern
	lexer    *regex.Lexer
	examples []string // a text that is read as each token, or "" if none is known
}

// A token is a piece of the input. Its pattern is noToken where none matches.
type token struct{ pattern, start, end int }

const noToken = -1

// readTokens has no lexer in its result if it has reported an error.
func readTokens(c *kind.Checker, tokens *node.Node) *tokenSet {
	t := new(tokenSet)
	for name, text := range tokens.Pairs() {
		if name.Value == "" || strings.ContainsFunc(name.Value, unicode.IsSpace) {
			c.Errorf(name.Pos, "bad-value", "%s cannot be the name of a token", wording.Quote(name.Value)).Hint("name it with one word, such as number")
		}
		pattern, problems := regex.Parse(c.Budget, text.Value, regex.Options{})
		for _, problem := range problems {
			c.In(text, problem)
		}
		t.names, t.patterns = append(t.names, name), append(t.patterns, pattern)
	}
	if tokens.Len() == 0 {
		c.Errorf(tokens.Pos, "bad-value", "there are no tokens").Hint("list each with its pattern, as in number: '[0-9]+'")
	}
	if !slices.Contains(t.patterns, nil) && !c.Failed() {
		t.lexer = regex.NewLexer(c.Budget, t.patterns)
		if t.lexer != nil {
			t.findExamples(c)
		}
	}
	return t
}

func (t *tokenSet) nameList() []string { return node.NewList(t.names...).Texts() }

// input is the text that an input stands for: nothing for ε, unless a token matches that.
func (t *tokenSet) input(b *engine.Budget, text string) string {
	if engine.IsEmptyWord(text) && t.first(b, text).pattern == noToken {
		return ""
	}
	return text
}

// scan yields the tokens of a text. It ends after a character at which none starts.
func (t *tokenSet) scan(b *engine.Budget, text string) iter.Seq[token] {
	return func(yield func(token) bool) {
		scanner := t.lexer.Scan(b, text)
		for at := skipSpace(text, 0); at < len(text); {
			pattern, end := scanner.Longest(at)
			if pattern == noToken {
				_, size := utf8.DecodeRuneInString(text[at:])
				end = at + size
			}
			if !yield(token{pattern, at, end}) || pattern == noToken {
				return
			}
			at = skipSpace(text, end)
		}
	}
}

func skipSpace(text string, at int) int {
	return len(text) - len(strings.TrimLeftFunc(text[at:], unicode.IsSpace))
}

func (t *tokenSet) first(b *engine.Budget, text string) token {
	for tok := range t.scan(b, text) {
		return tok
	}
	return token{pattern: noToken}
}

// texts yields the first texts that a token's pattern matches.
func (t *tokenSet) texts(b *engine.Budget, i int) iter.Seq[string] {
	return func(yield func(string) bool) {
		m := regex.Compile(b, t.patterns[i])
		if m == nil {
			return
		}
		nfa := m.NFA(b, t.patterns[i].Alphabet([]string{"x", "y", "~"}))
		if nfa == nil {
			return
		}
		tried := 0
		for word := range finite.Words(b, nfa, false) {
			if tried++; tried > examplesTried || !yield(strings.Join(word, "")) {
				return
			}
		}
	}
}

// example finds a text of at least some length that is read as a token. If there is
// none, missed is the texts that were tried.
func (t *tokenSet) example(b *engine.Budget, i, shortest int) (found string, missed []string) {
	for text := range t.texts(b, i) {
		if utf8.RuneCountInString(text) >= shortest && t.first(b, text) == (token{i, 0, len(text)}) {
			return text, nil
		}
		missed = append(missed, text)
	}
	return "", missed
}

func (t *tokenSet) findExamples(c *kind.Checker) {
	b := engine.NewBudget(c.Budget.Context(), engine.Limits{Work: exampleWork})
	for i, pattern := range t.patterns {
		example, missed := t.example(b, i, 1)
		t.examples = append(t.examples, example)
		if example == "" && len(missed) < examplesTried && !pattern.Open() && b.Err() == nil {
			t.warnOfUnmatchable(c, i, missed)
		}
	}
	// Symbols are written apart only if one of them is long, and single characters that
	// are written together could be read as one token.
	for i := 0; i < len(t.patterns) && !slices.ContainsFunc(t.examples, engine.IsLong); i++ {
		if longer, _ := t.example(b, i, 2); longer != "" {
			t.examples[i] = longer
		}
	}
}

// warnOfUnmatchable is given all the texts that a token's pattern matches.
func (t *tokenSet) warnOfUnmatchable(c *kind.Checker, i int, texts []string) {
	name := wording.Quote(t.names[i].Value)
	for _, text := range texts {
		if rival := t.first(c.Budget, text); rival.pattern != noToken && rival.start == 0 {
			other := t.names[rival.pattern]
			c.Warnf(t.names[i].Pos, "unmatchable-token", "the token %s is never found: %s is read as %s, which is listed first", name, wording.Quote(text), wording.Quote(other.Value)).
				Also(other.Pos, "this token wins").Hint("move %s above %s", name, wording.Quote(other.Value))
			return
		}
	}
	c.Warnf(t.names[i].Pos, "unmatchable-token", "the token %s is never found: a token is never empty and never starts with white space", name).
		Hint("remove it; white space between tokens is skipped anyway")
}
