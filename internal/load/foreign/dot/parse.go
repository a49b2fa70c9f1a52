package dot

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// maxDepth bounds the nesting of subgraphs, which are read by recursion.
const maxDepth = 200

// A parser reads one graph. After its first error it sees only the end of the text.
type parser struct {
	budget *engine.Budget
	source *diag.Source
	log    *diag.Log
	lexer  lexer
	token  token // the next
	last   int   // the offset at which the token before it ends
	failed bool

	graph graph
	byID  map[string]*vertex
	byEnd map[[2]*vertex]*edge // of a strict graph
	// named lists the nodes as statements name them. A subgraph is a stretch of it.
	named []*vertex
	made  int // edges, counting those that a strict graph merges
}

// A scope has the defaults for the nodes and edges that are made in it from now on.
type scope struct {
	node, edge attributes
	depth      int
}

// parse returns nil after an error, or once the budget is spent.
func parse(b *engine.Budget, source *diag.Source, log *diag.Log) *graph {
	p := parser{budget: b, source: source, log: log, lexer: lexer{text: source.Text}, byID: map[string]*vertex{}, byEnd: map[[2]*vertex]*edge{}}
	p.advance()
	p.graph.strict = p.take("strict")
	p.graph.pos = p.pos(p.token)
	p.graph.directed = p.take("digraph")
	if !p.graph.directed {
		p.expect("graph")
	}
	if p.token.isID() {
		p.id()
	}
	p.body(scope{})
	if p.token.class != end {
		p.fail("the end of the file", "keep one graph in a file")
	}
	if p.failed {
		return nil
	}
	return &p.graph
}

func (p *parser) pos(t token) diag.Pos { return p.source.Span(t.from, t.to) }

func (p *parser) advance() {
	if p.failed {
		return
	}
	p.last = p.token.to
	p.token = p.lexer.next()
	switch {
	case !p.budget.Work(8 + (p.token.to-p.last)/8):
		p.stop()
	case p.token.class == unclosed:
		at := p.pos(p.token)
		p.log.Errorf(at, "syntax", "this %s is never closed", at.Text()).Hint(`close it; inside quotes, a quote is written \"`)
		p.stop()
	}
}

func (p *parser) stop() {
	p.failed = true
	p.token = token{}
}

func (p *parser) fail(wanted, hint string) {
	if p.failed {
		return
	}
	found := wording.Quote(p.token.text)
	if p.token.class == end {
		found = "the end of the file"
	}
	p.log.Errorf(p.pos(p.token), "syntax", "expected %s, and found %s", wanted, found).Hint("%s", hint)
	p.stop()
}

const statementHint = `write an edge as p -> q [label="a, b"], with quotes around anything but one word`

func (p *parser) take(text string) bool {
	if !p.token.is(text) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(text string) {
	if !p.take(text) {
		p.fail(wording.Quote(text), statementHint)
	}
}

// id reads a name or a value. Quoted texts may be joined with +.
func (p *parser) id() token {
	t := p.token
	if !t.isID() {
		p.fail("a name", statementHint)
		return t
	}
	p.advance()
	parts := []string{t.text}
	for t.class == quoted && p.take("+") {
		if p.token.class != quoted {
			p.fail("text in quotes", statementHint)
		}
		parts = append(parts, p.token.text)
		t.to = max(t.to, p.token.to)
		p.advance()
	}
	t.text = strings.Join(parts, "")
	return t
}

// body reads statements in braces. Defaults that they set end with the braces.
func (p *parser) body(s scope) {
	s.depth++
	if s.depth > maxDepth && !p.failed {
		p.log.Errorf(p.pos(p.token), "too-deep", "subgraphs are nested past the nesting limit of %d", maxDepth).Hint("put fewer inside one another")
		p.stop()
	}
	p.expect("{")
	for p.token.class != end && !p.token.is("}") {
		if !p.take(";") {
			p.statement(&s)
		}
	}
	p.expect("}")
}

func (p *parser) statement(s *scope) {
	switch {
	case p.take("node"):
		s.node.apply(p.settings())
	case p.take("edge"):
		s.edge.apply(p.settings())
	case p.take("graph"):
		p.settings()
	case p.atAssignment():
		p.id()
		p.expect("=")
		p.id()
	default:
		p.nodesOrEdges(*s)
	}
}

// atAssignment reports whether a setting of the graph, such as rankdir=LR, comes next.
func (p *parser) atAssignment() bool {
	ahead := p.lexer
	return p.token.isID() && ahead.next().is("=")
}

// settings reads any number of lists in square brackets.
func (p *parser) settings() settings {
	var list settings
	for p.take("[") {
		for p.token.class != end && !p.token.is("]") {
			name := p.id()
			p.expect("=")
			list.add(name.text, p.id())
			if !p.take(",") {
				p.take(";")
			}
		}
		p.expect("]")
	}
	return list
}

// nodesOrEdges reads a chain such as a -> b -> {c d}, which may have no arrow.
func (p *parser) nodesOrEdges(s scope) {
	from := p.token.from
	isSubgraph := p.atSubgraph()
	chain := [][]*vertex{p.operand(s)}
	for p.token.is("->") || p.token.is("--") {
		if p.graph.directed && p.token.is("--") {
			p.fail(`"->"`, "the edges of a digraph are written with ->")
		}
		p.advance()
		chain = append(chain, p.operand(s))
	}
	list := p.settings()
	if len(chain) == 1 && !isSubgraph {
		for _, v := range chain[0] {
			v.apply(list)
		}
	}
	at := p.source.Span(from, max(from, p.last))
	for i := 1; i < len(chain); i++ {
		for _, tail := range chain[i-1] {
			for _, head := range chain[i] {
				if !p.addEdge(&edge{tail, head, at, s.edge}, list) {
					return
				}
			}
		}
	}
}

func (p *parser) addEdge(e *edge, list settings) bool {
	p.made++
	if !tmdef.Fits(p.budget, p.made) {
		p.stop()
		return false
	}
	ends := [2]*vertex{e.from, e.to}
	if earlier := p.byEnd[ends]; earlier != nil {
		earlier.apply(list)
		return true
	}
	if p.graph.strict {
		p.byEnd[ends] = e
	}
	e.apply(list)
	p.graph.edges = append(p.graph.edges, e)
	return true
}

func (p *parser) atSubgraph() bool { return p.token.is("subgraph") || p.token.is("{") }

// operand reads a subgraph, or nodes with commas between them, and returns the nodes.
func (p *parser) operand(s scope) []*vertex {
	first := len(p.named)
	if p.atSubgraph() {
		if p.take("subgraph") && p.token.isID() {
			p.id()
		}
		p.body(s)
	} else {
		p.node(s)
		for p.take(",") {
			p.node(s)
		}
	}
	p.budget.Work(len(p.named) - first)
	return slices.Clip(p.named[first:])
}

// node reads a node's id, and any port after it, which only says where an edge meets it.
func (p *parser) node(s scope) {
	id := p.id()
	for p.take(":") {
		p.id()
	}
	v := p.byID[id.text]
	if v == nil {
		v = &vertex{id: id.text, pos: p.pos(id), attributes: s.node}
		p.byID[id.text] = v
		p.graph.vertices = append(p.graph.vertices, v)
	}
	p.named = append(p.named, v)
}
