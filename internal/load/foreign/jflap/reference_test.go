package jflap_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

// These tests run random diagrams directly, as JFLAP describes them, and compare
// that with the definitions that they are written out to.

func oneOf(rng *rand.Rand, choices ...string) string { return choices[rng.IntN(len(choices))] }

func mark(name string, present bool) string {
	if present {
		return "<" + name + "/>"
	}
	return ""
}

type pdaRule struct {
	from, to        int
	read, pop, push string
}

// A pda has the initial state 0 and the final state 1.
type pda []pdaRule

func randomPDA(rng *rand.Rand, stack bool) pda {
	var p pda
	for range 1 + rng.IntN(6) {
		r := pdaRule{from: rng.IntN(2), to: rng.IntN(3), read: oneOf(rng, "", "a", "b", "aa", "ab", "aab", "aba", "ba")}
		if stack {
			r.pop, r.push = oneOf(rng, "", "Z", "X", "XZ", "XX"), oneOf(rng, "", "X", "XZ", "XX")
		}
		// A free move that grows the stack would keep the plain search from ending.
		if !slices.Contains(p, r) && (r.read != "" || len(r.push) <= len(r.pop)) {
			p = append(p, r)
		}
	}
	return p
}

func (p pda) xml(jflapType string) string {
	text := "<structure><type>" + jflapType + `</type><state id="0"><initial/></state><state id="1"><final/></state><state id="2"/>`
	for _, r := range p {
		text += fmt.Sprintf("\n<transition><from>%d</from><to>%d</to><read>%s</read><pop>%s</pop><push>%s</push></transition>", r.from, r.to, r.read, r.pop, r.push)
	}
	return text + "</structure>"
}

func (p pda) deterministic() bool {
	related := func(a, b string) bool { return strings.HasPrefix(a, b) || strings.HasPrefix(b, a) }
	for i, r := range p {
		if slices.ContainsFunc(p[:i], func(s pdaRule) bool { return r.from == s.from && related(r.read, s.read) && related(r.pop, s.pop) }) {
			return false
		}
	}
	return true
}

func (p pda) accepts(input string, byEmptyStack bool) bool {
	type configuration struct {
		state        int
		input, stack string
	}
	for all := []configuration{{0, input, "Z"}}; ; {
		before := len(all)
		for _, c := range all {
			if c.input == "" && (byEmptyStack && c.stack == "" || !byEmptyStack && c.state == 1) {
				return true
			}
			for _, r := range p {
				input, reads := strings.CutPrefix(c.input, r.read)
				stack, pops := strings.CutPrefix(c.stack, r.pop)
				if next := (configuration{r.to, input, r.push + stack}); r.from == c.state && reads && pops && !slices.Contains(all, next) {
					all = append(all, next)
				}
			}
		}
		if len(all) == before {
			return false
		}
	}
}

func TestSplitLabelsKeepLanguageAndDeterminism(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range 600 {
		stack, byEmptyStack := i%3 > 0, i%3 == 2
		p := randomPDA(rng, stack)
		text, want := p.xml("pda"), p.deterministic()
		if !stack {
			text, want = p.xml("fa"), want && !slices.ContainsFunc(p, func(r pdaRule) bool { return r.read == "" })
		}
		m := kindtest.Compile(t, text)
		if got := m.Kind().Name[0] == 'd'; got != want {
			t.Fatalf("read as %s:\n%s", m.Kind().Name, text)
		}
		if byEmptyStack {
			m = kindtest.Compile(t, m.Definition().YAML()+"accept-by: empty\n")
		}
		for _, word := range kindtest.Words([]string{"a", "b"}, 4) {
			if got := kindtest.Run(t, m, word, engine.Options{}).Verdict; (got == engine.Accept) != p.accepts(word, byEmptyStack) {
				t.Fatalf("%q gives %s, by empty stack %v:\n%s", word, got, byEmptyStack, text)
			}
		}
	}
}

type tmRule struct {
	to                int
	read, write, move string
}

// A block is a state; one with states of its own starts in the first of them.
type block struct {
	final  bool
	rules  []tmRule
	states []*block
}

