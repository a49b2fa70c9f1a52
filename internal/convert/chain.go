// Package convert turns a machine into a target by a chain of routes, and carries over
// what still applies of its name, input and tests. It knows a machine by its kind's name
// and its capabilities, never by its family's package.
package convert

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/kind"
)

// asYAML is the target that every machine has: its own definition.
const asYAML = "yaml"

// chains finds the shortest chain of routes from a kind to each target.
func chains(table *kind.Table, from string) map[string][]route {
	byTarget := map[string][]route{}
	byKind := map[string][]route{from: nil}
	for pending := []string{from}; len(pending) > 0; pending = pending[1:] {
		k, _ := table.Kind(pending[0])
		for _, r := range routesFrom(k) {
			chain := append(slices.Clip(byKind[k.Name]), r)
			if _, found := byTarget[r.to]; !found {
				byTarget[r.to] = chain
			}
			// A special form, such as min-dfa, is an end in itself.
			if _, found := byKind[r.to]; !found && r.build != nil && !r.form {
				byKind[r.to] = chain
				pending = append(pending, r.to)
			}
		}
	}
	// Only a route of its own, as from several tapes to one, takes a kind to itself.
	if len(byTarget[from]) != 1 {
		byTarget[from] = nil
	}
	byTarget[asYAML] = nil
	return byTarget
}

// Targets lists what machines of a kind can be converted to.
func Targets(table *kind.Table, from string) []string {
	var targets []string
	for target := range chains(table, from) {
		targets = append(targets, target)
	}
	slices.Sort(targets)
	return targets
}

func plan(m *kind.Machine, to, method string) ([]route, error) {
	from := m.Kind().Name
	chain, ok := chains(m.Table(), from)[to]
	if !ok {
		targets := Targets(m.Table(), from)
		hint := fmt.Sprintf("the targets for kind %s are %s", from, strings.Join(targets, ", "))
		if meant := wording.DidYouMean(to, targets, ""); meant != "" {
			hint += "; " + meant
		}
		return nil, &errs.Refusal{Message: fmt.Sprintf("there is no conversion from %s to %s", from, wording.Quote(to)), Hint: hint}
	}
	// Every route that builds on a grammar needs a context-free one.
	if len(chain) > 0 && chain[0].build != nil {
		if err := kind.RefuseUnrestricted(m); err != nil {
			return nil, err
		}
	}
	var methods []string
	for _, r := range chain {
		methods = append(methods, r.methods...)
	}
	if method != "" && !slices.Contains(methods, method) {
		return nil, &errs.Refusal{
			Message: fmt.Sprintf("the conversion to %s has no method %s", to, wording.Quote(method)),
			Hint:    "use " + cmp.Or(wording.OneOf(methods), "no --method: there is only one way"),
		}
	}
	return chain, nil
}
