package notation

// What the parts of a transition mean to each family of automata.

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// A form is the rules of some kinds.
type form struct {
	line, edge string // examples of the two shapes
	// hasActions is whether a rule does more than go to a state.
	hasActions        bool
	hasStack, hasTape bool
	// hasAccept is whether the kinds have accept states, and manyStarts whether "start" may be a list.
	hasAccept, manyStarts bool

	// entries gives the meaning of a transition.
	entries func(*reader, transition) []*node.Node
	// print is the opposite, for one choice of what an entry reads.
	print func(w *Writer, entry *node.Node, read []*node.Node) (conditions, actions []string)
}

// forms has those that a schema can name by the keyword "notation".
var forms = map[string]form{
	"finite": {
		line: "q0, a -> q1", edge: "q0 -a-> q1", hasAccept: true, manyStarts: true,
		entries: (*reader).finite, print: (*Writer).printFinite,
	},
	"moore": {
		line: "q0, a -> q1", edge: "q0 -a-> q1",
		entries: (*reader).moore, print: (*Writer).printFinite,
	},
	"mealy": {
		line: "q0, a -> q1, x", edge: "q0 -a/x-> q1", hasActions: true,
		entries: (*reader).mealy, print: (*Writer).printMealy,
	},
	"pushdown": {
		line: "q0, a, X -> q1, YX", edge: "q0 -> q1: a, X -> YX", hasActions: true, hasStack: true, hasAccept: true,
		entries: (*reader).pushdown, print: (*Writer).printPushdown,
	},
	"turing": {
		line: "q0, a -> q1, b, R", edge: "q0 -> q1: a -> b, R", hasActions: true, hasTape: true, hasAccept: true,
		entries: (*reader).turing, print: (*Writer).printTuring,
	},
}

func (f form) hint() string {
	return "write one rule a line, as " + f.line + " or " + f.edge + "; a comment starts with //"
}

// entry starts the entry of a transition.
func (r *reader) entry(t transition, read *node.Node) *node.Node {
	entry := &node.Node{Shape: node.Map, Style: node.Inline, Pos: t.at}
	return entry.Put("from", r.state(t.from)).Put("read", read)
}

func (r *reader) finite(t transition) []*node.Node {
	entry := r.entry(t, r.reads(t, t.conditions))
	var next []*node.Node
	for _, result := range r.results(t) {
		next = append(next, r.state(result[0]))
	}
	if spelling.IsEmptySet(t.results.Text) && !r.wholeFile { // the kind knows whether it is a state
		next = []*node.Node{t.results.scalar()}
	}
	return []*node.Node{entry.Put("to", oneOrMore(next, t.results.Pos))}
}

func (r *reader) moore(t transition) []*node.Node {
	var entries []*node.Node
	read := r.reads(t, t.conditions)
	for _, result := range r.results(t) {
		entries = append(entries, r.entry(t, read).Put("to", r.state(result[0])))
	}
	return entries
}

func (r *reader) mealy(t transition) []*node.Node {
	var entries []*node.Node
	read := r.reads(t, t.conditions)
	for _, result := range r.results(t) {
		state, output, slashed := result[0].cut("/")
		if slashed && len(result) == 1 && !r.isState(result[0]) {
			result = []phrase{state, output}
		}
		if !r.hasActions(t, result, 1, "what it emits") {
			break
		}
		entries = append(entries, r.entry(t, read).Put("to", r.state(result[0])).Put("emit", r.symbol(result[1])))
	}
	return entries
}

func (r *reader) pushdown(t transition) []*node.Node {
	last := len(t.conditions) - 1
	if last < 1 {
		r.errorf(t.conditions[0].Pos, "this rule needs a symbol to read and one to pop").Hint("write ε for none, and %s", r.form.hint())
		return nil
	}
	read := r.reads(t, t.conditions[:last])
	pop := r.symbols(t.conditions[last], t.conditions[last].words())
	var entries []*node.Node
	for _, result := range r.results(t) {
		if !r.hasActions(t, result, 1, "what it pushes, or ε") {
			break
		}
		push := r.symbols(result[1], r.pushed(result[1]))
		entries = append(entries, r.entry(t, read).Put("pop", pop).Put("push", push).Put("to", r.state(result[0])))
	}
	return entries
}

