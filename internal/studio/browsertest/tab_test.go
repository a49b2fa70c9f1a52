package browsertest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// patience is how long a test waits for the page to show something.
const patience = time.Minute

// A tab is a page in a headless browser. It fails its test if the page throws, logs an
// error, or asks for anything outside its own folder.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func findBrowser() string {
	for _, name := range []string{os.Getenv("CHROME"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

func startBrowser(t *testing.T) context.Context {
	program := findBrowser()
	if program == "" {
		fmt.Println("skipped the browser tests: install chromium, or name a browser in CHROME")
		t.Skip("no browser")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.WindowSize(1280, 720),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it does not start as root otherwise
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	browser, stopBrowser := chromedp.NewContext(allocator)
	t.Cleanup(func() { stopBrowser(); stopAllocator() })
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	return browser
}

func openTab(t *testing.T, browser context.Context, url string) tab {
	ctx, closeTab := chromedp.NewContext(browser)
	ctx, cancel := context.WithTimeout(ctx, 5*patience)
	p := tab{t, ctx}
	p.do()
	address, _, _ := strings.Cut(url, "#")
	folder := address[:strings.LastIndex(address, "/")]
	var watching sync.WaitGroup
	requests, messages := chromedp.Events(ctx, network.RequestWillBeSent), chromedp.Console(ctx)
	watching.Go(func() {
		for r, err := range requests {
			if err == nil && !strings.HasPrefix(r.Request.URL, folder) && !strings.HasPrefix(r.Request.URL, "data:") {
				t.Errorf("the page asked for %s", r.Request.URL)
			}
		}
	})
	watching.Go(func() {
		for m, err := range messages {
			// The browser also logs each refusal by the server, which the page explains itself.
			if err == nil && !strings.Contains(fmt.Sprint(m), "Failed to load resource") {
				t.Errorf("the console says: %+v", m)
			}
		}
	})
	t.Cleanup(func() { cancel(); closeTab(); watching.Wait() })
	p.do(chromedp.Navigate(url))
	return p
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

// shows waits until an expression's value is the text wanted.
func (p tab) shows(expression, want string) {
	p.t.Helper()
	var got string
	var err error
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if got, err = chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+expression+")")); err == nil && got == want {
			return
		}
	}
	p.t.Fatalf("%s is %q (%v), want %q", expression, got, err, want)
}

// reads waits until the elements that match have these texts, joined by "|".
func (p tab) reads(selector, want string) {
	p.t.Helper()
	p.shows(fmt.Sprintf("[...document.querySelectorAll(%q)].map(e => e.textContent.trim()).join('|')", selector), want)
}

// mentions waits until the first element that matches has some text in it.
func (p tab) mentions(selector, text string) {
	p.t.Helper()
	whole := fmt.Sprintf("document.querySelector(%q).innerText", selector)
	p.shows(fmt.Sprintf("%s.includes(%q) || %[1]s", whole, text), "true")
}

func evaluate[T any](p tab, expression string) T {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}

// accessible fails the test for each serious or critical finding of axe-core, in light and in dark.
func (p tab) accessible() {
	p.t.Helper()
	axe, err := os.ReadFile("../web/node_modules/axe-core/axe.min.js")
	if err != nil {
		p.t.Log(`axe-core was not run: install it with "npm ci" in internal/studio/web`)
		return
	}
	evaluate[bool](p, "if (!window.axe) {"+string(axe)+"}; true")
	for _, scheme := range []string{"dark", "light"} {
		findings := evaluate[[]string](p, `document.documentElement.style.colorScheme = "`+scheme+`";
			axe.run({resultTypes: ["violations"]}).then(({violations}) => violations
				.filter(v => v.impact === "serious" || v.impact === "critical")
				.flatMap(v => v.nodes.map(n => v.id + " at " + n.target + ": " + n.failureSummary)))`)
		for _, finding := range findings {
			p.t.Errorf("in %s, %s", scheme, finding)
		}
	}
}
