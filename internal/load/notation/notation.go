// Package notation reads the rules of automata as textbooks print them, as lines such as
// "q0, a -> q1" and as transition tables, and writes them so. What it reads becomes the
// ordinary entries of "rules", whose nodes point into the text, so that nothing later needs to
// know how they were written.
//
// Reading has two steps. A line or a cell is first taken apart into a [transition], in the
// same way for every kind. The kind's [form] then says what the parts mean.
package notation

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
)

// bytesPerTransition is about the memory that the nodes of one rule take.
const bytesPerTransition = 1024

// A reader turns the lines or the table of one definition into entries.
type reader struct {
	budget *engine.Budget
	log    *diag.Log
	form   form
	def    *node.Node
	// failed is set by any error, and faulty by one in the current transition.
	failed, faulty bool

	// states are those that are declared, start, accept or have rules, by their [stateKey].
	states map[string]string
	// alphabet is the declared one.
	alphabet map[string]bool
	// stack is the symbols that are popped somewhere or are the bottom.
	stack         map[string]bool
	longestPopped int // in bytes, up to longestGlued
	// blank is the first sign for the blank that was used.
	blank *node.Node

	wholeFile bool // the kind is not known, so ∅ is no dead state of a dfa
	tock      bool // & is the empty word
}

func newReader(b *engine.Budget, f form, def *node.Node, log *diag.Log) *reader {
	r := &reader{budget: b, log: log, form: f, def: def, states: map[string]string{}, alphabet: setOf(def.Get("alphabet").Texts())}
	for _, state := range namedStates(def) {
		r.declare(state)
	}
	return r
}

// namedStates lists the states that a definition names outside its rules.
func namedStates(def *node.Node) []string {
	var states []string
	for _, key := range []string{"states", "start", "accept", "reject", "halt"} {
		states = append(states, def.Get(key).Texts()...)
	}
	for _, key := range []string{"emit", "calls"} {
		for state := range def.Get(key).Pairs() {
			states = append(states, state.Value)
		}
	}
	return states
}

// Expand returns a definition whose lines or table have become ordinary entries. Its keys must
// have their usual spelling. The schema of its kind names the form of its rules. The marks of a
// table do not change a key that isSet from outside the file.
//
// A line at fault is logged and left out. The result is nil if the whole of a table is at fault,
// or if the budget is spent.
func Expand(b *engine.Budget, formName string, def *node.Node, isSet func(key string) bool, log *diag.Log) *node.Node {
	rules := def.Get("rules")
	if rules.IsMap() {
		return withRules(def, withEmptySets(rules))
	}
	if !rules.IsScalar() && !slices.ContainsFunc(rules.Items(), needsExpanding) {
		return def
	}
	r := newReader(b, forms[formName], def, log)
	var expanded *node.Node
	text := Lines(rules)
	if isTable(text) && !r.isTriples(text) {
		expanded = r.tableUnderRules(text, isSet)
	} else {
		expanded = r.withEntries(def, r.entries(r.readItems(rules.Items())))
	}
	if b.Err() != nil {
		return nil
	}
	return expanded
}

func needsExpanding(entry *node.Node) bool {
	return entry.IsScalar() || isSplitLine(entry) || isEmptyMap(entry.Get("to"))
}

// isSplitLine reports whether an entry is a line that YAML took for a key and its value, as it
// does "q0 -> q1: a, X -> YX" and "q0, : -> q1".
func isSplitLine(entry *node.Node) bool {
	if !entry.IsMap() || entry.Len() != 1 {
		return false
	}
	key := entry.Children[0].Value
	return spelling.HasArrow(key) || entry.Style != node.Inline && strings.Contains(key, ",")
}

func isEmptyMap(n *node.Node) bool { return n.IsMap() && n.Len() == 0 }

// withEmptySets makes text of each {} that stands for a next state in a map of rows.
func withEmptySets(rows *node.Node) *node.Node {
	changed := rows
	for i, row := range rows.Children {
		if !row.IsMap() || !slices.ContainsFunc(row.Children, isEmptyMap) {
			continue
		}
		if changed == rows {
			changed = rows.Copy()
		}
		changed.Children[i] = emptySetsAsText(row)
	}
	return changed
}

func emptySetsAsText(m *node.Node) *node.Node {
	m = m.Copy()
	for i, child := range m.Children {
		if isEmptyMap(child) {
			m.Children[i] = &node.Node{Value: "{}", Pos: child.Pos}
		}
	}
	return m
}

