package lambdakind

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
)

// CheckChain checks each step of a written reduction against the term before it.
func (p *Program) CheckChain(b *engine.Budget, chain kind.Chain) (*node.Node, string, error) {
	before, err := p.written(b, chain.Lines[0].Value)
	if err != nil {
		return chain.Lines[0], "", err
	}
	for _, line := range chain.Lines[1:] {
		claim, length := lambda.ReadClaim(line.Value)
		if length == 0 {
			return line, "", engine.Syntax(0, lambda.ClaimHint, "this step has no operator")
		}
		// Spaces in the operator's place keep the offsets of the term's mistakes.
		term, err := p.written(b, strings.Repeat(" ", length)+line.Value[length:])
		if err != nil {
			return line, "", err
		}
		reason := claim.Check(b, before, term)
		if reason != "" || b.Err() != nil {
			return line, reason, b.Err()
		}
		before = term
	}
	if chain.Complete && !before.Expanded.IsNormal() {
		return chain.Lines[len(chain.Lines)-1], "the last term can be reduced further", nil
	}
	return nil, "", nil
}

func (p *Program) written(b *engine.Budget, text string) (lambda.Written, error) {
	withNames, err := p.TermWithNames(b, text)
	if err != nil {
		return lambda.Written{}, err
	}
	expanded, err := p.Term(b, text)
	return lambda.Written{WithNames: withNames, Expanded: expanded}, err
}
