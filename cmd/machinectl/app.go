package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/report/terminal"
)

// An app is one use of the command line.
type app struct {
	*terminal.Console
	stdin  io.Reader
	getenv func(string) string
	table  *kind.Table
	loader document.Loader // as the flags set it
	// loadedWith and limitedWith are those flags as typed, for the commands that a report
	// suggests or a script runs.
	loadedWith, limitedWith []string
	// endsByInterrupt is set by a command for which Ctrl-C is the proper end.
	endsByInterrupt bool
	status          status
}

func newApp(stdin io.Reader, stdout, stderr io.Writer, getenv func(string) string) *app {
	table := grade.Table
	return &app{
		Console: terminal.New(stdout, stderr, getenv),
		stdin:   stdin,
		getenv:  getenv,
		table:   table,
		loader:  document.Loader{Kinds: table},
	}
}

func (a *app) main(ctx context.Context, args []string) status {
	err := a.execute(ctx, args)
	if writeErr := a.Out.Flush(); writeErr != nil {
		err = fmt.Errorf("cannot write the output: %w", writeErr)
	}
	if ctx.Err() != nil && !a.endsByInterrupt {
		fmt.Fprintln(a.Err, "machinectl: interrupted")
		return interrupted
	}
	if err != nil {
		a.report(err)
	}
	return a.status
}

func (a *app) execute(ctx context.Context, args []string) (err error) {
	defer errs.Recover(&err)
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(a.Out)
	root.SetErr(a.Err)
	return root.ExecuteContext(ctx)
}

// report prints an error and sets the exit status by it.
func (a *app) report(err error) {
	var (
		problems diag.List
		refusal  *errs.Refusal
		limit    *engine.LimitError
	)
	if errors.As(err, &limit) {
		a.status.note(unknown)
	} else {
		a.status.note(invalid)
	}
	if errors.As(err, &problems) {
		a.show(problems)
		return
	}
	fmt.Fprintf(a.Err, "machinectl: %s %s\n", a.Err.Colour.Red("error:"), wording.Printable(err.Error()))
	if errors.As(err, &refusal) && refusal.Hint != "" {
		fmt.Fprintf(a.Err, "  %s %s\n", a.Err.Colour.Cyan("hint:"), wording.Printable(refusal.Hint))
	}
}

func (a *app) show(problems diag.List) {
	for _, d := range problems {
		io.WriteString(a.Err, diag.Render(d, a.Err.Colour))
	}
}

// open loads the one machine that ref names, and shows its warnings.
func (a *app) open(ctx context.Context, ref string) (*kind.Machine, error) {
	m, problems := a.table.Open(ctx, a.loader, ref)
	if m == nil {
		return nil, problems
	}
	a.show(problems)
	keepNear(m.Limits())
	return m, nil
}

// deliver writes a result to the file that --out names, or else to standard output.
func (a *app) deliver(out string, data []byte) error {
	if out != "" && out != "-" {
		return safefile.Write(out, data)
	}
	_, err := a.Out.Write(data)
	return err
}

// action adapts a command's work to cobra.
func action(do func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error { return do(cmd.Context(), args) }
}
