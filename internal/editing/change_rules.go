// Steps that add and remove moves, in each notation.

package editing

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/load/notation"
	"github.com/machinectl/machinectl/internal/load/yamledit"
)

func (e *editor) setArrow(c Change, want *meaning) error {
	if err := e.needStates(c.From, c.To); err != nil {
		return err
	}
	moves, err := e.readLabels(c.From, c.To, c.Labels)
	if err != nil {
		return err
	}
	had, wanted := ids(want.moves), ids(moves)
	isDropped := func(m move) bool { return m.from == c.From && m.to == c.To && !slices.Contains(wanted, m.id()) }
	added := slices.DeleteFunc(moves, func(m move) bool { return slices.Contains(had, m.id()) })
	want.moves = append(slices.DeleteFunc(want.moves, isDropped), added...)
	e.changeMoves(isDropped, added)
	return nil
}

// changeMoves removes some moves, and adds others that all start from one state.
func (e *editor) changeMoves(isDropped func(move) bool, added []move) {
	if len(added) == 0 && !slices.ContainsFunc(e.moves(), isDropped) {
		return
	}
	sheet := e.sheet()
	switch {
	case sheet != nil:
		e.changeTable(sheet, isDropped, added)
	case e.written.Value.Get("rules").IsMap():
		e.changeRows(isDropped, added)
	default:
		e.changeList(isDropped, added)
	}
}

// removeRulesFrom removes a state's row, or its rules, with those that say that it has no move.
func (e *editor) removeRulesFrom(state string) {
	sheet := e.sheet()
	switch {
	case sheet != nil:
		// The cells that lead to it are emptied while it is still known as a state.
		e.changeMoves(func(m move) bool { return m.to == state }, nil)
		if sheet = e.sheet(); sheet.Row(state) != nil {
			sheet.Row(state).Remove()
			e.dropLines(sheet.Edits()...)
		}
	case e.written.Value.Get("rules").IsMap():
		e.changeMoves(func(m move) bool { return m.to == state }, nil)
		e.unassign("rules", state)
	default:
		e.changeMoves(func(m move) bool { return m.to == state }, nil)
		e.needBlock()
		e.eachRule(func(r *rule) bool { return r.from == state }, func(r *rule) { e.rewrite(r, nil) })
	}
}

// dropLines makes edits that may leave a block of lines empty, which it cannot be.
func (e *editor) dropLines(edits ...diag.Edit) {
	emptied := append(slices.Clone(edits), e.written.Get("rules").SetHeader("[]"))
	e.applyFirst(func(*sketch) bool { return true }, edits, emptied)
}

// eachRule changes the rules that match until none does. The text is read again after each.
func (e *editor) eachRule(matches func(*rule) bool, change func(*rule)) {
	// Each change leaves fewer, unless the text is not what it seems, as with an alias.
	for range len(e.rules) {
		i := slices.IndexFunc(e.rules, matches)
		if i < 0 || e.stuck {
			return
		}
		change(e.rules[i])
	}
}

func hasMove(matches func(move) bool) func(*rule) bool {
	return func(r *rule) bool { return slices.ContainsFunc(r.moves, matches) }
}

func (r *rule) movesWithout(isDropped func(move) bool) []move {
	return slices.DeleteFunc(slices.Clone(r.moves), isDropped)
}

// changeTable fills the cells of a transition table again.
func (e *editor) changeTable(sheet *notation.Sheet, isDropped func(move) bool, added []move) {
	moves := append(slices.DeleteFunc(e.moves(), isDropped), added...)
	dropped := slices.DeleteFunc(e.moves(), func(m move) bool { return !isDropped(m) })
	for _, changed := range append(dropped, added...) {
		column := slices.IndexFunc(sheet.Columns, func(head *node.Node) bool {
			return head != nil && e.movesOf(head, "", "")[0].condition == changed.condition
		})
		if column < 0 {
			column = len(sheet.Columns)
			if !sheet.AddColumn(changed.entry) {
				e.stuck = true
				return
			}
		}
		var entries []*node.Node
		for _, m := range moves {
			if m.from == changed.from && m.condition == changed.condition {
				entries = append(entries, e.joined([]move{m})...)
			}
		}
		sheet.Fill(sheet.NeedRow(changed.from), column, entries)
	}
	e.apply(sheet.Edits())
}

