package turing

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A remains is what a run leaves on its first tape.
type remains interface {
	// output is the tape without its outer blanks, and word the cells from the head up
	// to the next blank. Each fails if it is too large to print.
	output(p printer) (string, bool)
	word(p printer) (string, bool)
	// marks counts the cells that are not blank.
	marks() *big.Int
	// leftmost is the first of those cells, the input's first being 0, or nil if there is none.
	leftmost() *big.Int
	place() engine.Facts
}

func (r *run) result(s status) engine.Result {
	var left remains
	switch t := &r.tapes[0]; {
	case r.o.VerdictOnly:
	case t.shape == Grid:
		left = gridRemains{t}
	default:
		left = t.stretches()
	}
	return r.resultOf(s, big.NewInt(r.steps), left)
}

// resultOf describes a run that has ended in r.state, reading r.under.
func (r *run) resultOf(s status, steps *big.Int, left remains) engine.Result {
	var result engine.Result
	switch s {
	case looping:
		return engine.Result{Verdict: engine.Loop, Reason: r.proof, Steps: steps}
	case spent:
		result = r.b.Result()
	default:
		result.Verdict = r.m.Verdict(r.state)
	}
	// Where time or memory ran out is chance, so that configuration says nothing.
	if result.Steps = steps; r.o.VerdictOnly || s == spent && result.Reached != engine.Steps {
		return result
	}
	if s == stopped {
		result.Reason = r.whyStopped()
	}
	return r.withRemains(result, left)
}

func (r *run) withRemains(result engine.Result, left remains) engine.Result {
	p := r.printer()
	result.Details = append(engine.Facts{engine.Text("state", r.m.States[r.state].Name), engine.BigCount("marks", left.marks())}, left.place()...)
	if word, ok := left.word(p); ok {
		result.Details = append(result.Details, engine.Text("word", word))
	}
	if cell := left.leftmost(); cell != nil {
		result.Details = append(result.Details, engine.BigCount("left", cell))
	}
	if result.Output, result.HasOutput = left.output(p); !result.HasOutput {
		result.Reason += "; the tape is too long to print"
	}
	return result
}

func (r *run) whyStopped() string {
	state := r.m.States[r.state]
	name := wording.Quote(state.Name)
	if r.m.Stops(r.state) {
		return fmt.Sprintf("entered the %s state %s", state.Verdict, name)
	}
	read := make([]string, len(r.under))
	for i, s := range r.under {
		read[i] = wording.Quote(r.names[s])
	}
	what := strings.Join(read, " | ")
	switch first := r.under[0]; {
	case len(read) == 1 && first == Blank:
		what = "the blank " + what
	case int(first) >= len(r.m.Symbols):
		return fmt.Sprintf("the state %s has no rule for %s; %s is not a symbol of this machine", name, what, read[0])
	}
	if state.Verdict != "" {
		return fmt.Sprintf("stopped in the %s state %s, which has no rule for %s", state.Verdict, name, what)
	}
	return fmt.Sprintf("the state %s has no rule for %s", name, what)
}

// gridRemains are what a run leaves on a grid.
type gridRemains struct{ *tape }

func (t gridRemains) output(p printer) (string, bool) {
	b, found := t.marked()
	if !found {
		return "", true
	}
	var out strings.Builder
	ok := p.box(&out, t.tape, b, false)
	return out.String(), ok
}

func (t gridRemains) word(p printer) (string, bool) {
	var word []string
	for at := t.head; t.at(at) != Blank; at.x++ {
		word = append(word, p.names[t.at(at)])
	}
	return strings.Join(word, p.gap), true
}

func (t gridRemains) marks() *big.Int { return big.NewInt(int64(len(t.plane))) }

func (t gridRemains) leftmost() *big.Int {
	b, found := t.marked()
	if !found {
		return nil
	}
	return big.NewInt(int64(b.lo.x))
}

func (t gridRemains) place() engine.Facts {
	return engine.Facts{engine.Count("head", t.head.x), engine.Count("row", t.head.y)}
}
