package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"

	"github.com/machinectl/machinectl/internal/bench/workload"
)

const (
	comparisonHeading = "| workload | machinectl | peer | peer's cost | ratio | goal |\n| --- | --- | --- | --- | --- | --- |"
	growthHeading     = "| workload | usual size | ten times the size | time | memory |\n| --- | --- | --- | --- | --- |"
)

func row(cells ...string) string {
	for i, cell := range cells {
		cells[i] = strings.ReplaceAll(cell, "|", `\|`)
	}
	return "| " + strings.Join(cells, " | ") + " |"
}

func (b bench) comparisonRow(w workload.Workload) (string, error) {
	withPeer := w.Peer != "" && exec.Command(w.Probe[0], w.Probe[1:]...).Run() == nil
	ours, peer, err := b.measure(w, 1, withPeer)
	switch ratio := peer.seconds / ours.seconds; {
	case err != nil:
		return "", err
	case withPeer:
		return row(w.Title, ours.String(), w.Peer, peer.String(), fmt.Sprintf("%.3g×", ratio), goal("%.3g×", w.Goal, ratio >= w.Goal)), nil
	case w.Peer == "":
		return row(w.Title, ours.String(), "none", "", "", goal("under %g s", w.Goal, ours.seconds < w.Goal)), nil
	}
	fmt.Fprintf(os.Stderr, "bench: skipped %s for %s: install Debian's package %s\n", w.Peer, w.Name, w.Package)
	return row(w.Title, ours.String(), w.Peer, "skipped: not installed", "", ""), nil
}

func goal(format string, value float64, met bool) string {
	if value == 0 { // the ratio is only stated
		return "none"
	}
	if met {
		return fmt.Sprintf(format, value) + ", met"
	}
	return fmt.Sprintf(format, value) + ", **missed**"
}

func (b bench) growthRow(w workload.Workload) (string, error) {
	usual, _, err := b.measure(w, 1, false)
	if err != nil {
		return "", err
	}
	large, _, err := b.measure(w, 10, false)
	return row(w.Title, usual.String(), large.String(),
		fmt.Sprintf("%.1f×", large.seconds/usual.seconds), fmt.Sprintf("%.1f×", large.megabytes/usual.megabytes)), err
}
