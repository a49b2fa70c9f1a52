// Terms as books print them: "\lambda x." for λ, and names with no spaces between them.

package lambda

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

const lambdaWord = "lambda"

// skipLambdaWord passes over the word in "\lambda x", which is no parameter.
func (p *parser) skipLambdaWord(backslash scan.Token) {
	word := p.Peek()
	isCommand := p.text[backslash.Offset] == '\\' && word.Offset == backslash.End && word.Text == lambdaWord
	if isCommand && !p.lambdaIsName && p.Second().Class == scan.Name {
		p.Next()
		p.skippedLambda = true
	}
}

// startsFunction reports whether a token is the word in "lambda x y.".
func (p *parser) startsFunction(word scan.Token) bool {
	if word.Text != lambdaWord || p.Peek().Class != scan.Name {
		return false
	}
	ahead := *p.Scanner
	for ahead.Peek().Class == scan.Name && ahead.Peek().Text != lambdaWord {
		ahead.Next()
	}
	return ahead.Is(".")
}

// doubtBracket notes a "[" that would mean something else as a "(": f x [y] is f (x y).
func (p *parser) doubtBracket(bracket scan.Token) {
	afterSpace := p.text[bracket.Offset-1] == ' '
	if !afterSpace || p.group().front == nil || p.bracketDoubt != nil {
		return
	}
	p.bracketDoubt = &errs.Problem{
		Offset: bracket.Offset, Code: "bracket-argument", Warning: true,
		Message: "square brackets give an argument to the one term before them, so f x [y] is f (x y)",
		Hint:    `to group, write ( and ); if an argument is meant, leave out the space before "["`,
	}
}

// A Reading says whether a text is better read by words or by letters.
type Reading struct {
	// ByLetters is set if some name is free when it is read by words, and none by letters.
	ByLetters bool
	// Doubt is a warning for a text in which reading by letters only leaves fewer.
	Doubt *errs.Problem
}

// Guess tries both ways to read names. The functions tell which names have definitions:
// a whole word may name any, and a part of one only those that are usable in this text.
func (s Syntax) Guess(b *engine.Budget, text string, defined, usable func(name string) bool) Reading {
	words := s.survey(b, text, defined)
	if words == nil || len(words.freeWords) == 0 {
		return Reading{}
	}
	s.Letters = true
	letters := s.survey(b, text, usable)
	if letters == nil {
		return Reading{}
	}
	byWords, byLetters := words.freeWords, slices.Compact(letters.freeWords)
	// In λxs. cons x xs the letters bind x, but they also tear a long name apart.
	tearsNames := letters.partlyFree && len(letters.free) >= len(words.free)
	switch {
	case len(byLetters) == 0:
		return Reading{ByLetters: true}
	case len(byLetters) >= len(byWords) || tearsNames:
		return Reading{}
	}
	// Both lists are in the order of the text, so they part at a word that only one has.
	i := 0
	for i < len(byLetters) && byWords[i] == byLetters[i] {
		i++
	}
	word := byWords[i]
	return Reading{Doubt: &errs.Problem{
		Offset: word.Offset, End: word.End, Code: joinedNames, Warning: true,
		Message: fmt.Sprintf("%s is a free variable, and would not be if each letter were a name", wording.Quote(word.Text)),
		Hint:    `put spaces between names, as in λf x. f (f x), or add "names: letters" to the definition; "names: words" keeps this reading`,
	}}
}

// survey parses a text for its free variables. It returns nil if the text does not parse.
func (s Syntax) survey(b *engine.Budget, text string, defined func(string) bool) *parser {
	anyTerm := Free("?")
	p := s.newParser(b, text, func(name string, _ int) (*Term, bool) { return anyTerm, defined(name) })
	p.checking = true
	p.guessing = true
	t, _ := p.parse()
	if t == nil {
		return nil
	}
	return p
}

// noteFree records that the word being read has a free variable.
func (p *parser) noteFree() {
	if p.guessing {
		p.freeWords = append(p.freeWords, p.Last())
	}
}

// Warned adds the doubt to the problems of parsing, unless one of them says the same.
func (r Reading) Warned(problems []*errs.Problem) []*errs.Problem {
	said := slices.ContainsFunc(problems, func(p *errs.Problem) bool { return p.Code == joinedNames })
	if r.Doubt == nil || said {
		return problems
	}
	return append([]*errs.Problem{r.Doubt}, problems...)
}
