package dot

import (
	"encoding/json"
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/text"
)

var (
	lineBreakTag = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)<br[^<>]*>`) })
	anyTag       = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<[^<>]*>`) })
)

// shown is the text that a label puts in the picture. In a node's, \N stands for its id.
func shown(label *token, id string) string {
	raw := label.text
	if label.class == markup {
		raw = anyTag().ReplaceAllString(lineBreakTag().ReplaceAllString(raw, "\n"), "")
	} else {
		// Files for LaTeX have \lambda, which Graphviz would take for a line break and "ambda".
		raw = strings.NewReplacer(`\\`, `\`, `\lambda`, "λ", `\n`, "\n", `\l`, "\n", `\r`, "\n", `\N`, id).Replace(raw)
	}
	return text.Normal(html.UnescapeString(raw))
}

// typedSymbols splits a label that a person or another program wrote, at its commas and line
// breaks. A comma with nothing on either side is a symbol, and "" is the empty word.
func typedSymbols(label string) []string {
	var symbols []string
	for line := range strings.Lines(label) {
		line = withoutSetBraces(strings.TrimSpace(line))
		empty := 0 // parts in a row
		for part := range strings.SplitSeq(line, ",") {
			symbol := strings.TrimSpace(part)
			if symbol != "" {
				symbols = append(symbols, typedSymbol(symbol))
				empty = 0
				continue
			}
			empty++
			if empty == 2 {
				symbols = append(symbols, ",")
			}
		}
	}
	return symbols
}

// withoutSetBraces takes the braces from "{0, 1}", but not from the two symbols of "{, }".
func withoutSetBraces(line string) string {
	inner, opens := strings.CutPrefix(line, "{")
	inner, closes := strings.CutSuffix(inner, "}")
	inner = strings.TrimSpace(inner)
	if opens && closes && inner != "" && strings.Trim(inner, ",") == inner {
		return inner
	}
	return line
}

func typedSymbol(symbol string) string {
	// LaTeX's dollars, or quotes, may stand around it.
	if last := len(symbol) - 1; last >= 2 && symbol[0] == symbol[last] && strings.Contains(`$'"`, symbol[:1]) {
		symbol = symbol[1:last]
	}
	switch {
	case spelling.IsEmptyWord(symbol):
		return ""
	case symbol == "␣":
		return " "
	}
	return symbol
}

// drawnSymbols splits a label that "machinectl draw" wrote. There a comma separates only with
// a space after it, and only ε is the empty word.
func drawnSymbols(label string) []string {
	var symbols []string
	for line := range strings.SplitSeq(label, "\n") {
		for symbol := range strings.SplitSeq(line, ", ") {
			symbols = append(symbols, symbol)
		}
	}
	for i, symbol := range symbols {
		switch symbol {
		case engine.Epsilon:
			symbols[i] = ""
		case "␣":
			symbols[i] = " "
		}
	}
	return symbols
}

// listedSymbols reads the attribute in which "machinectl draw" lists, as JSON, the symbols of
// an edge whose label cannot show them all as they are.
func listedSymbols(list string) (symbols []string, ok bool) {
	err := json.Unmarshal([]byte(list), &symbols)
	for i, symbol := range symbols {
		symbols[i] = text.Normal(symbol)
	}
	return symbols, err == nil && len(symbols) > 0
}

// isRule reports whether a label says more than what is read, as those of pushdown automata,
// Turing machines and Mealy machines do.
func isRule(label string) bool {
	for line := range strings.Lines(label) {
		line = strings.TrimSpace(line)
		for _, separator := range []string{"→", "->", "/", ";"} {
			before, after, _ := strings.Cut(line, separator)
			// In "a, /, b" the mark is one symbol of several.
			before, after = strings.TrimSpace(before), strings.TrimSpace(after)
			if before != "" && after != "" && !strings.HasSuffix(before, ",") && !strings.HasPrefix(after, ",") {
				return true
			}
		}
	}
	return false
}

// isDrawnRule is [isRule] for a label that "machinectl draw" wrote.
func isDrawnRule(label string) bool {
	// Among several symbols, a mark has a comma after it, or is last.
	return strings.Contains(label, " → ") || strings.Contains(label, " / ")
}

// looksLikePattern reports whether a symbol is probably several, such as [a-z] or a+b.
func looksLikePattern(symbol string) bool {
	chars := []rune(symbol)
	return len(chars) > 2 && (chars[0] == '[' && chars[len(chars)-1] == ']' || slices.Contains(chars[1:len(chars)-1], '+'))
}
