package grammar

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// language lists the accepted words up to a length.
func language(g *Grammar, length int) (words []string) {
	b := engine.Unlimited()
	p := Compile(b, g)
	for _, word := range shortWords(length) {
		if p.Recognise(b, word, false).Accepted {
			words = append(words, strings.Join(g.Names(word), ""))
		}
	}
	return words
}

func TestTransformationsKeepTheLanguage(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(7, 1)), engine.Unlimited()
	for range 500 {
		g := randomGrammar(rng)
		want, normal := language(g, 6), g.ChomskyForm(b)
		if !normal.IsChomskyForm() || normal.uses()[normal.Start] > 0 {
			t.Fatalf("%v gives %v, which is not in normal form", g, normal)
		}
		for _, made := range []*Grammar{normal, g.Tidy(b), g.Trim()} {
			if got := language(made, 6); !slices.Equal(got, want) || made.Trim().size() != made.size() {
				t.Fatalf("%v gives %v, with the words %q and not %q", g, made, got, want)
			}
		}
	}
}

func TestWordsComeInOrderAndEndIfFinite(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(7, 2)), engine.Unlimited()
	for range 300 {
		const length, longerThanAnyFinite = 6, 257
		g := randomGrammar(rng)
		var got []string
		for word := range g.Words(b) {
			if len(word) > length {
				break
			}
			got = append(got, strings.Join(word, ""))
		}
		if want := language(g, length); !slices.Equal(got, want) {
			t.Fatalf("%v: got %q, want %q", g, got, want)
		}
		normal := g.ChomskyForm(b)
		lengths := (&sampler{Grammar: normal, budget: b, rights: normal.Alternatives()}).measure(2 * longerThanAnyFinite)
		finite := len(lengths) == 0 || slices.Max(lengths) < longerThanAnyFinite
		if g.Finite(b) != finite || g.Empty() != (len(lengths) == 0) {
			t.Fatalf("%v: finite %v and empty %v, with the lengths %v", g, g.Finite(b), g.Empty(), lengths)
		}
		if finite && len(lengths) > 0 && slices.Max(lengths) <= length && len(slices.Collect(g.Words(b))) != len(got) {
			t.Fatalf("%v: the list does not end after %q", g, got)
		}
	}
}

func TestSamplesAreInTheLanguage(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(7, 3)), engine.Unlimited()
	for range 300 {
		p := Compile(b, randomGrammar(rng))
		words := p.Sample(b, rng, 8, 20)
		if len(words) == 0 && language(p.Grammar, 4) != nil {
			t.Fatalf("%v has no samples", p)
		}
		for _, word := range words {
			if len(word) > 20 || !p.Recognise(b, symbolsOf(p.Grammar, word), false).Accepted {
				t.Fatalf("%v gives the sample %v", p, word)
			}
		}
	}
}

func TestAmbiguousWordIsTheFirst(t *testing.T) {
	rng, words := rand.New(rand.NewPCG(7, 4)), shortWords(4)
	for range 200 {
		p := Compile(engine.Unlimited(), randomGrammar(rng))
		first := slices.IndexFunc(words, func(word []Symbol) bool {
			n := p.countPlainly(word)
			return n != "0" && n != "1"
		})
		if first < 0 {
			continue
		}
		if got := p.FindAmbiguity(t.Context()); !got.Found || !slices.Equal(got.Word, words[first]) {
			t.Fatalf("%v: got %+v, want %v", p, got, p.Names(words[first]))
		}
	}
	if p, _ := parse("S: a S a | b S b | ε"); p.FindAmbiguity(t.Context()).Cleared < 10 {
		t.Errorf("%v: got %+v", p, p.FindAmbiguity(t.Context()))
	}
}
