package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/report"
)

func (a *app) validateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate PATH...",
		Short: "Report every error and warning in definitions, without running them",
		Example: `  machinectl validate homework.yaml
  machinectl validate --strict machines/
  machinectl validate --fix homework.yaml`,
		Args: takes(1, -1),
	}
	strict := cmd.Flags().Bool("strict", false, "fail on warnings too")
	fix := cmd.Flags().Bool("fix", false, "first mend, in the files themselves, the problems whose fix is certain")
	format := formatFlag(cmd, "text", "json", "github")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, paths []string) error {
		if *fix {
			a.fix(ctx, paths)
		}
		return a.validate(ctx, paths, *format, *strict)
	})
	return cmd
}

func (a *app) fix(ctx context.Context, paths []string) {
	fixed, failures := harness.Fix(ctx, a.table, a.loader, paths)
	for _, d := range fixed {
		line := fmt.Sprintf("%s:%d:%d: fixed: %s [%s]", d.File, d.Line, d.Column, d.Fix.Title, d.Code)
		fmt.Fprintln(a.Err, wording.Printable(line))
	}
	for _, err := range failures {
		a.report(err)
	}
}

// offerFixes tells of --fix if it would help.
func (a *app) offerFixes(problems diag.List) {
	count := 0
	for _, d := range problems {
		if d.Fix != nil {
			count++
		}
	}
	if count > 0 {
		fmt.Fprintf(a.Err, "\"machinectl validate --fix\" can mend %s\n", wording.Plural(count, "problem"))
	}
}

func (a *app) validate(ctx context.Context, paths []string, format string, strict bool) error {
	ctx, progress := a.Progress(ctx, "validating")
	v := harness.Validate(ctx, a.table, a.loader, paths)
	if progress.Stop(); ctx.Err() != nil {
		return nil
	}
	errorCount, warnings := diag.Count(v.Problems, diag.Error), diag.Count(v.Problems, diag.Warning)
	if errorCount > 0 || strict && warnings > 0 {
		a.status.note(invalid)
	}
	for _, note := range report.PassedOver(v.PassedOver) {
		fmt.Fprintln(a.Err, note)
	}
	if v.Files == 0 {
		return &errs.Refusal{Message: "found no definitions", Hint: "name a definition file, or a folder with .yaml files in it"}
	}
	switch format {
	case "json":
		report.DiagnosticsJSON(a.Out, v.Problems)
		return nil
	case "github":
		report.DiagnosticsGitHub(a.Out, v.Problems)
	default:
		a.show(v.Problems)
		a.offerFixes(v.Problems)
	}
	if len(v.Problems) == 0 {
		fmt.Fprintf(a.Out, "%s: %s\n", wording.Plural(v.Files, "file"), a.Out.Colour.Green("ok"))
	} else {
		fmt.Fprintf(a.Out, "%s: %s, %s\n", wording.Plural(v.Files, "file"), wording.Plural(errorCount, "error"), wording.Plural(warnings, "warning"))
	}
	return nil
}
