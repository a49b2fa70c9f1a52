package simple

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// InPairs rewrites a derivation for the rule that textbooks have for a sequence, which has two
// premises. So s; t; u is s; (t; u) if toRight is set, and else (s; t); u.
func InPairs(d *engine.Derivation, toRight bool) *engine.Derivation {
	p := pairer{from: d.Inferences, premises: d.Premises(), toRight: toRight}
	if len(p.from) > 0 {
		p.copy(0, 0)
	}
	return &engine.Derivation{Inferences: p.to}
}

type pairer struct {
	from, to []engine.Inference
	premises [][]int
	toRight  bool
}

// copy adds an inference, and all that it rests on, at a depth.
func (p *pairer) copy(i, depth int) {
	p.to = append(p.to, engine.Inference{Judgement: p.from[i].Judgement, Depth: depth})
	if p.from[i].Rule == sequenceRule && len(p.premises[i]) > 2 {
		p.halve(p.premises[i], depth+1)
		return
	}
	for _, premise := range p.premises[i] {
		p.copy(premise, depth+1)
	}
}

// halve adds the two premises for a row of statements.
func (p *pairer) halve(statements []int, depth int) {
	cut := len(statements) - 1
	if p.toRight {
		cut = 1
	}
	for _, half := range [][]int{statements[:cut], statements[cut:]} {
		if len(half) == 1 {
			p.copy(half[0], depth)
			continue
		}
		p.to = append(p.to, engine.Inference{Judgement: p.sequenceOf(half), Depth: depth})
		p.halve(half, depth+1)
	}
}

// sequenceOf has the environment of the first statement, if that has one, and the result of the last.
func (p *pairer) sequenceOf(statements []int) engine.Judgement {
	var texts []string
	for _, i := range statements {
		text, _, _ := strings.Cut(p.from[i].Terms[0], ", ") // a statement has no comma
		texts = append(texts, text)
	}
	environment := strings.TrimPrefix(p.from[statements[0]].Terms[0], texts[0])
	j := p.from[statements[len(statements)-1]].Judgement
	j.Rule = sequenceRule
	j.Terms = slices.Clone(j.Terms)
	j.Terms[0] = strings.Join(texts, "; ") + environment
	return j
}
