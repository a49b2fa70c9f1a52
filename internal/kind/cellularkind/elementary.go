package cellularkind

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/cellular"
	"github.com/machinectl/machinectl/internal/kind"
)

// Elementary is the kind "elementary".
var Elementary = kind.Kind{Name: "elementary", Compile: compileElementary}

// neighbourhoods is the number of cases in an elementary rule.
const neighbourhoods = 8

type elementary struct {
	cellular.Elementary
	rulePos diag.Pos
}

func compileElementary(_ *kind.Checker, def *node.Node) kind.Program {
	rule := def.Get("rule")
	return &elementary{cellular.Elementary{Rule: uint8(rule.IntOr(0)), Edges: edges(def), Generations: generations(def)}, rule.Pos}
}

func (e *elementary) Info(*engine.Budget, bool) engine.Facts {
	return engine.Facts{
		engine.Count("rule", int(e.Rule)),
		engine.Count("rules", neighbourhoods),
		engine.List("alphabet", []string{"0", "1"}),
		engine.Flag("deterministic", true),
		engine.Text("edges", string(e.Edges)),
		engine.Count("generations", e.Generations),
	}
}

func (e *elementary) Rules() []kind.Rule {
	rules := make([]kind.Rule, neighbourhoods)
	for i := range rules {
		rules[i] = kind.Rule{Pos: e.rulePos, Text: fmt.Sprintf("%03b → %d", i, e.Rule>>i&1)}
	}
	return rules
}

func (e *elementary) CheckInput(_ *engine.Budget, input string) []*errs.Problem {
	if problem := cellular.CheckRow(input); problem != nil {
		return []*errs.Problem{problem}
	}
	return nil
}
