package grammar

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// Words yields the language's words, shortest first and then in the order of the
// terminals. It ends when there are no more or b is spent.
func (g *Grammar) Words(b *engine.Budget) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		g.words(b)(func(word []Symbol) bool { return yield(g.Names(word)) })
	}
}

func (g *Grammar) words(b *engine.Budget) iter.Seq[[]Symbol] {
	return func(yield func([]Symbol) bool) {
		const firstKept, growth = 8, 4
		normal := g.ChomskyForm(b)
		t := &wordTable{budget: b, rights: normal.Alternatives(), kept: firstKept}
		// A longer word has a part over half its length, so a gap that wide is the end.
		for length, given := 0, 0; length <= max(1, 2*t.longest) && t.fill(length); {
			words := t.words[length][normal.Start]
			for _, spelt := range words[given:] {
				if !b.Work(len(spelt)) || !yield(unspell(spelt)) {
					return
				}
			}
			if given = len(words); given == t.kept {
				t.words, t.kept = nil, t.kept*growth
			} else {
				length, given = length+1, 0
			}
		}
	}
}

// A wordTable has the first few words of each length that each nonterminal of a grammar
// in Chomsky normal form derives. Those are made of first few words alone, so it is
// small however many words there are.
type wordTable struct {
	budget  *engine.Budget
	rights  [][][]Symbol
	kept    int
	words   [][][]string // by length and nonterminal
	longest int          // of any nonterminal's words so far
}

func (t *wordTable) fill(upTo int) bool {
	for length := len(t.words); length <= upTo && t.budget.Work(4*len(t.rights)); length++ {
		words := make([][]string, len(t.rights))
		for a, rights := range t.rights {
			if words[a] = t.derive(rights, length); words[a] != nil {
				t.longest = max(t.longest, length)
			}
		}
		t.words = append(t.words, words)
	}
	return t.budget.Err() == nil
}

func (t *wordTable) derive(rights [][]Symbol, length int) (words []string) {
	for _, right := range rights {
		if len(right) < 2 && len(right) == length {
			words = append(words, spell(right))
		}
		for first := 1; len(right) == 2 && first < length && t.budget.Work(1); first++ {
			if words = t.join(words, t.words[first][right[0]], t.words[length-first][right[1]]); len(words) > 2*t.kept {
				words = t.firstFew(words)
			}
		}
	}
	return t.firstFew(words)
}

// join appends the first few words that are one of firsts and then one of seconds.
func (t *wordTable) join(words, firsts, seconds []string) []string {
	for i := range min(t.kept, len(firsts)*len(seconds)) {
		word := firsts[i/len(seconds)] + seconds[i%len(seconds)]
		if !t.budget.Work(16 + len(word)/16) {
			break
		}
		words = append(words, word)
	}
	return words
}

func (t *wordTable) firstFew(words []string) []string {
	slices.Sort(words)
	words = slices.Compact(words)
	return words[:min(len(words), t.kept)]
}

// spell writes a word with three bytes a terminal, so that words sort as text does.
func spell(word []Symbol) string {
	var spelt []byte
	for _, t := range word {
		spelt = append(spelt, byte(t.Index()>>16), byte(t.Index()>>8), byte(t.Index()))
	}
	return string(spelt)
}

func unspell(spelt string) (word []Symbol) {
	for ; spelt != ""; spelt = spelt[3:] {
		word = append(word, Terminal(int(spelt[0])<<16|int(spelt[1])<<8|int(spelt[2])))
	}
	return word
}
