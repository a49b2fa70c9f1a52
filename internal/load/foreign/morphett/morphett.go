// Package morphett reads the programs of Anthony Morphett's Turing machine
// simulator: "state read write move next", a rule a line.
//
// A * matches any state or symbol, and as the symbol to write or the next state
// changes nothing. The rule that applies is the first there is for the state and
// the symbol, the state, the symbol, or neither. The machine starts in state 0 and
// stops on entering a state whose name starts with "halt", in any letter case.
package morphett

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

const (
	comment  = ";"
	wildcard = "*"
	start    = "0"
	blank    = "_"
)

// Detect reports whether most of the first lines are rules.
func Detect(source *diag.Source) bool {
	rules, others := 0, 0
	for _, line := range lines.Sample(source, comment) {
		switch _, fault := parse(line); {
		case line.IsRemark():
		case fault == "":
			rules++
		default:
			others++
		}
	}
	return rules > others
}

// A rule is one line, with its wildcards as typed.
type rule struct {
	pos                            diag.Pos
	state, read, write, move, next string
}

// parse reads a line, or says what is wrong with it.
func parse(line lines.Span) (r rule, fault string) {
	f := line.Fields()
	if len(f) == 6 && f[5].Text == "!" { // a breakpoint
		f = f[:5]
	}
	if len(f) != 5 {
		return r, "it has " + wording.Plural(len(f), "field") + " and a rule has 5"
	}
	for _, symbol := range f[1:3] {
		if !symbol.IsChar() {
			return r, "the symbol " + wording.Quote(symbol.Text) + " is not one character"
		}
	}
	move := strings.ToUpper(f[3].Text)
	if move != "L" && move != "R" && move != wildcard {
		return r, "the move " + wording.Quote(f[3].Text) + " is not l, r or *"
	}
	return rule{line.Pos, f[0].Text, f[1].Text, f[2].Text, strings.Replace(move, wildcard, "S", 1), f[4].Text}, ""
}

type program struct {
	states tmdef.States
	rules  map[string][]rule // by state
	index  map[[2]string]int // by state and symbol, into the state's rules
}

// Read makes the definition of a program.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	p := program{rules: map[string][]rule{}, index: map[[2]string]int{}}
	for line := range lines.Code(source, comment) {
		if !b.Work(16 + len(line.Text)) {
			return nil
		}
		if r, fault := parse(line); fault == "" {
			p.add(r, log)
		} else {
			log.Warnf(line.Pos, "ignored-line", "this line is passed over, as in Morphett's simulator: %s", fault).
				Hint("write a rule as: state read write move next; a comment starts with ;")
		}
	}
	p.checkStart(source, log)
	rules := p.expand(b)
	return node.NewMap().PutText("kind", "dtm").Put("states", p.states.All()).
		Put("alphabet", tmdef.Alphabet(rules, blank, nil)).PutText("start", start).
		Put("accept", p.stops("accept")).Put("reject", p.stops("reject")).Put("halt", p.stops("halt")).
		Put("blank", node.Texts([]string{blank, " "})).
		Put("rules", tmdef.Rules(b, rules)).Put("input", initialTape(source, log))
}

func (p *program) add(r rule, log *diag.Log) {
	for _, state := range []string{r.state, r.next} {
		if state != wildcard {
			p.states.Add(state, r.pos)
		}
	}
	key := [2]string{r.state, r.read}
	i, repeated := p.index[key]
	if !repeated {
		p.index[key], p.rules[r.state] = len(p.rules[r.state]), append(p.rules[r.state], r)
		return
	}
	log.Warnf(r.pos, "duplicate-rule", "the state %s already has a rule for %s; this later one wins", wording.Quote(r.state), wording.Quote(r.read)).
		Also(p.rules[r.state][i].pos, "this one is never used").Hint("remove one of the two")
	p.rules[r.state][i] = r
}

func (p *program) checkStart(source *diag.Source, log *diag.Log) {
	if states := p.states.All().Items(); len(states) > 0 && p.rules[start] == nil && p.rules[wildcard] == nil {
		log.Warnf(states[0].Pos, "no-start-rule", "the state 0 has no rules, and the file cannot name another to start in").
			Hint("name the start state with --with start=%s", wording.Printable(states[0].Value)).Unless("start")
	}
	p.states.Add(start, source.Pos(1, 1))
}

// verdict is what entering a state means, or "" if the machine runs on.
func verdict(state string) string {
	rest, halts := strings.CutPrefix(strings.ToLower(state), "halt")
	if !halts {
		return ""
	}
	rest = strings.TrimLeft(rest, "-_")
	if rest == "accept" || rest == "reject" {
		return rest
	}
	return "halt"
}

func (p *program) stops(with string) *node.Node {
	return p.states.Those(func(state string) bool { return verdict(state) == with })
}

// expand gives each state its own rules, and those for every state that they do
// not hide.
func (p *program) expand(b *engine.Budget) []tmdef.Rule {
	var rules []tmdef.Rule
	for _, state := range p.states.All().Texts() {
		if verdict(state) != "" {
			continue
		}
		for _, r := range slices.Concat(p.rules[state], p.rules[wildcard]) {
			if !tmdef.Fits(b, len(rules)) {
				return nil
			}
			if r.state == state || !p.has(state, r.read) && !p.has(state, wildcard) {
				rules = append(rules, r.in(state))
			}
		}
	}
	return rules
}

func (p *program) has(state, symbol string) bool {
	_, ok := p.index[[2]string{state, symbol}]
	return ok
}

// in is the rule as it applies in a state.
func (r rule) in(state string) tmdef.Rule {
	read := tmdef.Only(r.read)
	if r.read == wildcard {
		read = tmdef.AllBut()
	}
	if r.write == wildcard {
		r.write = tmdef.Same
	}
	if r.next == wildcard {
		r.next = state
	}
	return tmdef.Rule{Pos: r.pos, From: state, To: r.next, Read: tmdef.Pattern{read}, Write: []string{r.write}, Move: []string{r.move}}
}

// initialTape finds the input that the simulator's own examples keep in a comment.
func initialTape(source *diag.Source, log *diag.Log) *node.Node {
	for line := range lines.All(source) {
		_, tape, found := line.Cut("$INITIAL_TAPE:")
		if !found {
			continue
		}
		tape.Text = strings.TrimPrefix(tape.Text, wildcard)
		if !strings.Contains(tape.Text, wildcard) {
			return tape.Node()
		}
		log.Warnf(tape.Pos, "ignored-line", "this tape is not taken as the input, because its * moves the head").
			Hint("give the input without the *, and the head's place with --with head=N")
	}
	return nil
}
