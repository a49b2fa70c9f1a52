package grade

import (
	"cmp"
	"context"
	"math/big"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/yamlread"
)

// The values of "credit" and "compare".
const (
	allOrNothing = "all-or-nothing"
	byTests      = "tests"
	byDensity    = "density"
	byLanguage   = "language"
	byOutputs    = "outputs"
)

// A problem is one entry of an assignment.
type problem struct {
	pos       diag.Pos
	name      string
	points    Points
	files     []string // patterns, as written
	reference *equiv.Subject
	require   requirements
	credit    string
	compare   string
	options   equiv.Options
	shown     []kind.Test
	hidden    []kind.Test
	with      *node.Node
	limits    engine.Limits
	worked    bool       // the answer is a trace
	input     *node.Node // of that trace, and of a test that names none

	// agreed has the comparisons that found no difference, by the essence of the answer.
	agreed sync.Map
}

func readProblem(c *kind.Checker, def *node.Node, limits engine.Limits) *problem {
	p := &problem{
		pos:     def.Pos,
		name:    def.Get("name").Value,
		points:  readPoints(c, def.Get("points")),
		require: readRequirements(c, def.Get("require")),
		credit:  def.Get("credit").TextOr(allOrNothing),
		shown:   c.Tests(def.Get("tests")),
		hidden:  c.Tests(def.Get("hidden")),
		with:    detached(def.Get("with")),
		limits:  c.Limits(def).Apply(limits),
		worked:  def.Get("answer").Text() == "trace",
	}
	p.readFiles(c, def)
	if ref := def.Get("reference"); ref != nil {
		m := c.Load(ref, def.Get("with"))
		if m == nil {
			return p
		}
		p.reference, p.input = equiv.NewSubject(m.Under(p.limits)).Remembering(), cmp.Or(def.Get("input"), m.Input())
	}
	p.readComparison(c.Budget.Context(), def)
	p.checkKeys(c, def)
	return p
}

// detached moves settings to a text of their own. A diagnostic shows the line that it is
// about, and a line of the assignment may hold the reference or a hidden test too.
func detached(settings *node.Node) *node.Node {
	if settings.Len() == 0 {
		return nil
	}
	source := &diag.Source{Name: "the problem's settings", Text: settings.YAML()}
	return yamlread.Documents(engine.Unlimited(), source, yamlread.Options{}, new(diag.Log))[0] // what is printed reads back
}

func readPoints(c *kind.Checker, n *node.Node) Points {
	points, _ := new(big.Rat).SetString(n.TextOr("1")) // the schema has checked it
	if points.Mul(points, big.NewRat(100, 1)); !points.IsInt() {
		c.Errorf(n.Pos, "bad-value", "points are counted in hundredths, and %s is finer", n.Value).Hint("round it to two decimal places")
	}
	return Points(points.Num().Int64())
}

