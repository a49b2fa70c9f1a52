package studio

import (
	"cmp"
	"context"
	"errors"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/draw"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/text"
)

// A run is a verdict, and some of the frames that led to it.
type run struct {
	Input string `json:"input"`
	// Error is set, and nothing below, if the input could not be run.
	Error   string         `json:"error,omitempty"`
	Verdict engine.Verdict `json:"verdict"`
	Reason  string         `json:"reason"`
	Output  *string        `json:"output,omitempty"`
	// Total is how many frames can be shown, and Cut is set if the run has more.
	Total int  `json:"total"`
	Cut   bool `json:"cut"`
	// Frames start at frame From.
	From   int     `json:"from"`
	Frames []frame `json:"frames"`
	// Graph is set if a test's "with" changed the machine's.
	Graph *graph `json:"graph,omitempty"`
	// Trees are two parse trees of an ambiguous word.
	Trees [][]treeNode `json:"trees,omitempty"`
}

// A window bounds the frames that are taken from a run, by number and by about their bytes.
type window struct{ from, frames, bytes int }

// A player runs one input of a machine, perhaps as a test has it.
type player struct {
	machine *kind.Machine
	input   *node.Node
	limits  document.Override
	varied  bool
}

func inputPlayer(m *kind.Machine, input string) player {
	return player{machine: m, input: kind.InputNode(input)}
}

func testPlayer(ctx context.Context, m *kind.Machine, t kind.Test) (player, error) {
	variant, problems := m.With(ctx, t.With)
	if variant == nil {
		return player{}, problems
	}
	return player{variant, cmp.Or(t.Input, variant.Input()), t.Limits, t.With != nil}, nil
}

func (p player) run(ctx context.Context, o func(*engine.Budget) engine.Options) (engine.Result, error) {
	b := p.machine.Budget(ctx, p.limits)
	result, err := p.machine.Run(b, p.input.Flat(), o(b))
	return result, kind.Locate(p.input, err)
}

const (
	// maxFrames and maxTraceWork bound how far into a run the page can go. Each page of
	// frames is found by running from the start again, which must feel quick.
	maxFrames    = 100_000
	maxTraceWork = 1 << 24
	// longestOutput is the characters of an output that are shown.
	longestOutput = 4000
)

// start runs the input for its verdict and the length of its trace.
func (p player) start(ctx context.Context) (*run, error) {
	r := &run{Input: p.input.Flat()}
	result, err := p.run(ctx, func(b *engine.Budget) engine.Options {
		return engine.Options{Fold: true, Trace: func(engine.Frame) bool {
			r.Total++
			return r.Total < maxFrames && b.Worked() < maxTraceWork
		}}
	})
	if r.Cut = result.Reached == engine.Interrupt; r.Cut || result.Verdict == engine.Limit {
		result, err = p.run(ctx, func(*engine.Budget) engine.Options { return engine.Options{} })
		r.Cut = r.Cut || result.Verdict != engine.Limit
	}
	if r.Verdict, r.Reason = result.Verdict, result.Reason; result.HasOutput {
		r.Output = new(wording.Shorten(result.Output, longestOutput))
	}
	if p.varied {
		r.Graph = graphOf(stateDiagram(p.machine))
	}
	shower, hasTrees := p.machine.Program().(kind.AmbiguityShower)
	if hasTrees && r.Verdict == engine.Accept {
		for _, tree := range shower.TwoTrees(p.machine.Analysis(ctx), text.Normal(r.Input)) {
			r.Trees = append(r.Trees, newTree(tree))
		}
	}
	return r, err
}

// frames takes a window of frames, and returns about how many bytes they make.
func (p player) frames(ctx context.Context, w window) (frames []frame, bytes int, err error) {
	var path *draw.Path
	var live *branching
	if d := stateDiagram(p.machine); d != nil {
		path = draw.NewPath(d)
		live = newBranching(ctx, p.machine, d, text.Normal(p.input.Flat()))
	}
	frames = []frame{}
	seen := 0
	_, err = p.run(ctx, func(*engine.Budget) engine.Options {
		return engine.Options{Explain: true, Scenes: true, Fold: true, Trace: func(f engine.Frame) bool {
			live.advance(f.Line)
			seen++
			if seen > w.from {
				shown := newFrame(f, path)
				shown.Branches, shown.MoreBranches = live.list()
				frames = append(frames, shown)
				bytes += shown.size()
			}
			return len(frames) < w.frames && bytes < w.bytes
		}}
	})
	return frames, bytes, err
}

// A Query asks for the run of an input, or of the test with an index. With From it asks just
// for a page of frames.
type Query struct {
	Input string `json:"input"`
	Test  *int   `json:"test"`
	From  *int   `json:"from"`
}

// pageFrames and pageBytes bound the frames in one answer.
const (
	pageFrames = 400
	pageBytes  = 1 << 20
)

// answer gives the run that a query asks for, or one that says why there is none.
func (q Query) answer(ctx context.Context, m *kind.Machine) *run {
	r, err := q.play(ctx, m)
	if err != nil {
		return &run{Input: q.Input, Error: err.Error()}
	}
	return r
}

func (q Query) play(ctx context.Context, m *kind.Machine) (r *run, err error) {
	defer errs.Recover(&err)
	if m == nil {
		return nil, errors.New("the file has errors")
	}
	p := inputPlayer(m, q.Input)
	if q.Test != nil {
		if *q.Test < 0 || *q.Test >= len(m.Tests()) {
			return nil, errors.New("there is no such test")
		}
		p, err = testPlayer(ctx, m, m.Tests()[*q.Test])
		if err != nil {
			return nil, err
		}
	}
	if q.From != nil {
		r = &run{From: max(0, min(*q.From, maxFrames))}
	} else {
		r, err = p.start(ctx)
	}
	if err != nil {
		return nil, err
	}
	r.Frames, _, err = p.frames(ctx, window{r.From, pageFrames, pageBytes})
	return r, err
}
