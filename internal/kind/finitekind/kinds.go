// Package finitekind checks and compiles finite automata, transducers and regular
// expressions.
package finitekind

import "github.com/machinectl/machinectl/internal/kind"

// The kinds of the family.
var (
	DFA   = kind.Kind{Name: "dfa", Compile: compileDFA, Regular: true}
	NFA   = kind.Kind{Name: "nfa", Deterministic: "dfa", Compile: compileNFA, Regular: true}
	Regex = kind.Kind{Name: "regex", Compile: compileRegex, Regular: true}
	Mealy = kind.Kind{Name: "mealy", Compile: compileMealy}
	Moore = kind.Kind{Name: "moore", Compile: compileMoore}
)

var (
	_ kind.FiniteAutomaton = automaton{}
	_ kind.Rulebook        = automaton{}
	_ kind.Grapher         = automaton{}
	_ kind.Sampler         = automaton{}
	_ kind.Streamer        = automaton{}
)

var (
	_ kind.RegularExpression = (*expression)(nil)
	_ kind.OpenReader        = (*expression)(nil)
	_ kind.Grapher           = (*expression)(nil)
	_ kind.Sampler           = (*expression)(nil)
	_ kind.Streamer          = (*expression)(nil)
)

var (
	_ kind.Transducer = transducer{}
	_ kind.Rulebook   = transducer{}
	_ kind.Grapher    = transducer{}
	_ kind.Streamer   = transducer{}
)
