package lambda

import "slices"

// A pile is a stack that never copies its items. A walk down a term millions deep
// would otherwise spend most of its time growing a slice.
type pile[T any] struct {
	top   []T // empty only if the whole pile is
	below [][]T
	spare []T // so that going to and fro at the end of a block allocates nothing
}

func (p *pile[T]) empty() bool { return len(p.top) == 0 }

func (p *pile[T]) clear() { p.top, p.below = p.top[:0], nil }

func (p *pile[T]) peek() *T { return &p.top[len(p.top)-1] }

func (p *pile[T]) push(item T) {
	if len(p.top) == cap(p.top) {
		p.startBlock()
	}
	p.top = append(p.top, item)
}

func (p *pile[T]) startBlock() {
	const smallest, largest = 16, 1 << 14
	if !p.empty() {
		p.below = append(p.below, p.top)
	}
	if p.spare == nil {
		p.spare = make([]T, 0, min(max(2*len(p.top), smallest), largest))
	}
	p.top, p.spare = p.spare, nil
}

func (p *pile[T]) pop() T {
	item := *p.peek()
	if p.top = p.top[:len(p.top)-1]; len(p.top) == 0 && len(p.below) > 0 {
		p.spare = p.top
		p.top = takeLast(&p.below)
	}
	return item
}

// takeLast pops a stack that is a plain slice.
func takeLast[T any](s *[]T) T {
	last := (*s)[len(*s)-1]
	*s = slices.Delete(*s, len(*s)-1, len(*s)) // which lets go of it
	return last
}
