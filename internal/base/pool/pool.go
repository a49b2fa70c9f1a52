// Package pool does independent jobs on all cores and hands on their results in a
// fixed order.
package pool

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Ordered calls work for each i below n, and emit with each result in order of i,
// until emit returns false or the context ends.
//
// A job reports outOfMemory if it reached the memory limit. The heap is shared, so that
// may have been its neighbour's doing, and it is done again alone.
func Ordered[T any](ctx context.Context, n int, work func(ctx context.Context, i int) (result T, outOfMemory bool), emit func(i int, result T) bool) {
	ctx, cancel := context.WithCancel(ctx)
	workers := min(n, runtime.GOMAXPROCS(0))
	results := make([]chan T, n)
	for i := range results {
		results[i] = make(chan T, 1)
	}
	var (
		next    atomic.Int64
		alone   sync.RWMutex
		running sync.WaitGroup
	)
	do := func(lock sync.Locker, i int) (T, bool) {
		lock.Lock()
		defer lock.Unlock()
		return work(ctx, i)
	}
	for range workers {
		running.Go(func() {
			for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				result, outOfMemory := do(alone.RLocker(), i)
				if outOfMemory && workers > 1 {
					result, _ = do(&alone, i)
				}
				results[i] <- result
			}
		})
	}
	defer running.Wait()
	defer cancel()
	for i, ready := range results {
		select {
		case result := <-ready:
			if ctx.Err() != nil || !emit(i, result) {
				return
			}
		case <-ctx.Done():
			return
		}
	}
}