func randomBlock(rng *rand.Rand, depth int) *block {
	b := new(block)
	size := 2 + rng.IntN(2)
	for range size {
		s := new(block)
		if depth > 0 && rng.IntN(3) == 0 {
			s = randomBlock(rng, depth-1)
		}
		s.final = len(b.states) > 0 && rng.IntN(4) == 0
		// Literal reads come first and none repeats, so the first match is the one to take.
		for _, choices := range [][]string{{"a", "a,b}v", "a}w"}, {"□", "□}v"}, {"!a", "!"}, {"~", "!b"}} {
			if rng.IntN(2) == 0 {
				s.rules = append(s.rules, tmRule{rng.IntN(size), oneOf(rng, choices...), oneOf(rng, "~", "a", "b", "□", "v", "w"), oneOf(rng, "L", "R", "R", "S")})
			}
		}
		b.states = append(b.states, s)
	}
	return b
}

func (b *block) xml(name string) string {
	var text, inner string
	for i, s := range b.states {
		tag := fmt.Sprintf("%s.%d", name, i)
		text += fmt.Sprintf("<block id=\"%d\"><tag>%s</tag>%s%s</block>\n", i, tag, mark("initial", i == 0), mark("final", s.final))
		for _, r := range s.rules {
			text += fmt.Sprintf("<transition><from>%d</from><to>%d</to><read>%s</read><write>%s</write><move>%s</move></transition>\n", i, r.to, r.read, r.write, r.move)
		}
		inner += "<" + tag + ">" + s.xml(tag) + "</" + tag + ">\n"
	}
	return text + inner
}

func (r tmRule) matches(symbol string) bool {
	list, _, _ := strings.Cut(r.read, "}")
	if but, negated := strings.CutPrefix(list, "!"); negated {
		return symbol != but && (but != "" || symbol != "□")
	}
	return list == "~" || strings.Contains(list, symbol)
}

// A blockRun is a configuration: the path from the whole machine to its state.
type blockRun struct {
	path      []*block
	tape      []string
	head      int
	variables map[string]string
}

func (c *blockRun) step() bool {
	for s := c.path[len(c.path)-1]; s.states != nil; s = s.states[0] {
		c.path = append(c.path, s.states[0])
	}
	for level := len(c.path) - 1; level > 0; level-- {
		for _, r := range c.path[level].rules {
			if r.matches(c.tape[c.head]) {
				c.path = append(c.path[:level], c.path[level-1].states[r.to])
				c.apply(r)
				return true
			}
		}
	}
	return false
}

func (c *blockRun) apply(r tmRule) {
	if _, variable, binds := strings.Cut(r.read, "}"); binds {
		c.variables[variable] = c.tape[c.head]
	}
	if value, bound := c.variables[r.write]; bound {
		c.tape[c.head] = value
	} else if r.write != "~" {
		c.tape[c.head] = r.write
	}
	c.head += strings.Index("LSR", r.move) - 1
}

// run gives the verdict, the output and the steps, or "" if there is no end in sight.
func (b *block) run(input string) string {
	const most = 40
	margin := strings.Repeat("□", most+1)
	c := blockRun{[]*block{b}, strings.Split(margin+input+margin, ""), most + 1, map[string]string{}}
	for steps := range most {
		verdict := engine.Accept
		if len(c.path) != 2 || !c.path[1].final {
			if verdict = engine.Reject; c.step() {
				continue
			}
		}
		return fmt.Sprint(verdict, " ", strings.Trim(strings.Join(c.tape, ""), "□"), " ", steps)
	}
	return ""
}

func TestBlocksAndVariablesKeepEveryStep(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	compared := 0
	for range 150 {
		b := randomBlock(rng, 2)
		text := "<structure><type>turingbb</type><automaton>\n" + b.xml("m") + "</automaton></structure>"
		m := kindtest.Compile(t, text)
		for _, word := range kindtest.Words([]string{"a", "b", "é"}, 3) {
			want := b.run(word)
			if want == "" {
				continue
			}
			compared++
			r := kindtest.Run(t, m, word, engine.Options{})
			if got := fmt.Sprint(r.Verdict, " ", r.Output, " ", r.Steps); got != want || m.Kind().Name != "dtm" {
				t.Fatalf("as a %s, %q gives %s, want %s:\n%s", m.Kind().Name, word, got, want, text)
			}
		}
	}
	if compared < 1500 {
		t.Errorf("only %d runs ended", compared)
	}
}