// longestGlued bounds in bytes the stack symbols that are looked for in a word without spaces.
// The search is linear in it.
const longestGlued = 64

// pushed splits what a rule pushes: at spaces, else into the longest symbols that are popped
// somewhere, else into characters.
func (r *reader) pushed(p phrase) []phrase {
	words := p.words()
	if len(words) != 1 || p.isQuoted() || r.stack[p.Text] || spelling.IsEmptyWord(p.Text) || spelling.MayBeEmptyWord(p.Text) {
		return words
	}
	var symbols []phrase
	for p.Text != "" {
		_, length := utf8.DecodeRuneInString(p.Text)
		for n := min(len(p.Text), r.longestPopped); n > length; n-- {
			if r.stack[p.Text[:n]] {
				length = n
			}
		}
		symbols = append(symbols, p.upTo(length))
		p = p.from(length)
	}
	return symbols
}

func (r *reader) tapes() int { return int(max(1, r.def.Get("tapes").IntOr(1))) }

func (r *reader) turing(t transition) []*node.Node {
	tapes := r.tapes()
	if tapes > 1 && len(t.conditions) != tapes {
		r.errorf(t.at, "this rule reads %s, and the machine has %d tapes", wording.Plural(len(t.conditions), "symbol"), tapes).
			Hint("with two tapes write q0, a, b -> q1, x, y, R, L")
		return nil
	}
	var read *node.Node
	if tapes == 1 {
		read = r.reads(t, t.conditions)
	} else {
		read = r.symbols(t.conditions[0], t.conditions)
	}
	r.noteBlanks(read)
	var entries []*node.Node
	for _, result := range r.results(t) {
		writes := len(result) != 1+tapes
		if writes && !r.hasActions(t, result, 2*tapes, "what it writes and its move") {
			break
		}
		entry := r.entry(t, read)
		if writes {
			entry.Put("write", r.symbols(result[1], result[1:1+tapes]))
			r.noteBlanks(entry.Get("write"))
		}
		moves := result[len(result)-tapes:]
		entries = append(entries, entry.Put("move", r.symbols(moves[0], moves)).Put("to", r.state(result[0])))
	}
	return entries
}

// same is the word by which a rule leaves a cell as it is.
func same(at diag.Pos) phrase { return newPhrase(lines.Span{Text: "same", Pos: at}) }

// noteBlanks takes the first sign for the blank as the blank, unless the definition names one.
func (r *reader) noteBlanks(symbols *node.Node) {
	for _, n := range symbols.Items() {
		isSign := spelling.IsBlank(n.Value) || n.Value == "_"
		switch {
		case !isSign || n.Style != node.Plain || r.alphabet[n.Value] || r.def.Get("blank") != nil:
		case r.blank == nil || r.blank.Value == n.Value:
			r.blank = cmp.Or(r.blank, n)
		default:
			r.warnOfSecondBlank(n)
		}
	}
}

func (r *reader) warnOfSecondBlank(other *node.Node) {
	if r.blank.Value == "_" { // a sign that books print wins
		r.blank, other = other, r.blank
	}
	r.alphabet[other.Value] = true // so that this is said once
	r.log.Warnf(other.Pos, "not-the-blank", "%s is an ordinary symbol here, because the blank is %s", wording.Quote(other.Value), wording.Quote(r.blank.Value)).
		Also(r.blank.Pos, "the blank is used here").Hint(`write the blank in one way, or name it with the key "blank"`)
}

