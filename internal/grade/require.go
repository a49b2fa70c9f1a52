package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// requirements are what an answer must be, besides right.
type requirements struct {
	kinds               []string
	maxStates, maxRules int64 // -1 for any number
	alphabet            []string
	without             []string
	halts               halting

	complete, minimal             bool
	chomskyForm, unambiguous, ll1 bool
	sameTrees                     *referenceTrees // nil unless asked for
}

// noRequirements lets any answer through.
var noRequirements = requirements{maxStates: -1, maxRules: -1}

// A halting is a value of "halts".
type halting int

const (
	haltsOrNot  halting = iota // a proved loop counts as not accepting
	alwaysHalts                // on every input tried
	mustLoop                   // on some input
)

func readRequirements(c *kind.Checker, def *node.Node) requirements {
	r := requirements{
		maxStates:   def.Get("max-states").IntOr(-1),
		maxRules:    def.Get("max-rules").IntOr(-1),
		without:     def.Get("without").Texts(),
		complete:    def.Get("complete").Bool(),
		minimal:     def.Get("minimal").Bool(),
		chomskyForm: def.Get("chomsky-normal-form").Bool(),
		unambiguous: def.Get("unambiguous").Bool(),
		ll1:         def.Get("ll1").Bool(),
	}
	if alphabet := def.Get("alphabet"); alphabet != nil {
		r.alphabet = alphabet.Texts()
	}
	switch halts := def.Get("halts"); {
	case halts.Bool():
		r.halts = alwaysHalts
	case halts != nil:
		r.halts = mustLoop
	}
	if def.Get("same-trees").Bool() {
		r.sameTrees = new(referenceTrees)
	}
	for _, n := range def.Get("kind").Items() {
		name := strings.ToLower(n.Value)
		r.kinds = append(r.kinds, name)
		if !slices.Contains(c.Table().Names(), name) {
			c.Errorf(n.Pos, "unknown-kind", "unknown kind %s", wording.Quote(n.Value)).
				Hint("%s", document.UnknownKindHint(c.Table(), name))
		}
	}
	for i, n := range def.Get("without").Items() {
		r.without[i] = strings.ToLower(n.Value)
		if !slices.Contains(removables, r.without[i]) {
			c.Errorf(n.Pos, "bad-value", "an answer cannot be asked to be without %s", wording.Quote(n.Value)).
				Hint("%s", wording.DidYouMean(n.Value, removables, "write "+wording.OneOf(removables)))
		}
	}
	return r
}

// removables are the values of "without".
var removables = []string{"epsilon-rules", "unit-rules", "useless-symbols", "left-recursion", "free-moves"}

// An unmet requirement, as the student is told of it.
type unmet struct {
	key     string // which groups answers in the class report
	message string
	at      diag.Pos // of the offending rule, if there is one
}

// An inspection holds one answer to a problem's requirements.
type inspection struct {
	*machineExercise
	machine *kind.Machine
	budget  *engine.Budget

	unmet       []unmet
	beyondEdits bool // no edit could meet one of those
	// ambiguous has a word with two parses, if the search for one found any.
	ambiguous [][]string
	// undecided says why some requirement could be neither confirmed nor refuted, if so.
	undecided string
	// bounds say how far the requirements went that were checked and not proved.
	bounds []string
}

// check holds the machine to requirements, which need not be the problem's.
func (in *inspection) check(r requirements) {
	in.checkKind(r)
	if in.unmet != nil {
		return // the rest would only say the same again
	}
	in.checkCount("state", kind.CountStates(in.machine), r.maxStates)
	in.beyondEdits = in.unmet != nil // no edit removes a state
	in.checkCount("rule", kind.CountRules(in.machine), r.maxRules)
	in.checkAlphabet(r.alphabet)
	in.checkAutomaton(r)
	in.checkGrammar(r)
	if in.budget.Err() != nil {
		in.undecided = "checking the requirements " + in.budget.Result().Reason
	}
}

// lacks notes an unmet requirement, unless the budget is spent: then nothing is known.
func (in *inspection) lacks(key, format string, args ...any) {
	if in.budget.Err() == nil {
		in.unmet = append(in.unmet, unmet{key: key, message: fmt.Sprintf(format, args...)})
	}
}

