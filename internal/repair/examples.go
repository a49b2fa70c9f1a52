package repair

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

const (
	// The first shortWords are all examples. Of the others, up to scannedWords, only so many
	// are kept as bring the accepted and the rejected each to perVerdict.
	shortWords   = 100
	scannedWords = 4000
	perVerdict   = 60
	// sampledWords of up to longestSample symbols are drawn from the language, if that can be done.
	sampledWords  = 24
	longestSample = 14
	// exampleWork pays for finding the examples, and exampleSteps bounds each run.
	exampleWork  = 1 << 23
	exampleSteps = 20_000
)

// An example is an input, and what the reference does with it.
type example struct {
	input   string
	symbols []string
	result  engine.Result
	// word is the symbols by their numbers in the alphabet of one search.
	word []int32
}

func (e *example) accepted() bool { return e.result.Verdict == engine.Accept }

// in returns the example with its symbols numbered. One that the alphabet lacks is numbered
// past its end, where no rule reads it.
func (e example) in(alphabet *engine.Alphabet) *example {
	e.word = make([]int32, len(e.symbols))
	for i, symbol := range e.symbols {
		number, known := alphabet.Index(symbol)
		if !known {
			number = alphabet.Len()
		}
		e.word[i] = int32(number)
	}
	return &e
}

// examplesIn lists the target's examples for one search.
func (t *Target) examplesIn(ctx context.Context, alphabet *engine.Alphabet) []*example {
	// Other searches will use them too, so this one's context must not cut them short.
	t.once.Do(func() { t.examples = t.findExamples(context.WithoutCancel(ctx)) })
	examples := make([]*example, len(t.examples))
	for i, e := range t.examples {
		examples[i] = e.in(alphabet)
	}
	return examples
}

func (t *Target) findExamples(ctx context.Context) []example {
	m := t.reference.Machine()
	f := exampleFinder{
		machine: m,
		space:   equiv.NewSpace(m),
		budget:  engine.NewBudget(ctx, engine.Limits{Work: exampleWork}),
		kept:    map[bool]int{},
	}
	if t.options.Alphabet != nil {
		f.space.Symbols = engine.NewAlphabet(t.options.Alphabet).Symbols()
	}
	longest := scannedWords
	if t.options.MaxLength != nil {
		longest = *t.options.MaxLength
	}
	f.scan(longest)
	f.sample(ctx, min(longest, longestSample))
	return f.examples
}

type exampleFinder struct {
	machine  *kind.Machine
	space    equiv.Space
	budget   *engine.Budget
	examples []example
	kept     map[bool]int // by whether they are accepted
}

// scan tries the shortest words. It looks further for whichever verdict is rare.
func (f *exampleFinder) scan(longest int) {
	const longestScanned = 32 // over one symbol, few words are long ones
	scanned := 0
	for length := range min(longest, longestScanned) + 1 {
		for word := range f.space.Words(length) {
			enough := f.kept[true] >= perVerdict && f.kept[false] >= perVerdict
			if scanned == scannedWords || enough || f.budget.Err() != nil {
				return
			}
			scanned++
			e, decided := f.run(word)
			if decided && (scanned <= shortWords || f.kept[e.accepted()] < perVerdict) {
				f.kept[e.accepted()]++
				f.examples = append(f.examples, e)
			}
		}
	}
}

// sample adds longer words of the language, each also without its last symbol.
func (f *exampleFinder) sample(ctx context.Context, longest int) {
	sampler, ok := f.machine.Program().(kind.Sampler)
	if !ok {
		return
	}
	b := engine.NewBudget(ctx, engine.Limits{Work: exampleWork})
	foreign := func(symbol string) bool { return !slices.Contains(f.space.Symbols, symbol) }
	for _, word := range sampler.Sample(b, rand.New(rand.NewPCG(1, 1)), sampledWords, longest) {
		if len(word) == 0 || slices.ContainsFunc(word, foreign) {
			continue
		}
		for _, tried := range [][]string{word, word[:len(word)-1]} {
			if e, decided := f.run(tried); decided {
				f.examples = append(f.examples, e)
			}
		}
	}
}

func (f *exampleFinder) run(word []string) (e example, decided bool) {
	const runOverhead = 500
	e = example{input: f.space.Text(word), symbols: slices.Clone(word)}
	b := engine.NewBudget(f.budget.Context(), engine.Limits{Steps: big.NewInt(exampleSteps), Work: exampleWork / 8})
	result, err := f.machine.Run(b, e.input, engine.Options{})
	f.budget.Work(runOverhead + int(b.Worked()))
	e.result = result
	return e, err == nil && result.Decided()
}
