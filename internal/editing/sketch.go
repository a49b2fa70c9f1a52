package editing

import (
	"context"
	"slices"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/notation"
	"github.com/machinectl/machinectl/internal/load/shape"
	"github.com/machinectl/machinectl/internal/load/yamledit"
)

// A sketch is an automaton as it is written, which need not load: it may lack a start, or have
// two rules that clash. It knows where each state and rule stands in the text.
type sketch struct {
	budget *engine.Budget
	schema *shape.Schema
	// written is the definition with its keys in their usual spelling. In expanded, the lines or
	// the table of its rules have become entries.
	written  yamledit.Pair
	expanded *node.Node
	alphabet []string
	// allowsChoices is whether the kind is a nondeterministic one.
	allowsChoices bool

	states   []string
	mentions []mention
	rules    []*rule
	// fault is the first part that could not be read, if there is one.
	fault *diag.Pos
}

// A mention is a state's name in the text.
type mention struct {
	*node.Node
	leads bool // a rule or a row starts from it
}

// A rule is what is written in one place: an entry, a line or a cell.
type rule struct {
	at    diag.Pos
	from  string
	moves []move // there are none in a rule that says so
}

// stateKeys are the keys whose values name states, and keyedByState those whose own keys do.
var (
	stateKeys    = []string{"states", "start", "accept", "reject", "halt"}
	keyedByState = []string{"emit", "calls", "labels", "layout"}
)

// sketch reads the definition with an index. It is nil unless that is an automaton whose rules
// can be told apart. Of the names that may mean "no move", those in alsoStates are states.
func (d *Document) sketch(ctx context.Context, index int, alsoStates []string) *sketch {
	if index < 0 || index >= len(d.file.Documents) || d.formOf(d.file.Documents[index]) == "" {
		return nil
	}
	def := d.file.Documents[index]
	s := &sketch{budget: d.loader.Budget(ctx), schema: d.table.Schema(def.Kind())}
	row, _ := d.table.Kind(def.Kind())
	s.allowsChoices = row.Deterministic != ""
	var log diag.Log
	s.written.Value = s.schema.WithUsualKeys(def.Written(), &log)
	s.expanded = notation.Expand(s.budget, s.schema.Notation(), s.written.Value, func(string) bool { return false }, &log)
	if s.expanded == nil {
		return nil
	}
	for _, problem := range diag.Only(slices.Concat(d.file.Problems, log.List()), diag.Error) {
		s.faultAt(diag.Place(problem))
	}
	s.alphabet = s.expanded.Get("alphabet").Texts()
	s.read(alsoStates)
	if s.budget.Err() != nil {
		return nil
	}
	return s
}

func (s *sketch) faultAt(at diag.Pos) {
	if s.fault == nil {
		s.fault = &at
	}
}

// read finds the states and the rules.
func (s *sketch) read(alsoStates []string) {
	known := map[string]bool{}
	use := func(name *node.Node, leads bool) {
		if name.Text() == "" {
			s.faultAt(name.Pos)
			return
		}
		s.mentions = append(s.mentions, mention{name, leads})
		if !known[name.Value] {
			known[name.Value] = true
			s.states = append(s.states, name.Value)
		}
	}
	for _, key := range stateKeys {
		for _, name := range s.expanded.Get(key).Items() {
			use(name, false)
		}
	}
	for name := range s.expanded.Get("rules").Pairs() {
		use(name, true)
	}
	entries := s.entries()
	leading := map[string]bool{}
	for _, entry := range entries {
		leading[entry.Get("from").Value] = true
	}
	for _, entry := range entries {
		from := entry.Get("from")
		use(from, true)
		targets := []string{from.Value}
		if entry.Get("to") != nil {
			targets = nil
		}
		for _, to := range entry.Get("to").Items() {
			isNamed := known[to.Value] || leading[to.Value] || slices.Contains(alsoStates, to.Value)
			if isNamed || !spelling.IsNoMove(to.Value) {
				use(to, false)
				targets = append(targets, to.Value)
			}
		}
		s.addRule(entry, targets)
	}
	for name := range s.expanded.Get("emit").Pairs() {
		use(name, false)
	}
	for name, call := range s.expanded.Get("calls").Pairs() {
		use(name, true)
		if then := call.Get("then"); then != nil {
			use(then, false)
		}
	}
}

