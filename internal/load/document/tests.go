package document

import (
	"context"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign"
	"github.com/machinectl/machinectl/internal/load/notation"
	"github.com/machinectl/machinectl/internal/load/owner"
	"github.com/machinectl/machinectl/internal/load/yamlread"
)

// IsBatch reports whether the definition's tests are from a JFLAP batch file. There the output
// of a Turing machine is the cells from its head to the first blank, not the whole tape.
// A test that a script makes has no definition, and d is then nil.
func (d *Document) IsBatch() bool { return d != nil && d.batch }

// LoadTests reads a file for its tests alone, which are to run on a machine named
// elsewhere. It is a JFLAP batch file, or YAML with the key "tests", of which all
// other keys are passed over. The result is a suite that names no machine.
func (l Loader) LoadTests(ctx context.Context, path string) (*Document, diag.List) {
	var log diag.Log
	source := l.Source(path, diag.Pos{}, &log)
	if source == nil {
		return nil, log.List()
	}
	tests := node.NewList()
	batch := l.vocabulary().OfText(source) == owner.None
	if batch {
		tests = foreign.BatchTests(source, &log)
	} else {
		b := l.Budget(ctx)
		for _, root := range yamlread.Documents(b, notation.MendBlocks(source), yamlread.Options{}, &log) {
			tests.Children = append(tests.Children, lookUp(root, "tests").Items()...)
		}
		if b.Err() != nil {
			ReportLimit(b, source.Pos(0, 0), &log)
		}
	}
	suite := node.NewMap().PutText("kind", "suite").PutText("machine", "").Put("tests", tests)
	d := l.document(engine.Unlimited(), path, suite.Placed(source.Pos(1, 1)), nil)
	d.batch = batch
	log.Add(d.problems...)
	if log.Failed() {
		return nil, log.List()
	}
	return d, log.List()
}
