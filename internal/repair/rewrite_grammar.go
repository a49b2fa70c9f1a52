package repair

import (
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/load/yamledit"
)

func (g *grammarDraft) outline() outline {
	o := outline{startMark + g.Name(g.Start): true}
	for _, r := range g.Rules {
		o[g.outlineOf(r)] = true
	}
	return o
}

func (g *grammarDraft) outlineOf(r grammar.Rule) string {
	return yamledit.JSON(node.Texts(append([]string{g.Name(r.Left)}, g.spell(r.Right)...)))
}

func (g *grammarDraft) rewrite(f *file) {
	if g.parent == nil {
		return
	}
	g.parent.rewrite(f)
	want := g.outline()
	if g.new != nil {
		f.declare("alphabet", g.Names(slices.DeleteFunc(slices.Clone(g.new.Right), func(s grammar.Symbol) bool { return !s.IsTerminal() })))
	}
	switch {
	case f.root().Get("syntax").Text() == "ebnf" && f.try(want, f.ebnfChanges(g)):
	case g.old == noRule && g.new == nil:
		start := node.Text(g.Name(g.Start))
		named := spanOf(f.grammar().startPlace(f.grammar().Start))
		f.try(want, one(named.replace(f.spell(start))), f.newKey("start", start), f.movingFirst(start.Value))
	case g.old == noRule:
		f.addProduction(g, want)
	case g.new == nil:
		f.removeProduction(g.outlineOf(g.parent.Rules[g.old]))
	default:
		old := g.outlineOf(g.parent.Rules[g.old])
		replacements := each(f.alternatives(old), func(at span) iter.Seq[patch] {
			return each(slices.Values(f.rightSides(g, at)), func(text string) iter.Seq[patch] { return one(at.replace(text)) })
		})
		if g.new.Left != g.parent.Rules[g.old].Left || !f.try(want, replacements) {
			f.addProduction(g, want.with(old, true))
			f.removeProduction(old)
		}
	}
	if !maps.Equal(f.draft.outline(), want) {
		f.try(want, f.newAlternatives(g))
	}
}

// movingFirst yields the ways to make a nonterminal's line the first production of a file that has
// no keys, where the first left side is the start.
func (f *file) movingFirst(left string) iter.Seq[patch] {
	g := f.grammar()
	i := slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return g.Name(r.Left) == left })
	if i < 1 {
		return one()
	}
	first, line := spanOf(g.places[0]).lines(), spanOf(g.places[i]).lines()
	withBreak := span{line.source, max(0, line.from-1), line.to}
	return one(append(first.start().replace(line.text()+"\n"), withBreak.replace("")...))
}

// ebnfChanges yields the ways to change one token in the line of a draft's last edit, or to add its
// rule there as a choice. The rules of EBNF's groups are not written out, so none has a stretch of its own.
func (f *file) ebnfChanges(g *grammarDraft) iter.Seq[patch] {
	line := spanOf(f.root().Pos.Source.Pos(int(g.lastEdit().Pos.Line), 1)).lines()
	var symbols []string
	if g.new != nil {
		symbols = g.Names(g.new.Right)
		for i, symbol := range g.new.Right {
			if symbol.IsTerminal() {
				symbols[i] = strconv.Quote(symbols[i])
			}
		}
	}
	isName := func(word string) bool { return slices.Contains(g.Nonterminals, word) }
	tokens := grammar.EBNFTokens(engine.Unlimited(), line.text(), isName)
	return each(slices.Values(tokens), func(t grammar.Token) iter.Seq[patch] {
		token := line.part(t.Offset, t.End)
		patches := []patch{
			line.part(len(strings.TrimRight(line.text()[:t.Offset], " ")), t.End).replace(""),
			token.end().replace(" | " + engine.ShowWord(strings.Join(symbols, " "))),
		}
		for _, symbol := range symbols {
			patches = append(patches, token.replace(symbol), token.end().replace(" "+symbol))
		}
		return one(patches...)
	})
}

// newAlternatives writes anew each entry of a map of rules whose alternatives differ from a
// draft's. That is needed where an edit changes how the entry must be quoted.
func (f *file) newAlternatives(g *grammarDraft) iter.Seq[patch] {
	has := f.grammar().definition().Get("rules")
	var p patch
	for left, wanted := range g.definition().Get("rules").Pairs() {
		written := f.root().Get("rules").Get(left.Value)
		switch {
		case written == nil || slices.Equal(has.Get(left.Value).Texts(), wanted.Texts()):
		case wanted.Len() == 0 || written.IsList():
			p = append(p, spanOf(written.Pos).replace(f.spell(wanted))...)
		default:
			p = append(p, spanOf(written.Pos).replace(f.spell(node.Text(strings.Join(wanted.Texts(), " | "))))...)
		}
	}
	return one(p)
}

