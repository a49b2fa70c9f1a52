package life

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// DetectRLE reports whether the first line that is no comment is the header
// "x = ...", or runs of cells whose header was left out.
func DetectRLE(source *diag.Source) bool {
	for line := range lines.Code(source, "#") {
		return isHeader(line) ||
			strings.Trim(line.Text, "0123456789bo$!") == "" && strings.Contains(line.Text, "o") && strings.ContainsAny(line.Text, "$!")
	}
	return false
}

func isHeader(line lines.Span) bool {
	key, rest, _ := line.Cut("=")
	_, rest, _ = rest.Cut(",")
	second, _, found := rest.Cut("=")
	return found && strings.EqualFold(key.Text, "x") && strings.EqualFold(second.Text, "y")
}

// An rle is a file that is being read.
type rle struct {
	log           *diag.Log
	name          *node.Node
	rule          lines.Span
	width, height int
	runs          strings.Builder
	runsAt        diag.Pos
	ended         bool
	extended      lines.Span // Golly's line "#CXRLE ..."
}

// ReadRLE makes the definition of a run-length encoded pattern.
func ReadRLE(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	f := rle{log: log}
	for line := range lines.All(source) {
		if !b.Work(1 + len(line.Text)) {
			return nil
		}
		line = line.Trim()
		switch {
		case f.ended || line.Text == "":
		case line.Text[0] == '#':
			f.comment(line)
		case f.runs.Len() == 0 && isHeader(line):
			f.header(line)
		default:
			f.cells(line)
		}
	}
	if def := f.definition(b); !log.Failed() {
		return def
	}
	return nil
}

func (f *rle) comment(line lines.Span) {
	switch {
	case strings.HasPrefix(line.Text, "#N ") && f.name == nil:
		f.name = line.From(2).Trim().Node()
	case strings.HasPrefix(line.Text, "#CXRLE") && strings.Contains(line.Text, "Pos"):
		f.extended = line
	case strings.HasPrefix(line.Text, "#r "):
		f.rule = line.From(2).Trim()
	}
}

func (f *rle) header(line lines.Span) {
	for line.Text != "" {
		key, rest, _ := line.Cut("=")
		if strings.EqualFold(key.Text, "rule") {
			f.rule = rest // it may hold a comma
			return
		}
		var value lines.Span
		value, line, _ = rest.Cut(",")
		// The size serves only to centre the pattern, so a wrong one does no harm.
		if size, _ := strconv.Atoi(value.Text); strings.EqualFold(key.Text, "x") {
			f.width = max(size, 0)
		} else if strings.EqualFold(key.Text, "y") {
			f.height = max(size, 0)
		}
	}
}

// cells takes in a line of runs. By custom, any other letter is a live cell too.
func (f *rle) cells(line lines.Span) {
	if f.runsAt.Source == nil {
		f.runsAt = line.Pos
	}
	for i, r := range line.Text {
		switch {
		case r == '!':
			f.ended = true
			return
		case unicode.IsSpace(r):
		case r == 'b' || r == '.':
			f.runs.WriteByte('b')
		case r == '$' || '0' <= r && r <= '9':
			f.runs.WriteRune(r)
		case r < unicode.MaxASCII && unicode.IsLetter(r):
			f.runs.WriteByte('o')
		default:
			f.log.Errorf(line.From(i).Pos.Character(), "syntax", "%s has no meaning in a pattern", wording.Quote(string(r))).
				Hint("write b for a dead cell, o for a live one and $ to end a row, each with an optional count")
			return
		}
	}
}

func (f *rle) definition(b *engine.Budget) *node.Node {
	def := node.NewMap().PutText("kind", "life").Put("name", f.name)
	rule, bounds, bounded := f.rule.Cut(":")
	if rule.Text != "" {
		def.Put("rule", readRule(rule, f.log))
	}
	runs := f.runs.String()
	if bounded {
		g := readGrid(bounds, f.log)
		def.Put("edges", node.Text(g.edges).Placed(bounds.Pos)).Put("size", node.Text(fmt.Sprintf("%dx%d", g.width, g.height)).Placed(bounds.Pos))
		if g.edges == "dead" { // on a torus every place is like every other
			runs = f.onPlane(b, runs, g)
		}
	}
	return def.Put("input", node.Text(runs+"!").Placed(f.runsAt))
}

// onPlane puts runs where the file says on a bounded plane, or else in its middle.
func (f *rle) onPlane(b *engine.Budget, runs string, g grid) string {
	if p := readPosition(f.extended, f.log); p != nil {
		return p.place(b, runs, g, f.log)
	}
	return shift(b, runs, g.width/2-f.width/2, g.height/2-f.height/2)
}

// shift moves runs right and down, as Golly centres a pattern between edges.
func shift(b *engine.Budget, runs string, right, down int) string {
	if margin := strconv.Itoa(right) + "b"; right > 0 && b.Room(int64(len(margin))*int64(strings.Count(runs, "$"))) {
		runs = margin + strings.ReplaceAll(runs, "$", "$"+margin)
	}
	if down > 0 {
		runs = strconv.Itoa(down) + "$" + runs
	}
	return runs
}
