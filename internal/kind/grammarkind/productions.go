// The productions of a definition, from a map or from lines, and the reading of their right sides.

package grammarkind

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/load/productions"
)

// A production is a left side with the texts of its alternatives.
type production struct {
	left  *node.Node
	right []*node.Node
	// listed marks the items of a list: each is one alternative, in which a bar is a terminal.
	listed bool
}

func (r *reader) readProductions() {
	rules := r.def.Get("rules")
	r.lines = !rules.IsMap()
	if r.lines {
		for _, p := range productions.Read(r.Budget, rules, &r.Log) {
			left := p.Left.Retyped(grammar.JoinBracketed(p.Left.Value))
			r.productions = append(r.productions, production{left: left, right: r.continued(p.Right)})
		}
	}
	for key, value := range rules.Pairs() {
		if value.Shape == node.Null {
			r.Errorf(key.Pos, "bad-value", "%s has nothing after it", wording.Quote(key.Value)).
				Hint("write its alternatives, ε for the empty word, or [] if it has none; a value that starts with # needs quotes")
		}
		r.productions = append(r.productions, production{left: key, right: value.Items(), listed: value.IsList()})
	}
	if r.productions == nil && !r.Failed() && r.Budget.Err() == nil && r.Document().Problems().Err() == nil {
		r.Errorf(rules.Pos, "bad-value", "the grammar has no nonterminal").Hint("give it a rule, such as S: a S b | ε")
	}
}

// continued takes away the bar between two lines of a production, so that each is whole
// alternatives. In EBNF a production may go on anywhere, and is left as it is.
func (r *reader) continued(lines []*node.Node) []*node.Node {
	if r.ebnf {
		return lines
	}
	// A stop may have the last line to itself.
	if n := len(lines); n > 1 && (lines[n-1].Value == "." || lines[n-1].Value == ";") {
		lines[n-2] = lines[n-2].Retyped(lines[n-2].Value + " " + lines[n-1].Value)
		lines = lines[:n-1]
	}
	for i := 1; i < len(lines); i++ {
		before, line := lines[i-1], lines[i]
		switch {
		case strings.HasPrefix(line.Value, "|"):
			lines[i] = node.Text(line.Value[1:]).Placed(line.Span(1, len(line.Value)))
		case strings.HasSuffix(before.Value, "|"):
			lines[i-1] = withoutLast(before)
		default:
			productions.ReportNoArrow(line, &r.Log)
		}
	}
	return lines
}

// withoutLast drops the last character of a text, which is one byte.
func withoutLast(text *node.Node) *node.Node {
	trimmed := strings.TrimRightFunc(text.Value, unicode.IsSpace)
	return text.Retyped(trimmed[:len(trimmed)-1])
}

// readRights reads all the alternatives, with the nonterminals and long terminals known so far.
// It reports whether they all parse.
func (r *reader) readRights() bool {
	const bytesPerRule = 48
	notation := r.notation()
	r.rules = nil
	parses := true
	for i, p := range r.productions {
		for _, text := range p.right {
			alternatives, err := notation.Read(r.Budget, text.Value, !p.listed)
			parses = r.In(text, err) && parses
			if !r.Budget.Room(int64(len(alternatives)) * bytesPerRule) {
				return false
			}
			r.rules = slices.Grow(r.rules, len(alternatives))
			for _, a := range alternatives {
				r.rules = append(r.rules, written{Alternative: a, production: i, left: r.index[p.left.Value], text: text})
			}
		}
	}
	return parses
}

func (r *reader) notation() *grammar.Notation {
	terminals := r.longWords
	if r.declared != nil {
		terminals = r.declared.Symbols()
	}
	notation := grammar.NewNotation(r.nonterminals, terminals)
	notation.Lines = r.lines
	notation.IsSymbol = func(mark string) bool { return r.known[mark] }
	return notation
}

// readPlain reads right sides that are not in EBNF. What one reading shows can change the
// next: a stop that only ends productions, left sides of several symbols, a word that is one terminal.
func (r *reader) readPlain() {
	if !r.readRights() {
		r.splitLeftSides() // for their own mistakes
		return
	}
	if r.dropStops() {
		r.readRights()
	}
	if r.nameUndefined() {
		r.readRights()
	}
	if r.splitLeftSides() {
		r.readRights()
	}
	if r.findLongWords() {
		r.readRights()
	}
	if !r.Document().Verbatim() {
		r.settleLoneMarks()
		r.doubtEBNF()
		r.doubtSwap()
		r.doubtLookalikes()
	}
}

// mentions yields each symbol of each right side, with its rule.
func (r *reader) mentions(yield func(*written, grammar.Mention) bool) {
	for i := range r.rules {
		for _, word := range r.rules[i].Words {
			for _, m := range word.Symbols {
				if !yield(&r.rules[i], m) {
					return
				}
			}
		}
	}
}

