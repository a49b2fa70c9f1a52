// Runs that are written by hand: one path through the automaton, or its trace of sets.

package finitekind

import (
	"errors"
	"iter"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.Stepper     = automaton{}
	_ kind.TraceReader = automaton{}
)

func (a automaton) StepStyle() kind.StepStyle {
	return kind.StepStyle{
		Noun:   "configuration",
		Advice: "A configuration is a state and the unread input, as in (q0, abb) ⊢ (q1, bb).",
		Uses:   kind.SpelledFrom(a.x.Names, a.x.Alphabet.Symbols()),
	}
}

func (a automaton) Relation(_ *engine.Budget, input, _ string) (kind.Relation, error) {
	return a.paths(input), nil
}

func (a automaton) ReadTrace(input string) kind.LineReader {
	if a.single {
		return a.paths(input).Read
	}
	return a.paths(input).readSets
}

// paths is the relation of an automaton on a word. A step is one move, which may be free.
type paths struct {
	x       *finite.NFA
	word    []string
	states  kind.StateNames
	symbols *engine.Alphabet // those of the word too
}

// A position is a state, and how many symbols are read.
type position struct {
	state finite.State
	read  int
}

func (a automaton) paths(input string) paths {
	return paths{
		x:       a.x,
		word:    a.x.Alphabet.Split(input),
		states:  kind.NewStateNames(a.x.Names),
		symbols: kind.InputAlphabet(a.x.Alphabet, input),
	}
}

func (p paths) line(state string, unread []string) string {
	return state + ", " + p.x.Alphabet.Show(unread)
}

func (p paths) configuration(at position) kind.Configuration {
	return kind.Configuration{Key: p.line(p.x.Name(at.state), p.word[at.read:]), Value: at}
}

func (p paths) Starts() []kind.Configuration {
	var starts []kind.Configuration
	for _, state := range p.x.Start {
		starts = append(starts, p.configuration(position{state: state}))
	}
	return starts
}

func (p paths) Next(b *engine.Budget, from kind.Configuration) iter.Seq[kind.Configuration] {
	at := from.Value.(position)
	return func(yield func(kind.Configuration) bool) {
		for _, move := range p.x.Moves[at.state] {
			next := position{state: move.To, read: at.read}
			if move.Read != finite.Free {
				if at.read == len(p.word) || p.word[at.read] != p.x.Alphabet.Symbols()[move.Read] {
					continue
				}
				next.read++
			}
			if !b.Work(8+len(from.Key)) || !yield(p.configuration(next)) {
				return
			}
		}
	}
}

func (p paths) Unfinished(_ *engine.Budget, last kind.Configuration) string {
	at := last.Value.(position)
	switch {
	case at.read < len(p.word):
		return kind.UnreadInput
	case !p.x.Accept[at.state]:
		return kind.NotAccepting(p.x.Name(at.state))
	}
	return ""
}

func (p paths) Read(b *engine.Budget, text string) ([]string, error) {
	lines := p.read(b, text, func(written string) (string, bool) {
		state, ok := p.states.Find(written)
		return p.x.Name(finite.State(state)), ok
	})
	inner, _ := kind.Unbracketed(text)
	switch {
	case lines != nil:
		return lines, nil
	case strings.HasPrefix(inner, "{"):
		return nil, errors.New("a run is in one state at a time, not in a set")
	}
	return nil, p.states.NoReading(text, "a state, a comma and the unread input")
}

// readSets reads a line of an nfa's trace. A set of one state may be without its braces.
func (p paths) readSets(b *engine.Budget, text string) ([]string, error) {
	lines := p.read(b, text, func(written string) (string, bool) {
		members, isSet := kind.ReadSet(written)
		if !isSet {
			members = []string{written}
		}
		var states []finite.State
		for _, member := range members {
			state, ok := p.states.Find(member)
			if !ok {
				return "", false
			}
			states = append(states, finite.State(state))
		}
		return finite.SetName(p.x.SortedNames(states)), true
	})
	if lines == nil {
		return nil, p.states.NoReading(text, "a set of states, a comma and the unread input")
	}
	return lines, nil
}

// read lists the readings of a line. The function usual reads what stands before the input.
func (p paths) read(b *engine.Budget, text string, usual func(string) (string, bool)) (lines []string) {
	for written, rest := range kind.StateCuts(b, text) {
		state, ok := usual(written)
		if !ok {
			continue
		}
		unread, stranger := kind.ReadWord(p.symbols, rest)
		if stranger == "" {
			lines = append(lines, p.line(state, unread))
		}
	}
	return lines
}
