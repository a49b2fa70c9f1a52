package lambdakind

import (
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
)

// A watch looks names up for the parser, and warns of each free variable that is close
// to the name of a definition.
type watch struct {
	*Program
	b       *engine.Budget
	defined lambda.Defined
	// capitalsOnly is for inputs, where a free variable such as "zero" is often meant,
	// to show what a term does with it.
	capitalsOnly bool
	searched     []string
	slips        []*errs.Problem
}

func (w *watch) lookUp(name string, offset int) (*lambda.Term, bool) {
	t, ok := w.defined(name, offset)
	if ok || !w.doubts(name) {
		return t, ok
	}
	w.searched = append(w.searched, name)
	meant, found := w.b.Speller().Closest(name, func() []string { return w.names })
	if found {
		w.slips = append(w.slips, &errs.Problem{
			Offset: offset, End: offset + len(name), Code: "unknown-name", Warning: true,
			Message: fmt.Sprintf("%s is not defined, so it is a free variable", wording.Quote(name)),
			Hint:    fmt.Sprintf("did you mean %s?", wording.Quote(meant)),
		})
	}
	return nil, false
}

func (w *watch) doubts(name string) bool {
	// The search is quadratic, and a short name is close to anything.
	const mostSearches, mostNames, shortest = 20, 1000, 3
	if len(w.searched) == mostSearches || len(w.names) > mostNames || utf8.RuneCountInString(name) < shortest {
		return false
	}
	// Reading by letters asks about every part of a word, so a miss there means nothing.
	if w.calculus.Letters || w.calculus.Combinators[name] != nil || slices.Contains(w.searched, name) {
		return false
	}
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first) || !w.capitalsOnly
}
