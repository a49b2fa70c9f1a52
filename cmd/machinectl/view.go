package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/studio"
	"github.com/machinectl/machinectl/internal/studio/server"
)

func (a *app) viewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "view FILE [INPUT...]",
		Short: "Step through runs and tests in a browser",
		Long: `Serve a page on 127.0.0.1 that steps through runs and tests, and reloads when the file
is saved. With --out, write one file instead that works offline, holding the runs of the
given inputs and of the tests.`,
		Example: `  machinectl view palindromes.yaml abba
  machinectl view increment.yaml 1011 111 --out lecture.html`,
		Args: takes(1, -1),
	}
	out := outFlag(cmd, "write the page to `FILE`, instead of serving it")
	port := portFlag(cmd)
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if *out != "" {
			return a.writePage(ctx, args[0], args[1:], *out)
		}
		return a.serve(ctx, studio.Subject{Table: a.table, Loader: a.loader, Ref: args[0], Inputs: args[1:]}, *port)
	})
	return cmd
}

func (a *app) writePage(ctx context.Context, ref string, inputs []string, out string) error {
	ctx, progress := a.Progress(ctx, "running")
	defer progress.Stop()
	m, err := a.open(ctx, ref)
	if err != nil {
		return err
	}
	page, err := studio.Offline(ctx, m, inputs)
	if err != nil || ctx.Err() != nil {
		return err
	}
	return a.deliver(out, page)
}

// serve shows a file that has errors too, since mending it is what the page is for.
func (a *app) serve(ctx context.Context, s studio.Subject, port uint16) error {
	viewer, problems, err := server.View(ctx, s, port)
	if err != nil {
		return err
	}
	a.show(problems)
	return a.announce(ctx, viewer)
}

// announce prints a server's address, and serves until Ctrl-C.
func (a *app) announce(ctx context.Context, s *server.Server) error {
	fmt.Fprintln(a.Out, s.URL())
	if err := a.Out.Flush(); err != nil {
		return err
	}
	fmt.Fprintln(a.Err, "open that address in a browser; Ctrl-C stops serving")
	a.endsByInterrupt = true
	return s.Serve(ctx)
}

func portFlag(cmd *cobra.Command) *uint16 {
	return cmd.Flags().Uint16("port", 0, "serve on port `N` (default: any that is free)")
}
