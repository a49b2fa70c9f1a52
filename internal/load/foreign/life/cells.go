// Package life reads patterns for the Game of Life and its relatives, run-length
// encoded (.rle), drawn in plain text (.cells) or listed by cell (Life 1.06). The pattern becomes the input of
// a definition.
package life

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// cellMarks are a dead cell and the ways that people draw a live one.
const cellMarks = ".Oo*"

// DetectCells reports whether the first lines are mostly rows of cells.
func DetectCells(source *diag.Source) bool {
	sample, rows := lines.Sample(source, "!"), 0
	alive := strings.HasPrefix(source.Text, "!") // "..." alone is YAML
	for _, line := range sample {
		if strings.Trim(line.Text, cellMarks) == "" {
			rows++
			alive = alive || strings.Trim(line.Text, ".") != ""
		}
	}
	return alive && 2*rows > len(sample)
}

// ReadCells makes the definition of a plain-text pattern.
func ReadCells(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	var name *node.Node
	var rows []string
	var first diag.Pos
	for line := range lines.All(source) {
		if !b.Work(1 + len(line.Text)) {
			return nil
		}
		if key, value, _ := line.Cut(":"); strings.EqualFold(key.Text, "!name") && name == nil {
			name = value.Node()
		}
		if strings.HasPrefix(line.Trim().Text, "!") {
			continue
		}
		rows = append(rows, row(line, log))
		if len(rows) == 1 {
			first = line.Pos
		}
	}
	if log.Failed() {
		return nil
	}
	for len(rows) > 1 && rows[len(rows)-1] == "." { // empty lines at the end
		rows = rows[:len(rows)-1]
	}
	input := node.Text(strings.Join(rows, "\n") + "\n").Placed(first)
	return node.NewMap().PutText("kind", "life").Put("name", name).Put("input", input)
}

func row(line lines.Span, log *diag.Log) string {
	line = line.Trim()
	if rest := strings.TrimLeft(line.Text, cellMarks); rest != "" {
		log.Errorf(line.From(len(line.Text)-len(rest)).Pos.Character(), "syntax", "this is not a cell").
			Hint("draw a live cell as O and a dead one as a full stop; a comment starts with !")
	}
	if line.Text == "" {
		return "."
	}
	return strings.Map(func(mark rune) rune {
		if mark == '.' {
			return mark
		}
		return 'O'
	}, line.Text)
}
