// Comparing the states of an answer with those of the construction.

package grade

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/construction"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// unmatched is the partner of a state that has none.
const unmatched = -1

// A stateMatching pairs the reachable states of an answer with the states of the construction
// that they are named for. Dead states of the construction take no part.
type stateMatching struct {
	b      *engine.Budget
	sort   constructionSort
	want   *construction.DFA
	answer *namedDFA
	// live says, for the construction and for the answer, which states lead to acceptance.
	wantLive, answerLive []bool
	// answerFor is by state of the construction, and wantFor by state of the answer.
	answerFor, wantFor []int
}

func (e constructionExercise) compare(b *engine.Budget, want *construction.DFA, answer *namedDFA) Mark {
	bySignature := map[string][]int{}
	for w, state := range want.States {
		signature := construction.Signature(state.Members...)
		bySignature[signature] = append(bySignature[signature], w)
	}
	answer = answer.withOneSpelling(func(name string) []int {
		isOther := func(w int) bool { return !construction.Spells(b, name, want.States[w].Members, e.sort.ordered) }
		return slices.DeleteFunc(slices.Clone(bySignature[construction.Signature(name)]), isOther)
	})
	m := &stateMatching{
		b: b, sort: e.sort, want: want, answer: answer,
		wantLive:   want.NFA().Useful(b),
		answerLive: answer.Useful(b),
		answerFor:  slices.Repeat([]int{unmatched}, len(want.States)),
		wantFor:    slices.Repeat([]int{unmatched}, answer.Len()),
	}
	if b.Err() != nil {
		return Mark{}
	}
	reachable := answer.reachable()
	m.match(reachable, bySignature)

	t := m.tally()
	dead := 0
	for _, q := range reachable {
		if m.isDead(int(q)) {
			dead++
		}
	}
	if e.sort.least && dead > 1 {
		t.needsWork = true
		t.wanted++
		t.first = cmp.Or(t.first, &lineFault{message: fmt.Sprintf("%d states accept no word, and a minimal DFA has at most one such", dead)})
	}
	if t.first == nil {
		return e.right("every state is right")
	}
	if t.needsWork && !t.showsWork {
		t.right = 0 // all that is right could have been copied from the question
	}
	return e.partlyRight(t.first.line, t.first.String(), t.right, max(t.wanted, len(reachable)-dead))
}

// withOneSpelling takes a state that has no moves for the state with moves whose name means the
// same, as {q, p} and {p, q} do. The function lists the states of the construction that a name may mean.
func (d *namedDFA) withOneSpelling(meanings func(name string) []int) *namedDFA {
	meaning := slices.Repeat([]int{unmatched}, d.Len())
	withMoves := map[int]finite.State{}
	for q, name := range d.Names {
		meant := meanings(name)
		if len(meant) != 1 {
			continue
		}
		meaning[q] = meant[0]
		if len(d.Moves[q]) > 0 {
			withMoves[meant[0]] = finite.State(q)
		}
	}
	usual := func(q finite.State) finite.State {
		same, ok := withMoves[meaning[q]]
		if ok && len(d.Moves[q]) == 0 {
			return same
		}
		return q
	}
	x := *d.NFA
	x.Start = []finite.State{usual(d.Start[0])}
	x.Accept = slices.Clone(d.Accept)
	x.Moves = make([][]finite.Move, d.Len())
	for q, moves := range d.Moves {
		if d.Accept[q] {
			x.Accept[usual(finite.State(q))] = true
		}
		for _, move := range moves {
			move.To = usual(move.To)
			x.Moves[q] = append(x.Moves[q], move)
		}
	}
	respelt := *d
	respelt.NFA = &x
	return &respelt
}

// A stateTally counts the live states of the construction, and those that the answer has right.
type stateTally struct {
	wanted, right int
	// needsWork is set if some of the wanted states combine others, and showsWork if a right one does.
	needsWork, showsWork bool
	first                *lineFault
}

func (m *stateMatching) tally() stateTally {
	var t stateTally
	for w, q := range m.answerFor {
		if !m.wantLive[w] {
			continue
		}
		t.wanted++
		t.needsWork = t.needsWork || m.combines(w)
		if q == unmatched {
			continue // the fault is in the start, or in a move that should lead here
		}
		fault := m.stateFault(w, q)
		if fault == nil && (w > 0 || m.startFault() == nil) {
			t.right++
			t.showsWork = t.showsWork || m.combines(w)
		}
		if fault != nil && (t.first == nil || fault.line < t.first.line) {
			t.first = fault
		}
	}
	t.first = cmp.Or(m.startFault(), t.first)
	return t
}

