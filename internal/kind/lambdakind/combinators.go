// The SKI and Iota calculi. The two read the same terms, because Iota reduces to terms
// with S and K.

package lambdakind

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/combinator"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
)

// SKI is the calculus of the combinators S, K and I.
var SKI = kind.Kind{Name: "ski", Compile: compileCombinators}

// Iota is the calculus of the one combinator ι.
var Iota = kind.Kind{Name: "iota", Compile: compileCombinators}

func compileCombinators(c *kind.Checker, def *node.Node) kind.Program {
	combinators := combinator.NewBasis().Spellings()
	for name := range def.Get("definitions").Pairs() {
		if combinators[name.Value] != nil {
			c.Warnf(name.Pos, "hidden-combinator", "this definition hides the combinator %s", wording.Quote(name.Value)).
				Hint("give it another name: in a result, %s is still the combinator", combinators[name.Value].Name())
		}
	}
	return compileCalculus(c, def, language{
		Strategies:  map[string]lambda.Strategy{"normal": lambda.Normal, "innermost": lambda.ByValue, "applicative": lambda.ByValue},
		Combinators: combinators,
		Recursion: func(name string) string {
			return fmt.Sprintf("a definition is only an abbreviation; to recurse, use a fixed-point combinator: "+
				"define Y: S (K (S I I)) (S (S (K S) K) (K (S I I))) above it, and write %[1]s: Y t, where t takes %[1]s as its first argument", name)
		},
	})
}
