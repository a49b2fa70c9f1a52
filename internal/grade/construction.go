package grade

import (
	"context"
	"fmt"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/construction"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/working"
)

var constructionType = exerciseType{
	name:           "construction",
	asks:           "a construction",
	keys:           []string{"construction"},
	credits:        []credit{creditPartial},
	needsReference: true,
	read:           readConstruction,
}

// A constructionSort is one value of the key "construction".
type constructionSort struct {
	title string // of its result in a printed working
	// needs says what the reference must be, and fits whether it is.
	needs string
	fits  func(*kind.Machine) bool
	build func(*engine.Budget, *kind.Machine) *construction.DFA
	// ordered is set if a state stands for a pair, and least if no state may be spare.
	ordered, least bool
	// These complete sentences of the form and of feedback.
	naming, start, target, accepts string
}

var constructionSorts = map[string]constructionSort{
	"subset": {
		title: working.SubsetTitle,
		needs: "a dfa or an nfa",
		fits:  func(m *kind.Machine) bool { return finiteAutomatonOf(m) != nil },
		build: func(b *engine.Budget, m *kind.Machine) *construction.DFA {
			return construction.Subsets(b, finiteAutomatonOf(m))
		},
		naming:  "its set of states, closed under free moves, as '{p, q}' or pq",
		start:   "the set of all states that the start reaches without reading",
		target:  "the set of all states that this symbol and then free moves lead to",
		accepts: "a set accepts just if some member does",
	},
	"minimal": {
		title: working.MinimalTitle,
		needs: "a deterministic automaton",
		fits:  func(m *kind.Machine) bool { return finiteAutomatonOf(m) != nil && writtenAutomaton(m).Deterministic() },
		build: func(b *engine.Budget, m *kind.Machine) *construction.DFA {
			d := construction.Completed(b, finiteAutomatonOf(m))
			if d == nil {
				return nil
			}
			return d.Merge(b, d.Refine(b))
		},
		least:   true,
		naming:  "the states that it merges, as '{p, q}' or pq",
		start:   "just the reachable states that no word tells from the start state",
		target:  "just the reachable states that no word tells from the one that this symbol leads to",
		accepts: "a merged state accepts just if its members do",
	},
	"product": {
		title: working.ProductTitle,
		needs: "a language that is the union, intersection or difference of two complete DFAs",
		fits: func(m *kind.Machine) bool {
			factors := convert.Factors(m)
			return factors != nil && factors[0].Complete() && factors[1].Complete()
		},
		build:   convert.ProductOf,
		ordered: true,
		naming:  "its pair of states, that of the first automaton first, as '(p, q)' or pq",
		start:   "the pair of start states, that of the first automaton first",
		target:  "the pair of states that this symbol leads to",
		accepts: "that follows from its two halves and the operation",
	},
}

func finiteAutomatonOf(m *kind.Machine) *finite.NFA {
	if a, ok := m.Program().(kind.FiniteAutomaton); ok {
		return a.Automaton()
	}
	return nil
}

// A constructionExercise asks for a DFA whose states are named for what they stand for.
type constructionExercise struct {
	*problem
	sort constructionSort
}

func readConstruction(c *kind.Checker, p *problem, def *node.Node) exercise {
	name := def.Get("construction").Text()
	sort, named := constructionSorts[name]
	switch {
	case !named:
		p.refuse(c, "answer", "does not say which construction it asks for", "add construction: subset, minimal or product")
	case !sort.fits(p.reference):
		p.refuse(c, "reference", fmt.Sprintf("asks for the %s construction, which its reference does not allow", name), "give it "+sort.needs)
	}
	return constructionExercise{p, sort}
}

func (e constructionExercise) checkReference(ctx context.Context) error {
	b := e.reference.Analysis(ctx)
	e.sort.build(b, e.reference)
	return b.Err()
}

var _ adviser = constructionExercise{}

// warnings tell of a reference that is already deterministic, or minimal.
func (e constructionExercise) warnings(ctx context.Context) []string {
	want := e.sort.build(e.reference.Analysis(ctx), e.reference)
	if want == nil {
		return nil
	}
	for _, state := range want.States {
		if len(state.Members) > 1 {
			return nil
		}
	}
	return []string{"no state of its construction stands for several, so copying out the question may earn full marks"}
}

func (e constructionExercise) unchecked(context.Context) []string { return nil }

func (e constructionExercise) form() Form {
	form := textForm(
		"Write a DFA. Name each state for "+e.sort.naming+".",
		"A dead state may have any name, or be left out. In a JFLAP file, a state's label counts as its name.",
		"",
		"kind: dfa",
		"start: NAME",
		"accept: [NAME]",
		"rules:",
		"  NAME: {SYMBOL: NAME, SYMBOL: NAME}",
	)
	form.Extension = ".yaml"
	return form
}

func (e constructionExercise) mark(ctx context.Context, s *submission) Mark {
	answer, refusal := e.readDFA(ctx, s)
	if answer == nil {
		return refusal
	}
	b := e.reference.Analysis(ctx)
	want := e.sort.build(b, e.reference)
	if want == nil {
		return e.unmarkable(b.Err())
	}
	b = e.budget(ctx, checkingWork)
	m := e.compare(b, want, answer)
	if b.Err() != nil {
		m = e.zero(Unknown, "the states could not be checked: that "+b.Result().Reason)
		m.Flag = "a limit was reached before the answer was found right or wrong"
		m.cutShort(b.Result().Reached)
	}
	return m
}
