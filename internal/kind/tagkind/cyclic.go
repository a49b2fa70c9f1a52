package tagkind

import (
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/tag"
	"github.com/machinectl/machinectl/internal/kind"
)

// CyclicTag is the kind "cyclic-tag".
var CyclicTag = kind.Kind{Name: "cyclic-tag", Compile: compileCyclic}

type cyclicProgram struct{ program }

func compileCyclic(c *kind.Checker, def *node.Node) kind.Program {
	p := &cyclicProgram{}
	var productions []string
	for i, rule := range def.Get("rules").Items() {
		word := rule.Text()
		if engine.SpellsEmpty(word) {
			word = ""
		}
		if at, symbol := firstNonDigit(word); at >= 0 {
			c.Errorf(rule.At(at), "unknown-symbol", "%s is not a symbol of a cyclic tag system", wording.Quote(symbol)).
				Hint(`a rule is a word of 0s and 1s, or "" for the empty one; rules have commas between them: [1, 0010, ""]`)
		}
		productions = append(productions, word)
		p.book = append(p.book, kind.Rule{Pos: rule.Pos, Text: tag.CyclicRuleText(i, wording.Shorten(word, ruleWidth))})
	}
	if len(productions) == 0 {
		c.Errorf(def.KeyPos("rules"), "bad-value", "a cyclic tag system needs at least one rule").Hint("list the words that take turns: rules: [1, 0010, 10]")
	}
	p.system = tag.NewCyclic(productions)
	return p
}

// firstNonDigit finds the first symbol that is neither 0 nor 1, or gives -1.
func firstNonDigit(word string) (offset int, symbol string) {
	rest := strings.TrimLeft(word, "01")
	if rest == "" {
		return -1, ""
	}
	_, size := utf8.DecodeRuneInString(rest)
	return len(word) - len(rest), rest[:size]
}

// CheckInput warns of a symbol at which the run would halt.
func (p *cyclicProgram) CheckInput(_ *engine.Budget, input string) []*errs.Problem {
	at, symbol := firstNonDigit(p.Alphabet().Input(input))
	if at < 0 {
		return nil
	}
	return []*errs.Problem{{
		Offset: at, Code: "unknown-symbol", Warning: true,
		Message: "a cyclic tag system has no rule for " + wording.Quote(symbol) + ", and halts when it comes first",
		Hint:    "write the input in 0s and 1s, with no spaces",
	}}
}
