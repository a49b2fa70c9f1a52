package foreign

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/load/productions"
)

// BarePattern is the format of a file that is nothing but a regular expression.
const BarePattern = "bare pattern"

// notations are the formats that people type, and that no tool gives a meaning to.
var notations = []string{"transition table", BarePattern, productions.Format}

// IsNotation reports whether a format is typed by hand as in a textbook, so that a mark in it
// may stand for the empty word or the empty set as it may in a definition.
func IsNotation(format string) bool { return slices.Contains(notations, format) }

// tableHints serve a file that is only a table, by code.
var tableHints = map[string]string{
	"no-accept-state": "put * before the row of each accept state",
	"dead-end-state":  "give it a row, or write - for no move",
}

// WithoutKeys words a hint for a file in a notation, which has no keys to add.
func WithoutKeys(d diag.Diagnostic) diag.Diagnostic {
	hint, found := tableHints[d.Code]
	if found && !strings.HasPrefix(d.Hint, "did you mean") {
		d.Hint = hint
	}
	d.Hint = strings.NewReplacer(
		"add blank: ", "add --with blank=",
		"symbol with start: ", "symbol by --with start=",
		`list it in "alphabet"`, "list it in --with alphabet=[…]",
		`give the pattern an "alphabet"`, "add --with alphabet=[…]",
	).Replace(d.Hint)
	return d
}
