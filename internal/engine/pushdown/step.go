package pushdown

import (
	"encoding/binary"
	"math"

	"github.com/machinectl/machinectl/internal/engine"
)

// This is the engine of deterministic machines: it takes the one rule that applies,
// until the run accepts, is stuck, or is proved to make free moves for ever.

// unwatchedMoves is how many free moves in a row may pass before a run that nobody
// counts starts to look for a loop, which costs far more than a move.
const unwatchedMoves = 32

// step takes up to limit steps, and reports whether the run ended.
func (r *run) step(limit int64) (engine.Result, bool) {
	c := r.start()
	watch, unwatched := loopWatch{window: r.longestPop}, unwatchedMoves
	if r.options.Stepwise() {
		unwatched = 0
	}
	if r.options.PastLoops && r.tracer != nil {
		unwatched = math.MaxInt
	}
	var rule *Rule
	for steps, freeMoves := int64(0), 0; steps <= limit; steps++ {
		if r.tracer != nil && !r.tracer.emit(&c, rule) {
			return r.budget.Result(), true
		}
		if c.position == len(r.word) && r.accepting(c.state, len(c.stack) == 0) {
			return r.counted(r.verdict(true, func() string { return r.accepted(c.state) }), steps), true
		}
		switch rule = r.ruleFor(&c); {
		case rule == nil:
			return r.counted(r.verdict(false, func() string { return r.stuck(&c) }), steps), true
		case rule.Read != Free:
			freeMoves = 0
			watch.forget(-1)
		case freeMoves < unwatched || len(rule.Push) < len(rule.Pop): // a mark would be dropped at once
			freeMoves++
		case watch.repeats(r.budget, &c):
			return r.counted(r.verdict(false, func() string { return r.endless(&c) }), steps), true
		}
		if !r.budget.Work(1 + len(rule.Pop) + len(rule.Push)) {
			return r.budget.Result(), true
		}
		r.options.Fire(rule.Source)
		c.apply(rule)
	}
	return engine.Result{}, false
}

func (r *run) counted(result engine.Result, steps int64) engine.Result {
	if !r.options.Stepwise() {
		return result
	}
	return result.WithSteps(steps)
}

func (r *run) ruleFor(c *configuration) *Rule {
	for _, read := range [2]int32{r.symbolAt(c.position), Free} {
		at := r.follow(int32(c.state), read)
		for depth := len(c.stack) - 1; at != none; depth-- {
			if rules := r.choices[at].rules; len(rules) > 0 {
				return &r.Rules[rules[0]]
			}
			if depth < 0 {
				break
			}
			at = r.follow(at, c.stack[depth])
		}
	}
	return nil
}

// A loopWatch proves that free moves go on for ever. While the stack gets no lower
// than it was at some configuration, the run depends only on that configuration's
// state and on the window of symbols that one rule can pop. So if those come again,
// they always will. Every endless run has two such configurations.
type loopWatch struct {
	window int
	marks  []mark // the configurations that the stack has not been below since
	seen   map[string]bool
}

type mark struct {
	height int
	view   string
}

func (w *loopWatch) repeats(b *engine.Budget, c *configuration) bool {
	w.forget(len(c.stack))
	view := binary.AppendUvarint(nil, uint64(c.state))
	for _, x := range c.stack[max(0, len(c.stack)-w.window):] {
		view = binary.AppendUvarint(view, uint64(x))
	}
	b.Work(8 + len(view))
	if w.seen[string(view)] {
		return true
	}
	if w.seen == nil {
		w.seen = map[string]bool{}
	}
	m := mark{len(c.stack), string(view)}
	w.marks, w.seen[m.view] = append(w.marks, m), true
	return false
}

// forget drops the marks that were made on a higher stack.
func (w *loopWatch) forget(height int) {
	for last := len(w.marks) - 1; last >= 0 && w.marks[last].height > height; last-- {
		delete(w.seen, w.marks[last].view)
		w.marks = w.marks[:last]
	}
}
