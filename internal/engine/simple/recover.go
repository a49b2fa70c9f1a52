package simple

import (
	"errors"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// This file finds the mistakes after a program's first. Reading starts again at the next
// line that begins with a statement. The braces that are open there are not known, so a "}"
// that closes nothing is passed over.

// maxProblems is as many as anyone reads of one program.
const maxProblems = 50

// problems lists the mistakes of a text at which p has failed.
func (p *parser) problems(b *engine.Budget, text string) (all []*errs.Problem) {
	for from := 0; len(all) < maxProblems; p.fragment() {
		problem, ok := errors.AsType[*errs.Problem](p.Err())
		if !ok {
			break
		}
		all = append(all, problem)
		if from, ok = p.resume(b, text, max(from+1, p.Peek().Offset)); !ok || problem.Code != "syntax" {
			break
		}
	}
	return all
}

// resume moves to the first statement that begins a line, at or after an offset.
func (p *parser) resume(b *engine.Budget, text string, from int) (at int, found bool) {
	for at = strings.LastIndexByte(text[:min(from, len(text))], '\n') + 1; ; {
		p.Scanner = scan.NewAt(b, syntax, text, at)
		first := p.Peek().Offset
		if first >= from && p.atStatement() {
			return first, true
		}
		lineEnd := strings.IndexByte(text[first:], '\n')
		if at = first + lineEnd + 1; lineEnd < 0 || p.Peek().Class == scan.End || !b.Work(8+lineEnd) {
			return 0, false
		}
	}
}

// fragment reads from a statement at any depth to the end of the text.
func (p *parser) fragment() {
	for p.sequence(); p.Accept("}"); {
		p.otherwise()
		p.restOfSequence(nil)
	}
	p.finish()
}
