// Bench times machinectl beside the fastest specialised tool for each model.
//
//	go run ./internal/bench [-run PATTERN] [-runs N] [-growth]
//
// It builds the binary, runs each workload on it and on its peer in turn, checks that
// the answers agree, and prints median processor time, peak memory and the ratio as a
// Markdown table. A peer that is not installed is skipped aloud.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/machinectl/machinectl/internal/bench/workload"
)

func main() {
	pattern := flag.String("run", "", "time only the workloads whose names match `PATTERN`")
	runs := flag.Int("runs", 5, "take the median of `N` runs")
	growth := flag.Bool("growth", false, "time machinectl alone, at the usual size and at ten times that")
	flag.Parse()
	if err := run(*pattern, max(*runs, 1), *growth); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func workloads() []workload.Workload {
	return slices.Concat(workload.Finite(), workload.Turing(), workload.Grammar(), workload.Equiv(), workload.Lambda(),
		workload.Simple(), workload.PCF(), workload.Semantics(), workload.Cellular(), workload.Grade(), workload.Editing())
}

func run(pattern string, runs int, growth bool) error {
	chosen, err := regexp.Compile(pattern)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "machinectl-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := bench{scratch: scratch, binary: filepath.Join(scratch, "machinectl"), runs: runs}
	build := exec.Command("go", "build", "-o", b.binary, "github.com/machinectl/machinectl/cmd/machinectl")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return fmt.Errorf("building machinectl: %w", err)
	}
	heading, row := comparisonHeading, b.comparisonRow
	if growth {
		heading, row = growthHeading, b.growthRow
	}
	fmt.Println(heading)
	for _, w := range workloads() {
		if !chosen.MatchString(w.Name) || growth && !w.Scales {
			continue
		}
		line, err := row(w)
		if err != nil {
			return fmt.Errorf("%s: %w", w.Name, err)
		}
		fmt.Println(line)
	}
	if growth || !chosen.MatchString(playgroundName) {
		return nil
	}
	line, err := b.playgroundRow()
	if err != nil {
		return fmt.Errorf("%s: %w", playgroundName, err)
	}
	fmt.Println(line)
	return nil
}
