package grade

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
)

// trivialPercent is the most that an answer with no work in it may earn before the teacher is told.
const trivialPercent = 40

// A trivialAnswer takes no understanding of the problem.
type trivialAnswer struct {
	does       string // completes "an answer that"
	definition *node.Node
}

// trivialWarning marks the trivial answers, and tells of the best if it earns too much. Each
// could be written as any kind of machine, so the requirements are left aside.
func (e *machineExercise) trivialWarning(ctx context.Context) string {
	var best trivialAnswer
	var most Points
	for _, answer := range e.trivialAnswers(ctx) {
		m, _ := e.table.Compile(ctx, e.document.Nested(answer.definition))
		if m == nil {
			continue // the problem has a symbol that this kind cannot read
		}
		j := e.judgeBy(ctx, m.Under(e.limits), noRequirements)
		if j.agrees() {
			continue // the language itself is trivial, and this answer is right
		}
		if e.credit == creditPartial && e.require.allowsKind(m) {
			j.findRepair(ctx)
		}
		if score := j.verdict(ctx).Score; score > most {
			best = answer
			most = score
		}
	}
	if 100*most <= trivialPercent*e.points {
		return ""
	}
	warning := fmt.Sprintf("a trivial answer that %s earns %v of %v", best.does, most, e.points)
	switch {
	case most == e.points:
		return warning + "; add hidden tests that it fails"
	case e.credit != creditPartial:
		return warning + " under credit: " + string(e.credit) + "; credit: partial is fairer"
	}
	return warning + ", since it is so near to right; consider credit: all-or-nothing"
}

func (e *machineExercise) trivialAnswers(ctx context.Context) []trivialAnswer {
	if e.reference != nil && !readsWords(e.reference) {
		return nil
	}
	if e.options.Outputs || slices.ContainsFunc(e.tests(), expectsOutput) {
		idle := node.NewMap().PutText("kind", "dtm").PutText("start", "0").PutText("accept", "0").Put("rules", node.NewList())
		return []trivialAnswer{{"leaves its input as it is", idle}}
	}
	alphabet := e.testedAlphabet()
	answers := []trivialAnswer{
		{"accepts nothing", finiteLanguage(alphabet, nil)},
		{"accepts everything", allWords(alphabet, "0")},
		{"accepts everything but the empty word", allWords(alphabet, "1")},
	}
	if e.compare == byLanguage {
		if word, found := equiv.FirstAccepted(ctx, e.subject, alphabet.Symbols()); found {
			answers = append(answers, trivialAnswer{"accepts only " + wording.Quote(word), finiteLanguage(alphabet, []string{word})})
		}
	}
	var accepted []string
	for _, t := range e.shown {
		if t.Input != nil && slices.Contains(t.Verdicts, engine.Accept) {
			accepted = append(accepted, t.Input.Flat())
		}
	}
	return append(answers, trivialAnswer{"accepts only the shown tests", finiteLanguage(alphabet, accepted)})
}

// testedAlphabet is the problem's alphabet, or else the characters of its tests.
func (e *machineExercise) testedAlphabet() *engine.Alphabet {
	symbols := e.alphabet()
	if symbols == nil {
		for _, t := range e.tests() {
			for _, r := range t.Input.Flat() {
				symbols = append(symbols, string(r))
			}
		}
	}
	return engine.NewAlphabet(symbols)
}

// allWords is a DFA that goes from its start, state 0, to one accept state on every symbol, and
// stays there. So it accepts the empty word only if that state is 0 too.
func allWords(alphabet *engine.Alphabet, accept string) *node.Node {
	rules := node.NewList()
	for _, symbol := range alphabet.Symbols() {
		for _, from := range slices.Compact([]string{"0", accept}) {
			rules.Append(trivialMove(from, symbol, accept))
		}
	}
	return trivialDFA(alphabet, []string{accept}, rules)
}

// finiteLanguage is a DFA with a state for each prefix of some words.
func finiteLanguage(alphabet *engine.Alphabet, words []string) *node.Node {
	rules := node.NewList()
	next := map[[2]string]string{}
	var accept []string
	for _, word := range words {
		state := "0"
		for _, symbol := range alphabet.Split(word) {
			step := [2]string{state, symbol}
			if next[step] == "" {
				next[step] = strconv.Itoa(len(next) + 1)
				rules.Append(trivialMove(state, symbol, next[step]))
			}
			state = next[step]
		}
		if !slices.Contains(accept, state) {
			accept = append(accept, state)
		}
	}
	return trivialDFA(alphabet, accept, rules)
}

func trivialMove(from, read, to string) *node.Node {
	return node.NewMap().PutText("from", from).PutText("read", read).PutText("to", to)
}

func trivialDFA(alphabet *engine.Alphabet, accept []string, rules *node.Node) *node.Node {
	def := node.NewMap().PutText("kind", "dfa").Put("alphabet", node.Texts(alphabet.Symbols()))
	return def.PutText("start", "0").Put("accept", node.Texts(accept)).Put("rules", rules)
}
