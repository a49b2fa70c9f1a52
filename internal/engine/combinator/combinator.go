// Package combinator has the SKI and Iota calculi, whose terms are combinators and free
// variables applied to each other, with the rules
//
//	S a b c → a c (b c)      K a b → a      I a → a      ι a → a S K
//
// and the translations from the lambda calculus to SKI and from SKI to Iota.
//
// A combinator is a constant of package lambda, so that package's parser, printer,
// stepper and machine serve here too. Normal order is [lambda.Normal], and innermost
// reduction (function, argument, call) is [lambda.ByValue].
package combinator

import "github.com/machinectl/machinectl/internal/engine/lambda"

// A Basis is the four combinators.
type Basis struct{ S, K, I, Iota *lambda.Term }

// NewBasis makes the combinators from their rules.
func NewBasis() Basis {
	first, second, last := lambda.Bound(2), lambda.Bound(1), lambda.Bound(0)
	s := combinator("S", 3, apply(first, last, apply(second, last)))
	k := combinator("K", 2, second)
	return Basis{S: s, K: k, I: combinator("I", 1, last), Iota: combinator("ι", 1, apply(last, s, k))}
}

// Spellings gives the combinators by each way to write them.
func (c Basis) Spellings() map[string]*lambda.Term {
	return map[string]*lambda.Term{"S": c.S, "K": c.K, "I": c.I, "ι": c.Iota, "ɩ": c.Iota, "iota": c.Iota}
}

func combinator(name string, arguments int, body *lambda.Term) *lambda.Term {
	for range arguments {
		body = lambda.Lambda("a", body)
	}
	return lambda.Combinator(name, body)
}

func apply(f *lambda.Term, args ...*lambda.Term) *lambda.Term {
	for _, arg := range args {
		f = lambda.Call(f, arg)
	}
	return f
}
