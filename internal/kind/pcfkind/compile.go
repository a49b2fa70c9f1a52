package pcfkind

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine/pcf"
	"github.com/machinectl/machinectl/internal/kind"
)

func compile(c *kind.Checker, def *node.Node) kind.Program {
	p := &program{
		strategy:  pcf.Strategy(def.Get("strategy").TextOr(string(pcf.ByValue))),
		evaluator: pcf.Evaluator(def.Get("evaluator").Text()),
	}
	if !p.evaluator.Supports(p.strategy) {
		c.Errorf(def.Get("evaluator").Pos, "bad-value", "the evaluator %s works only by value, but the strategy is %s", p.evaluator, p.strategy).
			Also(def.Get("strategy").Pos, "the strategy is set here").
			Hint("use strategy: value, or evaluator: environment, whose thunks can hold an argument that is not yet evaluated")
	}
	definitions := readDefinitions(c, def.Get("definitions"))
	p.globals = pcf.Globals{Lookup: definitions.Lookup, Names: definitions.Names}
	return p
}

func readDefinitions(c *kind.Checker, definitions *node.Node) *kind.Definitions[*pcf.Term] {
	var names []string
	for name := range definitions.Pairs() {
		names = append(names, name.Value)
	}
	read := 0
	return kind.ReadDefinitions(c, definitions, kind.Calculus[*pcf.Term]{
		BadName: badName,
		Recursion: func(name string) string {
			return fmt.Sprintf("recursion comes from fix: start the term with fix %s, as in fix %[1]s fun n -> …", name)
		},
		Parse: func(text string, defined func(string, int) (*pcf.Term, bool)) (*pcf.Term, []*errs.Problem) {
			t, problems := pcf.Parse(c.Budget, text, pcf.Globals{Lookup: defined, Names: names[:read]})
			if read++; t != nil {
				t = pcf.Define(t)
			}
			return t, problems
		},
		Placeholder: pcf.Zero(),
	})
}

func badName(text string) string {
	if pcf.IsName(text) {
		return ""
	}
	return "a name is one word that starts with a letter and is no keyword; parameters go after the colon, as in double: fun n -> 2 * n"
}
