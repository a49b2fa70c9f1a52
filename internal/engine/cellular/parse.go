package cellular

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// MaxSide bounds the width and height of an input and of a board. Empty space costs
	// nothing, so this only has to leave room for [maxGenerations] within an int64.
	MaxSide = 1 << 40
	// maxCells bounds the live cells of an input, where a few bytes can ask for billions.
	maxCells = 1 << 26
)

// An Input is a pattern, and the rule that its RLE header names, if it does.
type Input struct {
	Pattern Pattern
	Rule    string
	RuleAt  int // an offset into the text
}

// A parser reads RLE, or rows of . and O.
type parser struct {
	Input
	b          *engine.Budget
	text       string
	at         int
	board      Board
	side       int64 // how far an open plane is read
	x, y       int64
	population int64
}

// Parse reads an input that must lie on a board. The error is an [*errs.Problem] or
// the budget's.
func Parse(b *engine.Budget, text string, board Board) (Input, error) {
	p := &parser{b: b, text: text, board: board, side: MaxSide}
	err := p.parse()
	return p.Input, err
}

// ParseOutput reads a pattern that may have spread as far as any run can take it.
func ParseOutput(b *engine.Budget, text string) (Pattern, error) {
	p := &parser{b: b, text: text, board: Board{Edges: Open}, side: MaxSide + 2*maxGenerations}
	err := p.parse()
	return p.Pattern, err
}

func (p *parser) parse() error {
	if engine.IsEmptyWord(p.text) {
		return nil
	}
	for line := range strings.Lines(p.text) {
		switch content := strings.TrimSpace(line); {
		case content == "" || content[0] == '#' || content[0] == '!':
			p.at += len(line)
		case content[0] == 'x' && strings.HasPrefix(strings.TrimSpace(content[1:]), "="):
			return p.headerAndRLE(line)
		case strings.IndexByte(".O*[", content[0]) >= 0:
			p.at = 0 // blank lines before this one are rows
			return p.rows()
		default:
			return p.rle()
		}
	}
	return nil
}

// headerAndRLE reads "x = 3, y = 3, rule = B3/S23" and what follows. The width and
// height say nothing that the cells do not.
func (p *parser) headerAndRLE(line string) error {
	const hint = `a header is a line of its own, such as "x = 3, y = 3, rule = B3/S23"; in YAML, keep the line break with input: |`
	end := p.at + len(line)
	for p.at < end {
		field, _, _ := strings.Cut(p.text[p.at:end], ",")
		name, value, _ := strings.Cut(field, "=")
		switch value = strings.TrimSpace(value); strings.TrimSpace(name) {
		case "rule":
			rest := strings.TrimLeft(p.text[min(end, p.at+len(name)+1):end], " \t")
			p.Rule, p.RuleAt, p.at = strings.TrimSpace(rest), end-len(rest), end
			if strings.ContainsAny(p.Rule, "$!") {
				return engine.Syntax(p.RuleAt, hint, "the cells are on the same line as the header")
			}
		case "x", "y":
			if value == "" || strings.Trim(value, "0123456789") != "" {
				return engine.Syntax(p.at+len(name), hint, "expected a whole number in the header, found %s", wording.Quote(value))
			}
			p.at = min(end, p.at+len(field)+1)
		default:
			return engine.Syntax(p.at, hint, "expected x, y or rule in the header, found %s", wording.Quote(strings.TrimSpace(name)))
		}
	}
	return p.rle()
}

func (p *parser) rle() error {
	const hint = "RLE has b for a dead cell, o for a live one and $ for the end of a row, each perhaps after a count, and ! at the end"
	// Room for a dense pattern from the start, since growing would touch five times as much.
	const mostAtOnce = 1 << 15
	p.Pattern = slices.Grow(p.Pattern, min(len(p.text)/(segmentWidth*3/4), mostAtOnce))
	count, start := int64(-1), 0 // none yet
	for ; p.at < len(p.text) && p.text[p.at] != '!'; p.at++ {
		c := p.text[p.at]
		if count < 0 && p.singleCells() {
			p.at-- // the loop steps past the last of them
			continue
		}
		if count < 0 {
			start = p.at
		}
		switch {
		case c == 'b' || c == 'o' || c == '$':
			if count == 0 {
				return engine.Syntax(start, "leave out what is to appear no times", "a count must be at least 1")
			}
			if err := p.place(c, max(count, 1), start); err != nil {
				return err
			}
			count = -1
		case '0' <= c && c <= '9':
			if count > p.side/10 {
				return p.tooFar(start)
			}
			count = 10*max(count, 0) + int64(c-'0')
		case c == '#' && p.startsLine():
			p.skipLine()
		case c != ' ' && c != '\n' && c != '\r' && c != '\t':
			return engine.Syntax(p.at, hint+"; or write the whole pattern as rows of . and O", "unexpected %s in the pattern", quoteAt(p.text, p.at))
		}
	}
	if count >= 0 {
		return engine.Syntax(start, hint, "the count %d has no b, o or $ after it", count)
	}
	return nil
}

