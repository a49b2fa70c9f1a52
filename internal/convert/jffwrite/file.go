package jffwrite

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A file is the XML so far. The first refusal sticks, so writers need not check.
type file struct {
	budget  *engine.Budget
	out     strings.Builder
	open    []string
	refusal *errs.Refusal
}

func (f *file) failed() bool { return f.refusal != nil || f.budget.Err() != nil }

// fits charges for text that is to be held, and keeps the file loadable.
func (f *file) fits(bytes int) bool {
	if bytes > document.MaxFileSize {
		return f.budget.TooLarge("the result is past the file size limit of %s", wording.ByteSize(document.MaxFileSize))
	}
	return !f.failed()
}

func (f *file) line(text string) {
	if f.fits(f.out.Len()+len(text)) && f.budget.Work(len(text)) {
		f.out.WriteString(strings.Repeat("\t", len(f.open)) + text + "\n")
	}
}

func (f *file) start(jflapType string) {
	f.line(`<?xml version="1.0" encoding="UTF-8" standalone="no"?>`)
	f.line("<!--Written by machinectl for JFLAP 7.1.-->")
	f.begin("structure")
	f.leaf("type", jflapType)
}

// begin opens an element. A tag is its name and then any attributes.
func (f *file) begin(tag string) {
	f.line("<" + tag + ">")
	f.open = append(f.open, nameOf(tag))
}

func nameOf(tag string) string {
	name, _, _ := strings.Cut(tag, " ")
	return name
}

func (f *file) end() {
	name := f.open[len(f.open)-1]
	f.open = f.open[:len(f.open)-1]
	f.line("</" + name + ">")
}

func (f *file) leaf(tag, text string) {
	if text == "" {
		f.line("<" + tag + "/>")
	} else {
		f.line(fmt.Sprintf("<%s>%s</%s>", tag, f.escape(text), nameOf(tag)))
	}
}

func (f *file) escape(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' && !strings.ContainsRune("\t\n\r", r) || r == 0xfffe || r == 0xffff }) {
		f.refuse("rename it", "%s has a character that XML cannot hold", wording.Quote(text))
	}
	var out strings.Builder
	xml.EscapeText(&out, []byte(text)) // a Builder never fails
	return out.String()
}

func (f *file) finish() (string, error) {
	for len(f.open) > 0 {
		f.end()
	}
	if f.refusal != nil {
		return "", f.refusal
	}
	return f.out.String(), f.budget.Err()
}
