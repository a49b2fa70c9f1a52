// The table of conversions.

package convert

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/convert/jffwrite"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/working"
)

// A route converts a machine in one step. Routes are chained to reach a target.
type route struct {
	// to is the target as users name it.
	to string
	// form marks a target that is no kind but a special form of one, as min-dfa is.
	form bool
	// methods are the values of --method that the route knows; the first is usual.
	methods []string
	keeps   keeps
	build   builder
	// write is set instead of build where the target is text, not a definition.
	write func(b *engine.Budget, m *kind.Machine) (string, error)
	// show is set if the route has steps to show. The last is its result.
	show shower
}

// A shower adds the steps of a route to a working. It fails as a [builder] does.
type shower func(w *working.Working, b *engine.Budget, m *kind.Machine, method string) error

// A builder makes a new definition from "kind" on. The name and description are added
// to it, and so are the input and the tests, as [keeps] allows, unless it has those keys.
// It fails with the budget's error or a [*errs.Refusal].
type builder func(b *engine.Budget, m *kind.Machine, method string) (*node.Node, error)

// keeps says what a conversion preserves, and so which tests still apply.
type keeps uint8

const (
	keepsNothing  keeps = iota // inputs are encoded, so no test carries over
	keepsVerdicts              // each input gets the same verdict
	keepsOutputs               // and the same output
)

// routesByKind has the routes that leave each kind, besides [regularRoutes]. Where two
// chains to a target are equally short, the one through the earlier route is taken.
var routesByKind = map[string][]route{
	"dfa":   {automatonToGrammar, automatonToNPDA, {to: "dtm", keeps: keepsVerdicts, build: viaAutomaton(buildDTM)}, toJFLAP},
	"nfa":   {automatonToGrammar, automatonToNPDA, toJFLAP},
	"regex": {toJFLAP},
	"mealy": {{to: "moore", keeps: keepsOutputs, build: buildMoore}, toJFLAP},
	"moore": {{to: "mealy", keeps: keepsOutputs, build: buildMealy}, toJFLAP},
	"dpda": {
		{to: "npda", keeps: keepsVerdicts, build: dpdaToNPDA},
		{to: "grammar", keeps: keepsVerdicts, build: pushdownToGrammar},
		toJFLAP,
	},
	"npda": {{to: "grammar", keeps: keepsVerdicts, build: pushdownToGrammar}, toJFLAP},
	"grammar": {
		{to: "npda", keeps: keepsVerdicts, build: grammarToNPDA},
		{to: "cnf", form: true, keeps: keepsVerdicts, build: grammarToCNF, show: showStages((*grammar.Grammar).ChomskyStages)},
		{to: "lines", write: grammarToLines},
		byStages("no-epsilon-rules", (*grammar.Grammar).EmptyRuleStages),
		byStages("no-unit-rules", (*grammar.Grammar).UnitRuleStages),
		byStages("no-useless-symbols", (*grammar.Grammar).UselessSymbolStages),
		byStages("no-left-recursion", (*grammar.Grammar).LeftRecursionStages),
		byStages("left-factored", (*grammar.Grammar).LeftFactoringStages),
		toJFLAP,
	},
	"dtm": {
		{to: "dtm", keeps: keepsOutputs, build: toOneTape},
		{to: "ntm", keeps: keepsOutputs, build: dtmToNTM},
		{to: "tag", build: turingToTag},
		toJFLAP,
	},
	// On one tape another run may be the shortest, and so give the output.
	"ntm":    {{to: "ntm", keeps: keepsVerdicts, build: toOneTape}, toJFLAP},
	"tag":    {{to: "cyclic-tag", build: tagToCyclic}},
	"simple": {{to: "javascript", write: toJavaScript}},
	"lambda": {
		{to: "ski", methods: []string{"values", "textbook"}, build: lambdaToSKI},
		{to: "de-bruijn", write: toDeBruijn},
	},
	"ski": {{to: "iota", build: skiToIota}},
	"pcf": {{to: "de-bruijn", write: toDeBruijn}},
}

// regularRoutes leave every kind that is marked Regular. They refuse a machine that has
// no automaton.
var regularRoutes = []route{
	{to: "nfa", keeps: keepsVerdicts, build: viaAutomaton(buildNFA), show: showNFA},
	{to: "dfa", keeps: keepsVerdicts, build: viaAutomaton(buildDFA), show: showDFA},
	{
		to: "min-dfa", form: true, methods: []string{"hopcroft", brzozowski},
		keeps: keepsVerdicts, build: viaAutomaton(buildMinDFA), show: showMinDFA,
	},
	{to: "regex", keeps: keepsVerdicts, build: viaAutomaton(buildRegex), show: showRegex},
	{to: "no-free-moves", form: true, keeps: keepsVerdicts, build: viaAutomaton(buildWithoutFreeMoves), show: showWithoutFreeMoves},
}

// The routes that several kinds share.
var (
	automatonToGrammar = route{to: "grammar", keeps: keepsVerdicts, build: viaAutomaton(buildGrammar)}
	automatonToNPDA    = route{to: "npda", keeps: keepsVerdicts, build: viaAutomaton(buildNPDA)}
	toJFLAP            = route{to: "jff", write: jffwrite.Write}
)

// routesFrom lists the routes that leave a kind.
func routesFrom(k kind.Kind) []route {
	routes := slices.Clone(routesByKind[k.Name])
	if k.Schema().Notation() != "" {
		routes = append(routes, notationRoutes...)
	}
	for _, r := range regularRoutes {
		if k.Regular && r.to != k.Name {
			routes = append(routes, r)
		}
	}
	return routes
}
