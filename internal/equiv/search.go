package equiv

import "slices"

const (
	// searchWork pays for trying every input up to some length: about 13 for two
	// pushdown automata over two symbols.
	searchWork = 1 << 23
	// A quick search tries leastShortWords, or all up to leastLength, whatever they cost.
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
	allowance allowance
	accepted  [][]string // some of the words that both accept, to grow longer ones from
	wasted    int64      // work on inputs that reached a limit
	capped    bool       // whether runs now stop after cappedSteps
}

func (c *comparison) search() {
	s := &searcher{comparison: c, allowance: c.allowanceOf(searchWork, leastShortWords)}
	if s.searchGrammars() {
		return
	}
	s.shortInputs()
	if !s.done() {
		s.listedInputs()
	}
	if !s.done() {
		s.longerInputs()
	}
}

// done reports whether all that was asked for is found, or the budget is spent.
func (c *comparison) done() bool {
	r := &c.result
	if c.budget.Err() != nil {
		return true
	}
	if r.Counterexample == nil {
		return false
	}
	return !c.BothWays || r.Opposite != nil || r.Counterexample.AcceptedBy == 0
}

// shortInputs tries every input, shortest first, for as long as the allowance lasts.
func (s *searcher) shortInputs() {
	for length := 0; s.wanted(length); length++ {
		if s.Progress != nil {
			s.Progress(length)
		}
		for word := range s.space.Words(length) {
			affordable := s.try(word, true)
			if s.done() {
				return
			}
			if !affordable && s.boundByWork() && length > 1 {
				return
			}
		}
		if s.result.Counterexample == nil {
			s.result.Length = max(s.result.Length, length)
		}
	}
}

// boundByWork reports whether counted work says where to stop, and not the length asked for.
func (s *searcher) boundByWork() bool { return s.MaxLength == nil || s.result.Counterexample != nil }

// wanted reports whether to begin a length.
func (s *searcher) wanted(length int) bool {
	affordable := s.allowance.affords(length, len(s.space.Symbols)) || !s.boundByWork()
	return affordable && (s.MaxLength == nil || length <= *s.MaxLength) && s.budget.Work(1+length)
}

// try runs a word on both machines and records what that shows. It returns whether
// there is work left for more.
func (s *searcher) try(word []string, inOrder bool) bool {
	wasCapped := s.capped
	x, y, decided := s.ask(s.space.Text(word))
	s.budget.Work(int(min(x.work+y.work, 1<<30)))
	if !decided && wasCapped {
		// Tries to prove a loop can cost more than the steps do.
		return s.allowance.spend(max(2*cappedSteps, (x.work+y.work)/2))
	}
	if !decided {
		return s.allowance.spend(2 * cappedSteps)
	}
	if s.differ(x, y) {
		s.record(word, s.acceptedBy(x, y), inOrder)
	} else if x.finished() {
		s.keep(word)
	}
	return s.allowance.spend(x.work + y.work)
}

func (s *searcher) ask(input string) (x, y answer, decided bool) {
	var answers [2]answer
	for i, subject := range s.subjects {
		a := subject.ask(s.ctx, question{input: input, output: s.Outputs, capped: s.capped})
		answers[i] = a
		if a.limit != nil {
			s.undecided(Undecided{input, i + 1, *a.limit}, a.work)
			return answers[0], answers[1], false
		}
	}
	return answers[0], answers[1], true
}

// undecided lists an input that reached a limit, and caps later runs once enough have.
func (s *searcher) undecided(u Undecided, work int64) {
	if s.capped {
		return
	}
	s.result.Undecided = append(s.result.Undecided, u)
	s.wasted += work
	enough := len(s.result.Undecided) >= maxUndecided || s.wasted > undecidedWork
	s.capped = s.Quick || enough || s.result.MachineDependent() != ""
}

// record keeps a word on which the machines differ, unless it shows nothing new.
func (s *searcher) record(word []string, by int, inOrder bool) {
	r := &s.result
	if r.Counterexample != nil && (by == 0 || by == r.Counterexample.AcceptedBy) {
		return
	}
	if !inOrder {
		word = s.shrink(word, by)
	}
	shortest := inOrder && r.Undecided == nil
	e := s.counterexample(s.space.Text(word), shortest)
	if r.Counterexample == nil {
		r.Counterexample = e
	} else {
		r.Opposite = e
	}
}

// keep holds on to a few accepted words of each length.
func (s *searcher) keep(word []string) {
	const perLength = 8
	n := len(s.accepted)
	if n < perLength || len(s.accepted[n-perLength]) != len(word) {
		s.accepted = append(s.accepted, slices.Clone(word))
	}
}
