package foreign

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// The checks of meaning give their advice in the words of a definition: "add accept: [q1]".
// The author of another tool's file has no such key to add, so here that advice is put in the
// words of the tool, or of the command line.

// A dialect is how to speak of one format's files.
type dialect struct {
	// linksByID is set if states are joined by dragging, so that no name can be mistyped.
	linksByID bool
	hints     map[string]string // by code
}

var dialects = map[string]dialect{
	"JFLAP": {linksByID: true, hints: map[string]string{
		"no-accept-state": `right-click a state in JFLAP and choose "Final"`,
		"never-pushed":    "push it on some transition; the stack starts with only its bottom symbol, usually Z",
		"buried-symbol":   "JFLAP puts the first symbol of a push on top, so type them the other way round",
		"empty-language":  "every recursion needs a production that stops it, such as one with an empty right side",
		"useless-symbol":  "give it a production that ends, use it in one that can be reached, or delete it; the first left side is the start",
	}},
	"Automatarium": {linksByID: true, hints: map[string]string{
		"no-accept-state": "right-click a state in Automatarium and make it final",
	}},
	"automatonsimulator.com": {linksByID: true, hints: map[string]string{
		"no-accept-state": "tick the box on a state to make it accept",
		"buried-symbol":   "the first character that is pushed ends on top, so type them the other way round",
	}},
	"Graphviz DOT": {hints: map[string]string{
		"no-accept-state":   "give each accept state shape=doublecircle",
		"unreachable-state": "add an edge that leads to it, or remove it",
		"suspect-symbol":    `list the symbols with commas between them, as in [label="a, b"]; the empty word is ε`,
	}},
}

// commonHints serve every format that has no hint of its own.
var commonHints = map[string]string{
	"no-accept-state":   "make a state accept, or name one with --with accept=STATE",
	"unreachable-state": "add a transition that leads to it, or delete it",
	"dead-end-state":    "give it a transition, unless runs are meant to stop there",
	"unknown-state":     "name a state that the machine has",
	"missing-move":      "an input that needs a missing transition is rejected; if that is meant, add one to a trap state",
	"never-pushed":      "push it on some transition; the stack starts empty",
	"glued-symbols":     "push the symbols one at a time",
	"suspect-symbol":    "put one symbol on each transition; for the empty word, leave the field empty",
	"unused-accept":     "to accept by final state, leave out --with accept-by=empty",
}

// Reword puts a problem that a check of meaning found in a file of some format in that
// format's terms.
func Reword(format string, d diag.Diagnostic) diag.Diagnostic {
	dialect := dialects[format]
	d.Message = strings.Replace(d.Message, `is not listed under "accept"`, "is no accept state", 1)
	d.Fix = nil // its text would be YAML
	guess := strings.HasPrefix(d.Hint, "did you mean")
	if guess && !(dialect.linksByID && strings.HasSuffix(d.Code, "-state")) {
		return d
	}
	if hint, ok := dialect.hints[d.Code]; ok {
		d.Hint = hint
	} else if hint, ok := commonHints[d.Code]; ok {
		d.Hint = hint
	}
	return d
}

// habits are the warnings that come of one misunderstanding, however often it shows.
var habits = []string{
	"comma-label", "space-label", "long-label", "typed-lambda", "odd-range", "odd-negation", "literal-bar",
	"long-symbol", "suspect-symbol", "glued-symbols", "missing-move", "useless-symbol", "rule-never-fires",
}

// Cause is the same for the warnings about another tool's file that need be given only once.
func Cause(d diag.Diagnostic) string {
	if slices.Contains(habits, d.Code) {
		return d.Code
	}
	return d.Code + " " + d.Message
}
