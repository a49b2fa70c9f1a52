package foreign_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign"
)

// sized writes a file of each format with about n states or cells, all on one line where it may be.
var sized = map[string]func(n int) string{
	"DOT": func(n int) string {
		return "digraph { i [shape=point] i -> 0 0 [peripheries=2] " + numbered(n, `%[1]d -> %[2]d [label="a, %[3]c"] `) + "}"
	},
	"Automatarium": func(n int) string {
		return `{"projectType": "PDA", "initialState": 0, "states": [` + numbered(n, `{"id": %[2]d, "x": %[1]d, "y": 0, "name": "%[3]c"},`) +
			`{"id": 0}], "transitions": [` + numbered(n, `{"from": %[1]d, "to": %[2]d, "read": "[a-c]", "push": "%[3]c"},`) + `{"from": 0, "to": 0}]}`
	},
	"automatonsimulator": simulatorFile,
	"link": func(n int) string {
		return "http://automatonsimulator.com/#" + strings.ReplaceAll(simulatorFile(n), " ", "%20")
	},
	"Life 1.06": func(n int) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintln(&text, i*7919%1000, -i)
		}
		return "#Life 1.06\n" + text.String()
	},
	"Life position": func(n int) string {
		return "#CXRLE Pos=0,0\nx = 1, y = 1, rule = B3/S23:P1000000,1000000\n" + strings.Repeat("bo2o$", n)
	},
}

func simulatorFile(n int) string {
	return `{"type":"NFA", "nfa": {"transitions": {` + numbered(n, `"s%[1]d": {"%[3]c": ["s%[2]d"]},`) + `"z": {}}, "startState": "s0"}}`
}

func workOf(t testing.TB, content string) int64 {
	var log diag.Log
	b := engine.Unlimited()
	if _, def := foreign.Read(b, &diag.Source{Name: "file", Text: content}, &log); def == nil {
		t.Fatalf("%.80s was not read: %.500v", content, log.List())
	}
	return b.Worked()
}

func TestWorkGrowsWithTheFile(t *testing.T) {
	for name, file := range sized {
		small, large := workOf(t, file(200)), workOf(t, file(2000))
		if large < 8*small || large > 12*small {
			t.Errorf("%s: ten times the size takes %d units of work, against %d", name, large, small)
		}
	}
}

// BenchmarkGrowth shows that time grows as the counted work does.
func BenchmarkGrowth(b *testing.B) {
	for name, file := range sized {
		for _, n := range []int{2000, 20_000} {
			content := file(n)
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					workOf(b, content)
				}
			})
		}
	}
}
