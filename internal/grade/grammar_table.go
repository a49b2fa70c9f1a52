package grade

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/working"
)

var tableType = exerciseType{
	name:           "table",
	asks:           "a table",
	keys:           []string{"table", "input"},
	credits:        []credit{creditPartial},
	needsReference: true,
	read:           readTableExercise,
}

// A tableExercise asks for a grammar's FIRST sets, its FOLLOW sets or a CYK table.
type tableExercise struct {
	*problem
	table   string
	program kind.ContextFreeGrammar
}

func readTableExercise(c *kind.Checker, p *problem, def *node.Node) exercise {
	e := tableExercise{problem: p, table: def.Get("table").Text()}
	e.program, _ = p.reference.Program().(kind.ContextFreeGrammar)
	switch {
	case e.table == "":
		p.refuse(c, "answer", "does not say which table it asks for", "add table: first, follow or cyk")
	case e.program == nil:
		p.refuse(c, "reference", "asks for a table, but its reference is no context-free grammar", "give it one")
	case e.table != "cyk":
	case !e.program.Grammar().IsChomskyForm():
		p.refuse(c, "reference", "asks for a CYK table, but its grammar is not in Chomsky normal form", `"machinectl convert --to cnf" makes one that is`)
	case p.input == nil:
		p.refuse(c, "table", "asks for a CYK table, but of no word", `give the word as its "input"`)
	}
	return e
}

// A setTable is a table whose cells are sets of symbols, as it should be filled in.
type setTable struct {
	cells []setCell
	// members reads a cell, and possible is all that could be in one, but for ε and $.
	members  *memberReader
	possible int
	// read finds the cells that an answer fills.
	read func(s *submission) []tableEntry
}

// A setCell is one right set. Its members are written as [grammar.Grammar.Show] does.
type setCell struct {
	name    string // as in "FIRST(S)"
	members []string
	// why completes a sentence on a member that belongs, and whyNot on one that does not.
	why, whyNot func(member string) string
}

// A tableEntry is what an answer has for one cell, or else a line that cannot be read.
type tableEntry struct {
	line  int // 0 if there are none, as in JSON
	cell  int
	set   string
	fault string
}

func (e tableExercise) want(b *engine.Budget) (*setTable, error) {
	g := e.program.Grammar()
	if e.table != "cyk" {
		l := g.Lookahead(b)
		if l == nil {
			return nil, b.Err()
		}
		return lookaheadTable(l, e.table == "first"), nil
	}
	word, err := working.ReadWord(b, e.program, e.input.Flat())
	if err != nil {
		return nil, err
	}
	if len(word) == 0 || len(word) > longestCYKWord {
		return nil, fmt.Errorf("the word of a CYK table must have from 1 to %d symbols", longestCYKWord)
	}
	t := g.CYK(b, word)
	if t == nil {
		return nil, b.Err()
	}
	return cykTable(t), nil
}

// longestCYKWord bounds a table that a person is asked to fill in.
const longestCYKWord = 100

func (e tableExercise) checkReference(ctx context.Context) error {
	_, err := e.want(e.reference.Analysis(ctx))
	return err
}

func (e tableExercise) form() Form {
	switch e.table {
	case "first":
		return textForm("Write a line for each nonterminal, such as FIRST(X) = {x, y, ε}.")
	case "follow":
		return textForm("Write a line for each nonterminal, such as FOLLOW(X) = {x, y, $}, with $ for the end of the input.")
	}
	return textForm(
		`Write a line for each cell that is not empty, such as "2,3: X Y" for the part from symbol 2 to symbol 3.`,
		"Or write the triangle: a row for each length, with | between cells, and - for an empty one.",
	)
}

func (e tableExercise) mark(ctx context.Context, s *submission) Mark {
	t, err := e.want(e.reference.Analysis(ctx))
	if err != nil {
		return e.unmarkable(err)
	}
	entries := t.read(s)
	if len(entries) == 0 {
		return e.wrong("the file fills in no cell of the table")
	}
	f := t.fill(entries)
	// The share is of the cells that are filled, or should be.
	right, parts := 0, f.unreadable
	for i, cell := range t.cells {
		filled := len(cell.members) > 0
		if filled || f.wrong[i] {
			parts++
		}
		if filled && f.given[i] && !f.wrong[i] {
			right++
		}
		if filled && !f.given[i] && f.first == nil {
			f.first = &lineFault{message: cell.name + " is left out, and it is not empty"}
		}
	}
	if f.first == nil {
		return e.right("every cell is right")
	}
	if f.listsEverything {
		right = 0
	}
	return e.partlyRight(f.first.line, f.first.String(), right, parts)
}

// A tableFilling is how an answer fills a table.
type tableFilling struct {
	given, wrong []bool // by cell; one wrong try makes a cell wrong
	unreadable   int    // lines
	first        *lineFault
	// listsEverything is set if each set that is not empty has every symbol, and some should not.
	listsEverything bool
}

func (t *setTable) fill(entries []tableEntry) tableFilling {
	f := tableFilling{given: make([]bool, len(t.cells)), wrong: make([]bool, len(t.cells))}
	allFull, hasExtra := true, false
	for _, entry := range entries {
		if entry.fault != "" {
			f.unreadable++
			f.first = cmp.Or(f.first, &lineFault{entry.line, entry.fault})
			continue
		}
		cell := t.cells[entry.cell]
		members := t.members.read(entry.set, cell.members)
		missing, extra := cell.compare(members)
		f.given[entry.cell] = true
		allFull = allFull && (len(members) == 0 || t.members.count(members) == t.possible)
		hasExtra = hasExtra || extra != ""
		if missing == "" && extra == "" {
			continue
		}
		f.wrong[entry.cell] = true
		if f.first == nil {
			f.first = &lineFault{entry.line, cell.explain(missing, extra)}
		}
	}
	f.listsEverything = allFull && hasExtra
	return f
}

// compare finds the first member that a set lacks, and the first that it has in excess.
func (c setCell) compare(members []string) (missing, extra string) {
	for _, member := range c.members {
		if !slices.Contains(members, member) {
			missing = member
			break
		}
	}
	for _, member := range members {
		if !slices.Contains(c.members, member) {
			extra = member
			break
		}
	}
	return missing, extra
}

func (c setCell) explain(missing, extra string) string {
	if extra != "" {
		return fmt.Sprintf("%s should not have %s: %s", c.name, shownMember(extra), c.whyNot(extra))
	}
	return fmt.Sprintf("%s lacks %s: %s", c.name, shownMember(missing), c.why(missing))
}

func shownMember(member string) string { return wording.Printable(wording.Shorten(member, 40)) }
