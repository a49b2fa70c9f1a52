package notation

// Writing ordinary entries as lines.

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Writer prints the rules of one valid definition so that they read back the same.
type Writer struct {
	budget *engine.Budget
	form   form
	def    *node.Node
	// verbatim is whether every name is meant as it stands, as in another tool's file.
	verbatim bool

	alphabet     map[string]bool
	popped       map[string]bool
	hasLong      bool            // some symbol that is popped has several characters
	states       map[string]bool // those that are declared, start, accept or have rules
	quotesBraces bool            // a name in braces could be taken for something else
	keys         map[string]bool // of those states, by [stateKey]
	// unprintable is set by a word that no line can hold, such as a line break.
	unprintable bool
}

// NewWriter takes the form that the definition's schema names.
func NewWriter(b *engine.Budget, formName string, def *node.Node, verbatim bool) *Writer {
	w := &Writer{budget: b, form: forms[formName], def: def, verbatim: verbatim}
	w.alphabet = setOf(def.Get("alphabet").Texts())
	popped := def.Get("bottom").Texts()
	states := namedStates(def)
	for _, entry := range w.entries() {
		popped = append(popped, entry.Get("pop").Texts()...)
		states = append(states, entry.Get("from").Text())
	}
	for state := range def.Get("rules").Pairs() {
		states = append(states, state.Value)
	}
	w.popped = setOf(popped)
	w.hasLong = slices.ContainsFunc(popped, engine.IsLong)
	w.states = setOf(states)
	w.keys = map[string]bool{}
	for _, state := range states {
		w.keys[stateKey(state)] = true
	}
	w.quotesBraces = w.form.hasActions || len(w.keys) < len(w.states)
	return w
}

func setOf(texts []string) map[string]bool {
	set := map[string]bool{}
	for _, text := range texts {
		set[text] = true
	}
	return set
}

// entries are the rules as a list, also if they are written as a map of rows.
func (w *Writer) entries() []*node.Node {
	rules := w.def.Get("rules")
	if !rules.IsMap() {
		return rules.Items()
	}
	var entries []*node.Node
	for state, row := range rules.Pairs() {
		for read, to := range row.Pairs() {
			entries = append(entries, node.NewMap().OneLine().Put("from", state).Put("read", read).Put("to", to))
		}
	}
	return entries
}

// A printed rule is the parts of its line or its cell.
type printed struct {
	from       string
	conditions string
	// results has each next state with its actions. There are none for no move.
	results []string
}

// print gives a rule for each symbol that an entry reads. It reports whether lines can say all
// that the entry does.
func (w *Writer) print(entry *node.Node) ([]printed, bool) {
	earlier := w.unprintable
	w.unprintable = false
	from := entry.Get("from")
	next := []*node.Node{from}
	if to := entry.Get("to"); to != nil {
		next = to.Items()
	}
	var rules []printed
	for _, read := range w.reads(entry) {
		conditions, actions := w.form.print(w, entry, read)
		rule := printed{from: w.state(from.Value), conditions: strings.Join(conditions, ", ")}
		for _, state := range next {
			if !w.isNoMove(state.Value) {
				rule.results = append(rule.results, strings.Join(append([]string{w.state(state.Value)}, actions...), ", "))
			}
		}
		if !w.budget.Room(bytesPerTransition * int64(1+len(next))) {
			break
		}
		rules = append(rules, rule)
	}
	ok := !w.unprintable && entry.Get("except") == nil
	w.unprintable = earlier
	return rules, ok
}

// isNoMove reports whether a finite automaton's next state says that there is none. The ∅ of a
// dfa may be a state, and is kept as it is.
func (w *Writer) isNoMove(state string) bool {
	return w.form.manyStarts && !w.verbatim && !w.states[state] && spelling.IsNoMove(state) && !spelling.IsEmptySet(state)
}

// reads are the choices of what an entry reads, each with a symbol for every tape.
func (w *Writer) reads(entry *node.Node) [][]*node.Node {
	items := entry.Get("read").Items()
	if slices.ContainsFunc(items, (*node.Node).IsList) {
		w.unprintable = true
		return nil
	}
	if w.def.Get("tapes").IntOr(1) > 1 {
		return [][]*node.Node{items}
	}
	var reads [][]*node.Node
	seen := map[string]bool{}
	for _, item := range items {
		if !seen[item.Value] {
			reads = append(reads, []*node.Node{item})
		}
		seen[item.Value] = true
	}
	return reads
}

func (w *Writer) printFinite(_ *node.Node, read []*node.Node) (conditions, actions []string) {
	return []string{w.label(read[0])}, nil
}

