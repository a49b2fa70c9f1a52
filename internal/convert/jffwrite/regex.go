package jffwrite

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/regex"
)

const throughNFA = "convert the pattern to an nfa, and that to jff"

// An expression is text in JFLAP's syntax, which has + and * and brackets, and !
// for the empty word. The zero value is the empty language, which it cannot write.
type expression struct {
	text  string
	binds binding
}

// A binding is how tightly an expression holds together.
type binding int

const (
	sum binding = iota
	product
	starred
	atom
)

var emptyWord = expression{"!", atom}

func (e expression) within(b binding) string {
	if e.binds < b {
		return "(" + e.text + ")"
	}
	return e.text
}

type regexWriter struct {
	*file
	pattern *regex.Pattern
}

func writeRegex(f *file, p *regex.Pattern) {
	if p.Open() {
		f.refuse(`list the symbols under "alphabet"`, "JFLAP cannot say \"any character\", as . and [^a] do")
		return
	}
	e := regexWriter{f, p}.expression(p.Root)
	if e.text == "" && !f.failed() {
		f.refuse(throughNFA, "JFLAP has no expression for the empty language")
	}
	f.start("re")
	f.leaf("expression", e.text)
}

func (w regexWriter) expression(n *regex.Node) expression {
	var parts []expression
	for _, sub := range n.Subs {
		if parts = append(parts, w.expression(sub)); w.failed() {
			return expression{}
		}
	}
	switch n.Op {
	case regex.Empty:
		return emptyWord
	case regex.Set:
		return w.set(w.pattern.Members(n))
	case regex.Concat:
		return w.concat(parts)
	case regex.Union:
		return w.union(parts)
	case regex.Repeat:
		return w.repeat(parts[0], n.Min, n.Max)
	}
	return expression{}
}

func (w regexWriter) set(symbols []string) expression {
	var parts []expression
	for _, symbol := range symbols {
		if strings.Contains("+*()!λ", w.char(symbol)) {
			w.refuse(throughNFA, "JFLAP has no way to quote the symbol %s in an expression", wording.Quote(symbol))
		}
		parts = append(parts, expression{symbol, atom})
	}
	return w.union(parts)
}

func (w regexWriter) union(parts []expression) expression {
	return w.join(slices.DeleteFunc(parts, func(e expression) bool { return e.text == "" }), "+", sum, expression{})
}

// concat leaves out the empty word, which JFLAP does not allow beside a symbol.
func (w regexWriter) concat(parts []expression) expression {
	if slices.Contains(parts, expression{}) {
		return expression{}
	}
	return w.join(slices.DeleteFunc(parts, func(e expression) bool { return e == emptyWord }), "", product, emptyWord)
}

func (w regexWriter) join(parts []expression, operator string, b binding, none expression) expression {
	switch len(parts) {
	case 0:
		return none
	case 1:
		return parts[0]
	}
	texts, size := make([]string, len(parts)), 0
	for i, part := range parts {
		if size += len(part.text); !w.fits(size) || !w.budget.Work(1+len(part.text)/8) {
			return expression{}
		}
		texts[i] = part.within(b)
	}
	return expression{strings.Join(texts, operator), b}
}

func (w regexWriter) repeat(e expression, least, most int) expression {
	parts := slices.Repeat([]expression{e}, least)
	switch {
	case e.text == "" || e == emptyWord:
	case most == regex.Unbounded:
		parts = append(parts, expression{e.within(atom) + "*", starred})
	default:
		parts = append(parts, slices.Repeat([]expression{w.union([]expression{e, emptyWord})}, most-least)...)
	}
	return w.concat(parts)
}
