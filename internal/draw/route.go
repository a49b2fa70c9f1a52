package draw

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A spot is a place or a direction on the page, with y growing upwards.
type spot = complex128

func spotOf(p engine.Point) spot { return complex(p.X, -p.Y) }

func spotsOf(points []engine.Point) (spots []spot) {
	for _, p := range points {
		spots = append(spots, spotOf(p))
	}
	return spots
}

func scaled(s spot, by float64) spot { return s * complex(by, 0) }

// towards is the direction at an angle in degrees.
func towards(degrees float64) spot { return cmplx.Rect(1, degrees*math.Pi/180) }

func angleOf(s spot) float64 { return cmplx.Phase(s) * 180 / math.Pi }

// A route is the way that an arrow takes between states whose places are fixed.
type route struct {
	// bend is the angle to the left of straight at which it leaves; it may be negative.
	bend float64
	// loop is the direction in which a loop stands off its state.
	loop float64
}

// routes bends the arrows that would lie on their opposites or run through a state, and
// turns each loop to where its state has most room.
func (d *Diagram) routes(at []spot) []route {
	joined := map[[2]int]bool{}
	taken := make([][]spot, len(d.Nodes)) // the directions in which arrows leave each state
	for _, a := range d.Arrows {
		joined[[2]int{a.From, a.To}] = true
	}
	routes := make([]route, len(d.Arrows))
	for i, a := range d.Arrows {
		if a.From != a.To {
			routes[i].bend = bend(a, at, joined[[2]int{a.To, a.From}])
			along := angleOf(at[a.To] - at[a.From])
			taken[a.From] = append(taken[a.From], towards(along+routes[i].bend))
			taken[a.To] = append(taken[a.To], -towards(along-routes[i].bend))
		}
	}
	for i, a := range d.Arrows {
		if a.From != a.To {
			continue
		}
		if d.Nodes[a.From].Start {
			taken[a.From] = append(taken[a.From], -1)
		}
		routes[i].loop = freest(taken[a.From])
	}
	return routes
}

func bend(a Arrow, at []spot, hasOpposite bool) float64 {
	const clearance, slight, wide = 34, 16, 36
	line := at[a.To] - at[a.From]
	for i, p := range at {
		seen := (p - at[a.From]) / towards(angleOf(line)) // along the line, and to its left
		if i == a.From || i == a.To || real(seen) <= 0 || real(seen) >= cmplx.Abs(line) || math.Abs(imag(seen)) >= clearance {
			continue
		}
		// Loops like to be above their states, so these go below.
		if real(line) > 0 && !hasOpposite {
			return -wide
		}
		return wide
	}
	if hasOpposite {
		return slight
	}
	return 0
}

// loopDirections are those in which a loop may stand, the best first.
var loopDirections = []float64{90, 270, 0, 180, 45, 135, 315, 225}

// freest is the first direction that keeps clear of those taken, or else the clearest.
func freest(taken []spot) float64 {
	const enough = 60
	room := func(degrees float64) float64 {
		least := float64(enough)
		for _, t := range taken {
			least = min(least, math.Abs(angleOf(t/towards(degrees))))
		}
		return least
	}
	return slices.MaxFunc(loopDirections, func(a, b float64) int { return int(room(a) - room(b)) })
}
