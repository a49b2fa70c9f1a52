package pool

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestKeepsOrderAndStops(t *testing.T) {
	var got []int
	Ordered(t.Context(), 1000, func(_ context.Context, i int) (int, bool) {
		for range i % 7 {
			runtime.Gosched()
		}
		return i, false
	}, func(_, result int) bool {
		got = append(got, result)
		return result < 499
	})
	if len(got) != 500 || !slices.IsSorted(got) {
		t.Errorf("got %v", got)
	}
}

func TestAJobOutOfMemoryIsDoneAgainAlone(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	var running atomic.Int32
	attempts := make([]int, 200)
	Ordered(t.Context(), len(attempts), func(_ context.Context, i int) (alone, outOfMemory bool) {
		defer running.Add(-1)
		running.Add(1)
		runtime.Gosched()
		attempts[i]++
		return running.Load() == 1, i%10 == 0
	}, func(i int, alone bool) bool {
		if i%10 == 0 && (attempts[i] != 2 || !alone) {
			t.Errorf("job %d: %d attempts, alone: %t", i, attempts[i], alone)
		}
		return true
	})
}
