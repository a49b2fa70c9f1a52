package pairs

import (
	"math/rand/v2"
	"testing"
)

func TestTableAgreesWithMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var table Table
	for range 20 {
		want := map[[2]int32]int32{}
		for i := range rng.Int32N(3000) {
			key := [2]int32{rng.Int32N(40) - 5, rng.Int32N(40) - 5}
			_, known := want[key]
			if !known {
				want[key] = i
			}
			if got, fresh := table.Put(key[0], key[1], i); got != want[key] || fresh == known {
				t.Fatalf("Put(%v) = %d, %v; want %d, %v", key, got, fresh, want[key], !known)
			}
		}
		table.Clear()
	}
}
