package languagekind

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/language"
	"github.com/machinectl/machinectl/internal/kind"
)

// A stated language has a form and a condition.
type stated struct{ *language.Machine }

func compileStated(c *kind.Checker, def *node.Node) kind.Program {
	if def.Get("alphabet") == nil {
		c.Errorf(def.Pos, "missing-key", `this language needs the key "alphabet"`).
			Hint("add a line such as alphabet: [a, b]; it tells a form's symbols from its variables")
		return nil
	}
	symbols := kind.ReadSymbols(c, def.Get("alphabet"))
	if c.Failed() {
		return nil
	}
	m := readForm(c, symbols.Alphabet(), def.Get("form"))
	if m == nil {
		return nil
	}
	for name, over := range def.Get("over").Pairs() {
		var narrowed []string
		for _, symbol := range over.Items() {
			narrowed = append(narrowed, symbols.Use(symbol))
		}
		if !m.Narrow(name.Value, narrowed) {
			c.Errorf(name.Pos, "unknown-variable", "%s is no word variable of the form", wording.Quote(name.Value)).
				Hint("name a letter of the form that is neither a symbol nor an exponent")
		}
	}
	if where := def.Get("where"); where != nil {
		inForm := len(m.Variables(false))
		if problem := m.Where(where.Text()); problem != nil {
			c.In(where, problem)
		} else {
			warnOfLoneNumbers(c, where, m, m.Variables(false)[inForm:])
		}
	}
	return stated{m}
}

func readForm(c *kind.Checker, alphabet *engine.Alphabet, form *node.Node) *language.Machine {
	if form == nil {
		return language.AnyWord(alphabet)
	}
	m, problems := language.Compile(alphabet, form.Text())
	for _, p := range problems {
		c.In(form, p)
	}
	if m != nil {
		warnOfMissingSymbols(c, form, m)
	}
	return m
}

// warnOfMissingSymbols looks for word variables with the letters that sheets keep for symbols.
func warnOfMissingSymbols(c *kind.Checker, form *node.Node, m *language.Machine) {
	for _, name := range m.Variables(true) {
		if slices.Contains([]string{"a", "b", "c", "d"}, name) {
			c.Warnf(form.Pos, "symbol-as-word", "%s is not in the alphabet, so it stands for any word", wording.Quote(name)).
				Hint("if it is a symbol, add it to the alphabet; if it is a word, call it u, v or w")
		}
	}
}

// warnOfLoneNumbers looks at the numbers that only the condition has. Each may be anything up
// to the word's length, which is often not what its author thinks.
func warnOfLoneNumbers(c *kind.Checker, where *node.Node, m *language.Machine, names []string) {
	for _, name := range names {
		switch {
		case m.StandsForValue(name):
			c.Warnf(where.Pos, "bounded-number", "%s is at most the word's length, and a word's value can be far more", wording.Quote(name)).
				Hint("write value(w, 2) %% 3 == 0, not value(w, 2) == 3*k")
		case m.LeavesOut(name):
			c.Warnf(where.Pos, "lone-number", "%s is not in the form, so it may be any number up to the word's length", wording.Quote(name)).
				Hint("use the letters of the form's exponents; the length of a word w is length(w)")
		case m.IsOnlyDenied(name):
			c.Warnf(where.Pos, "lone-number", "this holds if it does for some %s, not for every one", wording.Quote(name)).
				Hint("write n %% 2 != 0 for n != 2*k, or take the complement of the language in which it is equal")
		}
	}
}

// Accepts is true: this is a language.
func (stated) Accepts() bool { return true }

// Run looks for values of the variables that give the input.
func (s stated) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	decide := func(word []string) engine.Result { return s.Machine.Run(b, word, o) }
	return run(b, s.Alphabet(), input, o, decide), nil
}

// Info names the variables, and with details counts the short words.
func (s stated) Info(b *engine.Budget, details bool) engine.Facts {
	facts := engine.Facts{
		engine.List("alphabet", s.Alphabet().Symbols()),
		engine.List("number_variables", append([]string{}, s.Variables(false)...)),
		engine.List("word_variables", append([]string{}, s.Variables(true)...)),
	}
	if details {
		facts = append(facts, countsByLength(b, s))
	}
	return facts
}
