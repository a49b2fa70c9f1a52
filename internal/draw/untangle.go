package draw

import (
	"math/cmplx"
	"slices"
)

// maxUntangled bounds the arrows of a diagram that is rearranged for its labels. Each try places
// them all again.
const maxUntangled = 40

// arrange routes the arrows between states at some points, and places their labels. Where labels
// clash it tries other routes, and then more room.
func (d *Diagram) arrange(points []spot) *placement {
	spread := (&placement{Diagram: d, at: points}).spread()
	var best *placement
	for _, room := range []float64{1, 1.25, 1.5, 2} {
		p := &placement{Diagram: d}
		for _, point := range points {
			p.at = append(p.at, scaled(point, spread*room))
		}
		p.routes = d.routes(p.at)
		p.placeLabels()
		if len(d.Arrows) > maxUntangled {
			return p
		}
		p = p.untangled()
		if best == nil || p.clashes < best.clashes {
			best = p
		}
		if best.clashes < touchClash {
			break
		}
	}
	return best
}

// placeLabels also weighs the clashes, among them those of arrows that run through states.
func (p *placement) placeLabels() {
	var l labelling
	for i, n := range p.Nodes {
		l.states = append(l.states, rectAround(p.at[i], scaled(1+1i, 2*p.radius(i))))
		if n.Start {
			l.strokes = append(l.strokes, p.startCourse(i).polyline())
		}
	}
	for i, a := range p.Arrows {
		l.arrows = append(l.arrows, labelledArrow{line: p.course(i).polyline(), size: a.labelSize()})
	}
	p.labels = l.place()
	if len(p.Arrows) > maxUntangled {
		return
	}
	for i, a := range l.arrows {
		p.labels[i].clashes += stateClash * statesCrossed(p.Arrows[i], a.line, l.states)
		p.clashes += p.labels[i].clashes
	}
}

// statesCrossed counts the states that an arrow runs through. Each is the circle in a square.
func statesCrossed(a Arrow, line polyline, states []rect) (count int) {
	const clearance = 4
	for i, square := range states {
		centre := (square.low + square.high) / 2
		reach := real(square.high-centre) + clearance
		inside := func(s spot) bool { return cmplx.Abs(s-centre) < reach }
		if i != a.From && i != a.To && line.bounds.overlaps(square) && slices.ContainsFunc(line.points, inside) {
			count++
		}
	}
	return count
}

// untangled gives each arrow that has a clash whichever route leaves the fewest in all.
func (p *placement) untangled() *placement {
	for i := range p.Arrows {
		for _, r := range p.otherRoutes(i) {
			if p.labels[i].clashes == 0 {
				break
			}
			tried := &placement{Diagram: p.Diagram, at: p.at, routes: slices.Clone(p.routes)}
			tried.routes[i] = r
			tried.placeLabels()
			if tried.clashes < p.clashes {
				p = tried
			}
		}
	}
	return p
}

func (p *placement) otherRoutes(i int) (routes []route) {
	a := p.Arrows[i]
	if a.From == a.To {
		for _, direction := range loopDirections {
			if !p.Nodes[a.From].Start || direction != 180 {
				routes = append(routes, route{loop: direction})
			}
		}
		return routes
	}
	// Opposite arrows keep apart only while both bend to their left.
	hasOpposite := slices.ContainsFunc(p.Arrows, func(b Arrow) bool { return b.From == a.To && b.To == a.From })
	for _, bend := range []float64{16, 36, 60} {
		routes = append(routes, route{bend: bend})
		if !hasOpposite {
			routes = append(routes, route{bend: -bend})
		}
	}
	return routes
}
