// Package languagekind has the kind "language": a language as a problem sheet states it, by
// a form and a condition, or built from other languages.
package languagekind

import (
	"slices"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/language"
	"github.com/machinectl/machinectl/internal/kind"
)

// Language is the row of the table of kinds.
var Language = kind.Kind{Name: "language", Compile: compile, Regular: true, Declarative: true}

var (
	_ kind.Acceptor     = stated{}
	_ kind.LengthLister = stated{}
	_ kind.Sampler      = stated{}
	_ kind.Regular      = (*combined)(nil)
	_ kind.Combination  = (*combined)(nil)
	_ kind.LengthLister = (*combined)(nil)
	_ kind.Sampler      = (*combined)(nil)
)

func compile(c *kind.Checker, def *node.Node) kind.Program {
	var operation, other string
	for key := range def.Pairs() {
		switch {
		case slices.Contains(language.Operations, language.Operation(key.Value)) && operation == "":
			operation = key.Value
		case slices.Contains(language.Operations, language.Operation(key.Value)),
			slices.Contains([]string{"form", "where", "over"}, key.Value):
			other = key.Value
		}
	}
	switch {
	case operation == "":
		return compileStated(c, def)
	case other != "":
		c.Errorf(def.KeyPos(other), "mixed-language", "one language has both %q and %q", operation, other).
			Hint("write one of them as an operand of the other: {kind: language, %s: ...}", other)
		return nil
	}
	return compileCombined(c, def, operation)
}

// run reads an input as symbols, and traces it as its only configuration.
func run(b *engine.Budget, alphabet *engine.Alphabet, input string, o engine.Options, decide func([]string) engine.Result) engine.Result {
	const bytesPerSymbol = 40
	if !b.Room(bytesPerSymbol * int64(len(input))) {
		return b.Result()
	}
	word := alphabet.Split(input)
	if o.Trace != nil {
		frame := engine.Frame{Line: alphabet.Show(word)}
		if o.Scenes {
			frame.Scene = &engine.Scene{Strips: []engine.Strip{engine.NewStrip(engine.InputStrip, word, -1)}}
		}
		if !o.Emit(b, frame) {
			return b.Result()
		}
	}
	result := decide(word)
	if o.Stepwise() {
		return result.WithSteps(0)
	}
	return result
}

// countsByLength counts the words of each length from 0, as far as a fixed amount of work goes.
func countsByLength(b *engine.Budget, lister kind.LengthLister) engine.Fact {
	const countWork, longest = 1 << 24, 20
	own := engine.NewBudget(b.Context(), engine.Limits{Work: countWork})
	var counts []string
	for length := range longest + 1 {
		n := 0
		for range lister.WordsOfLength(own, length) {
			n++
		}
		if own.Err() != nil {
			break
		}
		counts = append(counts, strconv.Itoa(n))
	}
	b.Work(int(own.Worked()))
	return engine.List("words_by_length", counts)
}
