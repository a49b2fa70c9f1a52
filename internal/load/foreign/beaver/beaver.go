// Package beaver reads the notation of busy beaver hunters, as in 1RB1LB_1LA1RZ:
// a group for each state (A, B, ...) and in it a triple for each symbol (0, 1, ...),
// which gives the symbol to write, the move and the next state. The blank is 0.
// A letter past the last state halts after that step, and --- is no rule.
// Papers set it with spaces instead, two between states: 1RB 1LB  1LA 1RZ.
package beaver

import (
	"slices"
	"strings"
	"unicode/utf8"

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

// Detect reports whether the first line is one word that starts with a triple, or
// is triples with spaces between them.
func Detect(source *diag.Source) bool {
	for line := range lines.Code(source, comment) {
		if len(line.Text) < 6 || !isTriple(line.Text[:3]) || strings.Contains(line.Text, ":") {
			return false
		}
		fields := strings.Fields(line.Text)
		return len(fields) == 1 || isTriple(fields[1]) || strings.HasPrefix(fields[1], noRule) || fields[1] == "_"
	}
	return false
}

func isTriple(t string) bool {
	return len(t) >= 3 && '0' <= t[0] && t[0] <= '9' && (t[1] == 'L' || t[1] == 'R') && 'A' <= t[2] && t[2] <= 'Z'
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
		def = machine(b, line, log)
		if def == nil {
			break
		}
	}
	return def
}

func machine(b *engine.Budget, line lines.Span, log *diag.Log) *node.Node {
	groups := splitStates(line)
	if !checkShape(groups, log) {
		return nil
	}
	var states tmdef.States
	for i, group := range groups {
		states.Add(letter(i), group.pos)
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

// A group is the part of a line for one state, cut into what should be triples.
type group struct {
	pos     diag.Pos
	triples []lines.Span
}

// splitStates cuts a line at each underscore, tab or pair of spaces.
func splitStates(line lines.Span) []group {
	var groups []group
	for _, part := range line.Split("_") {
		g := group{pos: part.Pos}
		for _, field := range part.Fields() {
			if last := len(g.triples) - 1; last >= 0 && g.triples[last].Pos.End().To(field.Pos).Text() != " " {
				groups = append(groups, g)
				g = group{pos: field.Pos}
			}
			g.triples = append(g.triples, threes(field)...)
		}
		groups = append(groups, g)
	}
	if len(groups) == 1 && strings.Contains(line.Text, " ") {
		return regroup(groups[0], line)
	}
	return groups
}

// threes cuts a word after every three characters, up to more triples than any machine has.
func threes(word lines.Span) []lines.Span {
	var triples []lines.Span
	for word.Text != "" && len(triples) <= maxStates*maxSymbols {
		size := 0
		for range 3 {
			_, next := utf8.DecodeRuneInString(word.Text[size:])
			size += next
		}
		triples = append(triples, word.UpTo(size))
		word = word.From(size)
	}
	return triples
}

// regroup finds the states of a line that has single spaces throughout. Either they lie
// between states, or a web page has shrunk the double ones, and then the highest symbol that is
// written tells how many triples a state has.
func regroup(whole group, line lines.Span) []group {
	symbols := len(strings.Fields(line.Text)[0]) / 3
	if symbols < 2 {
		symbols = 2
		for _, t := range whole.triples {
			if isTriple(t.Text) {
				symbols = max(symbols, int(t.Text[0]-'0')+1)
			}
		}
	}
	var groups []group
	for triples := range slices.Chunk(whole.triples, symbols) {
		groups = append(groups, group{triples[0].Pos.Through(triples[len(triples)-1].Pos), triples})
	}
	return groups
}

func checkShape(groups []group, log *diag.Log) bool {
	symbols := len(groups[0].triples)
	if len(groups) > maxStates || symbols > maxSymbols {
		log.Errorf(groups[0].pos, "too-large", "busy beaver notation has room for %d states and %d symbols", maxStates, maxSymbols).
			Hint("write a larger machine as a definition of the kind dtm")
		return false
	}
	for i, group := range groups {
		if len(group.triples) != symbols || slices.ContainsFunc(group.triples, func(t lines.Span) bool { return len(t.Text) < 3 }) {
			log.Errorf(group.pos, "syntax", "the state %s does not have one triple for each symbol", letter(i)).
				Hint("give every state the same number of triples, with --- for no rule, as in 1RB---_1LA1RZ")
			return false
		}
	}
	return true
}

func stateRules(state string, g group, log *diag.Log) []tmdef.Rule {
	var rules []tmdef.Rule
	symbols := len(g.triples)
	for symbol, at := range g.triples {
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
