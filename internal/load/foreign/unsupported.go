package foreign

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// A refusal names a format that can be recognised but not read.
type refusal struct{ what, hint string }

func unsupported(source *diag.Source) *refusal {
	const asRLE = "open it in Golly and save it as RLE"
	switch text := source.Text; {
	case strings.HasPrefix(text, "#Life 1."):
		return &refusal{"a pattern in the Life 1.05 format", asRLE}
	case strings.HasPrefix(text, "[M2]"):
		return &refusal{"a pattern in Golly's macrocell format", asRLE}
	case strings.HasPrefix(text, "version https://git-lfs."):
		return &refusal{"a Git LFS pointer, in place of the file itself", `fetch the file with "git lfs pull"`}
	case isTuringDialect(source):
		return &refusal{"a Turing machine in an unknown dialect",
			`write each rule as Morphett's simulator does, "state read write move next", with the moves l, r and *`}
	}
	return nil
}

func refuse(_ *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	r := unsupported(headOf(source))
	log.Errorf(source.Pos(1, 1), "unsupported-format", "this file is %s, which is not supported", r.what).Hint("%s", r.hint)
	return nil
}

// isTuringDialect reports whether the first lines are mostly five-tuples with a
// move, in whatever order and punctuation. Guessing the order could give a wrong
// verdict.
func isTuringDialect(source *diag.Source) bool {
	others, tuples := 0, 0
	for _, line := range lines.Sample(source, ";") {
		switch {
		case line.IsRemark():
		case isTuple(line.Text):
			tuples++
		default:
			others++
		}
	}
	return tuples > max(others, 1)
}

func isTuple(line string) bool {
	fields := strings.FieldsFunc(strings.ReplaceAll(line, "->", " "), func(r rune) bool { return strings.ContainsRune(" \t,()=→δ", r) })
	return len(fields) == 5 && !strings.Contains(line, ": ") && fields[0] != "-" && slices.ContainsFunc(fields[2:], func(field string) bool {
		return slices.Contains([]string{"l", "r", "s", "n", "<", ">", "left", "right"}, strings.ToLower(field))
	})
}
