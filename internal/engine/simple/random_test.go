package simple

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// A generator writes random programs that are mostly well typed, with numbers around
// the sizes at which the fast evaluator changes its ways.
type generator struct{ *rand.Rand }

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 1))} }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) numeral() string {
	if g.IntN(6) > 0 {
		return fmt.Sprint(g.IntN(12) - 3)
	}
	return g.pick("", "-") + g.pick("2147483648", "3037000500", "2305843009213693952", "4611686018427387903",
		"4611686018427387904", "9223372036854775807", "9223372036854775808", "100000000000000000000")
}

func (g generator) number(depth int) string {
	switch n := g.IntN(100); {
	case n == 0:
		return g.pick("unset", g.boolean(depth-1))
	case depth <= 0 || n < 30:
		return g.pick("x", "y", "z", g.numeral(), g.numeral())
	case n < 38:
		return "-(" + g.number(depth-1) + ")"
	}
	return "(" + g.number(depth-1) + g.pick(" + ", " + ", " - ", " - ", " * ", " / ", " % ") + g.number(depth-1) + ")"
}

func (g generator) boolean(depth int) string {
	switch n := g.IntN(100); {
	case n == 0:
		return g.pick("unset", "x", "1")
	case depth <= 0 || n < 15:
		return g.pick("b", "b", "true", "false")
	case n < 25:
		return "!" + g.boolean(depth-1)
	case n < 50:
		return "(" + g.boolean(depth-1) + g.pick(" && ", " || ", " == ", " != ") + g.boolean(depth-1) + ")"
	}
	return "(" + g.number(depth-1) + g.pick(" < ", " <= ", " > ", " >= ", " == ", " != ") + g.number(depth-1) + ")"
}

func (g generator) statement(depth int) string {
	switch n := g.IntN(12); {
	case n == 0:
		return g.pick("do-nothing", "b = "+g.boolean(2), "unset = x")
	case depth <= 0 || n < 5:
		return g.pick("x", "y", "z") + " = " + g.number(2)
	case n < 8:
		return g.statement(depth-1) + "; " + g.statement(depth-1)
	case n < 10:
		return "if (" + g.boolean(2) + ") { " + g.statement(depth-1) + " }" + g.pick("", " else { "+g.statement(depth-1)+" }")
	}
	body, counter := g.statement(depth-1), fmt.Sprint("i", depth)
	return g.pick(
		fmt.Sprintf("%s = 0; while (%[1]s < 3) { %s; %[1]s = %[1]s + 1 }", counter, body),
		fmt.Sprintf("%s = 3; while (%[1]s >= 1) { %s; %[1]s = %[1]s - 1 }", counter, body),
		fmt.Sprintf("while (%s) { %s }", g.boolean(2), body))
}

func (g generator) program() string {
	if g.IntN(4) == 0 {
		return g.pick(g.number(3), g.boolean(3))
	}
	return g.statement(4)
}

func (g generator) input() string {
	return fmt.Sprintf("x=%s y=%s z=%s b=%s", g.numeral(), g.numeral(), g.numeral(), g.pick("true", "false"))
}

func mustParse(t testing.TB, text string) *Machine {
	t.Helper()
	p, problems := Parse(engine.Unlimited(), text)
	if problems != nil {
		t.Fatalf("%.200s: %v", text, problems)
	}
	return p
}

// runFor runs within some steps, and within too little work for numbers to grow huge.
func runFor(t testing.TB, steps int64, p *Machine, s Semantics, input string, o engine.Options) Outcome {
	t.Helper()
	limits := engine.StepBudget(steps).Limits()
	limits.Work = 1 << 16
	outcome, err := p.Run(engine.NewBudget(t.Context(), limits), s, input, o)
	if err != nil {
		t.Fatalf("%s: %v", input, err)
	}
	return outcome
}

func printed(p *Machine) string {
	out := newPrinter(engine.Unlimited())
	out.program(p)
	return out.String()
}
