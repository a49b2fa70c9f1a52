package equiv

import "github.com/machinectl/machinectl/internal/engine"

// RunsDiffer judges two decided runs of one input as [Compare] would. Acceptors says whether
// both machines have a language; if not, their outputs are compared.
func RunsDiffer(o Options, acceptors bool, first, second engine.Result) bool {
	o.Outputs = o.Outputs || !acceptors
	c := comparison{Options: o, acceptors: acceptors}
	return c.differ(answerOf(first, 0), answerOf(second, 0))
}
