package regex

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

func parse(t *testing.T, text string, alphabet *engine.Alphabet) *Pattern {
	t.Helper()
	p, problems := Parse(engine.Unlimited(), text, Options{Alphabet: alphabet})
	if p == nil {
		t.Fatalf("%q: %v", text, problems)
	}
	return p
}

func nfaOf(t *testing.T, text string, alphabet *engine.Alphabet) *finite.NFA {
	t.Helper()
	p := parse(t, text, alphabet)
	return Compile(engine.Unlimited(), p).NFA(engine.Unlimited(), p.Alphabet(nil))
}

// randomPattern keeps to the syntax that Go's regexp, the reference, reads the same way.
func randomPattern(rng *rand.Rand, depth int) string {
	if depth == 0 || rng.IntN(6) == 0 {
		return []string{"a", "b", "c", "a", "b", "()", ".", "[^a]", "[a-c]", "[bé]"}[rng.IntN(10)]
	}
	x, y := randomPattern(rng, depth-1), randomPattern(rng, depth-1)
	switch rng.IntN(3) {
	case 0:
		return x + y
	case 1:
		return "(" + x + "|" + y + ")"
	}
	return "(" + x + ")" + []string{"*", "*", "+", "?", "{2}", "{0}", "{2,}", "{0,2}", "{1,3}"}[rng.IntN(9)]
}

func randomInput(rng *rand.Rand, length int) string {
	var input strings.Builder
	for range length {
		input.WriteRune([]rune("aaabbbcéz")[rng.IntN(9)])
	}
	return input.String()
}

func TestMatchesAsGoDoes(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(1, 1)), engine.Unlimited()
	for i := range 1500 {
		text := randomPattern(rng, 4)
		var alphabet *engine.Alphabet
		if i%2 == 0 {
			alphabet = engine.NewAlphabet(strings.Split("abcéz", ""))
		}
		p, reference := parse(t, text, alphabet), regexp.MustCompile("^(?:"+text+")$")
		m := Compile(b, p)
		x := m.NFA(b, p.Alphabet(strings.Split("abcéz", "")))
		spelled := finite.Compile(b, x, x.Alphabet.Index)
		for length := range 30 {
			input := randomInput(rng, length%6)
			if want := reference.MatchString(input); m.Run(b, input).Accepted != want || spelled.Run(b, input).Accepted != want {
				t.Fatalf("%q on %q: want %v", text, input, want)
			}
		}
	}
}

func TestLexerTakesTheLongestThenTheFirst(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 300 {
		texts := []string{randomPattern(rng, 3), randomPattern(rng, 3), randomPattern(rng, 2)}
		if i == 0 {
			texts[0] = "(a|b)*a(a|b){30}" // too large for a shared table
		}
		var patterns []*Pattern
		var references []*regexp.Regexp
		for _, text := range texts {
			patterns, references = append(patterns, parse(t, text, nil)), append(references, regexp.MustCompile("^(?:"+text+")"))
		}
		input := strings.ReplaceAll(randomInput(rng, 60), "é", "b")
		s := NewLexer(engine.Unlimited(), patterns).Scan(engine.Unlimited(), input)
		for at := 0; at < len(input); {
			pattern, end := s.Longest(at)
			if wantPattern, length := longest(references, input[at:]); pattern != wantPattern || end != at+length {
				t.Fatalf("%q at %d of %q: pattern %d to %d, want %d to %d", texts, at, input, pattern, end, wantPattern, at+length)
			}
			at = max(end+rng.IntN(4)/3, at+1)
		}
	}
}

func longest(references []*regexp.Regexp, text string) (pattern, length int) {
	pattern = -1
	for i, r := range references {
		if r.Longest(); len(r.FindString(text)) > length {
			pattern, length = i, len(r.FindString(text))
		}
	}
	return pattern, length
}

func TestLexerIsLinear(t *testing.T) {
	const n = 20_000
	b := engine.Unlimited()
	s := NewLexer(b, []*Pattern{parse(t, "a", nil), parse(t, "(aaa)*b", nil)}).Scan(b, strings.Repeat("a", n))
	for at := range n {
		s.Longest(at)
	}
	if b.Worked() > 50*n {
		t.Errorf("%d units of work for %d characters", b.Worked(), n)
	}
}

func TestEliminationKeepsTheLanguage(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(3, 3)), engine.Unlimited()
	alphabet := engine.NewAlphabet(strings.Split("abcéz", ""))
	for range 600 {
		text := randomPattern(rng, 4)
		x := nfaOf(t, text, alphabet)
		for _, p := range []*Pattern{FromNFA(b, x), {Root: eliminate(b, x), declared: alphabet}} {
			if word, found := finite.Distinguish(b, x, nfaOf(t, p.Text(b), alphabet)); found {
				t.Fatalf("%q became %q, which differs on %q", text, p.Text(b), word)
			}
		}
	}
}

