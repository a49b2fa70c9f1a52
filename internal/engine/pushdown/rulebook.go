package pushdown

import (
	"cmp"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Machine is a definition whose rules are indexed for running. It is immutable.
//
// The index is a tree for each state. The first branch taken is what a rule reads,
// and the later ones are the symbols that it pops.
type Machine struct {
	*Definition
	choices    []choice // the roots come first, numbered as the states
	longestPop int
	spaced     bool // some stack symbol is longer than a character
	clashes    []Clash
}

// A choice is a node of the index.
type choice struct {
	branches []branch // sorted by symbol
	rules    []int32  // those that need nothing more to apply
}

type branch struct{ symbol, to int32 }

const none = -1

// A Clash is two rules that can apply to one configuration.
type Clash struct{ Earlier, Later int }

// Compile indexes a machine, which must not change afterwards. It returns nil if b
// is spent.
func Compile(b *engine.Budget, m *Definition) *Machine {
	const bytesPerPop = 200 // in the index, and in the maps that build it and find clashes
	var pops int64
	for _, r := range m.Rules {
		pops += int64(len(r.Pop))
	}
	if !b.Room(pops * bytesPerPop) {
		return nil
	}
	a := &Machine{Definition: m, choices: make([]choice, len(m.States)), spaced: slices.ContainsFunc(m.Stack, engine.IsLong)}
	made := map[[2]int32]int32{}
	descend := func(from int32, symbol int) int32 {
		key := [2]int32{from, int32(symbol)}
		if made[key] == 0 {
			made[key] = int32(len(a.choices))
			a.choices[from].branches = append(a.choices[from].branches, branch{key[1], made[key]})
			a.choices = append(a.choices, choice{})
		}
		return made[key]
	}
	for i, r := range m.Rules {
		if !b.Work(8 * (1 + len(r.Pop))) {
			return nil
		}
		at := descend(int32(r.From), r.Read)
		for _, x := range r.Pop {
			at = descend(at, x)
		}
		a.choices[at].rules = append(a.choices[at].rules, int32(i))
		a.longestPop = max(a.longestPop, len(r.Pop))
	}
	for _, c := range a.choices {
		slices.SortFunc(c.branches, func(x, y branch) int { return cmp.Compare(x.symbol, y.symbol) })
	}
	if a.clashes = findClashes(b, m.Rules); b.Err() != nil {
		return nil
	}
	return a
}

// follow takes the branch of a choice for a symbol, or returns none.
func (a *Machine) follow(from, symbol int32) int32 {
	const fewBranches = 8
	branches := a.choices[from].branches
	for len(branches) > fewBranches {
		if half := len(branches) / 2; symbol < branches[half].symbol {
			branches = branches[:half]
		} else {
			branches = branches[half:]
		}
	}
	for _, br := range branches {
		if br.symbol == symbol {
			return br.to
		}
	}
	return none
}

// Clashes lists each rule that can apply together with an earlier one.
func (a *Machine) Clashes() []Clash { return a.clashes }

// Deterministic reports whether no configuration has two rules that apply.
func (a *Machine) Deterministic() bool { return len(a.clashes) == 0 }

// findClashes looks for rules of one state of which one pops a prefix of what the
// other pops, and which read the same symbol or of which one is a free move.
func findClashes(b *engine.Budget, rules []Rule) []Clash {
	const anyRead = unreadable
	type prefix struct{ shorter, last int } // of a pop; the empty one has the state as last
	type use struct {
		prefix, read int
		whole        bool // the rule pops no more than this prefix
	}
	prefixes, firstUser := map[prefix]int{}, map[use]int{}
	var clashes []Clash
	for i, r := range rules {
		if !b.Work(32 * (1 + len(r.Pop))) {
			return nil
		}
		rivals := [2]int{r.Read, Free}
		if r.Read == Free {
			rivals[0] = anyRead
		}
		earliest, at := i, 0
		for depth, x := range append([]int{r.From}, r.Pop...) {
			at = remember(prefixes, prefix{at, x}, len(prefixes)+1)
			whole := depth == len(r.Pop)
			for _, read := range rivals {
				if rival, ok := firstUser[use{at, read, !whole}]; ok {
					earliest = min(earliest, rival)
				}
			}
			for _, read := range [2]int{r.Read, anyRead} {
				remember(firstUser, use{at, read, false}, i)
				remember(firstUser, use{at, read, whole}, i)
			}
		}
		if earliest < i {
			clashes = append(clashes, Clash{earliest, i})
		}
	}
	return clashes
}

// remember stores a value under a key that has none, and returns the key's value.
func remember[K comparable](m map[K]int, key K, value int) int {
	if old, ok := m[key]; ok {
		return old
	}
	m[key] = value
	return value
}
