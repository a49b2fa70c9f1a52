// Listing rejected words. Whether any is left is as hard to tell as whether two
// languages are equal, so after trying the next few words this asks [Excess].

package finite

import "github.com/machinectl/machinectl/internal/engine"

// triedInTurn is how many accepted words in a row cost about as much as one search.
const triedInTurn = 64

func (l *lister) rejected(x *NFA, yield func([]string) bool) {
	var word []Symbol
	for accepted := 0; l.b.Err() == nil; word = nextWord(word, l.alphabet.Len()) {
		if accepted == triedInTurn {
			if word = leastRejected(l.b, x, word); word == nil {
				return
			}
		}
		if accepted++; !l.accepts(word) {
			if accepted = 0; l.b.Err() != nil || !yield(spell(l.alphabet, word)) {
				return
			}
		}
		if l.alphabet.Len() == 0 {
			return
		}
	}
}

func (l *lister) accepts(word []Symbol) bool {
	set := l.start
	for i := 0; i < len(word) && l.b.Err() == nil; i++ {
		set = l.advance(nil, set, l.classing.of[word[i]])
	}
	return l.g.accepts(set)
}

// nextWord counts up by one, in place.
func nextWord(word []Symbol, symbols int) []Symbol {
	for i := len(word) - 1; i >= 0; i-- {
		if word[i]++; int(word[i]) < symbols {
			return word
		}
		word[i] = 0
	}
	return append(word, 0)
}

// leastRejected finds the first word that x rejects, from a word on that is not empty.
func leastRejected(b *engine.Budget, x *NFA, from []Symbol) []Symbol {
	const bytesPerMoves = 3 * 12
	if !b.Room(int64(len(from)) * int64(x.Alphabet.Len()) * bytesPerMoves) {
		return nil
	}
	found, _ := Excess(b, wordsFrom(x.Alphabet, from), x)
	var word []Symbol
	for _, symbol := range found {
		s, _ := x.Alphabet.Index(symbol)
		word = append(word, Symbol(s))
	}
	return word
}

// wordsFrom accepts a word and all that come after it. A state knows how many symbols
// it has read, and whether they are less than the word's, the same or greater.
func wordsFrom(alphabet *engine.Alphabet, word []Symbol) *NFA {
	const less, same, greater, orders = 0, 1, 2, 3
	end := State(orders * len(word))
	x := &NFA{Alphabet: alphabet, Start: []State{same}, Accept: make([]bool, end+orders), Moves: make([][]Move, end+orders)}
	x.Accept[end+same], x.Accept[end+greater] = true, true
	for q := range end + orders {
		for s := range Symbol(alphabet.Len()) {
			to := q + orders
			switch {
			case q >= end:
				to = end + greater
			case q%orders == same && s < word[q/orders]:
				to += less - same
			case q%orders == same && s > word[q/orders]:
				to += greater - same
			}
			x.Moves[q] = append(x.Moves[q], Move{s, to, -1})
		}
	}
	return x
}
