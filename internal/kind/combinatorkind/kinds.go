// Package combinatorkind checks and compiles definitions of the SKI and Iota calculi.
// The two read the same terms, because Iota reduces to terms with S and K.
package combinatorkind

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/combinator"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/lambdakind"
)

// SKI is the calculus of the combinators S, K and I.
var SKI = kind.Kind{Name: "ski", Compile: compile, Routes: []kind.Route{{To: "iota", Build: toIota}}}

// Iota is the calculus of the one combinator ι.
var Iota = kind.Kind{Name: "iota", Compile: compile}

func compile(c *kind.Checker, def *node.Node) kind.Program {
	combinators := combinator.NewBasis().Spellings()
	for name := range def.Get("definitions").Pairs() {
		if combinators[name.Value] != nil {
			c.Warnf(name.Pos, "hidden-combinator", "this definition hides the combinator %s", wording.Quote(name.Value)).
				Hint("give it another name: in a result, %s is still the combinator", combinators[name.Value].Name())
		}
	}
	return lambdakind.Compile(c, def, lambdakind.Language{
		Strategies:  map[string]lambda.Strategy{"normal": lambda.Normal, "innermost": lambda.ByValue},
		Combinators: combinators,
		Recursion: func(name string) string {
			return fmt.Sprintf("a definition is only an abbreviation; to recurse, use a fixed-point combinator: "+
				"define Y: S (K (S I I)) (S (S (K S) K) (K (S I I))) above it, and write %[1]s: Y t, where t takes %[1]s as its first argument", name)
		},
	})
}

func toIota(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	basis := combinator.NewBasis()
	return lambdakind.Translation{
		Kind: "iota", Combinators: basis.Spellings(), Term: basis.ToIota, Keys: []string{"strategy"},
		// The terms for S and K reduce to S and K, but the one for I to S K (K K).
		Spoils: func(part *lambda.Term) bool {
			return part.Form() == lambda.CombinatorForm && part.Name() == basis.I.Name()
		},
	}.Build(b, m)
}
