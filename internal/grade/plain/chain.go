package plain

import (
	"iter"
	"regexp"
	"strings"
	"sync"
)

// A Notation tells the arrows between steps from the marks within one.
type Notation struct {
	// Uses reports whether a step may itself hold a mark, as a term may hold "->". Such an
	// arrow separates steps at the start of a line.
	Uses func(mark string) bool
	// Reads, if set, reports whether a text is one step. A line that is not is then split at
	// the arrows that the notation uses too, where that leaves steps which are.
	Reads func(text string) bool
}

// maxUsedArrows bounds the arrows of the notation's own at which one line is tried.
const maxUsedArrows = 64

// An arrow has a shaft, and may name its rule (→β) and have a star (⇒*). Elsa's come first.
var arrow = sync.OnceValue(func() *regexp.Regexp {
	const (
		elsa  = `=(?:[abde~*]|[np]\*?)(?::[swh])?>|<(?:[abde~*]|[np]\*?)=`
		shaft = `--?[αβδη]--?>|=[αβδη]=?>|==>|=>|-->|->>|->|\|--?|[⇒⟹→⟶↠↦⊢⊦├≡=▷⊳]`
		tex   = `\\(?:[Ll]ongrightarrow|[Rr]ightarrow|to|mapsto|vdash|equiv)`
		rule  = `(?:_?[αβδη]{1,2}|[ᵦₗᵣₘ]+|_(?:lm|rm|\\?(?:alpha|beta|delta|eta))\b|_\{\\?\pL{1,5}\})`
		// The star, or the order of a derivation, could also begin the next step.
		tail = `(\^?[*∗]|(?:lm|rm)\b)?`
	)
	return regexp.MustCompile(`(?:` + elsa + `|(?:` + shaft + `)` + rule + `?|` + tex + `(?:` + rule + `|\b))` + tail)
})

// Steps yields the steps of one line, which arrows separate. An arrow only separates: ⇒* is
// ⇒, and so skips nothing.
func (n Notation) Steps(line Line) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		emit := func(text string) bool {
			step := line
			step.Text = strings.TrimSpace(text)
			return step.Text == "" || yield(step)
		}
		text := line.Text
		var used []span // the notation's own arrows in the first at bytes of text
		for at := 0; ; {
			next, found := n.nextArrow(text, at)
			leads := len(used) == 0 && strings.TrimSpace(text[:next.start]) == "" && len(text) == len(line.Text)
			if found && !leads && n.Uses(text[next.start:next.end]) {
				used = append(used, next)
				at = next.end
				continue
			}
			if !n.splitAtUsed(text[:next.start], used, emit) || !found {
				return
			}
			text = text[next.end:]
			used = nil
			at = 0
		}
	}
}

type span struct{ start, end int }

// nextArrow finds the first arrow from an offset on. If there is none it gives the text's end.
func (n Notation) nextArrow(text string, from int) (at span, found bool) {
	match := arrow().FindStringSubmatchIndex(text[from:])
	if match == nil {
		return span{len(text), len(text)}, false
	}
	at = span{from + match[0], from + match[1]}
	hasTail := match[2] >= 0
	if hasTail && n.Uses(text[from+match[2]:at.end]) {
		at.end = from + match[2] // it begins the next step
	}
	return at, true
}

// splitAtUsed emits a text as steps, each time taking the longest beginning that reads as one.
func (n Notation) splitAtUsed(text string, arrows []span, emit func(string) bool) bool {
	if n.Reads == nil || len(arrows) > maxUsedArrows {
		return emit(text)
	}
	start := 0
	for len(arrows) > 0 && !n.Reads(strings.TrimSpace(text[start:])) {
		last := len(arrows) - 1
		for last >= 0 && !n.Reads(strings.TrimSpace(text[start:arrows[last].start])) {
			last--
		}
		if last < 0 {
			break
		}
		if !emit(text[start:arrows[last].start]) {
			return false
		}
		start = arrows[last].end
		arrows = arrows[last+1:]
	}
	return emit(text[start:])
}
