// Derivations that are written by hand.

package grammarkind

import (
	"context"
	"encoding/binary"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/engine/unrestricted"
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.Stepper        = (*program)(nil)
	_ kind.ParseCounter   = (*program)(nil)
	_ kind.DistanceFinder = contextFreeDerivations{}
)

// The orders of a derivation.
const (
	leftmost  = "leftmost"
	rightmost = "rightmost"
)

// distanceWork bounds the table of distances, which is enough for words of some 150 symbols.
const distanceWork = 50_000_000

func (p *program) HasParses(b *engine.Budget, input string, n int) bool {
	return p.parser.HasParses(b, p.Terminals(b, input), n)
}

func (p *program) StepStyle() kind.StepStyle {
	style := derivationStyle(p.Grammar())
	style.Orders = []string{leftmost, rightmost}
	return style
}

func derivationStyle(g *grammar.Grammar) kind.StepStyle {
	return kind.StepStyle{
		Noun:   "sentential form",
		Advice: "Each step applies one rule once, as in S ⇒ aSb ⇒ ab.",
		Uses:   kind.SpelledFrom(g.Nonterminals, g.Terminals.Symbols()),
	}
}

func (p *program) Relation(b *engine.Budget, input, order string) (kind.Relation, error) {
	g := p.Grammar()
	d := newDerivations(g, input, p.Terminals(b, input), order)
	for _, rule := range g.Rules {
		d.add([]grammar.Symbol{rule.Left}, rule.Right)
	}
	distances := sync.OnceValue(func() *grammar.Distances {
		return g.Distances(engine.NewBudget(context.Background(), engine.Limits{Work: distanceWork}), d.word)
	})
	return contextFreeDerivations{d, distances}, b.Err()
}

// derivations is the relation of a grammar on a word.
type derivations struct {
	g     *grammar.Grammar                       // for its symbols
	rules map[grammar.Symbol][]unrestricted.Rule // by the first symbol of the left side
	input string
	word  []grammar.Symbol
	order string
	names kind.Spellings
}

func newDerivations(g *grammar.Grammar, input string, word []grammar.Symbol, order string) *derivations {
	return &derivations{
		g:     g,
		rules: map[grammar.Symbol][]unrestricted.Rule{},
		input: input,
		word:  word,
		order: order,
		names: kind.NewSpellings(g.Nonterminals, g.Terminals.Symbols()),
	}
}

func (d *derivations) add(left, right []grammar.Symbol) {
	d.rules[left[0]] = append(d.rules[left[0]], unrestricted.Rule{Left: left, Right: right})
}

// keyed leaves the spaces out of a form's key, as people do. So a form may be written like
// another, as A B and AB are where both are nonterminals; the chain then goes on from both.
func (d *derivations) keyed(form []grammar.Symbol) kind.Configuration {
	var key strings.Builder
	unwritten := make([]byte, 0, len(form))
	for _, symbol := range form {
		key.WriteString(d.g.Name(symbol))
		unwritten = binary.AppendVarint(unwritten, int64(symbol))
	}
	return kind.Configuration{Key: engine.ShowWord(kind.Unspaced(key.String())), Unwritten: string(unwritten), Value: form}
}

func (d *derivations) Starts() []kind.Configuration {
	return []kind.Configuration{d.keyed([]grammar.Symbol{d.g.Start})}
}

func (d *derivations) Next(b *engine.Budget, from kind.Configuration) iter.Seq[kind.Configuration] {
	form := from.Value.([]grammar.Symbol)
	return func(yield func(kind.Configuration) bool) {
		for _, at := range d.places(form) {
			for _, rule := range d.rules[form[at]] {
				end := at + len(rule.Left)
				if end > len(form) || !slices.Equal(form[at:end], rule.Left) {
					continue
				}
				next := slices.Concat(form[:at], rule.Right, form[end:])
				if !b.Work(8+len(next)) || !yield(d.keyed(next)) {
					return
				}
			}
		}
	}
}

// places lists where in a form the order lets a rule apply.
func (d *derivations) places(form []grammar.Symbol) (places []int) {
	for at, symbol := range form {
		if d.order == kind.AnyOrder || !symbol.IsTerminal() {
			places = append(places, at)
		}
	}
	switch {
	case len(places) > 0 && d.order == leftmost:
		return places[:1]
	case len(places) > 0 && d.order == rightmost:
		return places[len(places)-1:]
	}
	return places
}

func (d *derivations) Unfinished(_ *engine.Budget, last kind.Configuration) string {
	form := last.Value.([]grammar.Symbol)
	for _, symbol := range form {
		if !symbol.IsTerminal() {
			return "the nonterminal " + wording.Quote(d.g.Name(symbol)) + " is left"
		}
	}
	if !slices.Equal(form, d.word) {
		return "that is another word than " + wording.Quote(engine.ShowWord(d.input))
	}
	return ""
}

// Read takes the input's own text for its terminals, which matters where those are tokens.
func (d *derivations) Read(b *engine.Budget, text string) (keys []string, err error) {
	unquoted, _ := kind.Unquoted(text)
	if (text == d.input || unquoted == d.input) && !slices.Contains(d.word, grammar.Unknown) {
		keys = append(keys, d.keyed(d.word).Key)
	}
	var key strings.Builder
	for rest := text; rest != "" && b.Work(4); {
		var name string
		name, rest, err = d.names.Next(rest)
		if err != nil && keys != nil {
			return keys, nil
		}
		if err != nil {
			return nil, err
		}
		key.WriteString(name)
	}
	return append(keys, engine.ShowWord(kind.Unspaced(key.String()))), nil
}

type contextFreeDerivations struct {
	*derivations
	distances func() *grammar.Distances // nil if the word is too long
}

// Distance is the same in every order, since each has a derivation for each tree.
func (d contextFreeDerivations) Distance(b *engine.Budget, from kind.Configuration) int {
	distances := d.distances()
	if distances == nil {
		return -1
	}
	return distances.From(b, from.Value.([]grammar.Symbol))
}
