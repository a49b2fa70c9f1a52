// The calls that run a document: on its tests, on an input, and against another.

package studio

import (
	"context"
	"strings"
	"unicode/utf16"

	"github.com/machinectl/machinectl/internal/editing"
	"github.com/machinectl/machinectl/internal/equiv"
)

// lineRange is a line without its indentation.
func lineRange(number int, line string) *editing.Range {
	indent := len(line) - len(strings.TrimLeft(line, " \t"))
	width := len(utf16.Encode([]rune(strings.TrimSuffix(line, "\r"))))
	return &editing.Range{
		Start: editing.Position{Line: number, Character: indent},
		End:   editing.Position{Line: number, Character: width},
	}
}

type testResults struct {
	Tests []entry `json:"tests"`
}

func testAll(ctx context.Context, s *Studio, p Source) (testResults, error) {
	m, err := s.machine(ctx, p)
	if err != nil {
		return testResults{}, err
	}
	lines := strings.Split(p.Text, "\n")
	entries := runTests(ctx, m)
	for i := range entries {
		at := m.Tests()[i].Pos
		number := int(at.Line) - 1
		if at.File() == s.path(p) && 0 <= number && number < len(lines) {
			entries[i].Range = lineRange(number, lines[number])
		}
	}
	return testResults{entries}, nil
}

type runParams struct {
	Source
	Query
}

func runOne(ctx context.Context, s *Studio, p runParams) (*run, error) {
	m, err := s.machine(ctx, p.Source)
	if err != nil {
		return nil, err
	}
	return p.answer(ctx, m), nil
}

type compareParams struct {
	Left  Source `json:"left"`
	Right Source `json:"right"`
}

type comparison struct {
	Verdict        equiv.Finding `json:"verdict"`
	Message        string        `json:"message"`
	Counterexample *string       `json:"counterexample,omitempty"`
}

func compare(ctx context.Context, s *Studio, p compareParams) (*comparison, error) {
	left, err := s.machine(ctx, p.Left)
	if err != nil {
		return nil, err
	}
	right, err := s.machine(ctx, p.Right)
	if err != nil {
		return nil, err
	}
	result, err := equiv.Compare(ctx, equiv.NewSubject(left), equiv.NewSubject(right), equiv.Options{})
	if err != nil {
		return nil, err
	}
	names := [2]string{p.Left.fileName(), p.Right.fileName()}
	if names[0] == names[1] {
		names = [2]string{"this machine", "the other"}
	}
	c := &comparison{Verdict: result.Finding, Message: result.Summary(names)}
	if result.Finding == equiv.Different && !result.Counterexample.OwnInputs {
		c.Counterexample = &result.Counterexample.Input
	}
	return c, nil
}
