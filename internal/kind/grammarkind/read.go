package grammarkind

import (
	"slices"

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
	left grammar.Symbol
	text *node.Node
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
	nonterminals []string
	keys         []*node.Node // by nonterminal
	index        map[string]grammar.Symbol
	rules        []written
}

func compileGrammar(c *kind.Checker, def *node.Node) kind.Program {
	r := &reader{Checker: c, def: def, index: map[string]grammar.Symbol{}}
	r.readTerminals()
	if r.readNonterminals(); r.nonterminals == nil {
		return nil
	}
	if r.readRules(); c.Budget.Err() != nil {
		return nil
	}
	start := r.start()
	terminals := r.terminals()
	if r.checkWords(terminals); c.Failed() || c.Budget.Err() != nil {
		return nil
	}
	g := r.build(terminals, start)
	parser := grammar.Compile(c.Budget, g)
	if parser == nil {
		return nil
	}
	r.warnOfUselessSymbols(g)
	return newProgram(parser, r.tokens, r.rules)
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
}

func (r *reader) readNonterminals() {
	rules := r.def.Get("rules")
	for key := range rules.Pairs() {
		if !grammar.IsName(key.Value) || engine.IsEmptyWord(key.Value) {
			r.Errorf(key.Pos, "bad-value", "%s cannot be the name of a nonterminal", wording.Quote(key.Value)).
				Hint("a rule of a context-free grammar has one symbol on its left, named with one word, as in S: a S b")
		}
		r.index[key.Value] = grammar.Symbol(len(r.keys))
		r.nonterminals, r.keys = append(r.nonterminals, key.Value), append(r.keys, key)
	}
	if rules.Len() == 0 && r.Document().Problems().Err() == nil {
		r.Errorf(rules.Pos, "bad-value", "the grammar has no nonterminal").Hint("give it a rule, such as S: a S b | ε")
	}
}

func (r *reader) readRules() {
	const bytesPerRule = 48
	var terminals []string
	if r.declared != nil {
		terminals = r.declared.Symbols()
	}
	notation := grammar.NewNotation(r.nonterminals, terminals)
	for key, value := range r.def.Get("rules").Pairs() {
		if value.Shape == node.Null {
			r.Errorf(key.Pos, "bad-value", "%s has nothing after it", wording.Quote(key.Value)).
				Hint("write its alternatives, ε for the empty word, or [] if it has none; a value that starts with # needs quotes")
		}
		for _, text := range value.Items() {
			alternatives, err := notation.Read(r.Budget, text.Value, !value.IsList())
			if r.In(text, err); !r.Budget.Room(int64(len(alternatives)) * bytesPerRule) {
				return
			}
			r.rules = slices.Grow(r.rules, len(alternatives))
			for _, a := range alternatives {
				r.rules = append(r.rules, written{a, r.index[key.Value], text})
			}
		}
	}
}

func (r *reader) start() grammar.Symbol {
	name := r.def.Get("start")
	start, known := r.index[name.Text()]
	if name != nil && !known {
		r.Errorf(name.Pos, "unknown-symbol", "the start symbol %s has no rule", wording.Quote(name.Value)).
			Hint("%s", wording.DidYouMean(name.Value, r.nonterminals, `give it a rule, or leave "start" out to start from the first nonterminal`))
	}
	return start
}

// terminals is those that are declared, or else those that the rules have.
func (r *reader) terminals() *engine.Alphabet {
	if r.declared != nil {
		return r.declared
	}
	var names []string
	seen := map[string]bool{}
	for _, rule := range r.rules {
		for _, word := range rule.Words {
			for _, m := range word.Symbols {
				if m.Terminal && !seen[m.Name] {
					seen[m.Name], names = true, append(names, m.Name)
				}
			}
		}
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
			r.Warnf(r.place(rule, rule.Offset, rule.text.Value[rule.Offset:rule.end()]), "duplicate-rule", "the rule %s is given twice, and counts once", wording.Quote(g.RuleText(grammar.Rule{Left: rule.left, Right: right}))).
				Hint("remove one of the two")
		}
		return repeats
	})
	return g.Build()
}

// place finds a part of a rule's text in the file, and pays for that.
func (r *reader) place(rule written, offset int, part string) diag.Pos {
	r.Budget.Work(offset)
	return rule.text.Span(offset, offset+len(part))
}

func (r *reader) rightSide(rule written, terminals *engine.Alphabet) (right []grammar.Symbol) {
	for _, word := range rule.Words {
		for _, m := range word.Symbols {
			if i, _ := terminals.Index(m.Name); m.Terminal {
				right = append(right, grammar.Terminal(i))
			} else {
				right = append(right, r.index[m.Name])
			}
		}
	}
	return right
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
		switch a, name := grammar.Symbol(i), wording.Quote(key.Value); {
		case useful[key.Value]:
		case !productive[a]:
			r.Warnf(key.Pos, "useless-symbol", "%s derives no word: none of its derivations ends", name).
				Hint("give it an alternative that stops the recursion, or remove it")
		case !reached[a]:
			r.Warnf(key.Pos, "useless-symbol", "%s cannot be reached from the start symbol %s", name, wording.Quote(g.Name(g.Start))).
				Hint("use it in some rule, remove it, or make it the start symbol with start: %s", key.Value)
		case productive[g.Start]:
			r.Warnf(key.Pos, "useless-symbol", "%s is used only together with symbols that derive no word", name).
				Hint("mend those symbols first")
		}
	}
}
