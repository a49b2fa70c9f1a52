package jflap

import (
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/text"
)

// maxDepth bounds the nesting of elements. Version 8 takes two levels for each
// building block inside another.
const maxDepth = 200

// An element is a node of the XML tree. Its reading methods accept nil, which
// stands for an element that was left out.
type element struct {
	name     string
	attrs    []xml.Attr
	value    string // the text of an element without children, never trimmed
	children []*element
	pos      diag.Pos
}

func (e *element) text() string {
	if e == nil {
		return ""
	}
	return e.value
}

// word is the text of an element that holds a number or a keyword.
func (e *element) word() string { return strings.TrimSpace(e.text()) }

func (e *element) attr(name string) string {
	for i := 0; e != nil && i < len(e.attrs); i++ {
		if e.attrs[i].Name.Local == name {
			return text.Normal(e.attrs[i].Value)
		}
	}
	return ""
}

// all yields the children that have one of the names.
func (e *element) all(names ...string) iter.Seq[*element] {
	return func(yield func(*element) bool) {
		for i := 0; e != nil && i < len(e.children); i++ {
			for _, name := range names {
				if e.children[i].name == name && !yield(e.children[i]) {
					return
				}
			}
		}
	}
}

// child is the first of [element.all], or nil.
func (e *element) child(names ...string) *element {
	for c := range e.all(names...) {
		return c
	}
	return nil
}

// An xmlReader builds the tree. The decoder knows only XML's five predefined
// entities and reads no document type, so nothing is expanded or fetched.
type xmlReader struct {
	source *diag.Source
	log    *diag.Log
	open   []*element
	value  []byte // the text since the last tag
	offset int    // the byte that at stands for
	at     diag.Pos
}

// parseXML reads the root element, and passes over whatever follows it.
func parseXML(b *engine.Budget, source *diag.Source, log *diag.Log) *element {
	x := xmlReader{source: source, log: log, at: source.Pos(1, 1)}
	d := xml.NewDecoder(b.Metered(strings.NewReader(source.Text)))
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		start := int(d.InputOffset())
		if !b.Room(tagCost(source.Text[start:])) {
			return nil
		}
		token, err := d.RawToken()
		if !b.Work(16) {
			return nil
		}
		if err != nil {
			x.explain(err, int(d.InputOffset()))
			return nil
		}
		if root, done := x.take(token, start, int(d.InputOffset())); done {
			return root
		}
	}
}

// tagCost is about the memory that the decoder takes, all at once, for the attributes of
// a tag at the start of some text.
func tagCost(text string) int64 {
	const perAttribute = 256
	if !strings.HasPrefix(text, "<") {
		return 0
	}
	tag, _, _ := strings.Cut(text[1:], "<")
	return perAttribute * int64(strings.Count(tag, "="))
}

func (x *xmlReader) take(token xml.Token, start, end int) (root *element, done bool) {
	switch t := token.(type) {
	case xml.CharData:
		x.value = append(x.value, t...)
	case xml.StartElement:
		return nil, !x.begin(&element{name: fullName(t.Name), attrs: t.Attr, pos: x.tag(start, end)})
	case xml.EndElement:
		closed := x.end(fullName(t.Name), x.tag(start, end))
		return closed, closed == nil || len(x.open) == 0
	}
	return nil, false
}

func fullName(n xml.Name) string {
	if n.Space != "" {
		return n.Space + ":" + n.Local
	}
	return n.Local
}

func (x *xmlReader) begin(e *element) bool {
	if len(x.open) == 0 && e.name != "structure" {
		refuseRoot(e, x.log)
		return false
	}
	if len(x.open) == maxDepth {
		x.log.Errorf(e.pos, "too-deep", "elements are nested past the nesting limit of %d", maxDepth).Hint(saveAgain)
		return false
	}
	if len(x.open) > 0 {
		parent := x.open[len(x.open)-1]
		parent.children = append(parent.children, e)
	}
	x.open, x.value = append(x.open, e), x.value[:0]
	return true
}

func (x *xmlReader) end(name string, tag diag.Pos) *element {
	if len(x.open) == 0 {
		x.log.Errorf(tag, "syntax", "this tag closes nothing").Hint(saveAgain)
		return nil
	}
	e := x.open[len(x.open)-1]
	if e.name != name {
		x.log.Errorf(tag, "syntax", "this tag closes %s, but %s is still open", wording.Quote(name), wording.Quote(e.name)).
			Also(e.pos, "it opens here").Hint(saveAgain)
		return nil
	}
	e.pos = e.pos.Through(tag)
	if len(e.children) == 0 {
		e.value = text.Normal(string(x.value)) // character references can spell any form
	}
	x.open, x.value = x.open[:len(x.open)-1], x.value[:0]
	return e
}

// tag is the place of the next tag. It counts on from the last, which is quicker than a search.
func (x *xmlReader) tag(start, end int) diag.Pos {
	at := x.at.Over(x.source.Text[x.offset:start]).End().Over(x.source.Text[start:end])
	x.at = at.End()
	x.offset = end
	return at
}

func (x *xmlReader) explain(err error, offset int) {
	message, hint := strings.TrimPrefix(err.Error(), "xml: "), saveAgain
	if syntax := new(*xml.SyntaxError); errors.As(err, syntax) {
		message = (*syntax).Msg
	}
	switch {
	case offset == len(x.source.Text) && strings.Contains(message, "EOF"):
		message, hint, offset = "it ends too soon", "it was probably cut short; copy or save it again", len(strings.TrimRight(x.source.Text, "\n"))
	case strings.Contains(message, "entity"):
		hint = "write & as &amp; and < as &lt;; entities that a file defines are never expanded"
	}
	x.log.Errorf(x.source.At(offset).Character(), "syntax", "this is not well-formed XML: %s", wording.Printable(wording.Shorten(message, 100))).Hint("%s", hint)
}

func refuseRoot(root *element, log *diag.Log) {
	what, hint := "XML with the root "+wording.Quote(root.name), "give the file that JFLAP saved, whose root is <structure>"
	switch strings.ToLower(root.name) {
	case "html":
		what, hint = "a web page", "download the raw file, not the page that shows it"
	case "svg":
		what = "an SVG picture"
	case "mxfile", "mxgraphmodel":
		what = "a draw.io drawing"
	}
	log.Errorf(root.pos, "unsupported-format", "this file is %s, not a JFLAP file", what).Hint("%s", hint)
}
