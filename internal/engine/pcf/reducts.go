package pcf

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// Reducts yields the term that each redex of a closed term gives, leftmost outermost first.
// It ends early when b is spent.
func Reducts(b *engine.Budget, t *Term) iter.Seq[*Term] {
	return func(yield func(*Term) bool) {
		r := &run{walk: walk{b: b}, strategy: Normal}
		pending := []configuration{{focus: t}}
		for len(pending) > 0 && b.Work(4) {
			at := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if ruleFor(at.focus) != "" {
				var reduct *Term
				end := attempt(func() { reduct = r.plug(configuration{at.context, r.contract(at.focus)}, false) })
				if end != nil || !yield(reduct) {
					return
				}
			}
			for i, part := range slices.Backward(at.focus.subterms()) {
				inside := &context{around: at.focus, outer: at.context, part: int32(i)}
				pending = append(pending, configuration{inside, part})
			}
		}
	}
}

// Key is the same for closed terms that are [Equal], and for no others. It means nothing if b
// is spent.
func Key(b *engine.Budget, t *Term) string {
	var key strings.Builder
	for pending := []*Term{t}; len(pending) > 0 && b.Work(4); {
		part := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], part.subterms()...)
		key.WriteByte('a' + byte(part.form))
		switch part.form {
		case variable:
			key.WriteString(strconv.Itoa(part.index()))
		case numeral:
			digits := part.n.String()
			b.Work(len(digits))
			key.WriteString(digits)
		case operation:
			key.WriteByte(part.op)
		}
	}
	return key.String()
}
