package equiv

import "slices"

const (
	// searchWork pays for trying every input up to some length: about 13 for two
	// pushdown automata over two symbols.
	searchWork = 1 << 23
	// A brisk search tries leastShortWords, or all up to leastLength, whatever they cost.
	leastShortWords = 256
	leastLength     = 8
	// defaultMaxLength ends the search over a single symbol, where lengths are cheap.
	defaultMaxLength = 256
	// maxUndecided inputs, or as many as undecidedWork pays for, are run up to their
	// limits and listed.
	maxUndecided  = 10
	undecidedWork = 1 << 28
)

// A searcher tries inputs on both machines.
type searcher struct {
	*comparison
	pace     pace
	accepted [][]string // some of the words that both accept, to grow longer ones from
	wasted   int64      // work on inputs that reached a limit
	brief    bool
}

func (c *comparison) search() {
	s := &searcher{comparison: c, pace: c.paceOf(searchWork, leastShortWords)}
	if s.shortInputs(); !s.done() {
		s.longerInputs()
	}
}

func (s *searcher) done() bool {
	r := &s.result
	found := r.Counterexample != nil && (!s.BothWays || r.Opposite != nil || r.Counterexample.AcceptedBy == 0)
	return found || s.budget.Err() != nil
}

func (s *searcher) shortInputs() {
	for length := 0; s.wanted(length); length++ {
		if s.Progress != nil {
			s.Progress(length)
		}
		for word := range s.space.Words(length) {
			if affordable := s.try(word, true); s.done() || !affordable && s.paced() && length > 1 {
				return
			}
		}
		if s.result.Counterexample == nil {
			s.result.Length = length
		}
	}
}

// paced reports whether counted work says where to stop, and not the length asked for.
func (s *searcher) paced() bool { return s.MaxLength == nil || s.result.Counterexample != nil }

func (s *searcher) wanted(length int) bool {
	affordable := s.pace.affords(length, len(s.space.Symbols)) || !s.paced()
	return affordable && (s.MaxLength == nil || length <= *s.MaxLength) && s.budget.Work(1+length)
}

// try runs a word on both machines and records what that shows. It returns whether
// there is work left for more.
func (s *searcher) try(word []string, inOrder bool) bool {
	x, y, decided := s.ask(s.space.Text(word))
	s.budget.Work(int(min(x.work+y.work, 1<<30)))
	if !decided {
		return s.pace.spend(2 * briefSteps)
	}
	if s.differ(x, y) {
		s.record(word, s.acceptedBy(x, y), inOrder)
	} else if x.finished() {
		s.keep(word)
	}
	return s.pace.spend(x.work + y.work)
}

func (s *searcher) ask(input string) (x, y answer, decided bool) {
	var answers [2]answer
	for i, subject := range s.subjects {
		a := subject.ask(s.ctx, question{input, s.Outputs, s.brief})
		if answers[i] = a; a.limit != nil {
			s.undecided(Undecided{input, i + 1, *a.limit}, a.work)
			return answers[0], answers[1], false
		}
	}
	return answers[0], answers[1], true
}

func (s *searcher) undecided(u Undecided, work int64) {
	if s.brief {
		return
	}
	s.result.Undecided = append(s.result.Undecided, u)
	s.wasted += work
	s.brief = s.Quick || len(s.result.Undecided) >= maxUndecided || s.wasted > undecidedWork || s.result.MachineDependent() != ""
}

func (s *searcher) record(word []string, by int, inOrder bool) {
	r := &s.result
	if r.Counterexample != nil && (by == 0 || by == r.Counterexample.AcceptedBy) {
		return
	}
	if !inOrder {
		word = s.shrink(word, by)
	}
	if e := s.counterexample(s.space.Text(word), inOrder && r.Undecided == nil); r.Counterexample == nil {
		r.Counterexample = e
	} else {
		r.Opposite = e
	}
}

// keep holds on to a few accepted words of each length.
func (s *searcher) keep(word []string) {
	const aLength = 8
	if n := len(s.accepted); n < aLength || len(s.accepted[n-aLength]) != len(word) {
		s.accepted = append(s.accepted, slices.Clone(word))
	}
}
