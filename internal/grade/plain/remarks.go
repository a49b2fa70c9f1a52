package plain

import (
	"regexp"
	"strings"
	"sync"
)

// This file takes off what people write beside a step. A mark that the notation uses is never
// taken off, since it may be a part of the step.

// reasonWords begin the reason for a step.
const reasonWords = `((?i:by|using|via|rule|production|def|defn|definition|beta|alpha|eta|unfold|fold|rename)\b|[αβδη])`

var (
	// comment matches " // …", " # …" and " -- …". Its group is the mark.
	comment = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\s(//|#|--)\s`) })
	// reason matches " (by rule 2)", " [β]", and after a wider gap "by rule 2". Its groups are the first word.
	reason = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\s[(\[]\s*` + reasonWords + `.*[)\]]|(?:\s\s|\t)` + reasonWords)
	})
	// citedRule matches " (S → aSb)". Its groups are the gap, the bracket and the arrow.
	citedRule = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(\s+)([(\[])\s*[^\s()\[\]]+\s*(->|→|::=).*[)\]]\.?$`)
	})
)

// Each reason that is found costs a pass over its line, so both are bounded.
const (
	maxRemarkedLine = 4000 // bytes
	maxReasons      = 20   // in one line
)

// withoutRemarks takes a line's comment off, and the reasons for its steps.
func (n Notation) withoutRemarks(text string) string {
	if len(text) > maxRemarkedLine {
		return text
	}
	match := comment().FindStringSubmatchIndex(text)
	if match != nil && !n.Uses(text[match[2]:match[3]]) {
		text = strings.TrimSpace(text[:match[0]])
	}
	var kept strings.Builder
	for found := 0; text != "" && found < maxReasons; found++ {
		start := n.reasonAt(text)
		kept.WriteString(text[:start])
		text = afterReason(text[start:])
	}
	return kept.String() + text
}

// reasonAt finds where the first reason in a text starts, or else gives its length.
func (n Notation) reasonAt(text string) int {
	if match := reason().FindStringSubmatch(text); match != nil {
		start := reason().FindStringIndex(text)[0]
		word := match[1] + match[2]
		// A word that the step has too is a name, as in λβ. f (β).
		isName := n.Uses(word) || strings.Contains(arrow().ReplaceAllString(text[:start], ""), word)
		if !isName {
			return start
		}
	}
	if match := citedRule().FindStringSubmatch(text); match != nil {
		before := strings.TrimSuffix(text, match[0])
		gap, bracket, mark := match[1], match[2], match[3]
		// Where brackets are symbols, S -> (S -> (a) is a chain.
		mayBeChain := gap == " " && n.Uses(bracket) && strings.Contains(before, mark)
		if !n.Uses(mark) && !mayBeChain {
			return len(before)
		}
	}
	return len(text)
}

// afterReason is the steps that follow a reason in brackets. Any other runs to the end of its line.
func afterReason(text string) string {
	depth := 0
	for i, r := range text {
		switch r {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
			if depth > 0 {
				continue
			}
			rest := text[i+1:]
			next := arrow().FindStringIndex(rest)
			if next == nil || strings.TrimSpace(rest[:next[0]]) != "" {
				return ""
			}
			return rest
		}
	}
	return ""
}

// typeset pairs the characters that word processors put in with those that were typed.
var typeset = [][2]string{{"∗", "*"}, {"−", "-"}, {"′", "'"}, {"’", "'"}}

// Typed undoes a word processor's changes to a text, for the marks that a notation uses.
func Typed(text string, uses func(mark string) bool) string {
	for _, pair := range typeset {
		if strings.Contains(text, pair[0]) && uses(pair[1]) && !uses(pair[0]) {
			text = strings.ReplaceAll(text, pair[0], pair[1])
		}
	}
	return text
}

// Bare takes off the full stop that ends a sentence, and the dollars of TeX's mathematics.
func Bare(text string, uses func(mark string) bool) string {
	text = strings.TrimSpace(text)
	// Several dots stand for work that is left out.
	if strings.HasSuffix(text, ".") && !strings.HasSuffix(text, "..") && len(text) > 1 && !uses(".") {
		text = text[:len(text)-1]
	}
	inner := strings.Trim(text, "$")
	if strings.HasPrefix(text, "$") && strings.HasSuffix(text, "$") && inner != "" && !uses("$") {
		text = inner
	}
	return strings.TrimSpace(text)
}

// Tidy is a line of a chain with nothing but its steps and arrows.
func (n Notation) Tidy(line Line) Line {
	line.Text = Typed(Bare(n.withoutRemarks(line.Text), n.Uses), n.Uses)
	return line
}
