package grade

import (
	"context"
	"math/big"
	"slices"

	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

// mostForWords is the most that being right on words earns. It is what an answer earns that is
// right but for ε.
func mostForWords() *big.Rat { return big.NewRat(9, 10) }

// share is the part of the points that a wrong machine earns.
func (j *judgement) share(ctx context.Context) *big.Rat {
	total := int64(len(j.shown) + len(j.hidden))
	switch {
	case j.credit == creditPartial:
		return greater(j.shareByEdits(), j.shareByBehaviour(ctx))
	case j.credit == creditTests && j.passesAllTests():
		return big.NewRat(total, total+1) // the comparison counts as one more test, which failed
	case j.credit == creditTests:
		return big.NewRat(int64(len(j.passed)), total)
	case j.credit == creditDensity && j.profile.Right != nil && !j.profile.Trivial:
		return j.profile.Right
	}
	return new(big.Rat)
}

func greater(a, b *big.Rat) *big.Rat {
	if a.Cmp(b) > 0 {
		return a
	}
	return b
}

// shareByBehaviour measures an answer by what it does, from the best trivial answer up.
func (j *judgement) shareByBehaviour(ctx context.Context) *big.Rat {
	switch {
	case j.compare == byTests || j.agrees():
		return j.shareByTests()
	case j.machineDependent != "":
		return new(big.Rat) // each further run would take as long
	case j.compare != byLanguage:
		return shareByWords(equiv.CountOutputs(ctx, j.subject, j.answer, j.narrowOptions(), j.shownInputs()))
	case j.profile.Right == nil:
		return new(big.Rat)
	case j.profile.OnlyEmpty:
		return mostForWords()
	}
	return j.shareByLanguage(ctx)
}

// shareByLanguage counts the words twice, with and without the longest. Most words are of the
// last length, so an answer that is right on just that one would otherwise do well: "a length
// that 5 divides" would earn 41% for "an even length", since both hold of 20.
func (j *judgement) shareByLanguage(ctx context.Context) *big.Rat {
	const fewestLengths = 4 // below which there are too few words to spare any
	longest := j.profile.Length
	share := shareByWords(j.profile.Counts(ctx, longest, j.shownInputs()))
	if longest < fewestLengths {
		return share
	}
	shorter := shareByWords(j.profile.Counts(ctx, longest-1, j.shownInputs()))
	if shorter.Cmp(share) < 0 {
		return shorter
	}
	return share
}

// shareByWords is 0.9 × (t − w)/(t + 4), where the answer gets w words wrong and the best trivial
// answer t. The 4 keeps a lucky word or two from counting for much in a sparse language.
func shareByWords(counts equiv.Counts) *big.Rat {
	gained := new(big.Int).Sub(counts.Trivial, counts.Wrong)
	if gained.Sign() <= 0 {
		return new(big.Rat)
	}
	share := new(big.Rat).SetFrac(gained, new(big.Int).Add(counts.Trivial, big.NewInt(4)))
	return share.Mul(share, mostForWords())
}

// shareByTests is the share of tests passed, beyond those that an answer passes by always
// giving the commonest result. Each function of a program could be a constant of its own, so
// each is measured apart.
func (j *judgement) shareByTests() *big.Rat {
	functionOf := j.testedFunctions()
	passed := map[string]int{}
	for _, t := range j.passed {
		passed[functionOf(t)]++
	}
	gained, possible := 0, 0
	for function, tests := range groupTests(j.tests(), functionOf) {
		free := commonestResult(tests)
		gained += max(passed[function]-free, 0)
		possible += len(tests) - free
	}
	return big.NewRat(int64(gained), int64(max(possible, 1)))
}

// testedFunctions says which function a test is for: the name that its input begins with. That
// is "" for a machine, and for all the names whose tests expect only one result.
func (j *judgement) testedFunctions() func(kind.Test) string {
	m := j.answer.Machine()
	functions := map[string]string{}
	if takesDefinitions(m.Table(), m.Kind().Name) {
		for name, tests := range groupTests(j.tests(), firstName) {
			if commonestResult(tests) < len(tests) {
				functions[name] = name
			}
		}
	}
	return func(t kind.Test) string { return functions[firstName(t)] }
}

func groupTests(tests []kind.Test, key func(kind.Test) string) map[string][]kind.Test {
	groups := map[string][]kind.Test{}
	for _, t := range tests {
		groups[key(t)] = append(groups[key(t)], t)
	}
	return groups
}

// commonestResult counts the largest set of tests that expect one output, or one verdict.
func commonestResult(tests []kind.Test) int {
	counts := map[string]int{}
	most := 0
	for _, t := range tests {
		var result string
		switch {
		case expectsOutput(t):
			result = "output " + t.Output.Flat()
		case len(t.Verdicts) > 0:
			result = "verdict " + string(t.Verdicts[0])
		default:
			continue
		}
		counts[result]++
		most = max(most, counts[result])
	}
	return most
}

// shownInputs are the words that students know the result for, each once.
func (e *machineExercise) shownInputs() []string {
	var inputs []string
	for _, t := range e.shown {
		if t.Input != nil {
			inputs = append(inputs, t.Input.Flat())
		}
	}
	slices.Sort(inputs)
	return slices.Compact(inputs)
}

// narrowOptions compare over the problem's alphabet, whatever else an answer reads.
func (e *machineExercise) narrowOptions() equiv.Options {
	narrow := e.options
	narrow.Alphabet = e.alphabet()
	return narrow
}
