package grammar

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func sortedRules(g *Grammar) []string {
	var rules []string
	for i := range g.Rules {
		rules = append(rules, g.ShowRule(i))
	}
	slices.Sort(rules)
	return rules
}

func isLeftFactored(g *Grammar) bool {
	return !slices.ContainsFunc(g.Alternatives(), func(rights [][]Symbol) bool { return len(groupByFirst(rights)) < len(rights) })
}

func lacks(find func(*Grammar) (int, bool)) func(*Grammar) bool {
	return func(g *Grammar) bool {
		_, found := find(g)
		return !found
	}
}

func TestStagesKeepTheLanguageAndReachTheirForm(t *testing.T) {
	transformations := map[string]struct {
		stages func(*Grammar, *engine.Budget) []Stage
		holds  func(*Grammar) bool
	}{
		"cnf":            {(*Grammar).ChomskyStages, (*Grammar).IsChomskyForm},
		"useless":        {(*Grammar).UselessSymbolStages, func(g *Grammar) bool { return g.Trim().size() == g.size() }},
		"empty":          {(*Grammar).EmptyRuleStages, lacks((*Grammar).FindEmptyRule)},
		"unit":           {(*Grammar).UnitRuleStages, lacks((*Grammar).FindUnitRule)},
		"left recursion": {(*Grammar).LeftRecursionStages, func(g *Grammar) bool { return g.FindLeftRecursion() == nil }},
		"left factoring": {(*Grammar).LeftFactoringStages, isLeftFactored},
	}
	rng, b := rand.New(rand.NewPCG(16, 3)), engine.Unlimited()
	for range 200 {
		g := randomGrammar(rng)
		want := language(g, 5)
		for name, transformation := range transformations {
			stages := transformation.stages(g, b)
			for _, stage := range stages {
				if got := language(stage.Grammar, 5); !slices.Equal(got, want) {
					t.Fatalf("%s of %v: %q is %v, with the words %q", name, g, stage.Title, stage.Grammar, got)
				}
			}
			result := stages[len(stages)-1].Grammar
			if _, useless := result.FindUselessRule(); useless || result.Start != 0 || !transformation.holds(result) {
				t.Fatalf("%s of %v gives %v", name, g, result)
			}
			if name == "cnf" && !slices.Equal(sortedRules(result), sortedRules(g.ChomskyForm(b))) {
				t.Fatalf("the stages of %v end in %v, not %v", g, result, g.ChomskyForm(b))
			}
		}
	}
}

func TestManyNullableSymbolsMakeFewRules(t *testing.T) {
	p, _ := parse("S: "+strings.Repeat("A B ", 30), "A: a | ε", "B: b | ε")
	stages := p.EmptyRuleStages(engine.Unlimited())
	result := stages[len(stages)-1].Grammar
	if len(result.Rules) > 5000 || !slices.Equal(language(result, 3), language(p.Grammar, 3)) {
		t.Errorf("got %d rules, and the words %q", len(result.Rules), language(result, 3))
	}
}

func succeeds(steps iter.Seq[ParseStep]) bool {
	all := slices.Collect(steps)
	return all[len(all)-1].Action.Verb == Succeed
}

func TestTablesWithoutConflictsParseTheLanguage(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(16, 4)), engine.Unlimited()
	topDown, bottomUp := 0, 0
	for range 600 {
		g := randomGrammar(rng).Trim()
		parser := Compile(b, g)
		ll1, slr1 := g.LL1(b), g.SLR1(b)
		isLL1, isSLR1 := len(ll1.Conflicts()) == 0, len(slr1.Conflicts()) == 0
		for _, word := range shortWords(4) {
			want := parser.Recognise(b, word, false).Accepted
			if isLL1 && succeeds(ll1.Parse(b, word)) != want || isSLR1 && succeeds(slr1.Parse(b, word)) != want {
				t.Fatalf("%v: a table is wrong about %v", g, g.Names(word))
			}
			if want && isLL1 {
				topDown++
			}
			if want && isSLR1 {
				bottomUp++
			}
		}
	}
	if topDown < 100 || bottomUp < 100 {
		t.Errorf("only %d and %d words were parsed", topDown, bottomUp)
	}
}
