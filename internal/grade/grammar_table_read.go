// Reading the cells of a FIRST, FOLLOW or CYK table as people write them.

package grade

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/working"
)

// A memberReader reads sets of a grammar's terminals, or of its nonterminals. It gives each
// member as [grammar.Grammar.Show] writes it.
type memberReader struct {
	symbols map[string]grammar.Symbol // by how they are shown
	shown   map[string]string         // by each way to write them
	lengths []int                     // of those ways, the longest first
}

// endMarkers are what books write for the end of the input. A symbol of the grammar comes first.
var endMarkers = []string{grammar.EndMarker, `\$`, "#", "⊣", "EOF", "eof"}

func newMemberReader(g *grammar.Grammar, symbols []grammar.Symbol) *memberReader {
	r := &memberReader{symbols: map[string]grammar.Symbol{}, shown: map[string]string{}}
	for _, s := range symbols {
		r.symbols[g.Show(s)] = s
	}
	// Where two symbols can be written alike, the later way here counts.
	for _, write := range []func(grammar.Symbol) string{
		func(s grammar.Symbol) string { return `"` + g.Name(s) + `"` },
		func(s grammar.Symbol) string { return "<" + g.Name(s) + ">" },
		func(s grammar.Symbol) string { return grammar.Quote(g.Name(s)) },
		g.Name,
		func(s grammar.Symbol) string { return wording.Printable(g.Show(s)) },
		g.Show,
	} {
		for _, s := range symbols {
			r.shown[write(s)] = g.Show(s)
			r.lengths = append(r.lengths, len(write(s)))
		}
	}
	// Bare, these are always the empty word and the end marker.
	delete(r.shown, engine.Epsilon)
	r.shown[grammar.EndMarker] = grammar.EndMarker
	for _, mark := range endMarkers {
		r.shown[mark] = cmp.Or(r.shown[mark], grammar.EndMarker)
		r.lengths = append(r.lengths, len(mark))
	}
	slices.Sort(r.lengths)
	slices.Reverse(r.lengths)
	r.lengths = slices.Compact(r.lengths)
	return r
}

func terminalReader(g *grammar.Grammar) *memberReader {
	terminals := make([]grammar.Symbol, g.Terminals.Len())
	for i := range terminals {
		terminals[i] = grammar.Terminal(i)
	}
	return newMemberReader(g, terminals)
}

func nonterminalReader(g *grammar.Grammar) *memberReader {
	nonterminals := make([]grammar.Symbol, len(g.Nonterminals))
	for a := range nonterminals {
		nonterminals[a] = grammar.Symbol(a)
	}
	return newMemberReader(g, nonterminals)
}

// count is how many of some different members are symbols of the grammar.
func (r *memberReader) count(members []string) int {
	n := 0
	for _, member := range members {
		if _, known := r.symbols[member]; known {
			n++
		}
	}
	return n
}

// read gives the different members of "{a, b}" or "a b", and of what is neither a symbol, ε
// nor $ only the first. Right is the set that is wanted, which settles what a bare $ means in
// a grammar that has the terminal $ too.
func (r *memberReader) read(text string, right []string) []string {
	text = strings.TrimSpace(text)
	if r.shown[text] == "" && (spelling.IsEmptySet(text) || spelling.IsNoMove(text)) {
		return nil
	}
	if bare := strings.TrimRight(text, ",.;"); r.shown["}"] == "" && strings.HasSuffix(bare, "}") {
		text = bare // of a sentence
	}
	inner, braced := r.withoutBraces(text)
	var members []string
	seen := map[string]bool{}
	hasStranger := false
	for inner = strings.TrimSpace(inner); inner != ""; {
		var member string
		var known bool
		member, inner, known = r.next(inner)
		if !seen[member] && (known || !hasStranger) {
			seen[member] = true
			members = append(members, member)
		}
		hasStranger = hasStranger || !known
		// A comma separates, unless it is a terminal that stands between spaces.
		if braced || r.shown[","] == "" {
			inner = strings.TrimSpace(inner)
		}
		inner = strings.TrimSpace(strings.TrimPrefix(inner, ","))
	}
	terminal := grammar.Quote(grammar.EndMarker)
	if seen[grammar.EndMarker] && slices.Contains(right, terminal) && !slices.Contains(right, grammar.EndMarker) && !seen[terminal] {
		members[slices.Index(members, grammar.EndMarker)] = terminal
	}
	return members
}

func (r *memberReader) withoutBraces(text string) (inner string, braced bool) {
	for _, pair := range [][2]string{{"{", "}"}, {`\{`, `\}`}, {"[", "]"}} {
		inner, opened := strings.CutPrefix(text, pair[0])
		inner, closed := strings.CutSuffix(inner, pair[1])
		// Square brackets that are terminals are members, and so are braces with only spaces between.
		isMember := r.shown[pair[0]] != "" && (pair[0] == "[" && !strings.Contains(text, ",") || pair[0] == "{" && text == "{ }")
		if opened && closed && !isMember {
			return inner, true
		}
	}
	return text, false
}

