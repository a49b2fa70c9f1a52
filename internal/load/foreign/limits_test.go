package foreign_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign"
)

func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1, rune('一'+i))
	}
	return text.String()
}

func jff(jflapType, body string) string {
	return "<structure><type>" + jflapType + "</type>" + body + "</structure>"
}

func TestHostileFilesEndAtALimit(t *testing.T) {
	const (
		state    = `<state id="0"><initial/></state>`
		loop     = "<transition><from>0</from><to>0</to><read>%s</read></transition>"
		block    = `<block id="0"><tag>m0</tag><initial/></block>`
		doubling = `<m%[1]d><block id="0"><tag>m%[2]d</tag><initial/></block><block id="1"><tag>m%[2]d</tag></block>` +
			"<transition><from>0</from><to>1</to><read>%[3]c</read></transition></m%[1]d>"
		binding = `<state id="%[2]d"/><transition><from>%[1]d</from><to>%[2]d</to><read>~}%[3]c</read></transition>` +
			"<transition><from>9</from><to>9</to><read>%[3]c</read><write>%[3]c</write></transition>"
		spent = "" // the budget, not a limit of the reader's own
	)
	for name, c := range map[string]struct{ content, want string }{
		"nested elements":   {"<structure>" + strings.Repeat("<a>", 100_000), "nesting limit"},
		"nested blocks":     {jff("turing", block+numbered(60, doubling)), "block limit"},
		"blocks met before": {jff("turing", numbered(60, `<block id="%[1]d"><tag>m%[1]d</tag></block><m%[2]d><block id="0"><tag>m%[1]d</tag></block></m%[2]d>`)), "block limit"},
		"tapes":             {jff("turing", "<tapes>99999999999</tapes>"+state), "tape limit"},
		"one range":         {jff("fa", state+fmt.Sprintf(loop, "[!-\U0010ffff]")), "range limit"},
		"many ranges":       {jff("fa", state+strings.Repeat(fmt.Sprintf(loop, "[Ā-힣]"), 100)), spent},
		"doubling blocks":   {jff("turing", block+numbered(40, doubling)), spent},
		"variables":         {jff("turing", state+numbered(9, binding)), spent},
		"one huge tag":      {"<structure" + strings.Repeat(` a="1"`, 500_000) + "/>", spent},
		"any state":         {numbered(3000, "%[1]d a b r %[2]d\n* %[3]c b r *\n"), spent},
	} {
		var log diag.Log
		b := engine.NewBudget(context.Background(), engine.Limits{Work: 1_000_000})
		_, def := foreign.Read(b, &diag.Source{Name: name, Text: c.content}, &log)
		if def != nil || (b.Err() != nil) != (c.want == spent) || c.want != spent && !strings.Contains(log.List().Error(), c.want) {
			t.Errorf("%s: the budget says %v, and the log:\n%.500v", name, b.Err(), log.List())
		}
	}
}
