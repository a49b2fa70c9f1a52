package pcf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// This file words the parser's hints. Most slips are habits from other languages.

// habit is the hint for a word or a sign that PCF lacks, or "".
func habit(text string) string {
	switch text {
	case "if":
		return "PCF tests for zero: ifz n then … else …"
	case "true", "false":
		return "PCF has no booleans: use 0 for true, and test it with ifz"
	case "=", "<", ">", "!":
		return "PCF has no comparisons: ifz n tests n = 0, and ifz m - n tests m ≤ n"
	case `\`, "lambda", "fn", "function":
		return "write a function as fun x -> x + 1"
	case "%", "mod":
		return "the remainder of m by n is m - m / n * n"
	case "succ", "pred":
		return "write n + 1 or n - 1"
	case ",":
		return "a function takes its arguments one at a time: f 1 2"
	case ".":
		return "numbers are whole, and a function is written fun x -> x + 1"
	case "[", "{":
		return "only round brackets group terms"
	}
	if strings.HasPrefix(text, "λ") {
		return habit("lambda")
	}
	return ""
}

// hint is for a mistake at the next token.
func (p *parser) hint(usual string) string {
	if hint := habit(p.Peek().Text); hint != "" {
		return hint
	}
	return usual
}

func (p *parser) missingTermHint() string {
	switch {
	case p.Is("-"):
		return "PCF has no negative numbers, and - needs a term on each side"
	case p.Last().Class == scan.End && p.Peek().Class == scan.End:
		return "give a term, such as (fun x -> x + 1) 2"
	}
	return p.hint("here goes a number, a variable, a term in brackets, or fun, fix, fixfun, let or ifz")
}

// blame picks what to report for a text that does not parse: an earlier unknown name
// that looks like a keyword gone wrong, or else the problem that stopped the parser.
func (p *parser) blame(stopped *errs.Problem) *errs.Problem {
	unknown := slices.DeleteFunc(p.problems, func(q *errs.Problem) bool { return q.Warning })
	for i, name := range p.unknown {
		if keyword, ok := wording.Closest(name, syntax().Keywords); habit(name) != "" {
			return unknown[i]
		} else if ok && len(name) > 2 && stopped.Code == "syntax" {
			unknown[i].Hint = "did you mean " + wording.Quote(keyword) + "?"
			return unknown[i]
		}
	}
	return stopped
}

func (p *parser) unknownName(token scan.Token) *errs.Problem {
	hint := habit(token.Text)
	if hint == "" {
		names := func() []string { return slices.Concat(p.bound, p.globals.Names) }
		hint = p.b.Speller().DidYouMean(token.Text, names, "a term must be closed: bind the name with fun, let or fix, or add it to definitions")
	}
	return &errs.Problem{
		Offset:  token.Offset,
		End:     token.End,
		Code:    "unknown-variable",
		Message: fmt.Sprintf("%s is neither bound nor defined", wording.Quote(token.Text)),
		Hint:    hint,
	}
}

// checkReach warns of fix f (fun x -> … f …) 3, which reads as if the fix were applied.
func (p *parser) checkReach(keyword scan.Token, fix *Term) {
	head := fix.parts[0]
	for head.form == application {
		head = head.parts[0]
	}
	recursive := false
	attempt(func() { recursive = head != fix.parts[0] && head.form == function && (&walk{b: p.b}).mentions(head, 0) })
	if recursive {
		p.problems = append(p.problems, &errs.Problem{
			Offset:  keyword.Offset,
			End:     keyword.End,
			Code:    "fix-takes-arguments",
			Message: "this fix reaches as far right as it can, so the arguments are inside it",
			Hint:    fmt.Sprintf("to apply the recursive function, bracket the whole fix: (fix %s fun …) argument", fix.name),
			Warning: true,
		})
	}
}
