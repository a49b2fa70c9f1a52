package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
)

// tapTests writes version 13 of the Test Anything Protocol.
type tapTests struct {
	w io.Writer
	n int
}

func newTAP(w io.Writer) *tapTests {
	fmt.Fprintln(w, "TAP version 13")
	return &tapTests{w: w}
}

func (r *tapTests) Add(o harness.Outcome) {
	r.n++
	// An unescaped "# TODO" in a name would turn a failure into a pass.
	name := strings.NewReplacer(`\`, `\\`, "#", `\#`).Replace(wording.Printable(place(o) + ": " + o.Name))
	switch o.Status {
	case harness.Passed:
		fmt.Fprintf(r.w, "ok %d - %s\n", r.n, name)
	case harness.Skipped:
		fmt.Fprintf(r.w, "ok %d - %s # SKIP %s\n", r.n, name, wording.Printable(o.Message))
	default:
		fmt.Fprintf(r.w, "not ok %d - %s\n  ---\n  message: %s\n  detail: %s\n  ...\n",
			r.n, name, marshal(wording.Printable(o.Message)), marshal(strings.Join(explanation(o, false), "\n")))
	}
}

func (r *tapTests) Close(s harness.Summary) {
	fmt.Fprintf(r.w, "1..%d\n", r.n)
	for _, note := range append(notes(s), Tally(s)) {
		fmt.Fprintf(r.w, "# %s\n", note)
	}
}
