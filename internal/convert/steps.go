// The working of a conversion.

package convert

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/working"
)

// Steps shows how [To] reaches a target, and ends with the definition. A route with no steps of
// its own shows its result. It fails as To does, and refuses a conversion that has no steps at all.
func Steps(ctx context.Context, m *kind.Machine, target, method string) (w *working.Working, err error) {
	defer errs.Recover(&err)
	target = strings.ToLower(target)
	method = strings.ToLower(method)
	chain, err := plan(m, target, method)
	if err != nil {
		return nil, err
	}
	if !hasSteps(chain) {
		return nil, noSteps(m, target)
	}
	b := m.Analysis(ctx)
	w = working.New(b)
	for i, r := range chain {
		if r.write != nil {
			text, err := r.write(b, m)
			w.Listing("As "+r.to, text)
			return w, cmp.Or(err, b.Err())
		}
		def, err := showRoute(w, b, m, r, method)
		if err != nil {
			return nil, err
		}
		bare := def.Without("name", "description", "input", "limits", "tests", "layout")
		if i == len(chain)-1 {
			w.Definition(bare.YAML())
			break
		}
		if r.show == nil {
			w.Listing("As "+r.to, bare.YAML())
		}
		m, err = compile(ctx, m, def)
		if err != nil {
			return nil, err
		}
	}
	return w, b.Err()
}

// showRoute adds the steps of a route that leads to a definition, and gives that.
func showRoute(w *working.Working, b *engine.Budget, m *kind.Machine, r route, method string) (*node.Node, error) {
	if r.show != nil {
		if err := r.show(w, b, m, method); err != nil {
			return nil, err
		}
	}
	return step(b, m, r, method)
}

func hasSteps(chain []route) bool {
	return slices.ContainsFunc(chain, func(r route) bool { return r.show != nil })
}

func noSteps(m *kind.Machine, target string) error {
	from := m.Kind().Name
	var targets []string
	for to, chain := range chains(m.Table(), from) {
		if len(chain) > 0 && chain[len(chain)-1].show != nil {
			targets = append(targets, to)
		}
	}
	slices.Sort(targets)
	hint := "leave out --steps"
	if targets != nil {
		hint += ", or convert to " + wording.OneOf(targets)
	}
	return &errs.Refusal{Message: fmt.Sprintf("the conversion from %s to %s has no steps to show", from, target), Hint: hint}
}

// showAutomaton gives a regular machine's automaton. Unless that is the machine itself, it
// shows where the automaton comes from.
func showAutomaton(w *working.Working, b *engine.Budget, m *kind.Machine) (*finite.NFA, error) {
	if product := ProductOf(b, m); product != nil {
		operation := m.Program().(kind.Combination).Operation()
		w.Product(Factors(m), product, productOperations[operation].when)
		return product.NFA(), b.Err()
	}
	x, err := automatonOf(b, m)
	if err != nil {
		return nil, err
	}
	switch p := m.Program().(type) {
	case kind.RegularExpression:
		w.PatternToAutomaton(p.Pattern(), x)
	case kind.FiniteAutomaton:
	default:
		w.Automaton("An automaton for the "+m.Kind().Name, x)
	}
	return x, b.Err()
}

func showNFA(w *working.Working, b *engine.Budget, m *kind.Machine, _ string) error {
	if a, ok := m.Program().(kind.FiniteAutomaton); ok {
		w.Automaton("The same automaton, as an NFA", a.Automaton())
	}
	_, err := showAutomaton(w, b, m)
	return err
}

func showDFA(w *working.Working, b *engine.Budget, m *kind.Machine, _ string) error {
	x, err := showAutomaton(w, b, m)
	if err != nil {
		return err
	}
	if Factors(m) == nil {
		w.Subsets(x)
	}
	return b.Err()
}

func showMinDFA(w *working.Working, b *engine.Budget, m *kind.Machine, method string) error {
	x, err := showAutomaton(w, b, m)
	if err != nil {
		return err
	}
	if method == brzozowski {
		w.MinimalByReversal(x)
	} else {
		w.Minimal(x)
	}
	return b.Err()
}

func showRegex(w *working.Working, b *engine.Budget, m *kind.Machine, _ string) error {
	x, err := showAutomaton(w, b, m)
	if err != nil {
		return err
	}
	w.Elimination(x)
	return b.Err()
}

func showWithoutFreeMoves(w *working.Working, b *engine.Budget, m *kind.Machine, _ string) error {
	x, err := showAutomaton(w, b, m)
	if err != nil {
		return err
	}
	w.WithoutFreeMoves(x)
	return b.Err()
}
