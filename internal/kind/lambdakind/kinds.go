// Package lambdakind checks and compiles definitions of the lambda calculus, and of the
// combinator calculi, which have the same keys and the same engines.
package lambdakind

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
)

// Lambda is the untyped lambda calculus.
var Lambda = kind.Kind{
	Name:    "lambda",
	Compile: compile,
}

func compile(c *kind.Checker, def *node.Node) kind.Program {
	return compileCalculus(c, def, language{
		Strategies: map[string]lambda.Strategy{
			"normal": lambda.Normal, "applicative": lambda.Applicative, "innermost": lambda.Applicative,
			"name": lambda.ByName, "value": lambda.ByValue, "need": lambda.ByNeed,
		},
		Recursion: func(name string) string {
			return fmt.Sprintf("a definition is only an abbreviation; to recurse, use a fixed-point combinator: "+
				"define Y: λf. (λx. f (x x)) (λx. f (x x)) above it, and write %[1]s: Y (λ%[1]s. …); by value, use Z", name)
		},
	})
}

var (
	_ kind.TermReducer    = (*Program)(nil)
	_ kind.DeBruijnWriter = (*Program)(nil)
	_ kind.InputChecker   = (*Program)(nil)
	_ kind.OutputComparer = (*Program)(nil)
	_ kind.LineComparer   = (*Program)(nil)
	_ kind.ChainChecker   = (*Program)(nil)
	_ kind.TreeMaker      = (*Program)(nil)
)
