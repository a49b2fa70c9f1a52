package browsertest

import (
	"image/png"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// What the studio does on both of its back ends.

const (
	text     = "#text .cm-content"
	states   = "#diagram .node text"
	labels   = "#diagram .edge text"
	verdict  = "#verdict b"
	problems = "#summary"
)

// A backEnd gives the address of a studio that is open on a definition.
type backEnd func(t *testing.T, definition string) string

var backEnds = map[string]backEnd{
	"edit": func(t *testing.T, definition string) string {
		return serve(t, "edit", write(t, "machine.yaml", definition))
	},
	"playground": func(t *testing.T, definition string) string {
		return servePlayground(t) + "#text=" + url.PathEscape(definition)
	},
}

func TestStudio(t *testing.T) {
	browser := startBrowser(t)
	for name, start := range backEnds {
		for _, c := range []struct {
			name, definition string
			test             func(tab)
		}{
			{"mouse", "# mine\nkind: dfa\n", drawsByMouse},
			{"keys", "kind: dtm\n", drawsByKeys},
			{"touch", "kind: nfa\n", drawsByTouch},
			{"fix", strings.Replace(endsInB, "start", "strat", 1), mendsAndSteps},
			{"stop", endless, stopsEndlessRun},
			{"files", endsInB, opensAndDownloads},
			{"compare", endsInB, comparesAndConverts},
			{"practice", endsInB, practises},
		} {
			t.Run(name+"/"+c.name, func(t *testing.T) {
				p := openTab(t, browser, start(t, c.definition))
				p.mentions(text, strings.Split(c.definition, "\n")[0])
				c.test(p)
			})
		}
	}
}

// state selects the circle of a state, whether or not it is the start or accepts.
func state(name string) string {
	return `:is([aria-label="State ` + name + `"], [aria-label^="State ` + name + `,"]) .body`
}

// answer types into the field that the drawing has opened.
func (p tab) answer(typed string) {
	p.t.Helper()
	p.shows("document.activeElement.id", "answer")
	p.press(typed + kb.Enter)
	p.reads("#prompt", "")
}

func (p tab) run(input string) {
	p.t.Helper()
	p.click("#tab-run")
	p.click("#input")
	evaluate[bool](p, "document.activeElement.select(), true")
	p.press(input + kb.Enter)
}

func drawsByMouse(p tab) {
	middle := p.middle(".canvas")
	p.mentions(".advice", "first state")
	p.doubleClick(middle.plus(-120, 0))
	p.reads(states, "q0")
	p.doubleClick(middle.plus(120, 0))
	p.reads(states, "q0|q1")
	p.click("#set-accept")
	p.reads(`[aria-label="State q1, accept"]`, "q1")

	p.hover(p.middle(state("q0")))
	p.drag(p.middle(`[aria-label^="State q0"] .dot`), middle, p.middle(state("q1")))
	p.answer("b")
	p.click("#tool-arrow")
	for _, arrow := range [][3]string{{"q0", "q0", "a"}, {"q1", "q1", "b"}, {"q1", "q0", "a"}} {
		p.drag(p.middle(state(arrow[0])), middle, p.middle(state(arrow[1])))
		p.answer(arrow[2])
	}
	p.click("#tool-move")
	p.doubleClick(p.middle(state("q1")))
	p.answer("seen")
	p.mentions(text, "# mine")
	p.mentions(text, "start: q0")
	p.mentions(problems, "No problems")
	p.accessible()

	drawn := p.download("#download", "#as-yaml")
	machinectl(p.t, "equiv", drawn, write(p.t, "wanted.yaml", endsInB))

	before := evaluate[string](p, "document.querySelector('"+text+"').innerText")
	unchanged := "document.querySelector('" + text + "').innerText === " + strconv.Quote(before)
	p.drag(p.middle(state("seen")), middle, middle.plus(200, 40))
	p.shows(unchanged, "false")
	p.click("#undo")
	p.shows(unchanged, "true")

	p.do(chromedp.Reload())
	p.reads(`[aria-label="State seen, accept"]`, "seen")
}

func drawsByKeys(p tab) {
	p.mentions(".advice", "first state")
	p.do(chromedp.Focus(chromedp.CSS(".canvas")))
	p.press("n")
	p.reads(".node:focus", "q0")
	p.press("a" + kb.Enter)
	p.answer("0 -> 1, R")
	p.press("n")
	p.reads(".node:focus", "q1")
	p.press("f")
	p.reads(`[aria-label="State q1, accept"]:focus`, "q1")
	p.do(chromedp.Focus(chromedp.CSS(`[aria-label^="State q0"]`)))
	p.press("a" + kb.Tab + kb.Enter)
	p.press("no label at all" + kb.Enter)
	p.shows("document.querySelector('#prompt .failed').textContent !== ''", "true")
	evaluate[bool](p, "document.activeElement.select(), true")
	p.answer("_ -> _, S")
	p.press(kb.Delete)
	p.reads(states, "q0")
	p.control("z")
	p.reads(".node:has(.ring)", "q1")

	p.run("00")
	p.reads(verdict, "✓ accept")
	p.press(kb.End)
	p.mentions(".tape .cells", "1")
	p.reads(litStates, "q1")
}

func drawsByTouch(p tab) {
	p.do(chromedp.EmulateViewport(390, 780, chromedp.EmulateMobile, chromedp.EmulateTouch))
	p.mentions(".advice", "first state")
	middle := p.middle(".canvas")
	p.touch(p.middle("#tool-state"))
	p.mentions(".advice", "anywhere")
	p.touch(middle.plus(-100, 0))
	p.reads(states, "q0")
	p.touch(middle.plus(100, 0))
	p.reads(states, "q0|q1")
	p.touch(p.middle("#tool-arrow"))
	p.mentions(".advice", "Drag from one")
	p.touch(p.middle(state("q0")), middle, p.middle(state("q1")))
	p.answer("a, b")
	p.reads(labels, "a, b")
	p.shows("document.documentElement.scrollWidth", "390")
	p.touch(p.middle("#show-text"))
	p.middle(text)
	p.mentions(text, "q1")
}

func mendsAndSteps(p tab) {
	p.mentions("#problems", `did you mean "start"?`)
	p.accessible()
	p.click("#problems .fix")
	p.mentions(text, "start: p")
	p.mentions(problems, "No problems")
	p.reads("#tests b", "✓|✗")
	p.reads(verdict, "✗ reject") // the test that fails is shown unasked

	p.run("aab")
	p.reads(verdict, "✓ accept")
	p.reads(litStates, "p")
	p.press(kb.End)
	p.reads(litStates, "q")
	p.reads(litLabels, "b")
	p.click("#back")
	p.reads("#position", "step 2 of 3")

	p.paste("#text", "kind: nfa\nstart: p\naccept: q\ninput: aa\nrules: {p: {a: [p, q]}}\n")
	p.reads("#kind", "nfa")
	p.run("aa")
	p.reads("#position", "step 0 of 2")
	p.press(kb.ArrowRight)
	p.reads("#diagram .node:is(.lit, .alive) text", "p|q")

	p.paste("#text", "kind: grammar\nrules: {E: E + E | x}\n")
	p.reads("#kind", "grammar")
	p.run("x+x+x")
	p.reads(".trees h2", "One parse|Another parse")
}

// endless never repeats itself, and has limits that no test would wait for.
const endless = `kind: simple
limits: {steps: 1000000000000, seconds: none}
program: x = 0; while (true) { x = x + 1 }
tests: [{verdict: halt}]
`

func stopsEndlessRun(p tab) {
	p.click("#stop")
	p.mentions("#panel-tests", "Stopped")
	p.run("y=1")
	p.mentions("#verdict", "running")
	p.click("#stop")
	p.mentions("#verdict", "Stopped")

	p.paste("#text", "kind: regex\npattern: '"+strings.Repeat("(", 20000)+"'\n")
	p.mentions(problems, "1 error")
	p.paste("#text", endsInB)
	p.reads("#tests b", "✓|✗")
}

func opensAndDownloads(p tab) {
	original := filepath.Join(homework, "class/student-04/Q1.jff")
	p.drop(original)
	p.mentions(text, "layout:")
	p.shows("document.querySelectorAll('.node').length", strconv.Itoa(strings.Count(read(p.t, original), "<state ")))
	machinectl(p.t, "equiv", original, p.download("#download", "#as-jflap"))
	for format, want := range map[string]string{"svg": "<ellipse", "tikz": `\begin{tikzpicture}`} {
		if got := read(p.t, p.download("#download", "#as-"+format)); !strings.Contains(got, want) {
			p.t.Errorf("the %s has no %s:\n%s", format, want, got)
		}
	}
	if _, err := png.Decode(strings.NewReader(read(p.t, p.download("#download", "#as-png")))); err != nil {
		p.t.Error(err)
	}

	const markup = "<img src=x>"
	p.drop(write(p.t, "markup.yaml", strings.ReplaceAll(endsInB, " p", " "+markup)))
	p.mentions(text, markup)
	p.shows("document.querySelector('.node').textContent + document.querySelectorAll('img[src]').length", markup+"0")

	p.click("#new")
	p.middle(`[data-start="turing/add-three"]`)
	p.accessible()
	p.click(`[data-start="turing/add-three"]`) // which calls another example
	p.reads("#kind", "dtm")
	p.mentions("#panel-tests", "passed, 0 failed")
}

func comparesAndConverts(p tab) {
	p.click("#tab-compare")
	p.paste("#other", "kind: regex\npattern: (a|b)*ab\n")
	p.click("#compare")
	p.reads("#comparison b", "different")
	p.click("#step-other")
	p.reads(verdict, "✗ reject")
	p.reads(".input .cell", "b")
	p.click("#back-to-own")
	p.reads(verdict, "✓ accept")
	p.reads(states, "p|q")

	p.click("#tab-working")
	evaluate[bool](p, `conversion.value = [...conversion.options].find(o => /minimal/i.test(o.text)).value;
		conversion.dispatchEvent(new Event("change"))`)
	p.mentions("#working", "Rounds of splitting")
	p.accessible()
}

func practises(p tab) {
	p.drop(filepath.Join(homework, "homework.yaml"), filepath.Join(homework, "solutions"))
	p.reads("#problem-list button", "ends-in-ab|even-length|a-then-b|by-hand")
	p.paste("#text", endsInB)
	p.click("#mark")
	p.reads("#feedback b", "0/10")
	p.click("#step-mark")
	p.reads(verdict, "✓ accept")
	p.accessible()

	p.click("#problem-list li:nth-child(2) button")
	p.mentions("#statement", "even length")
	p.paste("#text", "kind: regex\npattern: (aa|ab|ba|bb)*\n")
	p.click("#mark")
	p.reads("#feedback b", "5/5")

	p.do(chromedp.Reload())
	p.reads("#problem-list b", "0/10|5/5")
	class := filepath.Dir(p.download("#pack"))
	marks := machinectl(p.t, "grade", filepath.Join(homework, "homework.yaml"), class)
	if !strings.Contains(marks, "5/30") {
		p.t.Errorf("the answers were graded as\n%s", marks)
	}
}

func TestEditSaves(t *testing.T) {
	browser := startBrowser(t)
	crlf := strings.NewReplacer("\n", "\r\n").Replace
	file := write(t, "machine.yaml", crlf(endsInB))
	p := openTab(t, browser, serve(t, "edit", file))
	p.reads(states, "p|q")

	rewrite(t, file, crlf("# first\n"+endsInB))
	p.mentions(text, "# first")

	p.paste("#text", "# mine\n"+endsInB)
	p.reads("#save", "Save")
	rewrite(t, file, crlf("# theirs\n"+endsInB))
	p.control("s")
	p.mentions("#toasts", "Nothing was saved")
	if got := read(t, file); got != crlf("# theirs\n"+endsInB) {
		t.Errorf("the change on disk was overwritten by %q", got)
	}

	p.click("#keep-mine")
	p.click("#save")
	p.reads("#save", "Saved")
	if got := read(t, file); got != crlf("# mine\n"+endsInB) {
		t.Errorf("saved %q", got)
	}
}

func TestPlaygroundAddresses(t *testing.T) {
	browser := startBrowser(t)
	p := openTab(t, browser, servePlayground(t))
	p.reads(".node:has(.ring)", "q2")
	p.paste("#text", "# ε and →\n"+endsInB)
	evaluate[bool](p, "navigator.clipboard.writeText = async link => window.copied = link; true")
	p.click("#share")
	p.mentions("#toasts", "copied")
	_, fragment, _ := strings.Cut(evaluate[string](p, "copied"), "#")

	other := servePlayground(t)
	p = openTab(t, browser, other+"#"+fragment)
	p.mentions(text, "# ε and →")
	p.do(chromedp.Navigate(other + "?assignment=homework/homework.yaml"))
	p.mentions("#statement", "end in ab")
	p.do(chromedp.Navigate(other + "?assignment=" + url.QueryEscape(servePlayground(t))))
	p.mentions("#toasts", "not a file of this site")
}