func (p *problem) readFiles(c *kind.Checker, def *node.Node) {
	for _, pattern := range def.Get("file").Items() {
		if _, err := path.Match(pattern.Value, ""); err != nil {
			c.Errorf(pattern.Pos, "bad-value", "%s is not a pattern for a file's name", wording.Quote(pattern.Value)).
				Hint("write a name such as q1.*, where * is any characters, ? is one, and [ab] is one of those")
		}
		p.files = append(p.files, pattern.Value)
	}
	if p.files == nil {
		p.files = []string{strings.NewReplacer(`\`, `\\`, "[", `\[`, "*", `\*`, "?", `\?`).Replace(p.name) + ".*"}
	}
}

// wants matches a pattern against as much of the end of a path as it has parts.
func (p *problem) wants(name string) bool {
	parts := strings.Split(strings.ToLower(name), "/")
	return slices.ContainsFunc(p.files, func(pattern string) bool {
		end := parts[max(0, len(parts)-1-strings.Count(pattern, "/")):]
		matched, _ := path.Match(strings.ToLower(pattern), strings.Join(end, "/")) // checked when read
		return matched
	})
}

func (p *problem) readComparison(ctx context.Context, def *node.Node) {
	if p.compare = def.Get("compare").Text(); p.compare == "" {
		p.compare = p.naturalComparison(ctx)
	}
	p.options = equiv.Options{Outputs: p.compare == byOutputs, MustHalt: p.require.halts, Quick: true}
	if p.reference != nil {
		// A transducer is compared exactly. A Turing machine owes nothing on a malformed input,
		// unless a test says that it does.
		_, exact := p.reference.Machine().Program().(kind.Transducer)
		p.options.WhereFirstFinishes = p.options.Outputs && !exact && !slices.ContainsFunc(p.tests(), expectsReject)
	}
	if alphabet := def.Get("alphabet"); alphabet != nil {
		p.options.Alphabet = alphabet.Texts()
	}
	if n := def.Get("max-length"); n != nil {
		p.options.MaxLength = new(int(n.IntOr(0)))
	}
	// A program is answered in its own language.
	if p.reference != nil && !readsWords(p.reference.Machine()) && p.require.kinds == nil {
		p.require.kinds = []string{p.reference.Machine().Kind().Name}
	}
}

func readsWords(m *kind.Machine) bool {
	_, ok := m.Program().(kind.WordReader)
	return ok
}

func (p *problem) tests() []kind.Test { return slices.Concat(p.shown, p.hidden) }

func expectsOutput(t kind.Test) bool { return t.Output != nil }

func expectsReject(t kind.Test) bool { return slices.Contains(t.Verdicts, engine.Reject) }

// computes tells a reference whose accept state only marks the end of its work, as it must
// in JFLAP, from one that decides a language.
func (p *problem) computes(ctx context.Context) bool {
	if slices.ContainsFunc(p.tests(), expectsOutput) {
		return true
	}
	own := p.reference.Machine().Tests()
	if p.credit == byDensity || slices.ContainsFunc(slices.Concat(p.tests(), own), expectsReject) {
		return false
	}
	return slices.ContainsFunc(own, expectsOutput) || p.reference.AlwaysGivesOutput(ctx)
}

func (p *problem) naturalComparison(ctx context.Context) string {
	switch {
	case p.reference == nil || !readsWords(p.reference.Machine()):
		return byTests
	case equiv.Accepts(p.reference.Machine()) && !p.computes(ctx):
		return byLanguage
	}
	return byOutputs
}

// checkKeys refuses the problems that could not be marked as they say.
func (p *problem) checkKeys(c *kind.Checker, def *node.Node) {
	refuse := func(key, message, hint string) {
		c.Errorf(def.KeyPos(key), "bad-problem", "%s %s", wording.Quote(p.name), message).Hint("%s", hint)
	}
	tested := def.Get("tests").Len()+def.Get("hidden").Len() > 0
	switch {
	case p.worked && p.reference == nil:
		refuse("answer", "asks for a trace, but of no machine", `name the machine to trace as its "reference"`)
	case p.worked && (tested || def.Get("require") != nil || p.credit == byDensity):
		refuse("answer", "asks for a trace, which cannot be tested like a machine", "leave out tests, hidden, require and credit: density")
	case p.worked:
	case def.Get("input") != nil:
		refuse("input", "has an input, which is for a worked trace", "add answer: trace, or put the input in a test")
	case p.compare != byTests && p.reference == nil:
		refuse("compare", "has no reference to compare with", `add a "reference"`)
	case p.compare == byLanguage && !equiv.Accepts(p.reference.Machine()), p.compare == byOutputs && !readsWords(p.reference.Machine()):
		refuse("compare", "has a reference that cannot be compared by its "+p.compare, "leave out compare")
	case p.compare == byTests && !tested:
		refuse("name", "has nothing to mark an answer by", "give it tests, or a reference that is an automaton, a pattern or a grammar; a program is marked by its tests")
	case p.credit == byTests && !tested:
		refuse("credit", "gives credit for tests, and has none", "add tests, or use credit: density")
	case p.credit == byDensity && p.compare != byLanguage:
		refuse("credit", "gives credit by density, and has no language to measure that against", "give it a reference that accepts a language, or use credit: tests")
	}
}
