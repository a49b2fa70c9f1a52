package editing

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/load/shape"
)

// A cursor is where a position is in a definition. It is found from indentation and brackets
// alone, since text that is being typed seldom parses.
type cursor struct {
	// path leads from the root to the value that the position is in.
	path []string
	// mayBeKey is set where a key of that value could start.
	mayBeKey bool
	// inText is set below a key whose value is a block of text.
	inText bool
	// siblings are the keys that the map has already.
	siblings []string
	// word is what is typed at the position, and lead what stands before it on the line.
	word, lead string
	at         Range
	isKey      bool // a colon follows the word
}

// wordEdges end a word.
const wordEdges = " \t,:[]{}()|'\"=>→*@/;" + byteOrderMark

func (l textLines) cursorAt(at Position) cursor {
	before, after := l.split(at)
	isInWord := func(r rune) bool { return !strings.ContainsRune(wordEdges, r) }
	var c cursor
	c.lead = strings.TrimRightFunc(before, isInWord)
	rest := strings.TrimLeftFunc(after, isInWord)
	c.word = before[len(c.lead):] + after[:len(after)-len(rest)]
	c.isKey = strings.HasPrefix(strings.TrimLeft(rest, `"'`), ":")
	start := utf16Length(c.lead)
	c.at = Range{Position{at.Line, start}, Position{at.Line, start + utf16Length(c.word)}}
	if at.Line < 0 || at.Line >= len(l) {
		return c
	}

	// The lines above are taken in turn, as a parser would, up to the word.
	var s scanner
	for _, line := range l[:at.Line] {
		s.scanLine(line, false)
	}
	s.scanLine(c.lead, true)
	c.inText = s.inText
	for _, level := range s.levels {
		if level.step != "" {
			c.path = append(c.path, level.step)
		}
	}
	if last := len(s.levels) - 1; last >= 0 && s.levels[last].step == "" {
		c.mayBeKey = true
		c.siblings = s.levels[last].keys
	}
	if c.mayBeKey && len(c.path) == 0 {
		c.siblings = append(c.siblings, l.topKeysBelow(at.Line)...)
	}
	return c
}

func (l textLines) topKeysBelow(line int) []string {
	var keys []string
	for _, text := range l[line+1:] {
		if strings.HasPrefix(text, "---") {
			break
		}
		if key, _, found := strings.Cut(text, ":"); found {
			keys = append(keys, key)
		}
	}
	return keys
}

// A scanner follows the nesting of YAML without judging it.
type scanner struct {
	levels []level
	inText bool
}

// A level is a list or a map that is open.
type level struct {
	indent  int
	bracket bool
	// step is [shape.Item] in a list. In a map it is the key whose value is being read, or "".
	step string
	keys []string
}

func (s *scanner) top() *level { return &s.levels[len(s.levels)-1] }

func (s *scanner) inBrackets() bool { return len(s.levels) > 0 && s.top().bracket }

// scanLine reads a line. The last one is cut short at the cursor, and counts even if it is blank.
func (s *scanner) scanLine(line string, isLast bool) {
	line = strings.TrimPrefix(line, byteOrderMark)
	code := strings.TrimLeft(line, " \t")
	indent := len(line) - len(code)
	switch {
	case !isLast && (code == "" || code[0] == '#'), s.inText && indent > s.top().indent:
		return
	case strings.HasPrefix(line, "---"):
		*s = scanner{}
		return
	case s.inBrackets() && (indent > 0 || s.levels[0].bracket):
		s.scanFlow(code)
		return
	}
	s.inText = false
	for strings.HasPrefix(code, "- ") || code == "-" {
		s.open(indent, shape.Item)
		item := strings.TrimLeft(code[1:], " ")
		indent += len(code) - len(item)
		code = item
	}
	if strings.IndexAny(code, "[{") != 0 {
		s.open(indent, "")
	}
	s.scanFlow(code)
}

// open closes what is indented further, and starts the next item or key.
func (s *scanner) open(indent int, step string) {
	for len(s.levels) > 0 {
		top := s.top()
		// A list may be indented just as far as its key.
		endsList := top.indent == indent && top.step == shape.Item && step != shape.Item
		if !top.bracket && top.indent <= indent && !endsList {
			break
		}
		s.levels = s.levels[:len(s.levels)-1]
	}
	if len(s.levels) > 0 && s.top().indent == indent && (s.top().step == shape.Item) == (step == shape.Item) {
		s.top().step = step
		return
	}
	s.levels = append(s.levels, level{indent: indent, step: step})
}

// scanFlow reads the keys and brackets of the rest of a line.
func (s *scanner) scanFlow(code string) {
	start := 0 // of the scalar that is being read
	for i := 0; i < len(code); i++ {
		scalar := strings.TrimSpace(code[start:i])
		switch c := code[i]; {
		case c == '#' && (i == 0 || code[i-1] == ' '):
			return
		case (c == '"' || c == '\'') && scalar == "":
			length := strings.IndexByte(code[i+1:], c)
			if length < 0 {
				return
			}
			i += length + 1
			continue
		case (c == '|' || c == '>') && scalar == "" && !s.inBrackets():
			s.inText = len(s.levels) > 0 && s.top().step != ""
			return
		case c == '[' && scalar == "":
			s.levels = append(s.levels, level{bracket: true, step: shape.Item})
		case c == '{' && scalar == "":
			s.levels = append(s.levels, level{bracket: true})
		case (c == ']' || c == '}') && s.inBrackets():
			s.levels = s.levels[:len(s.levels)-1]
		case c == ',' && s.inBrackets():
			if s.top().step != shape.Item {
				s.top().step = ""
			}
		case c == ':' && len(s.levels) > 0 && s.top().step == "" && !spelling.HasArrow(scalar):
			s.top().step = strings.Trim(scalar, `"'`)
			s.top().keys = append(s.top().keys, s.top().step)
		default:
			continue
		}
		start = i + 1
	}
}

// keys is the path without its list items.
func (c cursor) keys() []string { return without(slices.Clone(c.path), shape.Item) }
