package engine

import (
	"context"
	"slices"
	"testing"
	"time"
)

func TestBudgetAllowsExactlyItsSteps(t *testing.T) {
	b := StepBudget(100_000)
	for b.Step() {
	}
	if r := b.Result(); b.Steps() != 100_000 || r.Verdict != Limit || r.Reached != Steps || b.Work(1) || b.Room(1) {
		t.Errorf("after %d steps: %+v", b.Steps(), r)
	}
}

func TestBudgetStops(t *testing.T) {
	ended, end := context.WithCancel(t.Context())
	end()
	for want, b := range map[Resource]*Budget{
		Interrupt: NewBudget(ended, Limits{}),
		Time:      NewBudget(t.Context(), Limits{Time: time.Millisecond}),
		Size:      NewBudget(t.Context(), Limits{Work: 1 << 20}),
		Memory:    NewBudget(t.Context(), Limits{Memory: 16 << 20}),
	} {
		var kept [][]byte
		for b.Work(1<<10) && len(kept) < 1<<14 {
			if want == Memory {
				kept = append(kept, make([]byte, 1<<13))
			}
		}
		if b.Err() == nil || b.Result().Reached != want {
			t.Errorf("want %s, got %v", want, b.Err())
		}
	}
}

var garbage []byte

func TestGarbageIsNotCharged(t *testing.T) {
	b := NewBudget(t.Context(), Limits{Memory: 16 << 20})
	for range 1 << 13 {
		if garbage = make([]byte, 1<<13); !b.Work(1 << 10) {
			t.Fatal(b.Err())
		}
	}
	if b.Room(17 << 20) {
		t.Error("there is room for more than the limit")
	}
}

func TestAlphabetSplits(t *testing.T) {
	for _, c := range []struct {
		symbols []string
		input   string
		want    []string
	}{
		{[]string{"a"}, "a é", []string{"a", " ", "é"}},
		{[]string{"a"}, "λ", nil},
		{[]string{"λ"}, "λ", []string{"λ"}},
		{[]string{"i", "id", "|"}, " id|i  kick", []string{"id", "|", "i", "kick"}},
	} {
		if got := NewAlphabet(c.symbols).Split(c.input); !slices.Equal(got, c.want) {
			t.Errorf("%q over %q: got %q", c.input, c.symbols, got)
		}
	}
}
