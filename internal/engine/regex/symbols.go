// Reading symbols and classes, and warning of what is valid but probably not meant.

package regex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// The code points that UTF-8 cannot hold, and which ranges therefore pass over.
const firstSurrogate, lastSurrogate = 0xd800, 0xdfff

// literalAt reads one character, which a backslash may quote.
func (p *parser) literalAt(at int) (r rune, quoted bool, next int) {
	if r, next = p.charAt(at); r != '\\' {
		return r, false, next
	}
	if next == len(p.text) {
		p.stop(engine.Syntax(at, `write \\ for a backslash; to quote a space at the end, put the whole pattern in single quotes`, "this backslash quotes nothing"))
	}
	r, next = p.charAt(next)
	return r, true, next
}

func (p *parser) symbol() *Node {
	at := p.at
	if c, ok := p.longSymbol(); ok {
		return p.set([]span{{c, c}}, false)
	}
	if n := p.typesetAtom(); n != nil {
		return n
	}
	r, quoted, next := p.literalAt(at)
	p.at = next
	// A letter such as λ may be part of a long symbol, and still be the empty word alone.
	if r == end || !quoted && p.Alphabet != nil && spelling.IsEmptyWord(string(r)) && !p.declares(r) {
		return leaf(Empty)
	}
	if quoted {
		p.doubtEscape(at, r)
	} else {
		p.doubtSymbol(at, r)
	}
	if !quoted && !p.inSymbols[r] && !(r == '$' && p.inLoneMark && p.Doubt) {
		p.doubtBare(at, r)
	}
	return p.set(p.between(at, r, r), false)
}

// longSymbol reads the longest declared symbol that fits, if some are long.
func (p *parser) longSymbol() (c code, found bool) {
	var text []byte
	for at := p.at; p.Alphabet != nil && p.Alphabet.Spaced() && len(text) < p.longest; {
		r, quoted, next := p.literalAt(at)
		if r == end || !quoted && (unicode.IsSpace(r) || strings.ContainsRune("()[.∅", r) || p.isUnion(r) || p.isRepeat(r)) {
			break
		}
		text, at = utf8.AppendRune(text, r), next
		p.b.Work(len(text) / 16)
		if i, ok := p.Alphabet.Index(string(text)); ok {
			c, found, p.at = code(i), true, at
		}
	}
	return c, found
}

// between is the symbols that are one character from first to last.
func (p *parser) between(at int, first, last rune) []span {
	if p.Alphabet == nil {
		if first < firstSurrogate && last > lastSurrogate {
			return []span{{first, firstSurrogate - 1}, {lastSurrogate + 1, last}}
		}
		return []span{{first, last}}
	}
	var spans []span
	symbols := p.Alphabet.Symbols()
	for i, _ := slices.BinarySearch(symbols, string(first)); i < len(symbols) && p.b.Work(1); i++ {
		if r, size := utf8.DecodeRuneInString(symbols[i]); r > last {
			break
		} else if size == len(symbols[i]) {
			spans = append(spans, span{code(i), code(i)})
		}
	}
	if spans == nil && p.b.Err() == nil {
		p.unknown(at, first, last)
	}
	return spans
}

func (p *parser) unknown(at int, first, last rune) {
	symbol, hint := string(first), `add it to "alphabet"`
	if rest := p.text[at:]; p.Alphabet.Spaced() && unicode.IsLetter(first) && first == last && strings.HasPrefix(rest, symbol) {
		symbol = rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLetter))]
		p.at = max(p.at, at+len(symbol))
	}
	if len(p.problems) < maxProblems {
		hint = wording.DidYouMean(symbol, p.Alphabet.Symbols(), hint)
	}
	message := fmt.Sprintf("the symbol %s is not in the alphabet", wording.Quote(symbol))
	if first != last {
		message, hint = "no symbol of the alphabet is in this range", `add its symbols to "alphabet"`
	}
	p.report(&errs.Problem{Offset: at, End: p.at, Code: "unknown-symbol", Message: message, Hint: hint})
}

// class reads "[a-c]" or "[^a]", inside which a space is a character like any other.
func (p *parser) class() *Node {
	opener := p.at
	p.skip()
	negated := strings.HasPrefix(p.text[p.at:], "^")
	if negated {
		p.skip()
	}
	if strings.HasPrefix(p.text[p.at:], "]") {
		p.stop(engine.Syntax(opener, `list its characters, as in [abc]; write \] for a bracket, and ∅ for no word at all`, "this class is empty"))
	}
	var spans []span
	for r, _ := p.charAt(p.at); r != ']' && r != end; r, _ = p.charAt(p.at) {
		spans = append(spans, p.classItem()...)
	}
	if p.at == len(p.text) {
		p.stop(engine.Syntax(opener, `add a "]", or write \[ for the character`, `this "[" is never closed`))
	}
	p.skip()
	return p.set(spans, negated)
}

func (p *parser) classItem() []span {
	at := p.at
	first, quoted, next := p.literalAt(at)
	if p.at = next; quoted {
		p.doubtEscape(at, first)
	}
	last := first
	if rest := p.text[p.at:]; len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
		last, _, p.at = p.literalAt(p.at + 1)
	}
	switch {
	case first == end || last == end:
		return nil
	case last < first:
		hint := wording.Printable(fmt.Sprintf(`write %c-%c, or \- for a hyphen`, last, first))
		backwards := engine.Syntax(at, hint, "this range runs backwards")
		backwards.End = p.at
		p.stop(backwards)
		return nil
	}
	return p.between(at, first, last)
}

