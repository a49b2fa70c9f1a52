package grammar

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

var letters = []Symbol{Terminal(0), Terminal(1)}

func randomGrammar(rng *rand.Rand) *Grammar {
	g := NewBuilder(engine.Unlimited(), engine.NewAlphabet([]string{"a", "b"}))
	for _, name := range []string{"S", "A", "B", "C"}[:2+rng.IntN(3)] {
		g.Nonterminal(name)
	}
	n := len(g.Nonterminals)
	for a := range Symbol(n) {
		for range 1 + rng.IntN(3) {
			right := make([]Symbol, []int{0, 1, 1, 2, 2, 2, 3, 4}[rng.IntN(8)])
			for i := range right {
				if right[i] = letters[rng.IntN(2)]; rng.IntN(len(right)+1) <= i {
					right[i] = Symbol(rng.IntN(n))
				}
			}
			g.Add(a, right...)
		}
	}
	return g.Build()
}

// shortWords lists the words up to a length, shortest first.
func shortWords(length int) [][]Symbol {
	words := [][]Symbol{nil}
	for i := 0; len(words[i]) < length; i++ {
		for _, t := range letters {
			words = append(words, append(slices.Clip(words[i]), t))
		}
	}
	return words
}

// parse reads lines such as "S: a S b | ε", and words over that grammar.
func parse(lines ...string) (*Machine, func(string) []Symbol) {
	b := engine.Unlimited()
	g := NewBuilder(b, engine.NewAlphabet(strings.Split("ab+*()", "")))
	for _, line := range lines {
		g.Nonterminal(line[:1])
	}
	symbols := func(text string) (word []Symbol) {
		for _, name := range strings.Split(strings.Trim(strings.ReplaceAll(text, " ", ""), "ε"), "") {
			if i, ok := g.Terminals.Index(name); ok {
				word = append(word, Terminal(i))
			} else {
				word = append(word, Symbol(slices.Index(g.Nonterminals, name)))
			}
		}
		return word
	}
	for a, line := range lines {
		for right := range strings.SplitSeq(line[2:], "|") {
			g.Add(Symbol(a), symbols(right)...)
		}
	}
	return Compile(b, g.Build()), symbols
}

func (g *Grammar) String() string {
	var rules []string
	for _, r := range g.Rules {
		rules = append(rules, g.RuleText(r))
	}
	return strings.Join(rules, "; ")
}

// replay applies a derivation, and returns false if a rule is not for the leftmost nonterminal.
func (g *Grammar) replay(d Derivation) ([]Symbol, bool) {
	form := []Symbol{g.Start}
	for _, rule := range d {
		i := slices.IndexFunc(form, func(s Symbol) bool { return !s.IsTerminal() })
		if i < 0 || form[i] != g.Rules[rule].Left {
			return nil, false
		}
		form = slices.Replace(form, i, i+1, g.Rules[rule].Right...)
	}
	return form, true
}

func TestParserAgreesWithReference(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(5, 1)), engine.Unlimited()
	for range 400 {
		p := Compile(b, randomGrammar(rng))
		for _, word := range shortWords(5) {
			want, out := p.countPlainly(word), p.Recognise(b, word, true)
			if out.Accepted != (want != "0") {
				t.Fatalf("%v on %v: got %+v, want %s parses", p, p.Names(word), out, want)
			}
			if !out.Accepted {
				continue
			}
			if got, _ := p.Accept(b, word, engine.Options{Details: true}).Details.Get("parses"); got.Value != want {
				t.Fatalf("%v on %v: got %s parses, want %s", p, p.Names(word), got.Value, want)
			}
			if form, ok := p.replay(p.Derive(b, word)); !ok || !slices.Equal(form, word) {
				t.Fatalf("%v on %v: the derivation gives %v", p, p.Names(word), p.Names(form))
			}
		}
	}
}

