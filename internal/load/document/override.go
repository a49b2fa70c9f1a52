package document

import (
	"errors"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// An Override changes some limits and leaves the others alone. Definitions, tests
// and flags each give one, in the same notation; "none" lifts a limit.
type Override struct {
	to                  engine.Limits
	steps, time, memory bool
	ceiling             engine.Limits
}

// AtMost also keeps time and memory within a ceiling, unless o sets them itself. It is for a
// definition from a stranger, which could otherwise lift its own limits.
func (o Override) AtMost(ceiling engine.Limits) Override {
	o.ceiling = ceiling
	return o
}

// lower is the stricter of two limits, of which 0 is none.
func lower[N ~int64](limit, ceiling N) N {
	if limit == 0 || ceiling == 0 {
		return max(limit, ceiling)
	}
	return min(limit, ceiling)
}

// Apply returns l as changed by o.
func (o Override) Apply(l engine.Limits) engine.Limits {
	l.Time = lower(l.Time, o.ceiling.Time)
	l.Memory = lower(l.Memory, o.ceiling.Memory)
	if o.steps {
		l.Steps = o.to.Steps
		l.Snapshot = true // whoever picks a number of steps may want to see that step
	}
	if o.time {
		l.Time = o.to.Time
	}
	if o.memory {
		l.Memory = o.to.Memory
	}
	return l
}

var quantityPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([0-9][0-9_,]{0,200}(?:\.[0-9]{1,30})?(?:e[0-9]{1,3})?) ?([a-z]*)$`)
})

// A quantity is a number that is not negative, and the unit after it.
type quantity struct {
	typed string // the number alone
	value *big.Rat
	unit  string
}

func parseQuantity(text string) (quantity, bool) {
	m := quantityPattern().FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if m == nil {
		return quantity{}, false
	}
	digits := strings.NewReplacer("_", "", ",", "").Replace(m[1])
	value, ok := new(big.Rat).SetString(digits)
	return quantity{typed: m[1], value: value, unit: m[2]}, ok
}

// thousands matches a number whose commas can only group digits: 1,000,000, or 10,00,000
// as it is written in India.
var thousands = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[1-9][0-9]{0,2}((,[0-9]{3})*|(,[0-9]{2})+),[0-9]{3}([.e]|$)`)
})

// strayComma reports a comma that may be a decimal comma, as in 1,5.
func (q quantity) strayComma() bool {
	return strings.Contains(q.typed, ",") && !thousands().MatchString(q.typed)
}

// groupingPoint reports a point that may group thousands, as in 5.000.
func (q quantity) groupingPoint() bool {
	whole, found := strings.CutSuffix(q.typed, ".000")
	return found && len(whole) <= 3 && whole[0] != '0'
}

// An AmbiguousNumber is the error for a number that countries read differently, such as
// 1,5 or 5.000. The limit is set all the same, so that a file can go on with a warning.
type AmbiguousNumber struct {
	// Taken is how it was read, such as "15 steps".
	Taken  string
	advice string
}

func (e *AmbiguousNumber) Error() string { return e.advice }

func isNone(text string) bool { return strings.EqualFold(text, "none") }

// SetSteps reads a limit such as 5000 or 1e12.
func (o *Override) SetSteps(text string) error {
	o.steps = true
	o.to.Steps = nil
	if isNone(text) {
		return nil
	}
	q, ok := parseQuantity(text)
	if !ok || q.unit != "" || !q.value.IsInt() {
		return errors.New("write a whole number of steps, such as 5000 or 1e9, or none")
	}
	o.to.Steps = q.value.Num()
	if q.strayComma() || q.groupingPoint() {
		return &AmbiguousNumber{
			Taken:  o.to.Steps.String() + " steps",
			advice: "write a whole number of steps, such as 5000 or 5,000; a comma only groups thousands, and a point does not",
		}
	}
	return nil
}

// SetTime reads a limit in seconds, or one with a unit such as 500ms or 2m.
func (o *Override) SetTime(text string) error {
	o.time = true
	o.to.Time = 0
	if isNone(text) {
		return nil
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 {
		return errors.New("write a number of seconds above zero, a time such as 500ms or 2m, or none")
	}
	o.to.Time = d
	return nil
}

// SetMemory reads a limit in bytes, or one with a unit such as 256MiB or 2GB.
func (o *Override) SetMemory(text string) error {
	o.memory = true
	o.to.Memory = 0
	if isNone(text) {
		return nil
	}
	units := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	}
	var bytes float64
	q, ok := parseQuantity(text)
	if ok {
		bytes, _ = q.value.Float64()
		bytes *= units[q.unit]
	}
	if bytes < 1e6 || bytes > 1<<60 {
		return errors.New("write a size of at least 1MB, such as 256MiB or 2GiB, or none")
	}
	o.to.Memory = int64(bytes)
	if q.strayComma() || q.groupingPoint() {
		return &AmbiguousNumber{
			Taken:  wording.ByteSize(o.to.Memory),
			advice: "write a size such as 1.5GiB or 1500MB; a comma only groups thousands, and a point does not",
		}
	}
	return nil
}
