// Package elsa reads the files of Elsa, a checker of reductions in the lambda calculus.
//
//	let twice = \f x -> f (f x)
//	eval example : twice g =b> ...
//
// A file becomes a lambda whose definitions are its lets, and whose tests are its evals
// and confs. The terms stay as they are written.
package elsa

import (
	"regexp"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
)

const name = `(\pL[\pL\pN_#']*)`

var (
	letHead = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^let\s+` + name + `\s*=`)
	})
	testHead = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:eval|conf)\s+` + name + `\s*:`)
	})
)

// Detect reports whether a file starts with one of Elsa's statements. Other languages
// have "let" too, so then there must be a function somewhere.
func Detect(source *diag.Source) bool {
	if !strings.Contains(source.Text, "->") && !strings.Contains(source.Text, "eval") && !strings.Contains(source.Text, "conf") {
		return false
	}
	code, _ := withoutComments(source.Text)
	code = strings.TrimSpace(code)
	return testHead().MatchString(code) || letHead().MatchString(code) && strings.Contains(code, `\`)
}

type reader struct {
	budget      *engine.Budget
	log         *diag.Log
	definitions *node.Node
	defined     map[string]diag.Pos
	tests       *node.Node
	chain       *node.Node // of the eval or conf being read, or nil
}

// Read reads a file that [Detect] has accepted.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	code, unclosed := withoutComments(source.Text)
	if unclosed >= 0 {
		log.Errorf(source.Span(unclosed, unclosed+len("{-")), "syntax", "this comment is never closed").Hint("end it with -}")
		return nil
	}
	r := reader{budget: b, log: log, definitions: node.NewMap(), defined: map[string]diag.Pos{}, tests: node.NewList()}
	for part := range parts(source, code) {
		if !b.Work(64+len(part.Value)) || log.Full(diag.Error) {
			return nil
		}
		r.read(part)
	}
	def := node.NewMap().PutText("kind", "lambda").PutText("names", "elsa")
	if r.definitions.Len() > 0 {
		def.Put("definitions", r.definitions)
	}
	return def.Put("tests", r.tests)
}

func (r *reader) read(part *node.Node) {
	switch {
	case strings.HasPrefix(part.Value, "let"):
		r.let(part)
	case strings.HasPrefix(part.Value, "eval"), strings.HasPrefix(part.Value, "conf"):
		r.test(part)
	default:
		r.step(part)
	}
}

func (r *reader) let(part *node.Node) {
	r.chain = nil
	key, term := r.head(part, letHead(), `write let name = term, as in let id = \x -> x`)
	if key == nil {
		return
	}
	if first, twice := r.defined[key.Value]; twice {
		r.log.Errorf(key.Pos, "duplicate-key", "%s is defined twice", wording.Quote(key.Value)).
			Also(first, "it is first defined here").Hint("rename or remove one of the two")
		return
	}
	r.defined[key.Value] = key.Pos
	r.definitions.Children = append(r.definitions.Children, key, term)
}

func (r *reader) test(part *node.Node) {
	keyword := part.Value[:len("eval")]
	r.chain = node.NewList().Placed(part.Pos)
	title, term := r.head(part, testHead(), "write "+keyword+" name : term, and then the steps")
	if title == nil {
		return
	}
	r.chain.Append(term)
	r.tests.Append(node.NewMap().Put("name", title).Put(keyword, r.chain).Placed(part.Pos))
}

// head cuts a statement into its name and its term. Both are nil after an error.
func (r *reader) head(part *node.Node, form *regexp.Regexp, hint string) (name, term *node.Node) {
	at := form.FindStringSubmatchIndex(part.Value)
	if at == nil {
		r.log.Errorf(part.At(0), "syntax", "this statement does not start as it should").Hint("%s", hint)
		return nil, nil
	}
	r.checkTerm(part, at[1])
	text := strings.TrimSpace(part.Value[at[1]:])
	name = node.Text(part.Value[at[2]:at[3]]).Placed(part.Span(at[2], at[3]))
	term = node.Text(text).Placed(part.Span(len(part.Value)-len(text), len(part.Value)))
	return name, term
}

func (r *reader) step(part *node.Node) {
	_, length := lambda.ReadClaim(part.Value)
	switch {
	case length == 0:
		r.log.Errorf(part.At(0), "syntax", "this is none of Elsa's operators").Hint("%s", lambda.ClaimHint)
	case r.chain == nil:
		r.log.Errorf(part.Span(0, length), "syntax", "this step belongs to no eval").Hint("start with eval name : term")
	default:
		r.checkTerm(part, length)
		r.chain.Append(part)
	}
}

// checkTerm reports a mistake in the term that fills a part from an offset on.
func (r *reader) checkTerm(part *node.Node, from int) {
	text := part.Value[from:]
	if strings.TrimSpace(text) == "" {
		r.log.Errorf(part.Span(0, from), "syntax", "no term follows this").Hint(`write one, such as \x -> x`)
		return
	}
	for _, problem := range (lambda.Syntax{Elsa: true}).Check(r.budget, text, nil) {
		if !problem.Warning {
			r.log.Errorf(part.Span(from+problem.Offset, from+problem.End), problem.Code, "%s", problem.Message).
				Hint(`a term is made of names, functions such as \x y -> x, and calls such as f (g x)`)
		}
	}
}
