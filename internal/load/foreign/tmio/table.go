package tmio

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

const instructionHint = "write L, R, a synonym, or a map such as {write: 1, R: next}"

func (r *reader) table(table *node.Node) {
	if table != nil && !table.IsMap() {
		r.log.Errorf(table.Pos, "bad-value", "the table is not a map from states to their rules").Hint("write each state on a line of its own, with a colon")
	}
	for key, rules := range table.Pairs() {
		name := joined(key)
		if earlier := r.declared[name]; earlier != nil {
			r.log.Warnf(key.Pos, "duplicate-key", "the state %s is in the table twice; these later rules replace the others", wording.Quote(name)).
				Also(earlier.Pos, "these are never used").Hint("put all its rules in one place")
		}
		r.declared[name] = rules
		r.states.Add(name, key.Pos)
	}
	for _, name := range r.states.All().Texts() {
		r.state(name, r.declared[name])
	}
}

// An entry is a line of a state's rules.
type entry struct {
	key, instruction *node.Node
	symbols          []string
}

func (r *reader) state(name string, rules *node.Node) {
	if !isNull(rules) && !rules.IsMap() {
		r.log.Errorf(rules.Pos, "bad-value", "the state %s needs a map from symbols to instructions", wording.Quote(name)).
			Hint("write a rule as 0: {write: 1, R: next}, with a space after each colon")
	}
	var entries []*entry
	for key, instruction := range rules.Pairs() {
		entries = append(entries, &entry{key, instruction, r.symbols(key)})
	}
	owner := r.owners(entries)
	for _, e := range entries {
		rule := r.instruction(name, e.instruction)
		symbols := slices.DeleteFunc(e.symbols, func(s string) bool { return owner[s] != e })
		if len(symbols) > 0 && tmdef.Fits(r.budget, len(r.rules)) {
			rule.Pos, rule.Read = e.key.Pos, tmdef.Pattern{tmdef.Only(symbols...)}
			r.rules = append(r.rules, rule)
		}
	}
}

// symbols takes a key apart. The site joins a list with commas and splits that
// again, so two empty parts in a row are a comma.
func (r *reader) symbols(key *node.Node) []string {
	var symbols []string
	seen, afterEmpty := map[string]bool{}, false
	for part := range strings.SplitSeq(asSymbols(key), ",") {
		if part == "" && afterEmpty {
			part = ","
		}
		afterEmpty = part == ""
		switch {
		case part == "" || seen[part]:
		case utf8.RuneCountInString(part) > 1:
			r.log.Warnf(key.Pos, "long-symbol", "%s never matches, because a cell holds one character", wording.Quote(part)).
				Hint("list several symbols as [0, 1]")
		default:
			symbols, seen[part] = append(symbols, part), true
		}
	}
	return symbols
}

// owners finds the entry that applies to each symbol. That is the last, in the
// order of a JavaScript object's keys, which has integers first.
func (r *reader) owners(entries []*entry) map[string]*entry {
	owner := map[string]*entry{}
	for _, e := range slices.SortedStableFunc(slices.Values(entries), func(a, b *entry) int { return cmp.Compare(a.rank(), b.rank()) }) {
		for _, symbol := range e.symbols {
			if hidden := owner[symbol]; hidden != nil {
				r.log.Warnf(hidden.key.Pos, "duplicate-rule", "this rule is never used for %s, because another of the state hides it", wording.Quote(symbol)).
					Also(e.key.Pos, "turingmachine.io uses this one").Hint("name each symbol once in a state")
			}
			owner[symbol] = e
		}
	}
	return owner
}

func (e *entry) rank() int {
	if _, err := strconv.ParseUint(asSymbols(e.key), 10, 32); err == nil {
		return 0
	}
	return 1
}

// instruction makes a rule that lacks only its place and what it reads.
func (r *reader) instruction(state string, n *node.Node) tmdef.Rule {
	if synonym := r.synonyms[n.Text()]; synonym != nil && !isMove(n.Text()) {
		n = synonym
	}
	rule := tmdef.Rule{From: state, To: state, Write: []string{tmdef.Same}}
	switch {
	case isMove(n.Text()):
		rule.Move = []string{n.Value}
	case n.IsMap():
		r.action(&rule, n)
	default:
		r.log.Errorf(n.Pos, "bad-value", "%s is not an instruction", wording.Quote(n.Flat())).
			Hint("%s", r.suggest(n.Text(), r.synonyms, instructionHint))
	}
	return rule
}

func isMove(text string) bool { return text == "L" || text == "R" }

func (r *reader) action(rule *tmdef.Rule, action *node.Node) {
	for key, value := range action.Pairs() {
		name := strings.TrimSuffix(key.Value, ":") // of {R:}, which the site reads as {R: }
		switch {
		case name == "write":
			rule.Write[0] = r.symbol(value).Text()
		case !isMove(name):
			r.log.Errorf(key.Pos, "unknown-key", "unknown key %s in an instruction", wording.Quote(key.Flat())).
				Hint(`the keys are "write", "L" and "R", with a space after each colon`)
			return
		default:
			rule.Move = slices.Compact(append(rule.Move, name))
			rule.To = r.next(rule.From, value)
		}
	}
	if len(rule.Move) != 1 {
		r.log.Errorf(action.Pos, "bad-value", "an instruction needs exactly one of L and R").Hint(instructionHint)
	}
}

func (r *reader) next(from string, state *node.Node) string {
	if isNull(state) {
		return from
	}
	name := joined(state)
	if r.declared[name] == nil {
		r.log.Errorf(state.Pos, "unknown-state", "the state %s is not in the table", wording.Quote(name)).
			Hint("%s", r.suggest(name, r.declared, "add it to the table; a state with nothing after its colon halts"))
	}
	return name
}

func (r *reader) suggest(word string, names map[string]*node.Node, fallback string) string {
	if r.log.Full(diag.Error) {
		return fallback
	}
	return r.budget.Speller().DidYouMean(word, func() []string { return slices.Sorted(maps.Keys(names)) }, fallback)
}
