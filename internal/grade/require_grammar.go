package grade

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// checkGrammar checks the requirements that are about productions and parses.
func (in *inspection) checkGrammar(r requirements) {
	program, ok := in.machine.Program().(kind.ContextFreeGrammar)
	if !ok {
		in.checkNeedNotBeGrammar(r)
		return
	}
	g := program.Grammar()
	if r.chomskyForm {
		in.checkChomskyForm(g)
	}
	for _, what := range r.without {
		in.checkWithout(g, what)
	}
	if r.ll1 {
		in.checkLL1(g)
	}
	if !r.unambiguous && r.sameTrees == nil {
		return
	}
	parser := grammar.Compile(in.budget, g)
	if parser == nil {
		return
	}
	if r.unambiguous && !in.checkUnambiguous(parser) {
		return
	}
	if r.sameTrees != nil {
		in.checkSameTrees(r.sameTrees, program, parser)
	}
}

// checkNeedNotBeGrammar keeps an answer from meeting a requirement on grammars by not being one.
func (in *inspection) checkNeedNotBeGrammar(r requirements) {
	// "without" may list things for automata and for grammars, where either may be handed in.
	excused := slices.Contains(r.without, "free-moves") && (len(r.without) == 1 || mayMoveFreely(in.machine))
	what := "of kind " + in.machine.Kind().Name
	if kind.RefuseUnrestricted(in.machine) != nil {
		what = "unrestricted"
	}
	switch {
	case r.chomskyForm:
		in.lacksForGood("grammar", "it must be a grammar in Chomsky normal form, and yours is %s", what)
	case r.ll1 || r.unambiguous || r.sameTrees != nil || len(r.without) > 0 && !excused:
		in.lacksForGood("grammar", "it must be a context-free grammar, and yours is %s", what)
	}
}

func (in *inspection) checkChomskyForm(g *grammar.Grammar) {
	rule, found := g.FindNonChomskyRule()
	if !found {
		return
	}
	allowed := "a rule must give two nonterminals or one terminal"
	if len(g.Rules[rule].Right) == 0 {
		allowed = "only a start symbol that is on no right side may give ε"
	}
	in.blame("chomsky-normal-form", rule, "it must be in Chomsky normal form, where %s, and yours has %s", allowed, g.ShowRule(rule))
}

func (in *inspection) checkWithout(g *grammar.Grammar, what string) {
	switch what {
	case "epsilon-rules":
		if rule, found := g.FindEmptyRule(); found {
			in.blame(what, rule, "only a start symbol that is on no right side may give ε, and yours has %s", g.ShowRule(rule))
		}
	case "unit-rules":
		if rule, found := g.FindUnitRule(); found {
			in.blame(what, rule, "it must have no unit rule, and yours has %s", g.ShowRule(rule))
		}
	case "useless-symbols":
		if useless, found := g.FindUselessRule(); found {
			why := "is in no derivation of a word"
			if useless.Unproductive {
				why = "derives no word"
			}
			in.blame(what, useless.Rule, "it must have no useless symbol, and %s %s: see %s",
				g.Name(useless.Symbol), why, g.ShowRule(useless.Rule))
		}
	case "left-recursion":
		if cycle := g.FindLeftRecursion(); cycle != nil {
			var rules []string
			for _, rule := range cycle {
				rules = append(rules, g.ShowRule(rule))
			}
			in.blame(what, cycle[0], "it must have no left recursion, and %s can begin with itself by %s",
				g.Name(g.Rules[cycle[0]].Left), wording.Shorten(strings.Join(rules, ", then "), 200))
		}
	}
}

func (in *inspection) checkLL1(g *grammar.Grammar) {
	table := g.LL1(in.budget)
	if table == nil {
		return
	}
	if conflicts := table.Conflicts(); len(conflicts) > 0 {
		in.blame("ll1", conflicts[0].Rules[0], "it must be LL(1), and %s", table.Explain(conflicts[0]))
	}
}

// checkUnambiguous returns whether no word with two parses was found.
func (in *inspection) checkUnambiguous(parser *grammar.Machine) bool {
	found := parser.FindAmbiguity(in.budget.Context())
	switch {
	case found.Found:
		word := parser.Names(found.Word)
		in.ambiguous = append(in.ambiguous, word)
		in.lacks("ambiguous", "it must be unambiguous, and %s has two parses", showInput(parser.Terminals.Show(word)))
	case found.Unambiguous():
		in.bounds = append(in.bounds, "proved unambiguous")
	default:
		in.bounds = append(in.bounds, fmt.Sprintf("no word below length %d has two parses: checked, not proved", found.Cleared))
	}
	return !found.Found
}

// isAmbiguousOn reports whether a grammar gives two parses to one of some rows of terminals.
// That is far quicker to find out than whether it does so for any.
func isAmbiguousOn(ctx context.Context, m *kind.Machine, words [][]string) bool {
	program, ok := m.Program().(kind.ContextFreeGrammar)
	if !ok || len(words) == 0 {
		return false
	}
	b := m.Analysis(ctx)
	parser := grammar.Compile(b, program.Grammar())
	return parser != nil && slices.ContainsFunc(words, func(names []string) bool {
		var word []grammar.Symbol
		for _, name := range names {
			number, known := parser.Terminals.Index(name)
			if !known {
				return false
			}
			word = append(word, grammar.Terminal(number))
		}
		if !parser.Recognise(b, word, false).Accepted {
			return false
		}
		_, several := parser.Group(b, word)
		return several && b.Err() == nil
	})
}
