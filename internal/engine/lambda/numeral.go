package lambda

import (
	"fmt"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// MaxNumeral bounds a Church numeral written in digits, which takes a node for each unit.
const MaxNumeral = 10_000_000

// numeral adds the Church numeral λf. λx. f (… (f x)).
func (p *parser) numeral(text string, offset int) {
	if !p.mayBind(offset, "a numeral") {
		return
	}
	n, err := strconv.Atoi(text)
	if err != nil || n > MaxNumeral {
		p.Fail(&errs.Problem{
			Offset: offset, Code: "too-large", Message: fmt.Sprintf("%s is past the numeral limit of %d", wording.Shorten(text, 30), MaxNumeral),
			Hint: "the numeral n is n nested calls; use a smaller one, or compute it from smaller ones",
		})
		return
	}
	if p.checking {
		n = 0
	}
	if body := p.numeralBody(n); body != nil {
		t := Lambda("f", Lambda("x", body))
		t.isNumeral = true
		p.atom(t)
	}
}

// numeralBody is f (… (f x)). Each body holds the one before, so a text's numerals cost
// as much as its largest. It is nil when the budget is spent.
func (p *parser) numeralBody(n int) *Term {
	last := Bound(0)
	if n == 0 {
		return last
	}
	for _, block := range p.numerals {
		if p.b.Work(1); n <= len(block) {
			return &block[n-1]
		}
		n, last = n-len(block), &block[len(block)-1]
	}
	var block []Term
	if !grow(p.b, &block, n) {
		return nil
	}
	for f := Bound(1); len(block) < n; last = &block[len(block)-1] {
		if nextCall(&block).setCall(f, last); !p.b.Work(1) {
			return nil
		}
	}
	p.numerals = append(p.numerals, block)
	return last
}
