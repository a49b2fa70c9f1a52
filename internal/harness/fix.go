package harness

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/text"
)

// maxFixRounds bounds how often one file is checked and mended. One fix often uncovers the
// next: nothing is said of a file's keys until it parses.
const maxFixRounds = 50

// Fix applies every certain fix to the files that [Validate] would check, and returns the
// problems that it mended. Files that those only name are left alone. A file that cannot be
// mended does not stop the others.
func Fix(ctx context.Context, table *kind.Table, l document.Loader, refs []string) (fixed diag.List, failures []error) {
	for _, t := range find(l, refs, definitionExtensions...) {
		mended, err := fileLoader{table, l, Examine}.fix(ctx, t)
		fixed = append(fixed, mended...)
		if err != nil {
			failures = append(failures, err)
		}
	}
	return fixed, failures
}

func (l fileLoader) fix(ctx context.Context, t target) (fixed diag.List, err error) {
	path, _, _ := l.loader.Split(t.ref)
	for range maxFixRounds {
		// A pipe can be read only once. What cannot be read at all is for Validate to report.
		info, err := os.Stat(path)
		if err != nil || !info.Mode().IsRegular() || info.Size() > document.MaxFileSize {
			break
		}
		data, err := os.ReadFile(path)
		if err != nil {
			break
		}
		problems := l.fixable(ctx, t, path)
		if len(problems) == 0 || ctx.Err() != nil {
			break
		}
		if info.Mode().Perm()&0o200 == 0 {
			return fixed, fmt.Errorf("cannot fix %s: it is read-only", path)
		}
		if err := l.rewrite(path, data, problems); err != nil {
			return fixed, fmt.Errorf("cannot fix %s: %w", path, err)
		}
		fixed = append(fixed, problems...)
	}
	return fixed, nil
}

// fixable finds the problems in a target's own file that can be mended together.
func (l fileLoader) fixable(ctx context.Context, t target, path string) diag.List {
	var problems diag.List
	for _, u := range l.loadGuarded(ctx, t).units {
		problems = append(problems, u.problems...)
	}
	problems = slices.DeleteFunc(problems, func(d diag.Diagnostic) bool { return d.File != path })
	return diag.Fixable(diag.Sorted(problems))
}

// rewrite mends the problems that were found in a file while it held data.
func (l fileLoader) rewrite(path string, data []byte, problems diag.List) error {
	var edits []diag.Edit
	for _, d := range problems {
		edits = append(edits, d.Fix.Edits...)
	}
	edited, err := text.Apply(data, l.loader.Encoding, edits)
	if err != nil {
		return err
	}
	if safefile.WouldReplace(path, data) {
		return errors.New("it changed while it was being checked")
	}
	return safefile.Write(path, edited)
}
