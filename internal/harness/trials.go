// Gathering, for each machine, the tests that its mutants are to face.

package harness

import (
	"cmp"
	"context"
	"crypto/sha256"
	"math"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

// A Probe is a test, with the machine whose input and limits it runs under.
type Probe struct {
	Machine *kind.Machine
	Test    kind.Test
}

// A Trial is a machine to mutate, and the tests that should catch its mutants.
type Trial struct {
	Name    string
	Machine *kind.Machine
	Probes  []Probe
	// Options say which differences between the machine and a mutant count.
	Options equiv.Options
	// Excused, if set, lets a test pass in spite of the result with which it failed.
	Excused func(kind.Test, engine.Result) bool

	failed bool // some test fails on the machine itself
}

// A TrialGiver is a program that holds machines with tests of their own, as an assignment does.
type TrialGiver interface {
	Trials(m *kind.Machine) []*Trial
}

// trials has one trial for each machine, however many suites name it.
type trials struct {
	all    []*Trial
	byKey  map[machineKey]*Trial
	joined map[*kind.Machine]*Trial
}

type machineKey struct {
	file   string
	line   int32
	digest [sha256.Size]byte
}

func (ts *trials) addMachine(m *kind.Machine) {
	if giver, ok := m.Program().(TrialGiver); ok {
		ts.all = append(ts.all, giver.Trials(m)...)
		return
	}
	if ts.byKey == nil {
		ts.byKey = map[machineKey]*Trial{}
		ts.joined = map[*kind.Machine]*Trial{}
	}
	digest, _ := m.Digest()
	key := machineKey{m.Document().Path(), m.Document().Pos().Line, digest}
	if ts.byKey[key] == nil {
		ts.byKey[key] = &Trial{Name: m.Name(), Machine: m}
		ts.all = append(ts.all, ts.byKey[key])
	}
	ts.joined[m] = ts.byKey[key]
}

func (ts *trials) addProbe(p Probe, failed bool) {
	t := ts.joined[p.Machine]
	if t == nil {
		return
	}
	t.Probes = append(t.Probes, p)
	t.failed = t.failed || failed
	// What a machine leaves on its tape matters if some test looks at it.
	t.Options.Outputs = t.Options.Outputs || p.Test.Output != nil
}

// A pacedProbe is a probe with the work that a mutant may spend on it.
type pacedProbe struct {
	Probe
	work int64
}

// A mutant may spend slowdown times the work that is enough for the machine itself, which is at
// least leastWork. Many mutants never stop, and each would otherwise run to the test's own limit.
const (
	leastWork = 1 << 14
	slowdown  = 16
)

// pace finds the work for each probe, and puts the cheapest first. It reports false if some test
// fails on the machine itself.
func (t *Trial) pace(ctx context.Context) ([]pacedProbe, bool) {
	if t.failed {
		return nil, false
	}
	var paced []pacedProbe
	for _, p := range t.Probes {
		probe := pacedProbe{p, leastWork}
		for {
			o := t.try(ctx, probe, p.Machine)
			if o.Status == Passed {
				break
			}
			const most = math.MaxInt64 / slowdown / slowdown
			ownLimit := o.Result.Reached == engine.Steps || o.Result.Reached.MachineDependent() != ""
			if !o.Undecided() || ownLimit || probe.work > most || ctx.Err() != nil {
				return nil, false
			}
			probe.work *= 4
		}
		probe.work *= slowdown
		paced = append(paced, probe)
	}
	slices.SortStableFunc(paced, func(a, b pacedProbe) int { return cmp.Compare(a.work, b.work) })
	return paced, true
}

// try runs a probe on the machine or a mutant of it.
func (t *Trial) try(ctx context.Context, p pacedProbe, m *kind.Machine) Outcome {
	test := p.Test
	if test.Equivalent == nil && test.With.Get("input") == nil {
		test.Input = inputOf(p.Machine, test)
	}
	o := Check(ctx, withWork(m, p.Machine.Limits(), p.work), test)
	if o.Status == Failed && t.Excused != nil && t.Excused(test, o.Result) {
		o.Status = Passed
	}
	return o
}

func withWork(m *kind.Machine, limits engine.Limits, work int64) *kind.Machine {
	limits.Work = work
	return m.Under(limits)
}
