package editing

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/shape"
)

// Completions are what may be typed at a place. The editor narrows them to what is typed already.
type Completions struct {
	// Range is what an item replaces.
	Range Range  `json:"range"`
	Items []Item `json:"items"`
}

// An Item is one completion.
type Item struct {
	Label string `json:"label"`
	// Kind is "key", "state", "symbol" or "value".
	Kind string `json:"kind"`
	// Insert is what to write, if that is not the label.
	Insert string `json:"insert,omitempty"`
	Detail string `json:"detail,omitempty"`
}

// Complete lists the keys, values, states or symbols that fit at a position.
func (d *Document) Complete(ctx context.Context, at Position) Completions {
	c := d.lines.cursorAt(at)
	return Completions{Range: c.at, Items: append([]Item{}, d.items(ctx, c)...)}
}

func (d *Document) items(ctx context.Context, c cursor) []Item {
	line := c.at.Start.Line
	if line < 0 || line >= len(d.lines) || strings.HasPrefix(strings.TrimSpace(c.lead), "#") {
		return nil
	}
	schema := d.schemaAt(line)
	switch {
	case slices.Equal(c.path, []string{"kind"}):
		var items []Item
		for _, name := range d.table.Names() {
			items = append(items, Item{Label: name, Kind: "value", Detail: d.table.Schema(name).Title()})
		}
		return items
	case schema == nil && c.mayBeKey && c.path == nil && !slices.Contains(c.siblings, "kind"):
		return []Item{{Label: "kind", Kind: "key", Insert: "kind: "}}
	case schema == nil:
		return nil
	}
	items := formatItems(schema, c)
	if s := d.sketchAround(ctx, line); s != nil {
		items = append(items, s.items(c)...)
	}
	return items
}

var kindKey = regexp.MustCompile(`(?i)^(?:\x{feff}?|.*[{,]\s*|\s+)("?)kind"?\s*:\s*["']?([\w-]+)`)

// schemaAt is that of the definition that a line is in, or nil. The text need not parse.
func (d *Document) schemaAt(line int) *shape.Schema {
	first := min(line, len(d.lines)-1)
	for first > 0 && !strings.HasPrefix(d.lines[first], "---") {
		first--
	}
	for _, text := range d.lines[max(0, first):] {
		// Without quotes, an indented key is that of a definition inside this one.
		match := kindKey.FindStringSubmatch(text)
		if match != nil && (match[1] != "" || text[0] != ' ') {
			return d.table.Schema(shape.Spelling(match[2]))
		}
	}
	return nil
}

// sketchAround reads the automaton that a line is in. It does without the line if that is what
// stops it.
func (d *Document) sketchAround(ctx context.Context, line int) *sketch {
	s := d.sketch(ctx, d.definitionAt(line), nil)
	if s != nil && s.fault == nil {
		return s
	}
	lines := slices.Clone(d.lines)
	lines[line] = ""
	rest := d.withText(ctx, strings.Join(lines, "\n"))
	return cmp.Or(rest.sketch(ctx, rest.definitionAt(line), nil), s)
}

// formatItems are the format's own keys and words.
func formatItems(schema *shape.Schema, c cursor) []Item {
	if c.inText || spelling.HasArrow(c.lead) {
		return nil
	}
	var items []Item
	for _, word := range schema.At(c.path).Words() {
		items = append(items, Item{Label: word, Kind: "value"})
	}
	if !c.mayBeKey {
		return items
	}
	for _, key := range schema.At(c.path).Keys() {
		isThere := func(other string) bool { return other == key || c.path == nil && schema.UsualKey(other) == key }
		if slices.ContainsFunc(c.siblings, isThere) {
			continue
		}
		item := Item{Label: key, Kind: "key", Detail: schema.At(append(slices.Clone(c.path), key)).Description()}
		if !c.isKey {
			item.Insert = key + ": "
		}
		items = append(items, item)
	}
	return items
}

