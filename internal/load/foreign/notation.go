package foreign

import (
	"slices"

	"github.com/machinectl/machinectl/internal/load/productions"
)

// BarePattern is the format of a file that is nothing but a regular expression.
const BarePattern = "bare pattern"

// notations are the formats that people type, and that no tool gives a meaning to.
var notations = []string{"transition table", BarePattern, productions.Format}

// IsNotation reports whether a format is typed by hand as in a textbook, so that a mark in it
// may stand for the empty word or the empty set as it may in a definition.
func IsNotation(format string) bool { return slices.Contains(notations, format) }
