package main

import (
	"errors"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/text"
)

// loadFlags adds the flags of every command that reads definitions.
func (a *app) loadFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Func("with", "replace a top-level key of the definition, as `KEY=VALUE`; may be repeated", func(value string) error {
		setting, err := document.ParseSetting(value)
		a.loader.With, a.loadedWith = append(a.loader.With, setting), append(a.loadedWith, "--with", value)
		return err
	})
	flags.Func("encoding", "read files that have no byte-order mark in the encoding `NAME`", func(name string) (err error) {
		a.loader.Encoding, err = text.Encoding(name)
		a.loadedWith = append(a.loadedWith, "--encoding", name)
		return err
	})
	a.limitFlags(cmd)
}

// limitFlags adds the flags that bound a run.
func (a *app) limitFlags(cmd *cobra.Command) {
	limit := func(name, help string, set func(string) error) {
		cmd.Flags().Func(name, help, func(value string) error {
			a.limitedWith = append(a.limitedWith, "--"+name, value)
			return set(value)
		})
	}
	limit("max-steps", "stop a run after `N` steps, or none (default: the file's, or 100000000)", a.loader.Limits.SetSteps)
	limit("timeout", "stop a run after a `TIME` such as 2s, or none (default: the file's, or 30s)", a.loader.Limits.SetTime)
	limit("max-memory", "stop a run at a `SIZE` such as 256MiB, or none (default: the file's, or 1GiB)", a.setMemory)
}

func (a *app) setMemory(value string) error {
	err := a.loader.Limits.SetMemory(value)
	keepNear(a.loader.Limits.Apply(engine.Limits{}))
	return err
}

// keepNear has the collector keep the whole process near a memory limit, which bounds only
// what is in use, not the garbage and free pages around it.
func keepNear(l engine.Limits) {
	const runtimeItself = 24 << 20
	if l.Memory > 0 {
		debug.SetMemoryLimit(l.Memory + l.Memory/8 + runtimeItself)
	}
}

// formatFlag adds --format, whose default is the first of the formats.
func formatFlag(cmd *cobra.Command, formats ...string) *string {
	return choiceFlag(cmd, "format", "print as `FORMAT`: "+wording.OneOf(formats)+" (default "+formats[0]+")", formats[0], formats)
}

// choiceFlag adds a flag that takes one of some words, in any letter case.
func choiceFlag(cmd *cobra.Command, name, help, chosen string, choices []string) *string {
	cmd.Flags().Func(name, help, func(value string) error {
		chosen = strings.ToLower(value)
		if !slices.Contains(choices, chosen) {
			return errors.New("write " + wording.OneOf(choices))
		}
		return nil
	})
	completeFlag(cmd, name, func() []string { return choices })
	return &chosen
}

func completeFlag(cmd *cobra.Command, name string, choices func() []string) {
	_ = cmd.RegisterFlagCompletionFunc(name, completeWith(choices)) // the flag exists
}

func completeWith(choices func() []string) cobra.CompletionFunc {
	return func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return choices(), cobra.ShellCompDirectiveNoFileComp
	}
}

// maxLengthFlag adds --max-length, which leaves *length nil unless it is given.
func maxLengthFlag(cmd *cobra.Command, length **int, help string) {
	cmd.Flags().Func("max-length", help, func(value string) error {
		n, err := strconv.Atoi(value)
		if *length = &n; err != nil || n < 0 {
			return errors.New("write a whole number of symbols")
		}
		return nil
	})
}

// outFlag adds --out.
func outFlag(cmd *cobra.Command, help string) *string {
	return cmd.Flags().StringP("out", "o", "", help)
}
