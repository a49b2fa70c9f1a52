// Package jsontree reads the JSON that web tools save into nodes that point into it. Strings,
// numbers and booleans all become scalars, and of two equal keys the later wins.
package jsontree

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/text"
)

// maxDepth bounds the nesting of arrays and objects, which are read by recursion. No tool's
// file needs more than ten.
const maxDepth = 200

var errTooDeep = fmt.Errorf("it is nested past the nesting limit of %d", maxDepth)

// StartsObject reports whether a source starts as a JSON object does.
func StartsObject(source *diag.Source) bool {
	inside, found := strings.CutPrefix(strings.TrimSpace(source.Text), "{")
	return found && strings.HasPrefix(strings.TrimSpace(inside), `"`)
}

// Parse reads a source that is one value. After a failure, which it logs with the given
// hint, or once b is spent, it returns nil.
func Parse(b *engine.Budget, source *diag.Source, hint string, log *diag.Log) *node.Node {
	root, end, err := First(b, source)
	rest := strings.TrimSpace(source.Text[end:])
	if err == nil && rest != "" {
		err = errors.New("more text follows its end")
	}
	if err == nil {
		return root
	}
	if b.Err() == nil {
		at := source.At(end + strings.Index(source.Text[end:], rest))
		log.Errorf(at.Character(), "syntax", "this is not valid JSON: %v", err).Hint("%s", hint)
	}
	return nil
}

// First reads the value that a source starts with. It returns the offset up to which it read.
func First(b *engine.Budget, source *diag.Source) (root *node.Node, end int, err error) {
	p := parser{budget: b, source: source, decoder: json.NewDecoder(b.Metered(strings.NewReader(source.Text)))}
	p.decoder.UseNumber()
	root, err = p.value(0)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("it is cut short")
	}
	return root, p.offset(), err
}

type parser struct {
	budget  *engine.Budget
	source  *diag.Source
	decoder *json.Decoder
}

func (p *parser) offset() int { return int(p.decoder.InputOffset()) }

func (p *parser) value(depth int) (*node.Node, error) {
	// The decoder passes over separators in silence.
	from := len(p.source.Text) - len(strings.TrimLeft(p.source.Text[p.offset():], " \t\r\n,:"))
	token, err := p.decoder.Token()
	switch {
	case err != nil:
		return nil, err
	case depth > maxDepth:
		return nil, errTooDeep
	case !p.budget.Work(16):
		return nil, p.budget.Err()
	}
	n := new(node.Node)
	switch token {
	case nil:
		n.Shape = node.Null
	case json.Delim('['):
		n.Shape = node.List
		err = p.children(n, depth)
	case json.Delim('{'):
		n.Shape = node.Map
		err = p.children(n, depth)
		dropReplaced(n)
	default:
		n.Value = text.Normal(fmt.Sprint(token))
	}
	n.Pos = p.source.Span(from, max(from, p.offset()))
	return n, err
}

// children reads up to a closing bracket. The decoder sees to it that keys and values alternate.
func (p *parser) children(n *node.Node, depth int) error {
	for p.decoder.More() {
		child, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		n.Children = append(n.Children, child)
	}
	_, err := p.decoder.Token()
	return err
}

// dropReplaced leaves each key of a map once, with its last value.
func dropReplaced(n *node.Node) {
	index := map[string]int{}
	var kept []*node.Node
	for i := 0; i+1 < len(n.Children); i += 2 {
		key, value := n.Children[i], n.Children[i+1]
		if earlier, seen := index[key.Value]; seen {
			kept[earlier+1] = value
			continue
		}
		index[key.Value] = len(kept)
		kept = append(kept, key, value)
	}
	n.Children = kept
}
