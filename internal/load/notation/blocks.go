package notation

// Lines and tables as people put them in YAML: with the "|" forgotten, or under a header that is
// indented further than the rows.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

func isRulesKey(key string) bool {
	return slices.Contains([]string{"rules", "transitions", "delta", "productions"}, strings.ToLower(key))
}

// MendBlocks gives each block of lines under "rules" the header that YAML needs to read it as
// one text. What YAML reads as a list or a map of rules is left alone.
func MendBlocks(source *diag.Source) *diag.Source {
	var changes []diag.Change
	text := source.Text
	for at := 0; at < len(text); {
		line, _, _ := strings.Cut(text[at:], "\n")
		next := min(at+len(line)+1, len(text))
		entry := strings.TrimLeft(line, " \t-")
		key, value, isKey := strings.Cut(entry, ":")
		header, _, _ := strings.Cut(value, " #")
		header = strings.TrimSpace(header)
		isText := strings.HasPrefix(header, "|") || strings.HasPrefix(header, ">")
		if !isKey || !isText && (header != "" || !isRulesKey(key)) {
			at = next
			continue
		}
		b := block{text: text, from: next, parent: len(line) - len(entry)}
		if isRulesKey(key) && (isText || b.isLinesOrTable()) && len(header) <= len("|-") {
			headerAt := at + len(line) - len(value)
			changes = append(changes, b.mend(headerAt, value[:strings.Index(value, header)+len(header)])...)
		} else if !isText {
			at = next
			continue
		}
		at = b.end() // a description may quote a definition
	}
	return source.Rewrite(slices.Values(changes))
}

// A block is the lines below a key that are indented further than it.
type block struct {
	text   string
	from   int // the offset of its first line
	parent int // the indentation of the key
}

// lines yields each line that is not blank, with its offset. A comment may stand further left.
func (b block) lines(yield func(offset int, line string) bool) {
	offset := b.from
	for line := range strings.Lines(b.text[b.from:]) {
		code := strings.TrimSpace(line)
		isInside := indentation(line) > b.parent || line[0] == '\t' || strings.HasPrefix(code, "#")
		if code != "" && (!isInside || !yield(offset, strings.TrimSuffix(line, "\n"))) {
			return
		}
		offset += len(line)
	}
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

func (b block) end() int {
	end := b.from
	for offset, line := range b.lines {
		end = offset + len(line)
	}
	return end
}

// isLinesOrTable judges a block that has no "|" by its first lines.
func (b block) isLinesOrTable() bool {
	var sample []lines.Span
	for _, line := range b.lines {
		code := strings.TrimSpace(line)
		if !strings.HasPrefix(code, "#") && !strings.HasPrefix(code, "//") {
			sample = append(sample, lines.Span{Text: line, Pos: diag.Pos{}.Over(line)})
		}
		if len(sample) == sampleRows {
			break
		}
	}
	if len(sample) == 0 {
		return false
	}
	first := newPhrase(sample[0]).withoutComment()
	key, value, isKey := strings.Cut(first.bare+" ", ": ")
	switch {
	case strings.HasPrefix(first.bare+" ", "- "), strings.IndexAny(first.bare, "[&!?") == 0, strings.HasPrefix(first.bare, "{") && isKey:
		return false
	case strings.Contains(key+": ", "::="):
		return true
	case isKey: // "q0 -> q1: a" is a line, and "q0 -> q1: {a: q2}" the row of an oddly named state
		value = strings.TrimSpace(value)
		return spelling.HasArrow(key) && value != "" && strings.IndexAny(value, "{[#") != 0
	case looksLikeRule(first):
		return true
	}
	// A table has no key. It has several columns, so it is no word that goes on over lines.
	hasKey := slices.ContainsFunc(sample, func(line lines.Span) bool {
		return strings.Contains(line.Text, ":") && !strings.Contains(line.Text, "|")
	})
	hasKey = hasKey || strings.Contains(first.bare, ":") && !strings.HasPrefix(first.bare, "|")
	return !hasKey && isTable(sample) && len(newTable(tableLines(sample)).header) > 1
}

// mend gives the changes that make the block one text, whose header is at an offset.
func (b block) mend(headerAt int, header string) []diag.Change {
	const deepest = 9 // a header says how far its text is indented in one digit
	margin, first := 0, ""
	for _, line := range b.lines {
		if strings.HasPrefix(strings.TrimSpace(line), "#") && indentation(line) <= b.parent {
			continue
		}
		if first == "" {
			first, margin = line, indentation(line)
		}
		if !strings.HasPrefix(strings.TrimSpace(line), "#") {
			margin = min(margin, indentation(line))
		}
	}
	mended := " |"
	if margin > b.parent && isSpace(first[margin]) {
		margin = min(margin, b.parent+deepest)
		mended += strconv.Itoa(margin - b.parent)
	}
	isFolded := strings.Contains(header, ">") && b.isLinesOrTable()
	if first == "" || header != "" && !isFolded && (mended == " |" || strings.ContainsAny(header, ">123456789")) {
		return nil
	}
	changes := []diag.Change{{From: headerAt, To: headerAt + len(header), Text: mended}}
	for offset, line := range b.lines {
		if indentation(line) < margin { // a comment, which would end the text
			changes = append(changes, diag.Change{From: offset, To: offset + len(line)})
		}
	}
	return changes
}
