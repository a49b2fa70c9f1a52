// The small changes of text that an edit may come to. They are guesses, which a [file] checks.

package repair

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/load/yamledit"
)

// A patch is edits to a file's text that are made together.
type patch []diag.Edit

// A span is a stretch of a source, in bytes.
type span struct {
	source   *diag.Source
	from, to int
}

func spanOf(p diag.Pos) span {
	if p.Source == nil || p.Line == 0 {
		return span{source: new(diag.Source)}
	}
	return span{p.Source, p.Offset(), max(p.Offset(), p.End().Offset())}
}

func (s span) text() string   { return s.source.Text[s.from:s.to] }
func (s span) before() string { return s.source.Text[s.lines().from:s.from] }
func (s span) after() string  { return s.source.Text[s.to:s.lines().to] }
func (s span) start() span    { return span{s.source, s.from, s.from} }
func (s span) end() span      { return span{s.source, s.to, s.to} }

// part is a stretch of s, by offsets from its start.
func (s span) part(from, to int) span { return span{s.source, s.from + from, s.from + to} }

// lines is the whole lines that s is on, without the last line's ending.
func (s span) lines() span {
	text := s.source.Text
	s.from = strings.LastIndexByte(text[:s.from], '\n') + 1
	rest, _, _ := strings.Cut(text[s.to:], "\n")
	s.to += len(rest)
	return s
}

func (s span) replace(text string) patch { return patch{s.source.Span(s.from, s.to).Replace(text)} }

// addLine puts text on a line of its own below s.
func (s span) addLine(text string) patch { return s.lines().end().replace("\n" + text) }

// margin is what stands before s on its line, if that is only indentation and a list's dash.
func (s span) margin() (margin string, alone bool) {
	margin = s.before()
	return margin, strings.Trim(margin, " \t-") == ""
}

// indented is white space as wide as the text before s.
func (s span) indented() string { return strings.Repeat(" ", utf8.RuneCountInString(s.before())) }

// occurrences yields the places in s where a text stands, those that are whole words first.
func (s span) occurrences(text string) iter.Seq[span] {
	isWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	var words, others []span
	for at := 0; text != "" && strings.Contains(s.text()[at:], text); {
		at += strings.Index(s.text()[at:], text)
		previous, _ := utf8.DecodeLastRuneInString(s.text()[:at])
		next, _ := utf8.DecodeRuneInString(s.text()[at+len(text):])
		if isWord(previous) || isWord(next) {
			others = append(others, s.part(at, at+len(text)))
		} else {
			words = append(words, s.part(at, at+len(text)))
		}
		at += len(text)
	}
	return slices.Values(append(words, others...))
}

// item is the text from the start of s to the end of that entry of a list or a map: up to a comma
// or a closing bracket that is not inside it, a comment, or the end of the line.
func (s span) item() span {
	rest := s.start().after()
	depth := 0
	length := len(rest)
	var quote rune
	for i, r := range rest {
		switch {
		case quote != 0 && r != quote:
		case quote != 0:
			quote = 0
		case (r == '"' || r == '\'') && (i == 0 || strings.ContainsRune(" [{,:", rune(rest[i-1]))):
			quote = r
		case strings.ContainsRune("([{", r):
			depth++
		case depth > 0 && strings.ContainsRune(")]}", r):
			depth--
		case depth == 0 && (strings.ContainsRune(",)]}", r) || strings.HasPrefix(rest[i:], " #")):
			length = min(length, i)
		}
	}
	return s.part(0, len(strings.TrimRight(rest[:length], " \t")))
}

