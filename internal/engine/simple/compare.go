package simple

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// SameOutput reports whether two texts are the same value or the same environment.
func SameOutput(b *engine.Budget, want, got string) bool {
	return same(b, want, got, (*parser).printOutput)
}

// SameConfiguration reports whether two texts are the same program, with the same environment
// if they have one.
func SameConfiguration(b *engine.Budget, want, got string) bool {
	return same(b, want, got, (*parser).printConfiguration)
}

// same compares two texts by what reprint makes of each.
func same(b *engine.Budget, want, got string, reprint func(*parser, *printer)) bool {
	usual := func(text string) (string, bool) {
		p, out := newParser(b, text), newPrinter(b)
		out.bareNumerals = true // whoever puts 3 for x in -x writes -3
		reprint(p, out)
		return out.String(), p.Finish("") == nil && out.OK()
	}
	if strings.TrimSpace(want) == strings.TrimSpace(got) {
		return true
	}
	first, ok := usual(want)
	if !ok {
		return false
	}
	second, ok := usual(got)
	return ok && first == second
}

func (p *parser) printOutput(out *printer) {
	if p.Is("{") || p.Second().Is("=") || p.Second().Is(":") {
		p.printEnv(out)
	} else {
		out.Add(spelt(word(p.Scanner)))
	}
}

func (p *parser) printConfiguration(out *printer) {
	if p.Is("{") {
		p.printEnv(out)
		return
	}
	if p.program(); p.Err() == nil {
		out.program(p.Machine)
	}
	if p.Accept(",") {
		p.printEnv(out)
	}
}

func (p *parser) printEnv(out *printer) {
	list := bindings(p.Scanner)
	slices.SortFunc(list, func(x, y binding) int { return strings.Compare(x.name.Text, y.name.Text) })
	out.Add("{")
	for _, entry := range list {
		out.Add(entry.name.Text, ":", spelt(entry.word), ",")
	}
}

// spelt is the usual spelling of a word of an output, where YAML allows True for true.
func spelt(word scan.Token) string { return strings.ToLower(word.Text) }
