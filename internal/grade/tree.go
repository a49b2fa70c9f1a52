package grade

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

var treeType = exerciseType{
	name:           "tree",
	asks:           "a tree",
	keys:           []string{"input", "count", "prelude"},
	credits:        []credit{creditPartial},
	needsReference: true,
	read:           readTreeExercise,
}

func readTreeExercise(c *kind.Checker, p *problem, def *node.Node) exercise {
	count := readCount(def)
	source, isGrammar := p.reference.Program().(treeSource)
	checker, checks := p.reference.Program().(kind.DerivationChecker)
	switch {
	case checks && checker.ChecksDerivations() && count == 1:
		return checkedDerivationExercise{p, checker}
	case isGrammar:
		return newParseTreeExercise(c.Budget, p, source, count)
	case p.reference.JudgementForms() == nil:
		p.refuse(c, "answer", "asks for a tree, but its reference has neither parse trees nor derivations",
			"give it a context-free grammar, or a program under with: {semantics: big-step}")
	case count > 1:
		p.refuse(c, "count", "asks for several derivations, but its reference has only one", "leave out count")
	}
	return derivationExercise{traceExercise{problem: p}}
}

// A treeSource is a reference that has parse trees.
type treeSource interface {
	kind.ContextFreeGrammar
	kind.ParseCounter
}

// A parseTreeExercise asks for different parse trees of one word.
type parseTreeExercise struct {
	*problem
	source    treeSource
	count     int
	g         *grammar.Grammar
	word      []grammar.Symbol
	spellings kind.Spellings
	// nonterminals are by name, and rules by [ruleKey].
	nonterminals map[string]grammar.Symbol
	rules        map[string]bool
}

func newParseTreeExercise(b *engine.Budget, p *problem, source treeSource, count int) *parseTreeExercise {
	g := source.Grammar()
	e := &parseTreeExercise{
		problem:      p,
		source:       source,
		count:        count,
		g:            g,
		word:         source.Terminals(b, p.input.Flat()),
		spellings:    kind.NewSpellings(g.Nonterminals, g.Terminals.Symbols()),
		nonterminals: map[string]grammar.Symbol{},
		rules:        map[string]bool{},
	}
	for i, name := range g.Nonterminals {
		e.nonterminals[name] = grammar.Symbol(i)
	}
	for _, rule := range g.Rules {
		e.rules[ruleKey(rule)] = true
	}
	return e
}

func ruleKey(rule grammar.Rule) string { return fmt.Sprint(rule.Left, rule.Right) }

func (e *parseTreeExercise) checkReference(ctx context.Context) error {
	b := e.reference.Analysis(ctx)
	switch {
	case e.source.HasParses(b, e.input.Flat(), e.count):
		return nil
	case b.Err() != nil:
		return b.Err()
	case e.count == 1:
		return errors.New("its input has no parse tree")
	}
	return fmt.Errorf("its input has fewer than %d parse trees", e.count)
}

func (e *parseTreeExercise) form() Form {
	what := "the parse tree"
	if e.count > 1 {
		what = fmt.Sprintf("%d different parse trees", e.count)
	}
	return textForm(
		"Write "+what+", as S(a S(ε) b), as [S a [S ε] b], or indented with one symbol a line.",
		"Put a terminal in quotes if it is the bracket that you use: E('(' E(n) ')').",
	)
}

func (e *parseTreeExercise) mark(_ context.Context, s *submission) Mark {
	if m, refused := e.tooLong(s); refused {
		return m
	}
	isSymbols := func(text string) bool {
		var err error
		for text != "" && err == nil {
			_, text, err = e.spellings.Next(strings.TrimLeft(text, "()[] "))
			text = strings.TrimLeft(text, "()[] ")
		}
		return err == nil
	}
	t := tally{wanted: e.count}
	lineOf := map[string]int{} // of each right tree, by its rules
	for tree, err := range plain.Trees(plain.LinesKeeping(s.source, isSymbols), e.spellings.Next) {
		var rules string
		if err == nil {
			rules, err = e.check(tree)
		}
		wrong, isWrong := errors.AsType[*engine.LineError](err)
		switch {
		case isWrong:
			t.addWrong(wrong.Line, fmt.Sprintf("on line %d, %v", wrong.Line, wrong.Err))
		case lineOf[rules] > 0:
			t.addRepeat(tree[0].Line, lineOf[rules], "tree")
		default:
			lineOf[rules] = tree[0].Line
			t.right++
		}
	}
	return t.mark(e.problem, "tree")
}

