package convert_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

// awkwardNames mean something in a line, in a table or in Markdown.
var awkwardNames = []string{
	"a", "b", "ab", "e", "$", "&", ",", "(", ")", "{", "}", "->", "→", "-", "∅", "{}", "{a,b}", "{a, b}", "'", "a'", `"`, " ", "|", "#",
	"*", ">", "@", "/", "//", ":", "=", `\`, "`", "_", "⊔", "ε", "𝜀", "R", "same", "other", "\n", "**a**", "# abc", ";",
}

// randomAutomaton has awkward names, and may be invalid.
func randomAutomaton(rng *rand.Rand, kind string) (text string, symbols []string) {
	some := func(names []string, n int) []string {
		picked := make([]string, n)
		for i := range picked {
			picked[i] = names[rng.IntN(len(names))]
		}
		return picked
	}
	one := func(names []string) *node.Node { return node.Text(some(names, 1)[0]) }
	states, symbols := some(awkwardNames, 3), some(awkwardNames, 2)
	stored := append(some(awkwardNames, 2), symbols...)
	def := node.NewMap().PutText("kind", kind).PutText("start", states[0])
	if rng.IntN(3) == 0 {
		def.Put("alphabet", node.Texts(symbols))
	}
	rules := node.NewList()
	for i := range 2 + rng.IntN(4) {
		rule := node.NewMap().OneLine().PutText("from", states[i/2]).PutText("read", symbols[i%2]).Put("to", one(states))
		switch kind {
		case "mealy":
			rule.Put("emit", one(stored))
		case "npda":
			rule.Put("pop", node.Texts(some(stored, rng.IntN(5)/3))).Put("push", node.Texts(some(stored, rng.IntN(3))))
		case "dtm", "ntm":
			rule.Put("write", one(stored)).Put("move", one([]string{"L", "R", "R"}))
		}
		rules.Append(rule)
		if kind[0] == 'n' && rng.IntN(3) == 0 {
			rules.Append(rule.With(node.NewMap().Put("to", one(states))))
		}
	}
	switch kind {
	case "moore":
		def.Put("emit", node.NewMap().PutText(states[1], "x"))
	case "mealy":
	default:
		def.Put("accept", node.Texts(states[2:]))
	}
	return def.Put("rules", rules).Put("limits", node.NewMap().PutText("steps", "200")).YAML(), symbols
}

func TestLinesAndTablesReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 1))
	compared := 0
	for i := range 2100 {
		text, symbols := randomAutomaton(rng, []string{"dfa", "nfa", "mealy", "moore", "npda", "dtm", "ntm"}[i%7])
		m, _ := kindtest.Try(text)
		if m == nil {
			continue
		}
		for _, target := range []string{"lines", "table"} {
			written, err := convert.To(t.Context(), m, target, "")
			if _, refused := errors.AsType[*errs.Refusal](err); refused && strings.Contains(text, `\u000a`) {
				continue
			}
			back, problems := kindtest.Try(written)
			if back == nil {
				t.Errorf("%s\nas %s is\n%s\n%v\n%v", text, target, written, err, problems)
				continue
			}
			compared++
			for _, input := range kindtest.Words(symbols, 2) {
				want := kindtest.Run(t, m, input, engine.Options{})
				if want.Verdict == engine.Limit || want.Verdict == engine.Loop {
					continue
				}
				got := kindtest.Run(t, back, input, engine.Options{})
				if got.Verdict != want.Verdict || got.Output != want.Output {
					t.Errorf("%s\nas %s is\n%s\nwhich gives %v on %q, not %v", text, target, written, got, input, want)
					break
				}
			}
		}
	}
	if compared < 2000 {
		t.Errorf("only %d conversions were compared", compared)
	}
}
