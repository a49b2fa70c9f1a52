// Package autograder builds the zip that Gradescope runs: the assignment, the files that
// it names, and the binary.
package autograder

import (
	"archive/zip"
	"bytes"
	_ "embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
)

//go:embed run_autograder
var runScript string

const setupScript = "#!/bin/sh\n# There is nothing to install: the binary is in this zip.\n"

// A Plan says what goes into the zip.
type Plan struct {
	// Assignment is its file, and Name the definition in that, if one was picked.
	Assignment, Name string
	// Files are all that loading the assignment read.
	Files []string
	// Binary is a static machinectl for Linux on x86-64, or "" for the running program.
	Binary string
	// Flags are added to the command that grades.
	Flags []string
}

// An entry is one file of the zip.
type entry struct {
	name string
	mode fs.FileMode
	data []byte
}

// Build returns the zip. The same plan gives the same bytes.
func (p Plan) Build() ([]byte, error) {
	program, err := p.program()
	if err != nil {
		return nil, err
	}
	entries, ref, err := p.assignmentFiles()
	if err != nil {
		return nil, err
	}
	var flags string
	for _, flag := range p.Flags {
		flags += " " + wording.ShellWord(flag)
	}
	run := strings.NewReplacer("@ASSIGNMENT@", wording.ShellWord(ref), "@FLAGS@", flags).Replace(runScript)
	return archive(append([]entry{{"setup.sh", 0o755, []byte(setupScript)}, {"run_autograder", 0o755, []byte(run)}, {"machinectl", 0o755, program}}, entries...))
}

func (p Plan) program() ([]byte, error) {
	path, which := p.Binary, p.Binary
	if path == "" {
		self, err := os.Executable()
		if err != nil {
			return nil, err
		}
		path, which = self, "this machinectl"
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return data, checkProgram(which, data)
}

// assignmentFiles keeps the files' places relative to each other, so that the paths in them
// still hold. It returns the assignment's own place among them too.
func (p Plan) assignmentFiles() (entries []entry, ref string, err error) {
	paths := append([]string{p.Assignment}, p.Files...)
	for i, path := range paths {
		if filepath.IsAbs(path) && !filepath.IsAbs(p.Assignment) {
			return nil, "", &errs.Refusal{Message: "the assignment names " + path + ", which will not be there on Gradescope", Hint: "write it relative to the file that names it"}
		}
		paths[i], err = filepath.Abs(path)
		if err != nil {
			return nil, "", err
		}
	}
	root := commonFolder(paths)
	inside := func(path string) string {
		relative, _ := filepath.Rel(root, path) // root holds it
		return filepath.ToSlash(relative)
	}
	ref = inside(paths[0])
	if p.Name != "" {
		ref += "#" + p.Name
	}
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, "", err
		}
		entries = append(entries, entry{"assignment/" + inside(path), 0o644, data})
	}
	return entries, ref, nil
}

func commonFolder(paths []string) string {
	root := filepath.Dir(paths[0])
	for _, path := range paths {
		for relative, _ := filepath.Rel(root, path); !filepath.IsLocal(relative) && root != filepath.Dir(root); relative, _ = filepath.Rel(root, path) {
			root = filepath.Dir(root)
		}
	}
	return root
}

func archive(entries []entry) ([]byte, error) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, e := range entries {
		header := &zip.FileHeader{Name: e.name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
		header.SetMode(e.mode)
		f, err := w.CreateHeader(header)
		if err == nil {
			_, err = f.Write(e.data)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot add %s to the zip: %w", e.name, err)
		}
	}
	err := w.Close()
	return out.Bytes(), err
}
