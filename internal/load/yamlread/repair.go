package yamlread

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// repairWarnings give the message, the hint and the title of the fix for each sort of repair,
// by its code.
var repairWarnings = map[string]struct{ message, hint, fix string }{
	"odd-space": {
		"no-break and other unusual spaces outside quotes are read as ordinary ones",
		"retype the spaces; they come from copying out of a web page or a document", "write ordinary spaces",
	},
	"curly-quotes": {
		"curly quotes are read as straight ones",
		`retype them as ' or "; a word processor curls them`, "write straight quotes",
	},
	"list-dash": {
		`this dash is read as the "-" that starts an entry of a list`,
		`retype it as "-"; a word processor changes it`, `start each entry with "-"`,
	},
	"invisible": {
		"invisible characters are left out",
		"retype the line; they come from copying out of a web page or a document", "remove the invisible characters",
	},
	"tab-indent": {
		"tabs that indent lines are read as spaces",
		"indent with spaces, which is all that YAML allows", "indent with spaces",
	},
}

// warnOfRepair warns once, at the first, of all the repairs of one sort.
func warnOfRepair(first diag.Pos, code string, edits []diag.Edit, log *diag.Log) {
	w := repairWarnings[code]
	log.Warnf(first.Character(), code, "%s", w.message).Hint("%s", w.hint).Fix(w.fix, edits...)
}

// maxEdits bounds one fix. A file that needs more gets the warning alone.
const maxEdits = 200_000

// editsFor turns changes to a source into edits of its file.
func editsFor(source *diag.Source, changes iter.Seq[diag.Change]) []diag.Edit {
	var edits []diag.Edit
	for c := range changes {
		if len(edits) == maxEdits {
			return nil
		}
		edits = append(edits, source.Span(c.From, c.To).Replace(c.Text))
	}
	return edits
}

// A swap is a repair of one character.
type swap struct {
	place
	to rune
}

func (s *scanner) repair(at int, r rune, code string) {
	if s.text[at] == r {
		return
	}
	if len(s.repairs[code]) <= maxEdits {
		s.repairs[code] = append(s.repairs[code], swap{s.place(at), r})
	}
	s.text[at] = r
}

// warnOfSwaps reports the scanner's repairs of a source.
func warnOfSwaps(source *diag.Source, repairs map[string][]swap, log *diag.Log) {
	for code, swaps := range repairs {
		var edits []diag.Edit
		for i := 0; i < len(swaps) && len(swaps) <= maxEdits; i++ {
			to := string(swaps[i].to)
			edits = append(edits, source.Pos(swaps[i].line, swaps[i].column).Over(to).Replace(to))
		}
		warnOfRepair(source.Pos(swaps[0].line, swaps[0].column), code, edits, log)
	}
}

func (s *scanner) plainSpace(at int) {
	if isOddSpace(s.rune(at)) {
		s.repair(at, ' ', "odd-space")
	}
}

// straighten repairs a pair of curly quotes that opens here. One that nothing closes
// is a symbol like any other.
func (s *scanner) straighten() bool {
	family, straight := "‘’‚'", '\''
	if strings.ContainsRune("“”„", s.peek(0)) {
		family, straight = `“”„"`, '"'
	}
	if !strings.ContainsRune(family, s.peek(0)) {
		return false
	}
	const longest = 1 << 12 // so that a line of lone quotes is not searched again and again
	for end := s.at + 1; s.rune(end) != '\n' && end < s.at+longest && s.budget.Work(1); end++ {
		if !strings.ContainsRune(family, s.text[end]) {
			continue
		}
		if next := s.rune(end + 1); straight == '\'' && strings.ContainsRune(family, next) {
			end++ // doubled, to stand for one
		} else if isBlank(next) || strings.ContainsRune(",]}:", next) {
			if after := s.rune(s.skipBlanks(end + 1)); s.inProse() && after != '\n' && after != '#' {
				return false
			}
			s.straightenAll(end, family, straight)
			return true
		}
	}
	return false
}

// inProse reports whether this is the value of a key that holds free text, where
// curly quotes are meant as they are.
func (s *scanner) inProse() bool {
	const longest = len("description")
	if s.inBrackets() || s.key.to-s.key.from > longest {
		return false
	}
	key := s.slice(s.key.from, s.key.to)
	return key == "description" || key == "name"
}

func (s *scanner) straightenAll(end int, family string, straight rune) {
	is := func(at int) bool { return strings.ContainsRune(family, s.rune(at)) }
	s.repair(s.at, straight, "curly-quotes")
	for at := s.at + 1; at < end-1 && straight == '\''; at++ {
		if is(at) && is(at+1) {
			s.repair(at, straight, "curly-quotes")
			at++
			s.repair(at, straight, "curly-quotes")
		}
	}
	s.repair(end, straight, "curly-quotes")
}

const invisible = "\u200b\u2060\ufeff\u00ad\u200e\u200f\x1a"

// withoutInvisible drops the characters that take no room, and so would make two
// names differ that look alike.
func withoutInvisible(source *diag.Source, log *diag.Log) *diag.Source {
	at := strings.IndexFunc(source.Text, isInvisible)
	if at < 0 {
		return source
	}
	removals := func(yield func(diag.Change) bool) {
		for i, r := range source.Text {
			if isInvisible(r) && !yield(diag.Change{From: i, To: i + utf8.RuneLen(r)}) {
				return
			}
		}
	}
	warnOfRepair(source.At(at), "invisible", editsFor(source, removals), log)
	return source.Rewrite(removals)
}

func isInvisible(r rune) bool { return (r > '~' || r == 0x1a) && strings.ContainsRune(invisible, r) }

// tabExpansions turn the tabs that indent lines, or follow a list's dash, into spaces.
func tabExpansions(text string, width int) iter.Seq[diag.Change] {
	spaces := strings.Repeat(" ", width)
	return func(yield func(diag.Change) bool) {
		start := 0 // of the line
		for line := range strings.Lines(text) {
			column := 0
			for i := 0; i < len(line) && (line[i] == ' ' || line[i] == '\t' || strings.HasPrefix(line[i:], "-\t")); i++ {
				if line[i] != '\t' {
					column++
					continue
				}
				fill := spaces[column%width:]
				if !yield(diag.Change{From: start + i, To: start + i + 1, Text: fill}) {
					return
				}
				column += len(fill)
			}
			start += len(line)
		}
	}
}

// warnOfTabs reports that tabs were read with some width. That is sure to be right only if
// the text then parsed.
func warnOfTabs(source *diag.Source, width int, parsed bool, log *diag.Log) {
	expansions := tabExpansions(source.Text, width)
	var edits []diag.Edit
	if parsed {
		edits = editsFor(source, expansions)
	}
	for first := range expansions {
		warnOfRepair(source.At(first.From), "tab-indent", edits, log)
		break
	}
}
