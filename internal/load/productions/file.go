// A whole file of productions.

package productions

import (
	"regexp"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// Format is what such a file is called.
const Format = "grammar as lines"

var (
	oneName = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:<[^<>]+>|⟨[^⟨⟩]+⟩|\pL[\pL\pN_'′’-]*)$`)
	})
	// stateAndLabel is the rest of an automaton's rule such as "p -> q: a, X -> YX".
	stateAndLabel = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\w+: .*(?:->|→)`)
	})
)

// Detect reports whether the first line of a file, apart from comments, is a production of
// one nonterminal.
func Detect(source *diag.Source) bool {
	for written := range strings.Lines(source.Text) {
		lines := split(engine.Unlimited(), written)
		if lines == nil {
			continue
		}
		l := lines[0]
		return l.hasArrow && oneName().MatchString(l.left.text) && !stateAndLabel().MatchString(l.right.text)
	}
	return false
}

// ReadFile makes the definition whose rules are all of a file.
func ReadFile(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	rules := node.Text(strings.TrimRight(source.Text, "\n")).Placed(source.At(0))
	def := node.NewMap().PutText("kind", "grammar")
	if isEBNF(b, Read(b, rules, new(diag.Log)), log) {
		def.PutText("syntax", "ebnf")
	}
	return def.Put("rules", rules)
}

// isEBNF reports whether some terminal is quoted, none is bare, and some mark of EBNF is used.
func isEBNF(b *engine.Budget, all []Production, log *diag.Log) bool {
	names := map[string]bool{}
	for _, p := range all {
		names[grammar.JoinBracketed(p.Left.Value)] = true
	}
	isName := func(word string) bool { return names[word] }
	hasQuoted, hasMark := false, false
	var doubtful diag.Pos
	for _, p := range all {
		for _, text := range p.Right {
			for _, t := range grammar.EBNFTokens(b, text.Value, isName) {
				switch {
				case t.Sort == grammar.QuotedToken:
					hasQuoted = hasQuoted || t.Text != ""
				case t.Sort == grammar.WordToken && !names[t.Text] && !grammar.IsBracketed(t.Text):
					return false
				case t.Sort == grammar.MarkToken && !strings.Contains("|.;", t.Text):
					hasMark = true
				}
				if doubtful.Source == nil && standsBetween(text.Value, t) {
					doubtful = text.At(t.Offset)
				}
			}
		}
	}
	if hasQuoted && doubtful.Source != nil {
		log.Warnf(doubtful, "ebnf-mark", "this mark is a repetition: the file's terminals are all quoted, so it is read as EBNF").
			Hint("for a terminal, put it in quotes; for a repetition, leave out the space before it")
	}
	return hasQuoted && hasMark
}

// standsBetween holds for the likes of the + in "E + T".
func standsBetween(text string, t grammar.Token) bool {
	if t.Sort != grammar.MarkToken || t.Text != "+" && t.Text != "*" {
		return false
	}
	after := text[t.Offset+1:]
	next := strings.TrimLeft(after, " ")
	return strings.HasSuffix(text[:t.Offset], " ") && next != after && next != "" && !strings.Contains(`|)]}.;"'`, next[:1])
}
