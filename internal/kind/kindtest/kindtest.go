// Package kindtest compiles and runs definitions for the tests of other packages.
package kindtest

import (
	"context"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// T is what these helpers need of a *testing.T or a *testing.B.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Table is the table of kinds.
func Table() *kind.Table { return grade.Table }

// Try compiles the text of a file, in any format that the tool reads.
func Try(text string) (*kind.Machine, diag.List) {
	ctx := context.Background()
	return Table().CompileOne(ctx, document.Loader{}.Parse(ctx, "test.yaml", []byte(text)))
}

// Compile is [Try] for a file that must load.
func Compile(t T, text string) *kind.Machine {
	t.Helper()
	m, problems := Try(text)
	if m == nil {
		t.Fatalf("%v\nin:\n%s", problems, text)
	}
	return m
}

// Open loads a file that must load.
func Open(t T, ref string) *kind.Machine {
	t.Helper()
	m, problems := Table().Open(context.Background(), document.Loader{}, ref)
	if m == nil {
		t.Fatalf("%v", problems)
	}
	return m
}

// Run runs an input that must parse, under the machine's own limits.
func Run(t T, m *kind.Machine, input string, o engine.Options) engine.Result {
	t.Helper()
	result, err := m.Run(m.Budget(context.Background()), input, o)
	if err != nil {
		t.Fatalf("running %q: %v", input, err)
	}
	return result
}

// Convert converts a machine, and loads the printed result again.
func Convert(t T, m *kind.Machine, target, method string) *kind.Machine {
	t.Helper()
	text, err := convert.To(context.Background(), m, target, method)
	if err != nil {
		t.Fatalf("converting to %s: %v\n%s", target, err, m.Definition().YAML())
	}
	return Compile(t, text)
}

// Words lists every word over the symbols up to a length, shortest first.
func Words(symbols []string, length int) []string {
	words := []string{""}
	for from := 0; length > 0; length-- {
		last := words[from:]
		from = len(words)
		for _, word := range last {
			for _, s := range symbols {
				words = append(words, word+s)
			}
		}
	}
	return words
}
