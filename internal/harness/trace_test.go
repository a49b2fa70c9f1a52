package harness

import (
	"slices"
	"strings"
	"testing"
)

// follow feeds a trace to a matcher for as long as it asks for lines. Each word is a line.
func follow(want, trace string) *traceMatcher {
	m := newTraceMatcher(strings.Fields(want), func(want, got string) bool { return want == got })
	for _, line := range strings.Fields(trace) {
		if !m.next(line) {
			break
		}
	}
	return m
}

func TestTraceMatcher(t *testing.T) {
	for _, c := range []struct {
		want, trace string
		message     string // "" for a match
		read        int
	}{
		{"a b c", "a b c", "", 3},
		{"...", "", "", 0},
		{"a ...", "a b c d", "", 1},
		{"… c", "a b c", "", 3},
		{"a ... b", "a b", "", 2},
		{"a ... ... d", "a b c d", "", 4},
		{"... a b", "a a a b", "", 4},
		{"... a b", "a b c a b", "", 5},
		{"... a ... a ...", "b a b a b b", "", 4},
		{"a b", "a x y z w v", `line 2 of the trace: expected "b", got "x"`, 4},
		{"a b", "a b c", "the trace goes on after line 2", 3},
		{"a b c", "a b", `the trace ends after line 2, before "c"`, 2},
		{"a", "", `the trace ends after line 0, before "a"`, 0},
		{"a ... z", "a b c", `no further line of the trace is "z"`, 3},
		{"a ... a", "a", `no further line of the trace is "a"`, 1},
		{"... b", "a b c", "the trace goes on after line 2", 3},
		{"... b c", "a b d", `line 3 of the trace: expected "c", got "d"`, 3},
	} {
		m := follow(c.want, c.trace)
		message := ""
		if !m.matched() {
			message, _ = m.diff()
		}
		if message != c.message || m.seen != c.read {
			t.Errorf("%q on %q: got %q after %d lines, want %q after %d", c.want, c.trace, message, m.seen, c.message, c.read)
		}
	}
}

func TestTraceDiffShowsBothSides(t *testing.T) {
	_, got := follow("a b c d e f g h", "a b c d x y z w").diff()
	want := []string{"trace (- expected, + actual):", "  b", "  c", "  d", "- e", "- f", "- g", "+ x", "+ y", "+ z"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
