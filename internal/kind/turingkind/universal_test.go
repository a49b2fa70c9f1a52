package turingkind_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

// machineAndProgram makes a random machine, both as a definition and encoded for the
// universal one. State 0 accepts.
func machineAndProgram(rng *rand.Rand) (definition, program string) {
	const symbols = "01_"
	states := 1 + rng.IntN(4)
	var rules []string
	for _, i := range rng.Perm(states * len(symbols))[rng.IntN(3):] {
		from, read := 1+i/len(symbols), symbols[i%len(symbols)]
		write, move, to := symbols[rng.IntN(len(symbols))], "LRS"[rng.IntN(3)], rng.IntN(states+1)
		rules = append(rules, fmt.Sprintf("{from: s%d, read: %c, write: %c, move: %c, to: s%d}", from, read, write, move, to))
		program += fmt.Sprintf("%s%c%c%c%s.", strings.Repeat("q", from), read, write, move, strings.Repeat("q", to))
	}
	return "kind: dtm\nstates: [s0, s1, s2, s3, s4]\nstart: s1\naccept: s0\nrules: [" + strings.Join(rules, ", ") + "]", strings.ReplaceAll(program, "_", "b")
}

func TestUniversalMachineAgreesWithWhatItRuns(t *testing.T) {
	universal := kindtest.Open(t, "../../../machines/turing/universal.yaml")
	rng := rand.New(rand.NewPCG(1, 2))
	verdicts := map[engine.Verdict]int{}
	for range 100 {
		definition, program := machineAndProgram(rng)
		m := kindtest.Compile(t, definition)
		for _, input := range kindtest.Words([]string{"0", "1"}, 3) {
			want, _ := m.Run(engine.StepBudget(100), input, engine.Options{})
			got, _ := universal.Run(engine.StepBudget(40_000), program+"="+input, engine.Options{})
			verdicts[want.Verdict]++
			ends := got.Verdict == engine.Accept || got.Verdict == engine.Reject
			if want.Verdict == engine.Loop && ends || want.Decided() && want.Verdict != engine.Loop && (got.Verdict != want.Verdict || got.Output != want.Output) {
				t.Fatalf("%s=%s gives %s %q, not %s %q", program, input, got.Verdict, got.Output, want.Verdict, want.Output)
			}
		}
	}
	if min(verdicts[engine.Accept], verdicts[engine.Reject], verdicts[engine.Loop]) < 50 {
		t.Errorf("some verdict is hardly tested: %v", verdicts)
	}
}
