package diag

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Pos is a stretch of a source. Lines and columns count from 1, and columns
// count characters. Line 0 stands for the file as a whole.
type Pos struct {
	Source       *Source
	Line, Column int32
	// EndLine and EndColumn are one past the last character. While they are 0, the
	// place reaches to the end of its line.
	EndLine, EndColumn int32
}

// File is the name of the source, or "" for something that was never in a file.
func (p Pos) File() string {
	if p.Source == nil {
		return ""
	}
	return p.Source.Name
}

func (p Pos) inText() bool { return p.Source != nil && p.Line > 0 }

// Start is the empty place at which p starts.
func (p Pos) Start() Pos { return p.To(p) }

// End is the empty place at which p ends.
func (p Pos) End() Pos {
	if p.EndLine == 0 {
		p = p.RestOfLine()
	}
	p.Line, p.Column = p.EndLine, p.EndColumn
	return p
}

// To starts where p does, and ends where next starts.
func (p Pos) To(next Pos) Pos {
	p.EndLine, p.EndColumn = next.Line, next.Column
	return p
}

// Through starts where p does, and ends where last does.
func (p Pos) Through(last Pos) Pos { return p.To(last.End()) }

// Over is the place of a text that starts where p does.
func (p Pos) Over(text string) Pos {
	p = p.Start()
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		p.EndLine += int32(strings.Count(text, "\n"))
		p.EndColumn = 1
		text = text[last+1:]
	}
	p.EndColumn += int32(utf8.RuneCountInString(text))
	return p
}

// Character is the one character at which p starts. At the end of a line it is empty.
func (p Pos) Character() Pos {
	rest := p.restOfLine()
	_, size := utf8.DecodeRuneInString(rest)
	return p.Over(rest[:size])
}

// RestOfLine starts where p does, and ends with the last visible character of that line.
func (p Pos) RestOfLine() Pos {
	return p.Over(strings.TrimRightFunc(p.restOfLine(), unicode.IsSpace))
}

func (p Pos) restOfLine() string {
	line := int(p.Line)
	if !p.inText() || p.Source.Line(line) == "" {
		return ""
	}
	passed := p.Offset() - p.Source.Pos(line, 1).Offset()
	text := p.Source.Line(line)
	return text[min(passed, len(text)):]
}

// Text is what the source has at p.
func (p Pos) Text() string {
	if !p.inText() {
		return ""
	}
	from := p.Offset()
	return p.Source.Text[from:max(from, p.End().Offset())]
}

// Replace is the edit that puts text in the place of p.
func (p Pos) Replace(text string) Edit {
	p = p.asTyped()
	return Edit{Line: int(p.Line), Column: int(p.Column), EndLine: int(p.EndLine), EndColumn: int(p.EndColumn), Text: text}
}

// Surround gives the edits that put text before and after p, and leave the rest as typed.
func (p Pos) Surround(before, after string) []Edit {
	return []Edit{p.Start().Replace(before), p.End().Replace(after)}
}
