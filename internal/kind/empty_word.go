package kind

// Which of an automaton's labels are the empty word. Package spelling has the table.

import (
	"maps"
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// KnownAlphabet is what settles whether a mark is a symbol or notation: the alphabet that a
// definition declares, which may be nil, or else that of the problem it answers. It is nil if
// there is neither.
func (c *Checker) KnownAlphabet(declared *node.Node) []string {
	if declared != nil {
		return declared.Texts()
	}
	return c.doc.Loader().Alphabet
}

// IsEmpty reports whether text, in a rule of this machine, is the empty word.
func (s *Symbols) IsEmpty(text string) bool {
	if reading, settled := s.readings[text]; settled {
		return reading == spelling.EmptyWord
	}
	return spelling.IsEmptyWord(text) && !s.known[text]
}

// ReadWhereNothingIsEmpty takes in labels that stand where the empty word cannot, as those
// of a dfa do. Only its basic spellings keep their meaning there, to be reported.
func (s *Symbols) ReadWhereNothingIsEmpty(labels []*node.Node) {
	for _, label := range labels {
		if spelling.IsEmptyWord(label.Value) && !spelling.IsBasicEmptyWord(label.Value) {
			s.readings[label.Value] = spelling.Symbol
		}
	}
}

// ReadWithFreeMoves takes in all the labels that a machine with free moves reads, before they
// are used, and settles those that may be the empty word. The others are its further labels,
// such as what it pops and pushes.
func (s *Symbols) ReadWithFreeMoves(labels, others []*node.Node) {
	mayBeEmpty := func(n *node.Node) bool { return spelling.MayBeEmptyWord(n.Value) }
	if s.c.doc.Verbatim() || !slices.ContainsFunc(labels, mayBeEmpty) {
		return
	}
	lone := map[string]bool{}
	for _, label := range labels {
		if !s.IsEmpty(label.Value) {
			lone[label.Value] = true
		}
	}
	isSure := func(n *node.Node) bool { return s.IsEmpty(n.Value) }
	evidence := spelling.Evidence{
		HasAlphabet:   s.known != nil,
		SureEmptyWord: slices.ContainsFunc(labels, isSure) || slices.ContainsFunc(others, isSure),
		Lone:          slices.Collect(maps.Keys(lone)),
	}
	for _, label := range labels {
		_, settled := s.readings[label.Value]
		switch {
		case !mayBeEmpty(label):
		case isQuotedByChoice(label):
			s.readings[label.Value] = spelling.Symbol
		case !settled:
			evidence.InAlphabet = s.known[label.Value]
			s.readings[label.Value] = evidence.Judge(label.Value)
		}
	}
}

// isQuotedByChoice reports whether a mark is in quotes that say it is a symbol. YAML makes
// everyone quote "&".
func isQuotedByChoice(mark *node.Node) bool {
	inYAML := mark.Style == node.SingleQuoted || mark.Style == node.DoubleQuoted
	return mark.Style == node.QuotedInLine || inYAML && mark.Value != "&"
}

// warnOfDoubt warns of a label that is read as a symbol and may be meant as a free move.
func (s *Symbols) warnOfDoubt(label *node.Node) {
	s.c.Warnf(label.Pos, "suspect-symbol", "%s is read as a symbol, not as the empty word", wording.Quote(label.Value)).
		Hint(`for a free move write ε; if it is a symbol, list it in "alphabet"`)
}