// changeRows changes a map of states, each a map from symbols to next states.
func (e *editor) changeRows(isDropped func(move) bool, added []move) {
	for _, m := range added {
		e.addToRow(m)
	}
	e.eachRule(hasMove(isDropped), func(r *rule) {
		row := e.written.Get("rules").Get(r.from)
		read := r.moves[0].entry.Get("read").Value
		var targets []string
		for _, m := range r.movesWithout(isDropped) {
			targets = append(targets, m.to)
		}
		if targets == nil {
			e.apply(row.Remove(row.Index(read)))
		} else {
			e.apply(row.Get(read).Set(e.spell(node.OneOrMore(targets))))
		}
	})
}

func (e *editor) addToRow(m move) {
	row := e.written.Get("rules").Get(m.from)
	to := e.spell(node.OneOrMore([]string{m.to}))
	pair := e.spellPair(m.entry.Get("read").Value, to)
	if row.Value == nil {
		e.assign("rules", []assignment{{m.from, "{" + pair + "}"}})
		return
	}
	for read, targets := range row.Value.Pairs() {
		if e.movesOf(node.NewMap().Put("read", read), "", "")[0].condition != m.condition {
			continue
		}
		cell := yamledit.Pair{Key: read, Value: targets}
		if slices.ContainsFunc(targets.Texts(), e.has) {
			e.apply(e.extended(cell, m.to))
		} else { // it says that there is no move
			e.apply(cell.Set(to))
		}
		return
	}
	e.apply(row.Append(pair))
}

// changeList changes a list of entries or lines, or a block of lines.
func (e *editor) changeList(isDropped func(move) bool, added []move) {
	e.needBlock()
	if len(added) == 0 {
		e.dropMost(func(r *rule) bool { return len(r.moves) > 0 && len(r.movesWithout(isDropped)) == 0 })
	}
	// New moves take the place of the first rule that goes, and so keep its comment.
	e.eachRule(hasMove(isDropped), func(r *rule) {
		e.rewrite(r, append(r.movesWithout(isDropped), added...))
		added = nil
	})
	if len(added) == 0 {
		return
	}
	if len(e.rules) == 0 {
		e.addFirst(added)
		return
	}
	neighbour := e.rules[len(e.rules)-1]
	for _, r := range e.rules {
		if r.from == added[0].from {
			neighbour = r
		}
	}
	holder, i := e.holderOf(neighbour)
	var ways [][]diag.Edit
	for _, members := range e.spellings(added, neighbour) {
		if holder.Style == node.Block {
			ways = append(ways, []diag.Edit{yamledit.AddLines(neighbour.at, yamledit.LeadingSpace(neighbour.at), members)})
		} else {
			ways = append(ways, e.written.Get("rules").InsertAfter(i, members...))
		}
	}
	e.applyFirst(hasJust(append(e.moves(), added...)), ways...)
}

// dropMost removes in one step the rules that match and have lines to themselves, which saves
// reading the text again for each. It leaves the first, whose removal may empty the list.
func (e *editor) dropMost(matches func(*rule) bool) {
	rules := e.written.Get("rules")
	matching := slices.DeleteFunc(slices.Clone(e.rules), func(r *rule) bool { return !matches(r) })
	var edits []diag.Edit
	for _, r := range matching[min(1, len(matching)):] {
		holder, i := e.holderOf(r)
		switch {
		case holder.Style == node.Block:
			edits = append(edits, yamledit.DropLines(r.at))
		case rules.IsBlock():
			edits = append(edits, rules.Remove(i)...)
		}
	}
	if edits != nil {
		e.apply(edits)
	}
}

func hasJust(moves []move) func(*sketch) bool {
	return func(s *sketch) bool { return sameSet(ids(s.moves()), ids(moves)) }
}

// needBlock turns rules that are a text on the line of their key into lines that can grow.
func (e *editor) needBlock() {
	rules := e.written.Get("rules")
	if !rules.Value.IsScalar() || rules.Value.Style == node.Block {
		return
	}
	lines := strings.Split(strings.TrimSpace(rules.Value.Value), "\n")
	if e.written.IsBlock() {
		e.apply(rules.SetBlock("|", lines))
	} else {
		e.apply(rules.Set(e.spell(node.Texts(without(lines, "")))))
	}
}

