package turing

import (
	"encoding/json"
	"flag"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

var fiveStateSamples = flag.Int("five-state-samples", 0, "estimate from this many the share of endless five-state machines that are proved")

func TestKnownMachines(t *testing.T) {
	data, err := os.ReadFile("testdata/machines.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var c struct{ Machine, Truth string }
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		limit := int64(200_000)
		if c.Truth == "loop" {
			limit = engine.DefaultLimits().Steps.Int64()
		}
		got := partialBeaver(c.Machine).Run(engine.StepBudget(limit), "", engine.Options{})
		if (got.Verdict == engine.Loop) != (c.Truth == "loop") {
			t.Errorf("%s: %s (%s), but the truth is %s", c.Machine, got.Verdict, got.Reason, c.Truth)
		}
	}
}

// provedBy names a proof that holds for a run in its present configuration, or is nil.
func provedBy(r *run, abstractions []abstraction, work int64) any {
	if hasNoWayToStop(r.tryBudget(work), r) {
		return "no way to stop"
	}
	for _, a := range abstractions {
		if r.m.Shape == Grid {
			break
		}
		if result, _ := closePositions(r.tryBudget(work), r, a); result == proved {
			return a
		}
	}
	return nil
}

// grow visits a machine of the busy beavers' form, and then all that come of giving it the
// first rule that its run lacks. New states are used in order, and the first move is to the
// right, so it visits every run there is but for names and mirror images. If pick is set it
// chooses one of the ways on.
func grow(text string, steps int64, pick func(int) int, visit func(text string, stops bool)) {
	r := unwatched(partialBeaver(text), "", steps)
	stops := r.stepUntil(steps) == stopped
	visit(text, stops)
	if !stops || strings.Count(text, "---") == 1 {
		return
	}
	groups := strings.Split(text, "_")
	used := 1
	for _, c := range text {
		if 'A' <= c && c < 'A'+rune(len(groups)) {
			used = max(used, int(c-'A')+1)
		}
	}
	at := r.state*(len(groups[0])+1) + 3*int(r.under[0])
	var children []string
	for _, action := range []string{"0R", "1R", "0L", "1L"} {
		for next := range min(used+1, len(groups)) {
			if at > 0 || action[1] == 'R' {
				children = append(children, text[:at]+action+string(rune('A'+next))+text[at+3:])
			}
		}
	}
	if pick != nil {
		children = children[pick(len(children)):][:1]
	}
	for _, child := range children {
		grow(child, steps, pick, visit)
	}
}

// No machine of three states and two symbols stops after more than 21 steps.
func TestEveryThreeStateMachine(t *testing.T) {
	counts := map[bool]int{}
	grow("------_------_------", 100, nil, func(text string, stops bool) {
		counts[stops]++
		if by := provedBy(unwatched(partialBeaver(text), "", 1), fromStart, lastTry); stops && by != nil {
			t.Fatalf("%s stops, but %v proves that it does not", text, by)
		}
		if got := partialBeaver(text).Run(engine.StepBudget(1000), "", engine.Options{}); (got.Verdict == engine.Loop) == stops {
			t.Errorf("%s: %s: %s", text, got.Verdict, got.Reason)
		}
	})
	if counts[true] < 1000 || counts[false] < 1000 {
		t.Errorf("too few machines: %v", counts)
	}
	t.Logf("%d stop and %d do not", counts[true], counts[false])
}

// Every branch of a run that is proved endless must go on, on any layout and from any step.
func TestNoFalseProofOnRandomMachines(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	for _, l := range layouts {
		proofs := 0
		for range 1500 {
			m := randomMachine(rng, l.tapes, l.shape, rng.IntN(4) == 0)
			input := strings.Repeat(randomInput(rng, "ab_", 3), rng.IntN(12)) + randomInput(rng, "abz", 3)
			r := unwatched(m, input, 1000)
			if !m.Branches && r.stepUntil(int64(rng.IntN(20))) != going {
				continue
			}
			first := rng.IntN(len(fromStart))
			by := provedBy(r, fromStart[first:first+1], 1<<13)
			if by == nil {
				continue
			}
			proofs++
			c := naiveStart(m, input)
			for step := range 200 {
				rules := c.rules(m)
				if len(rules) == 0 {
					t.Fatalf("%+v on %q stops after %d steps, but %v proves that it does not", m, input, step, by)
				}
				c.step(m, rules[rng.IntN(len(rules))])
			}
		}
		if proofs < 5 {
			t.Errorf("%v: only %d proofs", l, proofs)
		}
		t.Log(l, proofs)
	}
}

func TestAWantedTapeIsKept(t *testing.T) {
	const limit = 300_000
	m := partialBeaver("1RB2LA1LA_2LA2RB0RA")
	want, _ := naiveRun(m, "", limit)
	got := m.Run(engine.NewBudget(t.Context(), engine.Limits{Steps: big.NewInt(limit), Snapshot: true}), "", engine.Options{})
	if got.Verdict != engine.Loop {
		t.Errorf("got %s", got.Verdict)
	}
	got.Verdict = engine.Limit
	if describe(got) != want {
		t.Errorf("got %.200s, want %.200s", describe(got), want)
	}
	b := engine.StepBudget(1e15)
	if early := m.Run(b, "", engine.Options{VerdictOnly: true}); early.Verdict != engine.Loop || b.Steps() > quickRound {
		t.Errorf("got %s after %d steps", early.Verdict, b.Steps())
	}
}

// TestFiveStateShare walks down the tree of machines at random, and weighs each endless one
// that it comes to by the choices on the way (Knuth's estimate). No five-state machine stops
// after more than 47,176,870 steps, so one that reaches the usual limit is endless.
func TestFiveStateShare(t *testing.T) {
	if *fiveStateSamples == 0 {
		t.Skip("this is a measurement; set -five-state-samples")
	}
	rng := rand.New(rand.NewPCG(5, 5))
	var endless, missed float64
	drawn := 0
	for range *fiveStateSamples {
		weight := 1.0
		pick := func(n int) int {
			weight *= float64(n)
			return rng.IntN(n)
		}
		grow("------_------_------_------_------", 500, pick, func(text string, stops bool) {
			if stops {
				return
			}
			switch partialBeaver(text).Run(engine.StepBudget(1e8), "", engine.Options{VerdictOnly: true}).Verdict {
			case engine.Limit:
				t.Log("missed", text)
				missed += weight
			case engine.Loop:
			default:
				return
			}
			endless += weight
			drawn++
		})
	}
	t.Logf("%.4f%% of about %.0f proved, from %d endless machines", 100-100*missed/endless, endless/float64(*fiveStateSamples), drawn)
}

// partialBeaver is [beaver] for notation in which "---" is no rule.
func partialBeaver(text string) *Machine {
	m := beaver(strings.ReplaceAll(text, "---", "0SA"))
	m.Rules = slices.DeleteFunc(m.Rules, func(r Rule) bool { return r.Actions[0].Move == Stay })
	for i := range m.Rules {
		m.Rules[i].Source = i
	}
	return m
}
