package grammarkind

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// A program is a compiled grammar.
type program struct {
	parser     *grammar.Machine
	written    []written         // by rule
	tokens     *tokenSet         // nil if the input is read as terminals
	terminalOf []grammar.Symbol  // by token
	parts      map[string]string // by nonterminal
}

func newProgram(parser *grammar.Machine, tokens *tokenSet, rules []written) *program {
	p := &program{parser: parser, tokens: tokens, written: rules}
	for i := range rules {
		rules[i].Words = nil
	}
	if tokens != nil {
		for _, name := range tokens.names {
			i, _ := parser.Terminals.Index(name.Value)
			p.terminalOf = append(p.terminalOf, grammar.Terminal(i))
		}
	}
	return p
}

// Grammar gives the symbols and rules, which the caller must not change.
func (p *program) Grammar() *grammar.Grammar { return p.parser.Grammar }

// HasTokens reports whether the terminals are the names of a lexer's tokens.
func (p *program) HasTokens() bool { return p.tokens != nil }

// Part is the EBNF that a nonterminal was made for.
func (p *program) Part(nonterminal string) string { return p.parts[nonterminal] }

// Terminals reads an input.
func (p *program) Terminals(b *engine.Budget, input string) []grammar.Symbol {
	_, word := p.read(b, input)
	return word
}

// Rules lists the alternatives.
func (p *program) Rules() []kind.Rule {
	rules := make([]kind.Rule, len(p.written))
	for i, r := range p.parser.Rules {
		rules[i] = kind.Rule{Pos: p.written[i].pos(), Text: p.parser.RuleText(r)}
	}
	return rules
}

// Run decides an input.
func (p *program) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	text, word := p.read(b, input)
	out := p.parser.Recognise(b, word, !o.VerdictOnly)
	switch {
	case b.Err() != nil:
		return b.Result(), nil
	case out.Accepted:
		return p.parser.Accept(b, word, o), nil
	case o.VerdictOnly:
		return p.parser.Reject(b, "", o), nil
	}
	at := p.symbolAt(b, text, out.Position)
	result := p.parser.Reject(b, p.explain(text, at, out), o)
	if result.Verdict == engine.Reject {
		result.Details = append(result.Details, positionDetail(text, at.Start)...)
	}
	return result, nil
}

// Tree is a parse tree of the input.
func (p *program) Tree(b *engine.Budget, input string) (*engine.Tree, error) {
	if result, _ := p.Run(b, input, engine.Options{}); result.Verdict == engine.Reject {
		return nil, &errs.Refusal{Message: "the input has no parse tree: " + result.Reason, Hint: "give an input that the grammar accepts"}
	}
	_, word := p.read(b, input)
	d := p.parser.Derive(b, word)
	tree := p.parser.Tree(d, engine.MaxTreeNodes)
	if tree == nil {
		b.TooLarge("the parse tree is past the limit of %d nodes", engine.MaxTreeNodes)
	}
	if b.Err() != nil {
		return nil, b.Err()
	}
	return tree, nil
}

// A piece is a part of the input, and the terminal that it is.
type piece struct {
	engine.Span
	terminal grammar.Symbol
}

// pieces yields a text's terminals, up to the first piece that is none.
func (p *program) pieces(b *engine.Budget, text string, yield func(piece) bool) {
	if p.tokens != nil {
		for tok := range p.tokens.scan(b, text) {
			next := piece{engine.Span{Start: tok.start, End: tok.end}, grammar.Unknown}
			if tok.pattern != noToken {
				next.terminal = p.terminalOf[tok.pattern]
			}
			if !yield(next) {
				return
			}
		}
		return
	}
	terminals := p.parser.Terminals
	for name, rest := terminals.Next(text); name != "" && b.Work(2); name, rest = terminals.Next(rest) {
		end := len(text) - len(rest)
		next := piece{engine.Span{Start: end - len(name), End: end}, grammar.Unknown}
		i, known := terminals.Index(name)
		if known {
			next.terminal = grammar.Terminal(i)
		}
		if !yield(next) || !known {
			return
		}
	}
}

// read gives the text that an input stands for, and its terminals.
func (p *program) read(b *engine.Budget, input string) (text string, word []grammar.Symbol) {
	if text = p.parser.Terminals.Input(input); p.tokens != nil {
		text = p.tokens.input(b, input)
	}
	if b.Room(4 * int64(len(text))) {
		word = make([]grammar.Symbol, 0, len(text))
		p.pieces(b, text, func(next piece) bool {
			word = append(word, next.terminal)
			return true
		})
	}
	return text, word
}

// symbolAt finds a piece by its number. Past the last there is an empty one.
func (p *program) symbolAt(b *engine.Budget, text string, position int) piece {
	found := piece{Span: engine.Span{Start: len(text), End: len(text)}}
	p.pieces(b, text, func(next piece) bool {
		if position--; position < 0 {
			found = next
		}
		return position >= 0
	})
	return found
}

func (p *program) explain(text string, at piece, out grammar.Outcome) string {
	var options []string
	for _, t := range out.Expected {
		options = append(options, wording.Quote(p.parser.Name(t)))
	}
	if out.MayEnd {
		options = append(options, "the end of the input")
	}
	expected, found := wording.OneOf(options), wording.Quote(text[at.Start:at.End])
	switch {
	case options == nil:
		return fmt.Sprintf("the language is empty: %s derives no word", wording.Quote(p.parser.Name(p.parser.Start)))
	case at.Start == len(text):
		found = "the end of the input"
	case at.terminal == grammar.Unknown && p.tokens != nil:
		return noTokenReason(text, at.Start) + "; expected " + expected
	case at.terminal == grammar.Unknown && text[at.Start] == ' ':
		found += ", which is not a terminal of the grammar; spaces only separate if some terminal is longer than a character, as 'id' in quotes is"
	case at.terminal == grammar.Unknown:
		found += ", which is not a terminal of the grammar"
	case p.parser.Name(at.terminal) != text[at.Start:at.End]:
		found += ", which is the token " + wording.Quote(p.parser.Name(at.terminal))
	}
	return fmt.Sprintf("at %s, expected %s but found %s", place(text, at.Start), expected, found)
}
