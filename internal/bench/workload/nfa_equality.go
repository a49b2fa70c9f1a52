package workload

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// equality compares two automata for "the nth symbol from the end is a". The peer must
// determinise them, so its time doubles with each state.
func equality(name, title string, states, peerStates int) Workload {
	prepare := func(dir string, _ int) (Job, error) {
		peer := []string{
			"foma", "-e", "read att single.att", "-e", "minimize net", "-e", "read att double.att", "-e", "minimize net",
			"-e", "test equivalent", "-s",
		}
		job := Job{
			Ours: Command{[]string{"equiv", "single.yaml", "double.yaml", "--format", "json"}, Find(`"result": ?"(\w+)"`)},
			Peer: Command{peer, saying("1 (1 = TRUE", "equal")},
			Want: "equal",
		}
		return job, write(dir, map[string]string{
			"single.yaml": singleChain(states).yaml(),
			"double.yaml": doubleChain(states).yaml(),
			"single.att":  singleChain(peerStates).att(),
			"double.att":  doubleChain(peerStates).att(),
		})
	}
	return Workload{Name: name, Title: title, Peer: "foma", Package: "foma", Probe: []string{"foma", "-v"}, Goal: 5, Prepare: prepare}
}

// A chain is an NFA whose state 0 waits, and guesses that an a is the one by going to state 1.
type chain struct {
	next      map[int][2]int // of the other states, on a and on b
	accepting []int
}

func singleChain(states int) chain {
	c := chain{map[int][2]int{}, []int{states - 1}}
	for i := 1; i < states-1; i++ {
		c.next[i] = [2]int{i + 1, i + 1}
	}
	return c
}

// doubleChain gives each state after state 1 a twin, which is entered on b.
func doubleChain(states int) chain {
	twin := func(state int) int { return state + states - 2 }
	c := chain{map[int][2]int{}, []int{states - 1, twin(states - 1)}}
	for i := 1; i < states-1; i++ {
		c.next[i] = [2]int{i + 1, twin(i + 1)}
		if i > 1 {
			c.next[twin(i)] = c.next[i]
		}
	}
	return c
}

func (c chain) yaml() string {
	var out strings.Builder
	out.WriteString("kind: nfa\nstart: q0\naccept:\n")
	for _, state := range c.accepting {
		fmt.Fprintf(&out, "  - q%d\n", state)
	}
	out.WriteString("rules:\n  q0: {a: [q0, q1], b: q0}\n")
	c.writeMoves(&out, "  q%d: {a: q%d, b: q%d}\n")
	return out.String()
}

// att is the tabular format of AT&T's tools.
func (c chain) att() string {
	var out strings.Builder
	out.WriteString("0\t0\ta\ta\n0\t0\tb\tb\n0\t1\ta\ta\n")
	c.writeMoves(&out, "%[1]d\t%[2]d\ta\ta\n%[1]d\t%[3]d\tb\tb\n")
	for _, state := range c.accepting {
		fmt.Fprintln(&out, state)
	}
	return out.String()
}

// writeMoves gives a format each state, and where it goes on a and on b.
func (c chain) writeMoves(out *strings.Builder, format string) {
	for _, state := range slices.Sorted(maps.Keys(c.next)) {
		fmt.Fprintf(out, format, state, c.next[state][0], c.next[state][1])
	}
}
