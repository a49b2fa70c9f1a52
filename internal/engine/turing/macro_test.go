package turing

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// champions are published machines, from Shawn Ligocki's busy-beaver repository.
var champions = []string{
	"1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA",
	"1RB2LA1RA1RA_1LB1LA3RB1RZ",
	"1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC",
	"1LB1LA_1RC1RB_0RF1RD_1LA0RE_0LA1RC_1LE1LZ",
	"1RB3LA1LA4LA1RA_2LB2RA1RZ0RA0RB",
	"1RB0RF_0RC1RZ_1RD0LF_1LE0LF_1RA1LC_1RE0LE",
}

// randomBeaver is a champion with a rule or two changed, or one of them as it is. Such
// machines have far more structure than wholly random ones.
func randomBeaver(rng *rand.Rand) *Machine {
	m := beaver(champions[rng.IntN(len(champions))])
	for range rng.IntN(3) {
		r := &m.Rules[rng.IntN(len(m.Rules))]
		r.To, r.Actions[0].Write = rng.IntN(len(m.States)-1), Symbol(rng.IntN(len(m.Symbols)))
	}
	return m
}

func randomCase(rng *rand.Rand) (m *Machine, input string) {
	if rng.IntN(3) == 0 {
		return randomMachine(rng, 1, Line, false), strings.Repeat(randomInput(rng, "ab_z", 2), rng.IntN(200)) + randomInput(rng, "ab", 4)
	}
	return randomBeaver(rng), strings.Repeat(randomInput(rng, "011", 3), rng.IntN(100))
}

// checkAgainstStepper compares a run's result with the packed stepper's, which
// run_test.go compares with the definition.
func checkAgainstStepper(t *testing.T, r *run, got engine.Result, input string, limit int64) {
	t.Helper()
	if got.Verdict == engine.Loop {
		limit = 4*limit + 1000
	}
	slow := unwatched(r.m, input, limit)
	switch want := slow.result(slow.advance(limit + 1)); {
	case got.Verdict == engine.Loop && want.Verdict == engine.Limit:
	case describe(got) != describe(want) || !slices.Equal(r.o.Fired, slow.o.Fired):
		t.Fatalf("%+v on %q to %d:\ngot  %s%s\nwant %s", r.m, input, limit, describe(got), got.Reason, describe(want))
	}
}

func TestMacroMachinesAgreeWithStepper(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	withLemmas := 0
	for range 1200 {
		m, input := randomCase(rng)
		limit := rng.Int64N(1 << (8 + rng.IntN(10)))
		r, bound := unwatched(m, input, limit), number.Of(limit)
		r.stepUntil(rng.Int64N(1 + min(limit, 20)))
		macro := r.newMacro(1+rng.IntN(6), &bound)
		s := macro.advance(1 << 30)
		checkAgainstStepper(t, r, macro.result(s), input, limit)
		for _, p := range macro.poses {
			if p.lemmas != nil {
				withLemmas++
				break
			}
		}
	}
	if withLemmas < 100 {
		t.Errorf("only %d runs proved a lemma", withLemmas)
	}
}

func TestRaceAgreesWithStepper(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 200 {
		m, input := randomCase(rng)
		limit := rng.Int64N(1 << (10 + rng.IntN(11)))
		r := unwatched(m, input, limit)
		r.watch = watcher{}
		checkAgainstStepper(t, r, r.race(1<<(4+rng.IntN(8))), input, limit)
	}
}

// Where no stepper can follow, macro machines of different block sizes check each other.
func TestStepLimitInsideAHugeLeap(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	m := beaver("1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC")
	for range 3 {
		limit := 1e17 + rng.Int64N(1e16)
		bound := number.Of(limit)
		macro := unwatched(m, "", limit).newMacro(4, &bound)
		want := macro.result(macro.advance(1 << 30))
		got := m.Run(engine.StepBudget(limit), "", engine.Options{})
		want.Details, got.Details = want.Details[:3], got.Details[:3]
		if got.Verdict != engine.Limit || got.Steps.Int64() != limit || describe(got) != describe(want) {
			t.Fatalf("to %d:\ngot  %swant %s", limit, describe(got), describe(want))
		}
	}
}
