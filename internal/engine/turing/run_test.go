package turing

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

var layouts = []struct {
	tapes int
	shape Shape
}{{1, Line}, {1, Half}, {1, Grid}, {2, Line}, {2, Half}, {2, Grid}, {3, Line}}

func TestRunsAgreeWithTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, l := range layouts {
		verdicts := map[engine.Verdict]int{}
		for range 400 {
			m := randomMachine(rng, l.tapes, l.shape, false)
			input, limit := randomInput(rng, "aabb_z", 12), rng.IntN(400)
			got := m.Run(engine.StepBudget(int64(limit)), input, engine.Options{})
			if got.Verdict == engine.Loop {
				if want, stops := naiveRun(m, input, limit+300); stops {
					t.Fatalf("%+v on %q: a false loop: %s\nit gives %s", m, input, got.Reason, want)
				}
			}
			if got.Verdict == engine.Loop && got.HasOutput {
				got.Verdict = engine.Limit // it was proved at the limit, and shows the tape there
			}
			verdicts[got.Verdict]++
			if want, _ := naiveRun(m, input, limit); got.Verdict != engine.Loop && describe(got) != want {
				t.Fatalf("%+v on %q:\ngot  %swant %s", m, input, describe(got), want)
			}
		}
		if len(verdicts) < 4 {
			t.Errorf("%v: too few sorts of run were tried: %v", l, verdicts)
		}
	}
}

// A proof must hold in earnest: a drift into more input, or against the end of a half
// tape, looks like a loop for a long time.
func TestNoFalseLoopOnLongUniformInputs(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, l := range layouts {
		for range 300 {
			m := randomMachine(rng, l.tapes, l.shape, false)
			input := strings.Repeat(randomInput(rng, "ab_", 3), 60) + randomInput(rng, "ab", 2)
			if m.Run(engine.StepBudget(2000), input, engine.Options{}).Verdict != engine.Loop {
				continue
			}
			r := unwatched(m, input, 5000)
			if r.stepUntil(5000) != going {
				t.Fatalf("%+v on %q: a false loop; it stops after %d steps", m, input, r.steps)
			}
		}
	}
}

// unwatched starts a run that proves no loops.
func unwatched(m *Machine, input string, limit int64) *run {
	r := m.newRun(engine.StepBudget(limit), engine.Options{Fired: make([]bool, len(m.Rules))})
	r.load(input)
	r.watch.off = true
	return r
}

func TestPackedStepperAgreesWithStepper(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		m := randomMachine(rng, 1, Shape(rng.IntN(2)), false)
		input, limit := randomInput(rng, "aabb_z", 40), rng.Int64N(1000)
		slow, fast := unwatched(m, input, limit), unwatched(m, input, limit)
		want, got := slow.result(slow.stepUntil(limit+1)), fast.result(fast.packUntil(limit+1))
		if describe(got) != describe(want) || !slices.Equal(fast.o.Fired, slow.o.Fired) {
			t.Fatalf("%+v on %q:\ngot  %swant %s", m, input, describe(got), describe(want))
		}
	}
}

func TestLongCyclesAreProved(t *testing.T) {
	ant := beaver("1RB0LD_1DC0UA_1LD0RB_1UA0DC") // Langton's, which builds a highway
	ant.Shape = Grid
	// A counter between two 3s, which wraps round after some 16,000 steps.
	counter := "3" + strings.Repeat("1", 12) + "3"
	for _, c := range []struct {
		m           *Machine
		input, want string
	}{
		{beaver("1RB0RC_1LB1LD_0RA0LD_1LA1RC"), "", "the same 17620 steps for ever, moving 118 cells"},
		{beaver("1RB2LA1LA_2LA2RB0RA"), "", ""}, // Wolfram's, which is not known to cycle
		{beaver("0SZ0SZ0SZ3RB_0SZ1RB2RB3LC_0SZ2RB1LC3RB"), counter, "comes back every"},
		{ant, "", "the same 104 steps"},
	} {
		r := c.m.newRun(engine.StepBudget(1e6), engine.Options{})
		r.load(c.input)
		if s := r.advance(1e6); (s == looping) != (c.want != "") || !strings.Contains(r.proof, c.want) {
			t.Errorf("got status %d, %q; want %q", s, r.proof, c.want)
		}
	}
}

func TestClashesAreThoseThatCanHappen(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 1500 {
		m := randomMachine(rng, 2, Line, true)
		m.Rules, m.AcceptOnHalt = m.Rules[:min(len(m.Rules), 2+rng.IntN(6))], true
		want := false
		for q := range m.States {
			for pair := range Symbol(16) {
				want = want || len(m.Applicable(nil, q, []Symbol{pair / 4, pair % 4})) > 1
			}
		}
		if branches(m) != want {
			t.Fatalf("%+v: want branches to be %v", m, want)
		}
	}
}

func BenchmarkTinyRun(b *testing.B) {
	m := beaver("0LB1RA2RA_0SZ0LC0LC_0RA1LC2LC")
	for b.Loop() {
		m.Run(engine.StepBudget(1000), "12211212", engine.Options{VerdictOnly: true})
	}
}

func BenchmarkHundredMillionSteps(b *testing.B) {
	for name, text := range map[string]string{
		"rule-30": "2LE1RA2RB_2LF2RC2RD_2LG2RA1RB_2LH1RC1RD_2RA1LE2LF_2RB2LG2LH_2RC2LE1LF_2RD1LG1LH",
		"wolfram": "1RB2LA1LA_2LA2RB0RA",
		"counter": "1RB3LA1LA4LA1RA_2LB2RA1RZ0RA0RB",
	} {
		m := beaver(text)
		b.Run("packed-"+name, func(b *testing.B) {
			for b.Loop() {
				r := m.newRun(engine.Unlimited(), engine.Options{})
				r.load("")
				r.advance(1e8)
			}
		})
		b.Run("race-"+name, func(b *testing.B) {
			for b.Loop() {
				m.Run(engine.StepBudget(1e8), "", engine.Options{})
			}
		})
	}
}