// addFirst writes moves where there is no rule to follow: as lines, if the file can have those.
func (e *editor) addFirst(moves []move) {
	if e.written.Get("rules").Value == nil {
		e.setKey("rules", "[]")
	}
	if e.stuck {
		return
	}
	rules := e.written.Get("rules")
	lines := e.linesLike(moves, "")
	var asLines []diag.Edit
	switch {
	case lines == nil || !e.written.IsBlock():
	case rules.Value.Style != node.Block:
		asLines = rules.SetBlock("|", lines)
	default: // it has just comments
		end := rules.Value.Pos.End()
		asLines = []diag.Edit{yamledit.AddLines(end, yamledit.LeadingSpace(end), lines)}
	}
	var asEntries []diag.Edit
	if strings.TrimSpace(rules.Value.Text()) == "" {
		asEntries = rules.Set(e.spell(node.NewList(e.joined(moves)...)))
	}
	e.applyFirst(hasJust(moves), asLines, asEntries)
}

// rewrite puts some moves, or none, in the place of a rule.
func (e *editor) rewrite(r *rule, moves []move) {
	want := slices.Clone(moves)
	for _, other := range e.rules {
		if other != r {
			want = append(want, other.moves...)
		}
	}
	rules := e.written.Get("rules")
	holder, i := e.holderOf(r)
	var ways [][]diag.Edit
	switch {
	case len(moves) == 0 && holder.Style == node.Block:
		e.dropLines(yamledit.DropLines(r.at))
		return
	case len(moves) == 0:
		e.apply(rules.Remove(i))
		return
	}
	for _, members := range e.spellings(moves, r) {
		if holder.Style == node.Block {
			ways = append(ways, []diag.Edit{r.at.Replace(strings.Join(members, "\n"+yamledit.LeadingSpace(r.at)))})
		} else {
			ways = append(ways, rules.Replace(i, members...))
		}
	}
	e.applyFirst(hasJust(want), ways...)
}

func contains(outer, inner diag.Pos) bool {
	return outer.Offset() <= inner.Offset() && inner.Offset() < outer.End().Offset()
}

// holderOf is the item of "rules" that a rule is or stands in, with its index. A block of lines
// is its own one item.
func (s *sketch) holderOf(r *rule) (*node.Node, int) {
	items := s.written.Value.Get("rules").Items()
	i := max(0, slices.IndexFunc(items, func(item *node.Node) bool { return contains(item.Pos, r.at) }))
	return items[i], i
}

// isEntry tells an ordinary entry from a line, which YAML may have split at its colon.
func isEntry(item *node.Node) bool { return item.Len() > 1 }

// isInLine reports whether a place is in a line or a table, and so is no scalar of YAML.
func isInLine(rules *node.Node, at diag.Pos) bool {
	return !rules.IsMap() && slices.ContainsFunc(rules.Items(), func(item *node.Node) bool {
		return !isEntry(item) && contains(item.Pos, at)
	})
}

func (s *sketch) linesLike(moves []move, model string) []string {
	writer := s.writer()
	var all []string
	for _, entry := range s.joined(moves) {
		lines := writer.LinesLike(entry, model)
		if lines == nil {
			return nil
		}
		all = append(all, lines...)
	}
	return all
}

// spellings lists the ways to write moves beside a rule, the one that is most like it first.
func (s *sketch) spellings(moves []move, model *rule) [][]string {
	holder, _ := s.holderOf(model)
	var ways [][]string
	if !isEntry(holder) {
		for _, like := range []string{model.at.Text(), ""} {
			lines := s.linesLike(moves, like)
			if holder.Style == node.Block || holder.Style == node.Plain && s.written.Get("rules").IsBlock() {
				ways = append(ways, lines)
			}
			if holder.Style != node.Block {
				var items []string
				for _, line := range lines {
					items = append(items, s.spellText(line))
				}
				ways = append(ways, items)
			}
		}
	}
	if holder.Style != node.Block {
		var entries []string
		for _, entry := range s.joined(moves) {
			entries = append(entries, s.spellEntry(entry, holder))
		}
		ways = append(ways, entries)
	}
	return slices.DeleteFunc(ways, func(way []string) bool { return way == nil })
}

// spellEntry writes an entry with the order of keys that another has, and on one line if that is.
func (s *sketch) spellEntry(entry, model *node.Node) string {
	ordered := node.NewMap()
	for key := range model.Pairs() {
		ordered.Put(key.Value, entry.Get(key.Value))
	}
	if len(ordered.Children) != len(entry.Children) {
		ordered.Children = entry.Children
	}
	if isEntry(model) && model.Style != node.Inline {
		return strings.TrimSuffix(ordered.YAML(), "\n")
	}
	return s.spell(ordered)
}
