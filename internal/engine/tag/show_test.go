package tag

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/engine"
)

func scenes(s *Machine, input string) (all []engine.Scene) {
	s.Run(engine.StepBudget(2), input, engine.Options{Scenes: true, Trace: func(f engine.Frame) bool {
		all = append(all, *f.Scene)
		return true
	}})
	return all
}

func wordStrip(word string, deleted int) []engine.Strip {
	return []engine.Strip{{Role: engine.WordStrip, Cells: strings.Split(word, ""), Head: deleted}}
}

func TestScenesShowWhatTheNextStepDeletes(t *testing.T) {
	want := []engine.Scene{{Strips: wordStrip("abz", 2)}, {Strips: wordStrip("zcc", 0), Fired: []int{0}}}
	if diff := cmp.Diff(want, scenes(system(2, map[byte]string{'a': "cc"}), "abz")); diff != "" {
		t.Error(diff)
	}
}

func TestCyclicScenesShowTheTurn(t *testing.T) {
	next := func(rule string) []engine.Binding { return []engine.Binding{{Name: "next rule", Value: rule}} }
	want := []engine.Scene{
		{Strips: wordStrip("01", 1), Env: next("1: 11")},
		{Strips: wordStrip("1", 1), Env: next("2: ε")},
		{Strips: wordStrip("", 0), Env: next("1: 11"), Fired: []int{1}},
	}
	if diff := cmp.Diff(want, scenes(NewCyclic([]string{"11", ""}), "01")); diff != "" {
		t.Error(diff)
	}
}

func TestSceneOfALongWordIsCut(t *testing.T) {
	strip := scenes(system(1, nil), strings.Repeat("a", engine.SceneCells+1))[0].Strips[0]
	if len(strip.Cells) != engine.SceneCells || !strip.CutRight {
		t.Errorf("got %d cells, cut: %v", len(strip.Cells), strip.CutRight)
	}
}
