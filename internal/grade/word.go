package grade

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

var wordType = exerciseType{
	name:           "word",
	asks:           "words",
	keys:           []string{"want", "count", "length", "shortest", "alphabet"},
	credits:        []credit{creditPartial},
	needsReference: true,
	read:           readWordExercise,
}

// ambiguous is the one value of "want" that is no verdict.
const ambiguous = "ambiguous"

// A wordExercise asks for different words that the reference treats in one way.
type wordExercise struct {
	*problem
	want        string
	count       int
	least, most int // lengths
	shortest    bool
	alphabet    *engine.Alphabet
	// tokens is set where the reference reads tokens, which are then a word's symbols.
	tokens kind.ContextFreeGrammar

	searched sync.Once
	found    wordSearch
}

func readWordExercise(c *kind.Checker, p *problem, def *node.Node) exercise {
	e := &wordExercise{
		problem:  p,
		want:     def.Get("want").TextOr(string(engine.Accept)),
		count:    readCount(def),
		most:     math.MaxInt,
		shortest: def.Get("shortest").Bool(),
	}
	program := p.reference.Program()
	reader, readsWords := program.(kind.WordReader)
	_, hasParses := program.(kind.ParseCounter)
	_, isRegular := program.(kind.Regular)
	_, isContextFree := program.(kind.ContextFree)
	switch {
	case !readsWords:
		p.refuse(c, "answer", "asks for words, but its reference reads none", "give it an automaton, a pattern, a grammar or a language")
		return nil
	case e.want == string(engine.Loop) && (isRegular || isContextFree):
		p.refuse(c, "want", "asks for a word that loops, but its reference accepts or rejects every word", "give it a Turing machine")
	case e.want == ambiguous && !hasParses:
		p.refuse(c, "want", "asks for an ambiguous word, but its reference has no parse trees", "give it a context-free grammar")
	}
	e.alphabet = reader.Alphabet()
	if symbols := def.Get("alphabet"); symbols != nil {
		e.alphabet = engine.NewAlphabet(symbols.Texts())
	}
	if g, ok := program.(kind.ContextFreeGrammar); ok && g.HasTokens() {
		e.tokens = g
	}
	if e.tokens != nil && e.shortest {
		p.refuse(c, "shortest", "asks for a shortest word of a grammar with tokens", "give the number of tokens as its length instead")
	}
	if lengths := def.Get("length").Items(); len(lengths) > 0 {
		e.least = int(lengths[0].IntOr(0))
		e.most = int(lengths[len(lengths)-1].IntOr(0))
	}
	if e.least > e.most {
		p.refuse(c, "length", "has a least length that is more than its most", "write length: [LEAST, MOST]")
	}
	return e
}

func (e *wordExercise) checkReference(ctx context.Context) error {
	if e.tokens != nil {
		return nil
	}
	found := e.search(ctx)
	switch {
	case found.count >= e.count:
		return nil
	case found.complete:
		return fmt.Errorf("it asks for %s, and there are only %d of that sort", wording.Plural(e.count, "word"), found.count)
	case e.shortest && found.count == 0:
		return errNoShortest
	}
	return nil // the search was bounded, and there may well be such words
}

func (e *wordExercise) form() Form {
	return textForm(fmt.Sprintf("Write %s, one a line. Write ε for the empty word.", wording.Plural(e.count, "word")))
}

// read gives a line's symbols, the input that they make, and any symbol that is none.
func (e *wordExercise) read(b *engine.Budget, text string) (word []string, input, stranger string) {
	if e.tokens == nil {
		word, stranger = kind.ReadWord(e.alphabet, text)
		return word, e.alphabet.Join(word), stranger
	}
	for _, terminal := range e.tokens.Terminals(b, text) {
		if terminal == grammar.Unknown {
			return nil, text, text
		}
		word = append(word, e.tokens.Grammar().Name(terminal))
	}
	return word, text, ""
}

