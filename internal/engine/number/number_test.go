package number

import (
	"math"
	"math/big"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func TestAgreesWithBigIntegersAroundOverflow(t *testing.T) {
	var values []*big.Int
	for _, edge := range []int64{0, 1 << 31, 3037000500, math.MaxInt64} {
		for delta := int64(-2); delta <= 2; delta++ {
			n := new(big.Int).Add(big.NewInt(edge), big.NewInt(delta))
			values = append(values, n, new(big.Int).Neg(n))
		}
	}
	for name, op := range map[string]struct {
		fast func(*engine.Budget, Int, Int) (Int, bool)
		slow func(z, x, y *big.Int) *big.Int
	}{"+": {Add, (*big.Int).Add}, "-": {Sub, (*big.Int).Sub}, "*": {Mul, (*big.Int).Mul}, "/": {Quo, (*big.Int).Quo}, "%": {Rem, (*big.Int).Rem}} {
		for _, x := range values {
			for _, y := range values {
				if y.Sign() == 0 && (name == "/" || name == "%") {
					continue
				}
				got, ok := op.fast(engine.Unlimited(), OfBig(x), OfBig(y))
				if want := op.slow(new(big.Int), x, y); !ok || got.String() != want.String() || got.Cmp(OfBig(want)) != 0 {
					t.Fatalf("%v %s %v: got %v, want %v", x, name, y, got, want)
				}
			}
		}
	}
}