// match follows the two automata side by side while the names agree, which settles a name that
// could be read in two ways. States beyond a wrong move are then matched by name alone.
func (m *stateMatching) match(reachable []finite.State, bySignature map[string][]int) {
	m.matchFrom(0, int(m.answer.Start[0]))
	for _, q := range reachable {
		for _, w := range bySignature[construction.Signature(m.answer.Names[q])] {
			m.matchFrom(w, int(q))
		}
	}
}

func (m *stateMatching) matchFrom(w, q int) {
	for pending := [][2]int{{w, q}}; len(pending) > 0 && m.b.Work(1); pending = pending[1:] {
		w, q := pending[0][0], pending[0][1]
		if q == unmatched || !m.wantLive[w] || m.answerFor[w] != unmatched || m.wantFor[q] != unmatched || !m.isNamedFor(q, w) {
			continue
		}
		m.answerFor[w] = q
		m.wantFor[q] = w
		for symbol, move := range m.answer.row(q, m.want.Alphabet) {
			pending = append(pending, [2]int{m.want.States[w].Next[symbol], int(move.To)})
		}
	}
}

func (m *stateMatching) isNamedFor(q, w int) bool {
	return construction.Spells(m.b, m.answer.Names[q], m.want.States[w].Members, m.sort.ordered)
}

// isDead reports whether a target in the answer is no state, or one that is meant to be dead.
func (m *stateMatching) isDead(q int) bool {
	return q == unmatched || !m.answerLive[q] && m.wantFor[q] == unmatched
}

// combines reports whether a state's row has a live state that stands for several.
func (m *stateMatching) combines(w int) bool {
	several := func(w int) bool { return m.wantLive[w] && len(m.want.States[w].Members) > 1 }
	return several(w) || slices.ContainsFunc(m.want.States[w].Next, several)
}

// A lineFault is what is wrong with an answer, on a line or, if that is 0, on none.
type lineFault struct {
	line    int
	message string
}

func (f *lineFault) String() string {
	if f.line == 0 {
		return f.message
	}
	return fmt.Sprintf("line %d: %s", f.line, f.message)
}

func (m *stateMatching) quoted(q int) string { return wording.Quote(m.answer.Names[q]) }

func (m *stateMatching) startFault() *lineFault {
	start := int(m.answer.Start[0])
	switch {
	case !m.wantLive[0] && !m.isDead(start):
		return &lineFault{m.answer.startLine, "the construction accepts no word, but this DFA accepts some"}
	case m.wantLive[0] && m.answerFor[0] != start:
		return &lineFault{m.answer.startLine, fmt.Sprintf("the start state %s is not named for %s", m.quoted(start), m.sort.start)}
	}
	return nil
}

// stateFault checks the state q of the answer, which is named for the state w of the
// construction. It does not say what would have been right.
func (m *stateMatching) stateFault(w, q int) *lineFault {
	if m.answer.Accept[q] != m.want.States[w].Accept {
		should := "should"
		if m.answer.Accept[q] {
			should = "should not"
		}
		return &lineFault{m.answer.acceptLine(q), fmt.Sprintf("%s %s accept: %s", m.quoted(q), should, m.sort.accepts)}
	}
	for symbol, move := range m.answer.row(q, m.want.Alphabet) {
		read := wording.Quote(m.want.Alphabet.Symbols()[symbol])
		if why := m.whyNot(m.want.States[w].Next[symbol], int(move.To)); why != "" {
			return &lineFault{m.answer.lineOf(q, move), fmt.Sprintf("from %s, %s leads %s", m.quoted(q), read, why)}
		}
	}
	for _, move := range m.answer.Moves[q] {
		read := m.answer.Label(move)
		if _, known := m.want.Alphabet.Index(read); !known && !m.isDead(int(move.To)) {
			message := fmt.Sprintf("%s has a move on %s, which is not in the alphabet", m.quoted(q), wording.Quote(read))
			return &lineFault{m.answer.lineOf(q, move), message}
		}
	}
	return nil
}

// whyNot says what is wrong with a move to q that should lead to w, after "leads", or is "".
func (m *stateMatching) whyNot(w, q int) string {
	switch {
	case !m.wantLive[w] && m.isDead(q), m.wantLive[w] && q != unmatched && m.answerFor[w] == q:
		return ""
	case q == unmatched:
		return "nowhere, though some word that goes on with it should be accepted"
	case !m.wantLive[w]:
		return fmt.Sprintf("to %s, which is not dead, though no word that goes on with it should be accepted", m.quoted(q))
	case m.answerFor[w] != unmatched && m.isNamedFor(q, w):
		return fmt.Sprintf("to %s, which stands for the same as %s; make them one state", m.quoted(q), m.quoted(m.answerFor[w]))
	}
	return fmt.Sprintf("to %s, which is not named for %s", m.quoted(q), m.sort.target)
}
