package editing

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/machinectl/machinectl/internal/draw"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kinds"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/machines"
)

var table = kind.NewTable(kinds.Rows())

func open(t testing.TB, text string) *Document {
	return Open(t.Context(), table, document.Loader{FS: machines.FS()}, "m.yaml", text)
}

func notations(t testing.TB) map[string]string {
	archive, err := txtar.ParseFile("testdata/notations.txtar")
	if err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{}
	for _, file := range archive.Files {
		texts[file.Name] = string(file.Data)
	}
	texts["windows.yaml"] = byteOrderMark + strings.ReplaceAll(texts["lines.yaml"], "\n", "\r\n")
	texts["unended.yaml"] = strings.TrimSuffix(texts["spaces.yaml"], "\n")
	return texts
}

// A picture is the plain reference for changes: a set of facts, each a sort and its states.
type picture map[[4]string]bool

func pictureOf(g *engine.Graph) picture {
	p := picture{}
	for _, s := range g.States {
		p[[4]string{"state", s.Name}] = true
		if s.Accept {
			p[[4]string{"accept", s.Name}] = true
		}
		if s.Start {
			p[[4]string{"start", s.Name}] = true
		}
		if s.At != nil {
			p[[4]string{"at", s.Name, "", fmt.Sprint(s.At.X, s.At.Y)}] = true
		}
	}
	for _, e := range g.Edges {
		for _, label := range singleLabels(e.Label) {
			p[[4]string{"arrow", g.States[e.From].Name, g.States[e.To].Name, label}] = true
		}
	}
	return p
}

var (
	twoReads    = regexp.MustCompile(`^(\w)[|,](\w)([, ] ?.*→.*)`)
	needless    = strings.NewReplacer("a → a, ", "a → ", "b → b, ", "b → ", "_ → _, ", "_ → ", "␣ → ␣, ", "_ → ", "␣", "_", "but b,a", "but a,b")
	noteComment = regexp.MustCompile(`(#|//) note[a-z ]*[a-z]`)
)

// singleLabels spells a label in one way, with a label for each symbol that it reads.
func singleLabels(label string) []string {
	if m := twoReads.FindStringSubmatch(label); m != nil {
		return []string{needless.Replace(m[1] + m[3]), needless.Replace(m[2] + m[3])}
	}
	return []string{needless.Replace(label)}
}

func (p picture) drop(matches func(fact [4]string) bool) {
	maps.DeleteFunc(p, func(fact [4]string, _ bool) bool { return matches(fact) })
}

func (p picture) change(c Change) {
	switch c.Op {
	case "addState":
		if len(p) == 0 {
			p[[4]string{"start", c.Name}] = true
		}
		p[[4]string{"state", c.Name}] = true
		p.change(Change{Op: "place", Places: map[string]Point{c.Name: c.At}})
	case "place":
		for name, at := range c.Places {
			p.drop(func(f [4]string) bool { return f[0] == "at" && f[1] == name })
			p[[4]string{"at", name, "", fmt.Sprint(at[0], at[1])}] = true
		}
	case "removeState":
		p.drop(func(f [4]string) bool { return f[1] == c.Name || f[2] == c.Name })
	case "renameState":
		for f := range maps.Clone(p) {
			delete(p, f)
			for i := 1; i <= 2; i++ {
				if f[i] == c.Name {
					f[i] = c.To
				}
			}
			p[f] = true
		}
	case "setStart":
		p.drop(func(f [4]string) bool { return f[0] == "start" })
		p[[4]string{"start", c.Name}] = true
	case "setAccept":
		delete(p, [4]string{"accept", c.Name})
		if c.On {
			p[[4]string{"accept", c.Name}] = true
		}
	case "setArrow":
		p.drop(func(f [4]string) bool { return f[0] == "arrow" && f[1] == c.From && f[2] == c.To })
		for _, label := range c.Labels {
			p[[4]string{"arrow", c.From, c.To, singleLabels(label)[0]}] = true
		}
	}
}

// labelsLike has some labels for each example of one.
var labelsLike = map[string][]string{
	"a, b":                {"a", "b", "c", "ε", "#", "*"},
	"a / x":               {"a / x", "b / y", "c / ε", "a / xy"},
	"a, X → YX":           {"a, A → AA", "b, ε → B", "ε, A → ε", "(, $ → A$"},
	"a → b, R":            {"a → b, R", "b → L", "_ → a, S", "# → x, R"},
	"a → b, R | a → b, R": {"a → b, R | _ → L", "b → S | b → a, R"},
}

