package kind

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Chain is a reduction that a test writes out: a term, and then steps such as "=b> a".
type Chain struct {
	Lines []*node.Node
	// Complete asks that the last term be in normal form, as "eval" does and "conf" does not.
	Complete bool
}

// A ChainChecker can check a written reduction.
type ChainChecker interface {
	// CheckChain finds the first line that is wrong and says why, or returns nil. The error
	// is an [*errs.Problem] in that line's text, or the budget's.
	CheckChain(b *engine.Budget, chain Chain) (line *node.Node, reason string, err error)
}

// readChain reads a test entry's "eval" or "conf". It returns nil if there is neither.
func readChain(entry *node.Node) *Chain {
	if lines := entry.Get("eval").Items(); len(lines) > 0 {
		return &Chain{Lines: lines, Complete: true}
	}
	if lines := entry.Get("conf").Items(); len(lines) > 0 {
		return &Chain{Lines: lines}
	}
	return nil
}
