// Package spec reads definitions of machines, grammars and programs: the project's
// YAML, and the files of JFLAP and other tools, told apart by content. [Build]
// makes a definition from Go values.
//
// It checks each definition against the schema of its kind. Package runner checks the
// meaning, and runs it.
package spec

import (
	"context"
	"io/fs"
	"slices"
	"time"

	"github.com/machinectl/machinectl/internal/base/bridge"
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

// A Definition is one machine, grammar or program whose shape is right. It is
// immutable and safe to share.
type Definition struct{ doc *document.Document }

func init() {
	bridge.Document = func(d any) any { return d.(*Definition).doc }
	bridge.Diagnostics = func(list any) any { return diagnostics(list.(diag.List)) }
}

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
		defs = append(defs, &Definition{d.Noting(file.Problems)})
	}
	if problems.Err() != nil {
		return nil, diagnostics(diag.Sorted(problems))
	}
	return defs, nil
}

// Kind is the definition's kind, such as "dfa".
func (d *Definition) Kind() string { return d.doc.Kind() }

// Name is the definition's name, or "" if it has none.
func (d *Definition) Name() string { return d.doc.Name() }

// YAML prints the definition, which loads again. Comments are not kept.
func (d *Definition) YAML() string { return d.doc.Root().YAML() }
