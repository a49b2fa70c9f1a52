package language

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// An assignment gives values to some of the variables, and evaluates expressions by them.
type assignment struct {
	*Machine
	budget  *engine.Budget
	bound   variableSet
	numbers [MaxVariables]int
	words   [MaxVariables][]symbol
	// undefined is set when an expression has no value, as after a division by zero.
	undefined bool
}

// knows reports whether all of an expression's variables have values.
func (a *assignment) knows(e *expr) bool { return e.uses&^a.bound == 0 }

// holds reports whether a condition has the value true.
func (a *assignment) holds(e *expr) bool {
	a.undefined = false
	return a.truth(e) && !a.undefined && a.budget.Err() == nil
}

func (a *assignment) truth(e *expr) bool {
	a.budget.Work(1)
	switch e.op {
	case opTrue, opFalse:
		return e.op == opTrue
	case "!":
		return !a.truth(e.args[0])
	case "&&":
		return a.truth(e.args[0]) && a.truth(e.args[1])
	case "||":
		return a.truth(e.args[0]) || a.truth(e.args[1])
	case "==", "!=":
		return a.equal(e.args[0], e.args[1]) == (e.op == "==")
	case "prime":
		return a.prime(a.number(e.args[0]))
	case "starts", "ends", "contains":
		return a.occurs(e.op, a.word(e.args[0]), a.word(e.args[1]))
	}
	order := a.number(e.args[0]).Cmp(a.number(e.args[1]))
	switch e.op {
	case "<":
		return order < 0
	case "<=":
		return order <= 0
	case ">":
		return order > 0
	}
	return order >= 0
}

func (a *assignment) equal(x, y *expr) bool {
	switch x.sort {
	case numberSort:
		return a.number(x).Cmp(a.number(y)) == 0
	case wordSort:
		return a.same(a.word(x), a.word(y))
	}
	return a.truth(x) == a.truth(y)
}

// symbolsPerUnit is how many symbols are compared or copied for a unit of work.
const symbolsPerUnit = 8

func (a *assignment) same(x, y []symbol) bool {
	if len(x) != len(y) {
		return false
	}
	i := 0
	for i < len(x) && x[i] == y[i] {
		i++
	}
	a.budget.Work(i / symbolsPerUnit)
	return i == len(x)
}

func (a *assignment) occurs(where string, w, u []symbol) bool {
	switch {
	case len(u) > len(w):
		return false
	case where == "starts":
		return a.same(w[:len(u)], u)
	case where == "ends":
		return a.same(w[len(w)-len(u):], u)
	}
	return a.count(w, u) > 0
}

// count is the number of places at which u starts in w.
func (a *assignment) count(w, u []symbol) int {
	n := 0
	for at := 0; at+len(u) <= len(w) && a.budget.Err() == nil; at++ {
		if len(u) == 0 || w[at] == u[0] && a.same(w[at:at+len(u)], u) {
			n++
		}
	}
	a.budget.Work(len(w) / 4)
	return n
}

// maxPrimeBits bounds a test of primality, which cannot be interrupted.
const maxPrimeBits = 4096

func (a *assignment) prime(n number.Int) bool {
	bits := n.Big().BitLen()
	if bits > maxPrimeBits {
		return a.budget.TooLarge("prime takes numbers of at most %d bits", maxPrimeBits)
	}
	// The test is exact below 2^64, and no number is known on which it errs.
	return a.budget.Work(64+bits*bits) && n.Big().ProbablyPrime(0)
}

func (a *assignment) word(e *expr) []symbol {
	switch e.op {
	case opVariable:
		return a.words[e.variable]
	case "reverse":
		w := a.word(e.args[0])
		a.budget.Work(4 + len(w)/symbolsPerUnit)
		return reversed(w)
	}
	return e.word
}

func small(n int) number.Int { return number.Of(int64(n)) }

func (a *assignment) number(e *expr) number.Int {
	a.budget.Work(1)
	switch e.op {
	case opNumber:
		return e.number
	case opVariable:
		return small(a.numbers[e.variable])
	case "length":
		return small(len(a.word(e.args[0])))
	case "count":
		return small(a.count(a.word(e.args[0]), a.word(e.args[1])))
	case "value":
		return a.numeral(a.word(e.args[0]), a.number(e.args[1]))
	case opNegate:
		return a.arithmetic("-", small(0), a.number(e.args[0]))
	case opFactorial:
		return a.factorial(a.number(e.args[0]))
	}
	return a.arithmetic(e.op, a.number(e.args[0]), a.number(e.args[1]))
}

var operations = map[string]func(*engine.Budget, number.Int, number.Int) (number.Int, bool){
	"+": number.Add, "-": number.Sub, opMonus: number.Sub, "*": number.Mul, "/": number.Quo, "%": number.Rem,
}

