package cellular

// The reference engines go cell by cell, as the definitions do. The fast engines are
// tested against them, and they tell which cases of a rule a run uses.

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// referenceStep gives the next row and background, and marks the neighbourhoods met.
func (e Elementary) referenceStep(cells, background string, met []bool) (next, nextBackground string) {
	switch {
	case e.Edges == Open:
		// The third cell on each side is the background's own future.
		cells = strings.Repeat(background, 3) + cells + strings.Repeat(background, 3)
	case e.Edges == Wrap && cells != "":
		cells = cells[len(cells)-1:] + cells + cells[:1]
	default:
		cells = "0" + cells + "0"
	}
	row := make([]byte, len(cells)-2)
	for i := range row {
		neighbourhood := 4*(cells[i]-'0') + 2*(cells[i+1]-'0') + (cells[i+2] - '0')
		row[i], met[neighbourhood] = '0'+e.Rule>>neighbourhood&1, true
	}
	if e.Edges == Open {
		return string(row[1 : len(row)-1]), string(row[:1])
	}
	return string(row), background
}

func (e Elementary) survey(b *engine.Budget, cells string, fired []bool) {
	background, visited := "0", 0
	for range e.Generations {
		if visited > surveyCells || !slices.Contains(fired, false) || !b.Work(len(cells)) {
			return
		}
		visited += len(cells) + 8
		cells, background = e.referenceStep(cells, background, fired)
	}
}

func (p Pattern) points() map[point]bool {
	alive := map[point]bool{}
	for r := range p.runs() {
		for i := range r.length {
			alive[point{r.x + i, r.y}] = true
		}
	}
	return alive
}

// referenceStep gives the next generation, and the part of the rule that it used.
func (l Life) referenceStep(alive map[point]bool) (next map[point]bool, used Rule) {
	neighbours := map[point]int{}
	for p := range alive {
		neighbours[p] += 0 // a cell with no neighbours may survive too
		for _, d := range directions {
			if q, ok := l.Board.place(point{p.x + d.x, p.y + d.y}); ok {
				neighbours[q]++
			}
		}
	}
	next = map[point]bool{}
	for p, n := range neighbours {
		if alive[p] && l.Rule.Survive>>n&1 == 1 {
			next[p], used.Survive = true, used.Survive|1<<n
		} else if !alive[p] && l.Rule.Born>>n&1 == 1 {
			next[p], used.Born = true, used.Born|1<<n
		}
	}
	return next, used
}

// Survey finds the part of the rule that the early generations of a run use.
func (l Life) Survey(b *engine.Budget, p Pattern) (used Rule) {
	const perCell = 9 // a live cell and its neighbours
	if p.population() > surveyCells {
		return used
	}
	alive, visited := p.points(), 0
	for range l.Generations {
		if visited > surveyCells || used == l.Rule || len(alive) == 0 || !b.Work(perCell*len(alive)) {
			break
		}
		visited += perCell * len(alive)
		var now Rule
		alive, now = l.referenceStep(alive)
		used = Rule{used.Born | now.Born, used.Survive | now.Survive}
	}
	return used
}
