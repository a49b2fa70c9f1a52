package draw

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// What can be drawn of a machine.
const (
	States     = "diagram"
	Tree       = "tree"
	Run        = "run"
	Derivation = "derivation"
	Reductions = "reductions"
	Rules      = "rules"
)

// Formats are all the formats, of which each subject has some.
var Formats = []string{"dot", "mermaid", "tikz", "svg", "png", "pdf", "gif"}

// FormatOf is the format that a file's extension asks for, or "".
func FormatOf(path string) string {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if slices.Contains(Formats, extension) {
		return extension
	}
	return map[string]string{"gv": "dot", "mmd": "mermaid", "tex": "tikz"}[extension]
}

// A Request says what to draw. Subject and Format may be left for the machine to decide.
type Request struct {
	Subject, Format string
	// Input is the one asked for, and nil if none was.
	Input *node.Node
}

// A Picture is the bytes of a file, and anything that the user should be told of it.
type Picture struct {
	Data   []byte
	Binary bool
	Note   string
}

// Draw makes a picture of a machine.
func Draw(ctx context.Context, m *kind.Machine, r Request) (p Picture, err error) {
	defer errs.Recover(&err)
	input := cmp.Or(r.Input, m.Input())
	switch subject := cmp.Or(r.Subject, natural(m, r)); {
	case !slices.Contains(subjects(m), subject):
		return p, cannotDraw(m, subject)
	case subject == Rules:
		p.Data, err = typesetRules(m.Program().(kind.InferenceSystem).InferenceRules(), cmp.Or(r.Format, "tikz"))
	case subject == Derivation && r.Format == "tikz":
		var d *engine.Derivation
		d, p.Note, err = derive(ctx, m, input.Flat())
		if err == nil {
			p.Data, err = typesetDerivation(d)
		}
	case subject == Run:
		p, err = paint(ctx, m, input.Flat(), cmp.Or(r.Format, "svg"))
	default:
		var d *Diagram
		if d, p.Note, err = diagram(ctx, m, subject, r.Input, input); err == nil {
			p.Data, err = write(m.Analysis(ctx), d, cmp.Or(r.Format, "dot"))
		}
	}
	p.Binary = r.Format == "png" || r.Format == "gif" || r.Format == "pdf"
	return p, kind.Locate(input, err)
}

func subjects(m *kind.Machine) (can []string) {
	if _, ok := m.Program().(kind.Grapher); ok {
		can = append(can, States)
	}
	if _, ok := m.Program().(kind.TreeMaker); ok {
		can = append(can, Tree)
	}
	if _, ok := m.Program().(kind.Painter); ok {
		can = append(can, Run)
	}
	if m.JudgementForms() != nil {
		can = append(can, Derivation)
	}
	if reducer, ok := m.Program().(kind.Reducer); ok && reducer.Reduces() {
		can = append(can, Reductions)
	}
	if _, ok := m.Program().(kind.InferenceSystem); ok {
		can = append(can, Rules)
	}
	return can
}

// natural is the machine's first subject, except that a picture of a given input is its
// run, where there is one. Of a language by rules it is those, or what they make of an input.
func natural(m *kind.Machine, r Request) string {
	can := subjects(m)
	if slices.Contains(can, Run) && (r.Format == "gif" || r.Input != nil && painters()[r.Format] != nil) {
		return Run
	}
	if slices.Contains(can, Rules) {
		if r.Input == nil && (m.Input() == nil || r.Format == "tikz") {
			return Rules
		}
		return can[len(can)-2]
	}
	return cmp.Or(can...)
}

func cannotDraw(m *kind.Machine, subject string) error {
	refusal := &errs.Refusal{
		Message: fmt.Sprintf("a definition of kind %s has no %s to draw", m.Kind().Name, cmp.Or(subject, "picture")),
		Hint:    `"machinectl view" steps through a run of any machine`,
	}
	if can := subjects(m); can != nil {
		refusal.Hint = "use --show " + wording.OneOf(can)
	}
	return refusal
}

func painters() map[string]func(*engine.Painting) ([]byte, error) {
	return map[string]func(*engine.Painting) ([]byte, error){"png": PNG, "svg": SVG, "gif": GIF}
}

