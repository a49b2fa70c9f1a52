// Text that another book or tool reads differently. It keeps its meaning here, and gets one
// warning that names the other.

package regex

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// doubts gathers what can be judged only once the whole pattern is read.
type doubts struct {
	warned map[string]bool // by hint

	pluses       []int // the offset of each "+" that repeats
	trailingPlus bool  // one of them has no operand after it
	firstU       int   // the offset of a "U" between operands, or 0

	sureEmptyWord bool
	lone          map[string]int // the offset of each symbol or mark that is a whole alternative
	beside        map[string]bool
}

func newDoubts() doubts {
	return doubts{warned: map[string]bool{}, lone: map[string]int{}, beside: map[string]bool{}}
}

// warnOnce gives each warning once for a pattern.
func (p *parser) warnOnce(at int, code, hint, message string) {
	if p.Doubt && !p.doubts.warned[hint] {
		p.doubts.warned[hint] = true
		p.warn(at, code, hint, "%s", message)
	}
}

// loneMark is the word or the character that is the whole alternative which comes next, or "".
func (p *parser) loneMark() string {
	from := p.at
	defer func() { p.at = from }()
	rest := p.text[from:]
	_, size := utf8.DecodeRuneInString(rest)
	for _, mark := range []string{rest[:size], `\e`, "lambda", "null", "true"} {
		if mark == "" || !strings.HasPrefix(rest, mark) {
			continue
		}
		p.at = from + len(mark)
		if next := p.peek(); next == end || next == ')' || p.unionSign() > 0 {
			return mark
		}
	}
	return ""
}

// readsAsEmptyWord takes in the alternative that comes next, if it is a mark such as e or $
// that the alphabet lacks.
func (p *parser) readsAsEmptyWord(mark string) bool {
	evidence := spelling.Evidence{HasAlphabet: p.inSymbols != nil, InAlphabet: p.allInSymbols(mark)}
	if evidence.Judge(mark) != spelling.EmptyWord {
		return false
	}
	p.at += len(mark)
	return true
}

// noteLone records a symbol or a mark that is a whole alternative.
func (p *parser) noteLone(mark string, at int) {
	_, seen := p.doubts.lone[mark]
	if mark != "" && !seen && !spelling.IsEmptyWord(mark) {
		p.doubts.lone[mark] = at
	}
}

// doubtSymbol looks at a bare character that is read as a symbol.
func (p *parser) doubtSymbol(at int, r rune) {
	if !p.inLoneMark && spelling.MayBeEmptyWord(string(r)) {
		p.doubts.beside[string(r)] = true
	}
	before := strings.TrimRightFunc(p.text[:at], unicode.IsSpace)
	switch {
	case r == 'U' && p.inSymbols == nil && p.doubts.firstU == 0 && p.betweenOperands(at, p.at):
		p.doubts.firstU = at
	case r == '&' && (strings.HasSuffix(before, ")") || strings.HasSuffix(before, "*")):
		p.warnOnce(at, "plain-character", `there is no intersection in a pattern; for the character itself write \&`, `"&" is an ordinary character here`)
	}
}

var (
	hexEscape = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\\x[0-9A-Fa-f]{2}`)
	})
	otherCommand = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\\(?:[lL]ambda|phi|ast|star|mid)\b`)
	})
)

// doubtCommand warns of a backslash that elsewhere starts more than one character.
func (p *parser) doubtCommand(at int) {
	const longest = 8
	text := p.text[at:min(at+longest, len(p.text))]
	if escape := hexEscape().FindString(text); escape != "" {
		p.warnOnce(at, "plain-character", "a backslash only quotes, so write the character itself", escape+" is the three characters "+escape[1:])
	}
	if command := otherCommand().FindString(text); command != "" {
		p.warnOnce(at, "plain-character", "write ε for the empty word, ∅ for no word, * and |", command+" is just the letters "+command[1:])
	}
}

// doubtDot warns of the dot in a.b, which some books write for concatenation.
func (p *parser) doubtDot(at int) {
	if p.Textbook && p.betweenOperands(at, at+1) {
		p.warnOnce(at, "dot-as-concatenation", "for concatenation leave it out; for any symbol write Σ", `this "." matches any symbol`)
	}
}

// doubtLazy warns of the "?" in a+?.
func (p *parser) doubtLazy(at int) {
	if strings.HasSuffix(p.text[:at], "+") && !strings.HasSuffix(p.text[:at], `\+`) {
		p.warnOnce(at, "lazy-repeat", `nothing is lazy here: write a+ for one or more, or a* for this meaning`, `this "?" makes the repeat optional`)
	}
}

// doubtWhole gives the warnings that depend on the whole pattern.
func (p *parser) doubtWhole() {
	d := p.doubts
	// These marks, and slips such as \d, are those of someone to whom + means one or more.
	programmers := strings.ContainsAny(p.text, "|?[{.") || p.problems != nil
	if p.DoubtPlus && d.pluses != nil && !d.trailingPlus && !programmers {
		p.warnOfPlus(d.pluses[0])
	}
	if d.firstU > 0 && !strings.Contains(p.text, "|") && !p.hasOtherCapital() && !p.hasWarningAt(d.firstU) {
		p.warnOnce(d.firstU, "plain-character", `for union write | or ∪; for the character itself write \U`, `"U" is an ordinary character here`)
	}
	evidence := spelling.Evidence{SureEmptyWord: d.sureEmptyWord, Lone: slices.Sorted(maps.Keys(d.lone))}
	for _, mark := range evidence.Lone {
		evidence.Beside = d.beside[mark]
		_, hasCapitalE := d.lone["E"]
		isExponent := mark == "e" && hasCapitalE
		if p.inSymbols == nil && !isExponent && evidence.Judge(mark) == spelling.DoubtfulSymbol {
			p.warnOnce(d.lone[mark], "plain-character", `for the empty word write ε; if it is meant as it stands, give the pattern an "alphabet"`,
				wording.Quote(mark)+" is not the empty word here")
		}
	}
}

func (p *parser) hasWarningAt(at int) bool {
	return slices.ContainsFunc(p.problems, func(problem *errs.Problem) bool { return problem.Offset == at })
}

func (p *parser) hasOtherCapital() bool {
	isOther := func(r rune) bool { return 'A' <= r && r <= 'Z' && r != 'U' }
	return strings.ContainsFunc(strings.ReplaceAll(p.text, `\Sigma`, ""), isOther)
}
