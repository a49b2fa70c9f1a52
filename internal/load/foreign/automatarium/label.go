package automatarium

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// rangeOrder is the order of the characters that a range runs through.
const rangeOrder = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// A label is what a transition reads: any one of its symbols, or any one but them.
type label struct {
	symbols  []string
	excludes bool
	// empty marks a label with nothing in it, which is the empty word or the blank.
	empty bool
}

// readLabel takes apart "ab", "[a-c]", "!a", "!(a&b)" and "![a-c]". Spaces mean nothing.
func (r *reader) readLabel(read *node.Node) label {
	text := strings.Join(strings.FieldsFunc(read.Text(), unicode.IsSpace), "")
	if len(text) < 2 || text[0] != '!' {
		return label{symbols: r.choices(read, text), empty: text == ""}
	}
	l := label{excludes: true}
	for text != "" {
		var excluded string
		excluded, text = cutExclusion(text[1:])
		if len(excluded) > 2 && excluded[0] == '(' && strings.HasSuffix(excluded, ")") {
			excluded = strings.ReplaceAll(excluded[1:len(excluded)-1], "&", "")
		}
		l.symbols = append(l.symbols, r.choices(read, excluded)...)
	}
	return l
}

// cutExclusion cuts what follows a "!" at the next, as in !a!b. Its first character, and any
// in brackets, may be a "!" too.
func cutExclusion(text string) (excluded, rest string) {
	_, from := utf8.DecodeRuneInString(text)
	if strings.HasPrefix(text, "(") {
		const longestGroup = 512 // so that many "!(" are not each searched to the end
		from += max(0, strings.IndexByte(text[:min(len(text), longestGroup)], ')'))
	}
	next := strings.IndexByte(text[from:], '!')
	if next < 0 {
		return text, ""
	}
	return text[:from+next], text[from+next:]
}

// choices lists the characters of a text once each, with its ranges written out.
func (r *reader) choices(read *node.Node, text string) []string {
	const rangeLength = len("[a-z]")
	var symbols []string
	for text != "" && r.budget.Work(4) {
		first, last, isRange := rangeAt(text)
		if !isRange {
			_, size := utf8.DecodeRuneInString(text)
			symbols = append(symbols, text[:size])
			text = text[size:]
			continue
		}
		if first > last {
			r.log.Warnf(read.Pos, "odd-range", "the range %s has no characters", wording.Quote(text[:rangeLength])).
				Hint("Automatarium's ranges run through 0-9, then a-z, then A-Z; put the earlier end first")
		} else if r.budget.Work(4 * (last - first)) {
			symbols = append(symbols, strings.Split(rangeOrder[first:last+1], "")...)
		}
		text = text[rangeLength:]
	}
	slices.Sort(symbols)
	return slices.Compact(symbols)
}

// rangeAt finds the ends, in [rangeOrder], of the range that text starts with.
func rangeAt(text string) (first, last int, ok bool) {
	if len(text) < len("[a-z]") || text[0] != '[' || text[2] != '-' || text[4] != ']' {
		return 0, 0, false
	}
	first = strings.IndexByte(rangeOrder, text[1])
	last = strings.IndexByte(rangeOrder, text[3])
	return first, last, first >= 0 && last >= 0
}

// among lists what a label matches, given every symbol there is.
func (l label) among(all []string) []string {
	if !l.excludes {
		return l.symbols
	}
	excluded := map[string]bool{}
	for _, symbol := range l.symbols {
		excluded[symbol] = true
	}
	return slices.DeleteFunc(slices.Clone(all), func(symbol string) bool { return excluded[symbol] })
}
