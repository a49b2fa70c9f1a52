package tag

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// burstSymbols is about how many symbols are deleted between calls on the budget.
	burstSymbols = 1 << 12
	// lastLookSteps bounds the runs that are gone through again at their step limit,
	// to find a repeat that the watch had not come to yet. That doubles their cost.
	lastLookSteps = 1 << 24
)

// A run is one input on its way through a system.
type run struct {
	*queue
	b     *engine.Budget
	o     engine.Options
	input piece
	names []string // by symbol
	steps int64
	fired int32 // by the last step

	// Loops are watched for by Brent's method: each mark is compared with one that is
	// saved anew whenever the number of steps has doubled.
	saved  mark
	saveAt int64
}

// Run runs the system on a word. It always counts steps.
func (s *Machine) Run(b *engine.Budget, input string, o engine.Options) engine.Result {
	r := &run{b: b, o: o, fired: noRule, saveAt: 1}
	if !r.read(s, input) {
		return b.Result().WithSteps(0)
	}
	r.queue = newQueue(s, r.input)
	r.saved = r.mark
	result := r.finish()
	return result.WithSteps(r.steps)
}

// read numbers the symbols of the input, those that the system lacks last.
func (r *run) read(s *Machine, input string) bool {
	if !r.b.Room(4 * int64(len(input))) {
		return false
	}
	r.names = s.alphabet.Symbols()[:s.alphabet.Len():s.alphabet.Len()]
	symbols, strangers := make([]symbol, 0, len(input)), map[string]int{}
	for name, rest := s.alphabet.Next(s.alphabet.Input(input)); name != "" && r.b.Work(1); name, rest = s.alphabet.Next(rest) {
		index, known := s.alphabet.Index(name)
		if !known {
			index, known = strangers[name]
		}
		if !known {
			index = len(r.names)
			strangers[name], r.names = index, append(r.names, name)
		}
		symbols = append(symbols, symbol(index))
	}
	r.input = newPiece(symbols)
	return r.b.Err() == nil
}

func (r *run) finish() engine.Result {
	watch := r.o.Trace == nil || !r.o.PastLoops
	for r.emit() {
		if _, steps := r.next(); !steps {
			return r.halted()
		}
		n := r.b.Allowance(r.burstLength())
		if watch && r.worthLooking(n == 0) {
			if earlier, found := r.firstTime(); found {
				return r.looped(earlier)
			}
		}
		if r.steps == r.saveAt {
			r.saved, r.saveAt = r.mark, 2*r.steps
		}
		if n == 0 {
			r.b.OutOfSteps()
		}
		if r.b.Err() != nil || !r.burst(min(n, r.saveAt-r.steps)) {
			break
		}
	}
	return r.b.Result()
}

func (r *run) burstLength() int64 {
	if r.o.Trace != nil {
		return 1
	}
	return int64(1 + burstSymbols/r.system.deletes)
}

func (r *run) worthLooking(atLimit bool) bool {
	return r.steps > 0 && (r.mark == r.saved || atLimit && r.steps <= lastLookSteps)
}

// burst takes up to n steps. It stops early at a halt, or at what may be a repeat.
func (r *run) burst(n int64) bool {
	if !r.reserve(r.b, int(n)) {
		return false
	}
	q, taken := r.queue, int64(0)
	for taken < n {
		rule, steps := q.next()
		if !steps {
			break
		}
		if r.fired = rule; rule != noRule && r.o.Fired != nil {
			r.o.Fired[rule] = true
		}
		q.step(rule)
		if taken++; q.mark == r.saved {
			break
		}
	}
	r.steps += taken
	return r.b.Spend(taken) && r.b.Work(int(taken)*(r.system.deletes-1))
}

// firstTime goes through the run again to find an earlier step with the present
// configuration. That spares keeping a copy of any word.
func (r *run) firstTime() (step int64, found bool) {
	q := newQueue(r.system, r.input)
	for ; step < r.steps && q.reserve(r.b, 1) && r.b.Work(r.system.deletes); step++ {
		if q.same(r.b, r.queue) {
			return step, true
		}
		rule, _ := q.next()
		q.step(rule)
	}
	return 0, false
}

func (r *run) looped(earlier int64) engine.Result {
	what := "the word " + wording.Quote(r.system.alphabet.Show(r.opening(engine.SceneCells)))
	if r.system.cyclic {
		what += fmt.Sprintf(" with rule %d next", r.turn+1)
	}
	reason := fmt.Sprintf("%s comes after %s and again after %d, so the run repeats for ever", what, wording.Plural(earlier, "step"), r.steps)
	return engine.Result{Verdict: engine.Loop, Reason: reason}
}

func (r *run) halted() engine.Result {
	result := engine.Result{Verdict: engine.Halt}
	if r.o.VerdictOnly {
		return result
	}
	result.Reason, result.Details = r.whyHalted(), engine.Facts{engine.Count("length", r.length)}
	word, fits := r.text()
	switch {
	case r.b.Err() != nil:
		return r.b.Result()
	case !fits:
		result.Reason += fmt.Sprintf("; the word of %d symbols is too large to print", r.length)
		return result
	}
	return result.WithOutput(word)
}

func (r *run) whyHalted() string {
	switch {
	case r.length == 0:
		return "the word is empty"
	case r.length < int64(r.system.deletes):
		return fmt.Sprintf("the word is shorter than the %d symbols that a step deletes", r.system.deletes)
	}
	return "no rule for the first symbol, " + wording.Quote(r.names[r.front[0]])
}
