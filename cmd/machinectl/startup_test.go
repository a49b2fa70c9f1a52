package main

import (
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"
)

// Every command pays for what packages set up before main, mostly in page faults. A pattern or
// a table belongs in a sync.OnceValue.
func TestPackagesSetUpLittle(t *testing.T) {
	const mostBytes = 32 << 10
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(self, "--version")
	cmd.Args[0] = "machinectl"
	cmd.Env = append(os.Environ(), "GODEBUG=inittrace=1")
	trace, err := cmd.CombinedOutput()
	packages := regexp.MustCompile(`init (github.com/machinectl/\S+) .* (\d+) bytes`).FindAllStringSubmatch(string(trace), -1)
	if err != nil || len(packages) == 0 {
		t.Fatalf("found no trace of the set-up: %v\n%s", err, trace)
	}
	for _, p := range packages {
		if bytes, _ := strconv.Atoi(p[2]); bytes > mostBytes {
			t.Errorf("%s allocates %d bytes before main; make them on first use", p[1], bytes)
		}
	}
}
