package simple

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/engine"
)

func TestTree(t *testing.T) {
	node := func(label string, children ...*engine.Tree) *engine.Tree {
		return &engine.Tree{Label: label, Children: children}
	}
	want := node(";",
		node("while", node("!", node("b")), node("=", node("x"), node("*", node("-2"), node("x")))),
		node("if", node("true"), node("do-nothing"), node("do-nothing")))
	got, err := mustParse(t, "while (!b) { x = -2 * x }; if (true) {}").Tree(engine.Unlimited())
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
	if _, err := mustParse(t, strings.Repeat("x = 1;", engine.MaxTreeNodes)).Tree(engine.Unlimited()); err == nil {
		t.Error("a tree past the limit was drawn")
	}
}

func TestSceneHasTermAndEnvironment(t *testing.T) {
	var first engine.Frame
	runFor(t, 9, mustParse(t, "y = x"), Fastest, "x=1 b=true", engine.Options{Scenes: true, Trace: func(f engine.Frame) bool {
		first = f
		return false
	}})
	want := []engine.Binding{{Name: "b", Value: "true"}, {Name: "x", Value: "1"}}
	if first.Line[:first.Scene.Term.End] != "y = x" || !slices.Equal(first.Scene.Env, want) {
		t.Errorf("%s: %+v", first.Line, first.Scene)
	}
}
