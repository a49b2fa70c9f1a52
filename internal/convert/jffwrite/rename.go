package jffwrite

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/text"
)

// rename gives a character of its own to each symbol that no input or output
// shows. A name that is usable stays, and any other becomes a capital: its own
// first letter if that is free. Past Z come the capitals of other alphabets.
func (f *file) rename(names []string, usable func(string) bool) []string {
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = isChar(name) && usable(name)
	}
	free := func(c rune) bool {
		s := string(c)
		return unicode.IsUpper(c) && isChar(s) && usable(s) && !taken[s] && text.Normal(s) == s && s != "Λ"
	}
	renamed, next := make([]string, len(names)), 'A'
	for i, name := range names {
		if renamed[i] = name; isChar(name) && usable(name) {
			continue
		}
		c, _ := utf8.DecodeRuneInString(strings.ToUpper(strings.TrimLeft(name, "<")))
		for ; !free(c); c, next = next, next+1 {
			if next > 0xffff {
				f.refuse("make the machine smaller", "JFLAP needs a capital letter for each of %s, and there are too few", wording.Plural(len(names), "symbol"))
				return renamed
			}
		}
		renamed[i], taken[string(c)] = string(c), true
	}
	return renamed
}
