package kind

import (
	"math/big"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Test is one expectation. An entry "accept: [a, b]" makes two.
type Test struct {
	Pos    diag.Pos
	Entry  *node.Node         // the entry that it comes from
	Origin *document.Document // the definition that has the entry
	Name   string             // the entry's, if it has one
	With   *node.Node
	Limits document.Override

	// Equivalent names or spells out a machine. If it is set, nothing below is.
	Equivalent *node.Node

	// Chain is a written reduction. If it is set, nothing below is.
	Chain *Chain

	// Property names one whose check must have the PropertyResult. If it is set, nothing below is.
	Property       *node.Node
	PropertyResult string

	Input    *node.Node // nil for the definition's own
	Verdicts []engine.Verdict
	Output   *node.Node
	Steps    *big.Int
	Details  *node.Node
	Trace    []string // nil if the test has none
}

// Tests reads a list of test entries.
func (c *Checker) Tests(entries *node.Node) []Test {
	var tests []Test
	c.warnOfSharedNames(entries)
	for _, entry := range entries.Items() {
		if c.oneForm(entry) {
			base := Test{
				Pos:    entry.Pos,
				Entry:  entry,
				Origin: c.doc,
				Name:   entry.Get("name").Text(),
				With:   entry.Get("with"),
				Limits: c.Limits(entry),
			}
			tests = append(tests, expand(base, entry)...)
		}
	}
	return tests
}

// warnOfSharedNames finds entries that reports, and --run, could not tell apart.
func (c *Checker) warnOfSharedNames(entries *node.Node) {
	first := map[string]diag.Pos{}
	for _, entry := range entries.Items() {
		name := entry.Get("name")
		if name.Text() == "" {
			continue
		}
		earlier, taken := first[name.Value]
		if !taken {
			first[name.Value] = name.Pos
			continue
		}
		c.Warnf(name.Pos, "duplicate-test", "two tests are named %s", wording.Quote(name.Value)).
			Also(earlier, "the first is here").Hint("give each a name of its own, so that a report can tell them apart")
	}
}

// oneForm checks that an entry expects something, and in one way.
func (c *Checker) oneForm(entry *node.Node) bool {
	first := func(keys ...string) string {
		for _, key := range keys {
			if entry.Get(key) != nil {
				return key
			}
		}
		return ""
	}
	var forms []string
	for _, key := range []string{first("accept", "reject"), first("holds", "fails"), first("equivalent"), first("eval"), first("conf"), first("input", "verdict", "output", "steps", "details", "trace")} {
		if key != "" {
			forms = append(forms, key)
		}
	}
	inputs := len(entry.Get("accept").Items()) + len(entry.Get("reject").Items())
	inputs += len(entry.Get("holds").Items()) + len(entry.Get("fails").Items())
	contents := inputs + entry.Get("details").Len() + len(traceLines(entry.Get("trace"))) + len(entry.Get("verdict").Items())
	switch {
	case len(forms) > 1:
		c.Errorf(entry.KeyPos(forms[1]), "mixed-test", "one test entry has both %q and %q", forms[0], forms[1]).
			Hint(`make two entries, each starting with "- "; to expect a verdict of one input, write verdict: accept`)
	case contents == 0 && readChain(entry) == nil && first("equivalent", "output", "steps") == "":
		c.Errorf(entry.Pos, "empty-test", "this test expects nothing").
			Hint("give it inputs to accept or reject, or one of verdict, output, steps, details, trace and equivalent")
	default:
		return true
	}
	return false
}

// expand makes a test of each input that an entry accepts or rejects, and of each property,
// or else one of the entry.
func expand(base Test, entry *node.Node) []Test {
	var tests []Test
	for key, inputs := range entry.Pairs() {
		for _, item := range inputs.Items() {
			t := base
			t.Pos = item.Pos
			switch key.Value {
			case "accept", "reject":
				t.Input = item
				t.Verdicts = []engine.Verdict{engine.Verdict(key.Value)}
			case Holds, Fails:
				t.Property = item
				t.PropertyResult = key.Value
			default:
				continue
			}
			tests = append(tests, t)
		}
	}
	if tests != nil {
		return tests
	}
	base.Equivalent = entry.Get("equivalent")
	base.Chain = readChain(entry)
	base.Input = entry.Get("input")
	base.Output = entry.Get("output")
	base.Details = entry.Get("details")
	for _, v := range entry.Get("verdict").Texts() {
		base.Verdicts = append(base.Verdicts, engine.Verdict(v))
	}
	if steps := entry.Get("steps"); steps != nil {
		base.Steps, _ = new(big.Int).SetString(steps.Value, 10) // the schema has checked it
	}
	base.Trace = traceLines(entry.Get("trace"))
	return []Test{base}
}

func traceLines(trace *node.Node) []string {
	var lines []string
	for _, block := range trace.Texts() {
		lines = append(lines, TraceLines(block)...)
	}
	return lines
}

// TraceLines splits a written trace into its lines. No configuration prints as an
// empty line, so those are passed over.
func TraceLines(block string) []string {
	var lines []string
	for line := range strings.Lines(block) {
		if strings.TrimSpace(line) != "" {
			lines = append(lines, strings.TrimRight(line, "\r\n"))
		}
	}
	return lines
}
