package convert

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/tag"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/kind"
)

// maxMarkDistance is how far from the head the input may have a mark. The encoded word
// doubles in length with each cell.
const maxMarkDistance = 18

// A binaryMachine is a Turing machine seen as one over 0, its blank, and 1.
type binaryMachine struct {
	*turing.Machine
	names  []string // of the states, as parts of symbols
	states map[string]int
}

// turingToTag converts a deterministic Turing machine with two symbols, and its input.
func turingToTag(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	tm := m.Program().(kind.TuringMachine).Turing()
	if !b.Room(32 * int64(len(m.Input().Flat()))) {
		return nil, b.Err()
	}
	input := tm.Split(m.Input().Flat())
	if err := checkBinary(tm, input); err != nil {
		return nil, err
	}
	machine := newBinaryMachine(tm)
	start, word, ok := machine.encode(b, input)
	if !ok {
		return nil, b.Err()
	}
	rules, ok := tag.FromTuring(b, start, machine.instruction)
	if !ok {
		return nil, b.Err()
	}
	def := node.NewMap().PutText("kind", "tag").Put("delete", node.Int(tag.TuringDelete))
	if len(rules) == 0 {
		// With no rule to name them, the input's symbols would be read letter by letter.
		def.Put("alphabet", node.Texts(engine.NewAlphabet(word).Symbols()))
	}
	table := node.NewMap()
	for _, r := range rules {
		if !b.Work(32) {
			return nil, b.Err()
		}
		table.Put(r.Read, node.Texts(r.Append))
	}
	return def.Put("rules", table).PutText("input", strings.Join(word, " ")), nil
}

func isBlank(tm *turing.Machine, symbol string) bool {
	return symbol == tm.Symbols[turing.Blank] || slices.Contains(tm.Blanks, symbol)
}

func checkBinary(tm *turing.Machine, input []string) error {
	const longestList = 60
	const needs = "the conversion to a tag system needs "
	marks := slices.DeleteFunc(slices.Concat(tm.Symbols, input), func(s string) bool { return isBlank(tm, s) })
	marks = engine.NewAlphabet(marks).Symbols()
	switch {
	case tm.Tapes > 1:
		return &errs.Refusal{Message: fmt.Sprintf(needs+"one tape, and this machine has %d", tm.Tapes), Hint: "rewrite it for one tape, with the blank and one other symbol"}
	case tm.Shape != turing.Line:
		return &errs.Refusal{Message: fmt.Sprintf(needs+`a tape that is endless both ways, not "tape: %v"`, tm.Shape), Hint: `leave out "tape", if the machine does not depend on it`}
	case len(marks) > 1:
		return &errs.Refusal{
			Message: fmt.Sprintf(needs+"two symbols, the blank included, and this machine with its input has %d: the blank %s, and %s",
				len(marks)+1, wording.Quote(tm.Symbols[turing.Blank]), wording.Shorten(wording.Printable(strings.Join(marks, ", ")), longestList)),
			Hint: `a machine over 0 and 1 needs "blank: 0"; write any further symbols as groups of cells`,
		}
	}
	return nil
}

// newBinaryMachine keeps the states' names, or numbers them if one would not do in a symbol.
func newBinaryMachine(tm *turing.Machine) *binaryMachine {
	numbered := slices.ContainsFunc(tm.States, func(s turing.State) bool {
		return len(s.Name) > tag.MaxSymbolLength/2 || strings.ContainsFunc(s.Name, unicode.IsSpace)
	})
	m := &binaryMachine{Machine: tm, states: map[string]int{}}
	for i, s := range tm.States {
		name := s.Name
		if numbered {
			name = "q" + strconv.Itoa(i)
		}
		m.names, m.states[name] = append(m.names, name), i
	}
	return m
}

func (m *binaryMachine) instruction(s tag.Situation) (tag.Instruction, bool) {
	read := turing.Symbol(s.Digit)
	applicable := m.Applicable(nil, m.states[s.State], []turing.Symbol{read})
	if len(applicable) == 0 {
		return tag.Instruction{}, false
	}
	rule := m.Rules[applicable[0]]
	do := tag.Instruction{Write: int(rule.Actions[0].Written(read)), To: m.names[rule.To]}
	switch rule.Actions[0].Move {
	case turing.Left:
		do.Move = -1
	case turing.Right:
		do.Move = 1
	}
	return do, true
}

// encode gives the first situation and the word for it.
func (m *binaryMachine) encode(b *engine.Budget, input []string) (start tag.Situation, word []string, ok bool) {
	head := m.Head
	if head == turing.LastCell {
		head = max(0, len(input)-1)
	}
	start.State = m.names[m.Start]
	left, right := 0, 0
	for i, symbol := range input {
		switch {
		case isBlank(m.Machine, symbol):
		case max(i-head, head-i) > maxMarkDistance:
			return start, nil, b.TooLarge("the input has a mark further from the head than the limit of %d cells; the tag system's word doubles with each", maxMarkDistance)
		case i < head:
			left |= 1 << (head - i - 1)
		case i > head:
			right |= 1 << (i - head - 1)
		default:
			start.Digit = 1
		}
	}
	return start, start.Word(left, right), true
}
