package plain

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Node is one symbol of a tree.
type Node struct {
	Name string // "" for the empty word
	Line int
	// Children are indexes into the tree. Inner is set if it has any, or brackets for them.
	Children []int
	Inner    bool
}

// A Tree has each node before its children, so its root is first.
type Tree []Node

// A SymbolReader reads the symbol at the start of a text. The name is "" for the empty word.
type SymbolReader func(text string) (name, rest string, err error)

// Trees yields the trees of an answer, each written in one of these ways:
//
//	S(a S(ε) b)    S[a S[ε] b]    [S a [S ε] b]    (S a (S ε) b)    S
//	                                                                  a
//	                                                                  …
//
// It ends after the first error, which is an [*engine.LineError].
func Trees(lines []Line, symbol SymbolReader) iter.Seq2[Tree, error] {
	return func(yield func(Tree, error) bool) {
		r := &treeReader{lines: lines, symbol: symbol}
		for r.more() {
			if r.skipDivider() {
				continue
			}
			tree, err := r.tree()
			if err != nil {
				yield(nil, &engine.LineError{Line: r.line.Number, Err: err})
				return
			}
			if !yield(tree, nil) {
				return
			}
		}
	}
}

type treeReader struct {
	symbol SymbolReader
	lines  []Line // after the current one
	line   Line   // its Text is what is left of it
	nodes  Tree
	open   []int // the nodes whose children are being read
}

// more goes on to the next line if this one is used up, and reports whether anything is left.
func (r *treeReader) more() bool {
	r.line.Text = strings.TrimSpace(r.line.Text)
	if r.line.Text == "" && len(r.lines) > 0 {
		r.line, r.lines = r.lines[0], r.lines[1:]
	}
	return r.line.Text != ""
}

// divider matches what stands between trees: a comma, "and", a drawn line, or "(b) ".
var divider = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:[,;.]|and(?:\s|$)|-{3,}$|={3,}$|\(?[a-d]\)(?:\s|$))`)
})

// skipDivider passes over one, unless it begins with a symbol that is all of it.
func (r *treeReader) skipDivider() bool {
	mark := divider().FindString(r.line.Text)
	name, _, _ := r.symbol(r.line.Text)
	return mark != "" && name != strings.TrimSpace(mark) && r.accept(mark)
}

func (r *treeReader) accept(mark string) bool {
	var found bool
	r.line.Text, found = strings.CutPrefix(r.line.Text, mark)
	return found
}

// add reads a symbol as the next child of the innermost open node.
func (r *treeReader) add() error {
	name, rest, err := r.symbol(r.line.Text)
	if err != nil {
		return err
	}
	r.line.Text = rest
	if len(r.open) > 0 {
		parent := &r.nodes[r.open[len(r.open)-1]]
		parent.Children = append(parent.Children, len(r.nodes))
		parent.Inner = true
	}
	r.nodes = append(r.nodes, Node{Name: name, Line: r.line.Number})
	return nil
}

// enter opens the node that was added last.
func (r *treeReader) enter() {
	r.nodes[len(r.nodes)-1].Inner = true
	r.open = append(r.open, len(r.nodes)-1)
}

var closers = map[byte]string{'(': ")", '[': "]"}

func (r *treeReader) tree() (Tree, error) {
	r.nodes, r.open = nil, nil
	first := r.line.Text[0]
	if closers[first] != "" {
		err := r.bracketed(string(first), closers[first], true)
		return r.nodes, err
	}
	_, rest, err := r.symbol(r.line.Text)
	switch {
	case err != nil:
	case rest == "":
		err = r.indented()
	case closers[rest[0]] != "":
		err = r.bracketed(rest[:1], closers[rest[0]], false)
	default:
		err = errors.New("a tree is written as S(a S(ε) b), as [S a [S ε] b], or indented with a symbol a line")
	}
	return r.nodes, err
}

// bracketed reads a tree whose opening brackets stand before the names of its nodes, or after.
func (r *treeReader) bracketed(opening, closing string, before bool) error {
	for r.more() {
		var err error
		switch {
		case r.accept(closing):
			r.open = r.open[:len(r.open)-1]
		case r.isSeparator():
		case before && r.accept(opening):
			err = r.labelled()
		case strings.HasPrefix(r.line.Text, opening):
			err = fmt.Errorf("%s follows no nonterminal; as a terminal, write it in quotes: '%[1]s'", opening)
		default:
			err = r.add()
			if err == nil && !before && r.accept(opening) {
				r.enter()
			}
		}
		if err != nil || len(r.open) == 0 {
			return err
		}
	}
	return fmt.Errorf("the tree ends with a %s missing", closing)
}

func (r *treeReader) labelled() error {
	if !r.more() {
		return errors.New("the tree ends at a bracket")
	}
	err := r.add()
	if err != nil && r.accept(".") && r.more() { // as in qtree's [.S a ]
		err = r.add()
	}
	if err == nil {
		r.enter()
	}
	return err
}

// isSeparator passes over a comma between children, unless it is a symbol.
func (r *treeReader) isSeparator() bool {
	if len(r.open) == 0 || r.line.Text[0] != ',' {
		return false
	}
	_, _, err := r.symbol(r.line.Text)
	return err != nil && r.accept(",")
}

// indented reads lines up to the next that is indented no further than the root.
func (r *treeReader) indented() error {
	var indents []int
	for {
		var err error
		indents, err = engine.Nest(indents, r.line.Indent)
		if err != nil {
			return err
		}
		r.open = r.open[:len(indents)-1]
		err = r.add()
		if err != nil {
			return err
		}
		if r.line.Text != "" {
			return errors.New("an indented tree has one symbol a line")
		}
		r.open = append(r.open, len(r.nodes)-1)
		if len(r.lines) == 0 || withoutBranches(r.lines[0]).Indent <= indents[0] {
			return nil
		}
		r.line, r.lines = withoutBranches(r.lines[0]), r.lines[1:]
	}
}

// withoutBranches takes the lines that some people draw, as in "├── a", for an indent.
func withoutBranches(line Line) Line {
	rest := strings.TrimLeft(line.Text, "│├└─ \u00a0")
	if rest != "" {
		line.Indent += utf8.RuneCountInString(line.Text) - utf8.RuneCountInString(rest)
		line.Text = rest
	}
	return line
}
