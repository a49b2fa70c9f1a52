// Package workload describes the jobs that the benchmark times, on machinectl and on
// a peer. A file a family builds them.
package workload

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
)

// A Workload is one row of the table of results.
type Workload struct {
	// Name picks it on the command line, and Title describes it in the table.
	Name, Title string
	// Peer names the other tool, and Package the Debian package that has it. Both are
	// empty where no tool can do the job.
	Peer, Package string
	// Probe is a quick command line that succeeds only if the peer is installed.
	Probe []string
	// Goal is the least ratio of the peer's processor time to machinectl's. Without
	// a peer it is the most seconds instead. With no goal, the ratio is only stated.
	Goal float64
	// Scales is whether Prepare heeds its scale, and so whether growth is measured.
	Scales bool
	// Prepare writes the job's files into dir, where the commands then run. Scale 10
	// asks for ten times the size of scale 1.
	Prepare func(dir string, scale int) (Job, error)
}

// A Job is the same work for both tools.
type Job struct {
	// Ours is the arguments of machinectl, and Peer a whole command line.
	Ours, Peer Command
	// Stdin is machinectl's standard input.
	Stdin string
	// Want is the answer, where it is known beforehand.
	Want string
	// Build, if set, is a command line that makes the peer before it is timed.
	Build []string
}

// A Command is one process to time.
type Command struct {
	Args []string
	// Answer takes from the standard output what the two tools must agree on.
	Answer func(stdout string) (string, error)
}

// Find makes an Answer that is the first group of the pattern's last match.
func Find(pattern string) func(string) (string, error) {
	return func(stdout string) (string, error) {
		matches := regexp.MustCompile(pattern).FindAllStringSubmatch(stdout, -1)
		if matches == nil {
			return "", fmt.Errorf("the output does not match %q: %.200q", pattern, stdout)
		}
		return matches[len(matches)-1][1], nil
	}
}

// write saves files, given by name, in dir.
func write(dir string, files map[string]string) error {
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			return err
		}
	}
	return nil
}
