// Package jflap reads the files of JFLAP 4 to 7.1, and of the version 8 beta.
//
// The two families of versions differ in their XML (classic.go and beta.go), and
// both are read into one [diagram]. From there, labels that are whole strings are
// split into single moves (split.go), and a Turing machine's building blocks,
// wildcards and variables are written out as plain rules (blocks.go and
// variables.go). The result is deterministic exactly when JFLAP's machine is.
package jflap

import (
	"cmp"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

const saveAgain = "mend the XML, or save the machine from JFLAP again"

// Detect reports whether a source is XML. Other XML than JFLAP's is refused by name.
func Detect(source *diag.Source) bool {
	for line := range lines.All(source) {
		if first := line.Trim().Text; first != "" {
			return first[0] == '<' && !strings.HasPrefix(first, "<<") &&
				(strings.HasPrefix(first, "<?xml") || strings.HasPrefix(first, "<structure") || strings.Contains(source.Text, "</"))
		}
	}
	return false
}

// A reader reads one file.
type reader struct {
	budget *engine.Budget
	log    *diag.Log
	// beta is set for a file of version 8.
	beta bool
	// declared holds the symbols of all the alphabets of such a file.
	declared *engine.Alphabet
	// spaced is set where spaces separate the symbols of a label.
	spaced bool
	// wildcards is set for a machine of blocks in version 8, which needs the word
	// "other" for itself.
	wildcards bool
	tapes     int
	// tagged holds the first element of each name, which is where a block's
	// machine is found.
	tagged map[string]*element
	// machines holds each building block's machine once it is read, and nil while
	// it is being read.
	machines map[*element]*diagram
	depth    int // of the block that is being read
}

// Read makes the definition of a file.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	root := parseXML(b, source, log)
	if root == nil {
		return nil
	}
	r := reader{budget: b, log: log, declared: engine.NewAlphabet(nil), machines: map[*element]*diagram{}}
	var def *node.Node
	r.beta = root.child("type") == nil && root.attr("type") != ""
	if r.beta {
		def = r.readBeta(root)
	} else {
		def = r.readClassic(root)
	}
	if def == nil || log.Failed() {
		return nil
	}
	return def.Placed(cmp.Or(root.child("type"), root).pos)
}

func (r *reader) failed() bool { return r.log.Failed() || r.budget.Err() != nil }

func (r *reader) refuseType(name string, at diag.Pos) *node.Node {
	const hint = "machinectl reads JFLAP's automata, Turing machines, context-free grammars and regular expressions"
	switch {
	case name == "":
		r.log.Errorf(at, "unsupported-format", "this JFLAP file does not say what type of thing it holds").Hint(saveAgain)
	case name == "lsystem":
		r.log.Errorf(at, "unsupported", "L-systems are not supported").Hint(hint)
	case strings.Contains(name, "pumping"):
		r.log.Errorf(at, "unsupported", "pumping lemma games are not supported").Hint(hint)
	default:
		r.log.Errorf(at, "unsupported", "the JFLAP type %s is not supported", wording.Quote(name)).Hint(hint)
	}
	return nil
}
