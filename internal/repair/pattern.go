package repair

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/regex"
)

// A patternFrame is what no edit of a pattern changes. The edits are to its text, so that they
// keep its author's notation, and the engine's parser says what each result means.
type patternFrame struct {
	*setting
	text    *node.Node
	syntax  regex.Options
	tokens  []engine.Span // the symbols and marks of the text
	offered []string      // what an edit may write
	// symbolOf is the input symbol that an offered text spells.
	symbolOf map[string]string
}

// A patternDraft is a draft of a pattern.
type patternDraft struct {
	*patternFrame
	// splices are the edits so far, from left to right.
	splices []splice
	pattern *regex.Pattern // nil if the text does not parse
}

// A splice puts text in the place of a span of the original. Either may be empty.
type splice struct {
	engine.Span
	text string
}

// patternDrafts has a second draft for a student's answer in which "+" may be meant as a union,
// since grading accepts either reading.
func patternDrafts(s *setting) []draft {
	text := s.root().Get("pattern").Text()
	if len(text) > maxSize {
		return nil
	}
	syntax := s.root().Get("syntax")
	drafts := []draft{newPattern(s, syntax.Text() == "textbook")}
	isAnswer := s.machine.Document().Loader().BarePattern
	if isAnswer && syntax == nil && strings.Contains(text, "+") {
		drafts = append(drafts, newPattern(s, true))
	}
	return drafts
}

func newPattern(s *setting, textbook bool) *patternDraft {
	f := &patternFrame{setting: s, text: s.root().Get("pattern"), symbolOf: map[string]string{}}
	f.syntax.Textbook = textbook
	if doc := s.machine.Document(); !doc.Verbatim() {
		f.syntax.Known = doc.Loader().Alphabet
	}
	if s.root().Get("alphabet") != nil {
		f.syntax.Alphabet = s.alphabet
	}
	f.findTokens()
	f.findOffers()
	root := &patternDraft{patternFrame: f}
	root.parse(engine.Unlimited())
	return root
}

// commands are the marks of several characters, besides the spellings of the empty word.
var commands = []string{`\emptyset`, `\cup`, `\Sigma`, "^*", "^+"}

func (f *patternFrame) findTokens() {
	text := f.text.Text()
	long := commands
	if f.syntax.Alphabet != nil {
		long = slices.Concat(long, f.alphabet.Symbols())
	}
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if r == '\\' {
			_, quoted := utf8.DecodeRuneInString(text[at+size:])
			size += quoted
		}
		for _, word := range long {
			if strings.HasPrefix(text[at:], word) {
				size = max(size, len(word))
			}
		}
		if r == '\\' || r == '%' {
			size = max(size, len(spelling.EmptyWordAt(text[at:])))
		}
		if !unicode.IsSpace(r) {
			f.tokens = append(f.tokens, engine.Span{Start: at, End: at + size})
		}
		at += size
	}
}

func (f *patternFrame) findOffers() {
	for _, symbol := range f.alphabet.Symbols() {
		var spelled strings.Builder
		for _, r := range symbol {
			if !unicode.IsLetter(r) && !unicode.IsDigit(r) || engine.IsEmptyWord(symbol) {
				spelled.WriteByte('\\')
			}
			spelled.WriteRune(r)
		}
		f.offered = append(f.offered, spelled.String())
		f.symbolOf[spelled.String()] = symbol
	}
	text := f.text.Text()
	switch {
	case !f.syntax.Textbook:
		f.offered = append(f.offered, "*", "+", "?", "|")
	case strings.Contains(text, "|"):
		f.offered = append(f.offered, "*", "|")
	default:
		f.offered = append(f.offered, "*", "+")
	}
	f.offered = append(f.offered, engine.Epsilon)
	// "." stands for a whole union, so it is one symbol only to those who write it.
	if strings.Contains(text+f.reference.Document().Root().Get("pattern").Text(), ".") {
		f.offered = append(f.offered, ".")
	}
}

func (p *patternDraft) String() string {
	original := p.text.Text()
	var text strings.Builder
	done := 0
	for _, s := range p.splices {
		text.WriteString(original[done:s.Start])
		text.WriteString(p.spaced(s.text))
		done = s.End
	}
	text.WriteString(original[done:])
	return text.String()
}

// spaced keeps a symbol apart from its neighbours, if they might be read as one.
func (f *patternFrame) spaced(text string) string {
	if _, isSymbol := f.symbolOf[text]; isSymbol && f.alphabet.Spaced() {
		return " " + text + " "
	}
	return text
}

func (p *patternDraft) parse(b *engine.Budget) {
	const characterWork = 12
	text := p.String()
	b.Work(characterWork * len(text))
	p.pattern, _ = regex.Parse(b, text, p.syntax)
}

func (p *patternDraft) wellFormed() bool { return p.pattern != nil }

func (p *patternDraft) sureDepth() int { return 1 }

func (p *patternDraft) size() int {
	n := 0
	for _, token := range p.tokens {
		if text := p.text.Value[token.Start:token.End]; text != "(" && text != ")" {
			n++
		}
	}
	return n
}

