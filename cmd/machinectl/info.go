package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/report"
)

func (a *app) infoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info FILE",
		Short: "Say what a definition is, and what is known of its language",
		Example: `  machinectl info homework.jff
  machinectl info --details --format json pattern.yaml`,
		Args: takes(1, 1),
	}
	format := formatFlag(cmd, "text", "json")
	details := cmd.Flags().Bool("details", false, "also work out what is costly, such as the size of the minimal DFA")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error { return a.info(ctx, args[0], *format, *details) })
	return cmd
}

func (a *app) info(ctx context.Context, ref, format string, details bool) error {
	ctx, progress := a.Progress(ctx, "working")
	defer progress.Stop()
	m, err := a.open(ctx, ref)
	if err != nil {
		return err
	}
	facts, err := m.Info(ctx, details)
	if format == "json" {
		report.JSON(a.Out, report.Facts(facts))
	} else {
		report.FactsText(a.Out, "", facts)
	}
	if err != nil {
		return fmt.Errorf("some facts are left out: %w", err)
	}
	return nil
}
