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
	unrelated bool
	units     []unit
}

// A unit is a machine, or the problems that prevent one.
type unit struct {
	name     string
	machine  *kind.Machine
	problems diag.List
	repairs  diag.List // those of the problems that are about how the text was read
}

// loadAll loads targets on all cores. It leaves scripts alone.
func loadAll(ctx context.Context, table *kind.Table, l document.Loader, targets []target, more func(context.Context, *kind.Machine) diag.List, each func(target, loaded)) {
	pool.Ordered(ctx, len(targets), func(ctx context.Context, i int) (loaded, bool) {
		if extension(targets[i].ref) == scriptExtension {
			return loaded{}, false
		}
		var file loaded
		whole := (&diag.Source{Name: targets[i].ref}).Pos(0, 0)
		if bug := diag.Guard(whole, func() { file = load(ctx, table, l, targets[i], more) }); len(bug) > 0 {
			file.units = []unit{{name: filepath.Base(targets[i].ref), problems: bug}}
		}
		return file, slices.ContainsFunc(file.units, func(u unit) bool { return outOfBudget(u.problems) })
	}, func(i int, file loaded) bool {
		each(targets[i], file)
		return true
	})
}

func outOfBudget(problems diag.List) bool {
	return slices.ContainsFunc(problems, func(d diag.Diagnostic) bool { return diag.Reached(d) != "" })
}

func load(ctx context.Context, table *kind.Table, l document.Loader, t target, more func(context.Context, *kind.Machine) diag.List) loaded {
	file := l.Load(ctx, t.ref, diag.Pos{})
	if t.walked && file.Unrelated && strings.HasPrefix(extension(t.ref), ".y") {
		return loaded{unrelated: true}
	}
	base := filepath.Base(file.Path)
	units := []unit{{name: base, problems: file.Problems, repairs: file.Problems}}
	for _, doc := range file.Documents {
		u := unit{name: cmp.Or(doc.Name(), base), repairs: doc.Problems()}
		if u.machine, u.problems = table.Compile(ctx, doc); u.machine != nil && more != nil {
			u.problems = append(u.problems, more(ctx, u.machine)...)
		}
		if file.Problems.Err() != nil { // the text may have been misread
			units[0].problems = diag.Sorted(append(units[0].problems, diag.Only(u.problems, diag.Error)...))
		} else {
			units = append(units, u)
		}
	}
	return loaded{units: units}
}
