package simplekind

import (
	"cmp"
	"context"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/simple"
	"github.com/machinectl/machinectl/internal/kind"
)

// An interpreter is SIMPLE under one semantics. A definition with no program is just that, and
// serves to be compared with a language that is declared by rules.
type interpreter struct{ semantics simple.Semantics }

var (
	_ kind.Interpreter  = interpreter{}
	_ kind.InputChecker = interpreter{}
)

// withoutProgram is a definition that has only an interpreter.
type withoutProgram struct {
	interpreter
	def *node.Node
}

// Examine warns whoever validates or tests the file, since the program may have been forgotten.
func (w withoutProgram) Examine(context.Context, *kind.Machine) diag.List {
	problem := noProgram()
	problem.Warning = true
	problem.Hint += "; without one, the file serves only to be compared with a kind: semantics"
	var log diag.Log
	log.Problem(w.def.KeyPos("kind"), problem)
	return log.List()
}

func noProgram() *errs.Problem {
	return &errs.Problem{Code: "missing-key", Message: `there is no "program" to run`, Hint: `add a line such as "program: x = x + 1"`}
}

func (interpreter) Run(*engine.Budget, string, engine.Options) (engine.Result, error) {
	return engine.Result{}, noProgram()
}

func (interpreter) CheckInput(*engine.Budget, string) []*errs.Problem {
	return []*errs.Problem{noProgram()}
}

func (i interpreter) Info(*engine.Budget, bool) engine.Facts {
	return engine.Facts{engine.Text("semantics", cmp.Or(string(i.semantics), "fastest"))}
}

// RunProgram parses a program and runs it.
func (i interpreter) RunProgram(b *engine.Budget, program, input string, o engine.Options) (engine.Result, error) {
	parsed, problems := simple.Parse(b, program)
	for _, problem := range problems {
		if !problem.Warning {
			return engine.Result{}, problem
		}
	}
	if b.Err() != nil {
		return b.Result(), nil
	}
	outcome, err := parsed.Run(b, i.semantics, input, o)
	return outcome.Result, err
}
