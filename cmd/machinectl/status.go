package main

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A status is the exit status of the process.
type status int

const (
	good        status = 0
	failed      status = 1 // rejected, failed or different
	invalid     status = 2 // wrong usage or an invalid file
	unknown     status = 3 // because of a limit
	interrupted status = 130
)

// note takes in one outcome of several, keeping the gravest.
func (s *status) note(outcome status) {
	gravity := []status{good, unknown, failed, invalid}
	if slices.Index(gravity, outcome) > slices.Index(gravity, *s) {
		*s = outcome
	}
}

func statusOf(v engine.Verdict) status {
	switch v {
	case engine.Accept, engine.Halt:
		return good
	case engine.Limit:
		return unknown
	}
	return failed
}