// doubtEscape warns of the escapes that other tools give a meaning.
func (p *parser) doubtEscape(at int, r rune) {
	p.doubtCommand(at)
	var hint string
	switch r {
	case 'd':
		hint = "for a digit write [0-9]"
	case 'w':
		hint = "for a letter, a digit or _ write [A-Za-z0-9_]"
	case 's':
		hint = "for a space write [ ]"
	case 'n', 't', 'r':
		hint = fmt.Sprintf(`for the control character, put the pattern in double quotes and write [\%c]`, r)
	case 'D', 'W', 'S', 'b':
		hint = "write the characters out as a class, such as [^0-9]"
	default:
		return
	}
	p.warn(at, "plain-character", hint, `\%c is just the letter %c: a backslash only quotes`, r, r)
}

// doubtBare warns of characters that look like operators and are not.
func (p *parser) doubtBare(at int, r rune) {
	var hint string
	switch {
	case r == '^' && strings.TrimSpace(p.text[:at]) == "", r == '$' && strings.TrimSpace(p.text[p.at:]) == "":
		hint = "a pattern always matches the whole input, so leave it out"
	case r == '^' && strings.IndexAny(p.text[p.at:min(p.at+1, len(p.text))], "*+{0123456789") == 0:
		hint = "a power comes straight after what it repeats, as in a^*"
	case r == ']', r == '}' && !p.Textbook:
		hint = "add the bracket that it closes"
	case r == '?', r == '{':
		hint = "with syntax: textbook the only repetition is *, and a choice is (a+b)"
	case r == 'Ø', r == '⌀', r == 'ϕ':
		hint = "the empty language is ∅"
	case r == 'U' && strings.HasSuffix(p.text[:at], " ") && strings.HasPrefix(p.text[p.at:], " "):
		hint = "for union write | or ∪"
	case r == 'e' && (p.isAlternative(at, "eps") || p.isAlternative(at, "epsilon")):
		hint = "in a pattern the empty word is ε, or an empty alternative as in (a|)"
	case spelling.IsBarLookalike(r), r == '∨', r == '⋃':
		hint = "for union write | or ∪"
	case r == 'o' && strings.HasSuffix(p.text[:at], " ") && strings.HasPrefix(p.text[p.at:], "r "):
		hint = `for "or" write | or ∪`
	case r == '∩':
		hint = "there is no intersection in a pattern"
	case r == '∑':
		hint = "for any symbol write the letter Σ, or a dot"
	case r == '^' && strings.IndexAny(p.text[p.at:min(p.at+1, len(p.text))], "nk") == 0:
		hint = "a power is a number, * or +"
	case r == '=' && at <= len("r1 ") && strings.HasSuffix(p.text[:at], " ") && strings.HasPrefix(p.text[p.at:], " "):
		hint = "write the pattern alone, without its name"
	case r == '∗', r == '⋆', r == '＊':
		hint = "the star is *, and follows what it repeats"
	case r == '·', r == '∘', r == '•':
		hint = "parts written side by side follow each other, so leave it out"
	default:
		return
	}
	p.warn(at, "plain-character", fmt.Sprintf(`%s; for the character itself write \%c`, hint, r), `"%c" is an ordinary character here`, r)
}

// isAlternative reports whether a word stands at an offset as one whole side of a union.
func (p *parser) isAlternative(at int, word string) bool {
	rest, found := strings.CutPrefix(p.text[at:], word)
	if !found {
		return false
	}
	before, _ := utf8.DecodeLastRuneInString(strings.TrimSpace("(" + p.text[max(0, at-8):at]))
	after, _ := utf8.DecodeRuneInString(strings.TrimSpace(rest[:min(len(rest), 8)] + ")"))
	return p.isUnion(before) && (after == ')' || p.isUnion(after)) || before == '(' && p.isUnion(after)
}

// doubtPlus warns of a "+" between spaces, as in "a + b", or in a group like "(a+b)".
// Nobody who writes "|" too means a union by it.
func (p *parser) doubtPlus(at int) {
	if !p.DoubtPlus {
		return
	}
	before, after := p.text[:at], p.text[at+1:]
	next := strings.TrimLeftFunc(after, unicode.IsSpace)
	p.doubts.pluses = append(p.doubts.pluses, at)
	if !p.operandAt(at + 1) {
		p.doubts.trailingPlus = true
		return
	}
	if strings.HasSuffix(before, " ") && next != after || p.depth > 0 && isPlainGroup(before, after) {
		p.DoubtPlus = false // once is enough
		if !strings.Contains(p.text, "|") {
			p.warnOfPlus(at)
		}
	}
}

func (p *parser) warnOfPlus(at int) {
	const hint = `for "or", write | or add syntax: textbook; to keep this meaning, add syntax: standard`
	p.warn(at, "plus-as-union", hint, `this "+" means "one or more", not "or"`)
}

// isPlainGroup reports whether a "+" is in short brackets that hold nothing but
// letters, digits and other pluses, with none of those last.
func isPlainGroup(before, after string) bool {
	const short = 40
	plain := func(r rune) bool { return r == '+' || r == ' ' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	before, after = before[max(0, len(before)-short):], after[:min(len(after), short)]
	rest := strings.TrimLeftFunc(after, plain)
	return strings.HasSuffix(strings.TrimRightFunc(before, plain), "(") && strings.HasPrefix(rest, ")") &&
		!strings.HasSuffix(after[:len(after)-len(rest)], "+")
}
