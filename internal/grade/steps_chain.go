package grade

import (
	"context"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// A chain is the valid steps that a student has written so far.
type chain struct {
	relation kind.Relation
	b        *engine.Budget
	// path has, for the start and after each step, the configurations that the line may
	// stand for. There is nearly always just one.
	path [][]kind.Configuration
}

func newChain(relation kind.Relation, b *engine.Budget) *chain {
	return &chain{relation: relation, b: b, path: [][]kind.Configuration{relation.Starts()}}
}

func (c *chain) steps() int                { return len(c.path) - 1 }
func (c *chain) end() []kind.Configuration { return c.path[len(c.path)-1] }

// stay reports whether a line with these keys is the chain's end again.
func (c *chain) stay(keys []string) bool {
	same := slices.DeleteFunc(slices.Clone(c.end()), func(at kind.Configuration) bool { return !slices.Contains(keys, at.Key) })
	if len(same) > 0 {
		c.path[len(c.path)-1] = same
	}
	return len(same) > 0
}

// step adds a line with these keys, if one step leads to it.
func (c *chain) step(keys []string) bool {
	var reached []kind.Configuration
	seen := configurationSet{}
	for _, from := range c.end() {
		for next := range c.relation.Next(c.b, from) {
			if slices.Contains(keys, next.Key) && seen.add(next) {
				reached = append(reached, next)
			}
		}
	}
	if reached != nil {
		c.path = append(c.path, reached)
	}
	return reached != nil
}

// unfinished says why the chain may not end where it does, or is "" if it may.
func (c *chain) unfinished(whyNot func(*engine.Budget, kind.Configuration) string) (why string) {
	for _, last := range c.end() {
		why = whyNot(c.b, last)
		if why == "" {
			break
		}
	}
	return why
}

type configurationSet map[[2]string]bool

// add reports whether a configuration is new.
func (s configurationSet) add(c kind.Configuration) bool {
	identity := [2]string{c.Key, c.Unwritten}
	isNew := !s[identity]
	s[identity] = true
	return isNew
}

// search finds, breadth first, the fewest steps to a configuration that is wanted. They are -1
// if it finds none within most steps, or b is spent.
func search(b *engine.Budget, r kind.Relation, level []kind.Configuration, wanted func(kind.Configuration) bool, most int) int {
	seen := configurationSet{}
	for steps := 0; len(level) > 0 && b.Err() == nil; steps++ {
		if slices.ContainsFunc(level, wanted) && b.Err() == nil {
			return steps
		}
		if steps == most {
			break
		}
		var following []kind.Configuration
		for _, from := range level {
			for next := range r.Next(b, from) {
				if b.Work(16) && seen.add(next) {
					following = append(following, next)
				}
			}
		}
		level = following
	}
	return -1
}

// A measure is a way to count the steps that are left from some configurations, and that count
// at the start. It gives -1 if it finds no way to the end.
type measure struct {
	left    func(b *engine.Budget, from []kind.Configuration) int
	atStart int
}

// measuringWork bounds one count of the steps that are left.
const measuringWork = 5_000_000

// measuresOfProgress are those that find a way from the start.
func (e *stepsExercise) measuresOfProgress(ctx context.Context) []measure {
	e.measured.Do(func() {
		add := func(left func(*engine.Budget, []kind.Configuration) int) {
			// The clock has no say here, since the result is kept for the whole class.
			b := engine.NewBudget(ctx, engine.Limits{Work: measuringWork})
			steps := left(b, e.ordered.Starts())
			if 0 < steps && steps <= maxWorkedLines {
				e.measures = append(e.measures, measure{left, steps})
			}
		}
		if finder, ok := e.ordered.(kind.DistanceFinder); ok && e.goal == nil {
			add(func(b *engine.Budget, from []kind.Configuration) int { return finder.Distance(b, from[0]) })
		}
		// A term has too many reductions to search, so the two usual ones stand for them.
		if e.style.Terms {
			add(func(b *engine.Budget, from []kind.Configuration) int { return e.reduce(b, from[0], true) })
			add(func(b *engine.Budget, from []kind.Configuration) int { return e.reduce(b, from[0], false) })
		}
		if e.measures == nil {
			add(e.shortest)
		}
	})
	return e.measures
}

func (e *stepsExercise) shortest(b *engine.Budget, from []kind.Configuration) int {
	isEnd := func(c kind.Configuration) bool { return e.unfinished(b, c) == "" }
	return search(b, e.ordered, from, isEnd, maxWorkedLines)
}

// reduce counts the steps to the end if each takes the outermost redex, or each the innermost.
func (e *stepsExercise) reduce(b *engine.Budget, term kind.Configuration, outermost bool) int {
	for steps := range maxWorkedLines + 1 {
		if e.unfinished(b, term) == "" && b.Err() == nil {
			return steps
		}
		hasStep := false
		for next := range e.ordered.Next(b, term) {
			term = next
			hasStep = true
			if outermost {
				break
			}
		}
		if !hasStep || b.Err() != nil {
			break
		}
	}
	return -1
}

// progress is how many of the steps from the start to the end a chain has saved, by the measure
// that favours it most. So repeats, detours and steps that lead nowhere earn nothing.
func (e *stepsExercise) progress(ctx context.Context, c *chain) (done, all int) {
	all = 1
	for _, m := range e.measuresOfProgress(ctx) {
		worked := int64(0)
		for _, reached := range slices.Backward(c.path[1:]) {
			b := engine.NewBudget(ctx, engine.Limits{Work: measuringWork})
			left := m.left(b, reached)
			saved := m.atStart - left
			if left >= 0 && saved*all > done*m.atStart {
				done, all = saved, m.atStart
			}
			worked += b.Worked()
			if worked > checkingWork {
				break
			}
		}
	}
	return done, all
}
