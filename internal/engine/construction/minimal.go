// Minimisation in rounds, after Moore.

package construction

import (
	"encoding/binary"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// A Partition gives each state the number of its class. Classes are numbered in the order of
// their first states.
type Partition []int

// Classes lists the states of each class.
func (p Partition) Classes() [][]int {
	classes := make([][]int, slices.Max(p)+1)
	for q, class := range p {
		classes[class] = append(classes[class], q)
	}
	return classes
}

// Rounds are the partitions of a minimisation. In round k two states share a class unless a
// word of at most k symbols is accepted from just one of them. Each round has more classes
// than the one before, and no further round would.
type Rounds []Partition

// Refine finds the rounds.
func (d *DFA) Refine(b *engine.Budget) Rounds {
	rounds := Rounds{d.partition(func(key []byte, q int) []byte {
		if d.States[q].Accept {
			return append(key, 1)
		}
		return key
	})}
	for b.Work(len(d.States) * (8 + d.Alphabet.Len())) {
		last := rounds[len(rounds)-1]
		next := d.partition(func(key []byte, q int) []byte {
			key = binary.AppendUvarint(key, uint64(last[q]))
			for _, to := range d.States[q].Next {
				key = binary.AppendUvarint(key, uint64(last[to]))
			}
			return key
		})
		if slices.Equal(next, last) {
			return rounds
		}
		rounds = append(rounds, next)
	}
	return nil
}

// partition puts the states with the same key in one class.
func (d *DFA) partition(appendKey func(key []byte, q int) []byte) Partition {
	p := make(Partition, len(d.States))
	numbers := map[string]int{}
	var key []byte
	for q := range p {
		key = appendKey(key[:0], q)
		if _, met := numbers[string(key)]; !met {
			numbers[string(key)] = len(numbers)
		}
		p[q] = numbers[string(key)]
	}
	return p
}

// Separate gives the least word that is accepted from just one of two states, which must be
// in different classes of the last round, and the state from which it is.
func (d *DFA) Separate(rounds Rounds, p, q int) (word []string, acceptedFrom int) {
	from := [2]int{p, q}
	// A pair that round k first splits has a symbol that leads to one split by round k − 1.
	k := slices.IndexFunc(rounds, func(round Partition) bool { return round[p] != round[q] })
	for ; k > 0; k-- {
		symbol := 0
		for rounds[k-1][d.States[p].Next[symbol]] == rounds[k-1][d.States[q].Next[symbol]] {
			symbol++
		}
		word = append(word, d.Alphabet.Symbols()[symbol])
		p, q = d.States[p].Next[symbol], d.States[q].Next[symbol]
	}
	if d.States[p].Accept {
		return word, from[0]
	}
	return word, from[1]
}

// Members lists in order all that some states stand for.
func (d *DFA) Members(states []int) []string {
	var members []string
	for _, q := range states {
		members = append(members, d.States[q].Members...)
	}
	slices.SortFunc(members, wording.CompareNames)
	return members
}

// Merge makes one state of each class of the last round. That is the minimal DFA.
func (d *DFA) Merge(b *engine.Budget, rounds Rounds) *DFA {
	if rounds == nil {
		return nil
	}
	last := rounds[len(rounds)-1]
	classes := last.Classes()
	describe := func(class int) State {
		members := d.Members(classes[class])
		return State{Name: SetName(members), Members: members, Accept: d.States[classes[class][0]].Accept}
	}
	next := func(class, symbol int) int { return last[d.States[classes[class][0]].Next[symbol]] }
	return explore(b, d.Alphabet, last[0], describe, next)
}

// Reversed accepts the words of x backwards. It has the same states under the same names.
func Reversed(x *finite.NFA) *finite.NFA {
	y := &finite.NFA{Alphabet: x.Alphabet, Names: x.Names, Accept: make([]bool, x.Len()), Moves: make([][]finite.Move, x.Len())}
	for _, q := range x.Start {
		y.Accept[q] = true
	}
	for q := range finite.State(x.Len()) {
		if x.Accept[q] {
			y.Start = append(y.Start, q)
		}
		for _, m := range x.Moves[q] {
			y.Moves[m.To] = append(y.Moves[m.To], finite.Move{Read: m.Read, To: q, Rule: m.Rule})
		}
	}
	return y
}
