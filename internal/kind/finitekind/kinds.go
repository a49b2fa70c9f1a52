// Package finitekind checks and compiles finite automata, transducers and regular
// expressions, and converts any machine whose language is known to be regular.
package finitekind

import "github.com/machinectl/machinectl/internal/kind"

// The kinds of the family.
var (
	DFA   = kind.Kind{Name: "dfa", Compile: compileDFA, Routes: []kind.Route{toNFA, toMinDFA, toRegex, toGrammar, toNPDA, toDTM}}
	NFA   = kind.Kind{Name: "nfa", Deterministic: "dfa", Compile: compileNFA, Routes: []kind.Route{toDFA, toMinDFA, toRegex, toGrammar, toNPDA}}
	Regex = kind.Kind{Name: "regex", Compile: compileRegex, Routes: []kind.Route{toNFA, toDFA, toMinDFA}}
	Mealy = kind.Kind{Name: "mealy", Compile: compileMealy, Routes: []kind.Route{toMoore}}
	Moore = kind.Kind{Name: "moore", Compile: compileMoore, Routes: []kind.Route{toMealy}}
)

// RegularRoutes suit any kind whose programs are [kind.Regular]. They refuse a machine
// that has no automaton.
var RegularRoutes = []kind.Route{toNFA, toDFA, toMinDFA, toRegex}

const brzozowski = "brzozowski"

var (
	toNFA     = regularRoute(kind.Route{To: "nfa"}, buildNFA)
	toDFA     = regularRoute(kind.Route{To: "dfa"}, buildDFA)
	toMinDFA  = regularRoute(kind.Route{To: "min-dfa", Kind: "dfa", Methods: []string{"hopcroft", brzozowski}}, buildMinDFA)
	toRegex   = regularRoute(kind.Route{To: "regex"}, buildRegex)
	toGrammar = regularRoute(kind.Route{To: "grammar"}, buildGrammar)
	toNPDA    = regularRoute(kind.Route{To: "npda"}, buildNPDA)
	toDTM     = regularRoute(kind.Route{To: "dtm"}, buildDTM)
	toMoore   = kind.Route{To: "moore", Keeps: kind.KeepsOutputs, Build: buildMoore}
	toMealy   = kind.Route{To: "mealy", Keeps: kind.KeepsOutputs, Build: buildMealy}
)
