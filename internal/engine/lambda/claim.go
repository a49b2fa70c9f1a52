// The operators with which Elsa writes a reduction, each a claim about two terms.

package lambda

import (
	"regexp"
	"sync"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Claim is what an operator such as "=b>" says of the terms on its two sides.
type Claim struct {
	relation  relation
	backwards bool
	form      *normalForm // that the second term must be in, or nil
}

type relation struct {
	means string // completes "the second term is not …"
	// seesThrough says that definitions are written out before the terms are compared.
	seesThrough bool
	holds       func(b *engine.Budget, from, to *Term) bool
}

var relations = map[string]relation{
	"a":  {"a renaming of", false, Equal},
	"b":  {"one β-step from", false, byOneStep(Beta)},
	"d":  {"the same, with definitions written out, as", true, Identical},
	"e":  {"one η-step from", true, byOneStep(Eta)},
	"*":  {"reached by any β-steps from", true, ReducesTo},
	"~":  {"the normal form of", true, normalizesTo},
	"n":  {"one step in normal order from", true, byNextStep(Normal)},
	"p":  {"one step in applicative order from", true, byNextStep(Applicative)},
	"n*": {"reached in normal order from", true, byStrategy(Normal)},
	"p*": {"reached in applicative order from", true, byStrategy(Applicative)},
}

type normalForm struct {
	name  string
	holds func(*Term) bool
}

var normalForms = map[string]*normalForm{
	"s": {"normal form", (*Term).IsNormal},
	"w": {"weak normal form", (*Term).IsWeakNormal},
	"h": {"head normal form", (*Term).IsHeadNormal},
}

// byOneStep allows any redex, and no renaming.
func byOneStep(rules Rules) func(*engine.Budget, *Term, *Term) bool {
	return func(b *engine.Budget, from, to *Term) bool {
		for reduct := range Reducts(b, from, rules) {
			if Identical(b, reduct, to) {
				return true
			}
		}
		return false
	}
}

// byNextStep allows the strategy's redex, and no renaming.
func byNextStep(s Strategy) func(*engine.Budget, *Term, *Term) bool {
	return func(b *engine.Budget, from, to *Term) bool {
		stepper := newStepper(b, s, from)
		if !stepper.seek() || !stepper.contract() {
			return false
		}
		next, _ := stepper.whole()
		return next != nil && Identical(b, next, to)
	}
}

func byStrategy(s Strategy) func(*engine.Budget, *Term, *Term) bool {
	return func(b *engine.Budget, from, to *Term) bool {
		if s == Normal && to.IsNormal() {
			return normalizesTo(b, from, to) // the same answer, from the fast engine
		}
		for t := range s.Sequence(b, from) {
			if Equal(b, t, to) {
				return true
			}
		}
		return false
	}
}

func normalizesTo(b *engine.Budget, from, to *Term) bool {
	return to.IsNormal() && ReducesTo(b, from, to)
}

// ClaimHint lists the operators.
const ClaimHint = "a step starts with =a>, =b>, =d>, =e>, =n>, =p>, =*>, =n*>, =p*> or =~>, or with one that goes backwards, such as <b="

var operator = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([=<])([abde*~]|[np]\*?)(?::([swh]))?([>=])`)
})

// ReadClaim reads the operator that text starts with, and returns its length, or else 0.
func ReadClaim(text string) (Claim, int) {
	const longest = len("=n*:s>")
	parts := operator().FindStringSubmatch(text[:min(len(text), longest)])
	if parts == nil {
		return Claim{}, 0
	}
	ends := parts[1] + parts[4]
	if ends != "=>" && ends != "<=" {
		return Claim{}, 0
	}
	return Claim{relation: relations[parts[2]], backwards: ends == "<=", form: normalForms[parts[3]]}, len(parts[0])
}

// A Written term is one text, read in both ways.
type Written struct {
	WithNames *Term // each definition is a free variable
	Expanded  *Term
}

// Check says what is wrong with a claim about two terms, or returns "". The answer means
// nothing if b is spent.
func (c Claim) Check(b *engine.Budget, first, second Written) string {
	from, to := first.WithNames, second.WithNames
	if c.relation.seesThrough {
		from, to = first.Expanded, second.Expanded
	}
	wrong := "this term is not " + c.relation.means + " the one before"
	if c.backwards {
		from, to = to, from
		wrong = "the term before is not " + c.relation.means + " this one"
	}
	switch {
	case !c.relation.holds(b, from, to):
		return wrong
	case c.form != nil && !c.form.holds(second.Expanded):
		return "this term is not in " + c.form.name
	}
	return ""
}
