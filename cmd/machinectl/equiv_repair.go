package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/repair"
	"github.com/machinectl/machinectl/internal/report"
)

// repair searches for the edits that make the first machine like the second, and writes the
// result if out names a file.
func (a *app) repair(ctx context.Context, files [2]string, machines [2]*kind.Machine, o equiv.Options, out string) (*report.RepairSearch, error) {
	if !repair.Editable(machines[0]) {
		return nil, &errs.Refusal{
			Message: fmt.Sprintf("cannot repair %s: there are no edits for this %s", files[0], machines[0].Kind().Name),
			Hint:    "the first file is the one to repair: an automaton, a pattern, a context-free grammar or a Turing machine, of up to 5,000 rules",
		}
	}
	target := repair.NewTarget(equiv.NewSubject(machines[1]).Remembering(), o)
	r, covered, err := target.Search(ctx, machines[0], repair.Options{Thorough: true})
	search := &report.RepairSearch{Repair: r, Covered: covered}
	if err != nil || r == nil || out == "" {
		return search, err
	}
	data, err := a.mended(ctx, files, machines[0], r, out)
	if err != nil {
		return search, err
	}
	if err := a.deliver(out, data); err != nil {
		return search, err
	}
	if out != "-" {
		search.Written = out
	}
	return search, nil
}

// mended is the file to write: the machine's own with the edits made in it, or else a new one.
func (a *app) mended(ctx context.Context, files [2]string, m *kind.Machine, r *repair.Repair, out string) ([]byte, error) {
	doc := m.Document()
	asJFLAP := hasExtension(out, ".jff")
	asYAML := hasExtension(out, ".yaml", ".yml")
	otherFormat := asJFLAP && doc.Format() != "JFLAP" || asYAML && doc.Format() != ""
	if !otherFormat {
		data, err := os.ReadFile(doc.Path())
		if err != nil {
			return nil, safefile.CannotRead(doc.Path(), err)
		}
		loader := doc.Loader()
		if m.Origin().Path() == doc.Path() {
			loader = a.loader.Share(ctx, files[:])[0]
		}
		if mended, ok := r.Rewrite(ctx, loader, data); ok {
			return mended, nil
		}
	}
	if sameFile(out, doc.Path()) || sameFile(out, m.Origin().Path()) {
		return nil, &errs.Refusal{
			Message: "cannot make these edits inside " + out + ", and writing it anew could lose some of it",
			Hint:    "name another file with --out",
		}
	}
	text := r.Definition().YAML()
	if asJFLAP {
		var err error
		text, err = convert.To(ctx, r.Machine, "jff", "")
		if err != nil {
			return nil, err
		}
	}
	if err := r.Check(ctx, out, []byte(text)); err != nil {
		return nil, err
	}
	fmt.Fprintln(a.Err, "the mended machine is written anew, without the notation and comments of "+files[0])
	return []byte(text), nil
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}