// next takes one member off a text. One that is not known is the text up to a space or a comma.
func (r *memberReader) next(text string) (member, rest string, known bool) {
	// A whole word comes before the symbols that it could be a row of.
	for _, whole := range []bool{true, false} {
		for _, n := range r.lengths {
			if n <= len(text) && r.shown[text[:n]] != "" && (!whole || endsMember(text[n:])) {
				return r.shown[text[:n]], text[n:], true
			}
		}
		for n := min(len(text), longestEmptyWord); n > 0 && whole; n-- {
			if endsMember(text[n:]) && (spelling.IsEmptyWord(text[:n]) || spelling.MayBeEmptyWord(text[:n])) {
				return engine.Epsilon, text[n:], true
			}
		}
	}
	_, end := utf8.DecodeRuneInString(text)
	for !endsMember(text[end:]) {
		end++
	}
	return text[:end], text[end:], false
}

// longestEmptyWord is enough bytes for any spelling of it.
const longestEmptyWord = 16

func endsMember(rest string) bool {
	next, _ := utf8.DecodeRuneInString(rest)
	return rest == "" || next == ',' || unicode.IsSpace(next)
}

var (
	// setLine matches "FIRST(" and what follows.
	setLine = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?i)(first|follow)[1₁]?\s*[(\[]\s*`) })
	// setSign comes between a nonterminal and its set.
	setSign = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\s*[)\]]?\s*(:=|:|=>|=|->|→)`) })
	// cykLine matches "2,3:", also with brackets and a letter before them, as in "X[2,3] =".
	cykLine = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\pL?_?[(\[{]?\s*(\d+)\s*[,–-]\s*(\d+)\s*[)\]}]?\s*[:=]`)
	})
	// shortCYKLine matches "X23 =", which is clear where a position is one digit.
	shortCYKLine = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\pL_?\{?(\d)(\d)\}?\s*[:=]`) })
	// wholeCell matches a set in braces, or a sign for the empty one.
	wholeCell = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{[^{}]*\}|∅|[-–—]+`) })
)

// setEntries reads lines such as "FIRST(A) = {a}" and "A: a", for the function FIRST or FOLLOW.
// Those of the other function are passed over, since one sheet often has both.
func setEntries(rows []working.Row, g *grammar.Grammar, function string) []tableEntry {
	names := nonterminalReader(g)
	terminals := terminalReader(g)
	uses := kind.SpelledFrom(g.Nonterminals, g.Terminals.Symbols())
	column := 1 // of a Markdown table
	var entries []tableEntry
	for i, row := range rows {
		text := plain.Typed(row.Cells[0], uses)
		if cells := working.MarkdownCells(text); len(cells) > 1 {
			headed, isHeader := columnOf(cells, function)
			if names.shown[cells[0]] == "" && (isHeader || i == 0) {
				column = headed
				continue
			}
			isRule := strings.Trim(text, "|-: ") == "" // as short as |-|-|
			if column < 0 || isRule {
				continue
			}
			text = cells[0] + ": "
			if column < len(cells) {
				text += cells[column]
			}
		}
		if named := setLine().FindStringSubmatch(text); named != nil {
			if !strings.EqualFold(named[1], function) {
				continue
			}
			text = text[len(named[0]):]
		}
		if name, set, ok := names.cutName(text); ok {
			equal, set := names.cutEqualSets(set, function)
			for _, name := range append([]string{name}, equal...) {
				entries = append(entries, tableEntry{line: row.Line, cell: int(names.symbols[name]), set: set})
			}
			continue
		}
		if name, set, ok := terminals.cutName(text); ok && function == "FIRST" && slices.Equal(terminals.read(set, nil), []string{name}) {
			continue // FIRST(a) = {a} is true, though not asked for
		}
		if plain.IsHeading(text) {
			continue
		}
		fault := fmt.Sprintf("%s is not a nonterminal with its set, as in %s(%s) = {…}", wording.Quote(row.Cells[0]), function, g.Name(g.Start))
		entries = append(entries, tableEntry{line: row.Line, fault: fault})
	}
	return entries
}

// columnOf finds a function's column, if a row is a header that names FIRST or FOLLOW. It is -1
// in a table of the other function alone, and 1 for any other row.
func columnOf(cells []string, function string) (column int, isHeader bool) {
	column = 1
	for i, cell := range cells[1:] {
		cell = strings.ToUpper(strings.Trim(cell, "*` "))
		if strings.HasPrefix(cell, function) {
			return i + 1, true
		}
		if strings.HasPrefix(cell, "FIRST") || strings.HasPrefix(cell, "FOLLOW") {
			column = -1
		}
	}
	return column, column < 0
}