func (p *patternDraft) passes(b *engine.Budget, e *example) bool {
	if len(e.symbols) > regex.MaxShortWord {
		return true // the full comparison will tell
	}
	return p.pattern != nil && b.Work(4+len(e.symbols)) && p.pattern.MatchesShort(b, e.symbols) == e.accepted()
}

func (p *patternDraft) variants(b *engine.Budget, f focus) iter.Seq[draft] {
	return func(yield func(draft) bool) {
		open := p.openBrackets()
		for s := range p.nextSplices() {
			if !b.Work(1) {
				return
			}
			// Only a further edit can balance a bracket.
			if f.last && open+depthOf(s.text)-depthOf(p.text.Value[s.Start:s.End]) != 0 {
				continue
			}
			if !f.picks(false) {
				continue
			}
			next := &patternDraft{patternFrame: p.patternFrame, splices: append(slices.Clip(p.splices), s)}
			next.parse(b)
			if (next.wellFormed() || !f.last) && !yield(next) {
				return
			}
		}
	}
}

// openBrackets is how many more brackets the edits so far have opened than closed.
func (p *patternDraft) openBrackets() int {
	open := 0
	for _, s := range p.splices {
		open += depthOf(s.text) - depthOf(p.text.Value[s.Start:s.End])
	}
	return open
}

func depthOf(token string) int {
	switch token {
	case "(":
		return 1
	case ")":
		return -1
	}
	return 0
}

// nextSplices yields the edits to the right of those made so far: first the replacements, then
// the insertions and removals.
func (p *patternDraft) nextSplices() iter.Seq[splice] {
	tokens := p.tokens
	for len(p.splices) > 0 && len(tokens) > 0 && tokens[0].Start < p.splices[len(p.splices)-1].End {
		tokens = tokens[1:]
	}
	end := len(strings.TrimRightFunc(p.text.Value, unicode.IsSpace))
	places := append(slices.Clone(tokens), engine.Span{Start: end, End: end})
	return func(yield func(splice) bool) {
		for _, token := range tokens {
			for _, text := range p.offersAt(token.Start) {
				if text != p.text.Value[token.Start:token.End] && !yield(splice{token, text}) {
					return
				}
			}
		}
		for _, token := range places {
			for _, text := range p.offersAt(token.Start) {
				if !yield(splice{engine.Span{Start: token.Start, End: token.Start}, text}) {
					return
				}
			}
			if token.End > token.Start && !yield(splice{Span: token}) {
				return
			}
		}
	}
}

// offersAt is what an edit may write at an offset: in the braces of a repeat, a count.
func (f *patternFrame) offersAt(offset int) []string {
	before := strings.TrimRight(f.text.Value[:offset], "0123456789, ")
	if strings.HasSuffix(before, "{") && !strings.HasSuffix(before, `\{`) || strings.HasSuffix(before, "^") && !strings.HasSuffix(before, "[^") {
		return strings.Split("0123456789,*+", "")
	}
	return append(slices.Clip(f.offered), "(", ")")
}

func (p *patternDraft) edits() []Edit {
	var edits []Edit
	for _, s := range p.splices {
		edits = append(edits, p.describe(s))
	}
	return edits
}

func (p *patternDraft) describe(s splice) Edit {
	const shownBefore = 20
	before := []rune(strings.Join(strings.Fields(p.text.Value[:s.Start]), " "))
	where := "at the start of the pattern"
	if len(before) > shownBefore {
		where = "after " + quoteMarks("…"+string(before[len(before)-shownBefore:]))
	} else if len(before) > 0 {
		where = "after " + quoteMarks(string(before))
	}
	old, text := quoteMarks(p.text.Value[s.Start:s.End]), quoteMarks(s.text)
	e := Edit{Pos: p.text.At(s.Start)}
	switch {
	case s.Start == s.End:
		e.Text = fmt.Sprintf("%s is missing %s", text, where)
		e.Effect = fmt.Sprintf("%s is added %s", text, where)
	case s.text == "":
		e.Text = fmt.Sprintf("the %s %s should be removed", old, where)
		e.Effect = fmt.Sprintf("the %s %s is removed", old, where)
	default:
		e.Text = fmt.Sprintf("the %s %s should be %s", old, where, text)
		e.Effect = fmt.Sprintf("the %s %s becomes %s", old, where, text)
	}
	return e
}

// quoteMarks quotes a part of a pattern, and leaves its backslashes as they are typed.
func quoteMarks(text string) string { return `"` + wording.Printable(text) + `"` }

func (p *patternDraft) definition() *node.Node {
	keys := node.NewMap().Put("pattern", p.text.Retyped(p.String()))
	if p.syntax.Textbook {
		keys.PutText("syntax", "textbook")
	}
	return withSymbols(p.root().With(keys), p.newSymbols())
}

// newSymbols lists the input symbols that the edits write.
func (p *patternDraft) newSymbols() []string {
	var symbols []string
	for _, s := range p.splices {
		if symbol, isSymbol := p.symbolOf[s.text]; isSymbol {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}
