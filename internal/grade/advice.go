package grade

import (
	"context"
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

var _ adviser = (*machineExercise)(nil)

// warnings tell of a comparison that was guessed, of marks for no work, and of requirements
// that no answer can meet.
func (e *machineExercise) warnings(ctx context.Context) []string {
	all := []string{e.guessedComparison(ctx), e.trivialWarning(ctx), e.impossibleStates(ctx), e.loopWarning(ctx)}
	return slices.DeleteFunc(all, func(warning string) bool { return warning == "" })
}

// decidesAndWrites reports whether a machine has both a language and outputs, so that a
// problem may be about either.
func decidesAndWrites(m *kind.Machine) bool {
	if m == nil {
		return false
	}
	_, hasTape := m.Program().(kind.TuringMachine)
	return hasTape && equiv.Accepts(m)
}

func (e *machineExercise) guessedComparison(ctx context.Context) string {
	if e.def.Get("compare") != nil || !decidesAndWrites(e.reference) {
		return ""
	}
	taken := "compare is left out, and is taken to be " + e.compare
	switch gap := e.comparisonGap(ctx); {
	case gap != "":
		return taken + "; not checked: " + gap
	case e.options.WhereFirstFinishes:
		return taken + "; an input that the reference does not accept is passed over"
	}
	return taken + "; since a test expects reject, what the reference rejects is checked too"
}

// comparisonGap is the side of a Turing machine that the comparison leaves out, if any.
func (e *machineExercise) comparisonGap(ctx context.Context) string {
	if e.compare == byLanguage && decidesAndWrites(e.reference) {
		return "the output that an answer leaves on its tape (compare: both)"
	}
	input := e.passedOver(ctx)
	if input == nil {
		return ""
	}
	example := showInput(*input)
	if !equiv.Accepts(e.reference) {
		return "what an answer does where the reference gives no output, as on " + example
	}
	return "what an answer does with an input that the reference does not accept, such as " + example + " (compare: both)"
}

// loopWarning tells a teacher who may have meant "need not halt" what halts: false asks for.
func (e *machineExercise) loopWarning(ctx context.Context) string {
	if e.require.halts != mustLoop {
		return ""
	}
	if e.reference != nil {
		in := &inspection{machineExercise: e, machine: e.reference, budget: e.reference.Analysis(ctx)}
		in.checkLoops()
		if in.unmet == nil {
			return ""
		}
	}
	return "under halts: false an answer must loop on some input; to allow one that always halts too, leave halts out"
}

// impossibleStates warns of a bound on the states of a DFA that is below the minimum.
func (e *machineExercise) impossibleStates(ctx context.Context) string {
	if e.require.maxStates < 0 || e.compare != byLanguage || !e.onlyDeterministic() {
		return ""
	}
	regular, ok := e.reference.Program().(kind.Regular)
	if !ok || e.options.Alphabet != nil && !e.coversReference(e.options.Alphabet) {
		return ""
	}
	const work = 1 << 23
	b := engine.NewBudget(ctx, engine.Limits{Work: work})
	automaton := regular.NFA(b, nil)
	if automaton == nil {
		return ""
	}
	least, complete := finite.MinimalSize(b, automaton)
	if e.require.complete {
		least = complete
	}
	if b.Err() != nil || int64(least) <= e.require.maxStates {
		return ""
	}
	return fmt.Sprintf("no answer can earn marks: max-states is %d, and the smallest DFA has %d", e.require.maxStates, least)
}

func (e *machineExercise) onlyDeterministic() bool {
	return e.require.minimal || slices.Equal(e.require.kinds, []string{"dfa"})
}

// coversReference reports whether the reference reads no symbol but these.
func (e *machineExercise) coversReference(symbols []string) bool {
	return len(symbolsBesides(e.reference, symbols)) == 0
}

// unchecked names each gap with the key that would close it.
func (e *machineExercise) unchecked(ctx context.Context) []string {
	if e.compare == byTests {
		gap := "any input but those of its " + wording.Plural(len(e.tests()), "test")
		if len(e.hidden) == 0 {
			gap += ", which students can all see (hidden)"
		}
		return []string{gap}
	}
	var gaps []string
	if e.require.kinds == nil {
		gaps = append(gaps, "what kind of machine an answer is (require: kind)")
	}
	if e.def.Get("compare") != nil { // otherwise a warning has said it
		if gap := e.comparisonGap(ctx); gap != "" {
			gaps = append(gaps, gap)
		}
	}
	if isGrammar(e.reference) && !e.require.unambiguous && e.require.sameTrees == nil && !e.require.ll1 {
		gaps = append(gaps, "whether a grammar is ambiguous, and how it groups (require: unambiguous, same-trees)")
	}
	if decidesAndWrites(e.reference) && e.require.halts == haltsOrNot && !e.options.WhereFirstFinishes {
		gaps = append(gaps, "whether an answer halts on the words that it does not accept (require: halts)")
	}
	if !e.isProvable(ctx) {
		gaps = append(gaps, "most long inputs, unless an answer can be proved right (max-length, hidden)")
	}
	return gaps
}

// isProvable reports whether the reference is compared exactly with answers like itself.
func (e *machineExercise) isProvable(ctx context.Context) bool {
	switch program := e.reference.Program().(type) {
	case kind.Transducer:
		return true
	case kind.Regular:
		return program.NFA(e.reference.Analysis(ctx), nil) != nil
	}
	return false
}
