// Writing a pattern in the standard syntax, with no needless brackets.

package regex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// special are the characters that are operators, or that the parser warns of.
	special = `\()[]{}|*+?.∅∪ελϵ^$Ø⌀ϕ⋆&%` + typesetMarks
	// maxSpelled is the most symbols that are written as a union rather than a class.
	maxSpelled = 3
	// maxCopied is the most symbols that equal parts in a row are written out as.
	maxCopied = 5
)

// How tightly the place of a part binds it.
const (
	inUnion = iota
	inConcat
	inRepeat
)

type printer struct {
	strings.Builder
	*Pattern
	b *engine.Budget
}

// Text writes the pattern so that it reads back, with its alphabet, as the same.
func (p *Pattern) Text(b *engine.Budget) string {
	w := &printer{Pattern: p, b: b}
	w.node(p.Root, inUnion)
	return w.String()
}

// label writes a Set for an edge of a diagram.
func (p *Pattern) label(set *Node) string {
	if !set.negated && count(set.spans) <= maxSpelled {
		return strings.Join(p.spell(set.spans), ", ")
	}
	w := &printer{Pattern: p, b: engine.Unlimited()}
	w.node(set, inUnion)
	return w.String()
}

func (w *printer) node(n *Node, place int) {
	if w.Len() > engine.MaxOutput {
		w.b.TooLarge("the pattern is past the output limit of %s", wording.ByteSize(engine.MaxOutput))
	}
	if !w.b.Work(4 + len(n.spans)) {
		return
	}
	switch n.Op {
	case Nothing:
		w.WriteString("∅")
	case Empty:
		w.empty()
	case Set:
		w.set(n, place)
	case Union:
		w.alternatives(len(n.Subs), place, func(i int) { w.node(n.Subs[i], inUnion) })
	case Concat:
		w.bracketed(place > inConcat, func() { w.concat(n.Subs) })
	case Repeat:
		w.repeat(n.Subs[0], n.Min, n.Max)
	}
}

func (w *printer) empty() {
	if w.declared != nil && w.declared.Input(engine.Epsilon) != "" {
		w.WriteString("()")
	} else {
		w.WriteString(engine.Epsilon)
	}
}

func (w *printer) bracketed(needed bool, write func()) {
	if needed {
		w.WriteByte('(')
		defer w.WriteByte(')')
	}
	write()
}

func (w *printer) spaced() bool { return w.declared != nil && w.declared.Spaced() }

func (w *printer) alternatives(n, place int, write func(int)) {
	bar := "|"
	if w.spaced() {
		bar = " | "
	}
	w.bracketed(n > 1 && place > inUnion, func() {
		for i := range n {
			if i > 0 {
				w.WriteString(bar)
			}
			write(i)
		}
	})
}

func (w *printer) concat(subs []*Node) {
	for i := 0; i < len(subs); {
		if i > 0 && w.spaced() {
			w.WriteByte(' ')
		}
		copies := 1
		for i+copies < len(subs) && subs[i+copies] == subs[i] {
			copies++
		}
		if copies > 1 && copies*max(subs[i].size, count(subs[i].spans)) > maxCopied {
			w.repeat(subs[i], copies, copies)
			i += copies
		} else {
			w.node(subs[i], inConcat)
			i++
		}
	}
}

func (w *printer) repeat(sub *Node, least, most int) {
	w.node(sub, inRepeat)
	switch {
	case least == 0 && most == Unbounded:
		w.WriteByte('*')
	case least == 1 && most == Unbounded:
		w.WriteByte('+')
	case least == 0 && most == 1:
		w.WriteByte('?')
	case most == Unbounded:
		fmt.Fprintf(w, "{%d,}", least)
	case least == most:
		fmt.Fprintf(w, "{%d}", least)
	default:
		fmt.Fprintf(w, "{%d,%d}", least, most)
	}
}

func (w *printer) set(n *Node, place int) {
	symbols := w.spell(n.spans)
	w.b.Work(len(symbols))
	long := slices.ContainsFunc(symbols, func(s string) bool { return utf8.RuneCountInString(s) > 1 })
	switch {
	case n.negated && len(symbols) == 0:
		w.WriteByte('.')
	case n.negated:
		w.class("[^", symbols)
	case len(symbols) > maxSpelled && !long:
		w.class("[", symbols)
	default:
		w.alternatives(len(symbols), place, func(i int) { w.quoted(symbols[i], special) })
	}
}

func (w *printer) class(opener string, symbols []string) {
	const specialInClass = `\[]^-`
	chars := []rune(strings.Join(symbols, ""))
	w.WriteString(opener)
	for i := 0; i < len(chars); i++ {
		last := i
		for last+1 < len(chars) && chars[last+1] == chars[last]+1 {
			last++
		}
		if w.quoted(string(chars[i]), specialInClass); last > i+1 {
			w.WriteByte('-')
			w.quoted(string(chars[last]), specialInClass)
			i = last
		}
	}
	w.WriteByte(']')
}

// quoted writes a symbol. A backslash also keeps an accent that is a symbol of its own
// from joining the letter before it.
func (w *printer) quoted(symbol, special string) {
	for i, r := range symbol {
		if strings.ContainsRune(special, r) || unicode.IsSpace(r) || i == 0 && !norm.NFC.PropertiesString(symbol).BoundaryBefore() {
			w.WriteByte('\\')
		}
		w.WriteRune(r)
	}
}
