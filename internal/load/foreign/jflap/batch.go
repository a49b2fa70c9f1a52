package jflap

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// maxCases bounds a batch file. Every binary word up to length 16 fits.
const maxCases = 200_000

// anyOutput, in the column of outputs, expects nothing.
const anyOutput = "~"

// Batch reads a batch test file as a list of test entries. A line is an input,
// optionally the output that it must give, and optionally accept or reject. A line
// that starts with a space has the empty input.
func Batch(source *diag.Source, log *diag.Log) *node.Node {
	tests, warned := node.NewList(), false
	for line := range lines.All(source) {
		if tests.Len() == maxCases {
			log.Errorf(line.Pos, "too-large", "this file is past the batch limit of %d cases", maxCases).Hint("split it")
			break
		}
		if line.Text == "" {
			continue
		}
		fields := line.Fields()
		if len(fields) == 0 || fields[0].Pos.Column != line.Pos.Column {
			fields = append([]lines.Span{line.UpTo(0)}, fields...)
		}
		entry := batchCase(fields, log)
		if entry == nil {
			continue
		}
		// Only with a result after it could the column be the input of a second tape.
		if tests.Append(entry.Placed(line.Pos)); len(fields) == 3 && !warned {
			warned = true
			log.Warnf(fields[1].Pos, "output-column", "the second column is taken for the output, here and below").
				Hint("if it is the input of a second tape, that is not supported: the other tapes start blank")
		}
	}
	return tests
}

func batchCase(fields []lines.Span, log *diag.Log) *node.Node {
	last := fields[len(fields)-1]
	verdict := batchVerdict(last.Text)
	if len(fields) == 1 || verdict == "" {
		verdict = "accept"
		if meant, ok := wording.Closest(last.Text, []string{"accept", "reject"}); ok && len(fields) > 1 {
			log.Errorf(last.Pos, "bad-value", "%s is not a result", wording.Quote(last.Text)).Hint("did you mean %q?", meant)
			return nil
		}
	} else {
		fields = fields[:len(fields)-1]
	}
	switch len(fields) {
	case 1:
		return node.NewMap().Put(verdict, node.NewList(fields[0].Node()).OneLine())
	case 2:
		verdicts := []string{verdict}
		if verdict == "accept" { // to JFLAP, a transducer that reads all its input accepts
			verdicts = append(verdicts, "halt")
		}
		entry := node.NewMap().Put("input", fields[0].Node())
		if fields[1].Text != anyOutput {
			entry.Put("output", fields[1].Node())
		}
		return entry.Put("verdict", node.Texts(verdicts))
	}
	log.Errorf(fields[2].Pos, "unsupported", "a case with inputs or outputs for several tapes is not supported").
		Hint("write the input of tape 1, optionally its output, and accept or reject; the other tapes start blank")
	return nil
}

func batchVerdict(word string) string {
	switch strings.ToLower(word) {
	case "accept", "accepted", "true":
		return "accept"
	case "reject", "rejected", "false":
		return "reject"
	}
	return ""
}
