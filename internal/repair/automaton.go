// What finite automata, pushdown automata and Turing machines share: states, and rules whose
// labels have several parts.

package repair

import (
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// maxTapes bounds the tapes of a machine that is edited, each of which gives a label three parts.
const maxTapes = 4

// A label is what a rule reads and does. Each element indexes the values of one part.
type label [3 * maxTapes]int32

// A rule has one symbol to read and one target.
type rule struct {
	from, to int
	label    label
	// source is the written rule that it comes from, by its index in the rulebook, or newRule.
	source int
}

const newRule = -1

// A part is one thing that labels say, such as what is popped.
type part struct {
	key string // in a definition, and the verb of a sentence
	// guard is set on a part that says when the rule applies, rather than what it does.
	guard bool
	// values are the rows of symbols that the part can be. Any label may take one of the first
	// few, which are offered; near has further ones for a value that a rule has already.
	values  [][]string
	offered int32
	near    map[int32][]int32
	index   map[string]int32
}

// newPart makes a part that offers some values.
func newPart(key string, guard bool, values [][]string) *part {
	p := &part{key: key, guard: guard, near: map[int32][]int32{}, index: map[string]int32{}}
	for _, value := range values {
		p.number(value)
	}
	p.offered = int32(len(p.values))
	return p
}

// number finds a value, and adds it if it is new.
func (p *part) number(value []string) int32 {
	key := strings.Join(value, "\x00")
	n, known := p.index[key]
	if !known {
		n = int32(len(p.values))
		p.index[key] = n
		p.values = append(p.values, value)
	}
	return n
}

// singles makes a value of each symbol.
func singles(symbols []string) [][]string {
	values := make([][]string, len(symbols))
	for i := range symbols {
		values[i] = symbols[i : i+1]
	}
	return values
}

// A situation is what a machine sees in a state: the next symbol and the top of the stack, or the
// symbols under the heads.
type situation [maxTapes]int32

// A family is what one sort of automaton does in its own way.
type family interface {
	passes(b *engine.Budget, a *automaton, e *example) bool
	// visit gives the situations that an example's run meets. It reports false if it cannot.
	visit(b *engine.Budget, a *automaton, e *example, visit func(state int, s situation)) bool
	// applies reports whether a rule with a label may apply in a situation.
	applies(l *label, s situation) bool
	// clash reports whether rules of one state with two labels can apply together.
	clash(x, y *label) bool
	// canonical is the one label that stands for all those that do the same.
	canonical(l label) label
	// when says when a label applies, to follow a state's name: "on a".
	when(l *label) string
	// action says what a value of a part is, to follow the part's verb: "right".
	action(part int, value int32) string
	// write puts the keys of a label in a rule's entry.
	write(entry *node.Node, l *label)
}

// A frame is what no edit changes.
type frame struct {
	*setting
	family
	parts  []*part
	states []string // the machine's own, and then names for new ones
	own    int      // how many are its own
	places []diag.Pos
	depth  int

	// kindName is the kind to write, and strict whether rules must not clash.
	kindName string
	strict   bool
	// deterministic is whether the machine has no choices to begin with.
	deterministic bool
	// monotone is set if a further rule can only make the machine accept more.
	monotone bool
	// finite is set if a free move is a choice even where no other rule applies.
	finite bool
	// stateOutput is what a state can emit, in a Moore machine.
	stateOutput *part
	// flips is set if accept states mean something.
	flips bool
	// wholeRules makes it one edit to change a written rule that lists several symbols.
	wholeRules bool
	// keepsTape, for a Turing machine, reports whether a label writes what it reads.
	keepsTape func(l *label) bool
}

// An automaton is a draft of a machine with states.
type automaton struct {
	*frame
	start   []int
	accept  []bool   // by state in use
	rules   [][]rule // by state in use
	outputs []int32  // by state, in a Moore machine
	// blocker, if set, is a rule with which the last edit clashes.
	blocker *rule

	parent *automaton
	change change
}

// newAutomaton starts a draft with no rules.
func newAutomaton(f *frame, states []string, start []int, accept []bool) *automaton {
	f.kindName = f.machine.Kind().Name
	f.own = len(states)
	f.states = slices.Clone(states)
	for n := len(states); len(f.states) < f.own+MostEdits; n++ {
		if name := "q" + strconv.Itoa(n); !slices.Contains(f.states, name) {
			f.states = append(f.states, name)
		}
	}
	for _, r := range f.machine.Program().(kind.Rulebook).Rules() {
		f.places = append(f.places, r.Pos)
	}
	return &automaton{frame: f, start: start, accept: accept, rules: make([][]rule, len(states))}
}

// put adds one of the machine's own rules, unless it repeats another.
func (a *automaton) put(r rule) {
	if !a.has(r) {
		a.rules[r.from] = append(a.rules[r.from], r)
	}
}

func (a *automaton) has(r rule) bool {
	for i := range a.rules[r.from] {
		if other := &a.rules[r.from][i]; other.to == r.to && other.label == r.label {
			return true
		}
	}
	return false
}

// drafts lists where to search from. A machine that has no choices is kept so if it can be. It
// may then gain some if its kind allows them, or if another tool saved it and so named no kind.
func (a *automaton) drafts() []draft {
	if a == nil {
		return nil
	}
	var drafts []draft
	if a.deterministic {
		drafts = append(drafts, a.as(a.kindName, true))
	}
	for _, k := range a.machine.Table().Kinds() {
		own := k.Name == a.kindName && k.Deterministic != ""
		if own || k.Deterministic == a.kindName && a.machine.Document().Format() != "" {
			drafts = append(drafts, a.as(k.Name, false))
		}
	}
	return drafts
}

func (a *automaton) as(kindName string, strict bool) *automaton {
	f := *a.frame
	f.kindName = kindName
	f.strict = strict
	copied := *a
	copied.frame = &f
	return &copied
}

func (a *automaton) wellFormed() bool { return a.blocker == nil }

func (a *automaton) passes(b *engine.Budget, e *example) bool { return a.family.passes(b, a, e) }

func (a *automaton) sureDepth() int { return a.depth }

func (a *automaton) size() int {
	n := 0
	for _, rules := range a.rules {
		n += len(rules)
	}
	return n
}

func (a *automaton) definition() *node.Node {
	root := a.root()
	keys := node.NewMap().PutText("kind", a.kindName).Put("start", node.OneOrMore(a.names(a.start)))
	// Listing the states keeps one that has lost its last rule, and its place in a diagram.
	keys.Put("states", node.Texts(a.states[:len(a.rules)]))
	accepting := a.accepting()
	if a.flips && (root.Get("accept") != nil || accepting != nil) {
		keys.Put("accept", node.Texts(accepting))
	}
	for _, key := range []string{"reject", "halt"} {
		if listed := root.Get(key); listed != nil {
			rest := slices.DeleteFunc(listed.Texts(), func(name string) bool { return slices.Contains(accepting, name) })
			keys.Put(key, node.Texts(rest))
		}
	}
	if a.stateOutput != nil {
		emit := node.NewMap()
		for q := range a.rules {
			emit.PutText(a.states[q], a.stateOutput.values[a.outputs[q]][0])
		}
		keys.Put("emit", emit)
	}
	entries := node.NewList()
	for _, r := range slices.Concat(a.rules...) {
		entries.Append(a.entry(r).Placed(a.place(r)))
	}
	return withSymbols(root.Without("calls").With(keys.Put("rules", entries)), a.newSymbols())
}

func (a *automaton) entry(r rule) *node.Node {
	entry := node.NewMap().OneLine().PutText("from", a.states[r.from])
	a.write(entry, &r.label)
	return entry.PutText("to", a.states[r.to])
}

func (a *automaton) names(states []int) []string {
	names := make([]string, len(states))
	for i, q := range states {
		names[i] = a.states[q]
	}
	return names
}

func (a *automaton) accepting() []string {
	var names []string
	for q, accepts := range a.accept {
		if accepts {
			names = append(names, a.states[q])
		}
	}
	return names
}

// newSymbols lists the input symbols that edited rules read, which an alphabet must declare.
func (a *automaton) newSymbols() []string {
	var symbols []string
	for ; a.parent != nil; a = a.parent {
		if !a.change.op.makesRule() {
			continue
		}
		for _, symbol := range a.parts[0].values[a.change.new.label[0]] {
			if _, isInput := a.alphabet.Index(symbol); isInput {
				symbols = append(symbols, symbol)
			}
		}
	}
	return symbols
}

// place is where a rule is written. For a new one it is where the last rule of its state is.
func (a *automaton) place(r rule) diag.Pos {
	if r.source != newRule {
		return a.places[r.source]
	}
	for _, other := range slices.Backward(a.rules[r.from]) {
		if other.source != newRule {
			return a.places[other.source]
		}
	}
	return a.root().KeyPos("rules")
}
