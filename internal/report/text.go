package report

import (
	"fmt"
	"io"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
)

type textTests struct {
	w io.Writer
	Options
}

func (r textTests) Add(o harness.Outcome) {
	title := wording.Printable(place(o) + ": " + o.Name)
	switch {
	case o.Status == harness.Failed:
		fmt.Fprintf(r.w, "%s %s\n", r.Colour.Red("FAIL"), r.Colour.Bold(title))
		for _, line := range explanation(o, r.Colour) {
			fmt.Fprintf(r.w, "    %s\n", line)
		}
	case o.Status == harness.Skipped:
		fmt.Fprintf(r.w, "%s %s: %s\n", r.Colour.Yellow("skip"), title, wording.Printable(o.Message))
	case r.Verbose:
		fmt.Fprintf(r.w, "%s   %s\n", r.Colour.Green("ok"), title)
	}
}

func (r textTests) Close(s harness.Summary) {
	for _, note := range notes(s) {
		fmt.Fprintln(r.w, note)
	}
	paint := r.Colour.Green
	if s.Failed > 0 {
		paint = r.Colour.Red
	}
	fmt.Fprintln(r.w, paint(Tally(s)))
}