// An item is one member of "rules": an ordinary entry, or else a transition.
type item struct {
	entry *node.Node
	transition
}

func (r *reader) readItems(members []*node.Node) []item {
	var items []item
	for _, member := range members {
		switch {
		case member.IsScalar():
			items = r.appendLines(items, Lines(member))
		case isSplitLine(member):
			items = r.appendSplitLine(items, member)
		case isEmptyMap(member.Get("to")):
			items = append(items, item{entry: emptySetsAsText(member)})
		default:
			items = append(items, item{entry: member})
		}
	}
	return items
}

// entries gives the meaning of all items. That of one depends on the others: on which states
// have rules, and on which symbols are popped.
func (r *reader) entries(items []item) []*node.Node {
	popped := r.def.Get("bottom").Texts()
	for _, it := range items {
		if it.entry != nil {
			r.declare(it.entry.Get("from").Text())
			popped = append(popped, it.entry.Get("pop").Texts()...)
			continue
		}
		r.declare(it.from.unquoted())
		if r.form.hasStack && len(it.conditions) > 1 {
			for _, symbol := range it.conditions[len(it.conditions)-1].words() {
				popped = append(popped, symbol.unquoted())
			}
		}
	}
	r.stack = setOf(popped)
	for _, symbol := range popped {
		r.longestPopped = max(r.longestPopped, min(len(symbol), longestGlued))
	}
	entries := make([]*node.Node, 0, len(items))
	for _, it := range items {
		if it.entry != nil {
			entries = append(entries, it.entry)
			continue
		}
		if !r.pay(it.results.Text) {
			break
		}
		r.faulty = false
		if meant := r.form.entries(r, it.transition); !r.faulty {
			entries = append(entries, meant...)
		}
	}
	return entries
}

// pay charges for the transitions that a text may hold, and reports whether to go on.
func (r *reader) pay(text string) bool {
	const bytesPerCharacter = 128 // each may become a node
	return r.budget.Work(32+len(text)) && r.budget.Room(bytesPerTransition+bytesPerCharacter*int64(len(text))) && !r.log.Full(diag.Error)
}

func (r *reader) withEntries(def *node.Node, entries []*node.Node) *node.Node {
	rules := node.NewList(entries...)
	rules.Pos = def.Get("rules").Pos
	def = withRules(def, rules)
	if r.blank != nil && r.blank.Value != "_" {
		def = withKeyBeforeRules(def, "blank", r.blank)
	}
	return def
}

// withKeyBeforeRules sets a key of a definition that has rules. A new one goes where people
// would write it.
func withKeyBeforeRules(def *node.Node, key string, value *node.Node) *node.Node {
	pair := node.NewMap().Put(key, value)
	if def.Get(key) != nil {
		return def.With(pair)
	}
	def = def.Copy()
	def.Children = slices.Insert(def.Children, slices.Index(def.Children, def.Get("rules"))-1, pair.Children...)
	return def
}

func withRules(def, rules *node.Node) *node.Node {
	if def.Get("rules") == rules {
		return def
	}
	return def.With(&node.Node{Shape: node.Map, Children: []*node.Node{{Value: "rules", Pos: def.KeyPos("rules")}, rules}})
}

// stateKey makes "{p, q}" and "{q,p}" the same state.
func stateKey(name string) string {
	if strings.IndexAny(name, openers) != 0 {
		return name
	}
	name = strings.ReplaceAll(name, " ", "")
	inner, opened := strings.CutPrefix(name, "{")
	inner, closed := strings.CutSuffix(inner, "}")
	if !opened || !closed || strings.ContainsAny(inner, openers) {
		return name
	}
	members := strings.Split(inner, ",")
	slices.Sort(members)
	return "{" + strings.Join(members, ",") + "}"
}

func (r *reader) declare(state string) {
	if _, known := r.states[stateKey(state)]; !known {
		r.states[stateKey(state)] = state
	}
}

func (r *reader) isState(p phrase) bool {
	_, known := r.states[stateKey(p.Text)]
	return known && p.Text != ""
}

func (r *reader) errorf(at diag.Pos, format string, args ...any) *diag.Entry {
	r.failed = true
	r.faulty = true
	return r.log.Errorf(at, "syntax", format, args...)
}
