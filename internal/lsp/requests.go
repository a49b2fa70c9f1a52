// The requests about a place in a file.

package lsp

import (
	"context"

	"github.com/machinectl/machinectl/internal/editing"
)

// A request has the parameters of any of them.
type request struct {
	TextDocument struct{ URI string }
	Position     editing.Position
	Range        editing.Range
	NewName      string
}

func (r request) edit(edits []editing.TextEdit) object {
	return object{"changes": object{r.TextDocument.URI: edits}}
}

// onOurs makes a method that answers null for another tool's file.
func onOurs(answer func(context.Context, *editing.Document, request) (any, error)) method {
	return typed(func(s *session, ctx context.Context, r request) (any, error) {
		f := s.files[r.TextDocument.URI]
		if f == nil {
			return nil, nil
		}
		doc := s.read(ctx, f)
		if !doc.IsOurs() {
			return nil, nil
		}
		return answer(ctx, doc, r)
	})
}

// codeActions offers the fixes of the problems on some lines.
func codeActions(ctx context.Context, doc *editing.Document, r request) (any, error) {
	actions := []object{}
	for _, problem := range doc.Check(ctx).Diagnostics {
		if problem.Range.End.Line < r.Range.Start.Line || problem.Range.Start.Line > r.Range.End.Line {
			continue
		}
		for _, fix := range problem.Fixes {
			actions = append(actions, object{
				"title":       fix.Title,
				"kind":        "quickfix",
				"isPreferred": true,
				"diagnostics": []object{diagnostic(r.TextDocument.URI, problem)},
				"edit":        r.edit(fix.Edits),
			})
		}
	}
	return actions, nil
}

// itemKinds are the protocol's numbers for a property, a variable, a constant and an enum's member.
var itemKinds = map[string]int{"key": 10, "state": 6, "symbol": 21, "value": 20}

func completion(ctx context.Context, doc *editing.Document, r request) (any, error) {
	completions := doc.Complete(ctx, r.Position)
	items := []object{}
	for _, item := range completions.Items {
		edit := editing.TextEdit{Range: completions.Range, NewText: item.Insert}
		if item.Insert == "" {
			edit.NewText = item.Label
		}
		items = append(items, object{"label": item.Label, "kind": itemKinds[item.Kind], "detail": item.Detail, "textEdit": edit})
	}
	return items, nil
}

func hover(ctx context.Context, doc *editing.Document, r request) (any, error) {
	h := doc.Hover(ctx, r.Position)
	if h == nil {
		return nil, nil
	}
	return object{"range": h.Range, "contents": object{"kind": "plaintext", "value": h.Text}}, nil
}

func definition(ctx context.Context, doc *editing.Document, r request) (any, error) {
	state := doc.StateAt(ctx, r.Position)
	if state == nil {
		return nil, nil
	}
	return location(r.TextDocument.URI, state.Definition), nil
}

func references(ctx context.Context, doc *editing.Document, r request) (any, error) {
	state := doc.StateAt(ctx, r.Position)
	if state == nil {
		return nil, nil
	}
	var locations []object
	for _, mention := range state.Mentions {
		locations = append(locations, location(r.TextDocument.URI, mention))
	}
	return locations, nil
}

func symbols(ctx context.Context, doc *editing.Document, r request) (any, error) {
	const variable = 13
	states := []object{}
	for _, state := range doc.States(ctx) {
		states = append(states, object{"name": state.Name, "kind": variable, "location": location(r.TextDocument.URI, state.Definition)})
	}
	return states, nil
}

func prepareRename(ctx context.Context, doc *editing.Document, r request) (any, error) {
	state := doc.StateAt(ctx, r.Position)
	if state == nil {
		return nil, nil
	}
	return object{"range": state.Range, "placeholder": state.Name}, nil
}

func rename(ctx context.Context, doc *editing.Document, r request) (any, error) {
	edits, err := doc.Rename(ctx, r.Position, r.NewName)
	if err != nil {
		return nil, err
	}
	return r.edit(edits), nil
}
