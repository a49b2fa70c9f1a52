package simple

import (
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/engine/scan"
)

// assigns reports whether a token that follows a name was meant to assign to it.
func assigns(t scan.Token) bool {
	switch t.Text {
	case "=", ":=", "+=", "-=", "*=", "/=", "%=", "++":
		return true
	}
	return false
}

// hint says what to write for a next token that does not fit, if it or the one before
// is a habit from another language.
func (p *parser) hint(fallback string) string {
	last, next := p.Last(), p.Peek()
	if hint := wordHint(last.Text); hint != "" {
		return hint
	}
	switch text := next.Text; {
	case text == "=":
		return `to compare, write "=="; "=" assigns, and only to one variable at the start of a statement`
	case text == "==" && last.Class == scan.Name:
		return `to assign, write "="; "==" compares`
	case text == "++":
		return fmt.Sprintf("write %s = %[1]s + 1", last.Text)
	case text != ":=" && assigns(next):
		return fmt.Sprintf("write %s = %[1]s %s …", last.Text, text[:1])
	case text == "else":
		return `"else" comes straight after the "}" of an if, with no ";" before it`
	case text == "(" && last.Class == scan.Name:
		return `SIMPLE has no functions; to multiply, write "*"`
	case last.Class == scan.Numeral && next.Class == scan.Name && last.End == next.Offset:
		return fmt.Sprintf("to multiply, write %s * %s", last.Text, text)
	}
	return p.nextHint(fallback)
}

func (p *parser) operandHint() string {
	if p.Last().Class == scan.End {
		return p.nextHint("a program is an expression such as 1 + x, or statements such as x = 1; y = x + 1")
	}
	return p.nextHint(fmt.Sprintf("put a number, true, false or a variable after %v", p.Last()))
}

func (p *parser) nextHint(fallback string) string {
	text := p.Peek().Text
	if ours := spelling(text); ours != "" {
		return fmt.Sprintf("write %q", ours)
	}
	switch text {
	case ".":
		return "numbers are whole, and / rounds towards zero"
	case "^", "**":
		return "there is no power operator; multiply in a loop"
	case "//":
		return `a comment starts with "#", and "/" already gives a whole number`
	case `"`, "'":
		return "the only values are integers, true and false"
	}
	if hint := wordHint(text); hint != "" {
		return hint
	}
	return fallback
}

// spelling is how SIMPLE writes an operator of another language, or of print.
func spelling(text string) string {
	switch text {
	case "and", "AND", "&", "∧":
		return "&&"
	case "or", "OR", "|", "∨":
		return "||"
	case "mod":
		return "%"
	case "div", "÷":
		return "/"
	case "×", "·":
		return "*"
	case "−", "–":
		return "-"
	case "¬", "~":
		return "!"
	case ":=", "←":
		return "="
	case "===":
		return "=="
	case "!==", "<>", "≠":
		return "!="
	case "=<", "≤":
		return "<="
	case "=>", "≥":
		return ">="
	}
	return ""
}

// wordHint is for a name that is a keyword elsewhere.
func wordHint(word string) string {
	switch lower := strings.ToLower(word); lower {
	case "not":
		return `write "!" for not, as in !(x < 5)`
	case "elif", "elsif", "elseif":
		return `write "else if"`
	case "skip", "pass", "nothing", "do_nothing":
		return `the statement that does nothing is "do-nothing"`
	case "var", "let", "int", "bool", "const":
		return "variables are not declared; just assign, as in x = 1"
	case "for", "repeat", "do":
		return "the only loop is while (…) { … }"
	case "print", "return":
		return "the output is the environment that the program leaves, so assign the result to a variable"
	case "if", "else", "while":
		if lower != word {
			return fmt.Sprintf("keywords are in lower case: write %q", lower)
		}
	}
	return ""
}
