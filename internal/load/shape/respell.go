package shape

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// Spelling is the usual form of one of the format's own words: lower case, with
// "-" between its parts.
func Spelling(word string) string {
	return strings.ToLower(strings.Map(func(r rune) rune {
		if r == '_' || r == ' ' {
			return '-'
		}
		return r
	}, word))
}

// respell gives the format's own keys and words their usual spelling, and leaves
// users' names alone. It copies only what it changes.
func respell(n *node.Node, g *guide, log *diag.Log) *node.Node {
	if g == nil {
		return n
	}
	if n.IsScalar() {
		return respellWord(n, g.Enum)
	}
	result := n
	for i, child := range n.Children {
		var changed *node.Node
		switch {
		case n.IsList():
			changed = respell(child, g.Items, log)
		case i%2 == 0:
			changed = resolveSynonym(respellKey(child, result, g, log), result, g, log)
		default:
			changed = respell(child, g.value(result.Children[i-1].Value), log)
		}
		if changed == child {
			continue
		}
		if result == n {
			result = n.Copy()
		}
		result.Children[i] = changed
	}
	return result
}

// respellWord is silent: the letter case of a word from a fixed list is free.
func respellWord(n *node.Node, words []string) *node.Node {
	if len(words) == 0 || slices.Contains(words, n.Value) {
		return n
	}
	for _, word := range words {
		if Spelling(word) == Spelling(n.Value) {
			return n.Retyped(word)
		}
	}
	return n
}

// resolveSynonym is silent too, unless the map has the key under both of its names.
func resolveSynonym(key, parent *node.Node, g *guide, log *diag.Log) *node.Node {
	usual := g.usualKey(key.Value)
	if usual == key.Value {
		return key
	}
	if parent.Get(usual) != nil {
		log.Errorf(key.Pos, "duplicate-key", "%s is another name for %s, which is given too", wording.Quote(key.Value), wording.Quote(usual)).
			Also(parent.KeyPos(usual), "also here").Hint("keep one of them")
		return key
	}
	return key.Retyped(usual)
}

func respellKey(key, parent *node.Node, g *guide, log *diag.Log) *node.Node {
	if !g.fixedKeys() || g.Properties[key.Value] != nil {
		return key
	}
	usual := Spelling(key.Value)
	if g.Properties[usual] == nil || parent.Get(usual) != nil {
		return key
	}
	log.Warnf(key.Pos, "key-spelling", "%s is read as %s", wording.Quote(key.Value), wording.Quote(usual)).
		Hint("write %s: the format's keys are in lower case, with - between words", usual).
		Fix("write "+wording.Quote(usual), key.Respell(usual)...)
	return key.Retyped(usual)
}
