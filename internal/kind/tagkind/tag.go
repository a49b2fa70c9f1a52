package tagkind

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/tag"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/node"
)

// Tag is the kind "tag".
var Tag = kind.Kind{Name: "tag", Compile: compileTag, Routes: []kind.Route{{To: "cyclic-tag", Build: toCyclic}}}

// maxSymbolLength bounds a symbol, in bytes: reading a word tries every length up to
// the longest at each place.
const maxSymbolLength = 256

type tagProgram struct {
	program
	deletes int
	rules   []tag.Rule
}

func (p *tagProgram) Info(b *engine.Budget, details bool) engine.Facts {
	ruled := map[string]bool{}
	for _, r := range p.rules {
		ruled[r.Read] = true
	}
	halting := slices.DeleteFunc(slices.Clone(p.Alphabet().Symbols()), func(s string) bool { return ruled[s] })
	return append(p.program.Info(b, details), engine.Count("delete", p.deletes), engine.List("halting_symbols", halting))
}

// A ruleReader reads the rules of a tag system.
type ruleReader struct {
	c       *kind.Checker
	symbols *kind.Symbols
	// named holds the symbols that are written by themselves: declared, read by a rule,
	// or in a list. They decide how a production that is text splits.
	named *engine.Alphabet
}

func compileTag(c *kind.Checker, def *node.Node) kind.Program {
	r := &ruleReader{c: c, symbols: kind.ReadSymbols(c, def.Get("alphabet"))}
	if r.name(def); c.Failed() && slices.ContainsFunc(r.named.Symbols(), tooLong) {
		return nil
	}
	p := &tagProgram{deletes: int(def.Get("delete").IntOr(1))}
	for key, value := range def.Get("rules").Pairs() {
		word := r.production(value)
		p.rules = append(p.rules, tag.Rule{Read: key.Value, Append: word})
	}
	if c.Failed() || c.Budget.Err() != nil {
		return nil
	}
	alphabet := r.symbols.Alphabet()
	for key := range def.Get("rules").Pairs() {
		word := p.rules[len(p.book)].Append
		text := key.Value + " → " + alphabet.Show(word[:min(len(word), ruleWidth)])
		p.book = append(p.book, kind.Rule{Pos: key.Pos, Text: engine.Shorten(text, ruleWidth)})
	}
	p.system = tag.New(alphabet, p.deletes, p.rules)
	return p
}

func tooLong(symbol string) bool { return len(symbol) > maxSymbolLength }

func (r *ruleReader) name(def *node.Node) {
	for _, n := range def.Get("alphabet").Items() {
		r.check(n)
	}
	for key, value := range def.Get("rules").Pairs() {
		if r.use(key) == "" {
			r.c.Errorf(key.Pos, "bad-value", "a rule of a tag system cannot read the empty word").
				Hint(`a rule reads the first symbol of the word; to use %s as a symbol, list it in "alphabet"`, engine.Epsilon)
		}
		for _, item := range value.Children {
			r.use(item)
		}
	}
	r.named = r.symbols.Alphabet()
}

func (r *ruleReader) use(n *node.Node) string {
	if !r.symbols.Declared() {
		r.check(n)
	}
	return r.symbols.Use(n)
}

func (r *ruleReader) check(n *node.Node) {
	switch {
	case tooLong(n.Value):
		r.c.Errorf(n.Pos, "too-large", "this symbol is past the symbol length limit of %d bytes", maxSymbolLength).
			Hint("if it is several symbols, put spaces between them, or commas in a list")
	case utf8.RuneCountInString(n.Value) > 1 && strings.ContainsFunc(n.Value, unicode.IsSpace):
		r.c.Errorf(n.Pos, "bad-value", "the symbol %s has a space in it", engine.Quote(n.Value)).
			Hint("a rule reads one symbol, and a list has commas between its symbols: a: [b, c]")
	}
}

func (r *ruleReader) production(value *node.Node) []string {
	if value.IsList() {
		return slices.DeleteFunc(value.Texts(), r.symbols.IsEmpty)
	}
	var word []string
	seen := map[string]bool{}
	for _, part := range r.parts(value.Text()) {
		for _, symbol := range r.split(part) {
			if !r.c.Budget.Work(4) {
				return nil
			}
			if !seen[symbol] {
				seen[symbol] = true
				r.useIn(value, symbol)
			}
			if !r.symbols.IsEmpty(symbol) {
				word = append(word, symbol)
			}
		}
	}
	return word
}

// useIn takes in a symbol of a production that is text. Finding its place takes a
// walk through that text, so only a symbol that will be reported gets one.
func (r *ruleReader) useIn(value *node.Node, symbol string) {
	n := value.Retyped(symbol)
	if r.symbols.Declared() && !r.symbols.Declares(symbol) && r.c.Budget.Work(len(value.Value)) {
		n.Pos = value.At(strings.Index(value.Value, symbol))
	}
	r.use(n)
}

// parts cuts text at its spaces, unless a space is itself a symbol.
func (r *ruleReader) parts(text string) []string {
	if _, isSymbol := r.named.Index(" "); isSymbol && !r.named.Spaced() {
		return []string{text}
	}
	return strings.Fields(text)
}

// split reads text without spaces as symbols. Among long symbols, text that is not
// made of named ones is one more symbol.
func (r *ruleReader) split(part string) []string {
	if r.symbols.IsEmpty(part) {
		return nil
	}
	var word []string
	for symbol, rest := r.named.Next(part); symbol != "" && r.c.Budget.Work(4); symbol, rest = r.named.Next(rest) {
		if _, known := r.named.Index(symbol); !known && r.named.Spaced() {
			return []string{part}
		}
		word = append(word, symbol)
	}
	return word
}
