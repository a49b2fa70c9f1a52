package turing

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// search decides, and then takes the steps of the run that it shows.
func (r *run) search() engine.Result {
	s := r.newSearcher()
	how, shown := s.decide()
	if s.b.Err() != nil {
		return s.b.Result()
	}
	if s.o.Trace != nil && !s.emit(nil) || !s.follow(s.path(shown)) {
		return s.result(spent)
	}
	switch how {
	case spent:
		return s.outOfSteps()
	case looping:
		return s.endless()
	}
	result := s.result(stopped)
	if how == going && !s.o.VerdictOnly {
		result.Reason = fmt.Sprintf("no branch accepts, in %s; on the longest that stops, %s", s.searched(), result.Reason)
	}
	return result
}

func (s *searcher) searched() string { return wording.Plural(len(s.arrivals), "configuration") }

func (s *searcher) outOfSteps() engine.Result {
	if s.b.Limits().Steps == nil {
		s.b.TooLarge("the search is past the limit of %d configurations", maxVisits)
	}
	s.b.OutOfSteps()
	result := s.b.Result().WithSteps(s.steps)
	result.Reason += ", after a search of " + s.searched()
	return result
}

func (s *searcher) endless() engine.Result {
	// A trace that is to go past the proof takes the first rule at every choice.
	for s.watch.off {
		if s.rules = s.m.Applicable(s.rules[:0], s.state, s.under); !s.follow([]int32{int32(s.rules[0])}) {
			return s.result(spent)
		}
	}
	if s.proof == "" {
		s.proof = "no branch stops: each stays among the same " + s.searched()
	}
	return s.result(looping)
}
