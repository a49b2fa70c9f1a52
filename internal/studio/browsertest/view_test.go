package browsertest

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func offline(t *testing.T, browser context.Context, definition string, inputs ...string) tab {
	file := write(t, "machine.yaml", definition)
	page := filepath.Join(t.TempDir(), "page.html")
	machinectl(t, append([]string{"view", "--out", page, file}, inputs...)...)
	return openTab(t, browser, "file://"+filepath.ToSlash(page))
}

const (
	litStates = "#diagram .node.lit text"
	litLabels = "#diagram text.lit"

	endsInB = `kind: dfa
start: p
accept: q
rules:
  p: {a: p, b: q}
  q: {a: p, b: q}
tests:
  - accept: [ab]
  - accept: [ba]
`
	counter = `kind: dtm
start: right
accept: done
rules:
  - {from: right, read: [0, 1], move: R}
  - {from: right, read: _, move: L, to: carry}
  - {from: carry, read: 1, write: 0, move: L}
  - {from: carry, read: [0, _], write: 1, to: done}
`
)

func TestView(t *testing.T) {
	browser := startBrowser(t)
	for _, c := range []struct {
		name string
		test func(*testing.T, context.Context)
	}{
		{"dfa", stepsDFA}, {"pda", stepsPDA}, {"turing", stepsTuring}, {"lambda", stepsLambda}, {"grammar", growsTree},
		{"life", playsLife}, {"large", showsNeighbourhood}, {"markup", keepsTextText}, {"served", servesAndReloads},
	} {
		t.Run(c.name, func(t *testing.T) { c.test(t, browser) })
	}
}

func stepsDFA(t *testing.T, browser context.Context) {
	p := offline(t, browser, endsInB, "aab")
	p.reads(litStates, "p")
	p.reads("#verdict b", "✓ accept")
	p.press(kb.End)
	p.reads(litStates, "q")
	p.reads(litLabels, "b")
	p.press(kb.ArrowLeft)
	p.reads("#position", "step 2 of 3")
	p.reads(".input .read", "a|a")
	p.reads("#tests b", "✓|✗")
	p.click("#tests li:last-child button")
	p.reads("#verdict b", "✗ reject")
	p.reads(".input .cell", "b|a")
	p.accessible()
}

func stepsPDA(t *testing.T, browser context.Context) {
	p := offline(t, browser, `kind: dpda
start: up
accept: down
bottom: Z
rules:
  - {from: up, read: a, push: A}
  - {from: up, read: b, pop: A, to: down}
  - {from: down, read: b, pop: A}
`, "aabb")
	p.reads(".stack .cell", "Z")
	p.click("#forward")
	p.click("#forward")
	p.reads(".stack .cell", "A|A|Z")
	p.click("#forward")
	p.reads(litStates, "down")
	p.click("#back")
	p.reads(litStates, "up")
}

func stepsTuring(t *testing.T, browser context.Context) {
	p := offline(t, browser, counter, "101")
	p.reads(".tape .head", "1")
	p.press(kb.ArrowRight)
	p.reads(".tape .head", "0")
	p.press(kb.End)
	p.reads(litStates, "done")
	p.shows("document.querySelector('.tape .cells').textContent.replaceAll('_', '')", "110")
}

func stepsLambda(t *testing.T, browser context.Context) {
	p := offline(t, browser, "kind: lambda", "f ((λx. x) ((λy. y) z))")
	p.shows("document.querySelector('mark')?.textContent.includes('λx')", "true")
	p.shows("document.querySelector('.rule b').textContent !== ''", "true")
	p.press(kb.ArrowRight)
	p.reads(".term", "f ((λy. y) z)")
	p.press(kb.ArrowRight)
	p.reads(".term", "f z")
	p.reads("mark", "")
}

func growsTree(t *testing.T, browser context.Context) {
	p := offline(t, browser, "kind: grammar\nrules: {S: a S | b}", "ab")
	p.reads(".picture text", "S")
	p.press(kb.End)
	p.reads(".picture text", "S|a|S|b")
}

func playsLife(t *testing.T, browser context.Context) {
	const shape = "document.querySelector('.live')?.getAttribute('d').match(/M[\\d.]+/g).filter((x, i, all) => all.indexOf(x) === i).length"
	p := offline(t, browser, "kind: life\ninput: 3o!\ngenerations: 3")
	p.shows(shape, "3") // the blinker lies across three columns
	p.press(" ")
	p.reads("#position", "step 3 of 3")
	p.reads("#play", "Play")
	p.shows(shape, "1")
}

func showsNeighbourhood(t *testing.T, browser context.Context) {
	definition := "kind: dfa\nstart: s0\naccept: s200\nrules:\n"
	for i := range 200 {
		definition += fmt.Sprintf("  s%d: {a: s%d}\n", i, i+1)
	}
	p := offline(t, browser, definition, strings.Repeat("a", 200))
	p.reads(litStates, "s0")
	p.press(kb.End)
	p.reads(litStates, "s200")
	p.shows("document.querySelectorAll('#diagram ellipse').length < 30 && document.querySelectorAll('#trace li').length", "100")
}

func keepsTextText(t *testing.T, browser context.Context) {
	const name = `</script><b>"&amp;\N{{script}}`
	p := offline(t, browser, strings.ReplaceAll(`kind: dfa
name: NAME
description: NAME
start: NAME
accept: NAME
rules: [{from: NAME, read: <}]
tests: [{name: NAME, input: <, verdict: reject}]
`, "NAME", "'"+name+"'"))
	p.reads(litStates, name)
	p.reads("h1", name)
	p.reads("#trace li:first-child span", name+", <")
	p.reads("b", "✓ accept|✗")
}

func servesAndReloads(t *testing.T, browser context.Context) {
	file := write(t, "machine.yaml", endsInB)
	save := func(text string) { rewrite(t, file, text) }
	p := openTab(t, browser, serve(t, "view", file))
	p.reads("#tests b", "✓|✗")
	p.do(chromedp.Clear(chromedp.CSS("#input")), chromedp.SendKeys(chromedp.CSS("#input"), strings.Repeat("b", 3)+kb.Enter))
	p.reads("#verdict b", "✓ accept")

	save(strings.Replace(endsInB, "start", "strat", 1))
	p.shows(`document.querySelector('#problems').textContent.includes('did you mean "start"?')`, "true")

	save(strings.Replace(endsInB, "accept: q", "accept: p", 1))
	p.reads("#problems", "")
	p.reads("#tests b", "✗|✓")
	p.reads("#verdict b", "✗ reject")

	save(counter + "tests: [{input: " + strings.Repeat("1", 600) + ", verdict: accept}]\n")
	p.reads("#tests b", "✓")
	p.click("#tests button")
	p.reads("#position", "step 0 of 1202")
	p.press(kb.End)
	p.reads(litStates, "done")
}