// entries are the rules as maps that each have "from" and "read", however they were written.
func (s *sketch) entries() []*node.Node {
	rules := s.expanded.Get("rules")
	var entries []*node.Node
	for from, row := range rules.Pairs() {
		if !row.IsMap() && row.Shape != node.Null {
			s.faultAt(row.Pos)
		}
		for read, to := range row.Pairs() {
			entries = append(entries, node.NewMap().Put("from", from).Put("read", read).Put("to", to).Placed(read.Pos))
		}
	}
	if rules.IsMap() {
		return entries
	}
	for _, entry := range rules.Items() {
		entry = entry.Copy()
		for i := 0; entry.IsMap() && i < len(entry.Children); i += 2 {
			entry.Children[i] = entry.Children[i].Retyped(shape.Spelling(entry.Children[i].Value))
		}
		if entry.Get("from").Text() == "" || len(entry.Get("read").Items()) == 0 {
			s.faultAt(entry.Pos)
			continue
		}
		entries = append(entries, entry)
	}
	return entries
}

// addRule joins the entries that one line or cell stands for.
func (s *sketch) addRule(entry *node.Node, targets []string) {
	from := entry.Get("from").Value
	last := len(s.rules) - 1
	if last < 0 || s.rules[last].at != entry.Pos || s.rules[last].from != from {
		s.rules = append(s.rules, &rule{at: entry.Pos, from: from})
		last++
	}
	for _, to := range targets {
		const bytesPerMove = 512
		if s.budget.Room(bytesPerMove * int64(len(entry.Get("read").Items()))) {
			s.rules[last].moves = append(s.rules[last].moves, s.movesOf(entry, from, to)...)
		}
	}
}

func (s *sketch) has(state string) bool { return slices.Contains(s.states, state) }

func (s *sketch) lists(key, state string) bool {
	return slices.Contains(s.expanded.Get(key).Texts(), state)
}

func (s *sketch) moves() []move {
	var all []move
	for _, r := range s.rules {
		all = append(all, r.moves...)
	}
	return all
}

func (s *sketch) writer() *notation.Writer {
	return notation.NewWriter(s.budget, s.schema.Notation(), s.expanded, false)
}

// sheet is the table that the rules are written as, or nil.
func (s *sketch) sheet() *notation.Sheet { return s.writer().Sheet(s.written.Value.Get("rules")) }

// names lists the mentions, and the names that refer to a state without making it one.
func (s *sketch) names() []*node.Node {
	var names []*node.Node
	for _, m := range s.mentions {
		names = append(names, m.Node)
	}
	for _, key := range keyedByState {
		for name := range s.expanded.Get(key).Pairs() {
			names = append(names, name)
		}
	}
	names = append(names, s.written.Value.Get("start").Items()...) // a table's mark may stand in for it
	for _, test := range s.expanded.Get("tests").Items() {
		for _, key := range stateKeys {
			names = append(names, test.Get("with").Get(key).Items()...)
		}
	}
	if sheet := s.sheet(); sheet != nil {
		for _, row := range sheet.Rows() {
			names = append(names, row.State)
		}
	}
	return names
}

// placesOf lists every place that has a state's name, in the order of the text.
func (s *sketch) placesOf(state string) []diag.Pos {
	var places []diag.Pos
	for _, name := range s.names() {
		if name.Text() == state {
			places = append(places, name.Pos)
		}
	}
	slices.SortFunc(places, func(a, b diag.Pos) int { return a.Offset() - b.Offset() })
	return slices.Compact(places)
}

// layout gives the places of the key "layout" that are well formed.
func (s *sketch) layout() map[string]Point {
	places := map[string]Point{}
	for name, place := range s.expanded.Get("layout").Pairs() {
		if !place.IsList() || place.Len() != 2 {
			continue
		}
		x, xErr := strconv.ParseFloat(place.Children[0].Value, 64)
		y, yErr := strconv.ParseFloat(place.Children[1].Value, 64)
		if at := (Point{x, y}); xErr == nil && yErr == nil && at.inRange() {
			places[name.Value] = at
		}
	}
	return places
}

// Sketch is the state diagram of an automaton that need not load. It is nil for any other text.
func (d *Document) Sketch(ctx context.Context) *engine.Graph {
	s := d.sketch(ctx, 0, nil)
	if s == nil {
		return nil
	}
	g := new(engine.Graph)
	index := map[string]int{}
	for q, name := range s.states {
		index[name] = q
		state := engine.GraphState{Name: name, Start: s.lists("start", name), Accept: s.lists("accept", name), Reject: s.lists("reject", name)}
		state.Note = s.expanded.Get("emit").Get(name).Text()
		g.States = append(g.States, state)
	}
	for name, at := range s.layout() {
		if q, known := index[name]; known {
			g.States[q].At = &engine.Point{X: at[0], Y: at[1]}
		}
	}
	for i, r := range s.rules {
		for _, m := range r.moves {
			g.Edges = append(g.Edges, engine.Edge{From: index[m.from], To: index[m.to], Label: m.label, Rule: i})
		}
	}
	return g
}
