package simple

import (
	"fmt"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// signsIn reads an output of any semantics as signs. A lone value has the name "".
func signsIn(t *testing.T, output string) map[string]sign {
	list, err := parseInput(engine.Unlimited(), output)
	if !strings.HasPrefix(output, "{") {
		list, err = []binding{{word: word(newScanner(engine.Unlimited(), output))}}, nil
	}
	if err != nil {
		t.Fatal(err)
	}
	signs := map[string]sign{}
	for _, entry := range list {
		signs[entry.name.Text], _ = readSign(entry.word)
	}
	return signs
}

func TestSignsAreSound(t *testing.T) {
	g, exact := newGenerator(5), 0
	for range 8000 {
		text, input := g.program(), g.input()
		p := mustParse(t, text)
		concrete := runFor(t, 150, p, BigStep, input, engine.Options{})
		described, signs := "", signsIn(t, "{"+input+"}")
		for _, name := range []string{"x", "y", "z", "b"} {
			described += name + "=" + g.pick("unknown", signs[name].String(), signs[name].String()) + " "
		}
		abstract, _ := p.Run(engine.StepBudget(0), Signs, described, engine.Options{})
		if abstract.Verdict != engine.Halt && (abstract.Verdict != engine.Stuck || concrete.Verdict == engine.Halt) {
			t.Fatalf("%s with %s: %+v, but %s gives %+v", text, described, abstract, input, concrete)
		}
		if concrete.Verdict != engine.Halt {
			continue
		}
		claimed := signsIn(t, abstract.Output)
		for name, s := range signsIn(t, concrete.Output) {
			if claimed[name] == s {
				exact++
			} else if claimed[name] != unknown {
				t.Fatalf("%s with %s: %s, but %s gives %s", text, described, abstract.Output, input, concrete.Output)
			}
		}
	}
	if exact < 5000 {
		t.Errorf("only %d results said more than unknown", exact)
	}
}

func TestWitnessesStandForAllValues(t *testing.T) {
	members := map[sign][]value{isFalse: {boolean(false)}, isTrue: {boolean(true)}, unknown: {boolean(false), boolean(true)}}
	for n := int64(-12); n <= 12; n++ {
		v := integer(number.Of(n))
		members[signOf(v)], members[unknown] = append(members[signOf(v)], v), append(members[unknown], v)
	}
	for op := negate; op <= or; op++ {
		for left, lefts := range members {
			for right, rights := range members {
				want, _ := combine(engine.Unlimited(), op, lefts, rights)
				if got, _ := combine(engine.Unlimited(), op, left.witnesses(), right.witnesses()); got != want {
					t.Errorf("%v %s %v: got %v, want %v", left, op.symbol(), right, got, want)
				}
			}
		}
	}
}

// Each loop here needs two rounds, and starts afresh in each round of the one around it.
func TestNestedLoopsAreNotExponential(t *testing.T) {
	const depth = 60
	text := "do-nothing"
	for i := range depth {
		text = fmt.Sprintf("x%d = 0; while (b) { x%[1]d = x%[1]d + 1; %s }", i, text)
	}
	if got, _ := mustParse(t, text).Run(engine.NewBudget(t.Context(), engine.Limits{Work: 1 << 24}), Signs, "b=unknown", engine.Options{}); got.Verdict != engine.Halt {
		t.Errorf("%+v", got)
	}
}

func TestWellTypedProgramsAreStuckOnlyAtZero(t *testing.T) {
	g, seen := newGenerator(6), map[engine.Verdict]int{}
	for range 3000 {
		text, input := g.program(), g.input()+" i1=0 i2=0 i3=0 i4=0"
		p := mustParse(t, text)
		checked := runFor(t, 0, p, Types, input, engine.Options{})
		if seen[checked.Verdict]++; checked.Verdict != engine.Accept {
			continue
		}
		if got := runFor(t, 150, p, BigStep, input, engine.Options{}); got.Verdict == engine.Stuck && !strings.HasSuffix(got.Reason, "divides by zero") {
			t.Fatalf("%s is well typed, but with %s: %s", text, input, got.Reason)
		}
	}
	if seen[engine.Accept] < 1000 || seen[engine.Reject] < 100 {
		t.Errorf("the programs are too alike: %v", seen)
	}
}
