package cellular

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Rule has bit n of Born set if n live neighbours bring a dead cell to life, and bit
// n of Survive if they keep a live one alive. Bit 0 of Born is never set.
type Rule struct{ Born, Survive uint16 }

// Conway is B3/S23, the rule of the Game of Life.
func Conway() Rule { return Rule{Born: 1 << 3, Survive: 1<<2 | 1<<3} }

const ruleHint = "write B and the neighbour counts for a birth, then /S and those for survival, as in B3/S23"

// ParseRule reads B3/S23, in either order and letter case and with or without its
// slash, or the older 23/3, in which survival comes first.
func ParseRule(text string) (Rule, *errs.Problem) {
	var rule Rule
	lettered := strings.ContainsAny(text, "BbSs")
	counts, begun := &rule.Survive, map[*uint16]bool{&rule.Survive: !lettered}
	for at, r := range text {
		switch r = unicode.ToUpper(r); {
		case r == ' ' || r == '/' && lettered:
		case r == 'B' || r == 'S' || r == '/':
			if counts = &rule.Born; r == 'S' {
				counts = &rule.Survive
			}
			if begun[counts] {
				return rule, engine.Syntax(at, ruleHint, "a rule has one part for birth and one for survival, and no more")
			}
			begun[counts] = true
		case r == '0' && counts == &rule.Born:
			return rule, &errs.Problem{Offset: at, Code: "bad-value", Message: "rules with B0 are not supported",
				Hint: "B0 would bring the whole empty plane to life at once; use counts from 1 to 8 for birth"}
		case '0' <= r && r <= '8' && begun[counts]:
			*counts |= 1 << (r - '0')
		default:
			return rule, strayInRule(text, at)
		}
	}
	if !begun[&rule.Born] || !begun[&rule.Survive] {
		return rule, engine.Syntax(0, ruleHint+"; a part may be empty, as in B2/S", "the rule %s needs a part for birth and one for survival", wording.Quote(text))
	}
	return rule, nil
}

func strayInRule(text string, at int) *errs.Problem {
	switch text[at] {
	case '9':
		return engine.Syntax(at, "use counts from 0 to 8", "a cell has only 8 neighbours")
	case ':':
		return engine.Syntax(at, `give the board by the keys "edges" and "size": B3/S23:T30,20 is edges: wrap and size: 30x20`, "a rule does not say what board it runs on")
	}
	return engine.Syntax(at, ruleHint, "unexpected %s in the rule", quoteAt(text, at))
}

func (r Rule) String() string { return "B" + counts(r.Born) + "/S" + counts(r.Survive) }

func counts(set uint16) string {
	text := ""
	for n := range 9 {
		if set>>n&1 == 1 {
			text += strconv.Itoa(n)
		}
	}
	return text
}

// A Case is one count of neighbours in a rule.
type Case struct {
	survival   bool
	neighbours int
}

func (c Case) String() string {
	if c.survival {
		return "survival with " + wording.Plural(c.neighbours, "neighbour")
	}
	return "birth with " + wording.Plural(c.neighbours, "neighbour")
}

// Has reports whether the rule lists a case.
func (r Rule) Has(c Case) bool {
	if c.survival {
		return r.Survive>>c.neighbours&1 == 1
	}
	return r.Born>>c.neighbours&1 == 1
}

// Cases lists what the rule does, births first.
func (r Rule) Cases() (cases []Case) {
	for _, survival := range []bool{false, true} {
		for n := range 9 {
			if c := (Case{survival, n}); r.Has(c) {
				cases = append(cases, c)
			}
		}
	}
	return cases
}
