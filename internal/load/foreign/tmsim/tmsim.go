// Package tmsim reads the programs of turingmachinesimulator.com: the headers
// "name:", "init:" and "accept:", and rules of two lines each,
//
//	state,r1,..,rk
//	next,w1,..,wk,m1,..,mk
//
// The machine runs until no rule applies, and the state that it is then in decides.
package tmsim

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
	comment  = "//"
	ruleHint = "a rule is two lines: state,read and then next,write,move, with a symbol and a move for each tape"
)

// Detect reports whether the first lines are mostly headers and lines with
// commas, among which is "init:" or a whole rule.
func Detect(source *diag.Source) bool {
	sample := lines.Sample(source, comment)
	fitting, telling := 0, false
	for i, line := range sample {
		key, _ := header(line)
		if key != "" || strings.Contains(line.Text, ",") && !strings.Contains(line.Text, ": ") {
			fitting++
		}
		telling = telling || key == "init" || i > 0 && isRule(sample[i-1], line)
	}
	return telling && 4*fitting > 3*len(sample)
}

func isRule(first, second lines.Span) bool {
	tapes, action := strings.Count(first.Text, ","), second.Split(",")
	return tapes > 0 && len(action) == 1+2*tapes && move(action[2*tapes].Text) != ""
}

// header takes a header apart. For any other line the key is "".
func header(line lines.Span) (key string, value lines.Span) {
	before, value, found := line.Cut(":")
	key = strings.ToLower(before.Text)
	if found && (key == "name" || key == "init" || key == "accept") {
		return key, value
	}
	return "", value
}

func move(text string) string {
	switch text {
	case "<":
		return "L"
	case ">":
		return "R"
	case "-":
		return "S"
	}
	return ""
}

type program struct {
	log     *diag.Log
	headers map[string]*node.Node
	states  tmdef.States
	tapes   int
	first   []lines.Span // of a rule whose second line is still to come
	rules   []tmdef.Rule
	index   map[string]int // of each rule, by its first line
}

// Read makes the definition of a program.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	p := program{log: log, headers: map[string]*node.Node{}, index: map[string]int{}}
	for line := range lines.Code(source, comment) {
		if !b.Work(len(line.Text)) || !tmdef.Fits(b, len(p.rules)) {
			return nil
		}
		if key, value := header(line); key != "" {
			p.header(key, value)
		} else {
			p.line(line.Split(","))
		}
	}
	if p.dropFirst(); log.Failed() {
		return nil
	}
	return p.definition(b)
}

func (p *program) header(key string, value lines.Span) {
	p.headers[key] = value.Node()
	switch key {
	case "init":
		p.states.Add(value.Text, value.Pos)
	case "accept":
		p.headers[key] = node.NewList().OneLine().Placed(value.Pos)
		for _, state := range value.Split(",") {
			if state.Text != "" {
				p.states.Add(state.Text, state.Pos)
				p.headers[key].Append(state.Node())
			}
		}
	}
}

func (p *program) line(fields []lines.Span) {
	if p.tapes == 0 && len(fields) <= 1+tmdef.MaxTapes {
		p.tapes = len(fields) - 1
	}
	switch {
	case p.tapes > 0 && len(fields) == 1+p.tapes:
		p.dropFirst()
		p.first = fields
		return
	case p.first != nil && len(fields) == 1+2*p.tapes:
		p.rule(p.first, fields)
	case p.first != nil:
		p.wrongLength(fields, "second", 1+2*p.tapes)
	default:
		p.wrongLength(fields, "first", 1+max(p.tapes, 1))
	}
	p.first = nil
}

func (p *program) wrongLength(fields []lines.Span, which string, want int) {
	p.log.Errorf(fields[0].Pos, "syntax", "this line has %s, and the %s line of a rule for %s has %d",
		wording.Plural(len(fields), "field"), which, wording.Plural(max(p.tapes, 1), "tape"), want).Hint(ruleHint)
}

func (p *program) dropFirst() {
	if p.first != nil {
		p.log.Errorf(p.first[0].Pos, "syntax", "this rule has no second line").Hint(ruleHint)
	}
}

func (p *program) rule(first, second []lines.Span) {
	r := tmdef.Rule{Pos: first[0].Pos, From: first[0].Text, To: second[0].Text}
	key := r.From
	for i := 1; i <= p.tapes; i++ {
		r.Read = append(r.Read, tmdef.Only(p.symbol(first[i])))
		r.Write = append(r.Write, p.symbol(second[i]))
		r.Move = append(r.Move, p.move(second[p.tapes+i]))
		key += "," + first[i].Text
	}
	p.states.Add(r.From, first[0].Pos)
	p.states.Add(r.To, second[0].Pos)
	i, repeated := p.index[key]
	if !repeated {
		p.index[key], p.rules = len(p.rules), append(p.rules, r)
		return
	}
	p.log.Warnf(r.Pos, "duplicate-rule", "there is already a rule for %s; this later one wins", wording.Quote(key)).
		Also(p.rules[i].Pos, "this one is never used").Hint("remove one of the two")
	p.rules[i] = r
}

func (p *program) symbol(field lines.Span) string {
	if field.Text == "" {
		p.log.Errorf(field.Pos, "bad-value", "a symbol is missing here").Hint("write one character, or _ for the blank")
	}
	return field.Text
}

func (p *program) move(field lines.Span) string {
	if move(field.Text) == "" {
		p.log.Errorf(field.Pos, "bad-value", "%s is not a move", wording.Quote(field.Text)).Hint("write < for left, > for right or - to stay")
	}
	return move(field.Text)
}

func (p *program) definition(b *engine.Budget) *node.Node {
	def := node.NewMap().PutText("kind", "dtm").Put("name", p.headers["name"])
	if p.tapes > 1 {
		def.Put("tapes", node.Int(p.tapes))
	}
	def.Put("states", p.states.All()).Put("alphabet", tmdef.Alphabet(p.rules, "_", nil)).Put("start", p.headers["init"])
	if accept := p.headers["accept"]; accept != nil {
		def.Put("accept", accept).PutText("accept-on", "halt")
	}
	return def.Put("rules", tmdef.Rules(b, p.rules))
}
