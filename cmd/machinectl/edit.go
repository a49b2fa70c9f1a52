package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/studio"
	"github.com/machinectl/machinectl/internal/studio/server"
)

func (a *app) editCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "edit FILE",
		Short: "Draw, edit and practise in a browser",
		Long: `Serve a page on 127.0.0.1 in which to draw, edit and run a machine, or to practise on an
assignment. It saves to FILE, which may be new, and never over a change made meanwhile.
Another tool's file is left as it is, and saved as YAML under a new name.`,
		Example: `  machinectl edit ends-in-ab.yaml
  machinectl edit homework.jff`,
		Args: takes(1, 1),
	}
	port := portFlag(cmd)
	a.limitFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		st := &studio.Studio{Table: a.table, Limits: a.loader.Limits, File: studio.NewFile(args[0])}
		target, err := st.Target(ctx)
		if err != nil {
			return err
		}
		s, err := server.Edit(st, filepath.Base(target), *port)
		if err != nil {
			return err
		}
		if target != filepath.Clean(args[0]) {
			fmt.Fprintln(a.Err, "this is another tool's file, so changes are saved to", wording.Printable(target))
		}
		keepNear(a.loader.Limits.Apply(engine.DefaultLimits()))
		return a.announce(ctx, s)
	})
	return cmd
}
