package grade

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/engine/pushdown"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

const (
	// explanationWork bounds the search for the states to name, once an automaton is known not
	// to be minimal.
	explanationWork = 1 << 22
	// endlessWork bounds the search for free moves that never end, to some milliseconds.
	endlessWork = 1 << 21
)

// checkAutomaton checks the requirements that are about states and moves.
func (in *inspection) checkAutomaton(r requirements) {
	if r.complete {
		in.checkComplete()
	}
	if r.minimal {
		in.checkMinimal()
	}
	if slices.Contains(r.without, "free-moves") {
		in.checkNoFreeMoves(len(r.without) == 1)
	}
	switch r.halts {
	case alwaysHalts:
		in.checkFreeMovesEnd()
	case mustLoop:
		in.checkLoops()
	}
}

// writtenAutomaton is a finite machine's own states and moves, or nil.
func writtenAutomaton(m *kind.Machine) *finite.NFA {
	switch program := m.Program().(type) {
	case kind.FiniteAutomaton:
		return program.Automaton()
	case kind.Transducer:
		return program.Transducer().Automaton
	}
	return nil
}

// ruleReading finds the first rule that reads a symbol, or with "" that is a free move.
func ruleReading(m *kind.Machine, symbol string) (rule int, found bool) {
	var rules []int
	if x := writtenAutomaton(m); x != nil {
		for _, move := range slices.Concat(x.Moves...) {
			free := move.Read == finite.Free
			if move.Rule >= 0 && (free && symbol == "" || !free && x.Label(move) == symbol) {
				rules = append(rules, int(move.Rule))
			}
		}
	}
	switch program := m.Program().(type) {
	case kind.PushdownAutomaton:
		def := program.Pushdown()
		for _, r := range def.Rules {
			free := r.Read == pushdown.Free
			if free && symbol == "" || !free && def.Input.Symbols()[r.Read] == symbol {
				rules = append(rules, r.Source)
			}
		}
	case kind.ContextFreeGrammar:
		g := program.Grammar()
		index, isTerminal := g.Terminals.Index(symbol)
		for i, r := range g.Rules {
			if isTerminal && slices.Contains(r.Right, grammar.Terminal(index)) {
				rules = append(rules, i)
			}
		}
	}
	if rules == nil {
		return 0, false
	}
	return slices.Min(rules), true
}

// checkComplete holds a machine to the problem's alphabet too: one that never names a
// symbol is complete only over its own.
func (in *inspection) checkComplete() {
	const needs = "it must be complete, with a move from every state on every symbol"
	x := writtenAutomaton(in.machine)
	if x == nil {
		in.lacks("complete", "%s, so it must be a finite automaton", needs)
		return
	}
	for _, symbol := range in.alphabet() {
		if _, reads := x.Alphabet.Index(symbol); !reads {
			in.lacks("complete", "%s, and yours has none on %s", needs, wording.Quote(symbol))
			return
		}
	}
	for q, moves := range x.Moves {
		has := make([]bool, x.Alphabet.Len())
		for _, move := range moves {
			if move.Read != finite.Free {
				has[move.Read] = true
			}
		}
		if missing := slices.Index(has, false); missing >= 0 {
			in.lacks("complete", "%s, and %s has none on %s; a move after which nothing is accepted goes to a dead state",
				needs, wording.Quote(x.Name(finite.State(q))), wording.Quote(x.Alphabet.Symbols()[missing]))
			return
		}
	}
}

func (in *inspection) checkMinimal() {
	checker, ok := in.machine.Program().(kind.MinimalityChecker)
	if ok && checker.IsMinimal(in.budget) {
		return
	}
	why := "yours is not a DFA"
	if x := writtenAutomaton(in.machine); ok && x.Deterministic() {
		why = spareStates(engine.NewBudget(in.budget.Context(), engine.Limits{Work: explanationWork}), x)
	}
	in.lacks("minimal", "it must be a minimal DFA, and %s", why)
}

