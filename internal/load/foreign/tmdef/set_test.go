package tmdef

import (
	"math/rand/v2"
	"testing"
)

func TestMinusPartitionsTheDifference(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	symbols := []string{"a", "b", "c", "unnamed"}
	set := func() Set {
		from := rng.IntN(3)
		if rng.IntN(2) == 0 {
			return AllBut(symbols[from : from+rng.IntN(4-from)]...)
		}
		return Only(symbols[from : from+1+rng.IntN(3-from)]...)
	}
	for range 2000 {
		p, q := Pattern{set(), set()}, Pattern{set(), set()}
		for i := range len(symbols) * len(symbols) {
			count := func(patterns ...Pattern) (n int) {
				for _, r := range patterns {
					if r[0].Has(symbols[i/len(symbols)]) && r[1].Has(symbols[i%len(symbols)]) {
						n++
					}
				}
				return n
			}
			if got := count(p.Minus(q)...); got != count(p)*(1-count(q)) {
				t.Fatalf("%v minus %v is %v, which matches pair %d %d times", p, q, p.Minus(q), i, got)
			}
		}
	}
}