func randomChange(rng *rand.Rand, g *engine.Graph, checked Checked, step int) Change {
	names := []string{"s%d", "s%d", "q %d", "%d", "a,%d", "q%d'", "{x,%d}", "é𝑞%d", "#%d", "x|%d"}
	fresh := fmt.Sprintf(names[rng.IntN(len(names))], step)
	at := Point{float64(rng.IntN(900) - 100), float64(rng.IntN(500))}
	choice := rng.IntN(12)
	if len(g.States) == 0 || choice == 0 {
		return Change{Op: "addState", Name: fresh, At: at}
	}
	some := func() string { return g.States[rng.IntN(len(g.States))].Name }
	switch {
	case choice == 1:
		return Change{Op: "removeState", Name: some()}
	case choice == 2:
		return Change{Op: "renameState", Name: some(), To: fresh}
	case choice == 3:
		return Change{Op: "place", Places: map[string]Point{some(): at, some(): at}}
	case choice == 4:
		return Change{Op: "setStart", Name: some()}
	case choice == 5 && table.Schema(checked.Kind).Has("accept"):
		return Change{Op: "setAccept", Name: some(), On: rng.IntN(2) == 0}
	}
	c := Change{Op: "setArrow", From: some(), To: some()}
	for _, e := range g.Edges {
		if g.States[e.From].Name == c.From && g.States[e.To].Name == c.To && rng.IntN(2) == 0 {
			c.Labels = append(c.Labels, e.Label)
		}
	}
	labels := labelsLike[checked.LabelExample]
	for range rng.IntN(3) {
		c.Labels = append(c.Labels, labels[rng.IntN(len(labels))])
	}
	return c
}

// Random changes do to the text what they do to a picture of it. Where the text loads, the
// picture is that of the compiled machine.
func TestChangesAgreeWithThePicture(t *testing.T) {
	for name, first := range notations(t) {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(seeds) {
				walk(t, rand.New(rand.NewPCG(seed, 1)), first)
			}
		})
	}
}

const seeds = 4

func walk(t *testing.T, rng *rand.Rand, first string) {
	d := open(t, first)
	checked := d.Check(t.Context())
	want := pictureOf(d.Sketch(t.Context()))
	for step := range 12 {
		c := randomChange(rng, d.Sketch(t.Context()), checked, step)
		text, err := d.Change(t.Context(), []Change{c})
		if err != nil {
			t.Fatalf("%+v: %v\n%s", c, err, d.text)
		}
		before := d.text
		d = open(t, text)
		g := d.Sketch(t.Context())
		if m := d.Check(t.Context()).Machine; m != nil {
			g = m.Program().(kind.Grapher).Graph()
		}
		got := pictureOf(g)
		want.change(c)
		if !slices.ContainsFunc(slices.Collect(maps.Keys(want)), func(f [4]string) bool { return f[0] == "start" }) {
			for _, s := range g.States { // a table starts in its first row
				if s.Start {
					want.change(Change{Op: "setStart", Name: s.Name})
				}
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("%+v:\n%s\n%s\n%s", c, diff, before, text)
		}
		if !sameSet(noteComment.FindAllString(first, -1), noteComment.FindAllString(text, -1)) {
			t.Fatalf("%+v loses a comment:\n%s\n%s", c, before, text)
		}
		if json.Valid([]byte(first)) && !json.Valid([]byte(text)) {
			t.Fatalf("%+v leaves no JSON:\n%s", c, text)
		}
	}
}

// The page sends an arrow's labels back as the diagram showed them.
func TestShownLabelsChangeNothing(t *testing.T) {
	texts := notations(t)
	paths, _ := fs.Glob(machines.FS(), "*/*.yaml")
	for _, path := range paths {
		data, _ := fs.ReadFile(machines.FS(), path)
		texts[path] = string(data)
	}
	arrows := 0
	for name, text := range texts {
		d := open(t, text)
		checked := d.Check(t.Context())
		if !checked.Drawable || checked.Machine == nil || strings.Contains(text, "calls:") {
			continue
		}
		diagram := draw.StateDiagram(checked.Machine.Program().(kind.Grapher).Graph())
		var changes []Change
		for _, a := range diagram.Arrows {
			c := Change{Op: "setArrow", From: diagram.Nodes[a.From].Name, To: diagram.Nodes[a.To].Name}
			for _, label := range a.Labels {
				c.Labels = append(c.Labels, label.Text)
			}
			changes = append(changes, c)
		}
		arrows += len(changes)
		if got, err := d.Change(t.Context(), changes); err != nil || got != text {
			t.Errorf("%s: %v\n%s", name, err, cmp.Diff(text, got))
		}
	}
	if arrows < 100 {
		t.Errorf("only %d arrows were tried", arrows)
	}
}
