package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/draw"
	"github.com/machinectl/machinectl/internal/kind"
)

func (a *app) drawCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "draw FILE [INPUT]",
		Short: "Draw a state diagram, a tree or a whole run",
		Long: `Draw a state diagram, a parse tree or term tree, a derivation, or a whole run.
With an input, a diagram marks the path taken, and a Turing machine as png or svg shows
its run. Diagrams and trees as svg, png or pdf need Graphviz; nothing else does.`,
		Example: `  machinectl draw contains-ab.yaml bab --out path.svg
  machinectl draw grammar.yaml 'a+a*a' --format tikz
  machinectl draw glider.yaml --out glider.gif`,
		Args: takes(1, 2),
	}
	format := choiceFlag(cmd, "format", "write as `FORMAT`: "+wording.OneOf(draw.Formats)+" (default: by --out, else dot, or svg for a run)", "", draw.Formats)
	subject := choiceFlag(cmd, "show", "draw the `SUBJECT`: diagram, tree, derivation, reductions, rules or run (default: what suits the kind)", "", []string{draw.States, draw.Tree, draw.Derivation, draw.Reductions, draw.Rules, draw.Run})
	out := outFlag(cmd, "write the picture to `FILE`, whose extension picks the format")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		r := draw.Request{Subject: *subject, Format: cmp.Or(*format, draw.FormatOf(*out))}
		if r.Format == "" && *out != "" && *out != "-" {
			return usage(cmd, "cannot tell the format from the name "+*out+"; give --format")
		}
		if len(args) == 2 {
			r.Input = kind.InputNode(args[1])
		}
		return a.draw(ctx, args[0], r, *out)
	})
	return cmd
}

func (a *app) draw(ctx context.Context, ref string, r draw.Request, out string) error {
	ctx, progress := a.Progress(ctx, "drawing")
	defer progress.Stop()
	m, err := a.open(ctx, ref)
	if err != nil {
		return err
	}
	picture, err := draw.Draw(ctx, m, r)
	switch {
	case err != nil || ctx.Err() != nil:
		return err
	case picture.Binary && out == "" && a.Out.Terminal:
		return &errs.Refusal{Message: "a terminal cannot show a " + r.Format + " file", Hint: "write it with --out picture." + r.Format}
	case picture.Note != "":
		fmt.Fprintln(a.Err, picture.Note)
	}
	return a.deliver(out, picture.Data)
}
