// Package tmio reads the machines of turingmachine.io, as the site downloads them
// (a string under "source code") and as people copy them out of its editor.
//
// The site's machine halts only when no rule matches. States named accept and
// reject give those verdicts if they have no rules.
package tmio

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// Detect reports whether the file has keys that only the site uses.
func Detect(source *diag.Source) bool {
	has := func(key string) bool { return hasKey(source, key) }
	switch {
	case has("source code"):
		return true
	case has("table"):
		return has("start state") || has("blank") && !has("start")
	}
	return has("start state") && has("blank") && !has("rules")
}

func hasKey(source *diag.Source, key string) bool {
	if !strings.Contains(source.Text, key) {
		return false
	}
	for line := range lines.All(source) {
		if before, _, found := strings.Cut(line.Text, ":"); found && strings.Trim(before, " \t\u00a0'\"") == key {
			return true
		}
	}
	return false
}

// A reader holds what every rule of a machine needs.
type reader struct {
	budget   *engine.Budget
	log      *diag.Log
	synonyms map[string]*node.Node
	states   tmdef.States
	declared map[string]*node.Node // each state's rules
	rules    []tmdef.Rule
}

// Read makes the definition of a machine.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	file := parse(b, source, log)
	machine := file
	if code := get(file, "source code"); code != nil {
		machine = unwrap(b, code, log)
	}
	if machine == nil {
		return nil
	}
	r := reader{budget: b, log: log, synonyms: map[string]*node.Node{}, declared: map[string]*node.Node{}}
	for name, instruction := range get(machine, "synonyms").Pairs() {
		r.synonyms[name.Value] = instruction
	}
	r.table(r.need(machine, "table", "table:"))
	blank := r.symbol(r.need(machine, "blank", "blank: ' '"))
	if log.Failed() {
		return nil
	}
	if get(machine, "start state") == nil {
		log.Warnf(machine.KeyPos("table"), "missing-key", `a turingmachine.io machine needs a value for "start state"`).
			Hint(`add a line such as "start state: q0", or name one with --with start=q0`).ErrorUnless("start")
	}
	return node.NewMap().PutText("kind", "dtm").Put("name", scalar(get(file, "name"))).
		Put("states", r.states.All()).Put("alphabet", tmdef.Alphabet(r.rules, blank.Value, nil)).Put("start", get(machine, "start state")).
		Put("accept", r.stops("accept")).Put("reject", r.stops("reject")).Put("blank", blank).
		Put("rules", tmdef.Rules(b, r.rules)).Put("input", input(machine)).Put("layout", r.layout(get(file, "positions")))
}

// isNull reports whether the site reads a value as nothing.
func isNull(n *node.Node) bool {
	return n == nil || n.Shape == node.Null || n.Style == node.Plain && (n.Value == "~" || strings.EqualFold(n.Value, "null"))
}

// get is the value of a key, or nil if it has none. Of repeated keys the last wins.
func get(m *node.Node, name string) *node.Node {
	var last *node.Node
	for key, value := range m.Pairs() {
		if key.Value == name {
			last = value
		}
	}
	if isNull(last) {
		return nil
	}
	return last
}

func scalar(n *node.Node) *node.Node {
	if !n.IsScalar() {
		return nil
	}
	return n
}

func input(machine *node.Node) *node.Node {
	if n := get(machine, "input"); n != nil {
		return n.Retyped(joined(n))
	}
	return node.Text("")
}

// joined is a value as JavaScript makes a string of it.
func joined(n *node.Node) string { return strings.Join(n.Texts(), ",") }

// asSymbols is [joined] for a symbol or a list of them. The site reads a numeral without quotes
// as a number, so 00 and 0x1 are the symbols 0 and 1.
func asSymbols(n *node.Node) string {
	parts := n.Texts()
	for i, item := range n.Items() {
		number, err := strconv.ParseInt(parts[i], 0, 64)
		if err == nil && item.Style == node.Plain {
			parts[i] = strconv.FormatInt(number, 10)
		}
	}
	return strings.Join(parts, ",")
}

func (r *reader) need(machine *node.Node, key, example string) *node.Node {
	value := get(machine, key)
	if value == nil {
		r.log.Errorf(machine.KeyPos(key), "missing-key", "a turingmachine.io machine needs a value for %q", key).Hint("add a line such as %q", example)
	}
	return value
}

func (r *reader) symbol(n *node.Node) *node.Node {
	if n.IsScalar() {
		n = n.Retyped(asSymbols(n))
	}
	if n != nil && (isNull(n) || utf8.RuneCountInString(n.Text()) != 1) {
		r.log.Errorf(n.Pos, "bad-value", "a symbol is one character, and %s is not", wording.Quote(n.Flat())).
			Hint("put a space or a mark in quotes, as in ' ' or '#'")
	}
	return n
}

func (r *reader) stops(verdict string) *node.Node {
	return r.states.Those(func(name string) bool { return strings.EqualFold(name, verdict) && r.declared[name].Len() == 0 })
}

func (r *reader) layout(positions *node.Node) *node.Node {
	layout, placed := node.NewMap(), map[string]bool{}
	for name, place := range positions.Pairs() {
		x, y := coordinate(get(place, "x")), coordinate(get(place, "y"))
		if r.declared[name.Value] != nil && !placed[name.Value] && x != "" && y != "" {
			placed[name.Value] = true
			layout.Put(name.Value, node.Texts([]string{x, y}).Placed(name.Pos))
		}
	}
	if layout.Len() == 0 {
		return nil
	}
	return layout
}

func coordinate(n *node.Node) string {
	const farthest = 1e6
	if v, err := strconv.ParseFloat(n.Text(), 64); err == nil && math.Abs(v) <= farthest {
		return strconv.Itoa(int(math.Round(v)))
	}
	return ""
}
