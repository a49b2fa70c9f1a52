// Package yamlread reads YAML as people type it, into positioned nodes.
//
// The YAML library parses; this package stands on both sides of it. Before, it
// repairs what word processors and chat windows do to text. After, it refuses what
// YAML would misread in silence, and puts syntax errors on the right line in plain
// words.
package yamlread

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/text"
)

// Options adapt the reader to another tool's dialect of YAML.
type Options struct {
	// Lenient keeps lists as keys and keys given twice, for the caller to judge, and
	// lets YAML mean what it means where that is probably a slip.
	Lenient bool
}

// Documents reads every document of a source that is not empty. After an error in
// the log they may be incomplete, or nil.
func Documents(b *engine.Budget, source *diag.Source, o Options, log *diag.Log) []*node.Node {
	source = forLibrary(withoutInvisible(source, log))
	if !o.Lenient {
		if root := readAroundBulk(b, source, 2*pieceSize); root != nil {
			return []*node.Node{root}
		}
	}
	return readScanned(b, source, o, log)
}

// readScanned is [Documents] with the whole text going through the scanner.
func readScanned(b *engine.Budget, source *diag.Source, o Options, log *diag.Log) []*node.Node {
	r := scanned(b, source)
	if r.err == nil && !o.Lenient {
		if root := readInPieces(b, source, r.scanner, pieceSize); root != nil {
			return []*node.Node{root}
		}
	}
	if b.Err() != nil {
		return nil
	}
	warnOfSwaps(r.source, r.scanner.repairs, log)
	r = r.parse(b)
	if r.err != nil {
		r = retryWithSpaces(b, r, log)
	}
	if b.Err() != nil || !r.report(b, o, log) {
		return nil
	}
	c := newConverter(b, r.source, o, log)
	var docs []*node.Node
	for i, doc := range r.parsed {
		root := c.document(doc)
		if root != nil && root.Shape != node.Null {
			docs = append(docs, root)
		}
		r.parsed[i] = nil // so that the library's tree can be collected
	}
	return docs
}

// A reading is one attempt at a text.
type reading struct {
	source  *diag.Source // as repaired
	scanner *scanner
	parsed  []*yaml.Node
	err     error
}

// scanned starts a reading: the text is scanned and repaired, and not yet parsed.
func scanned(b *engine.Budget, source *diag.Source) reading {
	const perByte = 8 // four for the scanner's characters, and the library's copies of a long scalar
	if !b.Room(perByte*int64(len(source.Text)) + text.IndexCost(source)) {
		return reading{err: b.Err()}
	}
	r := reading{source: source, scanner: scan(b, source.Text)}
	r.err = b.Err()
	if len(r.scanner.repairs) > 0 {
		r.source = source.Retyped(string(r.scanner.text))
	}
	return r
}

func (r reading) parse(b *engine.Budget) reading {
	if r.err == nil {
		r.parsed, r.err = parse(b, r.source.Text)
	}
	return r
}

// retryWithSpaces reads tabs as spaces. Where both indent a file, the width of a tab
// is the first with which it parses.
func retryWithSpaces(b *engine.Budget, failed reading, log *diag.Log) reading {
	best, bestWidth := failed, 0
	for _, width := range []int{2, 4, 8} {
		if best.err == nil || b.Err() != nil {
			break
		}
		expanded := failed.source.Rewrite(tabExpansions(failed.source.Text, width))
		if expanded == failed.source {
			break
		}
		r := scanned(b, expanded).parse(b)
		if r.scanner != nil && (bestWidth == 0 || r.err == nil) {
			best, bestWidth = r, width
		}
	}
	if bestWidth > 0 {
		warnOfTabs(failed.source, bestWidth, best.err == nil, log)
	}
	return best
}

// report logs the problems of the text, and returns whether it parsed as its author meant.
func (r reading) report(b *engine.Budget, o Options, log *diag.Log) bool {
	explained := false
	for _, f := range r.scanner.findings {
		if r.err != nil && !isTooDeep(r.err) || f.silent && !o.Lenient {
			f.report(r.source, log)
			explained = explained || f.severity == diag.Error
		}
	}
	if r.err != nil && !explained {
		explainSyntax(b, r.source, r.scanner, r.err, log)
	}
	return r.err == nil && !explained
}

func (f finding) report(source *diag.Source, log *diag.Log) {
	at := source.Pos(f.line, f.column).To(source.Pos(f.line, f.column+f.length))
	entry := log.Problem(at, &errs.Problem{Code: f.code, Message: f.message, Hint: f.hint, Warning: f.severity == diag.Warning})
	if f.edits != nil {
		entry.Fix(f.fix, f.edits(at)...)
	}
}

func parse(b *engine.Budget, content string) (docs []*yaml.Node, err error) {
	defer func() {
		// The library panics on a few malformed inputs.
		if r := recover(); r != nil {
			err = fmt.Errorf("yaml: %v", r)
		}
	}()
	decoder := yaml.NewDecoder(b.Metered(strings.NewReader(content)))
	for {
		doc := new(yaml.Node)
		err := decoder.Decode(doc)
		if errors.Is(err, io.EOF) {
			return docs, nil
		}
		if err != nil {
			return nil, err
		}
		docs = append(docs, doc)
	}
}
