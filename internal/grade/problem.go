package grade

import (
	"cmp"
	"fmt"
	"math/big"
	"path"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/yamlread"
)

// A credit is a rule for what a wrong answer earns.
type credit string

// The values of "credit".
const (
	allOrNothing  credit = "all-or-nothing"
	creditPartial credit = "partial"
	creditTests   credit = "tests"
	creditDensity credit = "density"
)

// A problem is one entry of an assignment: what all types of exercise share.
type problem struct {
	def    *node.Node
	name   string
	points Points
	files  []string // patterns, as written
	credit credit
	limits engine.Limits
	hints  hintLevel
	with   *node.Node // the settings that are fixed, or nil
	// prelude is the definitions that every program is given, or nil.
	prelude *node.Node
	samples []sample

	// reference runs under the problem's limits and settings. It is nil if there is none.
	reference *kind.Machine
	// input is the problem's, or else the reference's, or nil.
	input *node.Node

	answerType *exerciseType
	exercise   exercise
}

func readProblem(c *kind.Checker, def *node.Node, limits engine.Limits) *problem {
	p := &problem{
		def:        def,
		name:       def.Get("name").Value,
		points:     readPoints(c, def.Get("points")),
		credit:     credit(def.Get("credit").TextOr(string(allOrNothing))),
		hints:      hintLevelNamed(def.Get("hints").TextOr("word")),
		limits:     c.Limits(def).Apply(limits),
		with:       detached(def.Get("with"), "the problem's settings"),
		input:      def.Get("input"),
		answerType: typeNamed(def.Get("answer").TextOr("machine")),
	}
	p.readFiles(c)
	p.readSamples(c)
	prelude := readPrelude(c, def.Get("prelude"))
	p.prelude = detached(prelude, "the problem's prelude")
	if p.readReference(c, prelude) && p.checkKeys(c) {
		p.exercise = p.answerType.read(c, p, def)
	}
	return p
}

// readReference returns false if there is one that cannot be loaded.
func (p *problem) readReference(c *kind.Checker, prelude *node.Node) bool {
	ref := p.def.Get("reference")
	if ref == nil {
		return true
	}
	m := c.Load(ref, referenceSettings(c, ref, p.def.Get("with"), prelude))
	if m == nil {
		return false
	}
	p.reference = m.Under(p.limits)
	p.input = cmp.Or(p.input, m.Input())
	return true
}

// checkKeys holds the problem to the row of its type, and returns whether it fits.
func (p *problem) checkKeys(c *kind.Checker) bool {
	t := p.answerType
	if t.needsReference && p.reference == nil {
		p.refuse(c, "answer", "asks for "+t.asks+", but of no machine", `name the machine as its "reference"`)
		return false
	}
	for key, value := range p.def.Pairs() {
		emptyList := value.IsList() && value.Len() == 0
		if t.has(key.Value) || emptyList {
			continue
		}
		message := fmt.Sprintf("asks for %s, which has no use for %s", t.asks, wording.Quote(key.Value))
		p.refuse(c, key.Value, message, "leave it out, or write answer: "+wording.OneOf(typesWith(key.Value)))
		return false
	}
	if p.credit != allOrNothing && !slices.Contains(t.credits, p.credit) {
		known := []string{string(allOrNothing)}
		for _, credit := range t.credits {
			known = append(known, string(credit))
		}
		message := fmt.Sprintf("asks for %s, which cannot have credit: %s", t.asks, p.credit)
		p.refuse(c, "credit", message, "write credit: "+wording.OneOf(known))
		return false
	}
	return true
}

// refuse reports, at one of its keys, that the problem could not be marked as it says. The
// message follows the problem's name.
func (p *problem) refuse(c *kind.Checker, key, message, hint string) {
	c.Errorf(p.def.KeyPos(key), "bad-problem", "%s %s", wording.Quote(p.name), message).Hint("%s", hint)
}

// detached moves settings to a text of their own. A diagnostic shows the line that it is
// about, and a line of the assignment may hold the reference or a hidden test too.
func detached(settings *node.Node, name string) *node.Node {
	if settings.Len() == 0 {
		return nil
	}
	source := &diag.Source{Name: name, Text: settings.YAML()}
	return yamlread.Documents(engine.Unlimited(), source, yamlread.Options{}, new(diag.Log))[0] // what is printed reads back
}

func readPoints(c *kind.Checker, n *node.Node) Points {
	points, _ := new(big.Rat).SetString(n.TextOr("1")) // the schema has checked it
	hundredths := points.Mul(points, big.NewRat(100, 1))
	if !hundredths.IsInt() {
		c.Errorf(n.Pos, "bad-value", "points are counted in hundredths, and %s is finer", n.Value).
			Hint("round it to two decimal places")
	}
	return Points(hundredths.Num().Int64())
}

func (p *problem) readFiles(c *kind.Checker) {
	for _, pattern := range p.def.Get("file").Items() {
		if _, err := path.Match(pattern.Value, ""); err != nil {
			c.Errorf(pattern.Pos, "bad-value", "%s is not a pattern for a file's name", wording.Quote(pattern.Value)).
				Hint("write a name such as q1.*, where * is any characters, ? is one, and [ab] is one of those")
		}
		p.files = append(p.files, pattern.Value)
	}
	if p.files == nil {
		literal := strings.NewReplacer(`\`, `\\`, "[", `\[`, "*", `\*`, "?", `\?`)
		p.files = []string{literal.Replace(p.name) + ".*"}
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

func readsWords(m *kind.Machine) bool {
	_, ok := m.Program().(kind.WordReader)
	return ok
}
