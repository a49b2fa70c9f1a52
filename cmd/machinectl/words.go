package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/report"
)

type wordsFlags struct {
	format            *string
	count             int
	maxLength         *int
	rejected, asTests bool
}

func (a *app) wordsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "words FILE",
		Short: "List the first words of a language, shortest first",
		Example: `  machinectl words grammar.yaml --count 5
  machinectl words solution.jff --as-tests > tests.yaml`,
		Args: takes(1, 1),
	}
	f := &wordsFlags{format: formatFlag(cmd, "text", "json")}
	cmd.Flags().IntVarP(&f.count, "count", "n", 20, "list up to `N` words")
	cmd.Flags().BoolVar(&f.rejected, "rejected", false, "list the words that are rejected instead")
	cmd.Flags().BoolVar(&f.asTests, "as-tests", false, "print the key \"tests\", with words accepted and words rejected; with --rejected, those alone")
	maxLengthFlag(cmd, &f.maxLength, "list no word of more than `N` symbols, and search that far")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if f.count < 1 {
			return usage(cmd, "--count must be at least 1")
		}
		return a.words(ctx, args[0], f)
	})
	return cmd
}

func (a *app) words(ctx context.Context, ref string, f *wordsFlags) error {
	ctx, progress := a.Progress(ctx, "listing")
	defer progress.Stop()
	m, err := a.open(ctx, ref)
	if err != nil {
		return err
	}
	sides := []bool{f.rejected}
	if f.asTests && !f.rejected {
		sides = append(sides, true)
	}
	tests := []testEntry{}
	for _, rejected := range sides {
		l, err := equiv.List(ctx, m, f.count, rejected, f.maxLength)
		if err != nil {
			return err
		}
		verdict := map[bool]string{false: "accept", true: "reject"}[rejected]
		if !f.asTests {
			a.printWords(l, *f.format)
		} else if len(l.Words) > 0 {
			tests = append(tests, testEntry{verdict: l.Words})
		}
		a.explainEnd(l, verdict+"ed")
	}
	if f.asTests {
		a.printTests(tests, *f.format)
	}
	return nil
}

// A testEntry has one verdict, and the words that get it.
type testEntry map[string][]string

func (a *app) printTests(tests []testEntry, format string) {
	if format == "json" {
		report.JSON(a.Out, map[string][]testEntry{"tests": tests})
		return
	}
	entries := node.NewList()
	for _, entry := range tests {
		for verdict, words := range entry {
			entries.Append(node.NewMap().Put(verdict, node.Texts(words)))
		}
	}
	io.WriteString(a.Out, node.NewMap().Put("tests", entries).YAML())
}

func (a *app) printWords(l equiv.Listing, format string) {
	if format == "json" {
		report.JSON(a.Out, struct {
			Words    []string `json:"words"`
			Complete bool     `json:"complete"`
		}{l.Words, l.Complete})
		return
	}
	for _, word := range l.Words {
		fmt.Fprintln(a.Out, wording.Printable(engine.ShowWord(word)))
	}
}

// explainEnd says why there are fewer words than were asked for.
func (a *app) explainEnd(l equiv.Listing, which string) {
	switch {
	case l.Limit != nil:
		a.report(fmt.Errorf("further %s words are unknown: %w", which, l.Limit))
	case l.Complete:
		fmt.Fprintf(a.Err, "no other word is %s, over %s\n", which, wording.Printable(equiv.ShowAlphabet(l.Alphabet)))
	case l.Searched >= 0:
		fmt.Fprintf(a.Err, "no other word up to length %d is %s; longer ones were not tried\n", l.Searched, which)
	}
}
