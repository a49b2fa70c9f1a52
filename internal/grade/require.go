package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// requirements are what an answer must be, besides right.
type requirements struct {
	kinds                         []string
	complete, minimal, cnf, halts bool
	maxStates, maxRules           int64 // -1 for any number
	alphabet                      []string
}

func readRequirements(c *kind.Checker, def *node.Node) requirements {
	r := requirements{
		complete: def.Get("complete").Bool(), minimal: def.Get("minimal").Bool(),
		cnf: def.Get("chomsky-normal-form").Bool(), halts: def.Get("halts").Bool(),
		maxStates: def.Get("max-states").IntOr(-1), maxRules: def.Get("max-rules").IntOr(-1),
	}
	if alphabet := def.Get("alphabet"); alphabet != nil {
		r.alphabet = alphabet.Texts()
	}
	for _, n := range def.Get("kind").Items() {
		name := strings.ToLower(n.Value)
		r.kinds = append(r.kinds, name)
		if !slices.Contains(c.Table().Names(), name) {
			c.Errorf(n.Pos, "unknown-kind", "unknown kind %s", wording.Quote(n.Value)).Hint("%s", document.UnknownKindHint(c.Table(), name))
		}
	}
	return r
}

// An inspection holds an answer to requirements.
type inspection struct {
	machine *kind.Machine
	budget  *engine.Budget
	unmet   []string
}

// check says, to the student, which requirements an answer does not meet. The problem's
// own alphabet may be nil.
func (r requirements) check(b *engine.Budget, m *kind.Machine, alphabet []string) []string {
	in := &inspection{machine: m, budget: b}
	in.checkKind(r.kinds)
	if in.unmet != nil {
		return in.unmet // the rest would only say the same again
	}
	in.checkCount("state", kind.CountStates(m), r.maxStates)
	in.checkCount("rule", kind.CountRules(m), r.maxRules)
	in.checkAlphabet(r.alphabet)
	if r.complete {
		in.checkComplete(alphabet)
	}
	if r.minimal && !in.isMinimal() {
		in.lacks("it must be a minimal DFA, and yours has states that could be merged or removed, or is not a DFA")
	}
	if r.cnf && !in.isChomskyForm() {
		in.lacks("it must be a grammar in Chomsky normal form: every rule gives two nonterminals or one terminal, and only a start symbol that is on no right side gives ε")
	}
	return in.unmet
}

func (in *inspection) lacks(format string, args ...any) {
	in.unmet = append(in.unmet, fmt.Sprintf(format, args...))
}

func (in *inspection) isDeterministic() bool {
	p, ok := in.machine.Program().(kind.DeterminismChecker)
	return ok && p.IsDeterministic()
}

func (in *inspection) isComplete() bool {
	p, ok := in.machine.Program().(kind.CompletenessChecker)
	return ok && p.IsComplete()
}

func (in *inspection) isMinimal() bool {
	p, ok := in.machine.Program().(kind.MinimalityChecker)
	return ok && p.IsMinimal(in.budget)
}

func (in *inspection) isChomskyForm() bool {
	p, ok := in.machine.Program().(kind.ChomskyFormChecker)
	return ok && p.IsChomskyForm()
}

func (in *inspection) checkKind(wanted []string) {
	own := in.machine.Kind()
	counts := func(name string) bool {
		k, _ := in.machine.Table().Kind(name)
		return name == own.Name || k.Deterministic == own.Name || name == own.Deterministic && in.isDeterministic()
	}
	switch {
	case wanted == nil || slices.ContainsFunc(wanted, counts):
	case slices.Contains(wanted, own.Deterministic):
		in.lacks("it must be of kind %s, and yours is not deterministic%s", wording.OneOf(wanted), in.clash())
	default:
		in.lacks("it must be of kind %s, and yours is of kind %s", wording.OneOf(wanted), own.Name)
	}
}

// clash finds where a machine is nondeterministic, by loading it as its twin kind.
func (in *inspection) clash() string {
	twin := node.NewMap().PutText("kind", in.machine.Kind().Deterministic).Placed(in.machine.Document().Pos())
	_, problems := in.machine.With(in.budget.Context(), twin)
	for _, d := range problems {
		if d.Code == "nondeterministic" {
			return fmt.Sprintf(": %s (line %d)", d.Message, d.Line)
		}
	}
	return ""
}

// checkCount takes a count of -1 from a kind that has no such parts.
func (in *inspection) checkCount(what string, count int, most int64) {
	switch {
	case most < 0:
	case count < 0:
		in.lacks("it may have at most %s, so it must be of a kind that has %ss", wording.Plural(most, what), what)
	case int64(count) > most:
		in.lacks("it may have at most %s, and yours has %d", wording.Plural(most, what), count)
	}
}

func (in *inspection) symbols() []string {
	if reader, ok := in.machine.Program().(kind.WordReader); ok {
		return reader.Alphabet().Symbols()
	}
	return nil
}

func (in *inspection) checkAlphabet(allowed []string) {
	for _, symbol := range in.symbols() {
		if allowed != nil && !slices.Contains(allowed, symbol) {
			in.lacks("it may read only %s, and yours reads %s", strings.Join(allowed, ", "), wording.Quote(symbol))
			return
		}
	}
}

// checkComplete holds a machine to the problem's alphabet too: one that never names a
// symbol is complete only over its own.
func (in *inspection) checkComplete(alphabet []string) {
	const needs = "it must be complete, with a move from every state on every symbol"
	missing := slices.IndexFunc(alphabet, func(s string) bool { return !slices.Contains(in.symbols(), s) })
	if missing >= 0 {
		in.lacks("%s, and yours has none on %s", needs, wording.Quote(alphabet[missing]))
	} else if !in.isComplete() {
		in.lacks("%s; send the missing moves to a dead state", needs)
	}
}
