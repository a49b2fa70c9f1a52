// The working of constructions on finite automata.

package working

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/construction"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// The titles of the steps that answer the exercise "construction". Each has a transition
// table: a column of marks, a column of states, and then one for each symbol.
const (
	SubsetTitle  = "The DFA of subsets"
	MinimalTitle = "The minimal DFA"
	ProductTitle = "The product DFA"
)

// The marks of a state in a transition table.
const (
	StartMark  = "→"
	AcceptMark = "*"
)

// ShowSymbol writes an input symbol, in quotes if it could not be seen or could be misread.
func ShowSymbol(symbol string) string {
	hidden := func(r rune) bool { return r == '"' || unicode.IsSpace(r) || !unicode.IsPrint(r) }
	if strings.ContainsFunc(symbol, hidden) || engine.IsEmptyWord(symbol) {
		return strconv.Quote(symbol)
	}
	return symbol
}

func showSymbols(symbols []string) []string {
	shown := make([]string, len(symbols))
	for i, s := range symbols {
		shown[i] = ShowSymbol(s)
	}
	return shown
}

func showWord(alphabet *engine.Alphabet, word []string) string {
	return alphabet.Show(showSymbols(word))
}

func marks(start, accept bool) string {
	text := ""
	if start {
		text = StartMark
	}
	if accept {
		text += AcceptMark
	}
	return text
}

func setOf(x *finite.NFA, states []finite.State) string {
	return construction.SetName(x.SortedNames(states))
}

// Automaton adds a step with the transition table of any automaton.
func (w *Working) Automaton(title string, x *finite.NFA, notes ...string) {
	w.begin("automaton", title, notes...)
	header := append([]string{"", "state"}, showSymbols(x.Alphabet.Symbols())...)
	if construction.HasFreeMoves(x) {
		header = append(header, engine.Epsilon)
	}
	w.header(header...)
	deterministic := x.Deterministic()
	starts := make([]bool, x.Len())
	for _, q := range x.Start {
		starts[q] = true
	}
	for q := range finite.State(x.Len()) {
		row := []string{marks(starts[q], x.Accept[q]), x.Name(q)}
		targets := targetsBySymbol(x, q)
		for _, states := range targets[:len(header)-len(row)] {
			if deterministic && len(states) == 1 {
				row = append(row, x.Name(states[0]))
			} else {
				row = append(row, setOf(x, states))
			}
		}
		if !w.row(row...) {
			return
		}
	}
}

// targetsBySymbol lists where each symbol leads from some states, and last where free moves do.
func targetsBySymbol(x *finite.NFA, states ...finite.State) [][]finite.State {
	targets := make([][]finite.State, x.Alphabet.Len()+1)
	for _, q := range states {
		for _, m := range x.Moves[q] {
			column := int(m.Read)
			if m.Read == finite.Free {
				column = x.Alphabet.Len()
			}
			targets[column] = append(targets[column], m.To)
		}
	}
	for i := range targets {
		slices.Sort(targets[i])
		targets[i] = slices.Compact(targets[i])
	}
	return targets
}

// result adds the transition table of a DFA that was constructed, unless that is nil.
func (w *Working) result(id, title string, d *construction.DFA, notes ...string) {
	if d == nil {
		return
	}
	w.Automaton(title, d.NFA(), notes...)
	w.last().ID = id
}

func (w *Working) closures(x *finite.NFA) {
	if !construction.HasFreeMoves(x) {
		return
	}
	w.begin("closures", "Closures under free moves", "The closure of a state is all the states that it reaches without reading a symbol.")
	w.header("state", "closure")
	states := make([]finite.State, x.Len())
	for q := range states {
		states[q] = finite.State(q)
	}
	slices.SortFunc(states, func(p, q finite.State) int { return wording.CompareNames(x.Name(p), x.Name(q)) })
	for _, q := range states {
		if !w.row(x.Name(q), setOf(x, construction.Closure(w.b, x, q))) {
			return
		}
	}
}

// Subsets adds the subset construction, and returns its result.
func (w *Working) Subsets(x *finite.NFA) *construction.DFA {
	w.closures(x)
	moves := "A symbol leads from a set to all the states that it leads to from some member."
	start := "The start is the set of start states."
	if construction.HasFreeMoves(x) {
		moves = "A symbol leads from a set to the closures of all the states that it leads to from some member."
		start = "The start is the closure of " + setOf(x, x.Start) + "."
	}
	d := construction.Subsets(w.b, x)
	w.result("subsets", SubsetTitle, d, start, moves, "A set accepts (*) if some member does.")
	return d
}

