package grade

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/language"
	"github.com/machinectl/machinectl/internal/kind"
)

var pumpingType = exerciseType{
	name:           "pumping",
	asks:           "a word for the pumping lemma",
	keys:           []string{"lemma"},
	credits:        []credit{creditPartial},
	needsReference: true,
	read: func(c *kind.Checker, p *problem, def *node.Node) exercise {
		requireLanguage(c, p, def)
		return pumpingExercise{p, def.Get("lemma").Text() == "context-free"}
	},
}

// A pumpingExercise asks for a word, in terms of the pumping length p, that cannot be pumped.
type pumpingExercise struct {
	*problem
	contextFree bool
}

// pumpingLengths are always tried. So is one past the word's length at p = 1, which no fixed
// part of the word can outlast.
var pumpingLengths = []int{3, 4, 5, 6}

func (e pumpingExercise) checkReference(ctx context.Context) error {
	if _, isContextFree := e.reference.Program().(kind.ContextFree); isContextFree && e.contextFree {
		return errors.New("its language is context-free, so no answer can be right")
	}
	return e.checkNotRegular(ctx)
}

func (e pumpingExercise) form() Form {
	return textForm(
		`Write "word:" and a word of the language, in terms of the pumping length p.`,
		"An exponent repeats one item, as in x^p, (xy)^p or x^(2p + 1); it may use + - * / ^ and !.",
		`If one number of copies serves for every split, you may add a line with "i:" and that number.`,
	)
}

// A pumpingCheck is the check of one answer.
type pumpingCheck struct {
	*argument
	contextFree bool
	word        *language.Family
	copies      *language.Family // nil if any number may serve
}

func (e pumpingExercise) mark(ctx context.Context, s *submission) Mark {
	c := &pumpingCheck{argument: e.newArgument(ctx, s, "word", "i"), contextFree: e.contextFree}
	c.word = c.argument.word("word", "x^p y^p", "p")
	if line, given := c.lines["i"]; given {
		copies, problem := language.ParseNumber(line.Text, "p")
		c.unreadable(line, problem)
		c.copies = copies
	}
	for _, p := range pumpingLengths {
		c.check(p)
	}
	if c.open() {
		first, ok := c.spell("word", c.word, "p = 1", 1)
		if p := len(first) + 1; ok && !slices.Contains(pumpingLengths, p) {
			c.check(p)
		}
	}
	return c.conclude("for each p that was tried, the word is in the language and no split of it can be pumped")
}

// check plays the game of the lemma for one pumping length.
func (c *pumpingCheck) check(p int) {
	if !c.open() {
		return
	}
	phrase := fmt.Sprintf("p = %d", p)
	word, ok := c.spell("word", c.word, phrase, p)
	if !ok {
		return
	}
	line := c.lines["word"]
	if len(word) < p {
		c.fail(line, "for %s the word is %s, which is shorter than p", phrase, c.show(word))
		return
	}
	if accepted, decided := c.accepts(word); decided && !accepted {
		c.fail(line, "for %s the word is %s, which is not in the language", phrase, c.show(word))
		return
	}
	least, most, ok := c.copiesToTry(p, phrase, len(word))
	if !ok {
		return
	}
	for s := range splits(word, p, c.contextFree) {
		if c.survives(s, least, most) {
			c.failBySplit(phrase, s, least, most)
		}
		if !c.open() {
			return
		}
	}
}

// copiesToTry is the range of i: the student's own, or up to the word's length plus 1.
func (c *pumpingCheck) copiesToTry(p int, phrase string, length int) (least, most int, ok bool) {
	if c.copies == nil {
		return 0, length + 1, true
	}
	b := c.problem.budget(c.budget.Context(), argumentWork)
	i, err := c.copies.Number(b, p)
	return i, i, c.evaluated("i", b, err, phrase)
}

// A split is a word as u v x y z, of which v and y are pumped. For the lemma of regular
// languages, v and x are empty.
type split struct{ u, v, x, y, z []string }

// splits yields those that a lemma allows: vy is not empty, and vxy is at most p long. In the
// regular lemma it also lies within the first p symbols.
func splits(word []string, p int, contextFree bool) iter.Seq[split] {
	return func(yield func(split) bool) {
		for from := range word {
			last := p
			if contextFree {
				last = min(from+p, len(word))
			}
			for to := from + 1; to <= last; to++ {
				u, middle, z := word[:from], word[from:to], word[to:]
				if !yield(split{u: u, y: middle, z: z}) {
					return
				}
				// A split with an empty v or y pumps just as one of those above does.
				for i := 1; contextFree && i < len(middle); i++ {
					for j := i; j < len(middle); j++ {
						if !yield(split{u, middle[:i], middle[i:j], middle[j:], z}) {
							return
						}
					}
				}
			}
		}
	}
}

// survives reports whether a split is known to stay in the language for every i in a range.
func (c *pumpingCheck) survives(s split, least, most int) bool {
	for i := least; i <= most; i++ {
		if len(s.u)+len(s.x)+len(s.z)+i*(len(s.v)+len(s.y)) > language.MaxWordLength {
			c.leaveUndecided(engine.Result{Reason: fmt.Sprintf("a pumped word would have more than %d symbols", language.MaxWordLength)})
			return false
		}
		if accepted, _ := c.accepts(s.pumped(i)); !accepted {
			return false
		}
	}
	return true
}

func (s split) pumped(i int) []string {
	return slices.Concat(s.u, slices.Repeat(s.v, i), s.x, slices.Repeat(s.y, i), s.z)
}

func (c *pumpingCheck) failBySplit(phrase string, s split, least, most int) {
	parts := fmt.Sprintf("x = %s, y = %s, z = %s", c.show(s.u), c.show(s.y), c.show(s.z))
	if c.contextFree {
		parts = fmt.Sprintf("u = %s, v = %s, x = %s, y = %s, z = %s", c.show(s.u), c.show(s.v), c.show(s.x), c.show(s.y), c.show(s.z))
	}
	outcome := fmt.Sprintf("it stays in the language for every i from %d to %d", least, most)
	if least == most {
		outcome = fmt.Sprintf("i = %d gives %s, which is in the language", least, c.show(s.pumped(least)))
	}
	c.fail(c.lines["word"], "for %s, the split %s survives: %s", phrase, parts, outcome)
}
