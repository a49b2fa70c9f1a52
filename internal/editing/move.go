package editing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/load/notation"
)

// A move is a rule for one symbol and one next state.
type move struct {
	from, to string
	// entry has the keys of its rule as they were typed, but reads just the one symbol.
	entry *node.Node
	// label is how a diagram shows it.
	label string
	// condition says when it applies, and effect what it does, however either was spelt.
	condition, effect string
}

// id is the same for two moves just if they mean the same.
func (m move) id() string { return fmt.Sprintf("%q %q %s %s", m.from, m.to, m.condition, m.effect) }

func (s *sketch) hasTape() bool { return s.schema.Has("tapes") }

func (s *sketch) hasStack() bool { return s.schema.Has("bottom") }

// rulesEmit reports whether the rules have an output, as those of a Mealy machine do.
func (s *sketch) rulesEmit() bool { return s.schema.Notation() == "mealy" }

func (s *sketch) hasSeveralTapes() bool { return s.expanded.Get("tapes").IntOr(1) > 1 }

func with(entry *node.Node, key string, value *node.Node) *node.Node {
	return entry.With(node.NewMap().Put(key, value))
}

// movesOf splits an entry by the symbols that it reads.
func (s *sketch) movesOf(entry *node.Node, from, to string) []move {
	reads := entry.Get("read").Items()
	if s.hasSeveralTapes() || entry.Get("except") != nil {
		reads = []*node.Node{entry.Get("read")}
	}
	var moves []move
	for _, read := range reads {
		m := move{from: from, to: to, entry: with(entry, "read", read)}
		if s.hasTape() {
			s.describeOnTape(&m)
		} else {
			s.describe(&m)
		}
		moves = append(moves, m)
	}
	return moves
}

// symbols are those under a key, without the spellings of the empty word.
func (s *sketch) symbols(entry *node.Node, key string) []string {
	return slices.DeleteFunc(entry.Get(key).Texts(), func(symbol string) bool {
		isDoubtful := key == "read" && len(s.alphabet) > 0 && spelling.MayBeEmptyWord(symbol)
		return (isDoubtful || spelling.IsEmptyWord(symbol)) && !slices.Contains(s.alphabet, symbol)
	})
}

func showWord(symbols []string) string {
	if slices.ContainsFunc(symbols, engine.IsLong) {
		return strings.Join(symbols, " ")
	}
	return engine.ShowWord(strings.Join(symbols, ""))
}

func (s *sketch) describe(m *move) {
	read, pop := s.symbols(m.entry, "read"), s.symbols(m.entry, "pop")
	push, emit := s.symbols(m.entry, "push"), s.symbols(m.entry, "emit")
	m.condition = fmt.Sprintf("%q %q", read, pop)
	m.effect = fmt.Sprintf("%q %q", push, emit)
	m.label = showWord(read)
	switch {
	case s.hasStack():
		m.label += ", " + showWord(pop) + " → " + showWord(push)
	case s.rulesEmit():
		m.label += " / " + showWord(emit)
	}
}

// headMoves are the names of the moves that do not start with their own letter.
var headMoves = map[string]string{"": "S", "n": "S", "←": "L", "→": "R"}

func (s *sketch) describeOnTape(m *move) {
	onTape := func(key string, tape int) *node.Node {
		items := m.entry.Get(key).Items()
		switch {
		case !s.hasSeveralTapes():
			return m.entry.Get(key)
		case tape < len(items):
			return items[tape]
		}
		return nil
	}
	tapes := 1
	if s.hasSeveralTapes() {
		tapes = len(m.entry.Get("read").Items())
	}
	var parts []string
	for tape := range tapes {
		read, except := onTape("read", tape).Texts(), onTape("except", tape).Texts()
		write := cmp.Or(strings.Join(onTape("write", tape).Texts(), ","), turing.SameWord)
		direction := strings.ToLower(strings.Join(onTape("move", tape).Texts(), ","))
		if slices.Contains([]string{"left", "right", "stay", "up", "down"}, direction) {
			direction = direction[:1]
		}
		direction = cmp.Or(headMoves[direction], strings.ToUpper(direction))

		part := strings.Join(read, ",")
		if len(except) > 0 {
			part += exceptMark + strings.Join(except, ",")
		}
		if write == turing.SameWord {
			parts = append(parts, part+" → "+direction)
		} else {
			parts = append(parts, part+" → "+write+", "+direction)
		}

		slices.Sort(read)
		slices.Sort(except)
		if slices.Equal(read, []string{write}) {
			write = turing.SameWord
		}
		m.condition += fmt.Sprintf("%q %q", read, except)
		m.effect += fmt.Sprintf("%q %q", write, direction)
	}
	m.label = strings.Join(parts, " | ")
}