func TestEliminationSimplifies(t *testing.T) {
	for text, want := range map[string]string{
		"∅a": "∅", "∅*": "ε", "aa*": "a+", "(a*b*)*": "(a|b)*", "ab|ac": "a(b|c)", "ε|a|aa*": "a*", "(a|b)*abb": "(a|b)*abb",
		"ab|abcb": "ab(cb)?", "a|b|c|d|x": "[a-dx]", "(a|b)*a(a|b){40}": "(a|b)*a(a|b){40}", "a{5000}": "a{5000}", `\*\ε`: `\*\ε`,
	} {
		if got := FromNFA(engine.Unlimited(), nfaOf(t, text, nil)).Text(engine.Unlimited()); got != want {
			t.Errorf("%s became %s, want %s", text, got, want)
		}
	}
}

// Each of these has a DFA of about 2^200 states, some from both ends.
func TestHardComparisons(t *testing.T) {
	const plain, both = "(a|b)*a(a|b){200}", "(a|b)*a(a|b){200}b(a|b)*"
	a200, b200 := strings.Repeat("a", 200), strings.Repeat("b", 200)
	for _, c := range []struct{ x, y, want string }{
		{plain, "(b*a)+(a|b){200}", ""},
		{plain, "(a*b*)*a((a|b){100}|(b|a){100})(aa|ab|ba|bb){50}", ""},
		{plain, "(a|b)*(aa(a|b){199}|ab(a|b){199})", ""},
		{plain, plain + "|b{201}", "b" + b200},
		{plain, "(a|b)*a(a|b){199}a|(a|b)*a(a|b){198}(ab|bb)|b(a|b){99}b{200}", "b" + a200[:98] + "b" + b200},
		{"(a|b){200}a(a|b)*", "(aa|ab|ba|bb){100}(ab*)+", ""},
		{both, "(b*a)+(aa|ab|ba|bb){100}(ba*)+", ""},
		{both, both + "|b{100}a{200}", b200[:100] + a200},
		{both, "(a|b)*a(a|b){200}b(a|b){0,50}", "a" + a200 + "b" + a200[:51]},
		{"(a|b)*(a|b)(a|b){200}c(a|b){200}(a|b)(a|b)*", "(a|b)*(a(a|b){200}|b(a|b){200})c((a|b){200}a|(a|b){200}b)(a|b)*", ""},
	} {
		b := engine.NewBudget(context.Background(), engine.Limits{Work: 1 << 26})
		word, _ := finite.Distinguish(b, nfaOf(t, c.x, nil), nfaOf(t, c.y, nil))
		if got := strings.Join(word, ""); got != c.want || b.Err() != nil {
			t.Errorf("%s against %s: got %.20q, %v; want %.20q", c.x, c.y, got, b.Err(), c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	const million = 1_000_000
	for text, want := range map[string]string{
		strings.Repeat("(", million) + "a" + strings.Repeat(")", million): "too-deep",
		"a" + strings.Repeat("*", million):                                "too-deep",
		strings.Repeat("a|", million+1):                                   "too-large",
		"((a{1000}){1000}){1000}":                                         "too-large",
		"((){1000}){1001}":                                                "too-large",
		"a{99999999999999999999}":                                         "too-large",
		"[\x01-\U0010ffff]":                                               "too-large",
	} {
		if p, problems := Parse(engine.Unlimited(), text, Options{}); p != nil || len(problems) != 1 || problems[0].Code != want {
			t.Errorf("%.30q: got %v, want %s", text, problems, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for i, seed := range []string{`(a|b)*a{2,3}`, `[^a-c\]]+.?`, `a + b ∪ ε∅`, `(ab a\ b)* \ε()`, `a{1,}[ -]\\`, `Σ∗∘a^{2}b⁺ \cup \eps U (e|$)`} {
		f.Add(seed, i%2 == 0, i > 2)
	}
	f.Fuzz(func(t *testing.T, text string, textbook, declared bool) {
		o := Options{Textbook: textbook, DoubtPlus: true, Doubt: true}
		if declared {
			o.Alphabet = engine.NewAlphabet([]string{"a", "b", "ab", "a b", "ε", "*"})
		}
		b := engine.NewBudget(context.Background(), engine.Limits{Work: 1 << 20})
		p, _ := Parse(b, text, o)
		if p == nil || p.Root.size > 1000 || count(p.named) > 1000 {
			return
		}
		printed := p.Text(engine.Unlimited())
		word, found := finite.Distinguish(b, Compile(engine.Unlimited(), p).NFA(engine.Unlimited(), p.Alphabet(nil)), nfaOf(t, printed, o.Alphabet))
		if found {
			t.Fatalf("%q prints as %q, which differs on %q", text, printed, word)
		}
	})
}

func Example() {
	b := engine.Unlimited()
	p, _ := Parse(b, "(a + ba)* b", Options{Textbook: true})
	fmt.Println(p.Text(b), Compile(b, p).Run(b, "abab").Accepted)
	// Output: (a|ba)*b true
}
