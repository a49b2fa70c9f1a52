package unrestricted

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// Run decides an input, if the search can. The trace is a derivation; for an input that has
// none, it is the start symbol alone.
func (m *Machine) Run(b *engine.Budget, input string, o engine.Options) engine.Result {
	start := wording.Quote(m.Nonterminals[m.Start])
	word, unknown := m.Read(b, input)
	if unknown != "" {
		return m.conclude(b, engine.Reject, wording.Quote(unknown)+" is not a terminal of the grammar", nil, o)
	}
	d, found := m.Derive(b, word)
	switch {
	case found:
		return m.conclude(b, engine.Accept, start+" derives the input", d, o)
	case b.Err() != nil:
		return b.Result()
	}
	return m.conclude(b, engine.Reject, "no derivation from "+start+" gives the input: every form that could lead to it was tried", nil, o)
}

func (m *Machine) conclude(b *engine.Budget, verdict engine.Verdict, reason string, d Derivation, o engine.Options) engine.Result {
	for _, step := range d {
		o.Fire(int(step.Rule))
	}
	if o.Trace != nil && !m.trace(b, d, o) {
		return b.Result()
	}
	result := engine.Result{Verdict: verdict, Reason: reason}
	if o.Stepwise() {
		return result.WithSteps(int64(len(d)))
	}
	return result
}

func (m *Machine) trace(b *engine.Budget, d Derivation, o engine.Options) bool {
	form := []grammar.Symbol{m.Start}
	for i := 0; ; i++ {
		f := engine.Frame{Line: m.Show(form)}
		if i < len(d) && (o.Explain || o.Scenes) {
			rule := m.Rules[d[i].Rule]
			end := len(strings.Join(m.Names(form[:int(d[i].At)+len(rule.Left)]), " "))
			f.Rule = m.RuleText(rule)
			f.Redex = engine.Span{Start: end - len(m.Show(rule.Left)), End: end}
		}
		if o.Scenes {
			f.Scene = &engine.Scene{Term: engine.Span{End: len(f.Line)}}
			if i > 0 {
				f.Scene.Fired = []int{int(d[i-1].Rule)}
			}
		}
		if !o.Emit(b, f) {
			return false
		}
		if i == len(d) {
			return true
		}
		form = m.Apply(form, d[i])
	}
}
