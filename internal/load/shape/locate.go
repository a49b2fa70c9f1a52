package shape

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/machinectl/machinectl/internal/base/node"
)

// A fault is one complaint of the validator, placed in the tree.
type fault struct {
	keyword string       // of the schema, such as "required"
	message string       // the validator's own words
	trail   []*node.Node // from the root down to the node at fault
	key     *node.Node   // the last key on the way there
	guide   *guide
	owner   *guide // the last guide on the way that has a description
}

func (f fault) node() *node.Node { return f.trail[len(f.trail)-1] }

// A locator follows the validator's JSON pointers through a tree.
type locator struct {
	root  *node.Node
	guide *guide
	index map[*node.Node]map[string]int // keys by map, so that many faults cost linear time
}

func newLocator(root *node.Node, g *guide) *locator {
	return &locator{root, g, map[*node.Node]map[string]int{}}
}

func (l *locator) faults(e *jsonschema.ValidationError) []fault {
	if len(e.Causes) == 0 {
		return []fault{l.locate(e)}
	}
	var all []fault
	for _, cause := range e.Causes {
		all = append(all, l.faults(cause)...)
	}
	// The validator walks maps in no fixed order.
	slices.SortStableFunc(all, func(a, b fault) int {
		p, q := a.node().Pos, b.node().Pos
		return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
	})
	return all
}

func (l *locator) locate(e *jsonschema.ValidationError) fault {
	f := fault{keyword: path.Base(e.KeywordLocation), message: e.Message, trail: []*node.Node{l.root}, guide: l.guide}
	for _, token := range strings.Split(e.InstanceLocation, "/")[1:] {
		n := f.node()
		if n.IsList() {
			i, _ := strconv.Atoi(token)
			f.trail = append(f.trail, n.Children[i])
			f.guide = f.guide.item()
		} else {
			i := l.keys(n)[unescape(token)]
			f.key = n.Children[i]
			f.trail = append(f.trail, n.Children[i+1])
			f.guide = f.guide.value(f.key.Value)
		}
		if f.guide.advice() != "" {
			f.owner = f.guide
		}
	}
	return f
}

func (l *locator) keys(n *node.Node) map[string]int {
	if l.index[n] == nil {
		l.index[n] = map[string]int{}
		for i := 0; i < len(n.Children); i += 2 {
			l.index[n][n.Children[i].Value] = i
		}
	}
	return l.index[n]
}

// unescape reads one part of a JSON pointer, which the validator percent-encodes too.
func unescape(token string) string {
	if plain, err := url.PathUnescape(token); err == nil {
		token = plain
	}
	return strings.ReplaceAll(strings.ReplaceAll(token, "~1", "/"), "~0", "~")
}
