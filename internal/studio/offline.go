package studio

import (
	"context"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/studio/web"
)

const (
	// storedFrames and storedBytes bound one run of a page that works offline, and
	// storedInAll all of them, though each keeps its first frames.
	storedFrames = 5000
	storedBytes  = 2 << 20
	storedInAll  = 16 << 20
	storedLeast  = 4 << 10
)

// Offline makes a page that holds the runs of some inputs and of the machine's tests. It
// fails if one of those inputs cannot be run.
func Offline(ctx context.Context, m *kind.Machine, inputs []string) (data []byte, err error) {
	defer errs.Recover(&err)
	model, room := newModel(ctx, m, inputs), storedInAll
	store := func(p player) (*run, error) {
		r, err := p.start(ctx)
		if err != nil {
			return nil, err
		}
		var used int
		r.Frames, used, err = p.frames(ctx, window{0, storedFrames, max(storedLeast, min(storedBytes, room))})
		r.Total, r.Cut, room = len(r.Frames), r.Cut || len(r.Frames) < r.Total, room-used
		return r, err
	}
	for i, e := range model.Inputs {
		if model.Inputs[i].Run, err = store(inputPlayer(m, e.Input)); err != nil {
			return nil, err
		}
	}
	for i, e := range model.Tests {
		if e.Runless {
			continue
		}
		p, err := testPlayer(ctx, m, m.Tests()[i])
		if err == nil {
			model.Tests[i].Run, err = store(p)
		}
		if err != nil {
			model.Tests[i].Run = &run{Input: e.Input, Error: err.Error()}
		}
	}
	return web.Page(web.Offline, model.Name, model)
}