// exceptMark stands in a label before the symbols that "other" leaves out.
const exceptMark = " but "

// readLabels gives the moves from one state to another that some typed labels stand for.
func (s *sketch) readLabels(from, to string, labels []string) ([]move, error) {
	old := slices.DeleteFunc(s.moves(), func(m move) bool { return m.from != from || m.to != to })
	var moves []move
	for _, label := range labels {
		label = strings.TrimSpace(label)
		// A label that is there already keeps its meaning, even if it would now be read otherwise.
		i := slices.IndexFunc(old, func(m move) bool { return m.label == label || m.label == " " && label == "␣" })
		switch {
		case i >= 0:
			moves = append(moves, old[i])
			continue
		case label == "":
			continue
		case strings.Contains(label, "…"): // a diagram has cut it short
			return nil, &errs.Refusal{Message: "the label " + wording.Quote(label) + " is not whole", Hint: "change this arrow in the text"}
		}
		entry, err := notation.ReadLabel(s.budget, s.schema.Notation(), s.expanded, label)
		if err != nil {
			return nil, err
		}
		entry = node.NewMap().OneLine().PutText("from", from).With(s.asMeant(entry)).PutText("to", to)
		moves = append(moves, s.movesOf(entry, from, to)...)
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(moves, func(m move) bool {
		repeats := seen[m.id()]
		seen[m.id()] = true
		return repeats
	}), nil
}

// asMeant reads the marks that only a diagram's labels have: "a|b", "other but a,b", and any sign
// for the machine's blank.
func (s *sketch) asMeant(entry *node.Node) *node.Node {
	read := entry.Get("read")
	if s.hasStack() && read.IsScalar() && read.Style == node.Plain {
		if choices := strings.Split(read.Value, "|"); !slices.Contains(choices, "") {
			return with(entry, "read", node.OneOrMore(choices))
		}
	}
	if !s.hasTape() {
		return entry
	}
	used := slices.Clone(s.alphabet)
	for _, m := range s.moves() {
		used = append(used, m.entry.Get("read").Texts()...)
		used = append(used, m.entry.Get("write").Texts()...)
	}
	for _, symbol := range slices.Concat(read.Items(), entry.Get("write").Items()) {
		isSign := spelling.IsBlank(symbol.Value) || symbol.Value == "_"
		if isSign && symbol.Style == node.Plain && !slices.Contains(used, symbol.Value) {
			symbol.Value = s.expanded.Get("blank").TextOr("_")
		}
	}
	symbols := read.Texts()
	if first, found := strings.CutPrefix(symbols[0], turing.OtherWord+exceptMark); found && !s.hasSeveralTapes() {
		symbols[0] = first
		return with(entry, "read", node.Text(turing.OtherWord)).Put("except", node.Texts(symbols))
	}
	return entry
}

// joined writes moves as entries. Those in a row that differ only in what they read share one.
func (s *sketch) joined(moves []move) []*node.Node {
	var entries []*node.Node
	var previous string
	for _, m := range moves {
		entry := with(m.entry, "to", node.Text(m.to))
		rest := entry.Without("read").Flat()
		if rest != previous || !entry.Get("read").IsScalar() || entry.Get("except") != nil {
			entries = append(entries, entry)
			previous = rest
			continue
		}
		last := len(entries) - 1
		reads := slices.Concat(entries[last].Get("read").Items(), entry.Get("read").Items())
		entries[last] = with(entries[last], "read", node.NewList(reads...).OneLine())
	}
	return entries
}