var trailingComment = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:^|\s)((?:#|//|;)(?:\s.*|[^'"\]},]*))$`) })

// dropLines removes the lines that s has to itself, but for their comments.
func (s span) dropLines() iter.Seq[patch] {
	return func(yield func(patch) bool) {
		margin, alone := s.margin()
		after := trailingComment().ReplaceAllString(s.after(), "")
		if !alone || strings.Trim(after, " \t,") != "" {
			return
		}
		indentation, _, _ := strings.Cut(margin, "-")
		var kept strings.Builder
		// A rule of one line may itself have a mark that starts comments.
		mayComment := s.after()
		if strings.Contains(s.text(), "\n") {
			mayComment = s.lines().text()
		}
		for line := range strings.SplitSeq(mayComment, "\n") {
			if comment := trailingComment().FindStringSubmatch(line); comment != nil {
				kept.WriteString(indentation + comment[1] + "\n")
			}
		}
		whole := s.lines()
		whole.to = min(whole.to+1, len(s.source.Text))
		yield(whole.replace(kept.String()))
	}
}

// cuts yields the ways to take s out of a row of items, with a separator on one side or the other.
func (s span) cuts(separator string) iter.Seq[patch] {
	return func(yield func(patch) bool) {
		const space = " \t\n"
		text := s.source.Text
		rest, separated := strings.CutPrefix(strings.TrimLeft(s.after(), space), separator)
		rest = strings.TrimLeft(rest, space)
		if separated && !trailingComment().MatchString(" "+rest[:min(len(rest), 2)]) && rest != "" {
			if !yield(span{s.source, s.from, s.lines().to - len(rest)}.replace("")) {
				return
			}
		}
		for p := range s.dropLines() {
			if !yield(p) {
				return
			}
		}
		if earlier, separated := strings.CutSuffix(strings.TrimRight(text[:s.from], space), separator); separated {
			if !yield(span{s.source, len(strings.TrimRight(earlier, space)), s.to}.replace("")) {
				return
			}
		}
		yield(s.replace(""))
	}
}

// one yields the patches that it is given.
func one(patches ...patch) iter.Seq[patch] { return slices.Values(patches) }

// each yields the patches that some items give, in turn.
func each[T any](items iter.Seq[T], patches func(T) iter.Seq[patch]) iter.Seq[patch] {
	return func(yield func(patch) bool) {
		for item := range items {
			for p := range patches(item) {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// swaps yields the patches that put one of the new texts in place of an old one. Texts that have
// the same index are in the same style, and are tried first.
func (s span) swaps(olds, news []string) iter.Seq[patch] {
	var pairs, unlike [][2]string
	for i, old := range olds {
		for j, text := range news {
			pair := [2]string{old, text}
			if i == j {
				pairs = append(pairs, pair)
			} else {
				unlike = append(unlike, pair)
			}
		}
	}
	tried := map[[2]string]bool{}
	return each(slices.Values(append(pairs, unlike...)), func(pair [2]string) iter.Seq[patch] {
		if tried[pair] {
			return one()
		}
		tried[pair] = true
		return each(s.occurrences(pair[0]), func(old span) iter.Seq[patch] { return one(old.replace(pair[1])) })
	})
}

// extensions yields the ways to add an item to a list, or to a scalar that stands for a list of one.
func (f *file) extensions(list *node.Node, item string) iter.Seq[patch] {
	whole := spanOf(list.Pos)
	items := list.Items()
	switch {
	case len(items) == 0:
		return one(whole.replace("["+item+"]"), whole.replace(" ["+item+"]"))
	case !list.IsList() && spelling.IsNoMove(list.Value):
		return one(whole.replace(item), whole.replace("["+whole.text()+", "+item+"]"))
	case !list.IsList():
		return one(whole.replace("[" + whole.text() + ", " + item + "]"))
	}
	return spanOf(items[len(items)-1].Pos).followers(item)
}

// followers yields the ways to put an item after s, in the list or the map that s is in.
func (s span) followers(item string) iter.Seq[patch] {
	inLine := s.end().replace(", " + item)
	margin, alone := s.margin()
	switch {
	case !alone:
		return one(inLine)
	case strings.HasPrefix(s.after(), ","):
		return one(s.addLine(margin+item+","), inLine)
	}
	return one(s.addLine(margin+item), append(s.end().replace(","), s.addLine(margin+item)...), inLine)
}

// listing yields the ways to add a name to the list under a key, which may be missing.
func (f *file) listing(key, name string) iter.Seq[patch] {
	if list := f.root().Get(key); list != nil {
		return f.extensions(list, f.spell(node.Text(name)))
	}
	return f.newKey(key, node.Texts([]string{name}))
}

// unlisting yields the ways to take a name out of the list under a key.
func (f *file) unlisting(key, name string) iter.Seq[patch] {
	list := f.root().Get(key)
	return each(slices.Values(list.Items()), func(item *node.Node) iter.Seq[patch] {
		switch {
		case item.Value != name:
			return one()
		case len(list.Items()) == 1:
			return one(spanOf(list.Pos).replace("[]"), spanOf(item.Pos).replace("[]"))
		}
		return spanOf(item.Pos).cuts(",")
	})
}

// newKey yields the ways to add a key to the definition, before its rules.
func (f *file) newKey(key string, value *node.Node) iter.Seq[patch] {
	rules := spanOf(f.root().KeyPos("rules")).start()
	pair := f.spell(node.Text(key)) + ": " + f.spell(value)
	if margin, alone := rules.margin(); alone {
		return one(rules.replace(pair+"\n"+margin), rules.replace(pair+",\n"+margin))
	}
	return one(rules.replace(pair + ", "))
}

// spell writes a value on one line, as JSON if the file is that.
func (f *file) spell(n *node.Node) string { return yamledit.Spell(f.root(), n) }
