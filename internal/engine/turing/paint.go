package turing

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// mostPainted is how many steps of the packed stepper a picture may show, which takes
	// under a second. The stepper is allowed fewer, by slowerBy.
	mostPainted, slowerBy = 1 << 27, 16
	// mostColours leaves the last index of a raster for the head.
	mostColours = math.MaxUint8
)

// A moment is a sample of the first tape: each cell whose coordinates are multiples of
// the zoom.
type moment struct {
	area  box // in multiples of the zoom
	zoom  int
	cells []uint8
	head  point
}

// A painter samples a run in one pass. Its length and width are not known beforehand, so
// when there are too many moments, every other is dropped and the stride doubles; and
// the zoom doubles whenever the tape outgrows the canvas.
type painter struct {
	r       *run
	canvas  engine.Canvas
	most    int // moments
	moments []moment
	stride  int64
	takenAt int64 // the step of the last moment
	zoom    int
	path    []int32 // the run to show, of a machine that branches
}

// Paint shows a run's first tape: a line or a half tape as one picture with time running
// down, and a grid as a picture for each of some moments.
func (m *Machine) Paint(b *engine.Budget, input string, canvas engine.Canvas) (*engine.Painting, error) {
	r := m.newRun(b, engine.Options{})
	if !r.load(input) {
		return nil, b.Err()
	}
	p := &painter{r: r, canvas: canvas, most: canvas.Height, stride: 1, zoom: 1}
	if m.Shape == Grid {
		p.most = canvas.Moments
	}
	ending := ""
	if m.Branches {
		s := r.newSearcher()
		how, shown := s.decide()
		if b.Err() != nil {
			return nil, b.Err()
		}
		if p.path = s.path(shown); how == spent || how == looping {
			ending = "no branch was found to accept"
		}
	}
	if s := p.watch(); ending == "" {
		ending = p.describeEnding(s)
	}
	return p.painting(ending), nil
}

// watch runs the machine for as long as is useful, and takes its moments.
func (p *painter) watch() status {
	r, s, end := p.r, going, int64(mostPainted)
	if r.packFrom() == math.MaxInt64 {
		end /= slowerBy
	}
	for s == going && r.steps < end {
		if r.steps%p.stride == 0 {
			p.take()
		}
		if s = p.advance(min(end, r.steps-r.steps%p.stride+p.stride)); s == looping {
			const timesLonger, leastShown = 2, 100
			s, end, r.watch.off = going, min(end, max(timesLonger*r.steps, leastShown)), true
		}
	}
	if p.takenAt != r.steps {
		p.moments = append(p.moments[:min(len(p.moments), max(p.most-1, 0))], p.sample())
	}
	return s
}

func (p *painter) advance(until int64) status {
	r := p.r
	if !r.m.Branches {
		return r.advance(until)
	}
	if !r.follow(p.path[r.steps:min(until, int64(len(p.path)))]) {
		return spent
	}
	if r.steps == int64(len(p.path)) {
		return stopped
	}
	return going
}

func (p *painter) take() {
	if len(p.moments) >= max(p.most, 2) {
		kept := p.moments[:0]
		for i := 0; i < len(p.moments); i += 2 {
			kept = append(kept, p.moments[i])
		}
		if p.moments, p.stride = kept, 2*p.stride; p.r.steps%p.stride != 0 {
			return
		}
	}
	p.moments, p.takenAt = append(p.moments, p.sample()), p.r.steps
}

func (p *painter) zoomOut(q point) point {
	shift := bits.TrailingZeros(uint(p.zoom))
	return point{q.x >> shift, q.y >> shift}
}

// area is the span of the tape at the least zoom that fits the canvas.
func (p *painter) area() box {
	for span := p.r.tapes[0].span; ; p.zoom *= 2 {
		// The cells on the two sides of the origin never fall together.
		area := box{p.zoomOut(span.lo), p.zoomOut(span.hi)}
		if area.width() <= max(p.canvas.Width, 2) && area.height() <= max(p.canvas.Height, 2) {
			return area
		}
	}
}

func (p *painter) sample() moment {
	t, area := &p.r.tapes[0], p.area()
	m := moment{area, p.zoom, make([]uint8, 0, area.width()*area.height()), t.head}
	for y := area.lo.y; y <= area.hi.y; y++ {
		for x := area.lo.x; x <= area.hi.x; x++ {
			m.cells = append(m.cells, uint8(min(t.at(point{x * p.zoom, y * p.zoom}), mostColours-1)))
		}
	}
	p.r.b.Work(len(m.cells))
	return m
}

// raster draws a moment on the final area, whose zoom is a multiple of its own.
func (p *painter) raster(m moment, area box, headColour uint8) []uint8 {
	raster, by := make([]uint8, area.width()*area.height()), p.zoom/m.zoom
	for i := range raster {
		at := point{(area.lo.x + i%area.width()) * by, (area.lo.y + i/area.width()) * by}
		if m.area.holds(at) {
			raster[i] = m.cells[(at.y-m.area.lo.y)*m.area.width()+at.x-m.area.lo.x]
		}
	}
	head := p.zoomOut(m.head).minus(area.lo)
	raster[head.y*area.width()+head.x] = headColour
	return raster
}

func (p *painter) painting(ending string) *engine.Painting {
	names, area := p.r.names, p.area()
	legend := slices.Clone(names[:min(len(names), mostColours)])
	if len(names) > mostColours {
		legend[mostColours-1] = "(others)"
	}
	painting := &engine.Painting{Width: area.width(), Height: area.height(), Legend: append(legend, engine.HeadColour), Caption: p.caption(ending)}
	for _, m := range p.moments[max(len(p.moments)-max(p.most, 1), 0):] {
		painting.Rasters = append(painting.Rasters, p.raster(m, area, uint8(len(legend))))
	}
	if p.r.m.Shape != Grid {
		painting.Height, painting.Rasters = len(painting.Rasters), [][]uint8{slices.Concat(painting.Rasters...)}
	}
	return painting
}

func (p *painter) describeEnding(s status) string {
	switch {
	case p.r.proof != "":
		return "the run never ends"
	case s == stopped:
		return "verdict " + string(p.r.m.Verdict(p.r.state))
	case s == spent:
		return "the run " + p.r.b.Result().Reason
	}
	return "the run goes on"
}

func (p *painter) caption(ending string) string {
	caption := wording.Plural(p.r.steps, "step") + ", " + ending
	if p.r.m.Tapes > 1 {
		caption += "; tape 1"
	}
	if p.stride > 1 && p.most > 1 {
		caption += fmt.Sprintf("; one step in %d", p.stride)
	}
	if p.zoom > 1 {
		caption += fmt.Sprintf("; one cell in %d", p.zoom)
	}
	return caption
}
