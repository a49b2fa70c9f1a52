// Package number has the unbounded integers of the programming languages:
// machine words that grow when they overflow.
package number

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// MaxBits bounds a computed number, at some 1.2 million digits. One operation
	// cannot be interrupted, and at this size each takes well under a second.
	MaxBits = 1 << 22
	// MaxDigits bounds a numeral.
	MaxDigits = 100_000
)

// An Int is an immutable integer. The zero value is 0.
type Int struct {
	small int64
	large *big.Int // nil whenever the value fits small
}

// Of makes an Int of a machine word.
func Of(n int64) Int { return Int{small: n} }

// OfBig makes an Int of n, which must not change afterwards.
func OfBig(n *big.Int) Int {
	if n.IsInt64() {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

// Parse reads a decimal numeral, perhaps signed, that stands at offset in its text.
func Parse(numeral string, offset int) (Int, *errs.Problem) {
	if len(numeral) > MaxDigits {
		return Int{}, &errs.Problem{
			Offset:  offset,
			End:     offset + len(numeral),
			Code:    "too-large",
			Message: fmt.Sprintf("this numeral is past the limit of %d digits", MaxDigits),
			Hint:    "compute the number from smaller ones",
		}
	}
	n, ok := new(big.Int).SetString(numeral, 10)
	if !ok {
		return Int{}, engine.Syntax(offset, "write a whole number in decimal digits", "%s is not a number", wording.Quote(numeral))
	}
	return OfBig(n), nil
}

// Int64 returns x if it fits a machine word.
func (x Int) Int64() (int64, bool) { return x.small, x.large == nil }

// Big returns x as a value that the caller must not change.
func (x Int) Big() *big.Int {
	if x.large != nil {
		return x.large
	}
	return big.NewInt(x.small)
}

func (x Int) String() string {
	if x.large != nil {
		return x.large.String()
	}
	return strconv.FormatInt(x.small, 10)
}

// Sign is -1, 0 or 1.
func (x Int) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.small, 0)
}

// Cmp is -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Int) Cmp(y Int) int {
	if x.large == nil && y.large == nil {
		return cmp.Compare(x.small, y.small)
	}
	return x.Big().Cmp(y.Big())
}

// Add returns x + y. Like the other operations, it returns false once b is spent.
func Add(b *engine.Budget, x, y Int) (Int, bool) {
	if sum := x.small + y.small; x.large == nil && y.large == nil && (sum^x.small)&(sum^y.small) >= 0 {
		return Int{small: sum}, true
	}
	return grow(b, (*big.Int).Add, x, y)
}

// Sub returns x - y.
func Sub(b *engine.Budget, x, y Int) (Int, bool) {
	if diff := x.small - y.small; x.large == nil && y.large == nil && (x.small^y.small)&(diff^x.small) >= 0 {
		return Int{small: diff}, true
	}
	return grow(b, (*big.Int).Sub, x, y)
}

// Mul returns x * y.
func Mul(b *engine.Budget, x, y Int) (Int, bool) {
	if x.large == nil && y.large == nil {
		if hi, lo := bits.Mul64(magnitude(x.small), magnitude(y.small)); hi == 0 && lo <= math.MaxInt64 {
			return Int{small: x.small * y.small}, true
		}
	}
	return grow(b, (*big.Int).Mul, x, y)
}

// Quo returns x / y rounded towards zero. The divisor must not be zero.
func Quo(b *engine.Budget, x, y Int) (Int, bool) {
	if x.large == nil && y.large == nil && x.small != math.MinInt64 {
		return Int{small: x.small / y.small}, true
	}
	return grow(b, (*big.Int).Quo, x, y)
}

// Rem returns the remainder that goes with [Quo].
func Rem(b *engine.Budget, x, y Int) (Int, bool) {
	if x.large == nil && y.large == nil {
		return Int{small: x.small % y.small}, true
	}
	return grow(b, (*big.Int).Rem, x, y)
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

func grow(b *engine.Budget, op func(z, x, y *big.Int) *big.Int, x, y Int) (Int, bool) {
	m, n := x.Big(), y.Big()
	z := op(new(big.Int), m, n)
	if z.BitLen() > MaxBits {
		return Int{}, b.TooLarge("a number grew past the limit of %d bits", MaxBits)
	}
	return OfBig(z), b.Work(8 + len(m.Bits()) + len(n.Bits()))
}
