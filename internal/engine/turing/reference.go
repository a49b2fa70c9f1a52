package turing

// The stepper is the reference engine: it takes one step at a time, on any number of
// tapes of any shape. It starts every run, gives every trace, and takes the steps that
// the packed stepper cannot.

import "github.com/machinectl/machinectl/internal/engine"

// A status says where an engine has left a run.
type status uint8

const (
	going     status = iota // more steps may follow
	stopped                 // no rule applies
	looping                 // proved never to stop
	branching               // several rules apply
	spent                   // a limit was reached
)

// A run is a configuration, and all else that belongs to one input.
type run struct {
	m *Machine
	b *engine.Budget
	o engine.Options

	names     []string // the machine's symbols, and then the input's strangers
	strangers map[string]Symbol

	state int
	tapes []tape
	under []Symbol // what the heads last read
	steps int64

	watch  watcher
	packed packedTable
	prover loopProver
	proof  string // why the run is looping
	// overtaken is set once a macro machine has ended the run, and left the tapes behind.
	overtaken bool
}

func (m *Machine) newRun(b *engine.Budget, o engine.Options) *run {
	m.prepare()
	r := &run{m: m, b: b, o: o, names: m.Symbols, state: m.Start}
	r.tapes, r.under = make([]tape, m.Tapes), make([]Symbol, m.Tapes)
	r.watch = newWatcher(o)
	return r
}

// rule reads the tapes and finds the rule that applies.
func (r *run) rule() int {
	for i := range r.tapes {
		r.under[i] = r.tapes[i].at(r.tapes[i].head)
	}
	return r.m.find(r.b, r.state, r.under)
}

// step takes the next step, if there is exactly one.
func (r *run) step() status {
	switch i := r.rule(); {
	case i == noRule:
		return stopped
	case i == severalRules:
		return branching
	case !r.b.Step() || !r.apply(&r.m.Rules[i]):
		return spent
	}
	return r.look()
}

// apply fires a rule on what the heads last read.
func (r *run) apply(rule *Rule) bool {
	for i := range rule.Actions {
		a, t := &rule.Actions[i], &r.tapes[i]
		if s := a.Written(r.under[i]); s != r.under[i] {
			t.write(r.under[i], s)
		}
		if !t.moveTo(r.b, t.head.plus(a.Move.offset())) {
			return false
		}
	}
	r.state = rule.To
	r.steps++
	r.o.Fire(rule.Source)
	return r.o.Trace == nil || r.emit(rule)
}

// stepUntil steps until the run has taken that many steps in all.
func (r *run) stepUntil(steps int64) status {
	for r.steps < steps {
		if s := r.step(); s != going {
			return s
		}
	}
	return going
}
