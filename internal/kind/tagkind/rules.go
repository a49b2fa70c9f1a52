package tagkind

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/tag"
	"github.com/machinectl/machinectl/internal/kind"
)

// A ruleReader reads the rules of a tag system.
type ruleReader struct {
	c       *kind.Checker
	symbols *kind.Symbols
	// named holds the symbols that are written by themselves: declared, read by a rule,
	// in a list, or between spaces. They decide how other text splits.
	named   *engine.Alphabet
	tooLong bool // some symbol is, so no text may be split
}

// newRuleReader finds the named symbols.
func newRuleReader(c *kind.Checker, def *node.Node) (*ruleReader, bool) {
	r := &ruleReader{c: c, symbols: kind.ReadSymbols(c, def.Get("alphabet"))}
	for _, n := range def.Get("alphabet").Items() {
		r.check(n)
	}
	var keys []*node.Node
	for key := range def.Get("rules").Pairs() {
		keys = append(keys, key)
	}
	r.symbols.ReadWhereNothingIsEmpty(keys)
	for key, value := range def.Get("rules").Pairs() {
		if r.use(key) == "" {
			c.Errorf(key.Pos, "bad-value", "a rule of a tag system cannot read the empty word").
				Hint(`a rule reads the first symbol of the word; to use %s as a symbol, list it in "alphabet"`, engine.Epsilon)
		}
		for _, item := range value.Children {
			r.use(item)
		}
	}
	r.named = r.symbols.Alphabet()
	if !r.tooLong && !r.symbols.Declared() {
		for _, value := range def.Get("rules").Pairs() {
			r.nameSpaced(value)
		}
		r.named = r.symbols.Alphabet()
	}
	return r, !r.tooLong
}

// nameSpaced takes in the parts of text with spaces, unless named symbols make them up.
func (r *ruleReader) nameSpaced(value *node.Node) {
	parts := r.parts(value.Text())
	if len(parts) == 1 {
		return
	}
	for _, part := range parts {
		if _, named := r.split(part); !named {
			r.useIn(value, part)
		}
	}
}

func (r *ruleReader) use(n *node.Node) string {
	if !r.symbols.Declared() {
		r.check(n)
	}
	return r.symbols.Use(n)
}

func (r *ruleReader) check(n *node.Node) {
	switch {
	case len(n.Value) > tag.MaxSymbolLength:
		r.tooLong = true
		r.c.Errorf(n.Pos, "too-large", "this symbol is past the symbol length limit of %d bytes", tag.MaxSymbolLength).
			Hint("if it is several symbols, put spaces between them, or commas in a list")
	case utf8.RuneCountInString(n.Value) > 1 && strings.ContainsFunc(n.Value, unicode.IsSpace):
		r.c.Errorf(n.Pos, "bad-value", "the symbol %s has a space in it", wording.Quote(n.Value)).
			Hint("a rule reads one symbol, and a list has commas between its symbols: a: [b, c]")
	}
}

func (r *ruleReader) production(value *node.Node) (word []string) {
	if value.IsList() {
		return slices.DeleteFunc(value.Texts(), r.symbols.IsEmpty)
	}
	for _, part := range r.parts(value.Text()) {
		symbols, named := r.split(part)
		if !named && r.named.Spaced() {
			symbols = []string{part} // among long symbols, what is not made of others is one more
		}
		word = append(word, symbols...)
	}
	seen := map[string]bool{}
	for _, symbol := range word {
		if !seen[symbol] && r.c.Budget.Work(4) {
			seen[symbol] = true
			r.useIn(value, symbol)
		}
	}
	return slices.DeleteFunc(word, r.symbols.IsEmpty)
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

// split reads text without spaces as symbols, and reports whether all are named.
func (r *ruleReader) split(part string) (word []string, named bool) {
	if r.symbols.IsEmpty(part) {
		return nil, true
	}
	named = true
	for symbol, rest := r.named.Next(part); symbol != "" && r.c.Budget.Work(4); symbol, rest = r.named.Next(rest) {
		_, known := r.named.Index(symbol)
		word, named = append(word, symbol), named && known
	}
	return word, named
}
