// Random definitions, for property tests.

package kindtest

import (
	"math/rand/v2"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// Symbols and states that mean something else in YAML, in patterns, in grammars or on
// a tape.
var (
	Alphabets = [][]string{
		{"a", "b"}, {"0", "1", "_"}, {"ε", "λ", "x"}, {"co", "coin", "eps"}, {"|", "'", " "}, {"*", `\`, "("}, {"other", "same", "Q0"},
		{"#", ",", "∅"}, {"q0", "a b", "+"}, {"A", "/", "-"}, strings.Split("abcdefg]^", ""), {},
	}
	stateNames = [][]string{{"q0", "q1", "q2", "q3"}, {"accept", "start", "A", "dead"}, {"1", "2", "1, 2", "ε"}}
)

// RandomFinite writes a small dfa, nfa, mealy or moore over some symbols.
func RandomFinite(rng *rand.Rand, kind string, symbols []string) string {
	states := stateNames[rng.IntN(len(stateNames))][:1+rng.IntN(4)]
	state := func() string { return states[rng.IntN(len(states))] }
	output := func() *node.Node { return node.Text([]string{"", "x", "xy", "0"}[rng.IntN(4)]) }
	start, reads, choices := []string{states[0]}, symbols, 1
	if kind == "nfa" {
		start, reads, choices = append(start, state()), append([]string{""}, symbols...), 2
	}
	rules, emit := node.NewList(), node.NewMap()
	for _, from := range states {
		emit.Put(from, output())
		for i := range choices * len(reads) {
			rule := node.NewMap().OneLine().PutText("from", from).PutText("read", reads[i/choices]).PutText("to", state())
			if kind == "mealy" {
				rule.Put("emit", output())
			}
			if rng.IntN(5) < 4/choices {
				rules.Append(rule)
			}
		}
	}
	def := node.NewMap().PutText("kind", kind).Put("alphabet", node.Texts(symbols)).Put("start", node.OneOrMore(start)).Put("rules", rules)
	switch kind {
	case "moore":
		def.Put("emit", emit)
	case "dfa", "nfa":
		def.Put("accept", node.Texts([]string{state(), state()}[:min(2, rng.IntN(8))]))
	}
	return def.YAML()
}

// Inputs lists the short inputs over some symbols.
func Inputs(symbols []string) []string {
	if !engine.NewAlphabet(symbols).Spaced() {
		return Words(symbols, 3-len(symbols)/8)
	}
	var spaced []string
	for _, s := range symbols {
		spaced = append(spaced, s+" ")
	}
	return Words(spaced, 3)
}

// AwkwardTerminals has pairs of terminals that the notation, YAML or a stack could mistake.
var AwkwardTerminals = [][]string{{"a", "b"}, {"|", "'"}, {" ", "ε"}, {"S", "$"}, {"eps", "T_a"}, {"X1", "a"}, {"#", "λ"}, {"'", " "}}

// RandomGrammar makes rules whose nonterminals stand only where allowed says.
func RandomGrammar(rng *rand.Rand, terminals []string, allowed func(i, length int) bool) string {
	nonterminals, rules := []string{"S", "A", "S0"}, node.NewMap()
	for _, name := range nonterminals {
		var rights []string
		for range 1 + rng.IntN(3) {
			right := make([]string, rng.IntN(4))
			for i := range right {
				right[i] = grammar.Quote(terminals[rng.IntN(2)])
				if allowed(i, len(right)) && rng.IntN(2) == 0 {
					right[i] = nonterminals[rng.IntN(3)]
				}
			}
			rights = append(rights, strings.Join(right, " "))
		}
		rules.PutText(name, strings.Join(rights, " | "))
	}
	return node.NewMap().PutText("kind", "grammar").Put("rules", rules).YAML()
}
