package kind

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/document"
)

// MaxCallDepth bounds a chain of machines that name each other.
const MaxCallDepth = 64

// A Checker is what a kind has while it compiles one definition: a log for the
// problems, a budget, and a way to load the machines that the definition names.
// If the budget runs out, the kind just returns; that is reported for it.
type Checker struct {
	diag.Log
	Budget *engine.Budget

	table   *Table
	doc     *document.Document
	refs    *references
	borrows bool // Load has been called
}

// references are shared by all the definitions that one compilation reaches.
type references struct {
	budget   *engine.Budget
	open     []string                   // the chain that led here
	done     map[string]*Machine        // so that a diamond of calls is not exponential
	failures map[string]diag.Diagnostic // an error of each that is done and nil
}

// Document is the definition being compiled.
func (c *Checker) Document() *document.Document { return c.doc }

// In reports a problem that an engine found in the text of a scalar, at its own
// place in the file. It takes an [*errs.Problem], or the budget's error, or nil,
// and returns whether the text is fit to use.
func (c *Checker) In(text *node.Node, err error) bool {
	var p *errs.Problem
	if errors.As(err, &p) && p != nil {
		c.Problem(text.Span(p.Offset, p.End), p)
		return p.Warning
	}
	return c.Budget.Err() == nil
}

// Load compiles the machine that ref names, as FILE or FILE#NAME, or spells out
// as a map. The keys of with, which may be nil, replace its own. It returns nil
// after reporting why there is none.
func (c *Checker) Load(ref, with *node.Node) *Machine {
	c.borrows = true
	if ref.IsMap() {
		return c.compile(c.doc.Nested(ref, document.Settings(with)...))
	}
	loader := c.doc.Loader()
	loader.With = document.Settings(with)
	name := loader.Beside(c.doc.Path(), ref.Text())
	if m, ok := c.refs.done[name]; ok && with == nil {
		if m == nil {
			c.Add(c.refs.failures[name])
		}
		return m
	}
	if !c.mayEnter(ref, name) {
		return nil
	}
	c.refs.open = append(c.refs.open, name)
	defer func() { c.refs.open = c.refs.open[:len(c.refs.open)-1] }()
	doc, problems := loader.Load(c.Budget.Context(), name, ref.Pos).One()
	c.Add(problems...)
	if doc == nil {
		return nil
	}
	m := c.compile(doc.Noting(problems))
	if with == nil {
		c.refs.remember(name, m, c.List())
	}
	return m
}

// remember keeps the machine of a file, or else its first error, for the next reference to it.
func (r *references) remember(name string, m *Machine, problems diag.List) {
	if r.done == nil {
		r.done = map[string]*Machine{}
		r.failures = map[string]diag.Diagnostic{}
	}
	r.done[name] = m
	if m == nil {
		r.failures[name] = diag.Only(problems, diag.Error)[0]
	}
}

// workPerFile is charged for opening a file, so that many small ones still reach a limit.
const workPerFile = 1 << 12

// mayEnter reports a reference that closes a cycle or goes too deep.
func (c *Checker) mayEnter(ref *node.Node, name string) bool {
	if !c.Budget.Work(workPerFile) {
		return false
	}
	if i := slices.Index(c.refs.open, name); i >= 0 {
		cycle := strings.Join(c.refs.open[i:], " → ")
		c.Errorf(ref.Pos, "call-cycle", "these machines name each other in a cycle: %s → %s", cycle, name).
			Hint("a machine cannot contain itself; write the repetition as rules that return to an earlier state")
		return false
	}
	if len(c.refs.open) >= MaxCallDepth {
		c.Errorf(ref.Pos, "too-deep", "machines name each other past the call depth limit of %d", MaxCallDepth).
			Hint("merge some of the machines")
		return false
	}
	return true
}

func (c *Checker) compile(doc *document.Document) *Machine {
	m, problems := c.table.compile(c.refs, doc)
	c.Add(problems...)
	return m
}

// Limits reads the key "limits" of a map.
func (c *Checker) Limits(owner *node.Node) document.Override {
	var o document.Override
	set := map[string]func(string) error{"steps": o.SetSteps, "seconds": o.SetTime, "memory": o.SetMemory}
	for key, value := range owner.Get("limits").Pairs() {
		err := set[key.Value](value.Value)
		if number, ambiguous := errors.AsType[*document.AmbiguousNumber](err); ambiguous {
			c.Warnf(value.Pos, "ambiguous-number", "%s is read as %s", wording.Quote(value.Value), number.Taken).Hint("%v", err)
		} else if err != nil {
			c.Errorf(value.Pos, "bad-value", "%s is not a limit on %s", wording.Quote(value.Value), key.Value).Hint("%v", err)
		}
	}
	return o
}

// machine compiles the program, and adds the keys that all kinds share.
func (c *Checker) machine() *Machine {
	def := c.doc.Root()
	k, ok := c.table.Kind(c.doc.Kind())
	if !ok {
		panic("the table has no row for the kind " + c.doc.Kind())
	}
	m := &Machine{table: c.table, kind: k, doc: c.doc, limits: engine.DefaultLimits()}
	m.program = k.Compile(c, def)
	m.borrows = c.borrows
	// A suite becomes the machine that it names, and then lays its own keys over it.
	if s, ok := m.program.(standIn); ok && s.Machine != nil {
		*m = *s.Machine
	}
	m.origin = c.doc
	m.input = cmp.Or(def.Get("input"), m.input)
	m.limits = c.Limits(def).Apply(m.limits)
	m.tests = c.Tests(def.Get("tests"))
	return m
}

// forgotBrackets reports a list that was typed as "a, b", which YAML reads as one name.
func (c *Checker) forgotBrackets(n *node.Node) bool {
	if !n.IsScalar() || n.Style != node.Plain || !node.LooksLikeList(n.Value) || c.doc.Format() != "" {
		return false
	}
	problem := c.Errorf(n.Pos, "needs-brackets", "%s is read as one name", wording.Quote(n.Value)).
		Hint("write a list in square brackets, [%s]; if it is one name, put it in quotes", wording.Shorten(n.Value, 80))
	// One name with commas in it would stand somewhere else too.
	if !c.Full(diag.Error) && n.Pos.Text() == n.Value && strings.Count(n.Pos.Source.Text, n.Value) == 1 {
		problem.Fix("put the list in square brackets", n.Pos.Surround("[", "]")...)
	}
	return true
}
