// What the runs of all the family's kinds share: the choice of engine, trace lines and
// reasons.

package finitekind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

type runner struct {
	x       *finite.NFA
	matcher *finite.Machine
	single  bool // a run is in one state, not in a set
}

// watched reports whether a run must go through the reference engine.
func watched(o engine.Options) bool { return o.Trace != nil || o.Fired != nil }

func (r *runner) run(b *engine.Budget, input string, o engine.Options) finite.Outcome {
	if !watched(o) {
		return r.matcher.Run(b, input)
	}
	return r.walk(b, input, o, nil)
}

// walk runs on the reference engine. If amend is set, it sees each configuration, and
// its frame if the run is traced.
func (r *runner) walk(b *engine.Budget, input string, o engine.Options, amend func(finite.Configuration, *engine.Frame)) finite.Outcome {
	const bytesPerSymbol = 40
	if !b.Room(int64(len(input)) * bytesPerSymbol) {
		return finite.Outcome{}
	}
	word := r.matcher.Split(b, input)
	unread := r.x.Alphabet.Join(word)
	return r.matcher.Walk(b, word, func(c finite.Configuration) bool {
		if r.single && len(c.States) == 0 {
			return false
		}
		for _, m := range c.Fired {
			o.Fire(int(m.Rule))
		}
		var frame *engine.Frame
		if o.Trace != nil {
			unread = r.drop(unread, word[max(0, c.Read-1):c.Read])
			frame = r.frame(c, word, unread, o.Scenes)
		}
		if amend != nil {
			amend(c, frame)
		}
		return frame == nil || o.Emit(b, *frame)
	})
}

// drop takes symbols off the front of a joined word.
func (r *runner) drop(text string, symbols []string) string {
	for _, s := range symbols {
		text = text[len(s):]
		if r.x.Alphabet.Spaced() {
			text = strings.TrimPrefix(text, " ")
		}
	}
	return text
}

func (r *runner) frame(c finite.Configuration, word []string, unread string, scene bool) *engine.Frame {
	names := r.names(c.States)
	f := &engine.Frame{Line: r.show(names) + ", " + engine.ShowWord(unread)}
	if scene {
		f.Scene = &engine.Scene{States: names, Strips: []engine.Strip{engine.NewStrip(engine.InputStrip, word, c.Read)}}
		for _, m := range c.Fired {
			f.Scene.Fired = append(f.Scene.Fired, int(m.Rule))
		}
		slices.Sort(f.Scene.Fired)
		f.Scene.Fired = slices.Compact(f.Scene.Fired)
	}
	return f
}

func (r *runner) names(states []finite.State) []string { return r.x.SortedNames(states) }

func (r *runner) show(names []string) string {
	if r.single {
		return names[0]
	}
	return finite.SetName(names)
}

// mention writes where a run is, for a reason.
func (r *runner) mention(states []finite.State) string {
	if r.single {
		return wording.Quote(r.x.Name(states[0]))
	}
	return wording.Printable(wording.Shorten(finite.SetName(r.names(states)), 80))
}

func acceptance(o finite.Outcome) engine.Verdict {
	if o.Accepted {
		return engine.Accept
	}
	return engine.Reject
}

func (r *runner) conclude(b *engine.Budget, outcome finite.Outcome, o engine.Options, v engine.Verdict, reason func(finite.Outcome) string) engine.Result {
	if b.Err() != nil {
		return b.Result()
	}
	result := engine.Result{Verdict: v}
	if !o.VerdictOnly {
		result.Reason = reason(outcome)
	}
	if !o.Stepwise() {
		return result
	}
	if outcome.Stuck != "" && !r.single {
		outcome.Read++ // the step to the empty set
	}
	return result.WithSteps(outcome.Read)
}

func (r *runner) whyStuck(o finite.Outcome) string {
	where := "the state "
	if !r.single {
		where = "any state of "
	}
	return withForeign(o, fmt.Sprintf("there is no rule for %s in %s%s, at symbol %d of the input", wording.Quote(o.Stuck), where, r.mention(o.States), o.Read+1))
}

// withForeign adds to the reason why a run is stuck any symbol that the machine lacks.
func withForeign(o finite.Outcome, reason string) string {
	switch o.Foreign {
	case "":
		return reason
	case o.Stuck:
		return fmt.Sprintf("%s, symbol %d of the input, is not in the alphabet", wording.Quote(o.Stuck), o.Read+1)
	}
	return fmt.Sprintf("%s; also, %s is not in the alphabet", reason, wording.Quote(o.Foreign))
}
