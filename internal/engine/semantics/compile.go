package semantics

// A rule is compiled to a row of instructions over registers. Which metavariables are known at
// each is worked out here, so a register is written at one place, and backtracking has nothing
// to undo. Contexts and computed parts are taken out of patterns into instructions of their own,
// so matching never has a choice.

import "slices"

type opcode uint8

const (
	matchCode opcode = iota // a register against a pattern
	splitCode               // a register into a context and a term, in each way
	solveCode               // a premise, for each of its results
	buildCode               // a pattern into a register
	testCode                // a relation between two patterns
	freshCode               // a key or a name that a pattern lacks
)

type instruction struct {
	code     opcode
	patterns []*pattern
	// from is the register that is read, and to the first that is written.
	from, to  int
	variable  *pattern // the context of a split, or what is to be fresh
	judgement *judgement
	relation  string
	// choice numbers the instructions that have several outcomes, and back is the last of
	// those before this one, or -1.
	choice, back int
	// premise is the one that this belongs to, or -1 for the conclusion's inputs.
	premise int
	known   []int // the registers that are written by now, for a fresh name to avoid
}

// A program has its inputs in its first registers.
type program struct {
	code      []instruction
	outputs   []*pattern
	registers int
	choices   int
	last      int // the last instruction with several outcomes, or -1
	// names has the register of each metavariable.
	names map[string]int
}

type compiler struct {
	*program
	reader  *reader
	premise int
	// deferred are the parts taken out of patterns, with the registers that hold their terms.
	deferred []deferredPart
	// missing is the first part that was needed and not known, and needed all such metavariables.
	missing *pattern
	needed  []*pattern
}

type deferredPart struct {
	register int
	pattern  *pattern
}

// newCompiler starts a program in which some metavariables are known.
func (r *reader) newCompiler(given []*pattern) *compiler {
	c := &compiler{program: &program{last: -1, names: map[string]int{}}, reader: r, premise: -1}
	for _, v := range given {
		c.names[v.name] = c.reserve(1)
	}
	return c
}

func (c *compiler) reserve(n int) int {
	c.registers += n
	return c.registers - n
}

func (c *compiler) emit(i instruction) {
	i.back = c.last
	i.premise = c.premise
	if i.code == splitCode || i.code == solveCode {
		i.choice = c.choices
		c.choices++
		c.last = len(c.code)
	}
	c.code = append(c.code, i)
}

func (c *compiler) knows(p *pattern) bool {
	if p.op == variableOp {
		_, known := c.names[p.name]
		return known
	}
	return p.op != wildcardOp && !slices.ContainsFunc(p.parts, func(part *pattern) bool { return !c.knows(part) })
}

// builds compiles a pattern that is to be built.
func (c *compiler) builds(p *pattern) *pattern {
	own := *p
	if (p.op == variableOp || p.op == wildcardOp) && !c.knows(p) {
		if c.missing == nil {
			c.missing = p
		}
		if p.op == variableOp {
			c.needed = append(c.needed, p)
			c.names[p.name] = c.reserve(1)
		}
	}
	own.register = c.names[p.name]
	own.parts = nil
	for _, part := range p.parts {
		own.parts = append(own.parts, c.builds(part))
	}
	return c.folded(&own)
}

// folded makes a constant of a form whose parts are all constants.
func (c *compiler) folded(p *pattern) *pattern {
	varies := slices.ContainsFunc(p.parts, func(part *pattern) bool { return part.op != constantOp })
	if p.op != formOp || varies {
		return p
	}
	return constant(builder{c.reader.syntax, c.reader.b}.build(p, nil))
}

// matches compiles a pattern that is to be matched, and defers what has to be taken out.
func (c *compiler) matches(p *pattern) *pattern {
	own := *p
	switch {
	case p.op == fillOp || p.isComputed():
		held := &pattern{op: variableOp, register: c.reserve(1), learns: true}
		c.deferred = append(c.deferred, deferredPart{held.register, p})
		return held
	case p.op == variableOp:
		own.learns = !c.knows(p)
		if own.learns {
			c.names[p.name] = c.reserve(1)
		}
		own.register = c.names[p.name]
	}
	own.parts = nil
	for _, part := range p.parts {
		own.parts = append(own.parts, c.matches(part))
	}
	return &own
}

// match takes the terms in registers from one on apart, and then splits their contexts.
func (c *compiler) match(first int, patterns []*pattern) {
	for i, p := range patterns {
		c.emit(instruction{code: matchCode, from: first + i, patterns: []*pattern{c.matches(p)}})
	}
	isFill := func(d deferredPart) bool { return d.pattern.op == fillOp }
	for i := slices.IndexFunc(c.deferred, isFill); i >= 0; i = slices.IndexFunc(c.deferred, isFill) {
		d := c.deferred[i]
		c.deferred = slices.Delete(c.deferred, i, i+1)
		context, filling := *d.pattern.parts[0], d.pattern.parts[1]
		to := c.reserve(2)
		c.emit(instruction{code: splitCode, from: d.register, to: to, variable: d.pattern.parts[0]})
		context.sort = nil // the split has seen to that
		c.emit(instruction{code: matchCode, from: to + 1, patterns: []*pattern{c.matches(filling)}})
		c.emit(instruction{code: matchCode, from: to, patterns: []*pattern{c.matches(&context)}})
	}
}

