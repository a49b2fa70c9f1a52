package repair

import (
	"iter"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/yamledit"
)

// The texts of an automaton's outline that are not rules begin with these.
const (
	startMark  = "start "
	acceptMark = "accept "
	outputMark = "emit "
)

func (a *automaton) outline() outline {
	o := outline{}
	for _, q := range a.start {
		o[startMark+a.states[q]] = true
	}
	for _, name := range a.accepting() {
		o[acceptMark+name] = true
	}
	for q, rules := range a.rules {
		if a.stateOutput != nil && a.outputs[q] != 0 {
			o[outputMark+a.states[q]+" "+a.stateOutput.values[a.outputs[q]][0]] = true
		}
		for _, r := range rules {
			o[a.outlineOf(r)] = true
		}
	}
	return o
}

func (a *automaton) outlineOf(r rule) string {
	r.label = a.canonical(r.label)
	return yamledit.JSON(a.entry(r))
}

func (a *automaton) rewrite(f *file) {
	f.declare("states", a.states[a.own:len(a.rules)])
	f.declare("alphabet", a.newSymbols())
	for q, rules := range a.rules {
		if len(rules) > 0 || a.accept[q] {
			f.addRow(a.states[q])
		}
	}
	a.rewriteEach(f)
	// What could not be changed where it stands is taken out, and put in anew.
	want := a.outline()
	had := f.automaton()
	for _, r := range slices.Concat(had.rules...) {
		if text := had.outlineOf(r); !want[text] {
			f.removeRule(text)
		}
	}
	for _, r := range slices.Concat(a.rules...) {
		if !f.draft.outline()[a.outlineOf(r)] {
			f.addRule(a, r)
		}
	}
	// A new state can be marked only once a rule has named it.
	a.rewriteEach(f)
}

func (f *file) automaton() *automaton { return f.draft.(*automaton) }

// rewriteEach makes those edits that change something where it stands, and are still to be made.
func (a *automaton) rewriteEach(f *file) {
	if a.parent == nil {
		return
	}
	a.parent.rewriteEach(f)
	before, after := a.parent.outline(), a.outline()
	want := f.draft.outline()
	pending := false
	for _, side := range []outline{before, after} {
		for text := range side {
			if before[text] != after[text] && want[text] != after[text] {
				want = want.with(text, after[text])
				pending = true
			}
		}
	}
	if pending {
		a.rewriteLast(f, want)
	}
}

func (a *automaton) rewriteLast(f *file, want outline) {
	c := &a.change
	name := a.states[c.state]
	switch c.op {
	case flipAccept:
		if !a.accept[c.state] {
			f.try(want, f.unlisting("accept", name), f.unmarking(name, acceptMarks))
			return
		}
		f.try(f.draft.outline(), f.unlisting("reject", name), f.unlisting("halt", name))
		f.try(want, f.marking(name, acceptMarks), f.listing("accept", name))
	case moveStart:
		old := a.states[c.oldStart]
		listed := spanOf(f.root().Get("start").Pos).swaps(f.spellings([]string{old}), f.spellings([]string{name}))
		f.try(want, f.movingMark(old, name, startMarks), listed, f.marking(name, startMarks), f.newKey("start", node.Text(name)))
	case setOutput:
		output := f.spell(node.Text(a.stateOutput.values[c.output][0]))
		emit := f.root().Get("emit")
		if old := emit.Get(name); old != nil {
			f.try(want, one(spanOf(old.Pos).replace(output)))
		} else if n := len(emit.Children); n > 0 {
			f.try(want, spanOf(emit.Children[n-2].Pos.Through(emit.Children[n-1].Pos)).followers(f.spell(node.Text(name))+": "+output))
		}
	case retarget, relabel, moveRule:
		if at, found := f.find(a.outlineOf(c.old)); found {
			f.try(want, f.changes(a, at))
		}
	}
}

// find is where the file has a rule.
func (f *file) find(text string) (at span, found bool) {
	a := f.automaton()
	for _, r := range slices.Concat(a.rules...) {
		if a.outlineOf(r) == text {
			return f.extent(r), true
		}
	}
	return span{}, false
}

// extent is where a rule is written. In a map of maps, that is the symbol and its targets.
func (f *file) extent(r rule) span {
	a := f.automaton()
	at := a.place(r)
	for key, targets := range f.root().Get("rules").Get(a.states[r.from]).Pairs() {
		if key.Pos == at && targets.Pos.Line >= at.Line {
			return spanOf(at.Through(targets.Pos))
		}
	}
	return spanOf(at)
}

