// Conversions from the lambda calculus to SKI, and from SKI to Iota.

package convert

import (
	"cmp"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/combinator"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/engine/reduction"
	"github.com/machinectl/machinectl/internal/kind"
)

// A translation takes the terms of one calculus to those of a calculus of combinators.
type translation struct {
	Kind        string
	Combinators map[string]*lambda.Term // the target's
	// Term translates one term. It fails when b is spent.
	Term func(b *engine.Budget, t *lambda.Term) (*lambda.Term, bool)
	// Spoils tells the parts of a result that come out otherwise in the target.
	Spoils func(part *lambda.Term) bool
	// Keys are those that carry over besides the ones for writing and decoding terms.
	Keys []string
}

func lambdaToSKI(b *engine.Budget, m *kind.Machine, method string) (*node.Node, error) {
	basis := combinator.NewBasis()
	return translation{
		Kind: "ski", Combinators: basis.Spellings(),
		Term: func(b *engine.Budget, t *lambda.Term) (*lambda.Term, bool) {
			return basis.FromLambda(b, t, method == "textbook")
		},
		Spoils: func(part *lambda.Term) bool { return part.Form() == lambda.LambdaForm },
	}.Build(b, m)
}

func skiToIota(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	basis := combinator.NewBasis()
	return translation{
		Kind: "iota", Combinators: basis.Spellings(), Term: basis.ToIota, Keys: []string{"strategy"},
		// The terms for S and K reduce to S and K, but the one for I to S K (K K).
		Spoils: func(part *lambda.Term) bool {
			return part.Form() == lambda.CombinatorForm && part.Name() == basis.I.Name()
		},
	}.Build(b, m)
}

// Build translates a machine's definitions one by one, its input, and the tests that
// are sure to hold still.
func (tr translation) Build(b *engine.Budget, m *kind.Machine) (*node.Node, error) {
	old := m.Definition()
	c := translator{translation: tr, b: b, p: m.Program().(kind.TermReducer), old: old, renamed: map[string]*lambda.Term{}}
	c.target = c.p.Calculus().Syntax
	c.target.Combinators = tr.Combinators
	def := node.NewMap().PutText("kind", tr.Kind)
	for _, key := range slices.Concat(tr.Keys, []string{"notation", "names"}, decodingKeys) {
		def.Put(key, old.Get(key))
	}
	if definitions := c.definitions(); definitions.Len() > 0 {
		def.Put("definitions", definitions)
	}
	def.Put("input", c.text(m.Input())).Put("limits", widerLimits(m)).Put("tests", c.tests())
	return def, cmp.Or(b.Err(), c.err)
}

// widerLimits are a machine's own, but for a step limit below the default. A translated term
// takes many more steps, so its tests need all the room that the old ones had, and more.
func widerLimits(m *kind.Machine) *node.Node {
	limits := m.Definition().Get("limits")
	if steps := m.Limits().Steps; limits != nil && steps != nil && steps.Cmp(engine.DefaultLimits().Steps) < 0 {
		return limits.Without("steps")
	}
	return limits
}

var decodingKeys = []string{"decode", "charset", "take"}

type translator struct {
	translation
	b       *engine.Budget
	p       kind.TermReducer
	old     *node.Node
	target  lambda.Syntax
	renamed map[string]*lambda.Term // the names that the target has for combinators
	source  string
	err     error
}

func (c *translator) definitions() *node.Node {
	definitions := node.NewMap()
	for name, text := range c.old.Get("definitions").Pairs() {
		t := c.term(text)
		if same := c.Combinators[name.Value]; t != nil && same != nil && lambda.Equal(c.b, t, same) {
			c.renamed[name.Value] = same // as K: λx y. x, which the target has already
			continue
		}
		definitions.Put(c.rename(name.Value).Name(), c.print(t))
	}
	return definitions
}

// rename gives a name primes until it is neither a combinator nor in use.
func (c *translator) rename(name string) *lambda.Term {
	if t, ok := c.renamed[name]; ok {
		return t
	}
	fresh := name
	if c.Combinators[name] != nil || !c.target.IsName(name) {
		if c.source == "" {
			c.source = c.old.Flat()
		}
		fresh = strings.NewReplacer("ι", "i", "ɩ", "j").Replace(strings.TrimRight(name, "?!")) + "'"
		for strings.Contains(c.source, fresh) {
			fresh += "'"
		}
		c.source += " " + fresh
	}
	c.renamed[name] = lambda.Free(fresh)
	return c.renamed[name]
}

// term translates the term in a node, keeping the names of definitions. It is nil on
// a failure, which is recorded.
func (c *translator) term(text *node.Node) *lambda.Term {
	t, err := c.p.TermWithNames(c.b, text.Flat())
	if err != nil {
		c.err = cmp.Or(c.err, notATerm(text.Flat(), err))
		return nil
	}
	if t, ok := c.translate(t); ok {
		return t
	}
	return nil
}

func (c *translator) translate(t *lambda.Term) (*lambda.Term, bool) {
	t, ok := c.Term(c.b, t)
	if !ok {
		return nil, false
	}
	return c.withNewNames(t)
}

func (c *translator) withNewNames(t *lambda.Term) (*lambda.Term, bool) {
	return lambda.Rewrite(func(t *lambda.Term, _ int) *lambda.Term {
		if t.Form() != lambda.FreeForm {
			return nil
		}
		return c.rename(t.Name())
	}).Over(c.b, t)
}

func (c *translator) text(text *node.Node) *node.Node {
	if text == nil {
		return nil
	}
	return c.print(c.term(text))
}

func (c *translator) print(t *lambda.Term) *node.Node {
	if t == nil {
		return nil
	}
	return node.Text(printed(c.b, c.target, t))
}

// tests keeps each test of an output that is data, or a term that the translation does
// not spoil. Steps and traces belong to the old calculus.
func (c *translator) tests() *node.Node {
	kept, seen := node.NewList(), map[string]bool{}
	for _, entry := range c.old.Get("tests").Items() {
		with := cmp.Or(entry.Get("with"), node.NewMap())
		output := c.output(entry, cmp.Or(with.Get("decode"), c.old.Get("decode")))
		verdicts := entry.Get("verdict").Texts()
		if output == nil || entry.Get("limits") != nil || len(verdicts) > 0 && !slices.Contains(verdicts, string(engine.Halt)) ||
			with.Without(decodingKeys...).Without("strategy", "notation").Len() > 0 {
			continue
		}
		test := node.NewMap().Put("name", entry.Get("name"))
		if !slices.Contains(c.Keys, "strategy") {
			with = with.Without("strategy")
		}
		if with.Len() > 0 {
			test.Put("with", with)
		}
		test.Put("input", c.text(entry.Get("input"))).Put("output", output)
		if key := test.Flat(); !seen[key] {
			seen[key] = true
			kept.Append(test)
		}
	}
	return kept
}

// output is what a test's output becomes, or nil if there is no telling.
func (c *translator) output(entry, decode *node.Node) *node.Node {
	output := entry.Get("output")
	if output == nil || !strings.EqualFold(decode.TextOr("term"), "term") {
		return output
	}
	t, _ := c.p.Term(c.b, output.Flat())
	if t == nil || lambda.Contains(c.b, t, c.Spoils) {
		return nil
	}
	t, ok := c.withNewNames(t)
	if !ok {
		return nil
	}
	return c.print(t)
}

// printed spends the budget if the term is too large to print.
func printed(b *engine.Budget, s lambda.Syntax, t *lambda.Term) string {
	text, ok := s.Print(b, t)
	if !ok {
		reduction.TooLong(b)
	}
	return text
}
