package engine

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A WrittenLine is a line of a tree as a person wrote it.
type WrittenLine struct {
	Number int // from 1
	Indent int // in columns
	Text   string
}

// A LineError is the first line of a derivation that does not parse, or fit one tree.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// ReadDerivation reads lines, none of them blank, as one tree. Premises are indented
// further than their conclusion, and stand either all below it or all above it. The
// function read takes one judgement apart. The error is a [*LineError].
func ReadDerivation(lines []WrittenLine, read func(text string) (Judgement, error)) (*Derivation, error) {
	if len(lines) == 0 {
		return nil, &LineError{1, errors.New("there is no judgement")}
	}
	lines = slices.Clone(lines)
	for i := range lines {
		lines[i] = withDepthAsIndent(lines[i])
	}
	// The root is the line that is indented least. If it is last, the lines are read upwards.
	upwards := lines[len(lines)-1].Indent < lines[0].Indent
	if upwards {
		slices.Reverse(lines)
	}
	d := new(Derivation)
	var indents []int // of the inferences from the root to the line before
	for _, line := range lines {
		j, err := read(line.Text)
		if err == nil {
			indents, err = Nest(indents, line.Indent)
		}
		if err != nil {
			return nil, &LineError{line.Number, err}
		}
		d.Inferences = append(d.Inferences, Inference{Judgement: j, Depth: len(indents) - 1, Line: line.Number})
	}
	if upwards {
		d.mirror()
	}
	return d, nil
}

// Nest places a line in an indented tree. It takes the indents on the path from the root to
// the line before, and gives those on the path to this one.
func Nest(path []int, indent int) ([]int, error) {
	if len(path) == 0 || indent > path[len(path)-1] {
		return append(path, indent), nil
	}
	if indent <= path[0] {
		return nil, errors.New("it starts a second tree: indent it further than the root")
	}
	depth, aligned := slices.BinarySearch(path, indent)
	if !aligned {
		return nil, errors.New("it is indented between two levels of the tree")
	}
	return path[:depth+1], nil
}

// mirror reverses the order of each inference's premises.
func (d *Derivation) mirror() {
	mirrored := make([]Inference, 0, len(d.Inferences))
	for _, i := range slices.Backward(d.PremisesFirst()) {
		mirrored = append(mirrored, d.Inferences[i])
	}
	d.Inferences = mirrored
}

// withDepthAsIndent undoes what [Inference.String] does past maxIndent.
func withDepthAsIndent(line WrittenLine) WrittenLine {
	digits, rest, ok := strings.Cut(strings.TrimPrefix(line.Text, "("), ") ")
	if !ok || line.Indent < 2*maxIndent || !strings.HasPrefix(line.Text, "(") {
		return line
	}
	depth, err := strconv.Atoi(digits)
	if err != nil || depth <= maxIndent || depth > maxJudgements {
		return line
	}
	line.Indent += 2 * (depth - maxIndent)
	line.Text = rest
	return line
}
