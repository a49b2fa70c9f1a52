package harness

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/machinectl/machinectl/internal/kind"
)

// Coverage says which rules of one file no test fired.
type Coverage struct {
	File    string        `json:"file"`
	Rules   int           `json:"rules"`
	Unfired []UnfiredRule `json:"unfired"`
}

// An UnfiredRule is a rule that no test fired.
type UnfiredRule struct {
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Rule   string `json:"rule"`
}

// coverage gathers what fired. Rules are known by their place, so a machine, its
// variants and the suites that name it all add up. Its methods accept nil, which
// gathers nothing.
type coverage struct {
	mu       sync.Mutex
	machines map[*kind.Machine]*firing
}

type firing struct {
	rules []kind.Rule
	fired []bool
}

func (c *coverage) of(m *kind.Machine) *firing {
	book, ok := m.Program().(kind.Rulebook)
	if c == nil || !ok {
		return nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.machines[m] == nil {
		rules := book.Rules()
		c.machines[m] = &firing{rules, make([]bool, len(rules))}
	}
	return c.machines[m]
}

// start returns where one run records what it fires.
func (c *coverage) start(m *kind.Machine) []bool {
	if f := c.of(m); f != nil {
		return make([]bool, len(f.rules))
	}
	return nil
}

func (c *coverage) finish(m *kind.Machine, fired []bool) {
	if f := c.of(m); f != nil {
		c.mu.Lock()
		defer c.mu.Unlock()
		for i, set := range fired {
			f.fired[i] = f.fired[i] || set
		}
	}
}

func (c *coverage) report() []Coverage {
	if c == nil {
		return nil
	}
	files := map[string]map[UnfiredRule]bool{}
	for _, f := range c.machines {
		for i, r := range f.rules {
			if files[r.Pos.File()] == nil {
				files[r.Pos.File()] = map[UnfiredRule]bool{}
			}
			rules := files[r.Pos.File()]
			rule := UnfiredRule{int(r.Pos.Line), int(r.Pos.Column), r.Text}
			rules[rule] = rules[rule] || f.fired[i]
		}
	}
	all := []Coverage{}
	for _, file := range slices.Sorted(maps.Keys(files)) {
		all = append(all, Coverage{file, len(files[file]), unfired(files[file])})
	}
	return all
}

func unfired(rules map[UnfiredRule]bool) []UnfiredRule {
	list := []UnfiredRule{}
	for rule, fired := range rules {
		if !fired {
			list = append(list, rule)
		}
	}
	slices.SortFunc(list, func(a, b UnfiredRule) int {
		return cmp.Or(a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Rule, b.Rule))
	})
	return list
}
