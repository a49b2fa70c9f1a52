package repair

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

const (
	// maxSize bounds the rules of a machine that is edited. Each variant costs about as
	// much as the machine is large, and their number grows faster still.
	maxSize = 5000
	// maxSymbols bounds its alphabet, which a pattern's ranges can make huge.
	maxSymbols = 1000
)

// A draft is a machine with some edits made, in a form that is cheap to edit and to run on
// short words. It is immutable, but the drafts of one machine share scratch memory, and so
// belong to one goroutine.
type draft interface {
	// variants yields the drafts that are one more edit away, the likelier first. It ends early
	// if b is spent.
	variants(b *engine.Budget, f focus) iter.Seq[draft]
	// wellFormed is false for a draft that only a further edit can make a machine of.
	wellFormed() bool
	// passes reports whether a well-formed draft gives an example its right result.
	passes(b *engine.Budget, e *example) bool
	// edits lists the edits made so far.
	edits() []Edit
	// definition writes the draft in place of the original's rules.
	definition() *node.Node
	// outline lists what the draft has, by name.
	outline() outline
	// rewrite makes the draft's edits in a file.
	rewrite(f *file)
	size() int
	// sureDepth is the number of edits that every search covers.
	sureDepth() int
}

// A focus says which variants are worth making.
type focus struct {
	// failing is examples that the draft fails. An edit must bear on each of them.
	failing []*example
	// last is set if no edit will follow, so that the variant must be well formed.
	last bool
	// newStates allows a rule to lead to a new state.
	newStates bool
	// pick, if set, is asked before each variant is made, and told whether it adds a rule.
	pick func(adds bool) bool
}

func (f *focus) picks(adds bool) bool { return f.pick == nil || f.pick(adds) }

// A setting is what the drafts of a machine must know of the comparison.
type setting struct {
	machine, reference *kind.Machine
	options            equiv.Options
	// alphabet is the input symbols of both machines. It is nil if one reads no words.
	alphabet *engine.Alphabet
}

func newSetting(m, reference *kind.Machine, o equiv.Options) *setting {
	s := &setting{machine: m, reference: reference, options: o}
	own, readsWords := m.Program().(kind.WordReader)
	if _, comparable := reference.Program().(kind.WordReader); readsWords && comparable {
		s.alphabet = engine.NewAlphabet(slices.Concat(own.Alphabet().Symbols(), equiv.NewSpace(reference).Symbols, o.Alphabet))
	}
	return s
}

// root is the machine's definition.
func (s *setting) root() *node.Node { return s.machine.Document().Root() }

// draftsOf makes the drafts to search from, in order of preference. There are none for a
// machine that has no edits.
func draftsOf(m *kind.Machine, s *setting) []draft {
	if s.alphabet == nil || s.alphabet.Len() > maxSymbols {
		return nil
	}
	switch p := m.Program().(type) {
	case kind.FiniteAutomaton:
		return newFinite(s, p.Automaton()).drafts()
	case kind.Transducer:
		return newTransducer(s, p.Transducer()).drafts()
	case kind.PushdownAutomaton:
		return newPushdown(s, p.Pushdown()).drafts()
	case kind.TuringMachine:
		return newTuring(s, p.Turing()).drafts()
	case kind.ContextFreeGrammar:
		return grammarDrafts(s, p)
	case kind.RegularExpression:
		return patternDrafts(s)
	}
	return nil
}

// withSymbols adds to a definition's declared alphabet, if it has one, the symbols that it lacks.
func withSymbols(def *node.Node, symbols []string) *node.Node {
	declared := def.Get("alphabet")
	if declared == nil {
		return def
	}
	all := declared.Texts()
	for _, symbol := range symbols {
		if !slices.Contains(all, symbol) {
			all = append(all, symbol)
		}
	}
	if len(all) == len(declared.Items()) {
		return def
	}
	return def.With(node.NewMap().Put("alphabet", node.Texts(all)))
}

// show writes a name for a sentence: bare, unless it could not be seen or told from the
// words around it.
func show(name string) string {
	const longest = 40
	unclear := func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsPrint(r) }
	if name == "" || name == "," || len(name) > longest || strings.ContainsFunc(name, unclear) {
		return wording.Quote(name)
	}
	return name
}

// showAll writes a row of symbols, or ε.
func showAll(names []string) string {
	shown := make([]string, len(names))
	for i, name := range names {
		shown[i] = show(name)
	}
	return engine.ShowWord(strings.Join(shown, " "))
}
