package lambda

import "slices"

// A stack grows by blocks, and never copies its items. A walk down a term millions deep
// would otherwise spend most of its time growing a slice.
type stack[T any] struct {
	top   []T // empty only if the whole stack is
	below [][]T
	spare []T // so that going to and fro at the end of a block allocates nothing
}

func (s *stack[T]) empty() bool { return len(s.top) == 0 }

func (s *stack[T]) clear() { s.top, s.below = s.top[:0], nil }

func (s *stack[T]) peek() *T { return &s.top[len(s.top)-1] }

func (s *stack[T]) push(item T) {
	if len(s.top) == cap(s.top) {
		s.startBlock()
	}
	s.top = append(s.top, item)
}

func (s *stack[T]) startBlock() {
	const smallest, largest = 16, 1 << 14
	if !s.empty() {
		s.below = append(s.below, s.top)
	}
	if s.spare == nil {
		s.spare = make([]T, 0, min(max(2*len(s.top), smallest), largest))
	}
	s.top, s.spare = s.spare, nil
}

func (s *stack[T]) pop() T {
	item := *s.peek()
	s.top = s.top[:len(s.top)-1]
	if len(s.top) == 0 && len(s.below) > 0 {
		s.spare = s.top
		s.top = takeLast(&s.below)
	}
	return item
}

// takeLast pops a stack that is a plain slice.
func takeLast[T any](s *[]T) T {
	last := (*s)[len(*s)-1]
	*s = slices.Delete(*s, len(*s)-1, len(*s)) // which lets go of it
	return last
}
