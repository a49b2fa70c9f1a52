package turing

import (
	"hash/maphash"
	"unsafe"

	"github.com/machinectl/machinectl/internal/engine"
)

// An interner numbers values from 0, in the order in which it meets them. It takes far
// less memory than a map, and asks the budget before it grows.
type interner[T comparable] struct {
	b      *engine.Budget
	seed   maphash.Seed
	values []T
	slots  []int32 // a value's number plus one, by open addressing; never more than half full
}

func newInterner[T comparable](b *engine.Budget, first T) interner[T] {
	const initial = 16
	in := interner[T]{b, maphash.MakeSeed(), append(make([]T, 0, initial), first), make([]int32, 2*initial)}
	*in.slot(first) = 1
	return in
}

// id gives the number of a value. Once the budget is spent it may give 0.
func (in *interner[T]) id(v T) int32 {
	if len(in.values) == cap(in.values) && !in.grow() {
		return 0
	}
	slot := in.slot(v)
	if *slot == 0 {
		in.values = append(in.values, v)
		*slot = int32(len(in.values))
	}
	return *slot - 1
}

// slot is where a value's number is, or is to go.
func (in *interner[T]) slot(v T) *int32 {
	for at := maphash.Comparable(in.seed, v); ; at++ {
		if slot := &in.slots[at&uint64(len(in.slots)-1)]; *slot == 0 || in.values[*slot-1] == v {
			return slot
		}
	}
}

func (in *interner[T]) grow() bool {
	size := 2 * len(in.values)
	if size > maxVisits {
		return in.b.TooLarge("the search is past the limit of %d configurations or pieces of tape", maxVisits)
	}
	const slotBytes = 2 * 4
	if !in.b.Room(int64(size) * int64(unsafe.Sizeof(in.values[0])+slotBytes)) {
		return false
	}
	slots := make([]int32, 2*size)
	for i, v := range in.values {
		if !in.b.Work(2) {
			return false
		}
		at := maphash.Comparable(in.seed, v) & uint64(len(slots)-1)
		for slots[at] != 0 {
			at = (at + 1) & uint64(len(slots)-1)
		}
		slots[at] = int32(i + 1)
	}
	in.values, in.slots = append(make([]T, 0, size), in.values...), slots
	return true
}
