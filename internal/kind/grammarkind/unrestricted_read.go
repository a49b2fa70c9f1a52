// Left sides of several symbols, which make a grammar unrestricted.

package grammarkind

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/engine/unrestricted"
	"github.com/machinectl/machinectl/internal/kind"
)

// isLongLeft holds for a left side that cannot be one nonterminal, as it has spaces or starts
// with a quoted terminal.
func isLongLeft(left string) bool {
	return strings.ContainsFunc(left, unicode.IsSpace) || strings.HasPrefix(left, "'")
}

func (r *reader) hasLongLeft() bool {
	return slices.ContainsFunc(r.productions, func(p production) bool { return isLongLeft(p.left.Value) })
}

func startsWithCapital(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsUpper(first)
}

// splitLeftSides finds out whether the grammar is unrestricted, and if so names its nonterminals anew.
func (r *reader) splitLeftSides() bool {
	r.byCharacters = !r.Document().Verbatim() && r.hasJoinedLeft()
	r.unrestricted = r.byCharacters || r.hasLongLeft()
	if !r.unrestricted {
		return false
	}
	if r.byCharacters {
		names, keys := r.nonterminals, r.keys
		r.nonterminals, r.keys, r.index = nil, nil, map[string]grammar.Symbol{}
		for i, name := range names {
			if !engine.IsLong(strings.TrimRight(name, "'")) || grammar.IsBracketed(name) {
				r.addNonterminal(name, keys[i])
			}
		}
	}
	// Here a nonterminal needs no rule of its own, so it is known by its capital or its brackets.
	for _, p := range r.productions {
		for word := range strings.FieldsSeq(p.left.Value) {
			if !r.known[word] && (grammar.IsBracketed(word) || startsWithCapital(word) && !r.byCharacters) {
				r.addNonterminal(word, p.left)
			}
		}
	}
	notation := r.notation()
	for _, p := range r.productions {
		left, _ := r.readLeft(notation, p.left) // a mistake is reported when it is read again
		for _, m := range left {
			if m.Assumed && startsWithCapital(m.Name) && !r.known[m.Name] {
				r.addNonterminal(m.Name, p.left)
			}
		}
	}
	return true
}

// hasJoinedLeft looks for a left side such as the cB of cB -> Bc: it is not the start, no right
// side has it, and each of its characters is a symbol there, one a capital with no rule of its own.
func (r *reader) hasJoinedLeft() bool {
	if !slices.ContainsFunc(r.nonterminals, engine.IsLong) {
		return false
	}
	onRight := map[string]bool{}
	for _, m := range r.mentions {
		onRight[m.Name] = true
	}
	isAbsent := func(c rune) bool { return !onRight[string(c)] }
	isRuleless := func(c rune) bool {
		_, hasRule := r.index[string(c)]
		return unicode.IsUpper(c) && !hasRule && !r.known[string(c)]
	}
	return slices.ContainsFunc(r.nonterminals, func(left string) bool {
		return left != r.startName() && !onRight[left] && !strings.ContainsFunc(left, isAbsent) && strings.ContainsFunc(left, isRuleless)
	})
}

func (r *reader) readLeft(notation *grammar.Notation, left *node.Node) ([]grammar.Mention, error) {
	alternatives, err := notation.Read(r.Budget, left.Value, false)
	if err != nil {
		return nil, err
	}
	var symbols []grammar.Mention
	for _, word := range alternatives[0].Words {
		symbols = append(symbols, word.Symbols...)
	}
	return symbols, nil
}

// readLefts reads the left side of each production.
func (r *reader) readLefts() [][]grammar.Mention {
	notation := r.notation()
	lefts := make([][]grammar.Mention, len(r.productions))
	for i, p := range r.productions {
		left, err := r.readLeft(notation, p.left)
		if !r.In(p.left, err) {
			continue
		}
		lefts[i] = left
		isPhrase := !slices.ContainsFunc(left, isNonterminal) && slices.ContainsFunc(strings.Fields(p.left.Value), isWordOfLetters)
		if len(left) == 0 || isPhrase {
			r.refuseName(p.left)
			continue
		}
		for _, m := range left {
			if r.declared != nil && r.isUnknown(m) {
				r.Errorf(p.left.Pos, "unknown-symbol", "%s is neither a nonterminal nor in the alphabet", wording.Quote(m.Name)).
					Hint(`add it to "alphabet"; a nonterminal with no rule of its own is a capital`)
				break
			}
		}
	}
	return lefts
}

func isWordOfLetters(text string) bool { return engine.IsLong(text) && isWord(text) }

func (r *reader) compileUnrestricted() kind.Program {
	if r.tokens != nil {
		r.Errorf(r.def.KeyPos("tokens"), "bad-value", "a grammar with several symbols on a left side cannot have tokens").
			Hint(`list its terminals under "alphabet" instead`)
		return nil
	}
	lefts := r.readLefts()
	start := r.start()
	terminals := r.terminals(slices.Concat(lefts...))
	r.checkWords(terminals)
	if r.Failed() || r.Budget.Err() != nil {
		return nil
	}
	g := &unrestricted.Grammar{Nonterminals: r.nonterminals, Terminals: terminals, Start: start}
	p := new(unrestrictedProgram)
	seen := map[string]bool{}
	for _, w := range r.rules {
		rule := unrestricted.Rule{Left: r.numbered(nil, lefts[w.production], terminals), Right: r.rightSide(w, terminals)}
		key := fmt.Sprint(rule)
		switch {
		case !r.Budget.Work(len(key)):
			return nil
		case !seen[key]:
			seen[key] = true
			g.Rules = append(g.Rules, rule)
			p.written = append(p.written, w)
		case !r.Full(diag.Warning):
			r.warnOfDuplicate(w, g.RuleText(rule))
		}
	}
	p.machine = unrestricted.Compile(r.Budget, g)
	return p
}
