// A grammar's tables: FIRST, FOLLOW and CYK here, and those of its parsers in parsers.go.

package working

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/construction"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// The titles of the steps that answer the exercise "table". The first two have lines, and the
// last a table with a row for each length, after a column that gives the length.
const (
	FirstTitle  = "FIRST sets"
	FollowTitle = "FOLLOW sets"
	CYKTitle    = "The CYK table"
)

// Tables lists the names that [TableOf] takes.
func Tables() []string { return []string{"cyk", "first", "follow", "ll1", "slr1"} }

// TableOf works out one of a grammar's [Tables]. CYK needs an input, and with one the table of
// a parser is followed by its steps. The error is an [*errs.Refusal], the budget's or a bug.
func TableOf(ctx context.Context, m *kind.Machine, name string, input *node.Node) (w *Working, err error) {
	defer errs.Recover(&err)
	if err := kind.RefuseUnrestricted(m); err != nil {
		return nil, err
	}
	program, ok := m.Program().(kind.ContextFreeGrammar)
	if !ok || program.Grammar() == nil {
		return nil, &errs.Refusal{
			Message: fmt.Sprintf("tables are made from a context-free grammar, which this %s is not", m.Kind().Name),
			Hint:    `"machinectl convert --to grammar" makes one from a pattern, or from a finite or pushdown automaton`,
		}
	}
	b := m.Analysis(ctx)
	w = New(b)
	g := program.Grammar()
	var word []grammar.Symbol // nil just if there is no input
	if input != nil && name != "first" && name != "follow" {
		word, err = ReadWord(b, program, input.Flat())
		if err != nil {
			return nil, err
		}
	}
	switch name {
	case "first":
		w.firstSets(g.Lookahead(b))
	case "follow":
		w.followSets(g.Lookahead(b))
	case "ll1":
		w.ll1(g, word)
	case "slr1":
		w.slr1(g, word)
	default:
		err = w.cyk(g, word)
	}
	return w, cmp.Or(err, b.Err())
}

// ReadWord reads an input as terminals, and refuses one that has anything else.
func ReadWord(b *engine.Budget, program kind.ContextFreeGrammar, input string) ([]grammar.Symbol, error) {
	word := program.Terminals(b, input)
	if at := slices.Index(word, grammar.Unknown); at >= 0 {
		return nil, &errs.Refusal{
			Message: fmt.Sprintf("symbol %d of the input %s is not a terminal of the grammar", at+1, wording.Quote(input)),
			Hint:    "the terminals are " + wording.Shorten(wording.Printable(strings.Join(program.Grammar().Terminals.Symbols(), " ")), 200),
		}
	}
	return append([]grammar.Symbol{}, word...), b.Err()
}

// showSet writes symbols as a set, with any further members after them.
func showSet(g *grammar.Grammar, symbols []grammar.Symbol, further ...string) string {
	var members []string
	for _, s := range symbols {
		members = append(members, g.Show(s))
	}
	return construction.SetName(append(members, further...))
}

func (w *Working) firstSets(l *grammar.Lookahead) {
	if l == nil {
		return
	}
	w.begin("first", FirstTitle)
	for a, name := range l.Nonterminals {
		var empty []string
		if l.Nullable[a] {
			empty = []string{engine.Epsilon}
		}
		if !w.line(fmt.Sprintf("FIRST(%s) = %s", name, showSet(l.Grammar, slices.Collect(l.First[a].All()), empty...))) {
			return
		}
	}
}

func (w *Working) followSets(l *grammar.Lookahead) {
	if l == nil {
		return
	}
	w.begin("follow", FollowTitle)
	for a, name := range l.Nonterminals {
		if !w.line(fmt.Sprintf("FOLLOW(%s) = %s", name, showSet(l.Grammar, slices.Collect(l.Follow[a].All())))) {
			return
		}
	}
}

func (w *Working) cyk(g *grammar.Grammar, word []grammar.Symbol) error {
	switch {
	case !g.IsChomskyForm():
		return &errs.Refusal{
			Message: "a CYK table needs a grammar in Chomsky normal form, and this one is not",
			Hint:    `"machinectl convert FILE --to cnf" makes one; add --steps to see how`,
		}
	case word == nil:
		return &errs.Refusal{Message: "a CYK table needs an input", Hint: "give a word after the file's name"}
	}
	// Each cell takes some room, so a word that is too long is refused before any work.
	if len(word)*len(word) > MaxSize/4 {
		w.tooLarge()
		return nil
	}
	t := g.CYK(w.b, word)
	if t == nil {
		return nil
	}
	if len(word) > 0 {
		w.cykCells(t)
	}
	verdict := "The start symbol %s does not derive the whole word, so that is not in the language."
	if t.Accepts() {
		verdict = "The start symbol %s derives the whole word, so that is in the language."
	}
	w.begin("verdict", "The verdict", fmt.Sprintf(verdict, g.Name(g.Start)))
	return nil
}

func (w *Working) cykCells(t *grammar.CYKTable) {
	w.begin("cyk", CYKTitle, "A cell has the nonterminals that derive the part of the word which starts in its column and has its row's length.")
	header := []string{"length"}
	for _, s := range t.Word {
		header = append(header, t.Show(s))
	}
	w.header(header...)
	for length := 1; length <= len(t.Word); length++ {
		row := make([]string, len(header))
		row[0] = strconv.Itoa(length)
		for from := 0; from+length <= len(t.Word); from++ {
			row[1+from] = showSet(t.Grammar, t.Cell(from, from+length))
		}
		if !w.row(row...) {
			return
		}
	}
}
