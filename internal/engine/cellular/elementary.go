package cellular

// The elementary engine keeps 64 cells a word. A row with edges has finitely many
// states, so it is watched for a repeat, after which whole periods are skipped.

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// An Elementary is a one-dimensional automaton, and how long it runs.
type Elementary struct {
	Rule        uint8
	Edges       Edges
	Generations int64
}

// A row is a configuration. The bits of its words past its length are zero.
type row struct {
	Elementary
	words      []uint64
	length     int
	background uint64 // the state of every cell outside an open row
}

// CheckRow finds the mistake in an input, if it has one.
func CheckRow(input string) *errs.Problem {
	rest := strings.TrimLeft(rowText(input), "01")
	if rest == "" {
		return nil
	}
	r, _ := utf8.DecodeRuneInString(rest)
	return engine.Syntax(len(rowText(input))-len(rest), "write the row on one line, with 1 for a live cell and 0 for a dead one",
		"%s is not a cell", wording.Quote(string(r)))
}

func rowText(input string) string {
	if engine.IsEmptyWord(input) {
		return ""
	}
	return strings.TrimSuffix(input, "\n")
}

func (e Elementary) start(input string) (*row, error) {
	if problem := CheckRow(input); problem != nil {
		return nil, problem
	}
	input = rowText(input)
	r := &row{Elementary: e, words: make([]uint64, len(input)/64+1), length: len(input)}
	for i := range len(input) {
		r.words[i/64] |= uint64(input[i]-'0') << (i % 64)
	}
	return r, nil
}

func (r *row) cell(i int) uint64 {
	if i < 0 || i >= r.length {
		return r.background
	}
	return r.words[i/64] >> (i % 64) & 1
}

func (r *row) String() string {
	text := make([]byte, r.length)
	for i := range text {
		text[i] = '0' + byte(r.cell(i))
	}
	return string(text)
}

// widthAfter is the length of the row some generations on.
func (r *row) widthAfter(generations int64) int64 {
	if r.Edges == Open {
		return int64(r.length) + 2*generations
	}
	return int64(r.length)
}

func (r *row) step() {
	before, after := r.background, r.background
	switch {
	case r.Edges == Open:
		r.widen()
		r.background = uint64(r.Rule >> (7 * r.background) & 1)
	case r.Edges == Wrap:
		before, after = r.cell(r.length-1), r.cell(0)
	}
	last, used := r.length/64, r.length%64
	r.words[last] |= after << used
	applyElementary(r.Rule, r.words, before)
	r.words[last] &= 1<<used - 1
}

// widen adds a cell of background at each end.
func (r *row) widen() {
	r.words[r.length/64] |= r.background << (r.length % 64)
	if r.length += 2; r.length/64 == len(r.words) {
		r.words = append(r.words, 0)
	}
	carry := r.background
	for i, w := range r.words {
		r.words[i], carry = w<<1|carry, w>>63
	}
}

// applyElementary replaces each cell by its next state. The cell before the first is
// given, and the one after the last is dead.
func applyElementary(rule uint8, words []uint64, before uint64) {
	var next [8]uint64
	for i := range next {
		next[i] = spread(rule, i)
	}
	for i, c := range words {
		l, r := c<<1|before, c>>1
		if before = c >> 63; i+1 < len(words) {
			r |= words[i+1] << 63
		}
		words[i] = pick(l,
			pick(c, pick(r, next[7], next[6]), pick(r, next[5], next[4])),
			pick(c, pick(r, next[3], next[2]), pick(r, next[1], next[0])))
	}
}

// advance runs n generations, looking for a period by Brent's method.
func (r *row) advance(b *engine.Budget, n int64) bool {
	var saved []uint64
	for done, savedAt := int64(0), int64(0); done < n; {
		if !b.Work(len(r.words)) {
			return false
		}
		r.step()
		switch done++; {
		case r.Edges == Open:
		case slices.Equal(r.words, saved):
			n = done + (n-done)%(done-savedAt)
		case done >= 2*savedAt:
			saved, savedAt = append(saved[:0], r.words...), done
		}
	}
	return true
}

// Run runs a row of 0s and 1s. The rules of [engine.Options.Fired] are the eight
// neighbourhoods, by the number of their bit.
func (e Elementary) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	r, err := e.start(input)
	if err != nil {
		return engine.Result{}, err
	}
	if o.Fired != nil {
		e.survey(b, rowText(input), o.Fired)
	}
	if !r.run(b, o) || !b.Room(2*int64(r.length)) {
		return b.Result(), nil
	}
	return finished(e.Generations).WithOutput(r.String()), nil
}

func (r *row) run(b *engine.Budget, o engine.Options) bool {
	if o.Trace == nil {
		return r.printable(b, r.Generations) && r.advance(b, r.Generations)
	}
	for generation := int64(0); r.printable(b, 0) && o.Emit(b, r.frame(generation, o.Scenes)); generation++ {
		if generation == r.Generations {
			return true
		}
		r.step()
	}
	return false
}

func (r *row) printable(b *engine.Budget, generations int64) bool {
	width := r.widthAfter(generations)
	return width <= engine.MaxOutput || b.TooLarge("a row of %d cells is past the output limit of %s", width, wording.ByteSize(engine.MaxOutput))
}

func (r *row) frame(generation int64, scene bool) engine.Frame {
	text := r.String()
	frame := engine.Frame{Line: engine.ShowWord(text)}
	if !scene {
		return frame
	}
	from := max(0, (r.length-engine.SceneCells)/2)
	to := min(r.length, from+engine.SceneCells)
	strip := engine.Strip{Role: engine.CellStrip, Cells: strings.Split(text[from:to], ""), Head: -1, First: int64(from), CutLeft: from > 0, CutRight: to < r.length}
	if r.Edges == Open {
		strip.First -= generation
	}
	frame.Scene = &engine.Scene{Strips: []engine.Strip{strip}}
	return frame
}

// Paint draws the generations one below another.
func (e Elementary) Paint(b *engine.Budget, input string, c engine.Canvas) (*engine.Painting, error) {
	r, err := e.start(input)
	if err != nil {
		return nil, err
	}
	if !r.printable(b, e.Generations) {
		return nil, b.Err()
	}
	cells := max(1, r.widthAfter(e.Generations))
	across, down := ceilDiv(cells, int64(max(1, c.Width))), ceilDiv(e.Generations+1, int64(max(1, c.Height)))
	p := newPainting(ceilDiv(cells, across), e.Generations/down+1)
	if !b.Room(int64(p.Width) * int64(p.Height)) {
		return nil, b.Err()
	}
	raster := make([]uint8, 0, p.Width*p.Height)
	for y := range p.Height {
		if y > 0 && !r.advance(b, down) {
			return nil, b.Err()
		}
		margin := (int(cells) - r.length) / 2
		for x := range p.Width {
			raster = append(raster, uint8(r.cell(x*int(across)-margin)))
		}
	}
	p.Rasters, p.Caption = [][]uint8{raster}, fmt.Sprintf("rule %d, %s", e.Rule, span(int64(p.Height-1)*down))
	if across > 1 || down > 1 {
		p.Caption += fmt.Sprintf("; one row in %d and one cell in %d", down, across)
	}
	return p, nil
}
