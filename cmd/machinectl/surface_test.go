package main

import (
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func allCommands() []*cobra.Command {
	commands := []*cobra.Command{newApp(nil, io.Discard, io.Discard, os.Getenv).rootCommand()}
	for i := 0; i < len(commands); i++ {
		commands = append(commands, commands[i].Commands()...)
	}
	return commands
}

func TestEveryHelpHasAnExample(t *testing.T) {
	for _, cmd := range allCommands() {
		if !strings.Contains(cmd.Example, "machinectl ") {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
	}
}

// TestSurface pins the commands and their flags. A line of testdata/surface.txt is a promise:
// add to it, and never change or remove one.
func TestSurface(t *testing.T) {
	var surface []string
	for _, cmd := range allCommands() {
		surface = append(surface, cmd.CommandPath())
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if surface = append(surface, cmd.CommandPath()+" --"+f.Name); f.Shorthand != "" {
				surface = append(surface, cmd.CommandPath()+" -"+f.Shorthand)
			}
		})
	}
	data, err := os.ReadFile("testdata/surface.txt")
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.Split(strings.TrimSpace(string(data)), "\n")
	for _, line := range promised {
		if !slices.Contains(surface, line) {
			t.Errorf("a promise is broken: %s", line)
		}
	}
	for _, line := range surface {
		if !slices.Contains(promised, line) {
			t.Errorf("not in testdata/surface.txt: %s", line)
		}
	}
}
