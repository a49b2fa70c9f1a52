package grammarkind

import (
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// A written rule is an alternative with the scalar that it stands in. Finding its
// place in the file takes a walk over that scalar, so it is put off.
type written struct {
	grammar.Alternative
	production int
	left       grammar.Symbol // in a context-free grammar
	text       *node.Node
}

// pos is where the rule stands. Far into a generated scalar it is the scalar's start
// instead, so that placing all the rules is not quadratic.
func (w written) pos() diag.Pos {
	const farthest = 4096
	if w.Offset > farthest {
		return w.text.Pos
	}
	return w.text.Span(w.Offset, w.end())
}

// end is the offset at which the rule's last word ends.
func (w written) end() int {
	if len(w.Words) == 0 {
		return w.Offset
	}
	last := w.Words[len(w.Words)-1]
	return last.Offset + len(last.Text)
}

// A reader turns a definition into a grammar.
type reader struct {
	*kind.Checker
	def          *node.Node
	tokens       *tokenSet        // nil if the definition has none
	declared     *engine.Alphabet // the alphabet or the tokens' names, or nil
	known        map[string]bool  // those, or else the problem's symbols, or nil
	lines, ebnf  bool
	productions  []production
	nonterminals []string
	keys         []*node.Node // by nonterminal; nil for one that the author gave no rule
	index        map[string]grammar.Symbol
	parts        map[string]string // the EBNF that each added nonterminal stands for
	rules        []written
	longWords    []string // terminals that need no quotes, although none is declared
	warnedWords  map[string]bool

	unrestricted bool
	byCharacters bool // its left sides are read a character at a time
}

func compileGrammar(c *kind.Checker, def *node.Node) kind.Program {
	r := &reader{Checker: c, def: def, index: map[string]grammar.Symbol{}, warnedWords: map[string]bool{}}
	r.ebnf = def.Get("syntax").Text() == "ebnf"
	r.readTerminals()
	r.readProductions()
	if r.productions == nil {
		return nil
	}
	r.readNonterminals()
	if r.ebnf {
		r.readEBNF()
	} else {
		r.readPlain()
		r.doubtLongLines()
	}
	if c.Budget.Err() != nil {
		return nil
	}
	if r.unrestricted {
		return r.compileUnrestricted()
	}
	start := r.start()
	terminals := r.terminals(nil)
	r.checkWords(terminals)
	if c.Failed() || c.Budget.Err() != nil {
		return nil
	}
	g := r.build(terminals, start)
	parser := grammar.Compile(c.Budget, g)
	if parser == nil {
		return nil
	}
	r.warnOfUselessSymbols(g)
	p := newProgram(parser, r.tokens, r.rules)
	p.parts = r.parts
	return p
}

func (r *reader) readTerminals() {
	alphabet, tokens := r.def.Get("alphabet"), r.def.Get("tokens")
	switch {
	case tokens != nil:
		r.tokens = readTokens(r.Checker, tokens)
		r.declared = engine.NewAlphabet(r.tokens.nameList())
		if alphabet != nil {
			r.Errorf(r.def.KeyPos("alphabet"), "bad-value", "a grammar with tokens has no alphabet: its terminals are the tokens' names").Hint(`remove "alphabet"`)
		}
	case alphabet != nil:
		r.declared = kind.ReadSymbols(r.Checker, alphabet).Alphabet()
	}
	known := r.KnownAlphabet(nil)
	if r.declared != nil {
		known = append([]string{}, r.declared.Symbols()...)
	} else if r.Document().Verbatim() {
		known = nil
	}
	if known != nil {
		r.known = map[string]bool{}
	}
	for _, symbol := range known {
		r.known[symbol] = true
	}
}

// readNonterminals names a nonterminal after each left side that is one word.
func (r *reader) readNonterminals() {
	for _, p := range r.productions {
		name := p.left.Value
		if isLongLeft(name) && !r.ebnf {
			continue
		}
		if !grammar.IsName(name) || engine.IsEmptyWord(name) {
			r.refuseName(p.left)
		}
		r.addNonterminal(name, p.left)
	}
}

func (r *reader) refuseName(left *node.Node) {
	r.Errorf(left.Pos, "bad-value", "%s cannot be the name of a nonterminal", wording.Quote(left.Value)).
		Hint("a rule of a context-free grammar has one symbol on its left, named with one word, as in S: a S b")
}

// addNonterminal does nothing for a name that has been added.
func (r *reader) addNonterminal(name string, key *node.Node) {
	if _, added := r.index[name]; added {
		return
	}
	r.index[name] = grammar.Symbol(len(r.keys))
	r.nonterminals = append(r.nonterminals, name)
	r.keys = append(r.keys, key)
}

func (r *reader) startName() string {
	return grammar.JoinBracketed(r.def.Get("start").TextOr(r.productions[0].left.Value))
}

func (r *reader) start() grammar.Symbol {
	name := r.def.Get("start")
	start, known := r.index[r.startName()]
	switch {
	case known && r.keys[start] != nil:
	case name != nil:
		r.Errorf(name.Pos, "unknown-symbol", "the start symbol %s has no rule", wording.Quote(name.Value)).
			Hint("%s", wording.DidYouMean(name.Value, r.nonterminals, `give it a rule, or leave "start" out to start from the first nonterminal`))
	case !r.Failed():
		r.Errorf(r.productions[0].left.Pos, "bad-value", "the first left side is the start symbol, so it must be one nonterminal").
			Hint(`move the start symbol's rule to the top, or name it with "start"`)
	}
	return start
}

// terminals is those that are declared, or else those that the rules have.
func (r *reader) terminals(onLeft []grammar.Mention) *engine.Alphabet {
	if r.declared != nil {
		return r.declared
	}
	var names []string
	seen := map[string]bool{}
	add := func(m grammar.Mention) {
		if m.Terminal && !seen[m.Name] {
			seen[m.Name] = true
			names = append(names, m.Name)
		}
	}
	for _, m := range r.mentions {
		add(m)
	}
	for _, m := range onLeft {
		add(m)
	}
	return engine.NewAlphabet(names)
}

// build numbers the symbols, and drops from r.rules those that repeat an earlier one.
func (r *reader) build(terminals *engine.Alphabet, start grammar.Symbol) *grammar.Grammar {
	g := grammar.NewBuilder(r.Budget, terminals)
	g.Nonterminals, g.Start = r.nonterminals, start
	r.rules = slices.DeleteFunc(r.rules, func(rule written) bool {
		right := r.rightSide(rule, terminals)
		repeats := !g.Add(rule.left, right...)
		if repeats && r.Budget.Err() == nil && !r.Full(diag.Warning) {
			r.warnOfDuplicate(rule, g.RuleText(grammar.Rule{Left: rule.left, Right: right}))
		}
		return repeats
	})
	return g.Build()
}

func (r *reader) warnOfDuplicate(rule written, text string) {
	at := r.place(rule, rule.Offset, rule.text.Value[rule.Offset:rule.end()])
	r.Warnf(at, "duplicate-rule", "the rule %s is given twice, and counts once", wording.Quote(text)).Hint("remove one of the two")
}

// place finds a part of a rule's text in the file, and pays for that.
func (r *reader) place(rule written, offset int, part string) diag.Pos {
	r.Budget.Work(offset)
	return rule.text.Span(offset, offset+len(part))
}

func (r *reader) rightSide(rule written, terminals *engine.Alphabet) (right []grammar.Symbol) {
	for _, word := range rule.Words {
		right = r.numbered(right, word.Symbols, terminals)
	}
	return right
}

// numbered appends the numbers of some symbols.
func (r *reader) numbered(symbols []grammar.Symbol, mentions []grammar.Mention, terminals *engine.Alphabet) []grammar.Symbol {
	for _, m := range mentions {
		symbol := r.index[m.Name]
		if m.Terminal {
			i, _ := terminals.Index(m.Name)
			symbol = grammar.Terminal(i)
		}
		symbols = append(symbols, symbol)
	}
	return symbols
}

func (r *reader) warnOfUselessSymbols(g *grammar.Grammar) {
	productive, reached, useful := g.Productive(), map[grammar.Symbol]bool{}, map[string]bool{}
	if !productive[g.Start] {
		r.Warnf(r.keys[g.Start].Pos, "empty-language", "the language is empty: no derivation from %s ever ends", wording.Quote(g.Name(g.Start))).
			Hint("every recursion needs an alternative that stops it, such as ε in S: a S b | ε")
	}
	for _, a := range g.Reachable() {
		reached[a] = true
	}
	for _, name := range g.Trim().Nonterminals {
		useful[name] = true
	}
	for i, key := range r.keys {
		if key == nil {
			continue
		}
		a := grammar.Symbol(i)
		name := wording.Quote(key.Value)
		switch {
		case useful[key.Value]:
		case !productive[a]:
			r.Warnf(key.Pos, "useless-symbol", "%s derives no word: none of its derivations ends", name).
				Hint("give it an alternative that stops the recursion, or remove it")
		case !reached[a]:
			r.Warnf(key.Pos, "useless-symbol", "%s cannot be reached from the start symbol %s", name, wording.Quote(g.Name(g.Start))).
				Hint("%s", r.unreachedHint(key.Value))
		case productive[g.Start]:
			r.Warnf(key.Pos, "useless-symbol", "%s is used only together with symbols that derive no word", name).
				Hint("mend those symbols first")
		}
	}
}

// unreachedHint also thinks of a left side such as BA, which may be meant as two symbols.
func (r *reader) unreachedHint(name string) string {
	isNoNonterminal := func(c rune) bool {
		_, ok := r.index[string(c)]
		return !ok && !unicode.IsLower(c)
	}
	if engine.IsLong(name) && strings.ToLower(name) != name && len(name) <= 3 && !strings.ContainsFunc(name, isNoNonterminal) {
		return "use it in some rule, or remove it; if it is several symbols, put spaces between them"
	}
	return "use it in some rule, remove it, or make it the start symbol with start: " + name
}
