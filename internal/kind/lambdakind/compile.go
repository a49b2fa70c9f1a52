package lambdakind

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
)

// A language is what sets one calculus apart from the others.
type language struct {
	// Strategies are by the names that the schema allows, among them "normal".
	Strategies map[string]lambda.Strategy
	// Combinators are as in [lambda.Syntax].
	Combinators map[string]*lambda.Term
	// Recursion is the hint for a definition that uses itself.
	Recursion func(name string) string
}

// compileCalculus checks a definition in one of the calculi.
func compileCalculus(c *kind.Checker, def *node.Node, l language) *Program {
	p := &Program{strategy: def.Get("strategy").TextOr("normal")}
	p.calculus = lambda.Machine{Syntax: readSyntax(def, l.Combinators), Strategy: l.Strategies[p.strategy], Decoding: readDecoding(c, def)}
	p.calculus.Eta = readEta(c, def, p.calculus.Strategy)
	p.guessesNames = def.Get("names") == nil
	p.order = map[string]int{}
	for name := range def.Get("definitions").Pairs() {
		p.order[name.Value] = len(p.names)
		p.names = append(p.names, name.Value)
	}
	read := 0 // the definitions are parsed once each, in order
	p.definitions = kind.ReadDefinitions(c, def.Get("definitions"), kind.Calculus[*lambda.Term]{
		BadName:   p.badName,
		Recursion: l.Recursion,
		Parse: func(text string, defined func(string, int) (*lambda.Term, bool)) (*lambda.Term, []*errs.Problem) {
			r := p.readingOf(c.Budget, text, read)
			read++
			t, problems := r.readWatched(lambda.Syntax.Parse, text, watch{Program: p, b: c.Budget, defined: defined})
			if t != nil {
				t = t.Distinct()
			}
			return t, problems
		},
		Placeholder: lambda.Free("?"),
	})
	p.calculus.Names = map[*lambda.Term]string{}
	for i, t := range p.definitions.Terms {
		p.calculus.Names[t] = p.definitions.Names[i]
	}
	return p
}

func readSyntax(def *node.Node, combinators map[string]*lambda.Term) lambda.Syntax {
	names := def.Get("names").Text()
	s := lambda.Syntax{Letters: names == "letters", Elsa: names == "elsa", Combinators: combinators}
	if def.Get("notation").Text() == "bracket" {
		s.Notation = lambda.Brackets
	}
	return s
}

// readEta reports whether the rule η applies. It needs a strategy that looks under a λ.
func readEta(c *kind.Checker, def *node.Node, strategy lambda.Strategy) bool {
	if !def.Get("eta").Bool() {
		return false
	}
	if strategy != lambda.Normal && strategy != lambda.Applicative {
		c.Warnf(def.KeyPos("eta"), "unused-eta", "the strategy %s never reduces under a λ, so it takes no η-step", def.Get("strategy").Text()).
			Hint(`use the strategy normal or applicative, or remove "eta"`)
		return false
	}
	return true
}

func (p *Program) badName(text string) string {
	if p.calculus.IsName(text) {
		return ""
	}
	return `use one word that starts with a letter, other than "let" and "in"; parameters go in the term, as in TWICE: λf x. f (f x)`
}

// maxLists bounds list(list(…)), whose decoding is recursive.
const maxLists = 100

func readDecoding(c *kind.Checker, def *node.Node) *lambda.Decoding {
	shape := def.Get("decode")
	text := strings.ToLower(strings.Join(strings.Fields(shape.TextOr("term")), ""))
	if text == "term" {
		return nil
	}
	d := &lambda.Decoding{Charset: []rune(def.Get("charset").Text()), Take: def.Get("take").IntOr(-1)}
	for strings.HasPrefix(text, "list(") && strings.HasSuffix(text, ")") {
		text, d.Lists = text[len("list("):len(text)-1], d.Lists+1
	}
	datum, known := map[string]lambda.Datum{"number": lambda.Number, "boolean": lambda.Boolean, "text": lambda.Text}[text]
	d.Datum = datum
	switch {
	case !known:
		c.Errorf(shape.Pos, "bad-value", "%s is not a sort of data", wording.Quote(shape.Value)).
			Hint("%s", wording.DidYouMean(text, []string{"number", "boolean", "text"}, "write number, boolean, text, or a list of them such as list(number)"))
	case d.Lists > maxLists:
		c.Errorf(shape.Pos, "too-deep", "lists are nested past the limit of %d", maxLists).Hint("decode a flatter list")
	case datum == lambda.Text && len(d.Charset) == 0:
		c.Errorf(shape.Pos, "missing-key", `decoding text needs a "charset"`).
			Hint("add the characters that the numbers 0, 1, 2, … stand for, as in charset: abc")
	}
	return d
}
