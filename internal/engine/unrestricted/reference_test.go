package unrestricted

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// reachable is the plain reference: every form that the rules reach from S without passing a
// length. Capitals are nonterminals.
func reachable(rules [][2]string, longest int) map[string]bool {
	seen := map[string]bool{"S": true}
	for queue := []string{"S"}; len(queue) > 0; queue = queue[1:] {
		form := queue[0]
		for _, r := range rules {
			for at := range form {
				rest, applies := strings.CutPrefix(form[at:], r[0])
				next := form[:at] + r[1] + rest
				if applies && len(next) <= longest && !seen[next] {
					seen[next] = true
					queue = append(queue, next)
				}
			}
		}
	}
	return seen
}

func symbols(text string) (form []grammar.Symbol) {
	for _, r := range text {
		if i := strings.IndexRune("SAB", r); i >= 0 {
			form = append(form, grammar.Symbol(i))
		} else {
			form = append(form, grammar.Terminal(int(r-'a')))
		}
	}
	return form
}

func compile(rules [][2]string) *Machine {
	g := &Grammar{Nonterminals: []string{"S", "A", "B"}, Terminals: engine.NewAlphabet([]string{"a", "b", "c"})}
	for _, r := range rules {
		g.Rules = append(g.Rules, Rule{symbols(r[0]), symbols(r[1])})
	}
	return Compile(engine.Unlimited(), g)
}

func randomRules(rng *rand.Rand, mayShorten bool) [][2]string {
	text := func(length int) string {
		letters := make([]byte, length)
		for i := range letters {
			letters[i] = "SAABaabb"[rng.IntN(8)]
		}
		return string(letters)
	}
	rules := [][2]string{{"S", text(2)}, {"S", text(rng.IntN(4))}}
	for range 2 + rng.IntN(4) {
		left := text(1 + rng.IntN(2))
		length := len(left) + rng.IntN(2)
		if mayShorten {
			length = rng.IntN(3)
		}
		rules = append(rules, [2]string{left, text(length)})
	}
	return rules
}

func TestSearchAgreesWithTheReference(t *testing.T) {
	words := []string{""}
	for i := 0; len(words[i]) < 4; i++ {
		words = append(words, words[i]+"a", words[i]+"b")
	}
	rng := rand.New(rand.NewPCG(1, 15))
	verdicts := map[bool]int{}
	for i := range 200 {
		rules := randomRules(rng, i%2 == 0)
		m := compile(rules)
		forms := reachable(rules, 5)
		for _, word := range words {
			b := engine.StepBudget(200)
			if m.noncontracting || forms[word] {
				b = engine.StepBudget(1e6)
			}
			d, found := m.Derive(b, symbols(word))
			switch {
			case found:
				checkDerivation(t, m, d, symbols(word))
			case forms[word]:
				t.Fatalf("%v derives %q: %v", rules, word, b.Err())
			case b.Err() != nil && m.noncontracting:
				t.Fatalf("%v never shortens, and gives no answer on %q", rules, word)
			}
			verdicts[found]++
		}
	}
	if verdicts[true] < 200 || verdicts[false] < 200 {
		t.Errorf("the grammars are too dull: %v", verdicts)
	}
}

func checkDerivation(t *testing.T, m *Machine, d Derivation, word []grammar.Symbol) {
	form := []grammar.Symbol{m.Start}
	for _, step := range d {
		left := m.Rules[step.Rule].Left
		if !slices.Equal(form[step.At:][:len(left)], left) {
			t.Fatalf("%s does not apply to %s", m.RuleText(m.Rules[step.Rule]), m.Show(form))
		}
		form = m.Apply(form, step)
	}
	if !slices.Equal(form, word) {
		t.Fatalf("the derivation of %s ends in %s", m.Show(word), m.Show(form))
	}
}

func TestAnErasedStartStillBoundsTheSearch(t *testing.T) {
	m := compile([][2]string{{"S", "ABS"}, {"S", ""}, {"AB", "BA"}, {"BA", "AB"}, {"A", "a"}, {"B", "b"}})
	if result := m.Run(engine.StepBudget(1e5), "abbab", engine.Options{}); result.Verdict != engine.Reject {
		t.Errorf("got %+v", result)
	}
}

func Example() {
	m := compile([][2]string{{"S", "aSBc"}, {"S", "abc"}, {"cB", "Bc"}, {"bB", "bb"}})
	for _, word := range []string{"aaabbbccc", "aaabbbcc"} {
		fmt.Println(m.Run(engine.Unlimited(), word, engine.Options{}).Verdict)
	}
	// Output:
	// accept
	// reject
}
