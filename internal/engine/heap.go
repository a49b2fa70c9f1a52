package engine

import (
	"runtime"
	"runtime/metrics"
)

// A heapWatch measures how much the process has grown since a run first looked.
// Measuring catches what no engine could count, such as closures kept alive. But
// runs in parallel share the heap, so whoever starts several repeats alone any
// that reached the memory limit.
type heapWatch struct {
	samples []metrics.Sample
	base    int64 // live bytes that are not the run's
	settled int64 // bytes in use after the last forced collection
}

func (h *heapWatch) fits(more, limit int64) bool {
	if more > limit {
		return false
	}
	// The margin above the last collection keeps a run that sits just under its
	// limit from collecting at every poll.
	if used := h.used(); used+more <= max(limit, h.settled+limit/8) {
		return true
	}
	runtime.GC()
	h.settled = h.used()
	return h.settled+more <= limit
}

func (h *heapWatch) used() int64 {
	first := h.samples == nil
	if first {
		h.samples = []metrics.Sample{
			{Name: "/memory/classes/heap/objects:bytes"},
			{Name: "/memory/classes/heap/stacks:bytes"},
			{Name: "/gc/heap/live:bytes"},
		}
	}
	metrics.Read(h.samples)
	// What was live at the start may be an earlier run's, and garbage by now.
	if live := int64(h.samples[2].Value.Uint64()); first || live < h.base {
		h.base = live
	}
	return int64(h.samples[0].Value.Uint64()+h.samples[1].Value.Uint64()) - h.base
}
