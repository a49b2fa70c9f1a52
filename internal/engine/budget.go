package engine

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/machinectl/machinectl/internal/base/wording"
)

// pollEvery is how much work passes between looks at the clock, the context and
// the heap. A unit of work is about one table look-up or one small allocation,
// so a look comes every millisecond or so.
const pollEvery = 1 << 15

// A Budget holds one run to its limits. It is the only place where limits are
// checked: an engine reports its steps and other work, and stops as soon as a
// method returns false. Once spent it stays spent. It belongs to one goroutine.
type Budget struct {
	ctx      context.Context
	limits   Limits
	deadline time.Time
	maxSteps int64
	steps    int64
	credit   int64 // work left until the next poll
	worked   int64 // work done up to the last poll
	reports  uint  // calls of Work, under WebAssembly
	heap     heapWatch
	err      *LimitError
	speller  *wording.Speller
}

// NewBudget starts the clock of a run.
func NewBudget(ctx context.Context, limits Limits) *Budget {
	b := &Budget{ctx: ctx, limits: limits, maxSteps: math.MaxInt64, credit: pollEvery}
	if limits.Steps != nil && limits.Steps.IsInt64() {
		b.maxSteps = limits.Steps.Int64()
	}
	if limits.Time > 0 {
		b.deadline = time.Now().Add(limits.Time)
	}
	return b
}

// Unlimited returns a budget that never runs out, for work of a known size.
func Unlimited() *Budget { return NewBudget(context.Background(), Limits{}) }

// StepBudget returns a budget that bounds steps alone.
func StepBudget(steps int64) *Budget {
	return NewBudget(context.Background(), Limits{Steps: big.NewInt(steps)})
}

// Step asks to take one step. Call it only once a step is known to exist, so
// that a run which ends after exactly the allowed number is not cut short.
func (b *Budget) Step() bool {
	if b.steps >= b.maxSteps {
		return b.OutOfSteps()
	}
	b.steps++
	return b.Work(1)
}

// Allowance is how many of the wanted steps the limit has left. A hot loop takes
// up to that many without asking, and then reports them with [Budget.Spend].
func (b *Budget) Allowance(want int64) int64 { return min(want, b.maxSteps-b.steps) }

// Spend records steps that were taken within an allowance.
func (b *Budget) Spend(steps int64) bool {
	b.steps += steps
	return b.Work(int(min(steps, math.MaxInt32)))
}

// OutOfSteps ends a run that needs a step which the limit does not allow.
func (b *Budget) OutOfSteps() bool {
	return b.stop(Steps, fmt.Sprintf("reached the limit of %v steps", b.limits.Steps))
}

// Steps is the number of steps taken so far.
func (b *Budget) Steps() int64 { return b.steps }

// Limits returns the limits that the budget holds the run to.
func (b *Budget) Limits() Limits { return b.limits }

// Context returns the context of the run.
func (b *Budget) Context() context.Context { return b.ctx }

// Work records effort that is not a step, such as parsing, copying or printing,
// so that the time and memory limits hold inside one huge step too.
func (b *Budget) Work(units int) bool {
	if runtime.GOARCH == "wasm" {
		b.yield()
	}
	b.credit -= int64(units)
	return b.credit > 0 || b.poll()
}

// yield lets the scheduler run now and then, which nothing else does under WebAssembly. Timers
// then fire. It also moves the calls in progress off the host's stack, which holds only some
// thousands, so recursion that reports its work can go as deep as it does natively.
func (b *Budget) yield() {
	const every = 512
	b.reports++
	if b.reports%every == 0 {
		runtime.Gosched()
	}
}

// Speller makes the guesses for hints, and charges them to b.
func (b *Budget) Speller() *wording.Speller {
	if b.speller == nil {
		b.speller = &wording.Speller{Charge: b.Work}
	}
	return b.speller
}

// Worked is all the effort so far, steps included. Unlike time, it is the same
// on every run.
func (b *Budget) Worked() int64 { return b.worked + pollEvery - b.credit }

// Room reports whether one allocation of that many bytes fits the memory limit.
// Small allocations need only [Budget.Work].
func (b *Budget) Room(bytes int64) bool {
	const small, addressable = 1 << 20, 1 << 36
	switch {
	case b.err != nil:
		return false
	case bytes < 0 || bytes > addressable:
		return b.TooLarge("needs more than the %s that one table may take", wording.ByteSize(addressable))
	case bytes < small:
		return b.Work(int(bytes / 64))
	}
	return b.fits(bytes) && b.poll()
}

// TooLarge ends the run at a fixed bound of the program, which the message names.
func (b *Budget) TooLarge(format string, args ...any) bool {
	return b.stop(Size, fmt.Sprintf(format, args...))
}

// LineTooLong ends a run whose next line of trace would be past [MaxOutput].
func (b *Budget) LineTooLong() bool {
	return b.TooLarge("a line of the trace is past the output limit of %s", wording.ByteSize(MaxOutput))
}

// Err is nil until the budget is spent, and then a [*LimitError].
func (b *Budget) Err() error {
	if b.err == nil {
		return nil
	}
	return b.err
}

// Result is the outcome of a run whose budget is spent.
func (b *Budget) Result() Result {
	return Result{Verdict: Limit, Reason: b.err.Message, Reached: b.err.Resource}
}

func (b *Budget) stop(r Resource, message string) bool {
	if b.err == nil {
		b.err = &LimitError{r, message}
	}
	b.worked, b.credit = b.Worked()-pollEvery, 0
	return false
}

func (b *Budget) poll() bool {
	switch {
	case b.err != nil:
		return false
	case b.ctx.Err() != nil:
		return b.stop(Interrupt, "interrupted")
	case b.limits.Work > 0 && b.Worked() > b.limits.Work:
		return b.TooLarge("needs more than the %d units of work allowed", b.limits.Work)
	case !b.deadline.IsZero() && time.Now().After(b.deadline):
		return b.stop(Time, fmt.Sprintf("reached the time limit of %v", b.limits.Time))
	case !b.fits(0):
		return false
	}
	if meter, ok := b.ctx.Value(meterKey{}).(*atomic.Int64); ok {
		meter.Store(b.steps)
	}
	b.worked, b.credit = b.Worked(), pollEvery
	return true
}

func (b *Budget) fits(more int64) bool {
	if b.limits.Memory == 0 || b.heap.fits(more, b.limits.Memory) {
		return true
	}
	return b.stop(Memory, "reached the memory limit of "+wording.ByteSize(b.limits.Memory))
}

type meterKey struct{}

// WithMeter makes every run under the context publish its step count now and
// then, for a progress line to read.
func WithMeter(ctx context.Context, steps *atomic.Int64) context.Context {
	return context.WithValue(ctx, meterKey{}, steps)
}
