package wording

import (
	"fmt"
	"slices"
	"testing"
)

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
