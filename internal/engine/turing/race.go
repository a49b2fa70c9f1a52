package turing

// No look at a machine tells whether blocks will help, or of what size. So a long run on
// one line tape is a race, in rounds that each allow twice the work of the last. The
// packed stepper has its turn; macro machines of many block sizes have a short trial
// each; and the one that got furthest goes on for as long as it outruns the stepper. The
// stepper then takes over its configuration, unless the tape is too long, and those
// behind start again from there. All are exact, so whichever reaches the end first has
// the answer. Work is counted and not timed, so a run always goes the same way.

import (
	"math"
	"math/big"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

const (
	// firstRound is the work of the first round, in steps of the packed stepper. A run
	// that is shorter is over in less time than trials take.
	firstRound = 1 << 16
	// lastRound is where the doubling stops, after some hours.
	lastRound = 1 << 42
	// The first round tries blocks of up to firstBlockSizes cells, and each round two
	// more sizes, up to maxBlockSize.
	firstBlockSizes, maxBlockSize = 6, 24
	// turns is how many parts the leader's work is in; it stops after one that is slow.
	turns = 8
)

type race struct {
	r     *run
	limit *number.Int
	field []*macro // by block size, less one; nil until entered
	// blocksPay is set while some macro machine is doing better than the stepper.
	blocksPay bool
}

// race goes on with a run that has had its first round.
func (r *run) race(work int64) engine.Result {
	race := &race{r: r, field: make([]*macro, firstBlockSizes)}
	if steps := r.b.Limits().Steps; steps != nil {
		limit := number.OfBig(new(big.Int).Sub(steps, big.NewInt(r.b.Steps()-r.steps)))
		race.limit = &limit
	}
	for {
		race.enter(work)
		if winner, s := race.runMacros(work); s != going {
			return winner.result(s)
		}
		if r.provesEarly(work) {
			return r.result(looping)
		}
		work = min(2*work, lastRound)
		share := work
		if race.blocksPay {
			share /= turns // the watcher proves some loops that no macro machine does
		}
		if s := r.advance(r.steps + share); s != going {
			return r.result(s)
		}
	}
}

// enter starts a macro machine of each size that has none ahead of the stepper.
func (race *race) enter(work int64) {
	r := race.r
	for i, m := range race.field {
		if m == nil || m.steps.Cmp(number.Of(r.steps)) <= 0 {
			race.field[i] = nil
			if int64(r.tapes[0].size()) <= race.longestTape(work) {
				race.field[i] = r.newMacro(i+1, race.limit)
			}
		}
	}
	race.field = append(race.field, make([]*macro, min(2, maxBlockSize-len(race.field)))...)
}

// longestTape is how many cells a round can afford to cut into blocks of every size.
func (race *race) longestTape(work int64) int64 { return work / int64(16*len(race.field)) }

// runMacros holds the trials and lets the leader go on. If one ends the run, it returns it.
func (race *race) runMacros(work int64) (*macro, status) {
	// Where blocks do not help, the trials' share of the time must dwindle.
	trial := 8 * int64(math.Sqrt(float64(work)))
	if race.blocksPay {
		trial = max(trial, work/int64(2*len(race.field)))
	}
	var leader *macro
	for _, m := range race.field {
		if m == nil {
			continue
		}
		if s := m.advance(trial); s != going {
			return m, s
		}
		if leader == nil || m.steps.Cmp(leader.steps) > 0 {
			leader = m
		}
	}
	if race.blocksPay = leader != nil && leader.steps.Cmp(number.Of(race.r.steps+trial)) > 0; !race.blocksPay {
		return nil, going
	}
	return leader, race.lead(leader, work)
}

func (race *race) lead(m *macro, work int64) status {
	turn := work / turns
	for range turns {
		toBeat := m.add(m.steps, number.Of(turn))
		if s := m.advance(turn); s != going {
			return s
		}
		if race.blocksPay = m.steps.Cmp(toBeat) > 0; !race.blocksPay {
			break
		}
	}
	if !race.r.takeOver(m, race.longestTape(work)) {
		race.blocksPay = true // the stepper is out of the race
	}
	return going
}

// takeOver puts the stepper in a macro machine's configuration, if its tape is short enough.
func (r *run) takeOver(m *macro, longest int64) bool {
	steps, small := m.steps.Int64()
	if !small || steps > math.MaxInt64/4 || int64(len(m.stacks[0])+len(m.stacks[1])) > longest {
		return false
	}
	w := m.window(m.facing().block)
	ahead := *m
	ahead.stacks = [2][]repetition{slices.Clone(m.stacks[0]), slices.Clone(m.stacks[1])}
	ahead.pop(number.Of(1))
	t, ok := ahead.remains(w).tape(r.b, longest)
	if ok {
		r.b.Spend(steps - r.steps)
		r.tapes[0], r.state, r.steps = t, w.state, steps
		r.watch = watcher{}
	}
	return ok
}

// result is that of a run which the macro machine has ended.
func (m *macro) result(s status) engine.Result {
	r := m.r
	r.overtaken = true
	switch {
	case r.b.Err() != nil:
		return r.resultOf(spent, m.steps.Big(), nil)
	case s == looping:
		r.proof = m.proof
		return r.resultOf(s, m.steps.Big(), nil)
	case s == spent:
		r.b.OutOfSteps()
	}
	r.state, r.under[0] = m.last.state, m.last.cells[m.last.head]
	return r.resultOf(s, m.steps.Big(), m.remains(m.last))
}
