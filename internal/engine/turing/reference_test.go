package turing

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// A naive configuration is the definition written out. It shares no code with the
// engines, and knows no loops.
type naive struct {
	state int
	cells []map[point]string
	heads []point
}

func naiveStart(m *Machine, input string) naive {
	c := naive{state: m.Start, heads: make([]point, m.Tapes)}
	for range m.Tapes {
		c.cells = append(c.cells, map[point]string{})
	}
	for x, s := range strings.Split(input, "") {
		if s != m.Symbols[0] {
			c.cells[0][point{x: x}] = s
		}
	}
	if c.heads[0].x = m.Head; m.Head == LastCell {
		c.heads[0].x = max(len(input)-1, 0)
	}
	return c
}

func (c naive) cell(m *Machine, tape int, p point) string {
	return cmp.Or(c.cells[tape][p], m.Symbols[0])
}

func (c naive) rules(m *Machine) (rules []Rule) {
	if v := m.States[c.state].Verdict; v == engine.Halt || v != "" && !m.AcceptOnHalt {
		return nil
	}
	fewest := m.Tapes
	for _, r := range m.Rules {
		matches, wild := r.From == c.state, 0
		for tape := 0; matches && tape < m.Tapes; tape++ {
			here := func(s Symbol) bool { return m.Symbols[s] == c.cell(m, tape, c.heads[tape]) }
			if a := r.Actions[tape]; a.Read != nil {
				matches = slices.ContainsFunc(a.Read, here)
			} else {
				matches, wild = !slices.ContainsFunc(a.Except, here), wild+1
			}
		}
		if matches && wild < fewest {
			rules, fewest = nil, wild
		}
		if matches && wild == fewest {
			rules = append(rules, r)
		}
	}
	return rules
}

func (c *naive) step(m *Machine, r Rule) {
	for tape, a := range r.Actions {
		head := &c.heads[tape]
		if a.Write == Blank {
			delete(c.cells[tape], *head)
		} else if a.Write != Same {
			c.cells[tape][*head] = m.Symbols[a.Write]
		}
		switch {
		case a.Move == Right:
			head.x++
		case a.Move == Left && (m.Shape != Half || head.x > 0):
			head.x--
		case a.Move == Up:
			head.y--
		case a.Move == Down:
			head.y++
		}
	}
	c.state = r.To
}

func (c naive) clone() naive {
	d := naive{c.state, nil, slices.Clone(c.heads)}
	for _, cells := range c.cells {
		d.cells = append(d.cells, maps.Clone(cells))
	}
	return d
}

// describe is what [describe] gives for a result that ends in this configuration.
func (c naive) describe(m *Machine, v engine.Verdict, steps int) string {
	var rows []string
	left := ""
	if places := slices.Collect(maps.Keys(c.cells[0])); len(places) > 0 {
		lo, hi := places[0], places[0]
		for _, p := range places {
			lo, hi = point{min(lo.x, p.x), min(lo.y, p.y)}, point{max(hi.x, p.x), max(hi.y, p.y)}
		}
		left = strconv.Itoa(lo.x)
		for y := lo.y; y <= hi.y; y++ {
			var row strings.Builder
			for x := lo.x; x <= hi.x; x++ {
				row.WriteString(c.cell(m, 0, point{x, y}))
			}
			rows = append(rows, row.String())
		}
	}
	word := ""
	for p := c.heads[0]; c.cells[0][p] != ""; p.x++ {
		word += c.cells[0][p]
	}
	return fmt.Sprintln(v, steps, strings.Join(rows, "/"), m.States[c.state].Name, len(c.cells[0]), c.heads[0].x, word, left)
}

func describe(r engine.Result) string {
	detail := func(name string) string { f, _ := r.Details.Get(name); return f.Value }
	return fmt.Sprintln(r.Verdict, r.Steps, r.Output, detail("state"), detail("marks"), detail("head"), detail("word"), detail("left"))
}

// naiveRun describes the end of a deterministic run, and says whether it stopped.
func naiveRun(m *Machine, input string, limit int) (string, bool) {
	c := naiveStart(m, input)
	for steps := 0; ; steps++ {
		rules := c.rules(m)
		if len(rules) == 0 {
			return c.describe(m, m.Verdict(c.state), steps), true
		}
		if steps == limit {
			return c.describe(m, engine.Limit, steps), false
		}
		c.step(m, rules[0])
	}
}

// randomMachine has a few rules of every sort, and may branch if that is allowed.
func randomMachine(rng *rand.Rand, tapes int, shape Shape, mayBranch bool) *Machine {
	working := 1 + rng.IntN(4)
	base := func() *Machine {
		m := &Machine{Symbols: []string{"_", "a", "b"}, Tapes: tapes, Shape: shape, Decides: true, Input: engine.NewAlphabet([]string{"a", "b"})}
		for q := range working {
			m.States = append(m.States, State{Name: fmt.Sprint("q", q)})
		}
		m.States = append(m.States, State{"yes", engine.Accept}, State{"no", engine.Reject})
		return m
	}
	m := base()
	m.Head, m.AcceptOnHalt = []int{0, 0, LastCell, 2}[rng.IntN(4)], rng.IntN(8) == 0
	for range (2 + rng.IntN(6)) * working * tapes {
		r := Rule{From: rng.IntN(working), To: rng.IntN(working), Source: len(m.Rules)}
		if rng.IntN(10) == 0 {
			r.From, r.To = rng.IntN(working+1), rng.IntN(working+2)
		}
		for range tapes {
			r.Actions = append(r.Actions, randomAction(rng, shape))
		}
		if m.Rules = append(m.Rules, r); !mayBranch && branches(m) {
			m.Rules = m.Rules[:r.Source]
		}
	}
	m.Branches = branches(m)
	return m
}

func randomAction(rng *rand.Rand, shape Shape) Action {
	moves := []Move{Left, Right, Left, Right, Stay}
	if shape == Grid {
		moves = append(moves, Up, Down, Up, Down)
	}
	a := Action{
		Read:  [][]Symbol{{0}, {1}, {2}, {0}, {1}, {1, 2}, nil}[rng.IntN(7)],
		Write: []Symbol{0, 1, 2, Same}[rng.IntN(4)],
		Move:  moves[rng.IntN(len(moves))],
	}
	if a.Read == nil && rng.IntN(3) == 0 {
		a.Except = []Symbol{Symbol(rng.IntN(3))}
	}
	return a
}

func branches(m *Machine) bool {
	for range m.Clashes(engine.Unlimited()) {
		return true
	}
	return false
}

func randomInput(rng *rand.Rand, symbols string, longest int) string {
	input := make([]byte, rng.IntN(longest+1))
	for i := range input {
		input[i] = symbols[rng.IntN(len(symbols))]
	}
	return string(input)
}

// beaver reads the busy beavers' notation: for each state and symbol, write, move, next.
func beaver(text string) *Machine {
	groups := strings.Split(text, "_")
	m := &Machine{Symbols: strings.Split("0123456789"[:len(groups[0])/3], ""), Tapes: 1}
	for q, group := range groups {
		m.States = append(m.States, State{Name: string(rune('A' + q))})
		for s := range m.Symbols {
			a := Action{Read: []Symbol{Symbol(s)}, Write: Symbol(group[3*s] - '0'), Move: Move(strings.IndexByte("SLRUD", group[3*s+1]))}
			m.Rules = append(m.Rules, Rule{q, min(int(group[3*s+2]-'A'), len(groups)), []Action{a}, len(m.Rules)})
		}
	}
	m.States, m.Input = append(m.States, State{Name: "Z"}), m.InferInput()
	return m
}