// changes yields the ways to change one part of the rule that stands at a place.
func (f *file) changes(a *automaton, at span) iter.Seq[patch] {
	c := &a.change
	key := "to"
	olds, news := f.spellings(a.names([]int{c.old.to})), f.spellings(a.names([]int{c.new.to}))
	switch c.op {
	case moveRule:
		key = "from"
		olds, news = f.spellings(a.names([]int{c.old.from})), f.spellings(a.names([]int{c.new.from}))
	case relabel:
		key = a.parts[c.part].key
		olds, news = f.partSpellings(a, c.old.label, c.part), f.partSpellings(a, c.new.label, c.part)
	}
	patches := []iter.Seq[patch]{at.swaps(olds, news), at.lines().swaps(olds, news)}
	// The key may have been left out.
	if value := a.entry(c.new).Get(key); value != nil && strings.Contains(at.text(), "from") {
		pair := f.spell(node.Text(key)) + ": " + f.spell(value)
		inside := at.part(0, len(strings.TrimRight(at.text(), "} \n")))
		patches = append(patches, one(inside.end().replace(", "+pair), at.addLine(at.indented()+pair)))
	}
	return each(slices.Values(patches), func(some iter.Seq[patch]) iter.Seq[patch] { return some })
}

// spellings lists the ways to write a row of symbols, or a name, each style at its own index.
func (f *file) spellings(row []string) []string {
	if len(row) == 0 || row[0] == "" {
		empty := f.spell(node.Text(engine.Epsilon))
		return []string{empty, empty, empty, empty, "[]", `""`, "''", "λ", "ϵ", "epsilon", "eps"}
	}
	list := f.spell(node.Texts(row))
	return []string{
		f.spell(node.OneOrMore(row)), strings.ReplaceAll(list, ", ", ","), strings.Join(row, ""), strings.Join(row, " "), list, yamledit.JSON(node.OneOrMore(row)),
	}
}

var moveSpellings = map[string]string{
	"stay": "S s stay S N - * n", "left": "L l left ← L < l l", "right": "R r right → R > r r", "up": "U u up", "down": "D d down",
}

func (f *file) partSpellings(a *automaton, l label, i int) []string {
	p := a.parts[i]
	row := p.values[a.canonical(l)[i]]
	switch _, onTape := a.family.(*turingFamily); {
	case p.key == "move":
		return strings.Fields(moveSpellings[row[0]])
	case onTape && len(row) != 1:
		return []string{"other", "same"}
	case onTape:
		return append(f.spellings(row), "same", "␣", "⊔", "□")
	}
	return f.spellings(row)
}

// removeRule takes out the rule that has a text of the outline.
func (f *file) removeRule(text string) {
	at, found := f.find(text)
	// If the rule can go and the machine stay the same, it was written twice.
	for found && at.text() != "" && f.try(f.draft.outline(), at.cuts(",")) {
		at, found = f.find(text)
	}
	if !found {
		return
	}
	a := f.automaton()
	all := slices.Concat(a.rules...)
	r := all[slices.IndexFunc(all, func(r rule) bool { return a.outlineOf(r) == text })]
	// The rule may be one of several that are written together, by their symbols or their targets.
	names := slices.Concat(f.spellings(a.names([]int{r.to})), f.partSpellings(a, r.label, 0))
	slices.Sort(names)
	items := []span{at}
	for _, name := range slices.Compact(names) {
		items = slices.AppendSeq(items, at.lines().occurrences(name))
	}
	for bracket := range at.lines().occurrences("(") {
		items = append(items, bracket.item())
	}
	f.try(f.draft.outline().with(text, false),
		f.emptyings(a.states[r.from]),
		each(slices.Values(items), func(item span) iter.Seq[patch] { return item.cuts(",") }),
		one(at.replace("{}"), span{at.source, at.from - len(at.before()), at.to}.replace(at.indented()+"[]")))
}