// checkComputed compares the deferred parts with what they compute.
func (c *compiler) checkComputed() {
	for _, d := range c.deferred {
		held := &pattern{op: variableOp, register: d.register}
		c.emit(instruction{code: testCode, relation: "=", patterns: []*pattern{held, c.builds(d.pattern)}})
	}
	c.deferred = nil
}

func (c *compiler) buildsAll(patterns []*pattern) []*pattern {
	var built []*pattern
	for _, p := range patterns {
		built = append(built, c.builds(p))
	}
	return built
}

func (c *compiler) compilePremise(p premise) {
	if j := p.judgement; j != nil {
		inputs := c.buildsAll(pick(p.parts, j.inputs))
		to := c.reserve(len(j.outputs))
		c.emit(instruction{code: solveCode, judgement: j, patterns: inputs, to: to})
		c.match(to, pick(p.parts, j.outputs))
	} else {
		c.compileCondition(p)
	}
	c.checkComputed()
}

func (c *compiler) compileCondition(p premise) {
	x, y := p.parts[0], p.parts[1]
	switch {
	case p.relation == "=" && !(c.knows(x) && c.knows(y)):
		if c.knows(y) || y.isComputed() && !c.knows(x) {
			x, y = y, x
		}
		built := c.builds(x)
		to := c.reserve(1)
		c.emit(instruction{code: buildCode, patterns: []*pattern{built}, to: to})
		c.match(to, []*pattern{y})
	case p.relation == "∉" && canBeFresh(x) && !c.knows(x):
		i := instruction{code: freshCode, patterns: []*pattern{c.builds(y)}, variable: x}
		for _, register := range c.names {
			i.known = append(i.known, register)
		}
		slices.Sort(i.known)
		i.to = c.reserve(1)
		c.names[x.name] = i.to
		c.emit(i)
	default:
		c.emit(instruction{code: testCode, relation: p.relation, patterns: c.buildsAll(p.parts)})
	}
}

func canBeFresh(p *pattern) bool {
	return p.op == variableOp && (p.sort.isName() || p.sort.isNumeric())
}

func (c *compiler) compilePremises(premises []premise) {
	for i, p := range premises {
		c.premise = i
		c.compilePremise(p)
	}
	c.premise = len(premises)
}

// compileRule gives a rule its search.
func (r *reader) compileRule(own *rule) *rule {
	j := own.conclusion.judgement
	c := r.newCompiler(nil)
	c.match(c.reserve(len(j.inputs)), pick(own.conclusion.parts, j.inputs))
	c.checkComputed()
	c.compilePremises(own.premises)
	c.outputs = c.buildsAll(pick(own.conclusion.parts, j.outputs))
	own.search = c.program
	own.missing = c.missing
	return own
}

// compileVerifier makes a program whose inputs are all the terms of a rule's conclusion and of
// its judgements. It takes the conditions in whatever order they can be decided. It is nil if
// those terms leave something unknown.
func (r *reader) compileVerifier(own *rule) *program {
	patterns := slices.Clone(own.conclusion.parts)
	var conditions []int
	for i, p := range own.premises {
		if p.judgement != nil {
			patterns = append(patterns, p.parts...)
		} else {
			conditions = append(conditions, i)
		}
	}
	c := r.newCompiler(nil)
	c.match(c.reserve(len(patterns)), patterns)
	for len(conditions) > 0 {
		ready := func(i int) bool {
			p := own.premises[i]
			x, y := c.knows(p.parts[0]), c.knows(p.parts[1])
			return x && y || p.relation == "=" && (x || y)
		}
		next := max(0, slices.IndexFunc(conditions, ready))
		c.premise = conditions[next]
		c.compileCondition(own.premises[c.premise])
		conditions = slices.Delete(conditions, next, next+1)
	}
	c.premise = len(own.premises)
	c.checkComputed()
	if c.missing != nil {
		return nil
	}
	return c.program
}

// index lists a judgement's rules by the form of whichever input tells most of them apart.
func (r *reader) index(j *judgement) {
	fewest := -1
	for input, slot := range j.inputs {
		byForm := make([][]*rule, len(r.forms)+1)
		for _, own := range j.rules {
			for i := range byForm {
				if r.mayHaveForm(own.conclusion.parts[slot], i) {
					byForm[i] = append(byForm[i], own)
				}
			}
			r.b.Work(len(byForm))
		}
		// Forms that the input's sort lacks would make a map look like a good index.
		total := 0
		for _, a := range j.sorts[slot].flat {
			total += len(byForm[r.formNumber(a.form)])
		}
		if mean := 16 * total / len(j.sorts[slot].flat); fewest < 0 || mean < fewest {
			fewest = mean
			j.indexed = input
			j.byForm = byForm
		}
	}
}

func (s *syntax) formNumber(f *form) int {
	if f == nil {
		return len(s.forms)
	}
	return f.index
}

func (s *syntax) mayHaveForm(p *pattern, number int) bool {
	switch p.op {
	case formOp:
		return p.form.index == number
	case variableOp:
		return slices.ContainsFunc(p.sort.flat, func(a *alternative) bool { return s.formNumber(a.form) == number })
	}
	return true
}