func (f *file) grammar() *grammarDraft { return f.draft.(*grammarDraft) }

// alternatives yields the stretches that could be the right side of a rule, the shortest first.
// A rule's place tells only where that starts.
func (f *file) alternatives(text string) iter.Seq[span] {
	return func(yield func(span) bool) {
		g := f.grammar()
		i := slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return g.outlineOf(r) == text })
		if i < 0 {
			return
		}
		start := spanOf(g.places[i]).start()
		rest := start.after()
		for at, r := range rest + "\n" {
			ends := strings.ContainsRune("|,]}\"'\n", r) || strings.ContainsRune("#/.;", r) && at > 0
			if ends && !yield(start.part(0, at).trimmed()) {
				return
			}
		}
		yield(start)
	}
}

// rightSides lists ways to write the new rule of a draft, first those in the style of a neighbour.
func (f *file) rightSides(g *grammarDraft, neighbour span) []string {
	text := neighbour.source.Text
	safe := g.spell(g.new.Right)
	styled := slices.Clone(safe)
	for i, symbol := range g.new.Right {
		name := g.Name(symbol)
		switch {
		case !symbol.IsTerminal() && strings.Contains(text, "<"+name+">"):
			styled[i] = "<" + name + ">"
		case symbol.IsTerminal() && strings.Contains(neighbour.lines().text(), `"`) && strings.Contains(text, `"`+name+`"`):
			styled[i] = `"` + name + `"`
		case symbol.IsTerminal() && !strings.Contains(text, safe[i]):
			styled[i] = name
		}
	}
	sides := []string{strings.Join(styled, " "), strings.Join(safe, " ")}
	if f.isTight() {
		sides = append([]string{strings.Join(styled, "")}, sides...)
	}
	for _, side := range slices.Compact(slices.Clone(sides)) {
		sides = append(sides, f.spell(node.Text(side)))
	}
	return slices.Compact(sides)
}

// isTight reports whether the file writes its first rule of several symbols without spaces, as "aSb".
func (f *file) isTight() bool {
	g := f.grammar()
	for i, r := range g.Rules {
		if len(r.Right) > 1 {
			word := strings.FieldsFunc(spanOf(g.places[i]).start().after()+" .", unicode.IsSpace)[0]
			return strings.HasPrefix(word, g.Name(r.Right[0])+g.Name(r.Right[1]))
		}
	}
	return false
}

func (f *file) removeProduction(text string) {
	cuts := func(separator string) iter.Seq[patch] {
		return each(f.alternatives(text), func(at span) iter.Seq[patch] { return at.cuts(separator) })
	}
	wholeLine := each(f.alternatives(text), func(at span) iter.Seq[patch] {
		if !spelling.HasArrow(at.before()) && !strings.Contains(at.before(), "::=") && strings.TrimSpace(at.before()) != "|" {
			return one()
		}
		return span{at.source, at.lines().trimmed().from, at.to}.dropLines()
	})
	quoted := each(f.alternatives(text), func(at span) iter.Seq[patch] {
		return span{at.source, max(0, at.from-1), at.from}.item().cuts(",")
	})
	emptied := each(f.alternatives(text), func(at span) iter.Seq[patch] { return one(at.replace("[]")) })
	f.try(f.draft.outline().with(text, false), wholeLine, cuts("|"), cuts(","), quoted, emptied)
}

// addProduction puts the new rule of a draft after the last of its nonterminal.
func (f *file) addProduction(g *grammarDraft, want outline) {
	now := f.grammar()
	left := g.Name(g.new.Left)
	last := ""
	for _, r := range now.Rules {
		if now.Name(r.Left) == left {
			last = now.outlineOf(r)
		}
	}
	if list := f.root().Get("rules").Get(left); list.IsList() {
		listed := each(slices.Values(f.rightSides(g, spanOf(list.Pos))), func(text string) iter.Seq[patch] {
			return f.extensions(list, f.spell(node.Text(text)))
		})
		if f.try(want, listed) {
			return
		}
	}
	f.try(want, each(f.alternatives(last), func(at span) iter.Seq[patch] {
		bar := " | "
		if line := at.lines().text(); strings.Contains(line, "|") && !strings.Contains(line, " | ") {
			bar = "|"
		}
		return each(slices.Values(f.rightSides(g, at)), func(text string) iter.Seq[patch] { return one(at.end().replace(bar + text)) })
	}))
}