// lacksForGood is lacks for a requirement that no edit could meet.
func (in *inspection) lacksForGood(key, format string, args ...any) {
	in.lacks(key, format, args...)
	in.beyondEdits = true
}

// blame is lacks for a requirement that one rule of the machine's rulebook breaks. The message
// is followed by that rule's line.
func (in *inspection) blame(key string, rule int, format string, args ...any) {
	if in.budget.Err() != nil {
		return
	}
	u := unmet{key: key, message: fmt.Sprintf(format, args...), at: in.rule(rule).Pos}
	if u.at.Line > 0 {
		u.message += fmt.Sprintf(" (line %d)", u.at.Line)
	}
	in.unmet = append(in.unmet, u)
}

func (in *inspection) rule(index int) kind.Rule {
	return in.machine.Program().(kind.Rulebook).Rules()[index]
}

// countsAs reports whether a machine will do for a kind: a deterministic nfa for a dfa, say.
func countsAs(m *kind.Machine, name string) bool {
	own := m.Kind()
	wanted, _ := m.Table().Kind(name)
	if name == own.Name || wanted.Deterministic == own.Name {
		return true
	}
	checker, ok := m.Program().(kind.DeterminismChecker)
	return name == own.Deterministic && ok && checker.IsDeterministic()
}

func (in *inspection) checkKind(r requirements) {
	wanted := r.kinds
	own := in.machine.Kind()
	switch {
	case r.allowsKind(in.machine):
		in.checkPower(r)
	case slices.Contains(wanted, own.Deterministic):
		in.lacks("deterministic", "it must be of kind %s, and yours is not deterministic%s", wording.OneOf(wanted), in.clash())
	default:
		in.lacksForGood("kind "+own.Name, "it must be of kind %s, and yours is of kind %s", wording.OneOf(wanted), own.Name)
	}
}

// checkPower refuses an answer that spares its author the work: one that restates the problem,
// or an unrestricted grammar where a simpler thing is asked for.
func (in *inspection) checkPower(r requirements) {
	if in.machine == in.reference {
		return
	}
	own := in.machine.Kind()
	if own.Declarative && r.kinds == nil {
		in.lacksForGood("kind "+own.Name, "an answer of kind %s counts only where the problem asks for one", own.Name)
	}
	refusal := kind.RefuseUnrestricted(in.machine)
	if refusal != nil && !in.asksForUnrestricted(r) {
		in.lacksForGood("unrestricted", "it must be a context-free grammar, but %v", refusal)
	}
}

// asksForUnrestricted reports whether the reference is an unrestricted grammar, or a Turing
// machine for whose language a grammar is required.
func (in *inspection) asksForUnrestricted(r requirements) bool {
	if in.reference == nil {
		return false
	}
	_, hasTape := in.reference.Program().(kind.TuringMachine)
	return hasTape && r.kinds != nil || kind.RefuseUnrestricted(in.reference) != nil
}

// allowsKind reports whether a machine is of a kind that may be handed in.
func (r requirements) allowsKind(m *kind.Machine) bool {
	return r.kinds == nil || slices.ContainsFunc(r.kinds, func(name string) bool { return countsAs(m, name) })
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
		in.lacks(what, "it may have at most %s, so it must be of a kind that has %ss", wording.Plural(most, what), what)
	case int64(count) > most:
		in.lacks(what, "it may have at most %s, and yours has %d", wording.Plural(most, what), count)
	}
}

// symbolsBesides lists the input symbols of a machine that are not among some others.
func symbolsBesides(m *kind.Machine, others []string) []string {
	reader, ok := m.Program().(kind.WordReader)
	if !ok {
		return nil
	}
	isOther := func(symbol string) bool { return slices.Contains(others, symbol) }
	return slices.DeleteFunc(slices.Clone(reader.Alphabet().Symbols()), isOther)
}

func (in *inspection) checkAlphabet(allowed []string) {
	stray := symbolsBesides(in.machine, allowed)
	if allowed == nil || len(stray) == 0 {
		return
	}
	message := fmt.Sprintf("it may read only %s, and yours reads %s", strings.Join(allowed, ", "), wording.Quote(stray[0]))
	if rule, found := ruleReading(in.machine, stray[0]); found {
		in.blame("alphabet", rule, "%s in %s", message, in.rule(rule).Text)
	} else {
		in.lacks("alphabet", "%s", message)
	}
}