// hasActions checks that so many actions follow the next state.
func (r *reader) hasActions(t transition, result []phrase, count int, what string) bool {
	switch {
	case len(result) == 1+count:
		return true
	case result[0].Text == "":
		r.state(result[0])
	case t.isEdge:
		r.errorf(t.at, "the label of this edge must end in %s", what).Hint("%s", r.form.hint())
	case t.isCell:
		_, example, _ := strings.Cut(r.form.line, "-> ")
		r.errorf(t.results.Pos, "a cell has the next state, and then %s", what).Hint("write it as (%s), or - for no move", example)
	default:
		r.errorf(t.results.Pos, "a rule ends in the next state, and then %s", what).Hint("%s", r.form.hint())
	}
	return false
}

// reads is the one symbol that a rule reads. Only the label of an edge and the head of a column
// list several, and Σ stands for all of a declared alphabet.
func (r *reader) reads(t transition, symbols []phrase) *node.Node {
	isSigma := len(symbols) == 1 && symbols[0].Text == "Σ" && !r.form.hasTape
	if isSigma && r.def.Get("alphabet").IsList() && !r.alphabet["Σ"] {
		return r.wholeAlphabet(symbols[0].Pos)
	}
	mayList := t.isEdge || t.hasOneHead && !r.form.hasStack
	if len(symbols) > 1 && !mayList && !slices.ContainsFunc(symbols, func(p phrase) bool { return p.Text == "" }) {
		r.errorf(symbols[0].Pos.Through(t.conditions[len(t.conditions)-1].Pos), "this rule has too many symbols before its arrow").
			Hint("check the kind, and %s", r.form.hint())
	}
	return r.symbols(symbols[0], symbols)
}

func (r *reader) wholeAlphabet(at diag.Pos) *node.Node {
	var all []*node.Node
	for _, symbol := range r.def.Get("alphabet").Texts() {
		if r.pay(symbol) {
			all = append(all, &node.Node{Value: symbol, Pos: at})
		}
	}
	return oneOrMore(all, at)
}

// symbols makes one scalar or a list of the parts of a phrase, which must have some.
func (r *reader) symbols(whole phrase, parts []phrase) *node.Node {
	if len(parts) == 0 {
		return r.symbol(whole)
	}
	nodes := make([]*node.Node, len(parts))
	for i, part := range parts {
		nodes[i] = r.symbol(part)
	}
	return oneOrMore(nodes, whole.Pos.Through(parts[len(parts)-1].Pos))
}

func (r *reader) symbol(p phrase) *node.Node {
	n := p.scalar()
	switch {
	case p.Text == "" && !r.faulty:
		r.errorf(p.Pos, "a symbol is missing here").Hint("the empty word is ε, and a comma as a symbol goes in quotes: ','")
	case r.tock && p.Text == "&" && !r.alphabet[p.Text]:
		n.Value = engine.Epsilon
	case p.isQuoted() && n.Value != "" && spelling.IsBasicEmptyWord(n.Value) && !r.alphabet[n.Value]:
		r.log.Warnf(p.Pos, "suspect-symbol", "%s is the empty word, in quotes too", wording.Quote(n.Value)).
			Hint(`remove the quotes; if it is a symbol, list it in "alphabet"`)
	}
	return n
}

// state makes the node of a state. A name that is new here must look like one name, or else two
// rules on one line would be read as one.
func (r *reader) state(p phrase) *node.Node {
	n := p.scalar()
	isMark := func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;{}()", c) }
	switch {
	case p.Text == "":
		r.errorf(p.Pos, "a state is missing here").Hint("%s", r.form.hint())
	case p.isQuoted():
	case r.isState(p):
		n.Value = r.states[stateKey(p.Text)]
	case strings.ContainsFunc(p.bare, isMark) || spelling.HasArrow(p.bare):
		r.errorf(p.Pos, "%s is not the name of one state", wording.Quote(p.Text)).Hint("if it is, put it in quotes; else %s", r.form.hint())
	}
	return n
}

func oneOrMore(items []*node.Node, at diag.Pos) *node.Node {
	if len(items) == 1 {
		return items[0]
	}
	return &node.Node{Shape: node.List, Style: node.Inline, Children: items, Pos: at}
}
