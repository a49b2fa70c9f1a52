package script

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

type command = func(ts *testscript.TestScript, negated bool, args []string)

func (s *scriptRun) commands() map[string]command {
	return map[string]command{
		"machinectl": s.machinectl,
		"status":     s.checkStatus,
		"accepts":    s.verdicts("accepts", engine.Accept),
		"rejects":    s.verdicts("rejects", engine.Reject),
		"outputs":    s.outputs,
		"traces":     s.traces,
		"equivalent": s.equivalent,
	}
}

// locate finds a file in the script's work folder, or else beside the script.
func (s *scriptRun) locate(ts *testscript.TestScript, ref string) (found string, beside bool) {
	exists := func(ref string) bool {
		path, _, _ := document.Loader{}.Split(ref)
		_, err := document.Loader{}.Stat(path)
		return err == nil
	}
	other := filepath.Join(ts.Getenv("SCRIPTDIR"), ref)
	if !exists(ts.MkAbs(ref)) && exists(other) {
		return other, true
	}
	return ts.MkAbs(ref), false
}

func (s *scriptRun) machinectl(ts *testscript.TestScript, negated bool, args []string) {
	args = slices.Clone(args)
	for i, arg := range args {
		// What looks like a file to read; never one to write, nor an input like "a".
		written := i > 0 && (args[i-1] == "--out" || args[i-1] == "-o")
		found, beside := s.locate(ts, arg)
		if beside && !written && len(filepath.Ext(arg)) > 1 {
			args[i] = found
		}
	}
	var exit *exec.ExitError
	s.status = 0
	err := ts.Exec("machinectl", args...)
	switch {
	case errors.As(err, &exit):
		s.status = exit.ExitCode()
	case errors.Is(err, context.DeadlineExceeded):
		ts.Fatalf("%s", s.outOfTime())
	default:
		ts.Check(err)
	}
	if negated && s.status == 0 {
		ts.Fatalf("machinectl succeeded, and was expected to fail")
	} else if !negated && s.status != 0 {
		ts.Fatalf("machinectl failed with exit status %d", s.status)
	}
}

func (s *scriptRun) checkStatus(ts *testscript.TestScript, negated bool, args []string) {
	if len(args) != 1 {
		ts.Fatalf("usage: status N")
	}
	if (args[0] == strconv.Itoa(s.status)) == negated {
		ts.Fatalf("the exit status was %d", s.status)
	}
}

// open loads a machine. A file with errors fails the script, also under "!".
func (s *scriptRun) open(ts *testscript.TestScript, ref string) *kind.Machine {
	found, _ := s.locate(ts, ref)
	m, problems := s.Table.Open(s.ctx, document.Loader{Limits: s.Limits}, found)
	if m == nil {
		io.WriteString(ts.Stderr(), problems.Error()+"\n")
		ts.Fatalf("cannot load %s: %s", ref, diag.Only(problems, diag.Error)[0].Message)
	}
	return m
}

// expect judges an outcome. Under "!" the expectation must be known to be false: a
// run that reached a limit, or could not start, shows nothing.
func expect(ts *testscript.TestScript, negated bool, o harness.Outcome, subject string) {
	switch {
	case o.Status == harness.Failed && (!negated || o.Undecided()):
		if len(o.Detail) > 0 {
			ts.Logf("%s", strings.Join(o.Detail, "\n"))
		}
		ts.Fatalf("%s: %s", subject, o.Message)
	case o.Status == harness.Passed && negated:
		ts.Fatalf("%s: this holds, and was expected not to", subject)
	}
}

func (s *scriptRun) verdicts(name string, want engine.Verdict) command {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		if len(args) < 2 {
			ts.Fatalf("usage: %s FILE INPUT...", name)
		}
		m := s.open(ts, args[0])
		for _, input := range args[1:] {
			test := kind.Test{Input: kind.InputNode(input), Verdicts: []engine.Verdict{want}}
			expect(ts, negated, harness.Check(s.ctx, m, test), "input "+wording.Quote(input))
		}
	}
}

func (s *scriptRun) outputs(ts *testscript.TestScript, negated bool, args []string) {
	if len(args) != 3 {
		ts.Fatalf("usage: outputs FILE INPUT WANT")
	}
	test := kind.Test{Input: kind.InputNode(args[1]), Output: node.Text(args[2])}
	expect(ts, negated, harness.Check(s.ctx, s.open(ts, args[0]), test), "input "+wording.Quote(args[1]))
}

func (s *scriptRun) traces(ts *testscript.TestScript, negated bool, args []string) {
	if len(args) != 3 {
		ts.Fatalf("usage: traces FILE INPUT GOLDEN")
	}
	m := s.open(ts, args[0])
	golden, _ := s.locate(ts, args[2])
	// An empty golden is an empty list of lines, which no trace matches.
	test := kind.Test{Input: kind.InputNode(args[1]), Trace: append([]string{}, kind.TraceLines(ts.ReadFile(golden))...)}
	o := harness.Check(s.ctx, m, test)
	section := slices.IndexFunc(s.archive.Files, func(f txtar.File) bool {
		return filepath.Join(ts.Getenv("WORK"), f.Name) == golden
	})
	if s.Update && !negated && o.Status == harness.Failed && section >= 0 {
		s.golden[s.archive.Files[section].Name] = s.goldenTrace(ts, m, args[1])
		return
	}
	expect(ts, negated, o, "input "+wording.Quote(args[1]))
}

// goldenTrace is a whole trace, or the start of a long one and then "...".
func (s *scriptRun) goldenTrace(ts *testscript.TestScript, m *kind.Machine, input string) string {
	const longest = 1000
	var lines []string
	result, err := m.Run(m.Budget(s.ctx), input, engine.Options{Trace: func(f engine.Frame) bool {
		lines = append(lines, f.Line)
		return len(lines) < longest
	}})
	ts.Check(err)
	if result.Verdict == engine.Limit || result.Verdict == engine.Loop {
		lines = append(lines, "...")
	}
	return strings.Join(lines, "\n") + "\n"
}

func (s *scriptRun) equivalent(ts *testscript.TestScript, negated bool, args []string) {
	if len(args) != 2 {
		ts.Fatalf("usage: equivalent A B")
	}
	o := harness.Equivalent(s.ctx, s.open(ts, args[0]), s.open(ts, args[1]))
	expect(ts, negated, o, args[0]+" and "+args[1])
}
