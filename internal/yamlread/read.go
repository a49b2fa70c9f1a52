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

	"github.com/machinectl/machinectl/internal/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/node"
)

// Options adapt the reader to another tool's dialect of YAML.
type Options struct {
	// Lenient keeps lists as keys and keys given twice, for the caller to judge.
	Lenient bool
}

// Documents reads every document of a source that is not empty. After an error in
// the log they may be incomplete, or nil.
func Documents(b *engine.Budget, source *diag.Source, o Options, log *diag.Log) []*node.Node {
	source = repair(source, log)
	parsed, err := parse(b, source.Text)
	if b.Err() != nil {
		return nil
	}
	if err != nil {
		explainSyntax(b, source, err, log)
		return nil
	}
	c := newConverter(b, source, o, log)
	var docs []*node.Node
	for i, doc := range parsed {
		if root := c.document(doc); root != nil && root.Shape != node.Null {
			docs = append(docs, root)
		}
		parsed[i] = nil
	}
	return docs
}

func parse(b *engine.Budget, text string) (docs []*yaml.Node, err error) {
	defer func() {
		// The library panics on a few malformed inputs.
		if r := recover(); r != nil {
			err = fmt.Errorf("yaml: %v", r)
		}
	}()
	decoder := yaml.NewDecoder(meteredReader{b, strings.NewReader(text)})
	for {
		doc := new(yaml.Node)
		if err := decoder.Decode(doc); errors.Is(err, io.EOF) {
			return docs, nil
		} else if err != nil {
			return nil, err
		}
		docs = append(docs, doc)
	}
}

// A meteredReader is the one place where the library can be stopped.
type meteredReader struct {
	budget *engine.Budget
	reader io.Reader
}

func (m meteredReader) Read(p []byte) (int, error) {
	if !m.budget.Work(len(p)) {
		return 0, m.budget.Err()
	}
	return m.reader.Read(p)
}
