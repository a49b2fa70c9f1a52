package grammarkind

import (
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// readEBNF reads right sides in EBNF. The nonterminals that it adds are named after the
// production: those for the parts of list are list_1, list_2 and so on.
func (r *reader) readEBNF() {
	authors := slices.Clone(r.nonterminals)
	isName := func(word string) bool {
		_, ok := r.index[word]
		return ok || r.known[word]
	}
	counts := map[string]int{}
	r.parts = map[string]string{}
	for i, p := range r.productions {
		ebnf := grammar.EBNFReader{
			Symbol: func(word grammar.Token) grammar.Mention { return r.bareWord(word, p.right[word.Line], authors) },
			NewNonterminal: func(first, last grammar.Token) string {
				for {
					counts[p.left.Value]++
					name := strings.Trim(p.left.Value, "<>") + "_" + strconv.Itoa(counts[p.left.Value])
					if !isName(name) {
						r.addNonterminal(name, nil)
						r.parts[name] = textBetween(p.right, first, last)
						return name
					}
				}
			},
		}
		var tokens []grammar.Token
		for line, text := range p.right {
			if p.listed && line > 0 {
				tokens = append(tokens, grammar.Token{Sort: grammar.MarkToken, Text: "|", Line: line})
			}
			for _, t := range grammar.EBNFTokens(r.Budget, text.Value, isName) {
				t.Line = line
				tokens = append(tokens, t)
			}
		}
		if p.right == nil || r.Budget.Err() != nil {
			continue
		}
		rules, line, problem := ebnf.Read(r.Budget, p.left.Value, tokens)
		if problem != nil {
			r.In(p.right[line], problem)
			continue
		}
		for _, rule := range rules {
			r.rules = append(r.rules, written{Alternative: rule.Alternative, production: i, left: r.index[rule.Left], text: p.right[rule.Line]})
		}
	}
}

// textBetween is a right side from one token to another, as far as it is on the line of the first.
func textBetween(lines []*node.Node, first, last grammar.Token) string {
	text := lines[first.Line].Value
	if last.Line != first.Line || last.End < first.Offset {
		return text[first.Offset:first.End] + " …"
	}
	return text[first.Offset:last.End]
}

// bareWord is the symbol that a word without quotes stands for in EBNF.
func (r *reader) bareWord(word grammar.Token, text *node.Node, nonterminals []string) grammar.Mention {
	m := grammar.Mention{Offset: word.Offset, Name: word.Text}
	_, isNonterminal := r.index[word.Text]
	switch {
	case isNonterminal:
	case r.declared != nil && r.known[word.Text]:
		m.Terminal = true
	case grammar.IsBracketed(word.Text):
		r.addUndefined(text.Value[word.Offset:word.End], text, word.Offset)
	case word.Text == `"` || word.Text == "'":
		r.Errorf(text.At(word.Offset), "syntax", "this quote is never closed").Hint("close it with another %s", word.Text)
	case r.Budget.Work(word.Offset + 16*len(nonterminals)):
		hint := "give it a production, or put it in quotes: in EBNF every terminal is quoted"
		r.Errorf(text.Span(word.Offset, word.End), "unknown-symbol", "%s is not a nonterminal", wording.Quote(word.Text)).
			Hint("%s", wording.DidYouMean(word.Text, nonterminals, hint))
	}
	return m
}
