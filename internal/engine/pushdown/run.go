package pushdown

import (
	"math"

	"github.com/machinectl/machinectl/internal/engine"
)

// A run is one input on its way to a verdict.
type run struct {
	*Machine
	budget  *engine.Budget
	options engine.Options
	text    string
	word    []int32
	tracer  *tracer // nil unless the run is traced
}

// Run decides an input. A deterministic machine is stepped. Any other is searched,
// and so is a deterministic one whose free moves turn out too many to take singly.
func (a *Machine) Run(b *engine.Budget, input string, o engine.Options) engine.Result {
	r := a.newRun(b, input, o)
	if b.Err() != nil {
		return b.Result()
	}
	if !a.Deterministic() {
		return r.search()
	}
	if o.Trace == nil {
		if result, ended := r.step(r.patience()); ended {
			return result
		}
		// Only an accepting run can be measured without being taken to its end.
		if result := r.search(); !o.CountSteps || result.Verdict != engine.Reject {
			return result
		}
	}
	result, _ := r.step(math.MaxInt64)
	return result
}

// patience is how many steps to take before searching. Being linear in the input, as
// the search of a deterministic machine is, it keeps the whole run linear.
func (r *run) patience() int64 {
	const stepsPerSymbol = 64
	return stepsPerSymbol * int64(len(r.word)+len(r.Rules)+len(r.Bottom)+1)
}

func (a *Machine) newRun(b *engine.Budget, input string, o engine.Options) *run {
	r := &run{Machine: a, budget: b, options: o, text: a.Input.Input(input)}
	if !b.Room(4 * int64(len(r.text))) {
		return r
	}
	r.word = make([]int32, 0, len(r.text))
	for symbol, rest := a.Input.Next(r.text); symbol != "" && b.Work(2); symbol, rest = a.Input.Next(rest) {
		i, known := a.Input.Index(symbol)
		if !known {
			i = unreadable
		}
		r.word = append(r.word, int32(i))
	}
	if o.Trace != nil && b.Room(16*int64(len(r.word))) {
		r.tracer = newTracer(r)
	}
	return r
}

// symbolAt is the number of the symbol that a run reads next.
func (r *run) symbolAt(position int) int32 {
	if position == len(r.word) {
		return unreadable
	}
	return r.word[position]
}

// verdict makes a result. Working out a reason costs more than a short run does.
func (r *run) verdict(accepted bool, reason func() string) engine.Result {
	result := engine.Result{Verdict: engine.Reject}
	if accepted {
		result.Verdict = engine.Accept
	}
	if !r.options.VerdictOnly {
		result.Reason = reason()
	}
	return result
}
