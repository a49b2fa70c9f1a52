package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/load/document"
)

// release is set by the release script, through the linker.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func (a *app) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the release, and the format version that it reads",
		Example: "  machinectl version",
		Args:    takes(0, 0),
		RunE: action(func(context.Context, []string) error {
			fmt.Fprintf(a.Out, "machinectl %s (format version %d, %s, %s/%s)\n", version(), document.FormatVersion, runtime.Version(), runtime.GOOS, runtime.GOARCH)
			return nil
		}),
	}
}
