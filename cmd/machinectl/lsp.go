package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/lsp"
	"github.com/machinectl/machinectl/internal/report/terminal"
)

func (a *app) lspCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Be the language server of an editor",
		Long: `Be the language server of an editor, over standard input and output.
The editor starts it. It gives diagnostics and their fixes, failed tests on their
lines, completion, hover, go to a state, and rename. It says nothing about YAML
that is another tool's.`,
		Example: `  machinectl lsp`,
		Args:    takes(0, 0),
	}
	cmd.Flags().Bool("stdio", false, "changes nothing; some editors always pass it")
	cmd.RunE = action(func(ctx context.Context, _ []string) error {
		a.endsByInterrupt = true
		server := lsp.Server{Table: a.table, Loader: a.loader, Version: version(), Log: a.Err}
		// Tests run unasked, so a file cannot raise its own limits.
		server.Loader.Limits = server.Loader.Limits.AtMost(engine.DefaultLimits())
		if orderly := server.Serve(ctx, a.stdin, unbuffered{a.Out}); !orderly && ctx.Err() == nil {
			a.status = failed
		}
		return nil
	})
	return cmd
}

// unbuffered sends each message at once.
type unbuffered struct{ out *terminal.Stream }

func (u unbuffered) Write(message []byte) (int, error) {
	_, _ = u.out.Write(message) // the stream keeps its error for Flush
	return len(message), u.out.Flush()
}
