// Package layout places the states of a diagram so that none overlap.
//
// States go in columns by their distance from the start, as in a textbook, and each
// column is ordered to shorten the edges that enter it (the barycentre heuristic of
// Sugiyama, Tagawa and Toda). A state that its author placed stays there if it can.
package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// MinDistance is how far apart the centres of states are at least, in pixels. A
	// state is drawn 40 across.
	MinDistance = 44
	// Margin is the least coordinate. It leaves room for the start arrow and loops.
	Margin = 30

	columnGap, rowGap = 150, 120
	// stagger lowers every other column, so that an edge which skips a column does
	// not run through the state in it.
	stagger = 50
	// sweeps is how often the columns are ordered; more rarely changes anything.
	sweeps = 3
)

// Place gives each state a point. It returns nil if the budget is spent.
func Place(b *engine.Budget, g *engine.Graph) []engine.Point {
	if !b.Work(32*len(g.States) + 8*sweeps*len(g.Edges)) {
		return nil
	}
	points := layered(g)
	if slices.ContainsFunc(g.States, func(s engine.GraphState) bool { return s.At != nil }) {
		points = aroundAuthors(g, points)
	}
	return points
}

func layered(g *engine.Graph) []engine.Point {
	next, neighbours := make([][]int, len(g.States)), make([][]int, len(g.States))
	for _, e := range g.Edges {
		if e.From != e.To {
			next[e.From] = append(next[e.From], e.To)
			neighbours[e.From], neighbours[e.To] = append(neighbours[e.From], e.To), append(neighbours[e.To], e.From)
		}
	}
	columns := byDistance(g, next)
	rows := order(columns, neighbours)
	tallest := 0
	for _, column := range columns {
		tallest = max(tallest, len(column))
	}
	points := make([]engine.Point, len(g.States))
	for x, column := range columns {
		for _, q := range column {
			y := (rows[q]+float64(tallest-1)/2)*rowGap + float64(x%2*stagger)
			points[q] = engine.Point{X: float64(3*Margin + x*columnGap), Y: 4*Margin + y}
		}
	}
	return points
}

// byDistance sorts the states into columns. Each part that cannot be reached
// begins again at the first.
func byDistance(g *engine.Graph, next [][]int) [][]int {
	var columns [][]int
	seen := make([]bool, len(g.States))
	spread := func(front []int) {
		for x := 0; len(front) > 0; x++ {
			var beyond []int
			for _, q := range front {
				if seen[q] {
					continue
				}
				if x == len(columns) {
					columns = append(columns, nil)
				}
				seen[q], columns[x], beyond = true, append(columns[x], q), append(beyond, next[q]...)
			}
			front = beyond
		}
	}
	var starts []int
	for q, s := range g.States {
		if s.Start {
			starts = append(starts, q)
		}
	}
	spread(starts)
	for q := range g.States {
		spread([]int{q})
	}
	return columns
}

// order sorts each column by the mean row of each state's neighbours, and returns
// the rows, counted from the middle of the diagram.
func order(columns, neighbours [][]int) []float64 {
	rows, pull := make([]float64, len(neighbours)), make([]float64, len(neighbours))
	for range sweeps {
		for _, column := range columns {
			for _, q := range column {
				pull[q] = 0
				for _, n := range neighbours[q] {
					pull[q] += rows[n] / float64(len(neighbours[q]))
				}
			}
			slices.SortStableFunc(column, func(p, q int) int { return cmp.Compare(pull[p], pull[q]) })
			for i, q := range column {
				rows[q] = float64(i) - float64(len(column)-1)/2
			}
		}
	}
	return rows
}

// aroundAuthors keeps the author's points, moved into view if need be. A state
// that has none, or lies on another, keeps its own place in a second diagram below.
func aroundAuthors(g *engine.Graph, own []engine.Point) []engine.Point {
	var right, down, bottom float64
	for _, s := range g.States {
		if s.At != nil {
			right, down = max(right, Margin-s.At.X), max(down, Margin-s.At.Y)
		}
	}
	points, taken := make([]engine.Point, len(own)), occupancy{}
	var homeless []int
	for q, s := range g.States {
		if s.At != nil {
			points[q] = engine.Point{X: s.At.X + right, Y: s.At.Y + down}
		}
		if s.At != nil && taken.claimNear(&points[q]) {
			bottom = max(bottom, points[q].Y)
		} else {
			homeless = append(homeless, q)
		}
	}
	top := math.Inf(1)
	for _, q := range homeless {
		top = min(top, own[q].Y)
	}
	for _, q := range homeless {
		points[q] = engine.Point{X: own[q].X, Y: own[q].Y - top + bottom + rowGap}
	}
	return points
}

// An occupancy holds points by the square of side [MinDistance] that they lie in.
type occupancy map[[2]int][]engine.Point

// claimNear takes p, or moves it to a free place close below.
func (o occupancy) claimNear(p *engine.Point) bool {
	const tries = 4
	for range tries {
		if x, y := int(p.X/MinDistance), int(p.Y/MinDistance); o.free(*p, x, y) {
			o[[2]int{x, y}] = append(o[[2]int{x, y}], *p)
			return true
		}
		p.Y += MinDistance
	}
	return false
}

func (o occupancy) free(p engine.Point, x, y int) bool {
	for i := range 9 {
		for _, other := range o[[2]int{x - 1 + i%3, y - 1 + i/3}] {
			if math.Hypot(p.X-other.X, p.Y-other.Y) < MinDistance {
				return false
			}
		}
	}
	return true
}
