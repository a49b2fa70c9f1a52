package equiv

// An allowance decides how many lengths a fixed amount of work pays for.
type allowance struct {
	allowed, spent int64
	before         int64 // what was spent when the current length began
	leastWords     int   // the words still to try whatever they cost
}

// spend records the work of one word, and reports whether there may be more. A length
// that turns out far dearer than foreseen is given up half-way.
func (a *allowance) spend(work int64) bool {
	const overrun = 2
	a.spent += work
	a.leastWords--
	return a.leastWords > 0 || a.spent <= overrun*a.allowed
}

// affords reports whether to begin a length, over so many symbols. The empty word and
// the single symbols are always tried.
func (a *allowance) affords(length, symbols int) bool {
	// Each length has that many times the words of the one before.
	foreseen := (a.spent - a.before) * int64(symbols)
	a.before = a.spent
	if length <= 1 || a.leastWords > 1 && length <= leastLength {
		return true
	}
	return length <= defaultMaxLength && a.spent+foreseen <= a.allowed
}