// singleCells reads a stretch of b and o that have no counts, as far as the end of a
// segment, and reports whether it did. A dense pattern is mostly such stretches. One that
// comes near any limit is left to [parser.place].
func (p *parser) singleCells() bool {
	var cells uint64
	var n int64
	text := p.text[p.at:]
	most := min(int64(len(text)), segmentWidth-p.x%segmentWidth)
	for n < most && isCell[text[n]] {
		cells |= uint64(text[n]&1) << (n & 63) // the code of o is odd, and that of b even
		n++
	}
	outside := p.board.Edges != Open && (p.x+n > p.board.Width || p.y >= p.board.Height)
	full := len(p.Pattern) == cap(p.Pattern)
	if n == 0 || outside || full || p.x+n > p.side || p.population+n > maxCells || !p.b.Work(1) {
		return false
	}
	if cells != 0 {
		p.Pattern = p.Pattern.with(segment{p.x, p.y, cells})
	}
	p.population += int64(bits.OnesCount64(cells))
	p.x += n
	p.at += int(n)
	return true
}

var isCell = [256]bool{'b': true, 'o': true}

func (p *parser) rows() error {
	// A YAML list of rows arrives as "[.O., ..O]".
	separators, end := "\n/", len(p.text)
	if strings.HasPrefix(p.text, "[") && strings.HasSuffix(p.text, "]") {
		separators, p.at, end = ",", 1, end-1
	}
	for gap := false; p.at < end; p.at++ {
		var err error
		switch c := p.text[p.at]; {
		case strings.IndexByte(separators, c) >= 0:
			gap, err = false, p.place('$', 1, p.at)
		case c == ' ' || c == '\t' || c == '\r':
			gap = p.x > 0
		case (c == '!' || c == '#') && p.x == 0 && p.startsLine():
			p.skipLine()
		case gap:
			err = engine.Syntax(p.at, "write . for a dead cell, and end each row with / or a line break; in YAML, keep line breaks with input: |", "there is a space inside this row")
		case c == '.':
			err = p.place('b', 1, p.at)
		case c == 'O' || c == '*':
			err = p.place('o', 1, p.at)
		default:
			err = engine.Syntax(p.at, "rows have . for a dead cell and the capital letter O for a live one", "unexpected %s in the pattern", quoteAt(p.text, p.at))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) startsLine() bool {
	before := strings.TrimRight(p.text[:p.at], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// skipLine moves to the newline that ends a comment.
func (p *parser) skipLine() {
	line, _, _ := strings.Cut(p.text[p.at:], "\n")
	p.at += len(line)
}

// place takes in n of what an RLE tag stands for, written at an offset.
func (p *parser) place(tag byte, n int64, at int) error {
	if tag == '$' {
		p.x, p.y = 0, p.y+n
	} else {
		p.x += n
	}
	switch {
	case p.x > p.side || p.y > p.side:
		return p.tooFar(at)
	case tag != 'o':
		return nil
	case p.board.Edges != Open && (p.x > p.board.Width || p.y >= p.board.Height):
		return &errs.Problem{Offset: at, Code: "bad-value", Hint: `make "size" larger; it is the width, then the height`,
			Message: fmt.Sprintf("the live cell in row %d, column %d is outside the board of %dx%d", p.y+1, p.x, p.board.Width, p.board.Height)}
	}
	if p.population += n; p.population > maxCells {
		return tooLarge(at, "the pattern has more live cells than the limit of %d", maxCells)
	}
	for x := p.x - n; x < p.x; {
		if full := len(p.Pattern) == cap(p.Pattern); full && !p.b.Room(32*int64(len(p.Pattern))) || !p.b.Work(1) {
			return p.b.Err()
		}
		length := min(p.x-x, segmentWidth-x%segmentWidth)
		p.Pattern = p.Pattern.with(segment{x, p.y, 1<<length - 1})
		x += length
	}
	return nil
}

func (p *parser) tooFar(at int) error {
	return tooLarge(at, "the pattern is wider or taller than the limit of %d cells", p.side)
}

func tooLarge(at int, format string, limit int64) error {
	return &errs.Problem{Offset: at, Code: "too-large", Message: fmt.Sprintf(format, limit), Hint: "check the counts in the pattern"}
}

func quoteAt(text string, at int) string {
	r, _ := utf8.DecodeRuneInString(text[at:])
	return wording.Quote(string(r))
}