func (a *assignment) arithmetic(op string, x, y number.Int) number.Int {
	byZero := (op == "/" || op == "%") && y.Sign() == 0
	switch {
	case byZero, op == "^" && y.Sign() < 0, a.budget.Err() != nil:
		a.undefined = true
		return small(0)
	case op == "^":
		return a.power(x, y.Big())
	case op == opMonus && x.Cmp(y) < 0:
		return small(0)
	}
	result, _ := operations[op](a.budget, x, y) // a spent budget ends the run
	return result
}

// power squares and multiplies, from the exponent's highest bit down.
func (a *assignment) power(base number.Int, exponent *big.Int) number.Int {
	result := small(1)
	for bit := exponent.BitLen() - 1; bit >= 0 && a.budget.Work(2); bit-- {
		result = a.arithmetic("*", result, result)
		if exponent.Bit(bit) == 1 {
			result = a.arithmetic("*", result, base)
		}
	}
	return result
}

func (a *assignment) factorial(n number.Int) number.Int {
	result := small(1)
	for i := 2; small(i).Cmp(n) <= 0 && a.budget.Work(1); i++ {
		result = a.arithmetic("*", result, small(i))
	}
	return result
}

// numeral reads a word as digits. It has no value if a symbol is no digit of that base.
func (a *assignment) numeral(w []symbol, base number.Int) number.Int {
	result := small(0)
	for i := 0; i < len(w) && a.budget.Work(2); i++ {
		digit := a.digits[w[i]]
		if digit < 0 || small(digit).Cmp(base) >= 0 {
			a.undefined = true
			break
		}
		result = a.arithmetic("+", a.arithmetic("*", result, base), small(digit))
	}
	return result
}

// digitValues gives each symbol its value as a digit, with a or A for ten, or else -1.
func digitValues(alphabet *engine.Alphabet) []int {
	values := slices.Repeat([]int{-1}, alphabet.Len())
	for i, s := range alphabet.Symbols() {
		if n, err := strconv.ParseUint(s, 36, 8); err == nil && len(s) == 1 {
			values[i] = int(n)
		}
	}
	return values
}

// countless stands for any number of repetitions that no word in memory could have.
const countless = 1 << 31

// times is the value of an exponent, up to countless. Nothing in an exponent is negative,
// and what is past countless stays so under +, * and ^, so those need no large numbers.
func (a *assignment) times(e *expr) int64 {
	if a.growsOnly {
		return a.boundedTimes(e)
	}
	n, fits := a.number(e).Int64()
	if !fits {
		return countless
	}
	return min(n, countless)
}

func (a *assignment) boundedTimes(e *expr) int64 {
	switch e.op {
	case opVariable:
		return int64(a.numbers[e.variable])
	case opNumber:
		n, fits := e.number.Int64()
		if !fits {
			return countless
		}
		return min(n, countless)
	}
	a.budget.Work(1)
	x := a.boundedTimes(e.args[0])
	y := a.boundedTimes(e.args[1])
	switch {
	case e.op == "+":
		return min(x+y, countless)
	case e.op == "*":
		return min(x*y, countless)
	case x <= 1 && y > 0:
		return x
	}
	result := int64(1)
	for ; y > 0 && result < countless; y-- {
		result = min(result*x, countless)
	}
	return result
}

// size is the length of what some items spell, up to countless, if the values so far fix it.
func (a *assignment) size(items []item) (total int64, known bool) {
	for i := range items {
		switch it := &items[i]; it.shape {
		case literal:
			total += int64(len(it.symbols))
		case part:
			if !a.bound.has(it.variable) {
				return 0, false
			}
			total += int64(len(a.words[it.variable]))
		case power:
			if !a.knows(it.exponent) {
				return 0, false
			}
			times := a.times(it.exponent)
			each, fixed := a.size(it.body)
			if !fixed && times > 0 {
				return 0, false
			}
			total += times * each
		}
		total = min(total, countless)
	}
	a.budget.Work(len(items))
	return total, true
}

// spell appends the word that some items stand for. Their size must be known, and small
// enough to hold.
func (a *assignment) spell(word []symbol, items []item) []symbol {
	for i := range items {
		start := len(word)
		switch it := &items[i]; it.shape {
		case literal:
			word = append(word, it.symbols...)
		case part:
			word = append(word, a.words[it.variable]...)
			if it.reversed {
				slices.Reverse(word[start:])
			}
		case power:
			times := a.times(it.exponent)
			if times == 0 {
				continue
			}
			word = a.spell(word, it.body)
			once := word[start:]
			for ; times > 1 && len(once) > 0; times-- {
				word = append(word, once...)
			}
		}
		a.budget.Work(1 + (len(word)-start)/symbolsPerUnit)
	}
	return word
}
