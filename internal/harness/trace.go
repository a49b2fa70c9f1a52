package harness

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A traceMatcher follows a trace through the lines wanted as the run produces it.
// A line "..." stands for any number of lines, so several places among the wanted
// lines can be possible at once.
type traceMatcher struct {
	want   []string
	same   func(want, got string) bool
	places []int // ascending; place i has matched want[:i]
	seen   int   // lines of the trace so far

	// For the diff: the furthest place, how many lines had been seen on reaching it,
	// and the next few.
	furthest, seenThen int
	after              []string
}

// diffLines is how many lines a diff shows on each side of the first difference.
const diffLines = 3

func newTraceMatcher(want []string, same func(want, got string) bool) *traceMatcher {
	m := &traceMatcher{want: want, same: same}
	m.places = m.reach(nil, 0)
	return m
}

func isEllipsis(line string) bool {
	line = strings.TrimSpace(line)
	return line == "..." || line == "…"
}

func (m *traceMatcher) gap(place int) bool { return place < len(m.want) && isEllipsis(m.want[place]) }

// reach adds a place. Once a gap is reached, no earlier place can do better.
func (m *traceMatcher) reach(places []int, place int) []int {
	if m.gap(place) {
		return m.reach([]int{place}, place+1)
	}
	if place > m.furthest {
		m.furthest = place
		m.seenThen = m.seen
		m.after = nil
	}
	if len(places) > 0 && places[len(places)-1] >= place {
		return places
	}
	return append(places, place)
}

// next takes a line, and reports whether more are needed for the match or its diff.
func (m *traceMatcher) next(line string) bool {
	m.seen++
	if len(m.after) < diffLines {
		m.after = append(m.after, line)
	}
	var places []int
	for _, place := range m.places {
		if m.gap(place) {
			places = m.reach(places, place)
		} else if place < len(m.want) && m.same(m.want[place], line) {
			places = m.reach(places, place+1)
		}
	}
	m.places = places
	return !m.settled() && (len(places) > 0 || len(m.after) < diffLines)
}

// settled reports whether the trace matches however it goes on.
func (m *traceMatcher) settled() bool { return m.matched() && m.gap(len(m.want)-1) }

// matched reports whether the trace matches if it ends here.
func (m *traceMatcher) matched() bool { return slices.Contains(m.places, len(m.want)) }

// diff explains a trace that does not match.
func (m *traceMatcher) diff() (message string, lines []string) {
	at := m.furthest
	show := func(mark string, some []string) {
		for _, line := range some {
			lines = append(lines, mark+wording.Shorten(line, 400))
		}
	}
	show("  ", m.want[max(0, at-diffLines):at])
	show("- ", m.want[at:min(len(m.want), at+diffLines)])
	show("+ ", m.after)
	switch {
	case at > 0 && m.gap(at-1):
		message = "no further line of the trace is " + wording.Quote(m.want[at])
	case at == len(m.want):
		message = fmt.Sprintf("the trace goes on after line %d", m.seenThen)
	case len(m.after) == 0:
		message = fmt.Sprintf("the trace ends after line %d, before %s", m.seen, wording.Quote(m.want[at]))
	default:
		message = fmt.Sprintf("line %d of the trace: expected %s, got %s",
			m.seenThen+1, wording.Quote(m.want[at]), wording.Quote(m.after[0]))
	}
	return message, append([]string{"trace (- expected, + actual):"}, lines...)
}

func (c *checker) checkTrace() error {
	want := c.test.Trace
	if c.Result.Verdict == engine.Loop {
		want = endless(want)
	}
	m, result, err := c.follow(want, 0)
	mayGoOn := result.Verdict == engine.Loop || result.Verdict == engine.Reject
	if err == nil && mayGoOn && !m.matched() && len(m.places) > 0 {
		// The lines wanted may lie past the proof of a loop, for which a pushdown automaton
		// rejects. A line that never comes must not cost the whole time limit, so the search
		// is bounded.
		const slack = 100_000
		further, end, _ := c.follow(endless(want), 2*m.seen+len(want)+slack)
		if further.seen > m.seen {
			m, result = further, end
		}
	}
	if err != nil {
		return err
	}
	cut := result.Verdict == engine.Limit && result.Reached != engine.Interrupt
	if c.Result.Verdict == "" && result.Reached != engine.Interrupt {
		c.Result = result
	}
	switch {
	case m.settled():
	case !m.matched():
		message, lines := m.diff()
		if cut {
			message += "; the run " + result.Reason
		}
		c.fail("%s", message)
		c.Detail = append(c.Detail, lines...)
	case cut && !Allows(c.test.Verdicts, engine.Limit):
		c.fail("the trace was cut short: the run %s", result.Reason)
	}
	return nil
}

// endless lets a trace go on: where a loop's proof ends it is the engine's affair.
func endless(want []string) []string { return append(slices.Clip(want), "...") }

// follow traces the run against want. With pastLoops above zero it goes on past a
// proved loop for that many lines.
func (c *checker) follow(want []string, pastLoops int) (*traceMatcher, engine.Result, error) {
	b := c.machine.Budget(c.ctx)
	var frame engine.Frame // whose line the matcher is given
	m := newTraceMatcher(want, func(want, _ string) bool { return c.machine.SameFrame(b, want, frame) })
	result, err := c.run(engine.Options{Fired: c.fired, PastLoops: pastLoops > 0, Trace: func(f engine.Frame) bool {
		frame = f
		return m.next(f.Line) && m.seen != pastLoops
	}})
	return m, result, err
}
