// Package convert chains the kinds' routes to turn a machine into a target, and
// carries over what still applies of its name, input and tests.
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
func chains(table *kind.Table, from string) map[string][]kind.Route {
	byTarget := map[string][]kind.Route{}
	byKind := map[string][]kind.Route{from: nil}
	for pending := []string{from}; len(pending) > 0; pending = pending[1:] {
		k, _ := table.Kind(pending[0])
		for _, route := range k.Routes {
			chain := append(slices.Clip(byKind[k.Name]), route)
			if _, found := byTarget[route.To]; !found {
				byTarget[route.To] = chain
			}
			// A special form, such as min-dfa, is an end in itself.
			if _, found := byKind[route.To]; !found && route.Build != nil && route.Kind == "" {
				byKind[route.To] = chain
				pending = append(pending, route.To)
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

func plan(m *kind.Machine, to, method string) ([]kind.Route, error) {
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
	var methods []string
	for _, route := range chain {
		methods = append(methods, route.Methods...)
	}
	if method != "" && !slices.Contains(methods, method) {
		return nil, &errs.Refusal{
			Message: fmt.Sprintf("the conversion to %s has no method %s", to, wording.Quote(method)),
			Hint:    "use " + cmp.Or(wording.OneOf(methods), "no --method: there is only one way"),
		}
	}
	return chain, nil
}
