// Patterns as books print them: a∗, a^+, a², a∘b, Σ, \cup. Each of these marks is a symbol
// instead if the alphabet has it.

package regex

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/spelling"
)

const (
	superscriptDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	// typesetMarks are those that a printed pattern must escape, beside the standard operators.
	typesetMarks = "∗⁺∘·⋅Σɛ𝜀𝜖𝜆" + superscriptDigits
)

// knownSymbols are those that settle what a mark is, or nil.
func (o Options) knownSymbols() []string {
	if o.Alphabet != nil {
		return o.Alphabet.Symbols()
	}
	return o.Known
}

// charactersOf is the set of characters that the symbols are made of. It is nil if they are.
func charactersOf(symbols []string) map[rune]bool {
	if symbols == nil {
		return nil
	}
	characters := map[rune]bool{}
	for _, symbol := range symbols {
		for _, r := range symbol {
			characters[r] = true
		}
	}
	return characters
}

// markAt measures whichever of the marks comes next as notation, or returns 0. A mark is one
// character, or a command of LaTeX, which must not run on into a letter.
func (p *parser) markAt(marks ...string) int {
	rest := p.text[p.at:]
	for _, mark := range marks {
		after, found := strings.CutPrefix(rest, mark)
		if !found {
			continue
		}
		first, _ := utf8.DecodeRuneInString(mark)
		next, _ := utf8.DecodeRuneInString(after)
		isCommand := first == '\\'
		if isCommand && !isASCIILetter(next) || !isCommand && !p.inSymbols[first] {
			return len(mark)
		}
	}
	return 0
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

// betweenOperands reports whether the text from one offset to another has an operand on each side.
func (p *parser) betweenOperands(from, to int) bool {
	before, size := utf8.DecodeLastRuneInString(strings.TrimRightFunc(p.text[:from], unicode.IsSpace))
	escaped := strings.HasSuffix(p.text[:from], `\`+string(before))
	opens := size == 0 || !escaped && (before == '(' || p.isUnion(before))
	return !opens && p.operandAt(to)
}

// operandAt reports whether an operand starts at an offset, after any spaces.
func (p *parser) operandAt(at int) bool {
	next, size := utf8.DecodeRuneInString(strings.TrimLeftFunc(p.text[at:], unicode.IsSpace))
	return size > 0 && next != ')' && !p.isUnion(next) && !p.isRepeat(next)
}

// unionSign measures the sign for a union that comes next, or returns 0.
func (p *parser) unionSign() int {
	r := p.peek()
	switch {
	case r == end:
		return 0
	case p.isUnion(r):
		return utf8.RuneLen(r)
	case r == 'U' && p.inSymbols != nil && !p.inSymbols[r] && p.betweenOperands(p.at, p.at+1):
		return 1
	}
	return p.markAt(`\cup`)
}

// skipConcatenationSign passes over a sign such as ∘ between two operands.
func (p *parser) skipConcatenationSign() {
	length := p.markAt("∘", "·", "⋅", `\circ`, `\cdot`)
	if length > 0 && p.operandAt(p.at+length) {
		p.at += length
	}
}

// typesetAtom reads Σ, or a spelling of ε or ∅. It returns nil if none comes next.
func (p *parser) typesetAtom() *Node {
	if length := p.markAt("Σ", `\Sigma`); length > 0 {
		p.at += length
		return p.set(nil, true)
	}
	if length := p.markAt(`\emptyset`, `\varnothing`); length > 0 {
		p.at += length
		return leaf(Nothing)
	}
	mark := spelling.EmptyWordAt(p.text[p.at:])
	if mark == "" || p.allInSymbols(mark) {
		return nil
	}
	p.at += len(mark)
	p.doubts.sureEmptyWord = true
	return leaf(Empty)
}

// allInSymbols reports whether the alphabet has every character of a mark.
func (p *parser) allInSymbols(mark string) bool {
	return !strings.ContainsFunc(strings.TrimPrefix(mark, `\`), func(r rune) bool { return !p.inSymbols[r] })
}

// typesetRepeat reads a repetition such as ∗, ^+, ^{3} or ², if one comes next.
func (p *parser) typesetRepeat() (least, most int, ok bool) {
	r := p.peek()
	if r == end || p.inSymbols[r] {
		return 0, 0, false
	}
	power, length := powerAt(p.text[p.at:])
	from := p.at
	p.at += length
	switch power {
	case "":
		return 0, 0, false
	case "*", "∗":
		return 0, Unbounded, true
	case "+":
		return 1, Unbounded, true
	}
	count, err := strconv.Atoi(power)
	if err != nil || count > MaxSize {
		p.countTooLarge(from)
		return 0, 0, true
	}
	return count, count, true
}

// powerAt finds the power that text starts with, in plain characters, and its length there.
func powerAt(text string) (power string, length int) {
	switch {
	case strings.HasPrefix(text, "∗"):
		return "*", len("∗")
	case strings.HasPrefix(text, "⁺"):
		return "+", len("⁺")
	case strings.HasPrefix(text, "^{"):
		power = plainPower(text[len("^{"):])
		if power == "" || !strings.HasPrefix(text[len("^{")+len(power):], "}") {
			return "", 0
		}
		return power, len("^{}") + len(power)
	case strings.HasPrefix(text, "^"):
		power = plainPower(text[len("^"):])
		if power == "" {
			return "", 0
		}
		return power, len("^") + len(power)
	}
	raised := text[:len(text)-len(strings.TrimLeft(text, superscriptDigits))]
	lower := func(r rune) rune { return '0' + rune(slices.Index([]rune(superscriptDigits), r)) }
	return strings.Map(lower, raised), len(raised)
}

// plainPower is the star, the plus or the digits that text starts with.
func plainPower(text string) string {
	for _, sign := range []string{"*", "∗", "+"} {
		if strings.HasPrefix(text, sign) {
			return sign
		}
	}
	return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
}
