package yamlread

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
)

// randomText has no dot straight after a letter, because "\t.x" is taken for a function.
func randomText(rng *rand.Rand) string {
	pieces := append(strings.Split("abSn01  \n\t#:-,[]{}!&*|>?'\"%@`\\<~=ε(", ""), "=.", "- ", "x: ", "word ")
	var text strings.Builder
	for range rng.IntN(1 << rng.IntN(6)) {
		text.WriteString(pieces[rng.IntN(len(pieces))])
	}
	return text.String()
}

func randomNode(rng *rand.Rand, kind yaml.Kind, depth int) *yaml.Node {
	if kind == yaml.ScalarNode {
		styles := []yaml.Style{0, 0, 0, yaml.SingleQuotedStyle, yaml.DoubleQuotedStyle, yaml.LiteralStyle, yaml.FoldedStyle}
		return &yaml.Node{Kind: kind, Tag: "!!str", Value: randomText(rng), Style: styles[rng.IntN(len(styles))]}
	}
	n := &yaml.Node{Kind: kind, Style: yaml.FlowStyle * yaml.Style(rng.IntN(3)/2)}
	for i := range 1 + rng.IntN(3) {
		if kind == yaml.MappingNode {
			key := randomNode(rng, yaml.ScalarNode, 0)
			key.Value += string(rune('p' + i))
			n.Content = append(n.Content, key)
		}
		child := randomNode(rng, []yaml.Kind{yaml.ScalarNode, yaml.SequenceNode, yaml.MappingNode}[rng.IntN(1+min(depth, 2))], depth-1)
		if rng.IntN(4) == 0 {
			child.LineComment = "# see " + strings.ReplaceAll(randomText(rng), "\n", "")
		}
		n.Content = append(n.Content, child)
	}
	return n
}

// What a program writes means what it says, so it must read as the library alone reads it.
func TestEmittedTextReadsUnchanged(t *testing.T) {
	rng, compared := rand.New(rand.NewPCG(5, 6)), 0
	for i := range 3000 {
		emitted, _ := yaml.Marshal(randomNode(rng, yaml.MappingNode, 2))
		if i%10 == 0 {
			emitted, _ = json.MarshalIndent(map[string][]string{randomText(rng): {randomText(rng)}}, "", "\t")
		}
		source := &diag.Source{Text: string(emitted)}
		parsed, err := parse(engine.Unlimited(), source.Text)
		if err != nil { // the library cannot read all that it writes
			continue
		}
		var log diag.Log
		want := newConverter(engine.Unlimited(), source, Options{}, &log).document(parsed[0])
		if docs, problems := read(source.Text); len(problems) > 0 || len(docs) != 1 || shown(docs[0]) != shown(want) {
			t.Errorf("%q is read as %d documents:\n%v", emitted, len(docs), problems)
		}
		compared++
	}
	if compared < 2000 {
		t.Errorf("only %d texts were compared", compared)
	}
}
