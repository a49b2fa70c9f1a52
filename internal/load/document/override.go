package document

import (
	"errors"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/machinectl/machinectl/internal/engine"
)

// An Override changes some limits and leaves the others alone. Definitions, tests
// and flags each give one, in the same notation; "none" lifts a limit.
type Override struct {
	to                  engine.Limits
	steps, time, memory bool
}

// Apply returns l as changed by o.
func (o Override) Apply(l engine.Limits) engine.Limits {
	if o.steps {
		l.Steps = o.to.Steps
	}
	if o.time {
		l.Time = o.to.Time
	}
	if o.memory {
		l.Memory = o.to.Memory
	}
	return l
}

var quantity = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([0-9][0-9_,]{0,200}(?:\.[0-9]{1,30})?(?:e[0-9]{1,3})?) ?([a-z]*)$`)
})

// parseQuantity reads a number that is not negative, and the unit after it.
func parseQuantity(text string) (*big.Rat, string, bool) {
	m := quantity().FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if m == nil {
		return nil, "", false
	}
	n, ok := new(big.Rat).SetString(strings.NewReplacer("_", "", ",", "").Replace(m[1]))
	return n, m[2], ok
}

func isNone(text string) bool { return strings.EqualFold(text, "none") }

// SetSteps reads a limit such as 5000 or 1e12.
func (o *Override) SetSteps(text string) error {
	o.steps, o.to.Steps = true, nil
	if isNone(text) {
		return nil
	}
	n, unit, ok := parseQuantity(text)
	if !ok || unit != "" || !n.IsInt() {
		return errors.New("write a whole number of steps, such as 5000 or 1e9, or none")
	}
	o.to.Steps = n.Num()
	return nil
}

// SetTime reads a limit in seconds, or one with a unit such as 500ms or 2m.
func (o *Override) SetTime(text string) error {
	o.time, o.to.Time = true, 0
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
	o.memory, o.to.Memory = true, 0
	if isNone(text) {
		return nil
	}
	units := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	}
	var bytes float64
	if n, unit, ok := parseQuantity(text); ok {
		bytes, _ = n.Float64()
		bytes *= units[unit]
	}
	if bytes < 1e6 || bytes > 1<<60 {
		return errors.New("write a size of at least 1MB, such as 256MiB or 2GiB, or none")
	}
	o.to.Memory = int64(bytes)
	return nil
}
