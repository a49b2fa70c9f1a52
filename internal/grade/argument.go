package grade

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/language"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

// This file has what the arguments that a language is not regular have in common: lines such
// as "word: a^p b^p", and asking the reference about the words that they stand for.

// argumentWork pays for checking one answer: some seconds, and several times what the
// textbook's hardest words need.
const argumentWork = 1 << 29

// requireLanguage refuses a reference that accepts no words.
func requireLanguage(c *kind.Checker, p *problem, def *node.Node) {
	if p.reference != nil && !equiv.Accepts(p.reference) {
		c.Errorf(def.KeyPos("reference"), "no-language", "this reference does not accept or reject words").
			Hint("use a language, a grammar or an automaton")
	}
}

// checkNotRegular fails if the reference is known to be regular, so that no answer is right.
func (p *problem) checkNotRegular(ctx context.Context) error {
	regular, ok := p.reference.Program().(kind.Regular)
	if ok && regular.NFA(p.reference.Analysis(ctx), nil) != nil {
		return errors.New("its language is regular, so no answer can be right")
	}
	return nil
}

// An argument is one answer that is being checked. Its methods stop at the first thing that
// settles the mark, and leave that in verdict.
type argument struct {
	*problem
	budget   *engine.Budget
	alphabet *engine.Alphabet
	lines    map[string]plain.Line // by key, with the value as their Text
	unread   []plain.Line
	known    map[[sha256.Size]byte]bool // whether the reference accepts
	verdict  *Mark
	// undecided is the first limit that kept some case from being checked.
	undecided *engine.Result
}

// newArgument finds the lines that start with the keys. Others may explain the proof to a
// person, and are passed over.
func (p *problem) newArgument(ctx context.Context, s *submission, keys ...string) *argument {
	a := &argument{
		problem:  p,
		budget:   p.budget(ctx, argumentWork),
		alphabet: p.reference.Program().(kind.Acceptor).Alphabet(),
		lines:    map[string]plain.Line{},
		known:    map[[sha256.Size]byte]bool{},
	}
	lines := plain.Lines(s.text())
	hasColon := map[string]bool{}
	for _, line := range lines {
		key, sign, _ := cutKey(line.Text)
		hasColon[key] = hasColon[key] || sign == ":"
	}
	uses := kind.SpelledFrom(a.alphabet.Symbols())
	for _, line := range lines {
		key, sign, value := cutKey(line.Text)
		_, repeated := a.lines[key]
		isProse := sign == "=" && hasColon[key] // as "i = 2 gives too many" is after "i: 2"
		switch {
		case !slices.Contains(keys, key) || isProse:
			a.unread = append(a.unread, line)
		case repeated:
			a.fail(line, "%v is a second %q; hand in one", line, key)
		default:
			line.Text = plain.Bare(value, uses)
			a.lines[key] = line
		}
	}
	return a
}

// cutKey splits a line at its first ":" or "=". The key is "" if it has neither.
func cutKey(text string) (key, sign, value string) {
	at := strings.IndexAny(text, ":=")
	if at < 0 {
		return "", "", text
	}
	return strings.ToLower(strings.Trim(text[:at], " \t*-")), text[at : at+1], text[at+1:]
}

// fail finds the answer wrong, unless it is so already.
func (a *argument) fail(line plain.Line, format string, args ...any) {
	if a.verdict == nil {
		m := a.wrong(fmt.Sprintf(format, args...))
		m.Line = line.Number
		a.verdict = &m
	}
}

// word reads the line of a key that must be there, such as the example.
func (a *argument) word(key, example string, variables ...string) *language.Family {
	line, given := a.lines[key]
	if !given {
		a.fail(line, "the file has no line that starts with %q, such as %s: %s", key+":", key, example)
		return nil
	}
	family, problem := language.ParseWord(a.alphabet, line.Text, variables...)
	a.unreadable(line, problem)
	return family
}

