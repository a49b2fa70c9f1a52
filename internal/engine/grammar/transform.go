package grammar

import (
	"slices"
	"strconv"
	"unicode"

	"github.com/machinectl/machinectl/internal/engine"
)

// IsChomskyForm reports whether every rule is A → B C or A → a, but for an empty rule
// of a start symbol that is on no right side.
func (g *Grammar) IsChomskyForm() bool {
	_, found := g.FindNonChomskyRule()
	return !found
}

// ChomskyForm makes a grammar in Chomsky normal form for the same language, with no
// useless symbol and with its start symbol on no right side. Long rules are split
// before empty ones are removed, so the result is at most quadratic in size. Like
// every transformation's, it means nothing if b is spent.
func (g *Grammar) ChomskyForm(b *engine.Budget) *Grammar {
	return g.trimmed(b).inPairs(b).withoutEmptyRules(b).withoutUnitRules(b).trimmed(b)
}

// A pairing splits rules into pairs of nonterminals, sharing the ones that it adds.
type pairing struct {
	*Builder
	forTerminal map[Symbol]Symbol
	forPair     map[[2]Symbol]Symbol
}

func (g *Grammar) inPairs(b *engine.Budget) *Grammar {
	p := pairing{g.rebuild(b), map[Symbol]Symbol{}, map[[2]Symbol]Symbol{}}
	if g.uses()[g.Start] > 0 {
		p.addStart()
	}
	for _, r := range g.Rules {
		if len(r.Right) < 2 {
			p.Add(r.Left, r.Right...)
			continue
		}
		rest := p.single(r.Right[len(r.Right)-1])
		for i := len(r.Right) - 2; i > 0 && b.Err() == nil; i-- {
			rest = p.pair(p.single(r.Right[i]), rest)
		}
		p.Add(r.Left, p.single(r.Right[0]), rest)
	}
	return p.Build()
}

// addStart puts a new start symbol before the old one.
func (g *Builder) addStart() {
	old := g.Start
	g.Start = g.Nonterminal(g.Name(old) + "0")
	g.Add(g.Start, old)
}

// single is a nonterminal that derives just what a symbol does.
func (p pairing) single(s Symbol) Symbol {
	if !s.IsTerminal() {
		return s
	}
	if _, made := p.forTerminal[s]; !made {
		name := "T_" + p.Name(s)
		if slices.ContainsFunc([]rune(p.Name(s)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
			name = "T" + strconv.Itoa(s.Index()+1)
		}
		p.forTerminal[s] = p.Nonterminal(name)
		p.Add(p.forTerminal[s], s)
	}
	return p.forTerminal[s]
}

func (p pairing) pair(first, second Symbol) Symbol {
	key := [2]Symbol{first, second}
	if _, made := p.forPair[key]; !made {
		p.forPair[key] = p.Nonterminal("X" + strconv.Itoa(len(p.forPair)+1))
		p.Add(p.forPair[key], first, second)
	}
	return p.forPair[key]
}

// withoutEmptyRules takes a grammar in pairs, and leaves only the start symbol empty.
func (g *Grammar) withoutEmptyRules(b *engine.Budget) *Grammar {
	next, nullable := g.rebuild(b), g.nullable()
	for _, r := range g.Rules {
		if len(r.Right) > 0 {
			next.Add(r.Left, r.Right...)
		}
		for i, s := range r.Right {
			if len(r.Right) == 2 && nullable[s] {
				next.Add(r.Left, r.Right[1-i])
			}
		}
	}
	if nullable[g.Start] {
		next.Add(g.Start)
	}
	return next.Build()
}

// withoutUnitRules gives each nonterminal the rules of those that it can become. It
// visits only nonterminals that stay in use, so a chain of unit rules costs its length.
func (g *Grammar) withoutUnitRules(b *engine.Budget) *Grammar {
	next, rights := g.rebuild(b), g.Alternatives()
	visitedFor, wanted := slices.Repeat([]Symbol{none}, len(rights)), make([]bool, len(rights))
	wanted[g.Start] = true
	for pending := []Symbol{g.Start}; len(pending) > 0; pending = pending[1:] {
		a := pending[0]
		visitedFor[a] = a
		for same := []Symbol{a}; len(same) > 0 && b.Work(1+len(rights[same[0]])); same = same[1:] {
			for _, right := range rights[same[0]] {
				isUnit := Rule{Right: right}.IsUnit()
				if !isUnit {
					next.Add(a, right...)
				} else if visitedFor[right[0]] != a {
					visitedFor[right[0]], same = a, append(same, right[0])
				}
				for _, s := range right {
					if !isUnit && !s.IsTerminal() && !wanted[s] {
						wanted[s], pending = true, append(pending, s)
					}
				}
			}
		}
	}
	return next.Build()
}

// Tidy makes a constructed grammar fit to read. It trims it, and writes out in place
// each nonterminal that has a single rule, where that makes the grammar no longer.
func (g *Grammar) Tidy(b *engine.Budget) *Grammar {
	const mostRounds = 8 // each shortens the grammar, but a large one could need many
	g = g.trimmed(b)
	for range mostRounds {
		before := g.size()
		g = g.inline(b, func(_ Symbol, right []Symbol) bool { return len(right) <= 1 })
		uses := g.uses()
		if g = g.inline(b, func(a Symbol, _ []Symbol) bool { return uses[a] == 1 }); g.size() == before {
			break
		}
	}
	return g.withoutIdleStart()
}

// withoutIdleStart lets a nonterminal take over from a start symbol that only becomes it.
func (g *Grammar) withoutIdleStart() *Grammar {
	rights := g.Alternatives()[g.Start]
	if len(rights) != 1 || len(rights[0]) != 1 || rights[0][0].IsTerminal() {
		return g
	}
	next := *g
	next.Start, next.Nonterminals = rights[0][0], slices.Clone(g.Nonterminals)
	next.Nonterminals[next.Start], next.Nonterminals[g.Start] = g.Name(g.Start), g.Name(next.Start)
	return next.Trim()
}

// inline writes out the chosen nonterminals of a trimmed grammar, among those with a
// single rule. No cycle is made of these alone, for it would derive no word.
func (g *Grammar) inline(b *engine.Budget, chosen func(a Symbol, right []Symbol) bool) *Grammar {
	next, rights := g.rebuild(b), g.Alternatives()
	goes := func(s Symbol) bool {
		return !s.IsTerminal() && s != g.Start && len(rights[s]) == 1 && chosen(s, rights[s][0])
	}
	for _, r := range g.Rules {
		if goes(r.Left) {
			continue
		}
		var right []Symbol // built from its end
		for rest := slices.Clone(r.Right); len(rest) > 0 && b.Work(1); {
			s := rest[len(rest)-1]
			if rest = rest[:len(rest)-1]; goes(s) {
				rest = append(rest, rights[s][0]...)
			} else {
				right = append(right, s)
			}
		}
		if slices.Reverse(right); !slices.Equal(right, []Symbol{r.Left}) {
			next.Add(r.Left, right...)
		}
	}
	return next.Build().trimmed(b)
}
