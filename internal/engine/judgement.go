package engine

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A JudgementForm is the shape of a judgement: its terms, and the terminals round them.
// The form Γ ⊢ e : T has the terminals "", " ⊢ ", " : " and "", and the output 2.
type JudgementForm struct {
	// Terminals has the text before each term, and then the text after the last.
	Terminals []string
	// Outputs are the places of the terms that a derivation finds. The rest are given.
	Outputs []int
}

// The forms that the built-in languages derive.
var (
	// Evaluation is t ⇓ v.
	Evaluation = &JudgementForm{Terminals: []string{"", " ⇓ ", ""}, Outputs: []int{1}}
	// EvaluationIn is e ⊢ t ⇓ v, where e is an environment.
	EvaluationIn = &JudgementForm{Terminals: []string{"", " ⊢ ", " ⇓ ", ""}, Outputs: []int{2}}
	// Typing is t : T.
	Typing = &JudgementForm{Terminals: []string{"", " : ", ""}, Outputs: []int{1}}
)

// Unknown stands for each output of a judgement that was never concluded.
const Unknown = "?"

// A Judgement is a form with a term in each of its places. A term is text in its
// language's syntax, so only that language can say whether two terms are the same.
type Judgement struct {
	Form  *JudgementForm
	Terms []string
	// Rule names the rule that concludes it. It is empty if none did, or if the
	// person who wrote the judgement left it out.
	Rule string
	// Context is what the judgement depends on and does not show, such as the environment
	// of an expression. A person may write it out.
	Context string
}

// Goal makes a judgement from its inputs, in order. Its outputs are [Unknown].
func (f *JudgementForm) Goal(inputs ...string) Judgement {
	terms := make([]string, len(f.Terminals)-1)
	for place := range terms {
		if slices.Contains(f.Outputs, place) {
			terms[place] = Unknown
			continue
		}
		terms[place] = inputs[0]
		inputs = inputs[1:]
	}
	return Judgement{Form: f, Terms: terms}
}

// Claim writes the judgement without its rule.
func (j Judgement) Claim() string {
	var text strings.Builder
	for place, term := range j.Terms {
		text.WriteString(j.Form.Terminals[place])
		text.WriteString(term)
	}
	text.WriteString(j.Form.Terminals[len(j.Terms)])
	return text.String()
}

// String writes the judgement as a trace does: 1 + 2 ⇓ 3  [add].
func (j Judgement) String() string {
	if j.Rule == "" {
		return j.Claim()
	}
	return j.Claim() + "  [" + j.Rule + "]"
}

// CutRule takes the name of a rule, in square brackets, off the end of a line. Brackets
// that hold anything but a name, such as [x ↦ 1] or [], are part of the judgement.
func CutRule(line string) (claim, rule string) {
	line = strings.TrimSpace(line)
	open := strings.LastIndexByte(line, '[')
	if open < 0 || !strings.HasSuffix(line, "]") {
		return line, ""
	}
	rule = strings.TrimSpace(line[open+1 : len(line)-1])
	notInName := func(r rune) bool { return !inWord(r) && r != '-' }
	if rule == "" || strings.ContainsFunc(rule, notInName) {
		return line, ""
	}
	return strings.TrimSpace(line[:open]), rule
}

// keyboardSpellings are what people type for terminals that their keyboards lack.
var keyboardSpellings = map[string][]string{
	"⇓": {`\Downarrow`, "==>", "=>", "⇒", "↓"},
	"⊢": {`\vdash`, "|-"},
}

// Read takes apart a line that a person wrote in this form. Spacing is free, and the
// rule may be left out. Each term ends at the first of the next terminal that is outside
// the term's own brackets. A language whose terms can hold its judgements' terminals
// must parse the line itself, after [CutRule].
func (f *JudgementForm) Read(line string) (j Judgement, ok bool) {
	j.Form = f
	line, j.Rule = CutRule(line)
	last := len(f.Terminals) - 1
	line, ok = strings.CutPrefix(line, strings.TrimSpace(f.Terminals[0]))
	if !ok {
		return j, false
	}
	line, ok = strings.CutSuffix(line, strings.TrimSpace(f.Terminals[last]))
	if !ok {
		return j, false
	}
	for _, terminal := range f.Terminals[1:last] {
		var term string
		term, line, ok = cutAtTerminal(line, strings.TrimSpace(terminal))
		if !ok {
			return j, false
		}
		j.Terms = append(j.Terms, strings.TrimSpace(term))
	}
	j.Terms = append(j.Terms, strings.TrimSpace(line))
	return j, !slices.Contains(j.Terms, "")
}

// ReadJudgement reads a line in the first of the forms that it fits.
func ReadJudgement(forms []*JudgementForm, line string) (Judgement, bool) {
	for _, form := range forms {
		j, ok := form.Read(line)
		if ok {
			return j, true
		}
	}
	return Judgement{}, false
}

func cutAtTerminal(text, terminal string) (before, after string, found bool) {
	for _, spelling := range append([]string{terminal}, keyboardSpellings[terminal]...) {
		before, after, found = cutOutsideBrackets(text, spelling)
		if found {
			return before, after, true
		}
	}
	// A term that was shortened, or mistyped, may leave a bracket open.
	if strings.ContainsFunc(terminal, inWord) || Nesting(text) == 0 {
		return "", "", false
	}
	return strings.Cut(text, terminal)
}

// Nesting is how many more brackets a text opens than it closes.
func Nesting(text string) (depth int) {
	for _, r := range text {
		depth += nesting(r)
	}
	return depth
}

func nesting(r rune) int {
	switch r {
	case '(', '[', '{', '⟨':
		return 1
	case ')', ']', '}', '⟩':
		return -1
	}
	return 0
}

func cutOutsideBrackets(text, terminal string) (before, after string, found bool) {
	tokens := strings.Fields(terminal)
	depth := 0
	for i, r := range text {
		if depth == 0 {
			end, ok := tokensAt(text, i, tokens)
			if ok {
				return text[:i], text[end:], true
			}
		}
		depth += nesting(r)
	}
	return "", "", false
}

// tokensAt matches tokens at an offset, with any spacing between them, and says where they
// end. A word does not match a part of a longer word.
func tokensAt(text string, start int, tokens []string) (end int, ok bool) {
	end = start
	for _, token := range tokens {
		if end > start {
			end = len(text) - len(strings.TrimLeftFunc(text[end:], unicode.IsSpace))
		}
		if !strings.HasPrefix(text[end:], token) || withinWord(text, end) || withinWord(text, end+len(token)) {
			return 0, false
		}
		end += len(token)
	}
	return end, true
}

func withinWord(text string, offset int) bool {
	before, _ := utf8.DecodeLastRuneInString(text[:offset])
	after, _ := utf8.DecodeRuneInString(text[offset:])
	return inWord(before) && inWord(after)
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '\'' }