func paint(ctx context.Context, m *kind.Machine, input, format string) (Picture, error) {
	const moments = 200
	canvas, encode := engine.Canvas{Width: side, Height: side, Moments: 1}, painters()[format]
	if encode == nil {
		return Picture{}, &errs.Refusal{Message: "a run cannot be drawn as " + format, Hint: "use png, svg or gif"}
	}
	written, isShort := writeRun(ctx, m, input, format)
	if isShort {
		return written, nil
	}
	if format == "gif" {
		canvas = engine.Canvas{Width: side / 2, Height: side / 2, Moments: moments}
	}
	painting, err := m.Program().(kind.Painter).Paint(m.Budget(ctx), input, canvas)
	if err != nil {
		return Picture{}, err
	}
	data, err := encode(painting)
	return Picture{Data: data, Note: Key(painting)}, err
}

func diagram(ctx context.Context, m *kind.Machine, subject string, asked, input *node.Node) (d *Diagram, note string, err error) {
	if subject == Derivation {
		derivation, note, err := derive(ctx, m, input.Flat())
		if err != nil {
			return nil, "", err
		}
		return TreeDiagram(derivation.Tree()), note, nil
	}
	if subject == Reductions {
		graph, err := m.Program().(kind.Reducer).ReductionGraph(m.Budget(ctx), input.Flat())
		if err != nil {
			return nil, "", err
		}
		return StateDiagram(graph), "", nil
	}
	if subject == Tree {
		tree, err := m.Program().(kind.TreeMaker).Tree(m.Budget(ctx), input.Flat())
		if err != nil {
			return nil, "", err
		}
		return TreeDiagram(tree), "", nil
	}
	if d = StateDiagram(m.Program().(kind.Grapher).Graph()); d == nil {
		err = &engine.LimitError{Resource: engine.Size, Message: fmt.Sprintf("the machine is past the limit of %d states and moves for a diagram", MaxDiagram)}
	} else if asked != nil {
		note, err = markPath(ctx, m, d, asked.Flat())
	}
	return d, note, err
}

// derive gives a derivation as far as the run got, and notes how the run ended.
func derive(ctx context.Context, m *kind.Machine, input string) (d *engine.Derivation, note string, err error) {
	derivation, result, err := m.Derive(m.Budget(ctx), input, engine.MaxTreeNodes)
	if err != nil {
		return nil, "", err
	}
	if len(derivation.Inferences) == 0 && result.Decided() {
		return nil, "", &errs.Refusal{Message: "there is no derivation to draw: " + result.Reason, Hint: "give an input that has one"}
	}
	if len(derivation.Inferences) == 0 {
		return nil, "", &engine.LimitError{Resource: result.Reached, Message: result.Reason}
	}
	return derivation, wording.Printable(fmt.Sprintf("%s (%s)", result.Verdict, result.Reason)), nil
}

// markPath follows the trace, which for a nondeterministic machine is one run. A run too
// long to trace is marked by the rules that it fired.
func markPath(ctx context.Context, m *kind.Machine, d *Diagram, input string) (note string, err error) {
	const traceable = 1 << 24
	path, b := NewPath(d), m.Budget(ctx)
	result, err := m.Run(b, input, engine.Options{Scenes: true, Trace: func(f engine.Frame) bool {
		path.Mark(f.Scene)
		return b.Worked() < traceable
	}})
	if result.Reached == engine.Interrupt {
		var fired []bool
		if book, ok := m.Program().(kind.Rulebook); ok {
			fired = make([]bool, len(book.Rules()))
		}
		result, err = m.Run(m.Budget(ctx), input, engine.Options{Fired: fired})
		for rule, set := range fired {
			if set {
				path.MarkRule(rule)
			}
		}
	}
	return wording.Printable(fmt.Sprintf("%s: %s (%s)", wording.Quote(input), result.Verdict, result.Reason)), err
}

// maxLaidOut bounds the nodes and arrows that are given to a layout, which would take
// minutes over more, and show nothing legible.
const maxLaidOut = 2 * engine.MaxTreeNodes

func write(b *engine.Budget, d *Diagram, format string) ([]byte, error) {
	switch {
	case format == "dot":
		return []byte(d.DOT()), nil
	case format == "mermaid":
		return []byte(d.Mermaid()), nil
	case format == "gif":
		return nil, &errs.Refusal{Message: "a diagram cannot be drawn as gif", Hint: "use dot, mermaid, tikz, svg, png or pdf"}
	case len(d.Nodes)+len(d.Arrows) > maxLaidOut:
		b.TooLarge("the diagram is past the limit of %d states and arrows for %s; dot and mermaid take more, and view shows a part at a time", maxLaidOut, format)
		return nil, b.Err()
	case format == "tikz":
		text, err := d.TikZ(b)
		return []byte(text), err
	}
	return render(b, d, format)
}