// items are the states or the symbols that fit at a cursor.
func (s *sketch) items(c cursor) []Item {
	keys := c.keys()
	if len(keys) == 0 {
		return nil
	}
	top, last := s.schema.UsualKey(shape.Spelling(keys[0])), shape.Spelling(keys[len(keys)-1])
	inEntry := top == "rules" && len(c.path) > 1 && c.path[1] == shape.Item
	inRows := top == "rules" && !inEntry && !c.inText
	yaml := func(name string) string {
		if strings.HasSuffix(c.lead, `"`) || strings.HasSuffix(c.lead, "'") {
			return name
		}
		return s.spellText(name)
	}
	switch {
	case top == "rules" && len(keys) == 1 && (c.inText || spelling.HasArrow(c.lead) || strings.Contains(c.lead, ",") && !strings.Contains(c.lead, "{")):
		return s.lineItems(c)
	case len(keys) == 1 && slices.Contains(stateKeys, top),
		len(keys) == 1 && c.mayBeKey && (inRows || slices.Contains(keyedByState, top)),
		inRows && len(keys) == 3,
		inEntry && (last == "from" || last == "to"),
		top == "calls" && last == "then":
		return s.stateItems(c, yaml)
	case inRows && len(keys) == 2:
		return s.symbolItems(c, yaml, "read")
	case inEntry && (last == "pop" || last == "push"), top == "bottom":
		return s.symbolItems(c, yaml, "pop", "push")
	case inEntry && last == "move":
		return []Item{{Label: "L", Kind: "value"}, {Label: "R", Kind: "value"}, {Label: "S", Kind: "value"}}
	case inEntry && (last == "read" || last == "write" || last == "except"), top == "alphabet":
		return s.symbolItems(c, yaml, "read", "write")
	}
	return nil
}

// lineItems are for a line or a table. A line has a state at its start and after its arrow.
func (s *sketch) lineItems(c cursor) []Item {
	writer := s.writer()
	states := s.stateItems(c, writer.State)
	symbols := s.symbolItems(c, func(symbol string) string {
		if strings.ContainsAny(symbol, ", ") {
			return "'" + symbol + "'"
		}
		return symbol
	}, "read", "write", "pop", "push")
	if s.sheet() != nil {
		return append(states, symbols...)
	}
	side := strings.TrimPrefix(strings.TrimSpace(c.lead), "- ")
	isInSet := false
	if at, arrow := spelling.FindArrow(strings.Replace(side, ") =", "->", 1)); at >= 0 {
		side = side[at+len(arrow):]
		isInSet = strings.Contains(side, "{") && !strings.Contains(side, "(")
	}
	if isInSet || !strings.ContainsAny(side, ",:") {
		return states
	}
	return symbols
}

// isBeingTyped reports whether a name is just the word at the cursor, which is no completion.
func (c cursor) isBeingTyped(name *node.Node) bool {
	return int(name.Pos.Line)-1 == c.at.Start.Line && name.Value == c.word
}

func named(kind string, names []string, spell func(string) string) []Item {
	var items []Item
	seen := map[string]bool{"": true}
	for _, name := range names {
		if !seen[name] {
			items = append(items, Item{Label: name, Kind: kind, Insert: spell(name)})
		}
		seen[name] = true
	}
	return items
}

func (s *sketch) stateItems(c cursor, spell func(string) string) []Item {
	var names []string
	for _, m := range s.mentions {
		if !c.isBeingTyped(m.Node) {
			names = append(names, m.Value)
		}
	}
	return named("state", names, spell)
}

// symbolItems are the symbols that the rules have under some keys, and those that are declared.
func (s *sketch) symbolItems(c cursor, spell func(string) string, keys ...string) []Item {
	var names []string
	if slices.Contains(keys, "read") {
		names = slices.Clone(s.alphabet)
	}
	if slices.Contains(keys, "pop") {
		names = append(names, s.expanded.Get("bottom").Texts()...)
	}
	for _, m := range s.moves() {
		for _, key := range keys {
			for _, symbol := range m.entry.Get(key).Items() {
				if !c.isBeingTyped(symbol) {
					names = append(names, symbol.Value)
				}
			}
		}
	}
	switch {
	case s.hasTape():
		names = append(names, s.expanded.Get("blank").TextOr("_"))
	case s.hasStack() || s.allowsChoices:
		names = append(names, engine.Epsilon)
	}
	return named("symbol", names, spell)
}
