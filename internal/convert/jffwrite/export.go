// Package jffwrite writes machines as JFLAP 7.1 files.
//
// The file must mean the same in JFLAP, whose symbols are single characters, whose
// stack starts as Z and whose machines accept by final state. A machine is adapted
// where that keeps every verdict, and refused where it would not.
package jffwrite

import (
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// Write gives the text of a machine's JFLAP file.
func Write(b *engine.Budget, m *kind.Machine) (string, error) {
	f := &file{budget: b}
	switch p := m.Program().(type) {
	case kind.TuringMachine:
		writeTuring(f, newDiagram(m), p.Turing())
	case kind.PushdownAutomaton:
		writePushdown(f, newDiagram(m), p.Pushdown())
	case kind.RegularExpression:
		writeRegex(f, p.Pattern())
	case kind.ContextFreeGrammar:
		writeGrammar(f, p)
	case kind.UnrestrictedGrammar:
		writeProductions(f, p.Unrestricted())
	case kind.Transducer:
		writeTransducer(f, newDiagram(m), p.Transducer(), m.Kind().Name)
	case kind.FiniteAutomaton:
		writeFinite(f, newDiagram(m), p.Automaton())
	default:
		f.refuse("convert it to an automaton or a grammar first", "JFLAP has nothing like the kind %s", m.Kind().Name)
	}
	return f.finish()
}

// refuse records the first reason why the machine cannot be written.
func (f *file) refuse(hint, format string, args ...any) {
	if f.refusal == nil {
		f.refusal = &errs.Refusal{Message: fmt.Sprintf(format, args...), Hint: hint}
	}
}

// isChar reports whether a symbol is one character to Java, which counts in UTF-16.
func isChar(symbol string) bool {
	r, size := utf8.DecodeRuneInString(symbol)
	return size == len(symbol) && utf16.RuneLen(r) == 1
}

// char returns a symbol, and refuses one that JFLAP would take for several.
func (f *file) char(symbol string) string {
	if !isChar(symbol) {
		f.refuse("rename it to a single letter or digit", "to JFLAP each character is a symbol, so it cannot have the symbol %s", wording.Quote(symbol))
	}
	return symbol
}
