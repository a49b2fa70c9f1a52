// The calls that bring a document in and take it out.

package studio

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/draw"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kinds/library"
	"github.com/machinectl/machinectl/internal/load/foreign"
	"github.com/machinectl/machinectl/internal/load/text"
	"github.com/machinectl/machinectl/machines"
)

type exampleList struct {
	Examples []library.Example `json:"examples"`
}

func listExamples(_ context.Context, s *Studio, _ struct{}) (exampleList, error) {
	examples := library.List()
	for _, name := range s.Table.Names() {
		starter := library.Example{Name: "starters/" + name, Kind: name, Description: "A commented definition to start from."}
		examples = append(examples, starter)
	}
	return exampleList{examples}, nil
}

// example gives a file of the library, with the others that it names.
func example(ctx context.Context, s *Studio, p Source) (Source, error) {
	file := p.Name + ".yaml"
	data, err := fs.ReadFile(machines.FS(), file)
	if err != nil {
		return Source{}, &errs.Refusal{Message: "there is no example " + wording.Quote(p.Name)}
	}
	folder, err := fs.Sub(machines.FS(), path.Dir(file))
	if err != nil {
		return Source{}, err
	}
	found := Source{Name: path.Base(file), Text: string(data), Files: map[string][]byte{}}
	l := s.loader(found)
	l.FS = folder
	named := watchReads(&l)
	s.Table.CompileOne(ctx, l.Parse(ctx, found.Name, data))
	for _, name := range named() {
		found.Files[name], err = fs.ReadFile(folder, name)
		if err != nil {
			return Source{}, err
		}
	}
	return found, nil
}

// A download is a file's name and its bytes.
type download struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// An opened file is the project's own text, or another tool's machine in YAML.
type opened struct {
	Source
	Notes []string `json:"notes,omitempty"`

	converted bool
}

func open(ctx context.Context, s *Studio, file download) (opened, error) {
	o := opened{Source: Source{Name: file.Name}}
	var log diag.Log
	source := text.Decode(o.fileName(), file.Data, nil, &log)
	if source == nil {
		return o, log.List()
	}
	l := s.loader(o.Source)
	format, _ := foreign.Read(l.Budget(ctx), source, new(diag.Log))
	if format == "" {
		o.Text = source.Text
		o.Notes = notesOf(log.List())
		return o, nil
	}
	doc, problems := l.Read(ctx, o.fileName(), source, &log).One()
	if doc == nil {
		return o, problems
	}
	// A machine that has errors is opened too, since the page is the place to mend them.
	_, problems = s.Table.Compile(ctx, doc.Noting(problems))
	if doc.Problems().Err() != nil {
		return o, problems
	}
	o.Name = stem(o.fileName()) + ".yaml"
	o.Text = doc.Root().YAML()
	o.Notes = notesOf(problems)
	o.converted = true
	return o, nil
}

func notesOf(problems diag.List) (notes []string) {
	for _, d := range problems {
		notes = append(notes, strings.TrimSuffix(placed(d)+"; "+d.Hint, "; "))
	}
	return notes
}

type exportParams struct {
	Source
	Format string                `json:"format"`
	Places map[string][2]float64 `json:"places"`
}

func export(ctx context.Context, s *Studio, p exportParams) (download, error) {
	m, err := s.machine(ctx, p.Source)
	if err != nil {
		return download{}, err
	}
	m = withPlaces(ctx, m, p.Places)
	switch p.Format {
	case "jflap":
		written, err := convert.To(ctx, m, "jff", "")
		return download{stem(p.fileName()) + ".jff", []byte(written)}, err
	case "tikz":
		picture, err := draw.Draw(ctx, m, draw.Request{Format: "tikz"})
		return download{stem(p.fileName()) + ".tex", picture.Data}, err
	}
	return download{}, &errs.Refusal{Message: "there is no format " + wording.Quote(p.Format)}
}

// withPlaces lays a machine's states out as the page shows them, if its kind has a layout.
func withPlaces(ctx context.Context, m *kind.Machine, places map[string][2]float64) *kind.Machine {
	grapher, ok := m.Program().(kind.Grapher)
	if !ok || len(places) == 0 {
		return m
	}
	layout := node.NewMap()
	for _, state := range grapher.Graph().States {
		at, known := places[state.Name]
		if known {
			layout.Put(state.Name, pointNode(engine.Point{X: at[0], Y: at[1]}))
		}
	}
	moved, _ := m.With(ctx, node.NewMap().Put("layout", layout).Placed(m.Document().Pos()))
	return cmp.Or(moved, m)
}

func pointNode(p engine.Point) *node.Node {
	return node.Texts([]string{fmt.Sprintf("%.0f", p.X), fmt.Sprintf("%.0f", p.Y)})
}