// wordLeader is what people put before a word: "w = ".
var wordLeader = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\pL\d?\s*=\s*`) })

// oneWordEach cuts a line such as "w = ab." or "{ab, ba}" into its words, where it is no word
// as it stands and all of its parts are.
func (e *wordExercise) oneWordEach(lines []plain.Line, isWord func(string) bool) (words []plain.Line) {
	isNoWord := func(text string) bool { return strings.TrimSpace(text) == "" || !isWord(text) }
	for _, line := range lines {
		text := plain.Bare(line.Text, isWord)
		if !isWord("=") {
			text = text[len(wordLeader().FindString(text)):]
		}
		if strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") && !isWord("{") {
			text = text[1 : len(text)-1]
		}
		parts := []string{text}
		if !isWord(",") {
			parts = strings.SplitN(strings.TrimSuffix(text, ","), ",", maxWorkedLines)
		}
		if isWord(line.Text) || slices.ContainsFunc(parts, isNoWord) || len(words)+len(parts) > maxAnswerLines {
			parts = []string{line.Text}
		}
		for _, part := range parts {
			line.Text = strings.TrimSpace(part)
			words = append(words, line)
		}
	}
	return words
}

// judge runs a word, and says how it is not what is wanted. The result tells of any limit.
func (e *wordExercise) judge(b *engine.Budget, input string) (why string, result engine.Result, err error) {
	result, err = e.reference.Run(b, input, engine.Options{VerdictOnly: true})
	switch {
	case err != nil || string(result.Verdict) == e.want:
		return "", result, err
	case e.want != ambiguous || result.Verdict != engine.Accept:
		return fmt.Sprintf("%s, but should %s", whatHappens[result.Verdict], whatShould[e.want]), result, nil
	case e.reference.Program().(kind.ParseCounter).HasParses(b, input, 2):
		return "", result, nil
	case b.Err() != nil:
		result = b.Result()
	}
	return "has only one parse tree", result, nil
}

var (
	whatHappens = map[engine.Verdict]string{
		engine.Accept: "is accepted",
		engine.Reject: "is rejected",
		engine.Halt:   "makes the machine halt",
		engine.Stuck:  "gets the machine stuck",
		engine.Loop:   "makes the machine loop",
	}
	whatShould = map[string]string{
		"accept":  "be accepted",
		"reject":  "be rejected",
		"loop":    "make it loop",
		ambiguous: "have two parse trees",
	}
)

// wrongLength says how a word's length is not one that is asked for.
func (e *wordExercise) wrongLength(length int) string {
	has := "has " + wording.Plural(length, "symbol")
	switch {
	case e.least <= length && length <= e.most:
		return ""
	case e.least == e.most:
		return fmt.Sprintf("%s, but should have %d", has, e.least)
	}
	return fmt.Sprintf("%s, but should have %d to %d", has, e.least, e.most)
}

// wordsWork bounds all the runs of one answer together. It is looked at between runs, each of
// which has the problem's limits.
const wordsWork = 4 * checkingWork

func (e *wordExercise) mark(ctx context.Context, s *submission) Mark {
	if m, refused := e.tooLong(s); refused {
		return m
	}
	if e.shortest && e.search(ctx).count == 0 {
		return e.unmarkable(errNoShortest)
	}
	b := e.budget(ctx, wordsWork)
	isWord := func(text string) bool {
		_, _, stranger := e.read(b, text)
		return stranger == ""
	}
	t := tally{wanted: e.count}
	lineOf := map[string]int{}
	for _, line := range e.oneWordEach(plain.LinesKeeping(s.source, isWord), isWord) {
		word, input, stranger := e.read(b, line.Text)
		key := strings.Join(word, "\n")
		if earlier := lineOf[key]; earlier > 0 && stranger == "" {
			t.addRepeat(line.Number, earlier, "word")
			continue
		}
		why := e.wrongLength(len(word))
		if stranger != "" {
			why = fmt.Sprintf("has %s, which is not in the alphabet; write one word a line", wording.Quote(stranger))
		} else {
			lineOf[key] = line.Number
		}
		if why == "" {
			var limit *engine.Result
			var err error
			why, limit, err = e.try(ctx, b, input, len(word))
			switch {
			case err != nil:
				return e.unmarkable(err)
			case limit != nil && t.wrong == 0:
				return e.unchecked(line, *limit)
			case limit != nil:
				return e.partlyRight(t.firstWrong, t.whyWrong, 0, 1)
			}
		}
		if why == "" {
			t.right++
		} else {
			t.addWrong(line.Number, fmt.Sprintf("%v %s", line, why))
		}
	}
	if t.wrong > 0 && len(lineOf) > e.count && len(lineOf) >= e.possibilities() {
		t.right = 0
	}
	return t.mark(e.problem, "word")
}

// try judges one of an answer's words, and charges the run to the answer's budget. The limit is
// nil unless one was reached.
func (e *wordExercise) try(ctx context.Context, b *engine.Budget, input string, length int) (why string, limit *engine.Result, err error) {
	if b.Err() != nil {
		return "", new(b.Result()), nil
	}
	own := e.reference.Budget(ctx)
	why, result, err := e.judge(own, input)
	b.Work(runWork + int(min(own.Worked(), wordsWork)))
	switch {
	case err == nil && result.Verdict == engine.Limit:
		return "", &result, nil
	case why == "" && e.shortest && length > e.search(ctx).length:
		why = "is of the right sort, but a shorter word is too"
	}
	return why, nil, err
}

// possibilities counts the words of the lengths that are allowed, up to more than a file holds.
func (e *wordExercise) possibilities() int {
	const many = 1 << 30
	total, words := 0, 1
	for length := 0; length <= min(e.most, maxWorkedLines); length++ {
		if length >= e.least {
			total = min(total+words, many)
		}
		words = int(min(int64(words)*int64(e.alphabet.Len()), many))
	}
	if e.most > maxWorkedLines {
		return many
	}
	return total
}