// dropStops takes away the "." or ";" that ends every production and is bare nowhere else.
// In a map it stays a terminal, with a warning, unless an alphabet says that it is none.
func (r *reader) dropStops() bool {
	stop := r.commonStop()
	if stop == "" || r.known[stop] {
		return false
	}
	if !r.lines && r.known == nil {
		last := r.productions[0].right[0]
		r.Warnf(last.Span(strings.LastIndex(last.Value, stop), len(last.Value)), "final-stop", "every rule ends in %q, which is read as a terminal", stop).
			Hint("if it only ends the rule, remove it; for a terminal write %s", grammar.Quote(stop))
		return false
	}
	for _, p := range r.productions {
		p.right[len(p.right)-1] = withoutLast(p.right[len(p.right)-1])
	}
	return true
}

func (r *reader) commonStop() string {
	for _, stop := range []string{".", ";"} {
		if r.onlyEnds(r.productions, stop) {
			return stop
		}
	}
	// Lines may be punctuated as a sentence is, with commas and then a full stop.
	last := len(r.productions) - 1
	if r.lines && (r.onlyEnds(r.productions[:last], ",") || r.onlyEnds(r.productions[:last], ";")) && r.onlyEnds(r.productions[last:], ".") {
		return "."
	}
	return ""
}

// onlyEnds reports whether a mark ends each of some productions, and is bare nowhere else.
func (r *reader) onlyEnds(some []production, stop string) bool {
	goesOn := func(p production) bool {
		return p.listed || p.right == nil || !strings.HasSuffix(strings.TrimSpace(p.right[len(p.right)-1].Value), stop)
	}
	if slices.ContainsFunc(some, goesOn) {
		return false
	}
	bare := 0
	for _, m := range r.mentions {
		if m.Assumed && m.Name == stop {
			bare++
		}
	}
	return bare == len(some)
}

// nameUndefined makes a nonterminal of each <name> that has no production, in lines that name
// their nonterminals so.
func (r *reader) nameUndefined() bool {
	if !r.lines || !slices.ContainsFunc(r.nonterminals, grammar.IsBracketed) {
		return false
	}
	count := len(r.nonterminals)
	for rule, m := range r.mentions {
		if !m.Assumed || m.Name != "<" && m.Name != "⟨" {
			continue
		}
		if name := grammar.BracketedName(rule.text.Value[m.Offset:]); name != "" {
			r.addUndefined(name, rule.text, m.Offset)
		}
	}
	return len(r.nonterminals) > count
}

// addUndefined adds a <name> that stands at an offset of a text, unless it is a nonterminal already.
func (r *reader) addUndefined(written string, text *node.Node, offset int) {
	name := grammar.JoinBracketed(written)
	if _, defined := r.index[name]; defined || !r.Budget.Work(offset+16*len(r.nonterminals)) {
		return
	}
	at := text.Span(offset, offset+len(written))
	r.Warnf(at, "undefined-nonterminal", "%s has no production, so it derives no word", wording.Quote(written)).
		Hint("%s", wording.DidYouMean(name, r.nonterminals, "give it a production, or put it in quotes for a terminal"))
	r.addNonterminal(name, nil)
}

// findLongWords finds the words of small letters that are one terminal each, in lines that set
// their symbols apart by spaces: the id of E -> E + T | id, but not the xy of S -> x S y | xy.
func (r *reader) findLongWords() bool {
	spaced := slices.ContainsFunc(r.rules, func(rule written) bool { return len(rule.Words) > 1 })
	if !r.lines || !spaced || r.declared != nil || r.byCharacters {
		return false
	}
	single := map[string]bool{"a": true, "b": true, "c": true}
	var words []string
	for _, rule := range r.rules {
		if meansEmpty(rule.loneWord()) {
			continue // it keeps its warning
		}
		for _, word := range rule.Words {
			for _, run := range smallWords(word) {
				if utf8.RuneCountInString(run) == 1 {
					single[run] = true
				} else {
					words = append(words, run)
				}
			}
		}
	}
	isLong := func(letter rune) bool { return !single[string(letter)] && !r.known[string(letter)] }
	slices.Sort(words)
	for _, word := range slices.Compact(words) {
		_, isNonterminal := r.index[word]
		if !isNonterminal && !spelling.IsEmptyWord(word) && (r.known[word] || strings.ContainsFunc(word, isLong)) {
			r.longWords = append(r.longWords, word)
		}
	}
	return r.longWords != nil
}

// smallWords finds the runs of small letters in a word that only punctuation sets apart, as
// in "(id)". It leaves alone a word with quotes, angle brackets or a command such as \eps.
func smallWords(word grammar.Word) []string {
	if strings.ContainsAny(word.Text, `'"<\%`) {
		return nil
	}
	runs := strings.FieldsFunc(word.Text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	notSmall := func(r rune) bool { return !unicode.IsLower(r) && r != '_' || spelling.IsEmptyWord(string(r)) }
	return slices.DeleteFunc(runs, func(run string) bool { return strings.ContainsFunc(run, notSmall) })
}
