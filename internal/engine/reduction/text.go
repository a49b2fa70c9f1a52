package reduction

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Text is what a printer writes into. Once it is full, or its budget is spent, the
// printer should stop.
type Text struct {
	out  strings.Builder
	b    *engine.Budget
	room int // in bytes
	full bool
}

// NewText makes a text that holds that many bytes, and charges b for them.
func NewText(b *engine.Budget, room int) Text { return Text{b: b, room: room} }

// Add appends as much of the parts as fits.
func (t *Text) Add(parts ...string) {
	for _, part := range parts {
		if t.full {
			return
		}
		if left := t.room - t.out.Len(); len(part) > left {
			part, t.full = strings.ToValidUTF8(part[:left], ""), true
		}
		t.out.WriteString(part)
		t.b.Work(1 + len(part))
	}
}

// Len is the number of bytes so far.
func (t *Text) Len() int { return t.out.Len() }

func (t *Text) String() string { return t.out.String() }

// Full reports whether something was left out for want of room.
func (t *Text) Full() bool { return t.full }

// OK reports whether it is worth going on.
func (t *Text) OK() bool { return !t.full && t.b.Err() == nil }

// WholeLine reports whether all of a trace's line was written. If not, the budget is spent.
func (t *Text) WholeLine() bool { return t.OK() || t.full && t.b.LineTooLong() }

// TooLong ends a conversion whose result is past [engine.MaxOutput]. It returns false.
func TooLong(b *engine.Budget) bool {
	return b.TooLarge("the result is past the output limit of %s", wording.ByteSize(engine.MaxOutput))
}

// LeftOut adds to a result's reason that its output is past [engine.MaxOutput].
func LeftOut(r engine.Result) engine.Result {
	r.Reason += "; the output is left out, as it is past the output limit of " + wording.ByteSize(engine.MaxOutput)
	return r
}

// Drawable reports whether a tree of that many nodes may be drawn. If not, b is spent.
func Drawable(b *engine.Budget, nodes int64) bool {
	return nodes <= engine.MaxTreeNodes || b.TooLarge("the tree is past the limit of %d nodes for a drawing", engine.MaxTreeNodes)
}

// Frame is the frame of a line that is all term. The rule is about to rewrite the redex,
// unless it is "" or the step limit leaves no step for it.
func Frame(b *engine.Budget, o engine.Options, line, rule string, redex engine.Span) engine.Frame {
	f := engine.Frame{Line: line}
	if (o.Explain || o.Scenes) && rule != "" && b.Allowance(1) > 0 {
		f.Rule, f.Redex = rule, redex
	}
	if o.Scenes {
		f.Scene = &engine.Scene{Term: engine.Span{End: len(line)}}
	}
	return f
}
