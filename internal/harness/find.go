package harness

import (
	"cmp"
	"context"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/pool"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A target is a file to look at.
type target struct {
	ref    string
	walked bool // found in a folder, not named
}

const scriptExtension = ".txtar"

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

// find lists the files that are named, and those below the folders that are named
// which have one of the extensions, each once. It does not enter hidden folders or
// follow links to folders.
func find(l document.Loader, refs []string, extensions ...string) []target {
	var targets []target
	seen := map[string]bool{}
	var visit func(ref string, folder, walked bool)
	visit = func(ref string, folder, walked bool) {
		if seen[filepath.Clean(ref)] {
			return
		}
		seen[filepath.Clean(ref)] = true
		entries, err := l.ReadDir(ref)
		if !folder || err != nil { // loading a folder that cannot be listed reports it
			targets = append(targets, target{ref, walked})
			return
		}
		for _, e := range entries {
			hidden := strings.HasPrefix(e.Name(), ".") || e.Name() == "__MACOSX"
			if !hidden && (e.IsDir() || slices.Contains(extensions, extension(e.Name()))) {
				visit(join(l, ref, e.Name()), e.IsDir(), true)
			}
		}
	}
	for _, ref := range refs {
		info, err := l.Stat(ref)
		visit(ref, err == nil && info.IsDir(), false)
	}
	return targets
}

func join(l document.Loader, folder, name string) string {
	if l.FS != nil {
		return path.Join(folder, name)
	}
	return filepath.Join(folder, name)
}

// A loaded file has a unit for each definition, after one for the text itself.
type loaded struct {
	stranger document.Stranger // set if the file is passed over
	units    []unit
}

// A unit is a machine, or the problems that prevent one.
type unit struct {
	name     string
	machine  *kind.Machine
	problems diag.List
	repairs  diag.List // those of the problems that are about how the text was read
}

// A fileLoader loads and compiles targets.
type fileLoader struct {
	table  *kind.Table
	loader document.Loader
	// examine, if set, finds further problems in each machine.
	examine func(context.Context, *kind.Machine) diag.List
}

// loadAll loads targets on all cores, and gives them to each in order. It leaves scripts alone.
func (l fileLoader) loadAll(ctx context.Context, targets []target, each func(target, loaded)) {
	work := func(ctx context.Context, i int) (loaded, bool) {
		file := l.loadGuarded(ctx, targets[i])
		return file, slices.ContainsFunc(file.units, func(u unit) bool { return outOfBudget(u.problems) })
	}
	pool.Ordered(ctx, len(targets), work, func(i int, file loaded) bool {
		each(targets[i], file)
		return true
	})
}

// loadGuarded loads a target so that a bug fails that file alone.
func (l fileLoader) loadGuarded(ctx context.Context, t target) loaded {
	var file loaded
	if extension(t.ref) == scriptExtension {
		return file
	}
	whole := (&diag.Source{Name: t.ref}).Pos(0, 0)
	bug := diag.Guard(whole, func() { file = l.load(ctx, t) })
	if len(bug) > 0 {
		file.units = []unit{{name: filepath.Base(t.ref), problems: bug}}
	}
	return file
}

func outOfBudget(problems diag.List) bool {
	return slices.ContainsFunc(problems, func(d diag.Diagnostic) bool { return diag.Reached(d) != "" })
}

func (l fileLoader) read(ctx context.Context, t target) (document.File, document.Stranger) {
	if t.walked {
		return l.loader.LoadFound(ctx, t.ref)
	}
	return l.loader.Load(ctx, t.ref, diag.Pos{}), 0
}

func (l fileLoader) load(ctx context.Context, t target) loaded {
	file, stranger := l.read(ctx, t)
	if stranger != 0 {
		return loaded{stranger: stranger}
	}
	base := filepath.Base(file.Path)
	units := []unit{{name: base, problems: file.Problems, repairs: file.Problems}}
	for _, doc := range file.Documents {
		u := unit{name: cmp.Or(doc.Name(), base), repairs: doc.Problems()}
		u.machine, u.problems = l.table.Compile(ctx, doc)
		if u.machine != nil && l.examine != nil {
			u.problems = append(u.problems, l.examine(ctx, u.machine)...)
		}
		if file.Problems.Err() != nil { // the text may have been misread
			units[0].problems = diag.Sorted(append(units[0].problems, diag.Only(u.problems, diag.Error)...))
		} else {
			units = append(units, u)
		}
	}
	return loaded{units: units}
}