// WithoutFreeMoves adds the removal of free moves.
func (w *Working) WithoutFreeMoves(x *finite.NFA) {
	w.closures(x)
	if y := construction.WithoutFreeMoves(w.b, x); y != nil {
		w.Automaton("Without free moves", y,
			"Each state takes the other moves of all in its closure, and accepts (*) if one of those does.",
			"A state that is then out of reach goes.")
	}
}

// Product adds two automata and their product. When completes "A pair accepts if".
func (w *Working) Product(factors []*finite.NFA, product *construction.DFA, when string) {
	w.Automaton("The first DFA", factors[0])
	w.Automaton("The second DFA", factors[1])
	w.result("product", ProductTitle, product,
		"The start is the pair of start states, and a symbol moves both halves of a pair.",
		"A pair accepts (*) if "+when+".")
}

// renamed adds a step that gives the states of a constructed DFA short names.
func (w *Working) renamed(d *construction.DFA, prefix string) *finite.NFA {
	if d == nil {
		return nil
	}
	x := d.NFA()
	w.begin("names", "Shorter names")
	w.header("name", "set")
	for q, name := range x.Names {
		x.Names[q] = prefix + strconv.Itoa(q)
		w.row(x.Names[q], name)
	}
	return x
}

// Minimal adds the minimisation of an automaton, after the subset construction if it needs that.
func (w *Working) Minimal(x *finite.NFA) {
	if !x.Deterministic() {
		x = w.renamed(w.Subsets(x), "D")
	}
	if x == nil {
		return
	}
	d := construction.Completed(w.b, x)
	if d == nil {
		return
	}
	w.preparation(x, d)
	rounds := d.Refine(w.b)
	if rounds == nil {
		return
	}
	w.rounds(d, rounds)
	w.separations(d, rounds)
	w.result("minimal", MinimalTitle, d.Merge(w.b, rounds), "Each class of the last round is a state.")
}

// preparation says how the automaton to minimise differs from the one that was given.
func (w *Working) preparation(x *finite.NFA, d *construction.DFA) {
	var notes, lost []string
	reached := map[string]bool{}
	for _, state := range d.States {
		reached[state.Name] = true
		if len(state.Members) == 0 {
			notes = append(notes, "The new state "+state.Name+" takes the missing moves.")
		}
	}
	for q := range finite.State(x.Len()) {
		if !reached[x.Name(q)] {
			lost = append(lost, x.Name(q))
		}
	}
	if lost != nil {
		notes = append(notes, "No input reaches "+wording.OneOf(lost)+".")
	}
	w.result("automaton", "The DFA to minimise", d, notes...)
}

func className(d *construction.DFA, states []int) string {
	names := make([]string, len(states))
	for i, q := range states {
		names[i] = d.States[q].Name
	}
	slices.SortFunc(names, wording.CompareNames)
	return finite.SetName(names)
}

func classNames(d *construction.DFA, p construction.Partition) []string {
	var names []string
	for _, class := range p.Classes() {
		names = append(names, className(d, class))
	}
	return names
}

func (w *Working) rounds(d *construction.DFA, rounds construction.Rounds) {
	w.begin("rounds", "Rounds of splitting",
		"Round 0 parts the accept states from the rest.",
		"Each later round splits a class if some symbol leads from its states to different classes of the round before.",
		fmt.Sprintf("Round %d would split nothing.", len(rounds)))
	w.header("round", "classes")
	for k, round := range rounds {
		if !w.row(strconv.Itoa(k), strings.Join(classNames(d, round), " ")) {
			return
		}
	}
}

func (w *Working) separations(d *construction.DFA, rounds construction.Rounds) {
	last := rounds[len(rounds)-1]
	classes := last.Classes()
	if len(classes) == 1 {
		return
	}
	names := classNames(d, last)
	w.begin("separations", "Words that separate the classes", "Each is a shortest word that is accepted from just one of the two.")
	w.header("class", "other class", "word", "accepted from")
	for i := range classes {
		for j := i + 1; j < len(classes); j++ {
			word, from := d.Separate(rounds, classes[i][0], classes[j][0])
			w.b.Work(len(word) * d.Alphabet.Len())
			if !w.row(names[i], names[j], showWord(d.Alphabet, word), names[last[from]]) {
				return
			}
		}
	}
}

// MinimalByReversal adds Brzozowski's minimisation: twice, reverse and take the subsets.
func (w *Working) MinimalByReversal(x *finite.NFA) {
	const note = "Each move is turned round, and the start and accept states change places."
	back := construction.Reversed(x)
	w.Automaton("Reversed", back, note)
	halfway := w.renamed(w.Subsets(back), "R")
	if halfway == nil {
		return
	}
	back = construction.Reversed(halfway)
	w.Automaton("Reversed again", back, note, "The DFA of its subsets is minimal.")
	w.Subsets(back)
}
