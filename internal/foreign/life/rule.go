package life

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/foreign/lines"
	"github.com/machinectl/machinectl/internal/node"
)

// readRule spells a rule as B3/S23.
func readRule(rule lines.Span, log *diag.Log) *node.Node {
	born, survives, ok := counts(strings.ToUpper(rule.Text))
	if !ok || strings.Trim(born+survives, "012345678") != "" {
		log.Errorf(rule.Pos, "unsupported", "the rule %s is not supported", engine.Quote(rule.Text)).
			Hint("machinectl runs two-state rules that count eight neighbours, such as B3/S23")
	}
	return node.Text("B" + born + "/S" + survives).Placed(rule.Pos)
}

// counts takes apart B3/S23, B3S23, S23/B3 and the old 23/3.
func counts(rule string) (born, survives string, ok bool) {
	if rule == "LIFE" || rule == "CONWAY" {
		return "3", "23", true
	}
	if rest, found := strings.CutPrefix(rule, "B"); found {
		born, survives, ok = strings.Cut(rest, "S")
		return strings.TrimSuffix(born, "/"), survives, ok
	}
	if survives, born, ok = strings.Cut(rule, "B"); !ok {
		survives, born, ok = strings.Cut(rule, "/")
	}
	return born, strings.TrimSuffix(strings.TrimPrefix(survives, "S"), "/"), ok
}

// A grid is the bounded universe that follows a rule, as in B3/S23:T30,20.
type grid struct {
	edges         string
	width, height int
}

func readGrid(bounds lines.Span, log *diag.Log) grid {
	var g grid
	text := strings.ToUpper(bounds.Text)
	if size, torus := strings.CutPrefix(text, "T"); torus {
		g.edges, text = "wrap", size
	} else if size, plane := strings.CutPrefix(text, "P"); plane {
		g.edges, text = "dead", size
	}
	width, height, both := strings.Cut(text, ",")
	if !both {
		height = width
	}
	g.width, _ = strconv.Atoi(strings.TrimSpace(width)) // what is no number is refused as 0
	g.height, _ = strconv.Atoi(strings.TrimSpace(height))
	if g.edges == "" || g.width <= 0 || g.height <= 0 {
		log.Errorf(bounds.Pos, "unsupported", "the grid %s is not supported", engine.Quote(bounds.Text)).
			Hint("machinectl runs a plain torus, as in T30,20, and a bounded plane, as in P30,20")
	}
	return g
}
