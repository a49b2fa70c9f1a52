package convert

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// To converts a machine to a target, by a method that may be "". The result is a
// definition that loads again, or the text of a target that is not one. The error
// is an [*engine.LimitError], a [*errs.Refusal] or a [*errs.Bug].
func To(ctx context.Context, m *kind.Machine, target, method string) (text string, err error) {
	defer errs.Recover(&err)
	chain, err := plan(m, strings.ToLower(target), strings.ToLower(method))
	if err != nil {
		return "", err
	}
	b := m.Analysis(ctx)
	def := m.Definition()
	for i, r := range chain {
		if i > 0 {
			if m, err = compile(ctx, m, def); err != nil {
				return "", err
			}
		}
		if r.write != nil {
			return r.write(b, m)
		}
		if def, err = step(b, m, r, strings.ToLower(method)); err != nil {
			return "", err
		}
	}
	if text = def.YAML(); len(text) > document.MaxFileSize {
		b.TooLarge("the result is past the file size limit of %s", wording.ByteSize(document.MaxFileSize))
		return "", b.Err()
	}
	return text, nil
}

func step(b *engine.Budget, m *kind.Machine, r route, method string) (*node.Node, error) {
	if !slices.Contains(r.methods, method) {
		method = ""
	}
	built, err := r.build(b, m, method)
	if err != nil {
		return nil, err
	}
	old := m.Definition()
	def := node.NewMap().Put("kind", built.Get("kind")).Put("name", old.Get("name")).Put("description", old.Get("description")).
		With(built.Without("input", "limits", "tests"))
	rest := node.NewMap()
	if r.keeps != keepsNothing {
		rest.Put("input", m.Input()).Put("tests", keptTests(old.Get("tests"), r.keeps))
	}
	for _, key := range []string{"input", "limits", "tests"} {
		if value := cmp.Or(built.Get(key), rest.Get(key)); value.IsScalar() || value.Len() > 0 {
			def.Put(key, value)
		}
	}
	return def, nil
}

// compile loads a result on the way to the target.
func compile(ctx context.Context, from *kind.Machine, def *node.Node) (*kind.Machine, error) {
	m, problems := from.Table().Compile(ctx, from.Origin().Nested(def))
	if m != nil {
		return m, nil
	}
	first := diag.Only(problems, diag.Error)[0]
	if diag.Reached(first) != "" || first.Code == "too-large" {
		return nil, &engine.LimitError{Resource: engine.Size, Message: first.Message}
	}
	return nil, &errs.Bug{Message: "a step of the conversion does not load: " + first.Message}
}
