package automatonsim

import (
	"net/url"
	"regexp"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/jsontree"
)

// linkStart is an address up to its "#", and the start of the machine after that. Browsers
// differ in which marks they leave encoded.
var linkStart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:https?://|automatonsimulator\.com)[^\s#]{0,200}(#)(?:%7B|\{)(?:%22|")(?:type|dfa|nfa|pda)(?:%22|")`)
})

func hasLink(source *diag.Source) bool {
	// The plain searches spare every other file the pattern.
	marked := strings.Contains(source.Text, "#%7") || strings.Contains(source.Text, "#{")
	return marked && linkStart().MatchString(source.Text)
}

// readLink finds the one link in a text, and reads the machine in it. Every node is placed at
// the start of the link, for nobody could read on from there.
func readLink(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	links := linkStart().FindAllStringSubmatchIndex(source.Text, 2)
	at := source.Span(links[0][0], links[0][2])
	root := readFragment(b, source.Text[links[0][3]:])
	if root == nil {
		if b.Err() == nil {
			log.Errorf(at, "syntax", "the machine in this link is cut short or damaged").Hint("copy the whole link from the site again, onto one line")
		}
		return nil
	}
	// Markdown may show a link as its own text.
	if len(links) > 1 && readFragment(b, source.Text[links[1][3]:]).Flat() != root.Flat() {
		log.Errorf(source.Span(links[1][0], links[1][2]), "several-definitions", "this file has links to several machines").
			Hint("give each link a file of its own")
		return nil
	}
	moveTo(root, at)
	return root
}

// readFragment reads the value that text starts with, or returns nil.
func readFragment(b *engine.Budget, text string) *node.Node {
	line, _, _ := strings.Cut(text, "\n")
	root, _, err := jsontree.First(b, &diag.Source{Text: unescape(line)})
	if err != nil {
		return nil
	}
	return root
}

// unescape decodes what it can: words that follow a link may have a bare "%".
func unescape(line string) string {
	link, _, _ := strings.Cut(line, " ")
	for _, encoded := range []string{line, link} {
		if decoded, err := url.PathUnescape(encoded); err == nil {
			return strings.ToValidUTF8(decoded, "\ufffd")
		}
	}
	return line
}

func moveTo(n *node.Node, at diag.Pos) {
	n.Pos = at
	for _, child := range n.Children {
		moveTo(child, at)
	}
}
