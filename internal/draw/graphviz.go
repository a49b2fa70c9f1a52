package draw

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// render has Graphviz draw a diagram, within the budget's time.
func render(b *engine.Budget, d *Diagram, format string) ([]byte, error) {
	program, err := exec.LookPath("dot")
	if err != nil {
		return nil, &errs.Refusal{
			Message: "a diagram as " + format + " needs the program dot, from Graphviz, which is not installed",
			Hint: `install it with "apt install graphviz", "brew install graphviz" or "winget install graphviz"; ` +
				`"machinectl view" needs nothing, and nor do the formats dot, mermaid and tikz`,
		}
	}
	ctx := b.Context()
	if limit := b.Limits().Time; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	args := []string{"-T" + format, "-Gpad=0.2"}
	if format == "png" {
		args = append(args, "-Gdpi=144", "-Gsize=40,40") // sharp, and never more than a viewer opens
	}
	graphviz := func(source string, args ...string) ([]byte, error) {
		var complaints bytes.Buffer
		cmd := exec.CommandContext(ctx, program, args...)
		cmd.Stdin = strings.NewReader(source)
		cmd.Stderr = &complaints
		out, err := cmd.Output()
		switch {
		case ctx.Err() != nil:
			return nil, &engine.LimitError{Resource: engine.Time, Message: fmt.Sprintf("Graphviz reached the time limit of %v", b.Limits().Time)}
		case err != nil:
			return nil, fmt.Errorf("the program dot failed: %w: %s", err, wording.Shorten(complaints.String(), 300))
		}
		return out, nil
	}
	if d.IsTree || len(d.Arrows) > maxLabelled || d.placement() != nil {
		return graphviz(d.DOT(), args...)
	}
	laidOut, _ := graphviz(d.roomyDOT(), "-Tjson0") // without it there is still a picture
	return graphviz(d.relabelled(laidOut), args...)
}
