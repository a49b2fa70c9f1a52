package yamlread

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// repairWarnings give the message and the hint for each sort of repair, by its code.
var repairWarnings = map[string][2]string{
	"odd-space":    {"no-break and other unusual spaces outside quotes are read as ordinary ones", "retype the spaces; they come from copying out of a web page or a document"},
	"curly-quotes": {"curly quotes are read as straight ones", `retype them as ' or "; a word processor curls them`},
	"list-dash":    {`this dash is read as the "-" that starts an entry of a list`, `retype it as "-"; a word processor changes it`},
	"invisible":    {"invisible characters are left out", "retype the line; they come from copying out of a web page or a document"},
	"tab-indent":   {"tabs that indent lines are read as spaces", "indent with spaces, which is all that YAML allows"},
}

func warnOfRepair(at diag.Pos, code string, log *diag.Log) {
	log.Warnf(at, code, "%s", repairWarnings[code][0]).Hint("%s", repairWarnings[code][1])
}

func (s *scanner) repair(at int, r rune, code string) {
	if s.text[at] == r {
		return
	}
	if _, seen := s.repairs[code]; !seen {
		s.repairs[code] = s.place(at)
	}
	s.text[at] = r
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
	warnOfRepair(source.At(at), "invisible", log)
	return retyped(source, strings.Map(func(r rune) rune {
		if isInvisible(r) {
			return -1
		}
		return r
	}, source.Text))
}

func isInvisible(r rune) bool { return (r > '~' || r == 0x1a) && strings.ContainsRune(invisible, r) }

func retyped(source *diag.Source, text string) *diag.Source {
	return &diag.Source{Name: source.Name, Text: text, Skipped: source.Skipped}
}

// expandTabs turns the tabs that indent lines, or follow a list's dash, into spaces.
// It returns the offset of the first, or -1.
func expandTabs(text string, width int) (expanded string, first int) {
	var out strings.Builder
	first = -1
	for line := range strings.Lines(text) {
		column := 0
		for ; line != "" && (line[0] == ' ' || line[0] == '\t' || strings.HasPrefix(line, "-\t")); line = line[1:] {
			piece := line[:1]
			if piece == "\t" {
				if piece = strings.Repeat(" ", width-column%width); first < 0 {
					first = out.Len()
				}
			}
			out.WriteString(piece)
			column += len(piece)
		}
		out.WriteString(line)
	}
	return out.String(), first
}
