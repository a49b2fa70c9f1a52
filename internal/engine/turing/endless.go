package turing

// The watcher and the macro machines prove loops as they step. The proofs here take no steps:
// they are tried between the rounds of a long run, with a small share of its work, and once
// more when it has reached a limit.

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// One try at a proof gets one part in tryShare of the run's work so far, and at least leastTry.
	tryShare = 128
	leastTry = 1 << 15
	// lastTry is the least work of a try once the run has reached a limit, about 2 ms. Runs for
	// the verdict alone, or within counted work, come by the thousand, and get no more there.
	lastTry = 1 << 18
	// quickRound is when such a run first tries. Others wait for firstRound, by when the watcher
	// has given its more telling proof for most cycles.
	quickRound = 1 << 11
	// furthestStep is about as far as single steps get within the usual time limit. A tape that
	// is wanted at a later step is given up after patience, which lets a macro machine get there.
	furthestStep = 1 << 33
	patience     = 1 << 24
)

// fromStart are tried on the first configuration, the cheapest first. From a blank tape they
// prove all but a few five-state machines in 100,000.
var fromStart = []abstraction{
	{width: 1}, {width: 2}, {width: 3},
	{width: 2, history: 2}, {width: 3, history: 2}, {width: 2, history: 4}, {width: 3, history: 4},
	{width: 2, history: 6}, {width: 3, history: 6}, {width: 2, history: 8}, {width: 3, history: 8},
	{width: 2, history: 64, distinct: true}, {width: 3, history: 64, distinct: true},
	{width: 5}, {width: 8}, {width: 4, history: 4}, {width: 2, history: 12},
}

// cheap are all that the least try can pay for. They are tried on the configuration in hand too,
// for a machine that does some honest work before it goes wrong: that looks like a way to stop.
var cheap = fromStart[:4]

// A loopProver holds what the tries at one run have in common.
type loopProver struct {
	input   string
	start   *run          // in the first configuration; nil before the first try
	pending []abstraction // those that have not failed on it
	given   int64         // the work that those were last given
}

// provesEndless tries the proofs, with so much work for each. The run's own configuration is
// used only if it is current. On success the proof is in r.proof.
func (r *run) provesEndless(work int64, current bool) bool {
	p := &r.prover
	if p.start == nil {
		p.start = r.m.newRun(engine.Unlimited(), engine.Options{})
		p.start.load(p.input)
		p.pending = slices.Clone(fromStart)
	}
	latest := p.start
	if current && !r.m.Branches { // a proof must cover every branch
		latest = r
	}
	b := r.tryBudget(work)
	noWay := hasNoWayToStop(b, latest)
	r.b.Work(int(b.Worked()))
	if noWay {
		r.proof = "it has no way to stop: each state that it can reach has a rule for every symbol that it can meet"
		return true
	}
	if r.m.Shape == Grid || r.m.Tapes > maxPositionTapes {
		return false
	}
	closes := func(from *run, a abstraction) finding {
		b := r.tryBudget(work)
		result, positions := closePositions(b, from, a)
		r.b.Work(int(b.Worked()))
		if result == proved {
			r.proof = describeClosure(from.steps, positions, a)
		}
		return result
	}
	if work > p.given {
		p.given = work
		var still []abstraction
		for _, a := range p.pending {
			if work == leastTry && !slices.Contains(cheap, a) {
				still = append(still, a)
				continue
			}
			switch closes(p.start, a) {
			case proved:
				return true
			case unfinished:
				still = append(still, a)
			}
		}
		p.pending = still
	}
	return latest.steps > 0 && slices.ContainsFunc(cheap, func(a abstraction) bool { return closes(latest, a) == proved })
}

// tryBudget is for one try, which may run out without ending the run.
func (r *run) tryBudget(work int64) *engine.Budget {
	return engine.NewBudget(r.b.Context(), engine.Limits{Work: work})
}

func describeClosure(step int64, positions int, a abstraction) string {
	proof := fmt.Sprintf("its state and the %s around the head stay among %s, each with a rule to apply",
		wording.Plural(2*a.width+1, "cell"), wording.Plural(positions, "pattern"))
	if step > 0 {
		return fmt.Sprintf("from step %d, %s", step, proof)
	}
	return proof
}

// provesEarly is [run.provesEndless] for a run that has done so much work and may go on. It
// does not try where the configuration at the step limit is wanted.
func (r *run) provesEarly(worked int64) bool {
	limits := r.b.Limits()
	if limits.Snapshot && limits.Steps != nil {
		withinReach := limits.Steps.IsInt64() && limits.Steps.Int64() <= furthestStep
		if withinReach || worked < patience {
			return false
		}
	}
	return !r.watch.off && r.provesEndless(max(leastTry, worked/tryShare), true)
}

// settleLimit turns a limit into a loop if that can be proved. What the run has to show for
// its last step stays.
func (r *run) settleLimit(result engine.Result) engine.Result {
	ranOut := result.Reached == engine.Steps || result.Reached.MachineDependent() != ""
	if result.Verdict != engine.Limit || !ranOut || r.watch.off {
		return result
	}
	work := max(lastTry, min(r.steps, furthestStep)/tryShare)
	if r.o.VerdictOnly || r.b.Limits().Work > 0 {
		work = max(leastTry, r.steps/tryShare)
	}
	// Time or memory may run out in the middle of a step.
	if !r.provesEndless(work, result.Reached == engine.Steps && !r.overtaken) {
		return result
	}
	if result.HasOutput {
		r.proof += fmt.Sprintf("; the output is the tape after step %v", result.Steps)
	}
	result.Verdict = engine.Loop
	result.Reason = r.proof
	result.Reached = ""
	return result
}
