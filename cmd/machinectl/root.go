package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
)

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "machinectl",
		Short: "Run, test, compare and grade machines, grammars and programs",
		Long: `Run, test, compare and grade machines, grammars and programs declared in YAML.
A FILE may also be one saved by JFLAP or a web simulator; FILE#NAME picks one
definition of several.

Exit status: 0 good; 1 rejected, failed or different; 2 wrong usage or an
invalid file; 3 unknown, because a limit was reached.`,
		Example: `  machinectl new dfa --out first.yaml
  machinectl run first.yaml abab
  machinectl test first.yaml`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          noSuchCommand,
		RunE:          func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	root.SetVersionTemplate("machinectl {{.Version}}\n")
	root.SetFlagErrorFunc(flagError)
	group(root, "Check and run", a.validateCommand(), a.runCommand(), a.traceCommand(), a.testCommand(), a.checkCommand(), a.gradeCommand(), a.handoutCommand())
	group(root, "Study and compare", a.infoCommand(), a.wordsCommand(), a.equivCommand(), a.convertCommand(), a.tableCommand())
	group(root, "Look", a.drawCommand(), a.viewCommand(), a.editCommand(), a.lspCommand())
	group(root, "Get started", a.newCommand(), a.examplesCommand(), a.schemaCommand())
	root.AddCommand(a.versionCommand())
	addHelpExamples(root)
	return root
}

func group(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
	for _, cmd := range commands {
		cmd.GroupID = title
		root.AddCommand(cmd)
	}
}

// addHelpExamples gives examples to the commands that cobra supplies.
func addHelpExamples(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  machinectl help run"
		case "completion":
			cmd.Example = "  source <(machinectl completion bash)"
			for _, shell := range cmd.Commands() {
				shell.Example = fmt.Sprintf("  machinectl completion %[1]s > machinectl.%[1]s", shell.Name())
			}
		}
	}
}

func noSuchCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, cmd := range root.Commands() {
		names = append(names, cmd.Name())
	}
	return &errs.Refusal{
		Message: "unknown command " + wording.Quote(args[0]),
		Hint:    wording.DidYouMean(args[0], names, `"machinectl --help" lists the commands`),
	}
}

func flagError(cmd *cobra.Command, err error) error {
	hint := fmt.Sprintf(`"%s --help" lists the flags`, cmd.CommandPath())
	if strings.HasPrefix(err.Error(), "unknown shorthand") || strings.HasPrefix(err.Error(), "bad flag syntax") {
		hint += `; an input that starts with "-" goes after "--"`
	}
	return &errs.Refusal{Message: err.Error(), Hint: hint}
}

// usage refuses a wrong use of a command.
func usage(cmd *cobra.Command, message string) error {
	return &errs.Refusal{Message: message, Hint: "usage: " + cmd.UseLine()}
}

// takes checks the number of arguments; a negative most is any number.
func takes(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return usage(cmd, "too few arguments")
		case most >= 0 && len(args) > most:
			return usage(cmd, "too many arguments; one that has spaces needs quotes")
		}
		return nil
	}
}
