package lambda

import (
	"math"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// A namer chooses the names of a term's parameters, as a walk meets them in reading
// order. A parameter keeps its own name unless that would capture a variable in its
// body. Nodes are numbered in that order, so a body is a range of numbers, and a name
// is safe if the next use of what it means outside lies beyond that range.
type namer struct {
	letters bool
	// nextUse has, for each λ and each variable still to be met, the next node that is
	// that variable.
	nextUse []int32
	meaning map[string]*variable
	open    []*variable
	at      int32 // the node that the walk meets next
}

type variable struct {
	name   string
	next   int32     // the next node that uses it
	hidden *variable // what the name means outside its λ
}

const never = math.MaxInt32

// newNamer returns nil when b is spent. The term has fewer than 2³¹ nodes.
func newNamer(b *engine.Budget, t *Term, letters bool) *namer {
	n := &namer{letters: letters, meaning: map[string]*variable{}}
	if !grow(b, &n.nextUse, int(t.size)) {
		return nil
	}
	type part struct {
		*Term
		depth int32
	}
	var lastBound []int32 // by level, the entry of nextUse that last bound or used the variable
	lastFree := map[string]int32{}
	pending := []part{{t, 0}}
	for at := int32(0); len(pending) > 0; at++ {
		p, entry := pending[len(pending)-1], int32(len(n.nextUse))
		pending = pending[:len(pending)-1]
		if p.form <= LambdaForm {
			n.nextUse = append(n.nextUse, never)
		}
		switch p.form {
		case CallForm:
			pending = append(pending, part{p.right, p.depth}, part{p.left, p.depth})
		case powerForm:
			pending = append(pending, part{p.left, p.depth})
		case LambdaForm:
			lastBound, pending = append(lastBound[:p.depth], entry), append(pending, part{p.left, p.depth + 1})
		case BoundForm:
			last := &lastBound[p.depth-p.reach]
			n.nextUse[*last], *last = at, entry
		default:
			if last, seen := lastFree[p.Name()]; seen {
				n.nextUse[last] = at
			} else {
				n.meaning[p.Name()] = &variable{name: p.Name(), next: at}
			}
			lastFree[p.Name()] = entry
		}
		if !b.Work(1) {
			return nil
		}
	}
	return n
}

// meet gives the name of a variable, a combinator or a λ's parameter, and "" for a call.
// A λ must be left after its body.
func (n *namer) meet(t *Term) string {
	at := n.at
	n.at++
	var v *variable
	switch t.form {
	case CallForm, powerForm:
		return ""
	case LambdaForm:
		v = &variable{name: n.choose(t.Name(), at+int32(t.size))}
		v.hidden, n.meaning[v.name] = n.meaning[v.name], v
		n.open = append(n.open, v)
	case BoundForm:
		v = n.open[len(n.open)-t.Reach()]
	default:
		v = n.meaning[t.Name()]
	}
	v.next, n.nextUse = n.nextUse[0], n.nextUse[1:]
	return v.name
}

func (n *namer) leave() {
	v := takeLast(&n.open)
	n.meaning[v.name] = v.hidden
}

// choose names the parameter of a λ that ends before the node end.
func (n *namer) choose(wanted string, end int32) string {
	safe := func(name string) bool { return n.meaning[name] == nil || n.meaning[name].next >= end }
	if n.letters {
		wanted = wanted[:letterLength(wanted, true)]
	}
	if safe(wanted) {
		return wanted
	}
	if n.letters {
		for _, letter := range strings.Split("zyxwvutsrqpnmkjihgfedcba", "") {
			if safe(letter) {
				return letter
			}
		}
	}
	// Counting up from 1 each time would be quadratic in a tower of λs with one name.
	const smallSuffixes = 9
	stem := strings.TrimRight(wanted, digits+"?!")
	for suffix := 1; ; suffix++ {
		if name := stem + strconv.Itoa(suffix); safe(name) {
			return name
		}
		if suffix == smallSuffixes {
			suffix = max(suffix, len(n.open)-1)
		}
	}
}
