package jflap

import (
	"cmp"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// blankBox is JFLAP's blank.
const blankBox = "□"

// A step is a transition of a Turing machine, taken apart. One that lists several
// symbols is a step for each.
type step struct {
	pos         diag.Pos
	to          *state
	read        tmdef.Pattern
	bind        []string // for each tape, the variable that takes its symbol, or ""
	write, move []string
}

func (r *reader) turing(d *diagram, blank string) *node.Node {
	if r.failed() {
		return nil
	}
	all := newRoster(d)
	start := r.startOf(d)
	graph := flatten(r, d, blank)
	if r.failed() {
		return nil
	}
	rules := bindVariables(graph, all)
	states := all.drawn()
	def := node.NewMap().PutText("kind", pick(graph.deterministic, "dtm", "ntm"))
	if r.tapes > 1 {
		def.Put("tapes", node.Int(r.tapes))
	}
	def.Put("states", states.List()).Put("alphabet", tmdef.Alphabet(rules, blank, d.alphabet)).Put("start", start).Put("accept", states.Accepting())
	if r.beta {
		def.PutText("accept-on", "halt")
	}
	return def.PutText("blank", blank).Put("rules", tmdef.Rules(r.budget, rules)).Put("layout", states.Layout())
}

// steps reads a transition.
func (r *reader) steps(t *arrow, blank string) []step {
	steps := []step{{pos: t.pos, to: t.to}}
	for _, tape := range t.tapes {
		sets, variable := r.reads(tape.read, blank, t.onlyReads)
		write, move := tmdef.Same, "S"
		if !t.onlyReads {
			write, move = r.writes(tape.write, blank), r.direction(tape.move)
		}
		var longer []step
		for _, s := range steps {
			for _, set := range sets {
				if !tmdef.Fits(r.budget, len(longer)) {
					return nil
				}
				longer = append(longer, step{s.pos, s.to, with(s.read, set), with(s.bind, variable), with(s.write, write), with(s.move, move)})
			}
		}
		steps = longer
	}
	return steps
}

// with appends to a slice that others share.
func with[S ~[]T, T any](s S, item T) S { return append(s[:len(s):len(s)], item) }

// reads takes apart what a transition reads on one tape. In version 8 only the
// transitions between blocks have wildcards.
func (r *reader) reads(e *element, blank string, betweenBlocks bool) (sets []tmdef.Set, variable string) {
	text := e.text()
	if r.beta && !betweenBlocks {
		return []tmdef.Set{tmdef.Only(r.cell(e, text, blank))}, ""
	}
	brace := strings.LastIndexByte(text, '}')
	variable = strings.TrimSpace(text[brace+1:])
	if brace < 1 || !isChar(variable) {
		return []tmdef.Set{r.set(e, text, blank)}, ""
	}
	list := text[:brace]
	if list == "," {
		return []tmdef.Set{tmdef.Only(list)}, variable
	}
	if len(list) > 1 && list[0] == '{' && list[1] != ',' { // the brace that JFLAP's syntax lacks
		list = list[1:]
	}
	for item := range strings.SplitSeq(list, ",") {
		if !tmdef.Fits(r.budget, len(sets)) {
			break
		}
		sets = append(sets, r.set(e, strings.TrimSpace(item), blank))
	}
	return sets, variable
}

func (r *reader) set(e *element, text, blank string) tmdef.Set {
	rest, negated := strings.CutPrefix(text, "!")
	switch {
	case text == "~":
		return tmdef.AllBut()
	case !negated || rest == "" && r.tapes > 1: // on several tapes JFLAP takes a bare ! for a symbol
		return tmdef.Only(r.cell(e, text, blank))
	case !r.beta && rest != "" && !isChar(rest):
		rest, _ = r.declared.Next(rest)
		r.log.Warnf(e.pos, "odd-negation", "JFLAP reads %s as any symbol but %s, and passes over the rest", wording.Quote(text), wording.Quote(rest)).
			Hint("after ! write one symbol")
	}
	return tmdef.AllBut(r.cell(e, rest, blank))
}

func (r *reader) writes(e *element, blank string) string {
	if !r.beta && e.text() == "~" {
		return tmdef.Same
	}
	return r.cell(e, e.text(), blank)
}

// cell reads one symbol of a tape, which is the text of e or a part of it.
func (r *reader) cell(e *element, text, blank string) string {
	if r.spaced {
		text = strings.TrimSpace(text)
	}
	switch {
	case text == "":
		return blank
	case text == "other" && r.wildcards || !isChar(text) && !r.spaced:
		r.log.Errorf(e.pos, "bad-value", "%s cannot be a tape symbol", wording.Quote(text)).Hint("use one character, and a transition for each symbol")
	case text != blank:
		r.warnSpace(e, []string{text})
		r.warnLambda(e, []string{text})
	}
	return text
}

func (r *reader) direction(e *element) string {
	move := cmp.Or(strings.ToUpper(e.word()), "R")
	if move != "L" && move != "R" && move != "S" {
		r.log.Errorf(e.pos, "bad-value", "%s is not a move", wording.Quote(e.word())).Hint("write L, R or S")
	}
	return move
}
