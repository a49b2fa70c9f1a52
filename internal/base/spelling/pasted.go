package spelling

// Lines as they are pasted from LaTeX, a word processor or a PDF.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// commands are the signs that LaTeX's commands set. Those for ε are among its own spellings.
var commands = map[string]string{
	`\to`: "→", `\rightarrow`: "→", `\longrightarrow`: "→", `\Rightarrow`: "→", `\leftarrow`: "←",
	`\mid`: "|", `\vert`: "|", `\delta`: "δ", `\lambda`: "λ", `\Sigma`: "Σ", `\ast`: "*",
	`\emptyset`: "∅", `\varnothing`: "∅", `\sqcup`: "⊔", `\Box`: "□", `\square`: "□", `\textvisiblespace`: "␣",
}

// lookalikes are what word processors and PDFs put for arrows and bars.
var lookalikes = [][2]string{{"–>", "->"}, {"—>", "->"}, {"−>", "->"}, {"↦", "→"}, {"∣", "|"}, {"│", "|"}}

// curlyQuotes gives the closing quote and the straight one for each opening quote.
var curlyQuotes = map[rune][2]string{'“': {"”", `"`}, '‘': {"’", "'"}}

// longestCurly bounds in bytes the text between curly quotes, so that the search is linear.
const longestCurly = 64

// IsBarLookalike reports whether a character is printed as the bar between alternatives is.
func IsBarLookalike(r rune) bool { return slices.Contains(lookalikes, [2]string{string(r), "|"}) }

// LooksLikeEmptySet reports whether text is a letter that books print for ∅.
func LooksLikeEmptySet(text string) bool {
	return slices.Contains([]string{"Ø", "ø", "⌀", "φ", "ϕ", "Φ"}, text)
}

// Unpasted writes a line in the signs that it shows: `$S \to aSb \mid \lambda$` is
// "S → aSb | λ". Spaces fill the gaps, so that all other characters keep their columns.
// What is in straight quotes is left alone: blot gives a text with that overwritten, byte for byte.
func Unpasted(line string, blot func(string) string) string {
	if !strings.ContainsAny(line, `\$“‘–—−↦∣│`) {
		return line
	}
	line = withStraightQuotes(line, blot(line))
	bare := blot(line)
	inLaTeX := isLaTeX(bare)
	inDollars := inLaTeX && strings.HasPrefix(strings.TrimSpace(bare), "$")
	var out strings.Builder
	for at := 0; at < len(line); {
		written, sign := signAt(bare[at:])
		if written == "" && inLaTeX {
			written, sign = markupAt(bare, at, inDollars)
		}
		if written == "" {
			out.WriteByte(line[at])
			at++
			continue
		}
		// The sign stays joined to a name before it, or else to what follows.
		gap := strings.Repeat(" ", utf8.RuneCountInString(written)-utf8.RuneCountInString(sign))
		before, _ := utf8.DecodeLastRuneInString(line[:at])
		if unicode.IsLetter(before) || unicode.IsDigit(before) {
			out.WriteString(sign + gap)
		} else {
			out.WriteString(gap + sign)
		}
		at += len(written)
	}
	return out.String()
}

// LooksPasted reports whether a name needs quotes to get through [Unpasted].
func LooksPasted(name string) bool {
	unquoted := func(text string) string { return text }
	return Unpasted(name, unquoted) != name || strings.ContainsAny(name, "“‘")
}

// withStraightQuotes straightens each pair of curly quotes. A lone ’ is a prime.
func withStraightQuotes(line, bare string) string {
	var out strings.Builder
	done := 0
	for at, r := range bare {
		quotes, opens := curlyQuotes[r]
		if !opens || at < done {
			continue
		}
		from := at + utf8.RuneLen(r)
		length := strings.Index(line[from:min(from+longestCurly, len(line))], quotes[0])
		if length >= 0 {
			out.WriteString(line[done:at] + quotes[1] + line[from:from+length] + quotes[1])
			done = from + length + len(quotes[0])
		}
	}
	return out.String() + line[done:]
}

// signAt finds the command or the lookalike that text starts with.
func signAt(text string) (written, sign string) {
	if text[0] == '\\' {
		written = text[:len(text)-len(strings.TrimLeftFunc(text[1:], isASCIILetter))]
		if commands[written] != "" {
			return written, commands[written]
		}
	}
	for _, pair := range lookalikes {
		if strings.HasPrefix(text, pair[0]) {
			return pair[0], pair[1]
		}
	}
	return "", ""
}

// isLaTeX tells a line of LaTeX from one that has the backslash or the dollar as a symbol.
func isLaTeX(line string) bool {
	for at := range len(line) {
		if line[at] == '\\' && isCommandAt(line[at:]) {
			return true
		}
	}
	return strings.Contains(line, `\{`) && strings.Contains(line, `\}`)
}

func isCommandAt(text string) bool {
	written, _ := signAt(text)
	return strings.HasPrefix(written, `\`)
}

// markupAt finds what only lays out a line of LaTeX, or quotes a character in it.
func markupAt(line string, at int, inDollars bool) (written, sign string) {
	rest := line[at:]
	switch {
	case rest[0] == '$' && inDollars:
		return "$", ""
	case rest[0] == '&' && isAlignment(line[:at], rest[1:]):
		return "&", ""
	case rest[0] != '\\' || len(rest) == 1:
		return "", ""
	case strings.Contains(`\,;: `, rest[1:2]):
		return rest[:2], ""
	case strings.Contains(`{}$#&_%`, rest[1:2]):
		return rest[:2], rest[1:2]
	}
	return "", ""
}

// isAlignment reports whether an & between two texts lines up an arrow, a bar or an equals sign.
func isAlignment(before, after string) bool {
	before, after = strings.TrimRight(before, " "), strings.TrimLeft(after, " ")
	for _, sign := range []string{"=", `\to`, `\rightarrow`, `\longrightarrow`, `\mid`} {
		if strings.HasSuffix(before, sign) || strings.HasPrefix(after, sign) {
			return true
		}
	}
	return false
}

// ListMarkLength measures the number or the bullet, with its spaces, that makes a line an
// item of a list: "1. ", "(2) ", "- " or "• ". A name must follow it. It is 0 if there is none.
func ListMarkLength(line string) int {
	mark, rest, _ := strings.Cut(strings.Replace(line, "\t", " ", 1), " ")
	rest = strings.TrimLeft(rest, " \t")
	next, _ := utf8.DecodeRuneInString(rest)
	digits := strings.TrimRight(strings.TrimPrefix(mark, "("), ".)")
	isNumber := digits != "" && !strings.HasSuffix(mark, digits) && strings.Trim(digits, "0123456789") == ""
	isBullet := mark == "-" || mark == "•"
	if !isNumber && !isBullet || !unicode.IsLetter(next) && !strings.ContainsRune(`<⟨(\$`, next) {
		return 0
	}
	return len(line) - len(rest)
}