// check gives the rules of a parse tree of the word, from the top and left. The error is an
// [*engine.LineError], at the first node that is wrong.
func (e *parseTreeExercise) check(tree plain.Tree) (rules string, err error) {
	wrong := func(at plain.Node, format string, args ...any) (string, error) {
		return "", &engine.LineError{Line: at.Line, Err: fmt.Errorf(format, args...)}
	}
	start := e.g.Name(e.g.Start)
	if tree[0].Name != start {
		return wrong(tree[0], "the root is %s, not the start symbol %s", quoteWord(tree[0].Name), wording.Quote(start))
	}
	var used strings.Builder
	var leaves []grammar.Symbol
	for _, n := range tree {
		symbol, isSymbol := e.symbolOf(n)
		switch {
		case n.Children != nil && (!isSymbol || symbol.IsTerminal()):
			return wrong(n, "%s has children, but is no nonterminal", quoteWord(n.Name))
		case !isSymbol:
		case symbol.IsTerminal():
			leaves = append(leaves, symbol)
		case !n.Inner:
			return wrong(n, "the nonterminal %s has no children; if it derives the empty word, give it the child ε", wording.Quote(n.Name))
		default:
			rule := e.ruleAt(tree, n, symbol)
			if !e.rules[ruleKey(rule)] {
				return wrong(n, "the grammar has no rule %s", wording.Quote(e.g.RuleText(rule)))
			}
			used.WriteString(ruleKey(rule))
		}
	}
	if !slices.Equal(leaves, e.word) {
		spelt := e.g.Terminals.Join(e.g.Names(leaves))
		return wrong(tree[0], "the tree's leaves spell %s, not %s", quoteWord(spelt), quoteWord(e.input.Flat()))
	}
	return used.String(), nil
}

func (e *parseTreeExercise) ruleAt(tree plain.Tree, n plain.Node, left grammar.Symbol) grammar.Rule {
	rule := grammar.Rule{Left: left}
	for _, child := range n.Children {
		symbol, isSymbol := e.symbolOf(tree[child])
		if isSymbol {
			rule.Right = append(rule.Right, symbol)
		}
	}
	return rule
}

// symbolOf fails for the empty word. A name that is of both sorts is the terminal at a leaf.
func (e *parseTreeExercise) symbolOf(n plain.Node) (grammar.Symbol, bool) {
	nonterminal, isNonterminal := e.nonterminals[n.Name]
	terminal, isTerminal := e.g.Terminals.Index(n.Name)
	if isNonterminal && (n.Inner || !isTerminal) {
		return nonterminal, true
	}
	return grammar.Terminal(terminal), isTerminal
}

func quoteWord(text string) string { return wording.Quote(engine.ShowWord(text)) }

// A derivationExercise asks for the derivation of a big-step run. The built-in languages have
// one for each input, so it is the trace, and its lines must nest as the trace's do.
type derivationExercise struct{ traceExercise }

func (e derivationExercise) mark(ctx context.Context, s *submission) Mark {
	if m, refused := e.tooLong(s); refused {
		return m
	}
	r, err := e.trace(ctx)
	if err == nil && r.result.Verdict == engine.Limit {
		err = limitOf(r.result)
	}
	if err != nil {
		return e.unmarkable(err)
	}
	f := e.follow(ctx, r, s)
	if !f.done() {
		m := f.mark()
		if m.Status == Partial { // the credit is for whole trees
			m.Status = Wrong
			m.Score = 0
		}
		return m
	}
	line, why := misplaced(f.lines, f.tree)
	if why != "" {
		return e.partlyRight(line, fmt.Sprintf("every judgement is right, but on line %d %s", line, why), 0, 1)
	}
	return e.right("the derivation is right")
}

// misplaced finds the first of the right judgements that is indented wrongly. With no indents
// at all, their order alone gives the tree.
func misplaced(lines []plain.Line, frames []engine.Frame) (line int, why string) {
	if !slices.ContainsFunc(lines, func(l plain.Line) bool { return l.Indent != lines[0].Indent }) {
		return 0, ""
	}
	var written []engine.WrittenLine
	for _, l := range lines {
		written = append(written, engine.WrittenLine{Number: l.Number, Indent: l.Indent, Text: l.Text})
	}
	d, err := engine.ReadDerivation(written, func(string) (engine.Judgement, error) { return engine.Judgement{}, nil })
	if wrong, ok := errors.AsType[*engine.LineError](err); ok {
		return wrong.Line, wrong.Err.Error()
	}
	for i, n := range d.Inferences {
		if n.Depth != frames[i].Inference.Depth {
			return n.Line, "it is indented as a premise of the wrong conclusion"
		}
	}
	return 0, ""
}
