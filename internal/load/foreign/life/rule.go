package life

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/cellular"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// readRule spells a rule as B3/S23. Golly has many other families of rules, so
// one that does not parse is more likely of those than mistyped.
func readRule(text lines.Span, log *diag.Log) *node.Node {
	rule, problem := cellular.ParseRule(text.Text)
	if strings.EqualFold(text.Text, "Life") {
		rule, problem = cellular.Conway(), nil
	}
	if problem != nil {
		log.Errorf(text.Pos, "unsupported", "the rule %s is not supported", wording.Quote(text.Text)).
			Hint("machinectl runs two-state rules that count eight neighbours and have no B0, such as B3/S23")
	}
	return node.Text(rule.String()).Placed(text.Pos)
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
		log.Errorf(bounds.Pos, "unsupported", "the grid %s is not supported", wording.Quote(bounds.Text)).
			Hint("machinectl runs a plain torus, as in T30,20, and a bounded plane, as in P30,20")
	}
	return g
}
