package finite

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func upTo(length int, words iter.Seq[[]string]) (some [][]string) {
	for word := range words {
		if len(word) > length {
			break
		}
		some = append(some, word)
	}
	return some
}

func TestWordsComeInOrder(t *testing.T) {
	const length = 5
	rng, words := seeded(11), wordsUpTo(length, "a", "b", "c")
	for range 150 {
		x := randomNFA(rng, 1+rng.IntN(7), "a", "b", "c")
		m := matcherOf(x)
		for _, rejected := range []bool{false, true} {
			want := slices.DeleteFunc(slices.Clone(words), func(word []string) bool {
				return m.Run(engine.Unlimited(), strings.Join(word, "")).Accepted == rejected
			})
			if got := upTo(length, Words(engine.Unlimited(), x, rejected)); !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("%+v, rejected %v:\ngot  %q\nwant %q", x, rejected, got, want)
			}
		}
	}
}

func TestWordsNeedNoDFA(t *testing.T) {
	for rejected, want := range map[bool]string{false: strings.Repeat("a", 201), true: "b" + strings.Repeat("a", 200)} {
		x := nthFromEnd(200)
		if rejected {
			// It now accepts every shorter word too.
			for q := State(1); int(q) < x.Len(); q++ {
				x.Start = append(x.Start, q)
			}
		}
		next, stop := iter.Pull(Words(engine.Unlimited(), x, rejected))
		if got, _ := next(); strings.Join(got, "") != want {
			t.Errorf("rejected %v: the first word is %q", rejected, got)
		}
		stop()
	}
}

func TestSamplesAreAcceptedAndSpread(t *testing.T) {
	x := nthFromEnd(10)
	m, lengths := matcherOf(x), map[int]bool{}
	for _, word := range Sample(engine.Unlimited(), x, seeded(12), 60, 40) {
		if lengths[len(word)] = true; !reference(m, word).Accepted {
			t.Errorf("%q is not in the language", word)
		}
	}
	if len(lengths) != 30 {
		t.Errorf("the words have %d of the 30 lengths", len(lengths))
	}
}
