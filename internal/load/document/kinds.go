package document

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/shape"
	"github.com/machinectl/machinectl/schemas"
)

// Kinds is what a loader asks of the table of kinds, which lies in a later stage.
type Kinds interface {
	// Names lists the kinds in alphabetical order.
	Names() []string
	// Schema returns nil for a name that is no kind.
	Schema(name string) *shape.Schema
}

func (l Loader) kinds() Kinds {
	if l.Kinds == nil {
		return embeddedSchemas{}
	}
	return l.Kinds
}

// embeddedSchemas serve a program that checks shapes and links no engine. A test holds
// them to the table.
type embeddedSchemas struct{}

func (embeddedSchemas) Names() []string { return schemas.Kinds() }

func (e embeddedSchemas) Schema(name string) *shape.Schema {
	if !slices.Contains(e.Names(), name) {
		return nil
	}
	return shape.For(name)
}

// otherKindNames are what textbooks call some of the kinds.
var otherKindNames = map[string][]string{
	"pda": {"dpda", "npda"}, "pushdown": {"dpda", "npda"}, "tm": {"dtm", "ntm"}, "turing": {"dtm", "ntm"},
	"turing-machine": {"dtm", "ntm"}, "fa": {"dfa", "nfa"}, "fsa": {"dfa", "nfa"}, "fsm": {"dfa", "nfa"},
	"cfg": {"grammar"}, "re": {"regex"},
}

func allKinds(kinds Kinds) string { return "the kinds are " + strings.Join(kinds.Names(), ", ") }

// UnknownKindHint helps with a word in lower case that is none of the kinds.
func UnknownKindHint(kinds Kinds, word string) string {
	if meant := otherKindNames[word]; meant != nil {
		return fmt.Sprintf(`did you mean "%s"?`, strings.Join(meant, `" or "`))
	}
	return wording.DidYouMean(word, kinds.Names(), allKinds(kinds))
}
