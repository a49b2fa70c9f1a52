// Package automatarium reads the projects of Automatarium: finite automata, pushdown
// automata and Turing machines, saved as JSON.
package automatarium

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/graphdef"
	"github.com/machinectl/machinectl/internal/load/foreign/jsontree"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

const saveAgain = "export the project from Automatarium again"

// telltale is the project's type, or a state as the tool saves it. In a large file only one
// of the two may be near the start.
var telltale = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"projectType"\s*:\s*"(FSA|PDA|TM)"|"states"\s*:\s*\[\s*\{[^{}]*"isFinal"|"statePrefix"\s*:`)
})

// Detect reports whether a source is a project.
func Detect(source *diag.Source) bool {
	return jsontree.StartsObject(source) && telltale().MatchString(source.Text)
}

// A reader reads one project.
type reader struct {
	budget      *engine.Budget
	log         *diag.Log
	states      graphdef.States
	index       map[string]int // by id
	transitions []transition
	// symbols are those that an exclusion chooses from.
	symbols []string
}

// A transition has the names of its states, and its label taken apart.
type transition struct {
	*node.Node
	from, to string
	read     label
}

// Read makes the definition of a project.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	project := jsontree.Parse(b, source, saveAgain, log)
	if project == nil {
		return nil
	}
	sort := cmp.Or(project.Get("projectType"), project.Get("config").Get("type"), project)
	if !slices.Contains([]string{"FSA", "PDA", "TM"}, sort.Text()) {
		log.Errorf(sort.Pos.RestOfLine(), "unsupported-format", "this is not one Automatarium project of the type FSA, PDA or TM").Hint(saveAgain)
		return nil
	}
	r := reader{budget: b, log: log, index: map[string]int{}}
	r.readStates(project)
	if log.Failed() {
		return nil
	}
	start := r.start(project)
	r.readTransitions(project.Get("transitions"))
	var def *node.Node
	switch sort.Value {
	case "FSA":
		def = r.automaton(start, false).Finite(b)
	case "PDA":
		def = r.automaton(start, true).Pushdown(b, node.NewMap().PutText("accept-by", "both"))
	default:
		def = r.turing(start)
	}
	if log.Failed() {
		return nil
	}
	return def.Placed(sort.Pos)
}

func (r *reader) readStates(project *node.Node) {
	prefix := project.Get("config").Get("statePrefix").TextOr("q")
	var ids []string
	for _, s := range project.Get("states").Items() {
		id := s.Get("id").Text()
		if _, repeated := r.index[id]; repeated || id == "" {
			r.log.Errorf(s.Pos, "duplicate-state", "this state has no id of its own").Hint(saveAgain)
		}
		r.index[id] = len(ids)
		ids = append(ids, id)
		r.states = append(r.states, graphdef.State{
			Name:   cmp.Or(strings.TrimSpace(s.Get("name").Text()), wording.Shorten(prefix, 60)+id),
			Pos:    s.Pos,
			Accept: s.Get("isFinal").Bool(),
			At:     graphdef.Point(s.Get("x").Text(), s.Get("y").Text()),
		})
	}
	if ids == nil {
		r.log.Errorf(project.KeyPos("states"), "empty-file", "this project has no states").Hint("draw it in Automatarium, and export it again")
	}
	r.states.Rename(ids)
}

// start names the initial state. Without one, --with may give it.
func (r *reader) start(project *node.Node) *node.Node {
	if q, ok := r.index[project.Get("initialState").Text()]; ok {
		return r.states[q].Node()
	}
	r.log.Warnf(project.KeyPos("initialState"), "no-initial-state", "no state is the initial one").
		Hint("right-click a state in Automatarium and make it initial, or name one with --with start=%s", wording.Printable(r.states[0].Name)).
		ErrorUnless("start")
	return nil
}

func (r *reader) readTransitions(list *node.Node) {
	named := map[string]bool{}
	for c := ' '; c <= '~'; c++ {
		named[string(c)] = true
	}
	for _, t := range list.Items() {
		from, hasFrom := r.index[t.Get("from").Text()]
		to, hasTo := r.index[t.Get("to").Text()]
		if !hasFrom || !hasTo {
			r.log.Warnf(t.Pos, "ignored-transition", "this transition joins a state that is not there, so it is never taken").Hint(saveAgain)
			continue
		}
		read := r.readLabel(t.Get("read"))
		for _, symbol := range read.symbols {
			named[symbol] = true
		}
		named[t.Get("write").Text()] = true
		r.transitions = append(r.transitions, transition{t, r.states[from].Name, r.states[to].Name, read})
	}
	delete(named, "")
	for symbol := range named {
		r.symbols = append(r.symbols, symbol)
	}
	slices.Sort(r.symbols)
}

func (r *reader) automaton(start *node.Node, stack bool) *graphdef.Automaton {
	a := &graphdef.Automaton{States: r.states, Start: start}
	popped := map[string]bool{}
	for _, t := range r.transitions {
		popped[t.Get("pop").Text()] = true
	}
	for _, t := range r.transitions {
		m := graphdef.Move{Pos: t.Pos, From: t.from, To: t.to, Read: t.read.among(r.symbols)}
		if stack {
			m.Pop = stackSymbol(t.Get("pop"))
			m.Push = r.pushed(t.Get("push"), popped)
		}
		matchesNothing := len(m.Read) == 0 && !t.read.empty
		if !matchesNothing && !a.Add(r.budget, m) {
			break
		}
	}
	return a
}

// stackSymbol reads a pop or a push, which is one symbol however long it is.
func stackSymbol(n *node.Node) []string {
	if n.Text() == "" {
		return nil
	}
	return []string{n.Value}
}

// pushed is [stackSymbol] for a push. A long symbol that nothing pops was probably meant as
// several. A definition refuses that, so it is put in brackets, which changes no run.
func (r *reader) pushed(n *node.Node, popped map[string]bool) []string {
	symbol := n.Text()
	if popped[symbol] || !engine.IsLong(symbol) {
		return stackSymbol(n)
	}
	r.log.Warnf(n.Pos, "glued-symbols", "%s is pushed as one symbol, which no transition pops", wording.Quote(symbol)).
		Hint("Automatarium pushes what is in the field as one symbol, so use a transition for each")
	for symbol == n.Value || popped[symbol] && r.budget.Work(len(symbol)) {
		symbol = "⟨" + symbol + "⟩"
	}
	return []string{symbol}
}

// turing makes a machine that accepts on entering a final state. An exclusion matches the blank too.
func (r *reader) turing(start *node.Node) *node.Node {
	blank := "□"
	for slices.Contains(r.symbols, blank) {
		blank = string([]rune(blank)[0] + 1)
	}
	all := append(r.symbols, blank)
	// As moves with the write and the direction for their output, repeats and choices are found
	// as they are in a finite automaton.
	var moves graphdef.Automaton
	for _, t := range r.transitions {
		m := graphdef.Move{Pos: t.Pos, From: t.from, To: t.to, Read: t.read.among(all)}
		if t.read.empty {
			m.Read = []string{blank}
		}
		m.Emit = r.direction(t) + cmp.Or(t.Get("write").Text(), blank)
		if len(m.Read) > 0 && !moves.Add(r.budget, m) {
			break
		}
	}
	var rules []tmdef.Rule
	for _, m := range moves.Moves {
		read := tmdef.Pattern{tmdef.Only(m.Read...)}
		rules = append(rules, tmdef.Rule{Pos: m.Pos, From: m.From, To: m.To, Read: read, Move: []string{m.Emit[:1]}, Write: []string{m.Emit[1:]}})
	}
	kind := "ntm"
	if graphdef.Deterministic(r.budget, moves.Moves) {
		kind = "dtm"
	}
	def := node.NewMap().PutText("kind", kind).Put("states", r.states.List()).Put("alphabet", tmdef.Alphabet(rules, blank, nil))
	def.Put("start", start).Put("accept", r.states.Accepting()).PutText("blank", blank)
	return def.Put("rules", tmdef.Rules(r.budget, rules)).Put("layout", r.states.Layout())
}

// direction is one letter. The tool moves the head only for L and R.
func (r *reader) direction(t transition) string {
	switch direction := t.Get("direction").Text(); direction {
	case "L", "R", "S":
		return direction
	case "":
	default:
		r.log.Errorf(t.Get("direction").Pos, "bad-value", "%s is not a direction", wording.Quote(direction)).Hint("choose L, R or S")
	}
	return "S"
}
