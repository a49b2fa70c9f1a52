package main

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/harness/script"
)

var update = flag.Bool("update", false, "rewrite the golden sections of scripts and the output shown in the docs")

// TestMain lets the test binary stand in for the command, which scripts start
// under its own name.
func TestMain(m *testing.M) {
	if strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe") == "machinectl" {
		main()
	}
	m.Run()
}

func TestScripts(t *testing.T) {
	paths, err := filepath.Glob("../../testscripts/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no scripts: %v", err)
	}
	scripts := &script.Runner{Table: grade.Table, Update: *update}
	t.Cleanup(scripts.Close)
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			switch o := scripts.Run(context.Background(), path); o.Status {
			case harness.Skipped:
				t.Skip(o.Message)
			case harness.Failed:
				t.Errorf("%s:%d: %s\n%s", o.File, o.Line, o.Message, strings.Join(o.Detail, "\n"))
			}
		})
	}
}
