package lambda

import (
	"cmp"

	"github.com/machinectl/machinectl/internal/engine"
)

// Applicative order has an evaluator of its own, used when only the answer is wanted. The
// machine will not do, because whether a term ends in this order depends on the normal
// form of every part, even one that is thrown away.
//
// It is hereditary substitution. A call's function and argument are normal before it is
// contracted, so the only new redexes are where the argument lands at the head of a call,
// and each is contracted as the body is rebuilt. These are the stepper's steps in the
// stepper's order, but no term in between is made, and a large shared part is done once.

// mostKnown bounds the results that are remembered, which keep their terms alive.
const mostKnown = 1 << 16

// A job is to normalise a term. If arg is set the term is normal, but the variable that
// is depth λs further out is being replaced by arg.
type job struct {
	term, arg *Term
	depth     int32
}

// A pendingJob waits for the normal form of a part. Left is that of a call's function.
type pendingJob struct {
	job
	left *Term
}

// A landmark is a redex, with the number of jobs that wait for its normal form. If they
// still do when the same redex comes up in its place, they will for ever.
type landmark struct {
	f, arg  *Term
	waiting int
	// until is the step at which a newer one is kept, as in Brent's method.
	until int64
}

type innermost struct {
	b         *engine.Budget
	subst     *substituter
	pending   stack[pendingJob]
	waiting   int // the height of pending
	known     map[job]*Term
	landmark  landmark
	looping   bool
	variables variables
}

// normalForm is nil if the budget is spent or the run is looping.
func (e *innermost) normalForm(t *Term) *Term {
	for next := (job{term: t}); e.b.Work(2); {
		result := e.immediate(next)
		if result == nil {
			next = e.descend(next)
		} else if next, result = e.rise(result); next.term == nil {
			return result
		}
	}
	return nil
}

// immediate is the result of a job that needs no look at its parts, and else nil.
func (e *innermost) immediate(j job) *Term {
	switch t := j.term; {
	case j.arg == nil && !t.has(redexAnywhere), j.arg != nil && t.reach <= j.depth:
		return t
	case t.form == BoundForm && t.reach == j.depth+1:
		return cmp.Or(e.subst.move(j.arg, int(j.depth)), t) // a spent budget is seen next
	case t.form == BoundForm:
		return e.variables.at(t.Reach() - 2)
	case t.forks():
		return e.known[j]
	}
	return nil
}

func (e *innermost) descend(j job) job {
	e.pending.push(pendingJob{job: j})
	if e.waiting++; j.term.form == LambdaForm {
		j.depth++
	}
	return job{j.term.left, j.arg, j.depth}
}

// rise hands a normal form to the jobs that wait, up to one that has more to do. If there
// is none, the job that it returns is empty.
func (e *innermost) rise(result *Term) (job, *Term) {
	for !e.pending.empty() && e.b.Work(2) {
		if e.waiting <= e.landmark.waiting { // the landmark has its normal form
			e.landmark.f = nil
		}
		if p := e.pending.peek(); p.term.form == CallForm && p.left == nil {
			p.left = result
			return job{p.term.right, p.arg, p.depth}, nil
		}
		p := e.pending.pop()
		e.waiting--
		switch {
		case p.left == nil:
			result = p.term.with(result, nil)
		case p.left.form == LambdaForm:
			return e.contract(p.left, result), nil
		default:
			result = p.term.with(p.left, result)
			e.remember(p.job, result)
		}
	}
	if e.b.Err() != nil {
		return job{}, nil
	}
	return job{}, result
}

func (e *innermost) remember(j job, result *Term) {
	if !j.term.forks() {
		return
	}
	if e.known == nil || len(e.known) == mostKnown {
		e.known = map[job]*Term{}
	}
	e.known[j] = result
}

// contract gives the job of a redex, or the empty job if the run ends here.
func (e *innermost) contract(f, arg *Term) job {
	l := &e.landmark
	e.looping = l.f != nil && l.waiting == e.waiting && l.f.hash == f.hash && l.arg.hash == arg.hash &&
		Equal(e.b, l.f, f) && Equal(e.b, l.arg, arg)
	if e.looping || !e.b.Step() {
		return job{}
	}
	if steps := e.b.Steps(); steps >= l.until {
		*l = landmark{f, arg, e.waiting, 2 * steps}
	} else if l.f == nil {
		*l = landmark{f, arg, e.waiting, l.until}
	}
	return job{f.left, arg, 0}
}
