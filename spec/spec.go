// Package spec reads definitions of machines, grammars and programs: the project's
// YAML, and the files of JFLAP and other tools, told apart by content.
//
// It checks each definition against the schema of its kind. Package runner checks the
// meaning, and runs it.
package spec

import (
	"context"
	"io/fs"
	"slices"
	"time"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/load/document"
)

// Options say how files are read, and hold for all that is done with their
// definitions. A nil *Options is the zero value. Later releases may add fields, so
// name the ones that you set.
type Options struct {
	// FS, if set, is all that can be read, also by definitions that name other files.
	FS fs.FS
	// Encoding names that of files with no byte-order mark, such as "windows-1251".
	Encoding string
	// With replaces top-level keys, as the flag --with does.
	With map[string]string
	// MaxSteps, Timeout and MaxMemory, in bytes, override each definition's limits.
	// Zero leaves a limit as it is, and a negative value lifts it. Memory is measured
	// as the growth of the whole process's heap during a run.
	MaxSteps  int64
	Timeout   time.Duration
	MaxMemory int64
}

// A Diagnostic is one problem in a file. Its fields are File, Line, Column, Severity,
// Code, Message and Hint, as in the JSON of "machinectl validate".
type Diagnostic = diag.Diagnostic

// Diagnostics are problems in order of place. As an error they print with their source
// lines and hints; their method Err returns nil if all are warnings.
type Diagnostics = diag.List

// A Severity is [Error] or [Warning].
type Severity = diag.Severity

// The severities. A definition with an error does not run.
const (
	Error   Severity = diag.Error
	Warning Severity = diag.Warning
)

// A Definition is one machine, grammar or program whose shape is right. It is
// immutable and safe to share.
type Definition document.Document

// Load reads the definitions in a file, or with "FILE#NAME" just those of that name.
// If the file has errors, the error is [Diagnostics] with all its problems of shape.
func Load(ctx context.Context, path string, o *Options) ([]*Definition, error) {
	l, err := (*document.Options)(o).Loader()
	if err != nil {
		return nil, err
	}
	return definitions(l.Load(ctx, path, diag.Pos{}))
}

// Parse is [Load] for a file's bytes. The path names the file in diagnostics, and is
// what the paths inside it are relative to.
func Parse(ctx context.Context, path string, data []byte, o *Options) ([]*Definition, error) {
	l, err := (*document.Options)(o).Loader()
	if err != nil {
		return nil, err
	}
	return definitions(l.Parse(ctx, path, data))
}

func definitions(file document.File) ([]*Definition, error) {
	problems := slices.Clone(file.Problems)
	var defs []*Definition
	for _, d := range file.Documents {
		problems = append(problems, d.Problems()...)
		defs = append(defs, (*Definition)(d.Noting(file.Problems)))
	}
	if err := diag.Sorted(problems).Err(); err != nil {
		return nil, err
	}
	return defs, nil
}

func (d *Definition) document() *document.Document { return (*document.Document)(d) }

// Kind is the definition's kind, such as "dfa".
func (d *Definition) Kind() string { return d.document().Kind() }

// Name is the definition's name, or "" if it has none.
func (d *Definition) Name() string { return d.document().Name() }

// YAML prints the definition, which loads again. Comments are not kept.
func (d *Definition) YAML() string { return d.document().Root().YAML() }
