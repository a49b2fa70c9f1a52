package pushdownkind_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func TestSceneShowsStackAndFiredRule(t *testing.T) {
	m := kindtest.Open(t, "../../../machines/starters/dpda.yaml")
	var scenes []string
	kindtest.Run(t, m, "ab", engine.Options{Scenes: true, Trace: func(f engine.Frame) bool {
		scenes = append(scenes, fmt.Sprint(f.Scene.States, f.Scene.Fired, f.Scene.Strips[0].Head, f.Scene.Strips[1].Cells))
		return true
	}})
	if want := []string{"[counting] [] 0 [$]", "[counting] [0] 1 [A $]", "[matching] [1] 2 [$]", "[done] [3] 2 []"}; !slices.Equal(scenes, want) {
		t.Errorf("got %q, want %q", scenes, want)
	}
}