func TestRejectionNamesTheLongestPrefix(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(5, 2)), engine.Unlimited()
	for range 200 {
		p := Compile(b, randomGrammar(rng))
		prefixes := Compile(b, p.prefixes())
		viable := func(word ...[]Symbol) bool { return prefixes.Recognise(b, slices.Concat(word...), false).Accepted }
		for _, word := range shortWords(4) {
			got, want := p.Recognise(b, word, true), Outcome{}
			for want.Position < len(word) && viable(word[:want.Position+1]) {
				want.Position++
			}
			prefix := word[:want.Position]
			want.MayEnd = p.Recognise(b, prefix, false).Accepted
			for i, next := range letters {
				if viable(prefix, letters[i:i+1]) {
					want.Expected = append(want.Expected, next)
				}
			}
			if !got.Accepted && !reflect.DeepEqual(got, want) {
				t.Fatalf("%v on %v: got %+v, want %+v", p, p.Names(word), got, want)
			}
		}
	}
}

func TestBitRowsAgreeWithEarley(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(5, 3)), engine.Unlimited()
	for range 150 {
		p := Compile(b, randomGrammar(rng))
		words := shortWords(4)
		for _, names := range p.Sample(b, rng, 2, 140) {
			word := symbolsOf(p.Grammar, names)
			words = append(words, word, slices.Insert(slices.Clone(word), rng.IntN(len(word)+1), letters[rng.IntN(2)]))
		}
		for _, word := range words {
			want, got := p.record(b, word, nil).outcome(true).sorted(), p.recogniseDense(b, word).sorted()
			if got.Accepted != want.Accepted || !got.Accepted && !reflect.DeepEqual(got, want) {
				t.Fatalf("%v on %v: got %+v, want %+v", p, p.Names(word), got, want)
			}
		}
	}
}

func symbolsOf(g *Grammar, names []string) (word []Symbol) {
	for _, name := range names {
		i, _ := g.Terminals.Index(name)
		word = append(word, Terminal(i))
	}
	return word
}

func TestOrdinaryGrammarsTakeLinearWork(t *testing.T) {
	repeat := func(unit string) func(int) string { return func(n int) string { return strings.Repeat(unit, n) + "a" } }
	for _, c := range []struct {
		rules []string
		input func(n int) string
	}{
		{[]string{"S: S a | a"}, repeat("a")},
		{[]string{"S: a S | a"}, repeat("a")},
		{[]string{"S: A a a", "A: a A | ε"}, repeat("a")},
		{[]string{"S: A a", "A: a B E | ε", "B: A", "E: ε"}, repeat("a")},
		{[]string{"E: T + E | T", "T: F * T | F", "F: ( E ) | a"}, repeat("a*(a+a)+")},
		{[]string{"S: ( S ) | a"}, func(n int) string { return strings.Repeat("(", n) + "a" + strings.Repeat(")", n) }},
	} {
		p, symbols := parse(c.rules...)
		work := func(n int) int64 {
			b, word := engine.StepBudget(1), symbols(c.input(n))
			if !p.Recognise(b, word, false).Accepted || p.Accept(b, word, engine.Options{Details: true}).Details[0].Value != "1" {
				t.Fatalf("%v does not have one parse at size %d", p, n)
			}
			return b.Worked()
		}
		if small, large := work(500), work(5000); large > 11*small {
			t.Errorf("%v: ten times the input took %d units of work against %d", p, large, small)
		}
	}
}

func TestDenseChartGivesWayToBitRows(t *testing.T) {
	const n = 800
	p, symbols := parse("S: S S | a")
	b := engine.Unlimited()
	if !p.Recognise(b, symbols(strings.Repeat("a", n)), false).Accepted || b.Worked() > 4*n*n {
		t.Errorf("not accepted within quadratic work: %d units", b.Worked())
	}
}

func BenchmarkExpression(b *testing.B) {
	p, symbols := parse("E: E + T | T", "T: T * F | F", "F: ( E ) | a")
	word := symbols(strings.Repeat("a*(a+a)+", 12_500) + "a")
	for b.Loop() {
		p.Recognise(engine.Unlimited(), word, true)
	}
}

func TestVerdictStandsWhenDetailsCostTooMuch(t *testing.T) {
	p, _ := parse("A: BBBBBBBBBB", "B: CCCCCCCCCC", "C: DDDDDDDDDD", "D: EEEEEEEEEE", "E: FFFFFFFFFF", "F: ε")
	result := p.Accept(engine.NewBudget(t.Context(), engine.Limits{Work: 1000}), nil, engine.Options{Details: true})
	if result.Verdict != engine.Accept || result.Details != nil || !strings.Contains(result.Reason, "left out") {
		t.Errorf("got %+v", result)
	}
}
