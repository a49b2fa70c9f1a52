package main

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/chromedp/chromedp"
)

const (
	playgroundName  = "playground-ready"
	playgroundTitle = "the playground ready in Chromium, from loopback, with nothing cached"
	playgroundGoal  = 3 // seconds
)

// whenDrawn waits until the first machine is drawn, which takes the engines, and gives the
// milliseconds since the page was asked for.
const whenDrawn = `new Promise(done => {
  const look = () => document.querySelector("svg .body") ? done(performance.now()) : setTimeout(look, 10);
  look();
})`

// playgroundRow goes by the clock, since the work is shared among the browser's processes.
func (b bench) playgroundRow() (string, error) {
	browser, err := exec.LookPath("chromium")
	if err != nil {
		fmt.Fprintf(os.Stderr, "bench: skipped %s: install Debian's package chromium\n", playgroundName)
		return row(playgroundTitle, "skipped: no browser", "none", "", "", ""), nil
	}
	folder := filepath.Join(b.scratch, "playground")
	output, err := exec.Command("go", "run", "github.com/machinectl/machinectl/internal/studio/playground", folder).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("building the playground: %w\n%s", err, output)
	}
	site := httptest.NewServer(http.FileServer(http.Dir(folder)))
	defer site.Close()
	var times []float64
	for range b.runs {
		seconds, err := timeToReady(browser, site.URL)
		if err != nil {
			return "", err
		}
		times = append(times, seconds)
	}
	slices.Sort(times)
	median := times[len(times)/2]
	met := goal("under %g s", playgroundGoal, median < playgroundGoal)
	return row(playgroundTitle, fmt.Sprintf("%.2f s by the clock", median), "none", "", "", met), nil
}

// timeToReady opens the page in a new browser, which has no cache.
func timeToReady(browser, url string) (seconds float64, err error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(browser), chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it does not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	ctx, stopAllocator := chromedp.NewExecAllocator(ctx, options...)
	defer stopAllocator()
	ctx, stopBrowser := chromedp.NewContext(ctx)
	defer stopBrowser()
	err = chromedp.Do(ctx, chromedp.Navigate(url))
	if err != nil {
		return 0, err
	}
	milliseconds, err := chromedp.Run(ctx, chromedp.Evaluate[float64](whenDrawn, chromedp.EvalAwaitPromise))
	return milliseconds / 1000, err
}
