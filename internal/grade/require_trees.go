package grade

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

// The words on which trees are compared are the language's first, which hold each pair of
// operators, and some drawn at random, which nest its longer constructions.
const (
	firstTreeWords   = 1000
	drawnTreeWords   = 300
	longestTreeWord  = 30
	treeListingWork  = 1 << 24
	treeGroupingWork = 1 << 26
)

// referenceTrees are how the reference groups the words that are tried, worked out once.
type referenceTrees struct {
	once  sync.Once
	words []groupedWord
	// ambiguous is a word that has several parses in the reference, and so no grouping.
	ambiguous *string
}

type groupedWord struct {
	input    string
	grouping grammar.Grouping
}

// of works the trees out for a reference that is a grammar.
func (t *referenceTrees) of(ctx context.Context, reference *kind.Machine) *referenceTrees {
	t.once.Do(func() {
		ctx := context.WithoutCancel(ctx) // the result is kept for later callers
		program := reference.Program().(kind.ContextFreeGrammar)
		b := engine.NewBudget(ctx, engine.Limits{Work: treeGroupingWork})
		parser := grammar.Compile(b, program.Grammar())
		for _, input := range treeInputs(ctx, reference) {
			word := program.Terminals(b, input)
			if b.Err() != nil || !parser.Recognise(b, word, false).Accepted {
				continue
			}
			grouping, several := parser.Group(b, word)
			switch {
			case b.Err() != nil:
			case !several:
				t.words = append(t.words, groupedWord{input, grouping})
			case t.ambiguous == nil:
				t.ambiguous = &input
			}
		}
	})
	return t
}

func treeInputs(ctx context.Context, reference *kind.Machine) []string {
	var words [][]string
	if lister, ok := reference.Program().(kind.Lister); ok {
		for word := range lister.Words(engine.NewBudget(ctx, engine.Limits{Work: treeListingWork})) {
			if len(words) == firstTreeWords || len(word) > 2*longestTreeWord {
				break
			}
			words = append(words, slices.Clone(word))
		}
	}
	if sampler, ok := reference.Program().(kind.Sampler); ok {
		b := engine.NewBudget(ctx, engine.Limits{Work: treeListingWork})
		words = append(words, sampler.Sample(b, rand.New(rand.NewPCG(1, 1)), drawnTreeWords, longestTreeWord)...)
	}
	slices.SortStableFunc(words, func(a, b []string) int { return len(a) - len(b) })
	space := equiv.NewSpace(reference)
	var inputs []string
	seen := map[string]bool{}
	for _, word := range words {
		if input := space.Text(word); !seen[input] {
			seen[input] = true
			inputs = append(inputs, input)
		}
	}
	return inputs
}

// checkSameTrees passes over the words that the answer lacks, which the comparison finds.
func (in *inspection) checkSameTrees(trees *referenceTrees, program kind.ContextFreeGrammar, parser *grammar.Machine) {
	b := in.budget
	words := trees.of(b.Context(), in.reference).words
	for _, want := range words {
		word := program.Terminals(b, want.input)
		if !parser.Recognise(b, word, false).Accepted {
			continue
		}
		got, several := parser.Group(b, word)
		if several {
			in.lacks("ambiguous", "it must give each word one parse, and %s has two", showInput(want.input))
			return
		}
		if !slices.Equal(got, want.grouping) {
			grouped := strings.Join(got.Bracket(parser.Names(word)), " ")
			in.lacks("trees "+want.input, "it must group each word as the problem says, and it groups %s wrongly, as %s",
				wording.Quote(want.input), grouped)
			return
		}
	}
	in.bounds = append(in.bounds, fmt.Sprintf("its trees are right on %s: checked, not proved", wording.Plural(len(words), "word")))
}
