package lambda

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Datum is a sort of data that a term can encode.
type Datum uint8

// The sorts of data.
const (
	Number  Datum = iota // λf x. f (… (f x))
	Boolean              // λa b. a is true, and λa b. b is false
	Text                 // a list of numbers, which are places in a charset
)

// A Decoding says how to read a result as data. A list is PAIR TRUE _ when it is empty,
// and else PAIR FALSE (PAIR first rest), where PAIR a b is λf. f a b.
//
// A term is decoded by what it does, by need: it is applied to new variables, and only
// the parts that are printed are evaluated.
type Decoding struct {
	Datum   Datum
	Lists   int // how many lists are around the datum
	Charset []rune
	// Take, unless it is negative, is the most items that are read of the outermost list.
	Take int64
}

func (d Decoding) String() string {
	return strings.Repeat("list(", d.Lists) + [...]string{"number", "boolean", "text"}[d.Datum] + strings.Repeat(")", d.Lists)
}

// Respace writes data with the spaces that a run prints around its commas and brackets.
func (d Decoding) Respace(text string) string {
	switch {
	case d.Datum == Boolean:
		text = strings.ToLower(text)
	case d.Datum == Text && (d.Lists == 0 || strings.ContainsAny(string(d.Charset), " [],")):
		return strings.TrimSuffix(text, "\n") // a space may be part of the data
	}
	var out strings.Builder
	for {
		i := strings.IndexAny(text, "[],")
		if i < 0 {
			return out.String() + strings.TrimSpace(text)
		}
		out.WriteString(strings.TrimSpace(text[:i]) + strings.Replace(text[i:i+1], ",", ", ", 1))
		text = text[i+1:]
	}
}

// A decoder's methods each take the held cell that is on top of the machine's stack.
// They fail on a misfit, or when the machine does.
type decoder struct {
	*machine
	Decoding
	out    strings.Builder
	probes int     // where the two new variables are among the globals
	items  []int64 // the place of the part being read, in each list around it
	misfit string
	cut    bool // whether Take has left items out
}

func (m *machine) decode(d Decoding) engine.Result {
	m.passing = ByNeed
	dec := decoder{machine: m, Decoding: d, probes: len(m.globals)}
	m.globals = append(m.globals, 0, 0)
	switch ok := dec.data(d.Lists); {
	case dec.misfit != "":
		return engine.Result{Verdict: engine.Stuck, Reason: dec.misfit}
	case !ok:
		return m.failure()
	case dec.cut:
		return halt(fmt.Sprintf("decoded the first %s as %v", wording.Plural(d.Take, "item"), d)).WithOutput(dec.out.String())
	}
	return halt(fmt.Sprintf("decoded as %v", d)).WithOutput(dec.out.String())
}

func (d *decoder) data(lists int) bool {
	switch {
	case lists > 0:
		d.out.WriteByte('[')
		defer d.out.WriteByte(']')
		return d.list(", ", func() bool { return d.data(lists - 1) })
	case d.Datum == Text:
		return d.list("", d.character)
	case d.Datum == Boolean:
		truth, ok := d.boolean("a boolean")
		d.out.WriteString(strconv.FormatBool(truth))
		return ok
	}
	n, ok := d.number()
	d.out.WriteString(strconv.FormatInt(n, 10))
	return ok
}

// try applies a cell to some new variables. Each use has variables of its own, so that
// one that is left over from the list around an item is not taken for the item's.
func (d *decoder) try(r ref, count int) (ref, bool) {
	probes := d.globals[d.probes:][:count]
	for i := range probes {
		probes[i] = d.add(numberedCell, 0, 0, 0)
	}
	return d.evaluate(r, probes...)
}

func (d *decoder) isProbe(r ref, i int) bool { return d.follow(r) == d.globals[d.probes+i] }

func (d *decoder) number() (n int64, ok bool) {
	r, ok := d.try(d.pop(), 2)
	for ; ok && !d.isProbe(r, 1); n++ {
		c := d.cells[r]
		if c.tag() != stuckCell || !d.isProbe(c.a, 0) {
			return 0, d.fail("a number", r, "applied to f and x, it must give f (… (f x))")
		}
		r, ok = d.evaluate(c.b)
	}
	return n, ok
}

func (d *decoder) boolean(what string) (truth, ok bool) {
	r, ok := d.try(d.pop(), 2)
	if ok && !d.isProbe(r, 0) && !d.isProbe(r, 1) {
		return false, d.fail(what, r, "a boolean applied to a and b must give a or b")
	}
	return ok && d.isProbe(r, 0), ok
}

// pair holds the two halves of a pair, the first on top.
func (d *decoder) pair() bool {
	r, ok := d.try(d.pop(), 1)
	if !ok {
		return false
	}
	outer := d.cells[r]
	inner := d.cells[outer.a]
	if outer.tag() != stuckCell || inner.tag() != stuckCell || !d.isProbe(inner.a, 0) {
		return d.fail("a list", r, "it must be PAIR TRUE _ or PAIR FALSE (PAIR first rest)")
	}
	d.push(heldFrame, outer.b)
	d.push(heldFrame, inner.b)
	return true
}

func (d *decoder) list(separator string, item func() bool) bool {
	outermost := len(d.items) == 0
	for n := int64(0); ; n++ {
		if outermost && n == d.Take {
			d.cut = true
			break
		}
		if !d.pair() {
			return false
		}
		if empty, ok := d.boolean("a list, whose pairs start with a boolean"); !ok {
			return false
		} else if empty {
			break
		}
		if n > 0 {
			d.out.WriteString(separator)
		}
		if !d.pair() || !d.item(n, item) {
			return false
		}
	}
	d.pop()
	return true
}

func (d *decoder) item(n int64, read func() bool) bool {
	if d.out.Len() > engine.MaxOutput {
		return d.b.TooLarge(`the list is past the output limit of %s; cut it with "take"`, wording.ByteSize(engine.MaxOutput))
	}
	d.items = append(d.items, n)
	ok := read()
	d.items = d.items[:len(d.items)-1]
	return ok
}

func (d *decoder) character() bool {
	n, ok := d.number()
	if ok && n >= int64(len(d.Charset)) {
		d.misfit = fmt.Sprintf("%s is %d, but the charset has only %s, counted from 0", d.place(), n, wording.Plural(len(d.Charset), "character"))
		return false
	}
	if ok {
		d.out.WriteRune(d.Charset[n])
	}
	return ok
}

// fail records that a part gave the value r, which is not what its sort of data gives.
func (d *decoder) fail(what string, r ref, rule string) bool {
	for d.cells[r].tag() == stuckCell {
		r = d.cells[r].a
	}
	if c := d.cells[r]; c.tag() == freeCell {
		rule = fmt.Sprintf("it depends on %s, which is not defined", wording.Quote(d.symbols[c.number()].Name()))
	}
	d.misfit = fmt.Sprintf("%s is not %s: %s", d.place(), what, rule)
	return false
}

func (d *decoder) place() string {
	place := "the result"
	for _, n := range d.items {
		place = fmt.Sprintf("item %d of %s", n+1, place)
	}
	return place
}
