package draw

import (
	"math"
	"slices"
)

// This puts each label beside its arrow where no arrow, state or other label is. It tries a few
// places along the arrow, from the middle outwards and on both sides, and takes the first that
// is clear, or else the one with the fewest clashes.

// A rect is a rectangle with level sides.
type rect struct{ low, high spot }

func rectAround(centre, size spot) rect { return rect{centre - size/2, centre + size/2} }

func (r rect) overlaps(o rect) bool {
	return real(r.low) <= real(o.high) && real(o.low) <= real(r.high) &&
		imag(r.low) <= imag(o.high) && imag(o.low) <= imag(r.high)
}

func (r rect) including(s spot) rect {
	low := complex(min(real(r.low), real(s)), min(imag(r.low), imag(s)))
	high := complex(max(real(r.high), real(s)), max(imag(r.high), imag(s)))
	return rect{low, high}
}

// halfExtent is how far a rectangle of some size reaches from its centre in a direction.
func halfExtent(size, direction spot) float64 {
	return (math.Abs(real(direction))*real(size) + math.Abs(imag(direction))*imag(size)) / 2
}

// meets reports whether a line segment touches the rectangle: it does unless they are apart
// along x, along y, or across the segment.
func (r rect) meets(from, to spot) bool {
	if !r.overlaps(rect{from, from}.including(to)) {
		return false
	}
	along := towards(angleOf(to - from))
	offset := imag(((r.low+r.high)/2 - from) / along)
	return math.Abs(offset) <= halfExtent(r.high-r.low, along*1i)
}

// A polyline stands for a curve.
type polyline struct {
	points []spot
	bounds rect
}

func (l *polyline) add(p spot) {
	l.points = append(l.points, p)
	l.bounds = l.bounds.including(p)
}

// flatten follows a chain of cubic curves, each of which starts where the last one ends.
func flatten(controls ...spot) polyline {
	const pieces = 16
	line := polyline{points: []spot{controls[0]}, bounds: rect{controls[0], controls[0]}}
	for c := controls; len(c) >= 4; c = c[3:] {
		for i := 1; i <= pieces; i++ {
			line.add(bezier{c[0], c[1], c[2], c[3]}.at(float64(i) / pieces))
		}
	}
	return line
}

func (l polyline) crosses(r rect) bool {
	if !l.bounds.overlaps(r) {
		return false
	}
	for i := 1; i < len(l.points); i++ {
		if r.meets(l.points[i-1], l.points[i]) {
			return true
		}
	}
	return false
}

// at is the point some share of the way along, and the direction to the left of it.
func (l polyline) at(share float64) (point, left spot) {
	i := int(math.Round(share * float64(len(l.points)-1)))
	i = min(max(i, 1), len(l.points)-2)
	return l.points[i], towards(angleOf(l.points[i+1]-l.points[i-1]) + 90)
}

// outside is the side of a curve that it bulges to, or for a straight one its upper side. It is
// 1 for the left, and -1 for the right.
func (l polyline) outside() float64 {
	const slight = 8
	middle, left := l.at(0.5)
	bulge := middle - (l.points[0]+l.points[len(l.points)-1])/2
	across := real(bulge / left)
	if math.Abs(across) < slight {
		return math.Copysign(1, imag(left))
	}
	return math.Copysign(1, across)
}

// A labelling is the parts of a diagram that labels must keep clear of.
type labelling struct {
	arrows []labelledArrow
	// strokes are the start arrows, and any heads that the arrows leave out.
	strokes []polyline
	states  []rect
}

type labelledArrow struct {
	line polyline
	size spot // of its label
}

// A labelPlace is where a label went.
type labelPlace struct {
	centre spot
	// share is how far along its arrow it is.
	share float64
	// clashes weighs what it touches.
	clashes int
}

// maxLabelled bounds the arrows whose labels are kept clear, since that is quadratic.
const maxLabelled = 400

func (l labelling) place() []labelPlace {
	places := make([]labelPlace, len(l.arrows))
	for i, a := range l.arrows {
		for first := range a.candidates {
			places[i] = first
			break
		}
	}
	if len(l.arrows) > maxLabelled {
		return places
	}
	// A label that moves may free a better place for one before it.
	const rounds = 2
	for range rounds {
		for i := range places {
			places[i] = l.best(i, places)
		}
	}
	for i := range places {
		places[i].clashes = l.clashes(i, places[i].centre, places)
	}
	return places
}

// candidates yields the places for an arrow's label, the best first.
func (a labelledArrow) candidates(yield func(labelPlace) bool) {
	outside := a.line.outside()
	for _, gap := range []float64{4, 11} {
		for _, sixteenths := range []float64{8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14} {
			share := sixteenths / 16
			point, left := a.line.at(share)
			for _, side := range []float64{outside, -outside} {
				centre := point + scaled(left, side*(halfExtent(a.size, left)+gap))
				if !yield(labelPlace{centre: centre, share: share}) {
					return
				}
			}
		}
	}
}

func (l labelling) best(i int, places []labelPlace) labelPlace {
	best := labelPlace{clashes: math.MaxInt}
	for c := range l.arrows[i].candidates {
		c.clashes = l.clashes(i, c.centre, places)
		if c.clashes < best.clashes {
			best = c
		}
		if best.clashes == 0 {
			break
		}
	}
	return best
}

// The weights of clashes. A label that is just near another arrow could be taken for that one's.
const nearClash, touchClash, stateClash = 1, 4, 8

// clashes weighs what the label of an arrow would touch at some place.
func (l labelling) clashes(i int, centre spot, places []labelPlace) (weight int) {
	const margin, nearMargin = 2 + 2i, 20 + 20i
	box := rectAround(centre, l.arrows[i].size+margin)
	near := rectAround(centre, l.arrows[i].size+nearMargin)
	for j, other := range l.arrows {
		if other.line.crosses(box) {
			weight += touchClash
		} else if j != i && other.line.crosses(near) {
			weight += nearClash
		}
		if j == i {
			continue
		}
		label := rectAround(places[j].centre, other.size+margin)
		if label.overlaps(box) {
			weight += touchClash
		} else if label.overlaps(near) {
			weight += nearClash
		}
	}
	if slices.ContainsFunc(l.strokes, func(s polyline) bool { return s.crosses(box) }) {
		weight += touchClash
	}
	if slices.ContainsFunc(l.states, box.overlaps) {
		weight += touchClash
	}
	return weight
}
