package kind

import (
	"fmt"
	"iter"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// MaxReadings bounds the ways in which one line is tried. There are several only where a
// comma, a bracket or the name of a state is also a symbol.
const MaxReadings = 64

// StateNames finds states by their names as people write them: q₁ and q_1 are q1, spacing is free,
// and a name that is a set may have its members in any order.
type StateNames struct {
	exact, loose map[string]int
}

// NewStateNames numbers states in the order given.
func NewStateNames(names []string) StateNames {
	s := StateNames{exact: map[string]int{}, loose: map[string]int{}}
	for state, name := range names {
		s.exact[name] = state
		s.loose[looseName(name)] = state
	}
	return s
}

func looseName(name string) string {
	members, isSet := ReadSet(name)
	if isSet {
		name = "{" + strings.Join(members, ",") + "}"
	}
	name = Unspaced(PlainDigits(name))
	if strings.Contains(name, "_") {
		name = subscript().ReplaceAllString(name, "$1$2")
	}
	return name
}

// subscript matches the _1 and _{10} of TeX.
var subscript = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_(\d)|_\{(\d+)\}`) })

// PlainDigits writes subscripts as digits.
func PlainDigits(text string) string {
	return strings.Map(func(r rune) rune {
		if '₀' <= r && r <= '₉' {
			return r - '₀' + '0'
		}
		return r
	}, text)
}

// Find gives the state that a text names.
func (s StateNames) Find(text string) (state int, ok bool) {
	state, ok = s.exact[strings.TrimSpace(text)]
	if !ok {
		state, ok = s.loose[looseName(text)]
	}
	return state, ok
}

// Cuts yields the ways to cut a text at a comma.
func Cuts(b *engine.Budget, text string) iter.Seq2[string, string] {
	return func(yield func(before, after string) bool) {
		cuts := 0
		for i, r := range text {
			if r != ',' {
				continue
			}
			cuts++
			if cuts > MaxReadings || !b.Work(len(text)) || !yield(text[:i], text[i+1:]) {
				return
			}
		}
	}
}

// StateCuts yields the ways to cut a configuration into its state and the rest: at a comma,
// or with none at the first space. Brackets round the whole are free.
func StateCuts(b *engine.Budget, text string) iter.Seq2[string, string] {
	return func(yield func(state, rest string) bool) {
		for _, text := range WithAndWithoutBrackets(text) {
			for state, rest := range Cuts(b, text) {
				if !yield(state, rest) {
					return
				}
			}
			space := strings.IndexFunc(text, unicode.IsSpace)
			if space > 0 && !strings.Contains(text, ",") && !yield(text[:space], text[space:]) {
				return
			}
		}
	}
}

// WithAndWithoutBrackets is a text, and then what is inside the brackets round it, if any.
func WithAndWithoutBrackets(text string) []string {
	inner, ok := Unbracketed(text)
	if ok {
		return []string{text, inner}
	}
	return []string{text}
}

// NoReading explains a line that is no configuration of a machine with states. The shape is
// how one is written.
func (s StateNames) NoReading(text, shape string) error {
	text, _ = Unbracketed(text)
	state, _, hasComma := strings.Cut(text, ",")
	_, known := s.Find(state)
	if hasComma && !known && engine.Nesting(state) == 0 {
		return fmt.Errorf("the machine has no state %s", wording.Quote(strings.TrimSpace(state)))
	}
	return fmt.Errorf("it is not %s, in the machine's own states and symbols", shape)
}

// SpelledFrom makes a [StepStyle.Uses] for configurations that are rows of names.
func SpelledFrom(lists ...[]string) func(mark string) bool {
	used := map[rune]bool{}
	for _, names := range lists {
		for _, r := range strings.Join(names, "") {
			used[r] = true
		}
	}
	return func(mark string) bool {
		return !strings.ContainsFunc(mark, func(r rune) bool { return !used[r] })
	}
}

// InputAlphabet is an alphabet together with any symbols of an input that it lacks, since a
// run on that input shows them.
func InputAlphabet(alphabet *engine.Alphabet, input string) *engine.Alphabet {
	return engine.NewAlphabet(append(alphabet.Split(input), alphabet.Symbols()...))
}

// UnreadInput is the reason why a run that has some input left may not end.
const UnreadInput = "some of the input is not yet read"

// NotAccepting is the reason why a run may not end in a state.
func NotAccepting(state string) string {
	return wording.Quote(state) + " is not an accept state"
}