// spareStates says why a deterministic automaton is not minimal.
func spareStates(b *engine.Budget, x *finite.NFA) string {
	name := func(q int) string { return wording.Quote(x.Name(finite.State(q))) }
	from := func(q int) *finite.NFA {
		started := *x
		started.Start = []finite.State{finite.State(q)}
		return &started
	}
	for q := 0; q < x.Len() && b.Err() == nil; q++ {
		for earlier := 0; earlier < q && b.Err() == nil; earlier++ {
			_, differ := finite.Distinguish(b, from(earlier), from(q))
			if !differ && b.Err() == nil {
				return fmt.Sprintf("%s and %s accept the same words, so they could be merged", name(earlier), name(q))
			}
		}
	}
	// An unreachable state is spare, and so is a dead one unless the automaton is complete.
	useful := x.Useful(b)
	for q := 0; q < len(useful) && b.Err() == nil; q++ {
		dead, _ := finite.Extent(b, from(q))
		if !useful[q] && !(dead && x.Complete()) && !slices.Contains(x.Start, finite.State(q)) {
			return name(q) + " is on no path from the start to an accept state, so it could be removed"
		}
	}
	return "yours has states that could be merged or removed"
}

// checkNoFreeMoves lets a grammar through if "without" lists something that a grammar can lack.
func (in *inspection) checkNoFreeMoves(listedAlone bool) {
	if rule, found := ruleReading(in.machine, ""); found {
		in.blame("free-moves", rule, "it must have no free move, and yours has %s", in.rule(rule).Text)
	} else if listedAlone && !mayMoveFreely(in.machine) {
		in.lacks("free-moves", "it must be a finite or pushdown automaton with no free move")
	}
}

func mayMoveFreely(m *kind.Machine) bool {
	_, isPushdown := m.Program().(kind.PushdownAutomaton)
	return isPushdown || writtenAutomaton(m) != nil
}

// space is the words that the comparison is over.
func (in *inspection) space() equiv.Space {
	machines := []*kind.Machine{in.machine}
	if in.reference != nil && readsWords(in.reference) {
		machines = append(machines, in.reference)
	}
	return equiv.NewSpace(machines...).Over(in.options.Alphabet)
}

// endlessRun finds an input on which a deterministic pushdown automaton makes free moves for
// ever. Its runs report that as rejecting, so no comparison sees it.
func (in *inspection) endlessRun() *pushdown.Endless {
	program, ok := in.machine.Program().(kind.PushdownAutomaton)
	if !ok {
		return nil
	}
	compiled := pushdown.Compile(in.budget, program.Pushdown())
	if compiled == nil || !compiled.Deterministic() {
		return nil
	}
	b := engine.NewBudget(in.budget.Context(), engine.Limits{Work: endlessWork})
	return compiled.FindEndless(b, in.space().Symbols)
}

func (in *inspection) checkFreeMovesEnd() {
	endless := in.endlessRun()
	if endless == nil {
		return
	}
	rule := endless.Rule.Source
	in.blame("halts", rule, "it must halt on every input, and on %s it makes free moves for ever, repeating %s",
		showInput(in.space().Text(endless.Word)), in.rule(rule).Text)
}

// checkLoops looks for a proved loop, among the tests' inputs and the short words.
func (in *inspection) checkLoops() {
	const needs = "it must run for ever on some input"
	if in.endlessRun() != nil {
		return
	}
	var inputs []string
	if readsWords(in.machine) {
		inputs = slices.Collect(in.space().ShortInputs())
	}
	for _, t := range in.tests() {
		inputs = append(inputs, t.Input.Flat())
	}
	for _, input := range inputs {
		result, _ := in.machine.Run(in.machine.Budget(in.budget.Context()), input, engine.Options{VerdictOnly: true})
		switch result.Verdict { // an input that does not parse has none
		case engine.Loop:
			return
		case engine.Limit:
			in.undecided = needs + ", and on one it reached a limit with no proof that it does"
			return
		}
	}
	in.lacks("loops", "%s, and it halts on each of the %d that were tried", needs, len(inputs))
}
