package engine

import (
	"context"
	"fmt"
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

func TestOverride(t *testing.T) {
	var o Override
	for _, err := range []error{o.SetSteps("1e21"), o.SetTime("0.5"), o.SetMemory("1.5 GiB")} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if got := fmt.Sprint(o.Apply(DefaultLimits())); got != "{1000000000000000000000 500ms 1610612736 0}" {
		t.Error(got)
	}
	if o.SetSteps("None") != nil || o.Apply(DefaultLimits()).Steps != nil {
		t.Error("none does not lift the limit")
	}
	for i, err := range []error{o.SetSteps("1.5"), o.SetSteps("-1"), o.SetTime("0"), o.SetTime("soon"), o.SetMemory("256"), o.SetMemory("1 pint")} {
		if err == nil {
			t.Errorf("bad limit %d was taken", i)
		}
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

func TestWords(t *testing.T) {
	names := []string{"q10", "r", "q2", "01", "q", "1", "q2a"}
	slices.SortFunc(names, CompareNames)
	for got, want := range map[string]string{
		fmt.Sprint(names): "[01 1 q q2 q2a q10 r]",
		Shorten("ααααα", 4) + Shorten("αα", 2):           "ααα…αα",
		Quote("a\x1b[0m\u202e"):                          `"a\x1b[0m\u202e"`,
		DidYouMean("strat", []string{"start"}, ""):       `did you mean "start"?`,
		DidYouMean("a", []string{"b", "alphabet"}, "no"): "no",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