func (a *argument) unreadable(line plain.Line, problem *errs.Problem) {
	if problem != nil && a.verdict == nil {
		a.fail(line, "%s", unreadable(line, problem))
		a.verdict.Status = Invalid
		a.verdict.Detail = []string{"hint: " + problem.Hint}
	}
}

// spell is a family's word for some values, which the phrase describes.
func (a *argument) spell(key string, family *language.Family, phrase string, values ...int) (word []string, ok bool) {
	// A word that is too long must not keep the other cases from being checked.
	b := a.problem.budget(a.budget.Context(), argumentWork)
	word, err := family.Word(b, values...)
	return word, a.evaluated(key, b, err, phrase)
}

func (a *argument) evaluated(key string, b *engine.Budget, err error, phrase string) bool {
	a.budget.Work(int(b.Worked()))
	switch {
	case errors.Is(err, language.ErrNoValue):
		a.fail(a.lines[key], "%v has no value for %s: %v", a.lines[key], phrase, err)
	case err != nil:
		a.leaveUndecided(b.Result())
	}
	return err == nil
}

func (a *argument) leaveUndecided(limit engine.Result) {
	if a.undecided == nil {
		a.undecided = &limit
	}
}

// accepts asks the reference about the word that some parts make. A proved loop does not accept.
func (a *argument) accepts(parts ...[]string) (accepted, decided bool) {
	word := slices.Concat(parts...)
	if !a.budget.Work(16 + 2*len(word)) {
		return false, false
	}
	input := a.alphabet.Join(word)
	digest := sha256.Sum256([]byte(input))
	if accepted, known := a.known[digest]; known {
		return accepted, true
	}
	limits := a.reference.Limits()
	limits.Work = max(1, argumentWork-a.budget.Worked())
	b := engine.NewBudget(a.budget.Context(), limits)
	result, err := a.reference.Run(b, input, engine.Options{VerdictOnly: true})
	const runOverhead = 200
	a.budget.Work(runOverhead + int(b.Worked()))
	if errors.As(err, new(*errs.Bug)) {
		crashed := a.crashed(err)
		a.verdict = &crashed
		return false, false
	}
	if !result.Decided() {
		a.leaveUndecided(result)
		return false, false
	}
	a.known[digest] = result.Verdict == engine.Accept
	return a.known[digest], true
}

// open reports whether there is any point in checking more.
func (a *argument) open() bool { return a.verdict == nil && a.budget.Err() == nil }

// conclude gives the mark, which is full if every case was checked and none failed.
func (a *argument) conclude(passed string) Mark {
	if a.budget.Err() != nil {
		a.leaveUndecided(a.budget.Result())
	}
	m := a.right(passed + "; that is a check, not a proof")
	switch {
	case a.verdict != nil:
		m = *a.verdict
	case a.undecided != nil:
		m = a.zero(Unknown, "the answer could not be checked to the end: "+a.undecided.Reason)
		m.Flag = "this answer is too large to check, and may be right"
		m.cutShort(a.undecided.Reached)
	}
	if len(a.unread) > 0 {
		m.Detail = append(m.Detail, fmt.Sprintf("%s had no key and went unchecked, from line %d on",
			wording.Plural(len(a.unread), "line"), a.unread[0].Number))
	}
	return m
}

// show writes a word for feedback, with exponents for long runs of a symbol: "ab^12".
func (a *argument) show(word []string) string {
	const longRun = 6
	var parts []string
	for at := 0; at < len(word); {
		end := at + 1
		for end < len(word) && word[end] == word[at] {
			end++
		}
		if end-at < longRun {
			parts = append(parts, word[at:end]...)
		} else {
			parts = append(parts, fmt.Sprintf("%s^%d ", word[at], end-at))
		}
		at = end
	}
	return wording.Quote(strings.Join(strings.Fields(a.alphabet.Show(parts)), " "))
}
