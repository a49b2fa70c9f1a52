package kind

import "github.com/machinectl/machinectl/internal/engine"

// An AmbiguityShower can show that an input has several parse trees.
type AmbiguityShower interface {
	// TwoTrees is nil unless the input is ambiguous, and short enough for trees to show it.
	TwoTrees(b *engine.Budget, input string) []*engine.Tree
}
