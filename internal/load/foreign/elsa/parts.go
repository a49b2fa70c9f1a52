package elsa

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
)

// withoutComments puts spaces in the place of each comment, so that offsets stay. It also
// returns where a "{-" is that nothing closes, or else -1.
func withoutComments(text string) (code string, unclosed int) {
	out := []byte(text)
	for at := 0; at < len(text); {
		var length int
		switch rest := text[at:]; {
		case strings.HasPrefix(rest, "--"):
			line, _, _ := strings.Cut(rest, "\n")
			length = len(line)
		case strings.HasPrefix(rest, "{-"):
			inside, _, closed := strings.Cut(rest[len("{-"):], "-}")
			if !closed {
				return string(out[:at]), at
			}
			length = len("{-") + len(inside) + len("-}")
		default:
			at++
		}
		for end := at + length; at < end; at++ {
			if out[at] != '\n' {
				out[at] = ' '
			}
		}
	}
	return string(out), -1
}

// parts cuts the code before each keyword and each operator, and yields the pieces in
// their places in the source.
func parts(source *diag.Source, code string) iter.Seq[*node.Node] {
	return func(yield func(*node.Node) bool) {
		start := len(code) - len(strings.TrimLeftFunc(code, unicode.IsSpace))
		place := source.At(start)
		for start < len(code) {
			end := nextPart(code, start)
			text := strings.TrimRightFunc(code[start:end], unicode.IsSpace)
			if !yield(node.Text(text).Placed(place.Over(source.Text[start : start+len(text)]))) {
				return
			}
			place = place.Over(source.Text[start:end]).End()
			start = end
		}
	}
}

// nextPart finds where the part that starts at an offset ends.
func nextPart(code string, start int) int {
	// The first "=" of a let is its own, as is the last one of an operator such as "<b=".
	ownsEquals := strings.HasPrefix(code[start:], "let") || code[start] == '<'
	for at := start; at < len(code); {
		rest := code[at:]
		word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, inName))]
		switch {
		case at == start:
		case word == "let", word == "eval", word == "conf", rest[0] == '<':
			return at
		case rest[0] == '=' && !ownsEquals:
			return at
		case rest[0] == '=':
			ownsEquals = false
		}
		_, size := utf8.DecodeRuneInString(rest)
		at += max(len(word), size)
	}
	return len(code)
}

func inName(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || strings.ContainsRune("_#'", r)
}
