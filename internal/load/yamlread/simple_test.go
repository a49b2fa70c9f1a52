package yamlread

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
)

// checkSimple compares the simple reader with the library, if it reads the entries at all.
func checkSimple(t *testing.T, body string) bool {
	var log diag.Log
	text := "k:\n" + body
	c := newConverter(engine.Unlimited(), &diag.Source{Text: text}, Options{}, &log)
	got := c.simpleEntries(body, 1)
	if got == nil || log.Failed() {
		return false
	}
	want := c.piece("k:", body, 1)
	if want.Len() != 1 || placed(want.Children[1]) != placed(got) {
		t.Fatalf("%q is read as\n%s\nwhich is not what the library reads", text, placed(got))
	}
	return true
}

func TestSimpleEntriesReadAsTheLibrary(t *testing.T) {
	lines := []string{
		"  - {from: q%d, read: [0, ε], to: 'a, b'}", "  - a%d: b", "    c%d: [ ]", "    d%d: []", "  q%d:", "    - x%d", "      é%d: \"\"",
		"  q%d: { 0: 'it''s' }", "  'q%d': {a: [b , c], d: {}}", "  - [a, b%d,]", "    more%d", "  - %d  ", "   q%d: x", "", "  - - %d",
		"  q%d: a b", "  q%d: {a:b}", "  -   a%d: b", "- a%d", "  q%d: null", "  - [a: %d]", "  q%d: x # y", "k%d: x",
	}
	rng := rand.New(rand.NewPCG(5, 6))
	read := 0
	for range 20_000 {
		var body strings.Builder
		for i := range 1 + rng.IntN(4) {
			body.WriteString(strings.ReplaceAll(lines[rng.IntN(len(lines))], "%d", fmt.Sprint(i)) + "\n")
		}
		if checkSimple(t, body.String()) {
			read++
		}
	}
	if read < 2000 {
		t.Errorf("only %d texts were simple", read)
	}
}

func FuzzSimpleEntries(f *testing.F) {
	f.Add("  - {from: q0, read: [0, ε], to: 'a'}\n  - from: \"q\"\n    to:\n      - b\n")
	f.Fuzz(func(t *testing.T, body string) {
		if utf8.ValidString(body) {
			checkSimple(t, body)
		}
	})
}

func TestBulkKeepsThePlacesAroundIt(t *testing.T) {
	const text = "kind: dfa # first\nrules:\n\n  - {from: p}\n  - from: q\n\ntests: [a b]\n"
	source := &diag.Source{Text: text}
	root := readAroundBulk(engine.Unlimited(), source, 1)
	if root == nil || root.Get("rules").Len() != 2 || root.Get("tests").Pos.Text() != "[a b]" {
		t.Fatalf("got %v", root)
	}
	checkPieces(t, text)
}
