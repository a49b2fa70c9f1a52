// Package lambdakind checks and compiles definitions of the lambda calculus. The
// combinator calculi have the same keys and the same engines, so their kinds are built
// on its [Program].
package lambdakind

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
)

// Lambda is the untyped lambda calculus.
var Lambda = kind.Kind{
	Name:    "lambda",
	Compile: compile,
	Routes:  []kind.Route{{To: "ski", Methods: []string{"values", "textbook"}, Build: toSKI}, {To: "de-bruijn", Write: toDeBruijn}},
}

func compile(c *kind.Checker, def *node.Node) kind.Program {
	return Compile(c, def, Language{
		Strategies: map[string]lambda.Strategy{
			"normal": lambda.Normal, "applicative": lambda.Applicative,
			"name": lambda.ByName, "value": lambda.ByValue, "need": lambda.ByNeed,
		},
		Recursion: func(name string) string {
			return fmt.Sprintf("a definition is only an abbreviation; to recurse, use a fixed-point combinator: "+
				"define Y: λf. (λx. f (x x)) (λx. f (x x)) above it, and write %[1]s: Y (λ%[1]s. …); by value, use Z", name)
		},
	})
}

func toDeBruijn(b *engine.Budget, m *kind.Machine) (string, error) {
	p := m.Program().(*Program)
	return kind.WriteTerms(m, func(text string) (string, error) {
		t, err := p.parse(b, text, p.unexpanded)
		if err != nil {
			return "", err
		}
		return printed(b, lambda.Syntax{Notation: lambda.DeBruijn}, t), b.Err()
	})
}
