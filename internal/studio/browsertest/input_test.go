package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// What a user does to a tab: keys, mouse, fingers and files.

// A point is a place in the window, in CSS pixels.
type point struct{ X, Y float64 }

func (a point) plus(x, y float64) point { return point{a.X + x, a.Y + y} }

func send[P, R any](p tab, command cdp.Command[P, R], params P) {
	p.t.Helper()
	if _, err := chromedp.Call(p.ctx, command, params); err != nil {
		p.t.Fatal(err)
	}
}

// middle waits for an element to be shown, and returns its middle.
func (p tab) middle(selector string) point {
	p.t.Helper()
	box := fmt.Sprintf("document.querySelector(%q).getBoundingClientRect()", selector)
	p.shows(box+".width > 0", "true")
	return evaluate[point](p, fmt.Sprintf(`{
		if (!document.querySelector(%q).closest("svg")) document.querySelector(%[1]q).scrollIntoView({block: "nearest"});
		const box = %s;
		({X: box.x + box.width / 2, Y: box.y + box.height / 2})
	}`, selector, box))
}

func (p tab) press(keys string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// control presses a letter with the key that shortcuts take on this system.
func (p tab) control(letter string) {
	p.t.Helper()
	modifier := chromedp.ModifierCtrl
	if runtime.GOOS == "darwin" {
		modifier = chromedp.ModifierMeta
	}
	p.do(chromedp.KeyEvent(letter, chromedp.KeyModifiers(modifier)))
}

// paste replaces the text of the editor that is inside an element.
func (p tab) paste(within, text string) {
	p.t.Helper()
	p.click(within + " .cm-scroller")
	p.do(chromedp.Focus(chromedp.CSS(within + " .cm-content")))
	p.control("a")
	evaluate[bool](p, fmt.Sprintf(`{
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", %q);
		document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}))
	}`, text))
}

func (p tab) clickAt(at point) {
	p.t.Helper()
	p.do(chromedp.MouseClickXY(at.X, at.Y))
}

func (p tab) click(selector string) {
	p.t.Helper()
	p.clickAt(p.middle(selector))
}

// doubleClick stamps its events itself, so that a busy computer does not pull the clicks apart.
func (p tab) doubleClick(at point) {
	p.t.Helper()
	now := input.TimeSinceEpoch(float64(time.Now().UnixMilli()) / 1000)
	for i, kind := range []input.DispatchMouseEventType{"mousePressed", "mouseReleased", "mousePressed", "mouseReleased"} {
		send(p, input.DispatchMouseEvent, input.DispatchMouseEventParams{
			Type: kind, X: at.X, Y: at.Y, Button: "left", ClickCount: int64(1 + i/2), Timestamp: now,
		})
	}
}

func (p tab) hover(at point) {
	p.t.Helper()
	p.do(chromedp.MouseEvent("mouseMoved", at.X, at.Y))
}

// drag takes the mouse through some points with its button down.
func (p tab) drag(path ...point) {
	p.t.Helper()
	event := func(kind input.DispatchMouseEventType, at point, buttons int64) {
		send(p, input.DispatchMouseEvent, input.DispatchMouseEventParams{
			Type: kind, X: at.X, Y: at.Y, Button: "left", Buttons: buttons, ClickCount: 1,
		})
	}
	event("mousePressed", path[0], 1)
	for _, at := range path[1:] {
		event("mouseMoved", at, 1)
	}
	event("mouseReleased", path[len(path)-1], 0)
}

// touch takes a finger through some points. With one, it is a tap.
func (p tab) touch(path ...point) {
	p.t.Helper()
	kind := input.DispatchTouchEventType("touchStart")
	for _, at := range path {
		fingers := []*input.TouchPoint{{X: at.X, Y: at.Y}}
		send(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: fingers})
		kind = "touchMove"
	}
	send(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
}

// drop drags files or folders onto the page.
func (p tab) drop(paths ...string) {
	p.t.Helper()
	at := p.middle("main")
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		send(p, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: at.X, Y: at.Y, Data: data})
	}
}

// download clicks on some elements in turn, and returns the path of the file that this gives.
func (p tab) download(selectors ...string) string {
	p.t.Helper()
	folder := p.t.TempDir()
	send(p, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
	for _, selector := range selectors {
		p.click(selector)
	}
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		files, _ := os.ReadDir(folder)
		if len(files) == 1 && !strings.HasSuffix(files[0].Name(), ".crdownload") && files[0].Name()[0] != '.' {
			return filepath.Join(folder, files[0].Name())
		}
	}
	p.t.Fatalf("nothing was downloaded; the page says %q", evaluate[string](p, "toasts.textContent"))
	return ""
}
