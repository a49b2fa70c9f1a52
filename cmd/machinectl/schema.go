package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/schemas"
)

func (a *app) schemaCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "schema [KIND]",
		Short: "Print the JSON Schema of one kind, or of all for an editor",
		Long: `Print the JSON Schema of one kind, or of all for an editor.
An editor with a YAML language server completes and explains the keys of a file
whose first line is:

  # yaml-language-server: $schema=machinectl.schema.json`,
		Example: `  machinectl schema --out machinectl.schema.json
  machinectl schema dfa`,
		Args:              takes(0, 1),
		ValidArgsFunction: completeWith(a.table.Names),
	}
	out := outFlag(cmd, "write it to `FILE`")
	cmd.RunE = action(func(_ context.Context, args []string) error {
		if len(args) == 0 {
			return a.deliver(*out, schemas.Editor())
		}
		name, err := a.kindArgument(args[0])
		if err != nil {
			return err
		}
		schema, _ := schemas.For(name)
		return a.deliver(*out, schema)
	})
	return cmd
}
