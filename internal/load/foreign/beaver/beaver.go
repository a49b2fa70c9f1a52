// Package beaver reads the notation of busy beaver hunters, as in 1RB1LB_1LA1RZ:
// a group for each state (A, B, ...) and in it a triple for each symbol (0, 1, ...),
// which gives the symbol to write, the move and the next state. The blank is 0.
// A letter past the last state halts after that step, and --- is no rule.
package beaver

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

const (
	comment = "#"
	noRule  = "---"
	// There is a letter for each state and a digit for each symbol.
	maxStates, maxSymbols = 26, 10
)

// Detect reports whether the first line is one word that starts with a triple.
func Detect(source *diag.Source) bool {
	for line := range lines.Code(source, comment) {
		return len(line.Text) >= 6 && isTriple(line.Text[:3]) && !strings.ContainsAny(line.Text, " \t:")
	}
	return false
}

func isTriple(t string) bool {
	return '0' <= t[0] && t[0] <= '9' && (t[1] == 'L' || t[1] == 'R') && 'A' <= t[2] && t[2] <= 'Z'
}

// Read makes the definition of a machine, which runs on the blank tape.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	var def *node.Node
	for line := range lines.Code(source, comment) {
		if def != nil {
			log.Errorf(line.Pos, "syntax", "a file in busy beaver notation holds one machine, on one line").
				Hint("join the states with _, or give each machine a file of its own")
			return nil
		}
		if def = machine(b, line, log); def == nil {
			break
		}
	}
	return def
}

func machine(b *engine.Budget, line lines.Span, log *diag.Log) *node.Node {
	groups := line.Split("_")
	if !checkShape(groups, log) {
		return nil
	}
	var states tmdef.States
	for i, group := range groups {
		states.Add(letter(i), group.Pos)
	}
	var rules []tmdef.Rule
	for i, group := range groups {
		for _, r := range stateRules(letter(i), group, log) {
			states.Add(r.To, r.Pos)
			rules = append(rules, r)
		}
	}
	if log.Failed() {
		return nil
	}
	return node.NewMap().PutText("kind", "dtm").PutText("name", line.Text).Put("states", states.All()).PutText("start", "A").
		Put("halt", states.Those(func(name string) bool { return name >= letter(len(groups)) })).
		PutText("blank", "0").Put("rules", tmdef.Rules(b, rules)).PutText("input", "").Placed(line.Pos)
}

func letter(state int) string { return string(rune('A' + state)) }

func checkShape(groups []lines.Span, log *diag.Log) bool {
	width := len(groups[0].Text)
	if len(groups) > maxStates || width > 3*maxSymbols {
		log.Errorf(groups[0].Pos, "too-large", "busy beaver notation has room for %d states and %d symbols", maxStates, maxSymbols).
			Hint("write a larger machine as a definition of the kind dtm")
		return false
	}
	for i, group := range groups {
		if len(group.Text) != width || width%3 != 0 {
			log.Errorf(group.Pos, "syntax", "the state %s does not have one triple for each symbol", letter(i)).
				Hint("give every state the same number of triples, with --- for no rule, as in 1RB---_1LA1RZ")
			return false
		}
	}
	return true
}

func stateRules(state string, group lines.Span, log *diag.Log) []tmdef.Rule {
	var rules []tmdef.Rule
	symbols := len(group.Text) / 3
	for symbol := range symbols {
		at := group.From(3 * symbol).UpTo(3)
		switch t := at.Text; {
		case t == noRule:
		case !isTriple(t):
			log.Errorf(at.Pos, "syntax", "%s is not a triple", wording.Quote(t)).Hint("write a digit, L or R, and a capital, as in 1RB; or --- for no rule")
		case int(t[0]-'0') >= symbols:
			log.Errorf(at.Pos, "unknown-symbol", "this writes %c, and the machine has %s", t[0], wording.Plural(symbols, "symbol")).
				Hint("give every state a triple for %c too", t[0])
		default:
			read := tmdef.Pattern{tmdef.Only(string(rune('0' + symbol)))}
			rules = append(rules, tmdef.Rule{Pos: at.Pos, From: state, Read: read, Write: []string{t[:1]}, Move: []string{t[1:2]}, To: t[2:]})
		}
	}
	return rules
}
