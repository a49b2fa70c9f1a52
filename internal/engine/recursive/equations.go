package recursive

import (
	"errors"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// Parse reads the equations, one a line. The program is of use only if there are no
// problems and b is not spent.
func Parse(b *engine.Budget, text string) (*Machine, []*errs.Problem) {
	p := &parser{b: b, Machine: &Machine{byName: map[string]*function{}}, lines: map[string]int{}, broken: map[string]bool{}}
	p.analysis = analysis{b, map[parameter]usage{}}
	p.eachLine(text, func() { p.lines[p.Peek().Text]++ })
	p.eachLine(text, p.line)
	for _, f := range p.functions {
		if !f.complete() && !p.broken[f.name] && !p.full() {
			p.missingCase(f)
		}
	}
	if len(p.lines) == 0 {
		return nil, []*errs.Problem{engine.Syntax(0, "write one a line, such as next(x) = increment(x)", "the program has no equations")}
	}
	return p.Machine, p.problems
}

// eachLine puts the scanner at the start of each line that has any tokens.
func (p *parser) eachLine(text string, visit func()) {
	offset := 0
	for line := range strings.Lines(text) {
		if !p.b.Work(8+len(line)) || p.full() {
			return
		}
		if p.Scanner = scan.NewAt(p.b, syntax, text[:offset+len(line)], offset); p.Peek().Class != scan.End {
			visit()
		}
		offset += len(line)
	}
}

// A head is the left side of an equation.
type head struct {
	name scan.Token
	// params has "" for the pattern 0.
	params  []string
	counter int
}

func (h head) isStep() bool { return h.counter != noCounter && h.params[h.counter] != "" }

// with writes the head with some text in the counter's place.
func (h head) with(counter string) string {
	params := slices.Clone(h.params)
	if h.counter != noCounter {
		params[h.counter] = counter
	}
	return wording.Shorten(h.name.Text+"("+strings.Join(params, ", ")+")", 80)
}

func (h head) String() string {
	if h.isStep() {
		return h.with(h.params[h.counter] + " + 1")
	}
	return h.with("0")
}

func (p *parser) line() {
	name := p.Peek().Text
	h := p.head()
	p.Expect("=", "an equation is a call, then =, then its value, as in double(x) = add(x, x)")
	if p.Err() == nil {
		p.equation(h)
	}
	if problem, ok := errors.AsType[*errs.Problem](p.Finish(p.hint(`put each equation on a line of its own, below "program: |"`))); ok {
		p.problems, p.broken[name] = append(p.problems, problem), true
	}
}

func (p *parser) head() head {
	h := head{name: p.Name("the name of a function", "an equation starts with a new name, as in double(x) = add(x, x)"), counter: noCounter}
	p.scope = map[string]int{}
	p.list(func() {
		at := p.Peek().Offset
		name, counts := p.pattern()
		if counts && h.counter != noCounter {
			p.Fail(problem(at, "not-primitive", "recurse on one argument here, and let an earlier function deal with the other",
				"primitive recursion is on one argument, and this is a second"))
		} else if counts {
			h.counter = len(h.params)
		}
		if _, taken := p.scope[name]; taken && name != "" {
			p.Fail(problem(at, "bad-pattern", "give each parameter its own name", "the parameter %s is named twice", wording.Quote(name)))
		}
		p.scope[name], h.params = len(h.params), append(h.params, name)
	})
	return h
}

// pattern reads x, 0 or y + 1, and reports whether it was one of the last two.
func (p *parser) pattern() (name string, counts bool) {
	const hint = "a parameter is a name, 0, or a name plus 1, as in f(x, 0) and f(x, y + 1)"
	first := p.Peek()
	if first.Is("zero") || first.Text == "0" {
		p.Next()
		return "", true
	}
	if first.Class == scan.Name {
		p.Next()
		counts = p.Is("+") && p.Second().Text == "1"
	}
	if counts {
		p.Next()
		p.Next()
	}
	if first.Class == scan.Numeral || first.Is("increment") || p.Is("+") || p.Is("(") || p.Peek().Text == "-" {
		p.Fail(problem(first.Offset, "bad-pattern", hint, "this is not a pattern of primitive recursion"))
	} else if first.Class != scan.Name {
		p.Name("a parameter", hint)
	}
	return first.Text, counts
}

// equation reads the right side, and adds the equation to its function.
func (p *parser) equation(h head) {
	f, known := p.byName[h.name.Text]
	if !known {
		f = &function{name: h.name.Text, arity: len(h.params), counter: h.counter, first: h}
		p.byName[f.name], p.functions = f, append(p.functions, f)
	}
	clashes := known && !p.fits(h, f)
	eq := p.rightSide(h)
	eq.index, p.heads = len(p.heads), append(p.heads, h)
	switch {
	case clashes:
		p.broken[f.name] = true
		return
	case h.isStep():
		f.step = eq
	default:
		f.base = eq
	}
	if f.include(p.reach); f.step != nil && f.base != nil && p.problems == nil && p.Err() == nil {
		f.shortcuts = p.analysis.shortcuts(f)
	}
}

func (f *function) complete() bool { return f.base != nil && (f.counter == noCounter || f.step != nil) }

// fits reports whether h is the equation that f still lacks.
func (p *parser) fits(h head, f *function) bool {
	const hint = "a function has one equation, or one for 0 and one for y + 1; remove this one, or give it another name"
	at := h.name.Offset
	switch {
	case len(h.params) != f.arity:
		p.report(at, "wrong-arity", "give both equations the same number", "%v has %s here, but %d in %v", h.name, wording.Plural(len(h.params), "parameter"), f.arity, f.first)
	case h.counter == noCounter && !f.complete():
		p.report(at, "duplicate-rule", "write "+f.lacking()+" = …", "%v overlaps %v, above", h, f.first)
	case f.complete() || h.counter == f.counter && h.isStep() == (f.step != nil):
		p.report(at, "duplicate-rule", hint, "an equation above already covers %v", h)
	case h.counter != f.counter:
		p.report(at, "not-primitive", "write "+f.lacking()+" = …", "%v and %v recurse on different arguments", f.first, h)
	default:
		return true
	}
	return false
}

// lacking writes the head of the other equation of a function that has only its first.
func (f *function) lacking() string {
	if f.first.isStep() {
		return f.first.with("0")
	}
	name := "y"
	for slices.Contains(f.first.params, name) {
		name += "'"
	}
	return f.first.with(name + " + 1")
}

func (p *parser) missingCase(f *function) {
	missing := problem(f.first.name.Offset, "missing-case", "add the equation "+f.lacking()+" = …",
		"there is an equation for %v, but none for %s", f.first, f.lacking())
	missing.End = f.first.name.End
	p.problems = append(p.problems, missing)
}
