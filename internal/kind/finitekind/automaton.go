package finitekind

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

// A rulebook is what all the kinds that are written as rules share.
type rulebook struct {
	runner
	places  []diag.Pos // by rule
	diagram []engine.GraphState
	emits   []string // by rule, for a Mealy machine
}

// newRulebook returns nil if the budget is spent.
func newRulebook(d *definition) *rulebook {
	x := d.automaton()
	if x == nil {
		return nil
	}
	d.warn(x)
	r := &rulebook{places: make([]diag.Pos, len(d.rules)), diagram: d.states.Diagram()}
	for i, rule := range d.rules {
		r.places[i] = rule.pos
	}
	r.runner = runner{x: x, matcher: finite.Compile(d.c.Budget, x, x.Alphabet.Index), single: d.deterministic}
	return r
}

// Alphabet is the input symbols, declared or read by some rule.
func (r *rulebook) Alphabet() *engine.Alphabet { return r.x.Alphabet }

func (r *rulebook) label(read string, rule int32) string {
	if r.emits == nil {
		return read
	}
	return read + " / " + engine.ShowWord(r.emits[rule])
}

// Rules lists the entries of the list, or the cells of the table.
func (r *rulebook) Rules() []kind.Rule {
	type parts struct {
		from     string
		read, to []string
	}
	all := make([]parts, len(r.places))
	for q, moves := range r.x.Moves {
		for _, m := range moves {
			p := &all[m.Rule]
			if symbol := r.x.Label(m); len(p.read) == 0 || p.read[len(p.read)-1] != symbol {
				p.from, p.read = r.x.Names[q], append(p.read, symbol)
			}
			if len(p.read) == 1 {
				p.to = append(p.to, r.x.Names[m.To])
			}
		}
	}
	rules := make([]kind.Rule, len(all))
	for i, p := range all {
		rules[i] = kind.Rule{Pos: r.places[i], Text: fmt.Sprintf("%s, %s → %s", p.from, r.label(oneOrList(p.read), int32(i)), oneOrList(p.to))}
	}
	return rules
}

func oneOrList(items []string) string {
	if len(items) == 1 {
		return items[0]
	}
	return "[" + wording.Shorten(strings.Join(items, ", "), 60) + "]"
}

// Graph is the state diagram.
func (r *rulebook) Graph() *engine.Graph {
	g := &engine.Graph{States: slices.Clone(r.diagram)}
	for q, moves := range r.x.Moves {
		for _, m := range moves {
			g.Edges = append(g.Edges, engine.Edge{From: q, To: int(m.To), Label: r.label(r.x.Label(m), m.Rule), Rule: int(m.Rule)})
		}
	}
	return g
}

func (r *rulebook) facts() engine.Facts {
	return engine.Facts{
		engine.Count("states", r.x.Len()),
		engine.Count("rules", len(r.places)),
		engine.List("alphabet", r.x.Alphabet.Symbols()),
		engine.Flag("deterministic", r.x.Deterministic()),
		engine.Flag("complete", r.x.Complete()),
	}
}

// An automaton is a compiled dfa or nfa.
type automaton struct{ *rulebook }

func compileDFA(c *kind.Checker, def *node.Node) kind.Program {
	d := readDefinition(c, def, deterministicAcceptor)
	d.forbidChoices(", or use kind: nfa")
	return newAutomaton(d)
}

func compileNFA(c *kind.Checker, def *node.Node) kind.Program {
	return newAutomaton(readDefinition(c, def, nondeterministicAcceptor))
}

func newAutomaton(d *definition) automaton {
	a := automaton{newRulebook(d)}
	if !d.c.Failed() && len(d.states.Names()) > 0 {
		d.states.WarnNoAccept()
	}
	return a
}

func (a automaton) Accepts() bool { return true }

func (a automaton) Automaton() *finite.NFA { return a.x }

func (a automaton) NFA(*engine.Budget, []string) *finite.NFA { return a.x }

func (a automaton) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	return a.result(b, a.run(b, input, o), o), nil
}

func (a automaton) RunStream(b *engine.Budget, input io.Reader, o engine.Options) (engine.Result, error) {
	outcome, err := a.matcher.RunStream(b, input)
	return a.result(b, outcome, o), err
}

func (a automaton) result(b *engine.Budget, outcome finite.Outcome, o engine.Options) engine.Result {
	return a.conclude(b, outcome, o, acceptance(outcome), a.reason)
}

func (a automaton) reason(o finite.Outcome) string {
	if o.Stuck != "" {
		return a.whyStuck(o)
	}
	ends := "the input ends in " + a.mention(o.States)
	accepting := slices.DeleteFunc(slices.Clone(o.States), func(q finite.State) bool { return !a.x.Accept[q] })
	switch {
	case a.single && o.Accepted:
		return ends + ", an accept state"
	case a.single:
		return ends + ", which is not an accept state"
	case o.Accepted:
		return ends + ", with the accept state " + wording.Quote(a.names(accepting)[0])
	}
	return ends + ", with no accept state"
}

func (a automaton) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	return finite.Sample(b, a.x, rng, n, maxLength)
}

// Info counts a deterministic machine as minimal if no smaller one of its sort has its
// language: a complete one needs its dead state, and a partial one may not have any.
func (a automaton) Info(b *engine.Budget, details bool) engine.Facts {
	facts := a.facts()
	if !a.x.Deterministic() {
		return append(facts, kind.RegularFacts(b, a.x, details)...)
	}
	facts = append(facts, kind.RegularFacts(b, a.x, false)...)
	live, complete := finite.MinimalSize(b, a.x)
	if b.Err() != nil {
		return facts
	}
	facts = append(facts, engine.Flag("minimal", a.hasSize(live, complete)))
	if details {
		facts = append(facts, kind.MinimalStatesFact(complete))
	}
	return facts
}
