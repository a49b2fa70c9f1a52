// Runs that are written by hand.

package pushdownkind

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pushdown"
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.Stepper     = (*program)(nil)
	_ kind.TraceReader = (*program)(nil)
)

func (p *program) StepStyle() kind.StepStyle {
	m := p.Pushdown()
	return kind.StepStyle{
		Noun:   "configuration",
		Advice: "A configuration is a state, the unread input and the stack, top first, as in (p, abb, Z) ⊢ (p, bb, AZ).",
		Uses:   kind.SpelledFrom(m.States, m.Input.Symbols(), m.Stack),
	}
}

func (p *program) Relation(_ *engine.Budget, input, _ string) (kind.Relation, error) {
	return p.moves(input), nil
}

func (p *program) ReadTrace(input string) kind.LineReader { return p.moves(input).Read }

// moves is the relation of an automaton on a word.
type moves struct {
	*pushdown.Definition
	word          []string
	states        kind.StateNames
	input, stacks *engine.Alphabet
}

type configuration struct {
	state, read int
	stack       []int // top first
}

func (p *program) moves(input string) moves {
	m := p.Pushdown()
	return moves{
		Definition: m,
		word:       m.Input.Split(input),
		states:     kind.NewStateNames(m.States),
		input:      kind.InputAlphabet(m.Input, input),
		stacks:     engine.NewAlphabet(m.Stack),
	}
}

func (m moves) line(state int, unread, stack []string) string {
	return m.States[state] + ", " + m.Input.Show(unread) + ", " + m.stacks.Show(stack)
}

func (m moves) keyed(c configuration) kind.Configuration {
	return kind.Configuration{Key: m.line(c.state, m.word[c.read:], m.StackNames(c.stack)), Value: c}
}

func (m moves) Starts() []kind.Configuration {
	return []kind.Configuration{m.keyed(configuration{state: m.Start, stack: m.Bottom})}
}

func (m moves) Next(b *engine.Budget, from kind.Configuration) iter.Seq[kind.Configuration] {
	c := from.Value.(configuration)
	return func(yield func(kind.Configuration) bool) {
		b.Work(len(m.Rules))
		for _, rule := range m.Rules {
			if !m.applies(rule, c) {
				continue
			}
			next := configuration{state: rule.To, read: c.read, stack: slices.Concat(rule.Push, c.stack[len(rule.Pop):])}
			if rule.Read != pushdown.Free {
				next.read++
			}
			if !b.Work(8+len(from.Key)) || !yield(m.keyed(next)) {
				return
			}
		}
	}
}

func (m moves) applies(rule pushdown.Rule, c configuration) bool {
	if rule.From != c.state || len(rule.Pop) > len(c.stack) || !slices.Equal(rule.Pop, c.stack[:len(rule.Pop)]) {
		return false
	}
	return rule.Read == pushdown.Free || c.read < len(m.word) && m.word[c.read] == m.Input.Symbols()[rule.Read]
}

func (m moves) Unfinished(_ *engine.Budget, last kind.Configuration) string {
	c := last.Value.(configuration)
	switch {
	case c.read < len(m.word):
		return kind.UnreadInput
	case m.ByState() && !m.Accept[c.state]:
		return kind.NotAccepting(m.States[c.state])
	case m.ByEmptyStack && len(c.stack) > 0:
		return "the stack is not empty"
	}
	return ""
}

func (m moves) Read(b *engine.Budget, text string) (lines []string, err error) {
	for name, rest := range kind.StateCuts(b, text) {
		state, ok := m.states.Find(name)
		if !ok {
			continue
		}
		for inputText, stackText := range kind.Cuts(b, rest) {
			unread, strangeInput := kind.ReadWord(m.input, inputText)
			stack, strangeStack := kind.ReadWord(m.stacks, stackText)
			if strangeInput == "" && strangeStack == "" {
				lines = append(lines, m.line(state, unread, stack))
			}
		}
	}
	if lines == nil {
		return nil, m.states.NoReading(text, "a state, the unread input and the stack, with commas between")
	}
	return lines, nil
}
