package grammar

import "math/big"

// This is the reference engine: the definition of a parse tree, applied to every
// symbol and every part of the word.

type part struct {
	symbol   Symbol
	from, to int
}

type plainParser struct {
	*Grammar
	word    []Symbol
	derived map[part]bool
	counts  map[part]*big.Int // nil while it is being counted
	endless bool
}

// countPlainly gives the number of parses in decimal, or "infinite".
func (g *Grammar) countPlainly(word []Symbol) string { return g.parsePlainly(word).countAll() }

// parsePlainly finds what derives each part of a word.
func (g *Grammar) parsePlainly(word []Symbol) *plainParser {
	p := &plainParser{Grammar: g, word: word, derived: map[part]bool{}, counts: map[part]*big.Int{}}
	for i, t := range word {
		p.derived[part{t, i, i + 1}] = true
	}
	for known := -1; known < len(p.derived); {
		known = len(p.derived)
		for from := len(word); from >= 0; from-- {
			for to := from; to <= len(word); to++ {
				for _, r := range g.Rules {
					if p.derives(r.Right, from, to) {
						p.derived[part{r.Left, from, to}] = true
					}
				}
			}
		}
	}
	return p
}

func (p *plainParser) countAll() string {
	if n := p.count(part{p.Start, 0, len(p.word)}); !p.endless {
		return n.String()
	}
	return "infinite"
}

func (p *plainParser) derives(symbols []Symbol, from, to int) bool {
	for middle := from; middle <= to && len(symbols) > 0; middle++ {
		if p.derived[part{symbols[0], from, middle}] && p.derives(symbols[1:], middle, to) {
			return true
		}
	}
	return len(symbols) == 0 && from == to
}

// count goes only into parts that are in some parse, so meeting one inside itself
// shows that there are infinitely many.
func (p *plainParser) count(x part) *big.Int {
	n, met := p.counts[x]
	if met && n == nil {
		p.endless = true
	}
	if x.symbol.IsTerminal() || p.endless {
		return big.NewInt(1)
	}
	if !met {
		p.counts[x], n = nil, new(big.Int)
		for _, r := range p.Rules {
			if r.Left == x.symbol && p.derives(r.Right, x.from, x.to) {
				n.Add(n, p.countRow(r.Right, x.from, x.to))
			}
		}
		p.counts[x] = n
	}
	return n
}

func (p *plainParser) countRow(symbols []Symbol, from, to int) *big.Int {
	if len(symbols) == 0 {
		return big.NewInt(1)
	}
	n := new(big.Int)
	for middle := from; middle <= to; middle++ {
		if first := (part{symbols[0], from, middle}); p.derived[first] && p.derives(symbols[1:], middle, to) {
			n.Add(n, new(big.Int).Mul(p.count(first), p.countRow(symbols[1:], middle, to)))
		}
	}
	return n
}

// prefixes makes a grammar for the prefixes of the language's words. Nonterminal
// n+A derives the prefixes of what A derives.
func (g *Grammar) prefixes() *Grammar {
	g = g.Trim()
	n := Symbol(len(g.Nonterminals))
	p := &Grammar{Nonterminals: append(g.Nonterminals, g.Nonterminals...), Terminals: g.Terminals, Start: n + g.Start, Rules: g.Rules}
	for _, r := range g.Rules {
		p.Rules = append(p.Rules, Rule{n + r.Left, nil})
		for i, s := range r.Right {
			if !s.IsTerminal() {
				s += n
			}
			p.Rules = append(p.Rules, Rule{n + r.Left, append(r.Right[:i:i], s)})
		}
	}
	return p
}
