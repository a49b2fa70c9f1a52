package grade

import (
	"context"
	"fmt"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine/language"
	"github.com/machinectl/machinectl/internal/kind"
)

var foolingSetType = exerciseType{
	name:           "fooling-set",
	asks:           "a fooling set",
	credits:        []credit{creditPartial},
	needsReference: true,
	read: func(c *kind.Checker, p *problem, def *node.Node) exercise {
		requireLanguage(c, p, def)
		return foolingExercise{p}
	},
}

// A foolingExercise asks for an endless set of words, any two of which some suffix tells apart.
type foolingExercise struct{ *problem }

// foolingWords is how many of the set's words are tried against each other.
const foolingWords = 8

func (e foolingExercise) checkReference(ctx context.Context) error { return e.checkNotRegular(ctx) }

func (e foolingExercise) form() Form {
	return textForm(
		`Write "set:" and the n-th word of your set, in terms of n.`,
		`Write "suffix:" and a word, in terms of i and j, that tells word i from word j, where i < j.`,
		"An exponent repeats one item, as in x^n, (xy)^n or x^(2n + 1); it may use + - * / ^ and !.",
	)
}

func (e foolingExercise) mark(ctx context.Context, s *submission) Mark {
	a := e.newArgument(ctx, s, "set", "suffix")
	set := a.word("set", "x^n", "n")
	suffix := a.word("suffix", "y^i", "i", "j")
	for j := 2; j <= foolingWords; j++ {
		for i := 1; i < j && a.open(); i++ {
			a.checkPair(set, suffix, i, j)
		}
	}
	return a.conclude(fmt.Sprintf("the suffix tells apart every two of the set's first %d words", foolingWords))
}

// checkPair fails unless the suffix puts just one of two words of the set in the language.
func (a *argument) checkPair(set, suffix *language.Family, i, j int) {
	phrase := fmt.Sprintf("i = %d and j = %d", i, j)
	first, hasFirst := a.spell("set", set, fmt.Sprintf("n = %d", i), i)
	second, hasSecond := a.spell("set", set, fmt.Sprintf("n = %d", j), j)
	ending, hasEnding := a.spell("suffix", suffix, phrase, i, j)
	if !hasFirst || !hasSecond || !hasEnding {
		return
	}
	firstIn, firstDecided := a.accepts(first, ending)
	secondIn, secondDecided := a.accepts(second, ending)
	if !firstDecided || !secondDecided || firstIn != secondIn {
		return
	}
	outcome := "neither is in the language"
	if firstIn {
		outcome = "both are in the language"
	}
	a.fail(a.lines["suffix"], "for %s, the suffix %s does not tell %s from %s: with it, %s",
		phrase, a.show(ending), a.show(first), a.show(second), outcome)
}
