package contextfree

import "slices"

// A formParser parses one sentential form, from the top down, remembering its results.
type formParser struct {
	*induction
	form    []symbol
	results map[[3]int32]parsed // by node, start and end
}

// A parsed says whether there is a parse, and the claims that it assumes.
type parsed struct {
	ok      bool
	assumed []claim
}

func (x parsed) and(y parsed) parsed {
	if !x.ok || !y.ok {
		return parsed{}
	}
	return parsed{true, slices.Concat(x.assumed, y.assumed)}
}

func (in *induction) parse(symbols []symbol) (assumed []claim, ok bool) {
	in.budget.Work(16 + len(symbols))
	p := formParser{induction: in, form: symbols, results: map[[3]int32]parsed{}}
	result := p.node(int(in.goal.whole), 0, len(symbols))
	return result.assumed, result.ok
}

// node parses a part of the form as what a node derives.
func (p *formParser) node(index, from, to int) parsed {
	n := &p.nodes[index]
	if from == to || len(n.edges) == 0 {
		return parsed{ok: from == to && n.final}
	}
	if !p.budget.Work(2) || !p.mayBeginAndEnd(index, p.form[from], p.form[to-1]) {
		return parsed{}
	}
	key := [3]int32{int32(index), int32(from), int32(to)}
	result, known := p.results[key]
	if known {
		return result
	}
	p.budget.Work(8 + len(n.edges))
	result = p.byRules(n, from, to)
	if !result.ok && index < len(p.rights) {
		result = p.byClaim(symbol(index), from, to)
	}
	p.results[key] = result
	return result
}

func (p *formParser) byRules(n *node, from, to int) parsed {
	for _, e := range n.edges {
		if e.symbol == p.form[from] {
			if rest := p.node(e.next, from+1, to); rest.ok {
				return rest
			}
		}
		for middle := from + 1; middle <= to && !e.symbol.IsTerminal(); middle++ {
			// The rest comes first. It fails if empty after a rule's first symbol, which ends left recursion.
			rest := p.node(e.next, middle, to)
			if !rest.ok {
				continue
			}
			if whole := rest.and(p.node(int(e.symbol), from, middle)); whole.ok {
				return whole
			}
		}
	}
	return parsed{}
}

// byClaim parses a part of the form as a nonterminal, by the induction's hypothesis. That
// holds only for words shorter than the goal's, and so not for the whole form.
func (p *formParser) byClaim(whole symbol, from, to int) parsed {
	part := p.form[from:to]
	isShorter := len(part) < len(p.form)
	var c claim
	switch {
	case len(part) == 1 && part[0] == whole:
		return parsed{ok: true}
	case len(part) > 2 || !isShorter || !slices.ContainsFunc(part, isNonterminal):
		return p.byClosure(whole, from, to)
	case len(part) == 1:
		c = inclusion(part[0], whole)
	default:
		c = claim{[2]symbol(part), whole}
	}
	if closed := p.byClosure(whole, from, to); closed.ok || !p.mayAssume(c) {
		return closed
	}
	return parsed{true, []claim{c}}
}

func isNonterminal(s symbol) bool { return !s.IsTerminal() }

// byClosure parses a part of the form as two of a nonterminal in a row. At each length the
// closures are proved first, from shorter words alone. So the proofs of other claims may assume
// them even for the whole form.
func (p *formParser) byClosure(whole symbol, from, to int) parsed {
	c := closure(whole)
	isCircular := p.goal == closure(p.goal.whole) && to-from == len(p.form)
	if to-from < 2 || isCircular || !p.mayAssume(c) {
		return parsed{}
	}
	for middle := from + 1; middle < to; middle++ {
		head := p.node(int(whole), from, middle)
		if !head.ok {
			continue
		}
		if both := head.and(p.node(int(whole), middle, to)); both.ok {
			return both.and(parsed{true, []claim{c}})
		}
	}
	return parsed{}
}
