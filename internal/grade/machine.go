package grade

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/repair"
)

var machineType = exerciseType{
	name:       "machine",
	asks:       "a machine",
	keys:       []string{"tests", "require", "compare", "alphabet", "max-length", "prelude"},
	secretKeys: []string{"hidden"},
	credits:    []credit{creditPartial, creditTests, creditDensity},
	read:       readMachineExercise,
}

// The values of "compare".
const (
	byLanguage = "language"
	byOutputs  = "outputs"
	byBoth     = "both"
	byTests    = "tests"
)

// A machineExercise asks for a machine, a grammar or a program. The answer is held to
// requirements, run on tests, and compared with the reference.
type machineExercise struct {
	*problem
	table    *kind.Table
	document *document.Document // the assignment
	subject  *equiv.Subject     // the reference, remembering its runs; nil if there is none
	target   *repair.Target     // nil unless answers are compared with the reference
	require  requirements
	compare  string
	options  equiv.Options
	shown    []kind.Test
	hidden   []kind.Test

	// agreed has the comparisons that found no difference, by the digest of the answer.
	agreed sync.Map

	// These are worked out when first needed.
	outputsOnce        sync.Once
	outputsOfReference []testedOutput
	passedOverOnce     sync.Once
	passedOverInput    *string
	transformOnce      sync.Once
	transforms         bool
}

func readMachineExercise(c *kind.Checker, p *problem, def *node.Node) exercise {
	e := &machineExercise{
		problem:  p,
		table:    c.Table(),
		document: c.Document(),
		require:  readRequirements(c, def.Get("require")),
		shown:    c.Tests(def.Get("tests")),
		hidden:   c.Tests(def.Get("hidden")),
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
	e.checkPrelude(c)
	if e.compare != byTests && e.reference != nil && readsWords(e.reference) {
		e.target = repair.NewTarget(e.subject, e.options)
	}
	return e
}

func (e *machineExercise) readComparison(ctx context.Context) {
	e.compare = e.def.Get("compare").Text()
	if e.compare == "" {
		e.compare = e.naturalComparison(ctx)
	}
	e.options = equiv.Options{
		Outputs:       e.compare == byOutputs || e.compare == byBoth,
		MustHalt:      e.require.halts == alwaysHalts,
		Quick:         true,
		SecondMustRun: true,
	}
	if e.compare == byOutputs && e.reference != nil && readsWords(e.reference) {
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
	case e.reference != nil && equiv.GeneratesInputs(e.reference):
		return byOutputs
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
		if e.reference != nil && equiv.GeneratesInputs(e.reference) {
			return equiv.GeneratesInputs(m)
		}
		// An acceptor with no tape would agree with any reference on its language.
		return readsWords(m) && (e.options.WhereFirstFinishes || !equiv.Accepts(m) || decidesAndWrites(m) || !decidesAndWrites(e.reference))
	case byBoth:
		return decidesAndWrites(m)
	}
	return equiv.Accepts(m)
}

// checkMarkable refuses the problems that could not be marked as they say.
func (e *machineExercise) checkMarkable(c *kind.Checker) {
	tested := e.def.Get("tests").Len()+e.def.Get("hidden").Len() > 0
	switch {
	case e.compare != byTests && e.reference == nil:
		e.refuse(c, "compare", "has no reference to compare with", `add a "reference"`)
	case e.compare == byBoth && !e.comparable(e.reference):
		e.refuse(c, "compare", "has a reference that lacks a language or outputs",
			"compare: both is for a Turing machine with accept states; leave out compare")
	case !e.comparable(e.reference):
		e.refuse(c, "compare", "has a reference that cannot be compared by its "+e.compare, "leave out compare")
	case e.compare == byTests && !tested:
		e.refuse(c, "name", "has nothing to mark an answer by",
			"give it tests, or a reference that is an automaton, a pattern or a grammar; a program is marked by its tests")
	case e.credit == creditTests && !tested:
		e.refuse(c, "credit", "gives credit for tests, and has none", "add tests, or use credit: partial")
	case e.credit == creditDensity && e.compare != byLanguage:
		e.refuse(c, "credit", "gives credit by density, and has no language to measure that against",
			"give it a reference that accepts a language, or use credit: partial")
	case e.require.sameTrees != nil && !isGrammar(e.reference):
		e.refuse(c, "require", "asks for the same trees as its reference, which is no grammar",
			"give it a grammar as its reference, or leave out same-trees")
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

func isGrammar(m *kind.Machine) bool {
	if m == nil {
		return false
	}
	_, ok := m.Program().(kind.ContextFreeGrammar)
	return ok
}

// passedOver is a short input that the comparison does not check, or nil if none is known.
func (e *machineExercise) passedOver(ctx context.Context) *string {
	e.passedOverOnce.Do(func() {
		if !e.options.WhereFirstFinishes {
			return
		}
		// The result is kept for later callers, so it must not depend on this one's context.
		if input, found := equiv.FirstUnfinished(context.WithoutCancel(ctx), e.subject, e.options.Alphabet); found {
			e.passedOverInput = &input
		}
	})
	return e.passedOverInput
}

// checkReference judges the reference as an answer. It says what is right, and need not
// itself meet the requirements: an NFA may be the reference for "give a DFA".
func (e *machineExercise) checkReference(ctx context.Context) error {
	if e.require.sameTrees != nil {
		if word := e.require.sameTrees.of(ctx, e.reference).ambiguous; word != nil {
			return fmt.Errorf("it gives %s two parses, so same-trees has no one tree to ask for", showInput(*word))
		}
	}
	j := e.judgeBy(ctx, e.reference, noRequirements)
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
	s.loader.BarePattern = e.reference == nil || equiv.Accepts(e.reference)
	machine, m := e.definition(ctx, s)
	if machine == nil {
		return m
	}
	j, m := e.markMachine(ctx, machine, s.illustrate)
	if m.Status == Correct {
		return m
	}
	if asUnion, better := j.markWithPlusAsUnion(ctx, m, s.illustrate); better {
		return asUnion
	}
	m.Detail = append(m.Detail, rendered(machine.Warnings())...)
	return m
}

func (e *machineExercise) markMachine(ctx context.Context, machine *kind.Machine, illustrate bool) (*judgement, Mark) {
	j := e.judge(ctx, machine)
	if e.wantsRepair() || illustrate {
		j.findRepair(ctx)
	}
	m := j.verdict(ctx)
	if illustrate {
		m.Illustration = j.illustration()
	}
	return j, m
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
