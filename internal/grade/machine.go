package grade

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

var machineType = exerciseType{
	name:       "machine",
	asks:       "a machine",
	keys:       []string{"tests", "require", "compare", "alphabet", "max-length"},
	secretKeys: []string{"hidden"},
	credits:    []credit{creditTests, creditDensity},
	read:       readMachineExercise,
}

// The values of "compare".
const (
	byLanguage = "language"
	byOutputs  = "outputs"
	byTests    = "tests"
)

// A machineExercise asks for a machine, a grammar or a program. The answer is held to
// requirements, run on tests, and compared with the reference.
type machineExercise struct {
	*problem
	subject *equiv.Subject // the reference, remembering its runs; nil if there is none
	require requirements
	compare string
	options equiv.Options
	shown   []kind.Test
	hidden  []kind.Test

	// agreed has the comparisons that found no difference, by the digest of the answer.
	agreed sync.Map
}

func readMachineExercise(c *kind.Checker, p *problem, def *node.Node) exercise {
	e := &machineExercise{
		problem: p,
		require: readRequirements(c, def.Get("require")),
		shown:   c.Tests(def.Get("tests")),
		hidden:  c.Tests(def.Get("hidden")),
	}
	if p.reference != nil {
		e.subject = equiv.NewSubject(p.reference).Remembering()
	}
	// A program is answered in its own language.
	if p.reference != nil && !readsWords(p.reference) && e.require.kinds == nil {
		e.require.kinds = []string{p.reference.Kind().Name}
	}
	e.readComparison(c.Budget.Context())
	e.checkMarkable(c)
	return e
}

func (e *machineExercise) readComparison(ctx context.Context) {
	e.compare = e.def.Get("compare").Text()
	if e.compare == "" {
		e.compare = e.naturalComparison(ctx)
	}
	e.options = equiv.Options{Outputs: e.compare == byOutputs, MustHalt: e.require.halts, Quick: true}
	if e.compare == byOutputs && e.reference != nil {
		// A transducer is compared exactly. A Turing machine owes nothing on a malformed input,
		// unless a test says that it does.
		_, exact := e.reference.Program().(kind.Transducer)
		e.options.WhereFirstFinishes = !exact && !slices.ContainsFunc(e.tests(), expectsReject)
	}
	if alphabet := e.def.Get("alphabet"); alphabet != nil {
		e.options.Alphabet = alphabet.Texts()
	}
	if n := e.def.Get("max-length"); n != nil {
		e.options.MaxLength = new(int(n.IntOr(0)))
	}
}

func (e *machineExercise) tests() []kind.Test { return slices.Concat(e.shown, e.hidden) }

func expectsOutput(t kind.Test) bool { return t.Output != nil }

func expectsReject(t kind.Test) bool { return slices.Contains(t.Verdicts, engine.Reject) }

// computes tells a reference whose accept state only marks the end of its work, as it must
// in JFLAP, from one that decides a language.
func (e *machineExercise) computes(ctx context.Context) bool {
	if slices.ContainsFunc(e.tests(), expectsOutput) {
		return true
	}
	own := e.reference.Tests()
	if e.credit == creditDensity || slices.ContainsFunc(slices.Concat(e.tests(), own), expectsReject) {
		return false
	}
	return slices.ContainsFunc(own, expectsOutput) || e.subject.AlwaysGivesOutput(ctx)
}

func (e *machineExercise) naturalComparison(ctx context.Context) string {
	switch {
	case e.reference == nil || !readsWords(e.reference):
		return byTests
	case equiv.Accepts(e.reference) && !e.computes(ctx):
		return byLanguage
	}
	return byOutputs
}

// comparable reports whether a machine has what the problem compares.
func (e *machineExercise) comparable(m *kind.Machine) bool {
	switch e.compare {
	case byTests:
		return true
	case byOutputs:
		return readsWords(m)
	}
	return equiv.Accepts(m)
}

// checkMarkable refuses the problems that could not be marked as they say.
func (e *machineExercise) checkMarkable(c *kind.Checker) {
	tested := e.def.Get("tests").Len()+e.def.Get("hidden").Len() > 0
	switch {
	case e.compare != byTests && e.reference == nil:
		e.refuse(c, "compare", "has no reference to compare with", `add a "reference"`)
	case !e.comparable(e.reference):
		e.refuse(c, "compare", "has a reference that cannot be compared by its "+e.compare, "leave out compare")
	case e.compare == byTests && !tested:
		e.refuse(c, "name", "has nothing to mark an answer by",
			"give it tests, or a reference that is an automaton, a pattern or a grammar; a program is marked by its tests")
	case e.credit == creditTests && !tested:
		e.refuse(c, "credit", "gives credit for tests, and has none", "add tests, or use credit: density")
	case e.credit == creditDensity && e.compare != byLanguage:
		e.refuse(c, "credit", "gives credit by density, and has no language to measure that against",
			"give it a reference that accepts a language, or use credit: tests")
	}
}

// alphabet is the problem's input symbols, as far as they are known.
func (e *machineExercise) alphabet() []string {
	switch {
	case e.options.Alphabet != nil:
		return e.options.Alphabet
	case e.require.alphabet != nil:
		return e.require.alphabet
	case e.reference != nil && readsWords(e.reference):
		return equiv.NewSpace(e.reference).Symbols
	}
	return nil
}

// checkReference judges the reference as an answer.
func (e *machineExercise) checkReference(ctx context.Context) error {
	j := e.judge(ctx, e.reference)
	if failures := j.failures(); len(failures) > 0 {
		return failures[0]
	}
	m := j.verdict(ctx)
	if m.Status != Correct {
		return errors.New(m.Message)
	}
	return nil
}

func (e *machineExercise) mark(ctx context.Context, s *submission) Mark {
	s.loader.Alphabet = e.alphabet()
	machine, m := e.definition(ctx, s)
	if machine == nil {
		return m
	}
	m = e.judge(ctx, machine).verdict(ctx)
	if m.Status != Correct {
		m.Detail = append(m.Detail, rendered(machine.Warnings())...)
	}
	return m
}

func (e *machineExercise) form() Form {
	starter := "KIND"
	if e.require.kinds != nil {
		starter = e.require.kinds[0]
	}
	form := textForm(
		"Write your definition here, or hand in a JFLAP file of the same name instead.",
		`"machinectl new `+starter+`" prints one to start from.`,
	)
	form.Extension = ".yaml"
	return form
}
