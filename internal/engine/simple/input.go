package simple

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

const inputHint = "write an environment, such as x=1 b=true or {x: 1, b: true}"

// A binding is one entry of an environment as it was written.
type binding struct{ name, word scan.Token }

// bindings reads {x: 1, b: true} or x=1 b=true, or a mixture of the two.
func bindings(s *scan.Scanner) []binding {
	if s.Is("{") {
		defer s.Close(s.Open("{", inputHint))
	}
	var list []binding
	seen := map[string]bool{}
	for s.Peek().Class != scan.End && !s.Is("}") {
		name := s.Name("a variable", inputHint)
		if seen[name.Text] {
			s.Fail(&errs.Problem{Offset: name.Offset, Code: "bad-value", Message: fmt.Sprintf("%v is given twice", name), Hint: "keep one of the two"})
		}
		if seen[name.Text] = true; !s.Accept(":") {
			s.Expect("=", inputHint)
		}
		list = append(list, binding{name, word(s)})
		if !s.Accept(",") {
			s.Accept(";")
		}
	}
	return list
}

// word reads a name, a keyword, or a numeral with its sign and without leading zeros.
func word(s *scan.Scanner) scan.Token {
	first := s.Peek()
	if first.Class == scan.Name || first.Class == scan.Keyword {
		return s.Next()
	}
	negative := !s.Accept("+") && s.Accept("-")
	if s.Peek().Class != scan.Numeral {
		s.Expected("a value", inputHint)
	}
	t := s.Next()
	if next := s.Peek(); next.Offset == t.End && (next.Text == "." || next.Class == scan.Name) {
		s.Fail(engine.Syntax(first.Offset, "write it in digits alone; there are no fractions", "this is not a whole number"))
	}
	if t.Offset, t.Text = first.Offset, strings.TrimLeft(t.Text, "0"); t.Text == "" {
		t.Text = "0"
	} else if negative {
		t.Text = "-" + t.Text
	}
	return t
}

func parseInput(b *engine.Budget, input string) ([]binding, error) {
	if engine.IsEmptyWord(input) {
		return nil, nil
	}
	s := newScanner(b, input)
	list := bindings(s)
	return list, s.Finish(inputHint)
}

// A reader finds what a word of the input means in one semantics.
type reader[V meaning] func(word scan.Token) (V, *errs.Problem)

func readValue(word scan.Token) (value, *errs.Problem) {
	switch lower := strings.ToLower(word.Text); {
	case word.Class == scan.Numeral:
		n, problem := number.Parse(word.Text, word.Offset)
		return integer(n), problem
	case lower == "true" || lower == "false":
		return boolean(lower == "true"), nil
	case slices.Contains(typeNames, lower):
		return value{}, badWord(word, "a value", "to check types, set semantics: types")
	case slices.Contains(signNames[:], lower):
		return value{}, badWord(word, "a value", "to work with signs, set semantics: signs")
	}
	return value{}, badWord(word, "a value", "write a whole number, true or false")
}

// readNamed reads one of the names, whose index is its meaning. A value stands for what
// it is an example of, so that one input serves every semantics.
func readNamed[V ~uint8](word scan.Token, what string, names []string, abstract func(value) V) (V, *errs.Problem) {
	if i := slices.Index(names, strings.ToLower(word.Text)); i >= 0 {
		return V(i), nil
	}
	v, problem := readValue(word)
	if problem != nil && word.Class != scan.Numeral {
		problem = badWord(word, what, wording.DidYouMean(word.Text, names[1:], "write "+wording.OneOf(names[1:])))
	}
	return abstract(v), problem
}

func badWord(word scan.Token, what, hint string) *errs.Problem {
	return &errs.Problem{Offset: word.Offset, Code: "bad-value", Message: fmt.Sprintf("%v is not %s", word, what), Hint: hint}
}

// readEnv makes the environment in which a run of p starts.
func readEnv[V meaning](b *engine.Budget, p *Machine, input string, read reader[V]) (env[V], error) {
	list, err := parseInput(b, input)
	if err != nil {
		return env[V]{}, err
	}
	start := env[V]{&p.scope, make([]V, len(p.scope.names))}
	var others []string
	for _, entry := range list {
		v, problem := read(entry.word)
		if problem != nil {
			return start, problem
		}
		if !b.Work(8 + len(entry.word.Text)) {
			return start, b.Err()
		}
		if slot, used := p.slots[entry.name.Text]; used {
			start.values[slot] = v
		} else {
			others, start.values = append(others, entry.name.Text), append(start.values, v)
		}
	}
	if others != nil {
		wider := newScope(slices.Concat(p.scope.names, others))
		start.scope = &wider
	}
	return start, nil
}

// CheckInput finds the mistake in an input, or else warns of its misspelt variables.
func (p *Machine) CheckInput(b *engine.Budget, s Semantics, input string) []*errs.Problem {
	var err error
	switch s {
	case Types:
		_, err = readEnv(b, p, input, readType)
	case Signs:
		_, err = readEnv(b, p, input, readSign)
	default:
		_, err = readEnv(b, p, input, readValue)
	}
	if problem, ok := errors.AsType[*errs.Problem](err); ok {
		return []*errs.Problem{problem}
	}
	list, _ := parseInput(b, input)
	return p.misspelt(b, list)
}

// misspelt warns of each variable that the program lacks, if the input leaves out one
// much like it. Other variables just pass through a run, which may well be meant.
func (p *Machine) misspelt(b *engine.Budget, list []binding) (warnings []*errs.Problem) {
	const unitsPerComparison = 64
	given := map[string]bool{}
	for _, entry := range list {
		given[entry.name.Text] = true
	}
	missing := slices.DeleteFunc(p.Variables(), func(name string) bool { return given[name] })
	for _, entry := range list {
		if _, used := p.slots[entry.name.Text]; used || !b.Work(unitsPerComparison*len(missing)) {
			continue
		}
		if meant, ok := wording.Closest(entry.name.Text, missing); ok {
			warnings = append(warnings, &errs.Problem{
				Offset: entry.name.Offset, End: entry.name.End, Code: "unused-variable", Warning: true,
				Message: fmt.Sprintf("the program has no variable %v", entry.name), Hint: "did you mean " + wording.Quote(meant) + "?",
			})
		}
	}
	return warnings
}
