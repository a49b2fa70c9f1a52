// Package script runs .txtar scripts, in the shipped binary and under "go test"
// alike. A script can run any program, so it is trusted code.
package script

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Runner runs scripts, several at once if asked. The running program is their
// "machinectl".
type Runner struct {
	Table *kind.Table
	// Limits apply to each run of a machine. A time limit also bounds the programs of a script.
	Limits document.Override
	// Update rewrites the golden sections that differ, instead of failing.
	Update bool

	once    sync.Once
	scratch string // holds bin/machinectl, and a copy of each script
	err     error
}

// Close removes the runner's scratch files.
func (r *Runner) Close() {
	if r.scratch != "" {
		os.RemoveAll(r.scratch)
	}
}

// Bin returns a folder, for PATH, in which the running program is "machinectl".
func (r *Runner) Bin() (string, error) {
	r.once.Do(func() {
		r.scratch, r.err = os.MkdirTemp("", "machinectl-")
		if r.err == nil {
			r.err = install(filepath.Join(r.scratch, "bin"))
		}
	})
	return filepath.Join(r.scratch, "bin"), r.err
}

func install(bin string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	if err := os.Mkdir(bin, 0o777); err != nil {
		return err
	}
	if runtime.GOOS != "windows" {
		return os.Symlink(self, filepath.Join(bin, "machinectl"))
	}
	program, err := os.ReadFile(self) // links need a privilege there
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(bin, "machinectl.exe"), program, 0o777)
}

// Run runs the script at path.
func (r *Runner) Run(ctx context.Context, path string) harness.Outcome {
	name := filepath.Base(path)
	var log diag.Log
	source := document.Loader{}.Source(path, diag.Pos{}, &log)
	if source == nil {
		return harness.Invalid(name, log.List())
	}
	s := &scriptRun{Runner: r, ctx: ctx, path: path, archive: txtar.Parse([]byte(source.Text)), golden: map[string]string{}}
	o := harness.Outcome{File: path, Line: 1, Name: name, Status: harness.Passed}
	if err := s.run(&o); err != nil {
		o.Status = harness.Failed
		o.Message = err.Error()
	}
	return o
}

// A scriptRun is one run of one script.
type scriptRun struct {
	*Runner
	ctx     context.Context
	path    string
	archive *txtar.Archive
	golden  map[string]string // new contents, by the section's name
	status  int               // of the last "machinectl" command
}

// run works on a copy, because testscript rewrites its file in place and cannot
// read CRLF.
func (s *scriptRun) run(o *harness.Outcome) (err error) {
	defer errs.Recover(&err)
	if !hasCommand(s.archive.Comment) {
		return errors.New("this script has no commands, so it tests nothing")
	}
	bin, err := s.Bin()
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp(s.scratch, "")
	if err != nil {
		return err
	}
	copied := filepath.Join(folder, "script.txtar")
	archive := &txtar.Archive{Comment: withOwnConditions(s.archive.Comment), Files: s.archive.Files}
	if err := os.WriteFile(copied, txtar.Format(archive), 0o666); err != nil {
		return err
	}
	record, err := s.runInTime(s.params(copied, bin))
	if err != nil {
		return err
	}
	record.fill(o, copied)
	if o.Message == libraryTimeout {
		o.Message = s.outOfTime()
	}
	if !s.Update || o.Status == harness.Failed {
		return nil
	}
	return s.saveGolden(copied)
}

func hasCommand(script []byte) bool {
	for line := range bytes.Lines(script) {
		line = bytes.TrimSpace(line)
		if len(line) > 0 && line[0] != '#' {
			return true
		}
	}
	return false
}

func (s *scriptRun) params(file, bin string) testscript.Params {
	return testscript.Params{
		Files:         []string{file},
		UpdateScripts: s.Update,
		Cmds:          s.commands(),
		Setup: func(env *testscript.Env) error {
			folder, err := filepath.Abs(filepath.Dir(s.path))
			env.Setenv("SCRIPTDIR", folder)
			env.Setenv("PATH", bin+string(os.PathListSeparator)+env.Getenv("PATH"))
			return err
		},
		Condition: condition,
		Deadline:  s.deadline(),
	}
}

// saveGolden brings the changes that "cmp" made to the copy, and those of "traces",
// into the script.
func (s *scriptRun) saveGolden(copied string) error {
	updated, err := txtar.ParseFile(copied)
	if err != nil {
		return err
	}
	updated.Comment = s.archive.Comment
	for i, f := range updated.Files {
		if content, ok := s.golden[f.Name]; ok {
			updated.Files[i].Data = []byte(content)
		}
	}
	data := txtar.Format(updated)
	if !bytes.Equal(data, txtar.Format(s.archive)) {
		return safefile.Write(s.path, data)
	}
	return nil
}
