package node_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
)

// mapOf makes a map of keys and values in turn.
func mapOf(texts ...string) *node.Node {
	m := node.NewMap()
	for pair := range slices.Chunk(texts, 2) {
		m.PutText(pair[0], pair[1])
	}
	return m
}

func TestReading(t *testing.T) {
	for _, c := range []struct {
		name   string
		n      *node.Node
		text   string // with "-" as the fallback
		number int64  // with -1 as the fallback
		truth  bool
		length int
		items  []string
		flat   string
	}{
		{"left out", nil, "-", -1, false, 0, nil, ""},
		{"null", &node.Node{Shape: node.Null}, "-", -1, false, 0, nil, ""},
		{"empty text", node.Text(""), "", -1, false, 0, []string{""}, ""},
		{"leading zero", node.Text("010"), "010", 10, false, 0, []string{"010"}, "010"},
		{"number", node.Int(-7), "-7", -7, false, 0, []string{"-7"}, "-7"},
		{"truth", node.Text("True"), "True", -1, true, 0, []string{"True"}, "True"},
		{"list", node.Texts([]string{"a", "b"}), "-", -1, false, 2, []string{"a", "b"}, "[a, b]"},
		{"map", mapOf("x", "9").Put("y", node.NewList()), "-", -1, false, 2, []string{""}, "{x: 9, y: []}"},
	} {
		n := c.n
		if n.TextOr("-") != c.text || n.IntOr(-1) != c.number || n.Bool() != c.truth {
			t.Errorf("%s: as a scalar it is %q, %d and %t", c.name, n.TextOr("-"), n.IntOr(-1), n.Bool())
		}
		if n.Len() != c.length || !slices.Equal(n.Texts(), c.items) || n.Flat() != c.flat {
			t.Errorf("%s: it has length %d, items %q and flat form %q", c.name, n.Len(), n.Texts(), n.Flat())
		}
		if n.Get("absent") != nil {
			t.Errorf("%s: it has a key that was never put", c.name)
		}
	}
}

func TestChangesLeaveTheOriginalAlone(t *testing.T) {
	m := mapOf("a", "1", "b", "2")
	for _, c := range []struct {
		got  *node.Node
		want string
	}{
		{m.With(mapOf("a", "3")), "{a: 3, b: 2}"},
		{m.With(mapOf("c", "3", "b", "4")), "{a: 1, b: 4, c: 3}"},
		{m.With(nil), "{a: 1, b: 2}"},
		{m.Without("a", "absent"), "{b: 2}"},
		{m.Copy().Put("c", nil).PutText("d", "4"), "{a: 1, b: 2, d: 4}"},
		{m.Get("a").Retyped("5"), "5"},
		{m, "{a: 1, b: 2}"},
	} {
		if c.got.Flat() != c.want {
			t.Errorf("got %s, want %s", c.got.Flat(), c.want)
		}
	}
}

func TestYAML(t *testing.T) {
	for _, c := range []struct {
		value *node.Node
		want  string // after "k:"
	}{
		{node.Text("0101"), " 0101"},
		{node.Text("-1"), " -1"},
		{node.Text(""), ` ""`},
		{node.Text("#"), " '#'"},
		{node.Text("'a"), " '''a'"},
		{node.Text("null"), " 'null'"},
		{node.Text("a: b"), " 'a: b'"},
		{node.Text("a "), " 'a '"},
		{node.Text("a\tb"), ` "a\u0009b"`},
		{node.Text("“a"), ` "\u201ca"`},
		{node.Text("a\nb\n"), " |\n  a\n  b"},
		{node.Text("a\nb"), " |-\n  a\n  b"},
		{node.Text(" a\nb"), ` " a\nb"`},
		{&node.Node{Shape: node.Null}, ""},
		{node.NewList(), " []"},
		{node.OneOrMore([]string{"p"}), " p"},
		{node.OneOrMore([]string{"{p,q}"}), " '{p,q}'"},
		{node.OneOrMore([]string{"p,q"}), " ['p,q']"},
		{node.OneOrMore([]string{"p", "q"}), " [p, q]"},
		{mapOf("a", "1", "b", "2").OneLine(), " {a: 1, b: 2}"},
		{mapOf("a", "1", "b", "2"), "\n  a: 1\n  b: 2"},
		{node.NewList(mapOf("a", "1", "b", "2"), node.Text("c")), "\n  - a: 1\n    b: 2\n  - c"},
	} {
		got := node.NewMap().Put("k", c.value).YAML()
		if want := "k:" + c.want + "\n"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// Each case looks for the X of a value in the file.
func TestAt(t *testing.T) {
	for _, c := range []struct {
		name, file, value string
		style             node.Style
		line, column      int32
	}{
		{"plain", "k: a X", "a X", node.Plain, 1, 6},
		{"wide characters", "k: λλX", "λλX", node.Plain, 1, 6},
		{"folded", "k: a\n  X", "a X", node.Plain, 2, 3},
		{"doubled quote", "k: 'a''X'", "a'X", node.SingleQuoted, 1, 8},
		{"escapes", `k: "\u03bb\tX"`, "λ\tX", node.DoubleQuoted, 1, 13},
		{"block", "k: |\n  a\n    X\n", "a\n  X\n", node.Block, 3, 5},
		{"texts that do not line up", "k: *alias", "a X", node.Plain, 1, 4},
	} {
		source := &diag.Source{Name: "file", Text: c.file}
		n := &node.Node{Style: c.style, Value: c.value, Pos: source.At(len("k: "))}
		got := n.At(strings.Index(c.value, "X"))
		if got.Line != c.line || got.Column != c.column {
			t.Errorf("%s: got %d:%d, want %d:%d", c.name, got.Line, got.Column, c.line, c.column)
		}
	}
}

func TestPlacedKeepsThePlacesThatThereAre(t *testing.T) {
	source := &diag.Source{Name: "file", Text: "a\nb\n"}
	m := mapOf("new", "1").Put("old", node.Text("2").Placed(source.At(2))).Placed(source.At(0))
	for key, line := range map[string]int32{"new": 1, "old": 2, "absent": 1} {
		if got := m.KeyPos(key).Line; got != line {
			t.Errorf("%s is on line %d, want %d", key, got, line)
		}
	}
}
