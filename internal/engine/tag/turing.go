package tag

// Cocke and Minsky's construction turns a Turing machine over 0, the blank, and 1 into
// a tag system that deletes two symbols. The cells on each side of the head are a
// binary numeral with its lowest digit next to the head. With m on the left and n on
// the right, the word is
//
//	A x (a x)^m B x (b x)^n
//
// where each letter but x is marked with the state and the digit under the head. A move
// doubles the number behind the head and halves the one ahead. Halving uses up an odd
// or an even number of symbols, and so decides which letter of each later pair is seen:
// that is how the system learns the next digit.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// TuringDelete is the deletion number of the construction.
const TuringDelete = 2

// filler is never first in the word, so it needs no rule.
const filler = "x"

// A Situation is a state and the digit under the head.
type Situation struct {
	State string // fit to be part of a symbol
	Digit int
}

// An Instruction is what a Turing machine does in a situation.
type Instruction struct {
	Write int
	Move  int // -1 is left, and 1 right
	To    string
}

// word marks the letters in text with the situation.
func (s Situation) word(text string) []string {
	letters := strings.Fields(text)
	for i, letter := range letters {
		if letter != filler {
			letters[i] = fmt.Sprintf("%s_%s_%d", letter, s.State, s.Digit)
		}
	}
	return letters
}

// Word encodes a configuration.
func (s Situation) Word(left, right int) []string {
	return slices.Concat(s.word("A x"), slices.Repeat(s.word("a x"), left), s.word("B x"), slices.Repeat(s.word("b x"), right))
}

// FromTuring makes the rules for the situations that can follow start. One in which
// the machine has no instruction gets none, so the tag system halts on its word.
func FromTuring(b *engine.Budget, start Situation, instruction func(Situation) (Instruction, bool)) (rules []Rule, ok bool) {
	const perSituation = 1 << 10 // units of work
	seen := map[Situation]bool{start: true}
	for pending := []Situation{start}; len(pending) > 0 && b.Work(perSituation); pending = pending[1:] {
		do, exists := instruction(pending[0])
		if !exists {
			continue
		}
		rules = append(rules, pending[0].rules(do)...)
		for digit := range 2 {
			if next := (Situation{do.To, digit}); !seen[next] && (do.Move != 0 || digit == do.Write) {
				seen[next], pending = true, append(pending, next)
			}
		}
	}
	return rules, b.Err() == nil
}

func (s Situation) rules(do Instruction) (rules []Rule) {
	add := func(letter string, next Situation, text string) {
		rules = append(rules, Rule{s.word(letter)[0], next.word(text)})
	}
	if do.Move == 0 {
		for _, letter := range []string{"A", "a", "B", "b"} {
			add(letter, Situation{do.To, do.Write}, letter+" x")
		}
		return rules
	}
	// C and then D stand for the number that doubles, S and then T for the one that halves.
	behind, ahead := "A", "B"
	if do.Move < 0 {
		behind, ahead = ahead, behind
	}
	add(behind, s, "C C"+strings.Repeat(" c c", do.Write))
	add(strings.ToLower(behind), s, "c c c c")
	add(ahead, s, "S")
	add(strings.ToLower(ahead), s, "s")
	add("C", s, "D1 D0")
	add("c", s, "d1 d0")
	add("S", s, "T1 T0")
	add("s", s, "t1 t0")
	for digit, suffix := range []string{"0", "1"} {
		for _, pair := range [][2]string{{"D", behind}, {"T", ahead}} {
			from, to, next := pair[0]+suffix, pair[1]+" x", Situation{do.To, digit}
			add(strings.ToLower(from), next, strings.ToLower(to))
			if digit == 0 && pair[1] == "A" {
				to = "x " + to // the word is out of step by one, and this x is deleted to mend that
			}
			add(from, next, to)
		}
	}
	return rules
}