func (w *Writer) printMealy(entry *node.Node, read []*node.Node) (conditions, actions []string) {
	return []string{w.symbol(read[0].Value)}, []string{w.symbol(entry.Get("emit").Text())}
}

func (w *Writer) printPushdown(entry *node.Node, read []*node.Node) (conditions, actions []string) {
	pop := w.stackSymbols(entry.Get("pop"))
	return []string{w.label(read[0]), strings.Join(pop, " ")}, []string{w.pushed(entry.Get("push"))}
}

func (w *Writer) stackSymbols(list *node.Node) []string {
	var symbols []string
	for _, symbol := range list.Texts() {
		symbols = append(symbols, w.symbol(symbol))
	}
	if symbols == nil {
		return []string{w.symbol("")}
	}
	return symbols
}

// pushed leaves out the spaces between symbols where that cannot be misread.
func (w *Writer) pushed(list *node.Node) string {
	symbols := w.stackSymbols(list)
	glued := strings.Join(symbols, "")
	isSpelling := spelling.IsEmptyWord(glued) || spelling.MayBeEmptyWord(glued) || spelling.LooksPasted(glued)
	isWhole := isSpelling || !engine.IsLong(glued) || w.popped[glued] || glued[0] == '\''
	switch {
	case len(symbols) == 1 && !isWhole:
		return quoted(glued)
	case isSpelling || w.hasLong || slices.ContainsFunc(symbols, engine.IsLong):
		return strings.Join(symbols, " ")
	}
	return glued
}

func (w *Writer) printTuring(entry *node.Node, read []*node.Node) (conditions, actions []string) {
	writes, moves := entry.Get("write").Texts(), entry.Get("move").Texts()
	for tape, symbol := range read {
		conditions = append(conditions, w.tapeSymbol(symbol.Value))
		switch {
		case tape < len(writes):
			actions = append(actions, w.tapeSymbol(writes[tape]))
		case symbol.Value != "other" && symbol.Value != "same":
			actions = append(actions, w.tapeSymbol(symbol.Value))
		default:
			w.unprintable = w.unprintable || w.alphabet["same"] || w.def.Get("blank").Text() == "same"
			actions = append(actions, "same")
		}
	}
	for tape := range read {
		move := "S"
		if tape < len(moves) {
			move = moves[tape]
		}
		actions = append(actions, move)
	}
	return conditions, actions
}

func (w *Writer) tapeSymbol(symbol string) string {
	if spelling.IsBlank(symbol) && w.def.Get("blank") == nil { // it would become the blank
		return quoted(symbol)
	}
	return w.symbol(symbol)
}

// label keeps a mark that may be the empty word as sure a symbol as it was.
func (w *Writer) label(read *node.Node) string {
	if spelling.MayBeEmptyWord(read.Value) && (w.verbatim || read.Style == node.QuotedInLine || read.Style != node.Plain && read.Value != "&") {
		return quoted(read.Value)
	}
	return w.symbol(read.Value)
}

func (w *Writer) symbol(text string) string {
	if text == "" && !w.alphabet[engine.Epsilon] {
		return engine.Epsilon
	}
	return w.word(text, `_$&+.?!%^~<\`)
}

func (w *Writer) state(name string) string {
	if spelling.IsEmptySet(name) && !w.verbatim && w.form.manyStarts {
		return name
	}
	if spelling.IsNoMove(name) {
		w.unprintable = w.unprintable || !w.states[name] && w.form.manyStarts
		return quoted(name)
	}
	if w.states[name] && subsetName().MatchString(name) && !w.quotesBraces {
		return name
	}
	word := w.word(name, "_.'")
	if word == name && looksMarked(name) {
		return quoted(name)
	}
	return word
}

// looksMarked reports whether a part of a state's name would be read as a mark or a stop.
func looksMarked(name string) bool {
	number, endsInF := strings.CutSuffix(name, "F")
	return endsInF && isNumber(number) || strings.HasSuffix(name, ".") || withoutMarks(name) != name || spelling.LooksLikeEmptySet(name)
}

// subsetName is a name such as {p,q}. It needs no quotes once it is known to be a state's.
var subsetName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\{[\pL\pN_]+(,[\pL\pN_]+)*\}$`)
})

// word puts text in quotes, unless it has just letters, digits, signs that mean nothing in a
// line, and the given punctuation.
func (w *Writer) word(text, punctuation string) string {
	w.budget.Work(len(text))
	if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) || strings.ContainsRune("‘’‚“”„\ufffd", r) }) {
		w.unprintable = true
	}
	needsQuotes := func(r rune) bool {
		if r > unicode.MaxASCII {
			return spelling.HasArrow(string(r)) || strings.ContainsRune(openers+closers, r)
		}
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(punctuation, r)
	}
	if text == "" || text[0] == '\'' || strings.ContainsFunc(text, needsQuotes) || spelling.LooksPasted(text) {
		return quoted(text)
	}
	return text
}

