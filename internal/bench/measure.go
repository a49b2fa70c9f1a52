package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/bench/workload"
)

// A bench is the built binary, and where and how often to run it.
type bench struct {
	scratch, binary string
	runs            int
}

// A cost is processor time, user and system together, and peak resident memory.
type cost struct{ seconds, megabytes float64 }

func (c cost) String() string {
	if c.seconds < 0.1 {
		return fmt.Sprintf("%.1f ms, %.0f MB", 1000*c.seconds, c.megabytes)
	}
	return fmt.Sprintf("%.2f s, %.0f MB", c.seconds, c.megabytes)
}

// measure times machinectl and perhaps its peer, in turn, so that a busy spell falls
// on both.
func (b bench) measure(w workload.Workload, scale int, withPeer bool) (ours, peer cost, err error) {
	dir, err := os.MkdirTemp(b.scratch, "")
	if err != nil {
		return ours, peer, err
	}
	defer os.RemoveAll(dir)
	job, err := w.Prepare(dir, scale)
	if err != nil {
		return ours, peer, err
	}
	job.Ours.Args = append([]string{b.binary}, job.Ours.Args...)
	sides := []*side{{Command: job.Ours, dir: dir, stdin: job.Stdin, want: &job.Want}}
	if withPeer {
		sides = append(sides, &side{Command: job.Peer, dir: dir, want: &job.Want})
		if err := buildPeer(dir, job.Build); err != nil {
			return ours, peer, err
		}
	}
	if err := b.alternate(sides); err != nil {
		return ours, peer, err
	}
	return sides[0].cost(), sides[len(sides)-1].cost(), nil
}

func buildPeer(dir string, args []string) error {
	if args == nil {
		return nil
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("building the peer: %w\n%s", err, output)
	}
	return nil
}

func (b bench) alternate(sides []*side) error {
	// Very short runs are noisy and cheap, so they get more; very long ones are neither.
	const brief, long = 0.02, 5.0
	for round, rounds := 0, b.runs; round < rounds; round++ {
		for _, s := range sides {
			if round >= 3 && s.seconds[0] > long {
				continue
			}
			if err := s.run(round == 0); err != nil {
				return fmt.Errorf("%s: %w", strings.Join(s.Args, " "), err)
			}
		}
		if !slices.ContainsFunc(sides, func(s *side) bool { return s.seconds[0] > brief }) {
			rounds = 20 * b.runs
		}
	}
	return nil
}

// A side is one tool's part in a job.
type side struct {
	workload.Command
	dir       string
	stdin     string
	want      *string // the answer; the first side to run sets it if it is not known
	seconds   []float64
	megabytes float64
}

func (s *side) cost() cost {
	slices.Sort(s.seconds)
	return cost{s.seconds[len(s.seconds)/2], s.megabytes}
}

// run times the command once. The kernel counts this process's own memory into a
// child's peak, so the peak comes from a first run under GNU time, which is small.
func (s *side) run(first bool) error {
	args, peakFile := s.Args, filepath.Join(s.dir, "peak")
	if timer, err := exec.LookPath("time"); err == nil && first {
		args = slices.Concat([]string{timer, "-q", "-f", "%M", "-o", peakFile}, args)
	}
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = s.dir, &stdout, &stderr
	if s.stdin != "" {
		cmd.Stdin = strings.NewReader(s.stdin)
	}
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) { // a rejection is an answer too
		return err
	}
	s.seconds = append(s.seconds, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds())
	if peak, err := os.ReadFile(peakFile); err == nil && first {
		kibibytes, _ := strconv.ParseFloat(strings.TrimSpace(string(peak)), 64) // else 0, for unknown
		s.megabytes = kibibytes * 1024 / 1e6
	}
	answer, err := s.Answer(stdout.String())
	if err != nil {
		return fmt.Errorf("%w\n%s", err, &stderr)
	}
	if *s.want = cmp.Or(*s.want, answer); answer != *s.want {
		return fmt.Errorf("the answers differ: %.200q against %.200q", answer, *s.want)
	}
	return nil
}