// workedSet matches working that ends in a set, as "FIRST(T) ∪ {+} = {+, x}" does. Its group is the set.
var workedSet = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^.*(?:(?i:first|follow)\s*\(|∪).*=\s*(\{.*)$`)
})

// cutEqualSets reads the rest of "FIRST(E) = FIRST(T) = FIRST(F) = {x}" after its first sign. It
// gives the other nonterminals, and the set.
func (r *memberReader) cutEqualSets(text, function string) (names []string, set string) {
	for {
		text = strings.TrimSpace(text)
		named := setLine().FindStringSubmatch(text)
		if named == nil || !strings.EqualFold(named[1], function) {
			break
		}
		name, rest, ok := r.cutName(text[len(named[0]):])
		if !ok || slices.Contains(names, name) {
			break
		}
		names = append(names, name)
		text = rest
	}
	if worked := workedSet().FindStringSubmatch(text); worked != nil {
		text = worked[1]
	}
	return names, text
}

// cutName splits a line that has a symbol, a sign such as "=", and a set.
func (r *memberReader) cutName(text string) (name, set string, ok bool) {
	for _, n := range r.lengths {
		if n > len(text) {
			continue
		}
		name = r.shown[text[:n]]
		if _, isSymbol := r.symbols[name]; !isSymbol {
			continue
		}
		if sign := setSign().FindString(text[n:]); sign != "" {
			return name, text[n+len(sign):], true
		}
	}
	return "", "", false
}

// cykIndex numbers the cells of a word of n symbols by length, and then by start, from 0.
func cykIndex(n, length, from int) int { return (length-1)*n - (length-1)*(length-2)/2 + from }

// cykEntries reads lines such as "2,3: A B", and the rows of a triangle. A row's number of cells
// says which length it is for, so the triangle may be either way up. The word may stand over or
// under it.
func cykEntries(rows []working.Row, g *grammar.Grammar, word []grammar.Symbol) []tableEntry {
	n := len(word)
	isSymbol := func(cell string, s grammar.Symbol) bool { return strings.TrimSpace(cell) == g.Show(s) }
	var entries []tableEntry
	rowLines := map[int]int{} // by their number of cells
	for _, row := range rows {
		text := row.Cells[0]
		if place := cykLine().FindStringSubmatch(text); place != nil {
			entries = append(entries, placedEntry(row.Line, place[1], place[2], text[len(place[0]):], n))
			continue
		}
		if place := shortCYKLine().FindStringSubmatch(text); place != nil && n < 10 {
			entries = append(entries, placedEntry(row.Line, place[1], place[2], text[len(place[0]):], n))
			continue
		}
		cells := triangleCells(text)
		if slices.EqualFunc(cells, word, isSymbol) || slices.EqualFunc(strings.Fields(text), word, isSymbol) || plain.IsHeading(text) {
			continue
		}
		fault := ""
		if len(cells) > n {
			fault = fmt.Sprintf("this row has %d cells, and the word only %s", len(cells), wording.Plural(n, "symbol"))
		} else if other, repeated := rowLines[len(cells)]; repeated {
			const advice = `write a row for each length, with - for an empty cell, or lines such as "1,2: A B"`
			fault = fmt.Sprintf("this is a row of %s, as line %d is; %s", wording.Plural(len(cells), "cell"), other, advice)
		}
		if fault != "" {
			// It counts against the cells too, so that a second try at a row gains nothing.
			entries = append(entries, tableEntry{line: row.Line, fault: fault})
		} else {
			rowLines[len(cells)] = row.Line
		}
		for from := 0; from < len(cells) && len(cells) <= n; from++ {
			entries = append(entries, tableEntry{line: row.Line, cell: cykIndex(n, n-len(cells)+1, from), set: cells[from]})
		}
	}
	return entries
}

// triangleCells cuts a row at its bars, or if it has none and each cell is plainly one, between those.
func triangleCells(row string) []string {
	if !strings.Contains(row, "|") && strings.TrimSpace(wholeCell().ReplaceAllString(row, "")) == "" {
		return wholeCell().FindAllString(row, -1)
	}
	return strings.Split(strings.Trim(row, "| \t"), "|")
}

func placedEntry(line int, firstText, lastText, set string, n int) tableEntry {
	first, _ := strconv.Atoi(firstText) // too large is out of range
	last, _ := strconv.Atoi(lastText)
	if first < 1 || last < first || last > n {
		const rule = "a cell is named by the first and the last position of its part, from 1 to"
		return tableEntry{line: line, fault: fmt.Sprintf("there is no cell %s: %s %d", wording.Quote(firstText+","+lastText), rule, n)}
	}
	return tableEntry{line: line, cell: cykIndex(n, last-first+1, first-1), set: set}
}

// headedTriangleEntries reads the table of a working, where the word is the header, and each
// row starts with its length.
func headedTriangleEntries(rows []working.Row, n int) []tableEntry {
	var entries []tableEntry
	for i, row := range rows {
		if i == 0 || len(row.Cells) == 0 {
			continue
		}
		length, _ := strconv.Atoi(row.Cells[0])
		if length < 1 || length > n {
			entries = append(entries, tableEntry{line: row.Line, fault: fmt.Sprintf("a row must start with a length from 1 to %d", n)})
			continue
		}
		for from, set := range row.Cells[1:] {
			if from+length <= n {
				entries = append(entries, tableEntry{line: row.Line, cell: cykIndex(n, length, from), set: set})
			} else if set != "" {
				entries = append(entries, tableEntry{line: row.Line, fault: "this row has a cell past the end of the word"})
			}
		}
	}
	return entries
}
