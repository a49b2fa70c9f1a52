package lambdakind_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func firstFrames(t *testing.T, m *kind.Machine, input string, fold bool) (frames []engine.Frame) {
	kindtest.Run(t, m, input, engine.Options{Fold: fold, Explain: true, Trace: func(f engine.Frame) bool {
		frames = append(frames, f)
		return len(frames) < 12
	}})
	return frames
}

func randomCall(rng *rand.Rand, atoms []string, depth int) string {
	if depth == 0 || rng.IntN(4) == 0 {
		return atoms[rng.IntN(len(atoms))]
	}
	return "(" + randomCall(rng, atoms, depth-1) + " " + randomCall(rng, atoms, depth-1) + ")"
}

// Each folded line must read back as the line that it stands for, whatever hides its names.
func TestFoldedTracesHaveTheSameSteps(t *testing.T) {
	const (
		terms       = "definitions: {ZERO: λf x. x, FALSE: ZERO, ID: λx. x, TWICE: ID 2, HIDE: λx ID. x ID}"
		combinators = "definitions: {TRUE: K, FALSE: K I, SAME: S K K, LATE: I SAME}"
		functions   = "definitions: {one: 1, two: one + one, id: fun x -> x, hide: fun x -> fun id -> x id, loop: fix f fun n -> f n}"
	)
	rng := rand.New(rand.NewPCG(16, 7))
	for _, c := range []struct{ definition, strategies, atoms string }{
		{"kind: lambda\n" + terms, "normal applicative name value need", "ZERO FALSE ID TWICE HIDE 0 3 y"},
		{"kind: ski\n" + combinators, "normal innermost", "TRUE FALSE SAME LATE S y"},
		{"kind: pcf\n" + functions, "normal name value need", "two id hide loop id hide"},
	} {
		for strategy := range strings.FieldsSeq(c.strategies) {
			m := kindtest.Compile(t, c.definition+"\nstrategy: "+strategy)
			for range 40 {
				input := randomCall(rng, strings.Fields(c.atoms), 3)
				want, got := firstFrames(t, m, input, false), firstFrames(t, m, input, true)
				if len(got) != len(want) {
					t.Fatalf("%s by %s: %d lines, not %d", input, strategy, len(got), len(want))
				}
				for i, f := range got {
					if !m.SameLine(engine.Unlimited(), f.Line, want[i].Line) || f.Rule != want[i].Rule || f.Rule != "" && f.Redex.End == 0 {
						t.Fatalf("%s by %s: line %d is %+v, not %+v", input, strategy, i, f, want[i])
					}
				}
			}
		}
	}
}

func TestFoldedTraceKeepsEachNameAndMarksTheRedex(t *testing.T) {
	m := kindtest.Compile(t, "kind: lambda\ndefinitions: {ZERO: λf x. x, FALSE: λa b. b, ID: λx. x, TWICE: ID 2}")
	var lines []string
	for _, f := range firstFrames(t, m, "y ZERO 7 (ID FALSE) TWICE", true) {
		lines = append(lines, f.Line+" @ "+f.Line[f.Redex.Start:f.Redex.End])
	}
	const want = "y ZERO 7 (ID FALSE) TWICE @ ID FALSE\ny ZERO 7 FALSE (ID 2) @ ID 2\ny ZERO 7 FALSE 2 @ "
	if got := strings.Join(lines, "\n"); got != want {
		t.Errorf("got\n%s", got)
	}
}
