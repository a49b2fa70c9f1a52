package repair

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
)

func (p *patternDraft) outline() outline {
	return outline{strings.Join(strings.Fields(p.String()), ""): true}
}

// rewrite makes the edits inside the pattern, or writes it anew if it then needs other quotes.
func (p *patternDraft) rewrite(f *file) {
	f.declare("alphabet", p.newSymbols())
	text := f.root().Get("pattern")
	var inside patch
	for _, s := range p.splices {
		at := text.Span(s.Start, s.End)
		if s.Start == s.End {
			at = at.Start()
		}
		inside = append(inside, at.Replace(p.spaced(s.text)))
	}
	f.try(p.outline(), one(inside, spanOf(text.Pos).replace(f.spell(node.Text(strings.TrimSpace(p.String()))))))
}