func quoted(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

// noMove is a way to say so that is no state.
func (w *Writer) noMove() string {
	for _, mark := range []string{"-", "–", "—"} {
		if !w.states[mark] {
			return mark
		}
	}
	return "{ }"
}

// Lines returns the definition with its rules as a block of lines. If some rule cannot be one,
// they are a list, in which that rule stays as it is.
func (w *Writer) Lines() *node.Node {
	list := node.NewList()
	for _, entry := range w.withoutNeedlessNoMoves() {
		rules, ok := w.print(entry)
		if !ok {
			list.Append(entry)
			continue
		}
		for _, rule := range rules {
			for _, right := range w.rightSides(rule) {
				list.Append(node.Text(rule.from + ", " + rule.conditions + " -> " + right))
			}
		}
	}
	if list.Len() == 0 {
		return w.def
	}
	def := w.def
	if rows := def.Get("rules"); def.Get("states") == nil && hasEmptyRow(rows) {
		def = withKeyBeforeRules(def, "states", node.Texts(w.allStates())) // no line says that such a state is meant
	}
	if list.Len() == 1 || slices.ContainsFunc(list.Children, (*node.Node).IsMap) {
		return withRules(def, list)
	}
	return withRules(def, node.Text(strings.Join(list.Texts(), "\n")+"\n"))
}

// withoutNeedlessNoMoves leaves out the entries that say there is no move, as most cells of a
// table may, unless they are all that names a state or a symbol, or an alphabet asks for them.
func (w *Writer) withoutNeedlessNoMoves() []*node.Node {
	entries := slices.Clone(w.entries())
	isNoMove := func(entry *node.Node) bool { return entry.Get("to").IsList() && entry.Get("to").Len() == 0 }
	states, symbols := setOf(namedStates(w.def)), map[string]bool{}
	for _, entry := range entries {
		if !isNoMove(entry) {
			states[entry.Get("from").Text()] = true
			symbols[entry.Get("read").Text()] = true
		}
	}
	return slices.DeleteFunc(entries, func(entry *node.Node) bool {
		read := entry.Get("read")
		isNamed := states[entry.Get("from").Text()] && read.IsScalar() && (symbols[read.Value] || spelling.IsBasicEmptyWord(read.Value))
		return isNoMove(entry) && isNamed && len(w.alphabet) == 0
	})
}

func (w *Writer) rightSides(rule printed) []string {
	switch {
	case len(rule.results) == 0:
		return []string{w.noMove()}
	case len(rule.results) > 1 && !w.form.hasActions:
		return []string{w.set(rule.results)}
	}
	return rule.results
}

// set puts several results in braces. Quotes keep it from being the name of a state.
func (w *Writer) set(results []string) string {
	set := "{" + strings.Join(results, ", ") + "}"
	if w.keys[stateKey(set)] && !w.form.hasActions {
		return "{" + quoted(results[0]) + strings.TrimPrefix(set, "{"+results[0])
	}
	return set
}

func hasEmptyRow(rules *node.Node) bool {
	for _, row := range rules.Pairs() {
		if row.Len() == 0 {
			return true
		}
	}
	return false
}

// allStates lists every state, the start first, and then in the order of the rules.
func (w *Writer) allStates() []string {
	states := w.def.Get("start").Texts()
	states = append(states, w.def.Get("states").Texts()...)
	for state := range w.def.Get("rules").Pairs() {
		states = append(states, state.Value)
	}
	entries := w.entries()
	for _, entry := range entries {
		states = append(states, entry.Get("from").Text())
	}
	states = append(states, namedStates(w.def)...)
	for _, entry := range entries {
		for _, state := range entry.Get("to").Texts() {
			isNoMove := w.isNoMove(state) || spelling.IsEmptySet(state) && !w.isEmptySetAState(state)
			if !isNoMove {
				states = append(states, state)
			}
		}
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(states, func(state string) bool {
		repeats := seen[state]
		seen[state] = true
		return repeats
	})
}

// isEmptySetAState reports whether ∅ or {} is surely a state. Where it is not sure, it may be
// the dead state of a dfa, which accepts nothing and so may be left out.
func (w *Writer) isEmptySetAState(name string) bool {
	return w.states[name] || w.verbatim || !w.form.manyStarts
}
