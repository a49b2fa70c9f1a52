package cellular

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// The work must match too, or a limit would fall differently on different processors.
func TestVectorsAgreeWithWords(t *testing.T) {
	if !hasVectors() {
		t.Skip("this processor has no vector kernel")
	}
	rng := rand.New(rand.NewPCG(7, 8))
	for range 60 {
		l := Life{Conway(), plane, rng.Int64N(400)}
		p := soup(rng, plane, box{0, 0, rng.Int64N(150), rng.Int64N(150)})
		byWords, _ := newTiles(engine.Unlimited(), l, p)
		byWords.vectors = false
		byWords.advance(l.Generations)
		byVectors := runTiles(l, p)
		check(t, "vectors", l, p, byVectors, gather(byWords.segments()))
		if byVectors.effort != byWords.effort {
			t.Fatalf("from %s: vectors worked out %d rows, and words %d", p.RLE(), byVectors.effort, byWords.effort)
		}
	}
}

func TestCellsWithoutCountsReadAsRows(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	asRows := strings.NewReplacer("2o", "OO", "o", "O", "b", ".", "$", "/", "\n", "")
	pieces := []string{"b", "b", "b", "bbbbbbbbbb", "o", "o", "ob", "obooobbo", "2o", "\n"}
	for range 100 {
		rle := "b"
		for range 300 {
			rle += pieces[rng.IntN(len(pieces))]
			if rng.IntN(50) == 0 {
				rle += "$"
			}
		}
		if !slices.Equal(mustParse(t, rle), mustParse(t, asRows.Replace(rle))) {
			t.Fatalf("%q is read differently from its rows", rle)
		}
	}
}
