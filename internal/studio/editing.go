package studio

import (
	"context"

	"github.com/machinectl/machinectl/internal/draw"
	"github.com/machinectl/machinectl/internal/editing"
	"github.com/machinectl/machinectl/internal/kind"
)

// editingMethods run no tests, and must be quick.
var editingMethods = map[string]method{
	"check":    typed(check),
	"complete": typed(complete),
	"hover":    typed(hover),
	"change":   typed(change),
}

func (s *Studio) document(ctx context.Context, p Source) *editing.Document {
	return editing.Open(ctx, s.Table, s.loader(p), s.path(p), p.Text)
}

type checked struct {
	editing.Checked
	Runnable bool            `json:"runnable"`
	Input    *string         `json:"input,omitempty"`
	Graph    *graph          `json:"graph,omitempty"`
	Workings []workingChoice `json:"workings,omitempty"`
}

func check(ctx context.Context, s *Studio, p Source) (checked, error) {
	doc := s.document(ctx, p)
	result := checked{Checked: doc.Check(ctx)}
	m := result.Machine
	if m == nil {
		if sketch := doc.Sketch(ctx); sketch != nil {
			result.Graph = graphOf(draw.StateDiagram(sketch))
		}
		return result, nil
	}
	result.Runnable = true
	result.Workings = workingsOf(m)
	if m.Input() != nil {
		input := m.Input().Flat()
		result.Input = &input
	}
	if grapher, ok := m.Program().(kind.Grapher); ok {
		result.Graph = graphOf(draw.StateDiagram(grapher.Graph()))
	}
	return result, nil
}

type positionParams struct {
	Source
	At editing.Position `json:"at"`
}

func complete(ctx context.Context, s *Studio, p positionParams) (editing.Completions, error) {
	return s.document(ctx, p.Source).Complete(ctx, p.At), nil
}

func hover(ctx context.Context, s *Studio, p positionParams) (*editing.Hover, error) {
	return s.document(ctx, p.Source).Hover(ctx, p.At), nil
}

type changeParams struct {
	Source
	Changes []editing.Change `json:"changes"`
}

type changed struct {
	Text string `json:"text"`
}

func change(ctx context.Context, s *Studio, p changeParams) (changed, error) {
	text, err := s.document(ctx, p.Source).Change(ctx, p.Changes)
	return changed{text}, err
}
