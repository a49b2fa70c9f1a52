package grade

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

var choiceType = exerciseType{
	name:        "choice",
	asks:        "a choice",
	keys:        []string{"options"},
	secretKeys:  []string{"right"},
	credits:     []credit{creditPartial},
	noReference: true,
	read:        readChoiceExercise,
}

// A choiceExercise asks for the right ones among some options, and no other.
type choiceExercise struct {
	*problem
	options []string
	index   map[string]int // of each option, by its [optionKey]
	isRight []bool
}

// optionKey leaves letter case and spacing free.
func optionKey(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), " ")) }

func readChoiceExercise(c *kind.Checker, p *problem, def *node.Node) exercise {
	e := &choiceExercise{problem: p, options: def.Get("options").Texts(), index: map[string]int{}}
	e.isRight = make([]bool, len(e.options))
	if len(e.options) < 2 || len(def.Get("right").Texts()) == 0 {
		p.refuse(c, "answer", "asks for a choice, which needs two options or more and a right one",
			"write, say, options: [regular, not regular] and right: not regular")
		return nil
	}
	for i, option := range def.Get("options").Items() {
		key := optionKey(option.Text())
		if _, twice := e.index[key]; twice || key == "" {
			c.Errorf(option.Pos, "bad-value", "the option %s cannot be told from the others", wording.Quote(option.Text())).
				Hint("make each option differ in more than letter case and spacing, and none empty")
		}
		e.index[key] = i
	}
	for _, right := range def.Get("right").Items() {
		i, ok := e.index[optionKey(right.Text())]
		if !ok {
			c.Errorf(right.Pos, "bad-value", "%s is not one of the options", wording.Quote(right.Text())).
				Hint("%s", wording.DidYouMean(right.Text(), e.options, "write it as under options"))
			continue
		}
		e.isRight[i] = true
	}
	return e
}

func (e *choiceExercise) checkReference(context.Context) error { return nil }

// form does not tell how many of the options are right.
func (e *choiceExercise) form() Form {
	lines := []string{"Write the right option below, or each on a line of its own if several are right. The options:"}
	for _, option := range e.options {
		lines = append(lines, "  "+strings.Join(strings.Fields(option), " "))
	}
	return textForm(lines...)
}

// find reads a line as an option, which may have a bullet, quotes, brackets or a full stop.
func (e *choiceExercise) find(line plain.Line) (option int, ok bool) {
	bare := strings.TrimSuffix(strings.TrimLeft(line.Text, "-*• "), ".")
	unquoted, _ := kind.Unquoted(bare)
	unbracketed, _ := kind.Unbracketed(bare)
	for _, text := range []string{line.Whole, line.Text, bare, unquoted, unbracketed, strings.TrimSuffix(bare, ")")} {
		option, ok = e.index[optionKey(text)]
		if ok {
			break
		}
	}
	return option, ok
}

// optionSeparator matches a comma, a semicolon or "and".
var optionSeparator = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[,;]?\s+and\s+|[,;]`) })

// oneOptionEach cuts a line such as "a, c" into its options, if it is none as it stands and
// all of its parts are.
func (e *choiceExercise) oneOptionEach(lines []plain.Line) (options []plain.Line) {
	isNone := func(line plain.Line) bool {
		_, ok := e.find(line)
		return !ok
	}
	for _, line := range lines {
		var parts []plain.Line
		for _, text := range optionSeparator().Split(line.Text, len(e.options)) {
			text = strings.TrimSpace(text)
			parts = append(parts, plain.Line{Number: line.Number, Text: text, Whole: text})
		}
		if !isNone(line) || slices.ContainsFunc(parts, isNone) {
			parts = []plain.Line{line}
		}
		options = append(options, parts...)
	}
	return options
}

func (e *choiceExercise) mark(_ context.Context, s *submission) Mark {
	isOption := func(text string) bool {
		_, ok := e.index[optionKey(text)]
		return ok
	}
	chosen := make([]bool, len(e.options))
	for _, line := range e.oneOptionEach(plain.LinesKeeping(s.source, isOption)) {
		option, ok := e.find(line)
		switch {
		case !ok:
			return e.partlyRight(line.Number, fmt.Sprintf("%v is not one of the options; write one a line, in full", line), 0, 1)
		case !e.isRight[option]:
			m := e.partlyRight(line.Number, fmt.Sprintf("%v is not a right option", line), 0, 1)
			m.Group = e.options[option]
			return m
		}
		chosen[option] = true
	}
	switch {
	case slices.Equal(chosen, e.isRight):
		return e.right("the choice is right")
	case !slices.Contains(chosen, true):
		return e.wrong("the file has no option")
	}
	return e.wrong("what is chosen is right, but a right option is missing")
}