// addRule puts in a rule of a draft, beside the other rules of its state and in their notation.
func (f *file) addRule(a *automaton, r rule) {
	want := f.draft.outline().with(a.outlineOf(r), true)
	entry := a.entry(r)
	if f.root().Get("rules").IsMap() && f.try(want, f.mapAdditions(entry)) || f.try(want, f.cellAdditions(a, r)) {
		return
	}
	if guards, _ := a.lineParts(r); f.addColumn(strings.Join(guards, ", ")) {
		f.try(want, f.cellAdditions(a, r))
		return
	}
	model, found := f.neighbour(a.states[r.from])
	if !found {
		f.try(want, f.listAdditions(entry))
		return
	}
	line := one(model.addLine(model.before() + lineLike(model.text(), a, r)))
	switch text := model.text(); {
	case strings.HasPrefix(text, "{"):
		f.try(want, model.followers(f.spell(entry)))
	case spelling.HasArrow(text) || strings.Contains(text, "="):
		f.try(want, line, model.followers(f.spell(node.Text(lineLike(text, a, r)))))
	default:
		block := node.NewMap()
		block.Children = entry.Children
		text := strings.ReplaceAll(strings.TrimSuffix(block.YAML(), "\n"), "\n", "\n"+model.indented())
		f.try(want, one(model.addLine(model.before()+text)))
	}
}

func (f *file) listAdditions(entry *node.Node) iter.Seq[patch] {
	if rules := f.root().Get("rules"); rules != nil {
		return f.extensions(rules, f.spell(entry))
	}
	return one()
}

// neighbour is the last rule in the file that starts from a state, or else the last of all.
func (f *file) neighbour(state string) (at span, found bool) {
	a := f.automaton()
	sameState := false
	for _, r := range slices.Concat(a.rules...) {
		same := a.states[r.from] == state
		here := f.extent(r)
		if !found || same && !sameState || same == sameState && here.from > at.from {
			at = here
			sameState = same
		}
		found = true
	}
	return at, found
}

// mapAdditions yields the ways to add a rule to a map of states, each a map of symbols.
func (f *file) mapAdditions(entry *node.Node) iter.Seq[patch] {
	from, read, to := entry.Get("from"), entry.Get("read"), entry.Get("to")
	rules := f.root().Get("rules")
	row := rules.Get(from.Value)
	cell := node.NewMap().OneLine().Put(read.Value, to)
	lastPair := func(m *node.Node) span {
		n := len(m.Children)
		return spanOf(m.Children[n-2].Pos.Through(m.Children[n-1].Pos))
	}
	for key, targets := range row.Pairs() {
		if key.Value == read.Value || engine.SpellsEmpty(key.Value) && engine.IsEmptyWord(read.Value) {
			return f.extensions(targets, f.spell(to))
		}
	}
	switch {
	case row.Len() > 0:
		return lastPair(row).followers(f.spell(read) + ": " + f.spell(to))
	case row != nil:
		return one(spanOf(row.Pos).replace(f.spell(cell)), spanOf(row.Pos).replace(" "+f.spell(cell)))
	case rules.Len() > 0:
		return lastPair(rules).followers(f.spell(from) + ": " + f.spell(cell))
	}
	return one(spanOf(rules.Pos).replace("{" + f.spell(from) + ": " + f.spell(cell) + "}"))
}

// lineLike writes a rule as a line, in the form and with the arrow of another.
func lineLike(model string, a *automaton, r rule) string {
	guards, effects := a.lineParts(r)
	from, to := a.states[r.from], a.states[r.to]
	left := strings.Join(append([]string{from}, guards...), ", ")
	right := strings.Join(append([]string{to}, effects...), ", ")
	at, arrow := spelling.FindArrow(model)
	function, _, bracketed := strings.Cut(model, "(")
	switch {
	case bracketed && strings.Contains(model, "=") && slices.Contains([]string{"δ", "d", "delta"}, strings.TrimSpace(function)):
		if len(effects) > 0 {
			right = "(" + right + ")"
		}
		return function + "(" + left + ") = " + right
	case arrow == "":
		return left + " -> " + right
	case strings.Contains(model[at:], ": "):
		return from + " " + arrow + " " + to + ": " + strings.Join(guards, ", ") + " " + arrow + " " + strings.Join(effects, ", ")
	case strings.Contains(model[:at], " -"):
		return from + " -" + strings.Join(append(guards, effects...), "/") + arrow + " " + to
	}
	return left + " " + arrow + " " + right
}

// lineParts writes the parts of a label as a line or a table has them.
func (a *automaton) lineParts(r rule) (guards, effects []string) {
	l := a.canonical(r.label)
	for i, p := range a.parts {
		row := p.values[l[i]]
		text := engine.ShowWord(engine.NewAlphabet(row).Join(row))
		if p.key == "move" {
			text = strings.ToUpper(text[:1])
		}
		if p.guard {
			guards = append(guards, text)
		} else {
			effects = append(effects, text)
		}
	}
	return guards, effects
}
