// Making a repair's edits in the file that the machine came from.
//
// People write rules in many notations, and each reader says only where a rule stands. So an edit
// is made by trying the small changes of text that could mean it, the neatest first, and keeping
// the first after which the file loads as just the machine that is wanted.

package repair

import (
	"context"
	"iter"
	"maps"
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/text"
)

// reloadBytes bounds the text that is loaded again while one file is rewritten.
const reloadBytes = 64 << 20

// An outline is the set of a machine's rules, start and accept states, each as a text. Machines
// with one outline are the same, however they are written and numbered.
type outline map[string]bool

// with returns the outline with one text more, or one fewer.
func (o outline) with(text string, has bool) outline {
	changed := maps.Clone(o)
	delete(changed, text)
	if has {
		changed[text] = true
	}
	return changed
}

// A file is a definition's file as it is being rewritten.
type file struct {
	ctx      context.Context
	loader   document.Loader
	original *kind.Machine
	index    int // of the definition among the file's
	loaded   int // bytes so far

	data    []byte
	machine *kind.Machine
	draft   draft // the machine's, with no edits
}

// Rewrite makes the edits in the bytes of the file that holds the machine's definition, and keeps
// all the others: comments, notation, tests and further definitions. The loader is the one that
// read the file. It reports false if some edit cannot be written in the file's notation.
func (r *Repair) Rewrite(ctx context.Context, l document.Loader, data []byte) (mended []byte, ok bool) {
	doc := r.original.Document()
	if suite := r.original.Origin(); suite.Path() == doc.Path() {
		doc = suite // the machine is written inside it, or beside it
	}
	f := &file{ctx: ctx, loader: l, original: r.original}
	f.index = slices.IndexFunc(l.Parse(ctx, doc.Path(), data).Documents, func(other *document.Document) bool {
		return other.Pos().Line == doc.Pos().Line && other.Pos().Column == doc.Pos().Column
	})
	if !f.become(data, plainDraft(r.original).outline()) {
		return nil, false
	}
	r.draft.rewrite(f)
	if !maps.Equal(f.draft.outline(), r.draft.outline()) || !r.holdsFor(ctx, f.machine) {
		return nil, false
	}
	return f.data, true
}

// Definition is the mended machine's, written anew, with the tests of the original.
func (r *Repair) Definition() *node.Node {
	def := r.draft.definition()
	if tests := r.original.Definition().Get("tests"); tests != nil {
		return def.With(node.NewMap().Put("tests", tests))
	}
	return def
}

// Check loads the bytes of a file that is to be written at path. It fails unless the file's one
// machine is right.
func (r *Repair) Check(ctx context.Context, path string, data []byte) error {
	l := r.original.Document().Loader()
	l.Encoding = nil
	m, _ := r.original.Table().CompileOne(ctx, l.Parse(ctx, path, data))
	if m == nil || !r.holdsFor(ctx, m) {
		return &errs.Refusal{Message: "the mended machine does not load again from " + path, Hint: "make the edits by hand"}
	}
	return nil
}

func (r *Repair) holdsFor(ctx context.Context, m *kind.Machine) bool {
	result, _ := r.target.compare(ctx, m.Under(r.original.Limits()))
	return result.Finding == equiv.Equal || result.Finding == equiv.Agree
}

// plainDraft is a machine's first draft, or nil.
func plainDraft(m *kind.Machine) draft {
	drafts := draftsOf(m, newSetting(m, m, equiv.Options{}))
	if len(drafts) == 0 {
		return nil
	}
	return drafts[0]
}

// editedKeys are the keys of a definition that an edit may change.
var editedKeys = []string{"kind", "states", "alphabet", "start", "accept", "reject", "halt", "emit", "rules", "pattern", "layout"}

// become takes data as the file, if it has the wanted outline and is otherwise as it was.
func (f *file) become(data []byte, want outline) bool {
	f.loaded += len(data)
	parsed := f.loader.Parse(f.ctx, f.original.Document().Path(), data)
	if f.index < 0 || f.index >= len(parsed.Documents) || parsed.Problems.Err() != nil {
		return false
	}
	m, _ := f.original.Table().Compile(f.ctx, parsed.Documents[f.index])
	if m == nil {
		return false
	}
	rest := func(m *kind.Machine) string { return m.Document().Root().Without(editedKeys...).Flat() }
	d := plainDraft(m)
	if d == nil || !maps.Equal(d.outline(), want) || rest(m) != rest(f.original) {
		return false
	}
	f.data = data
	f.machine = m
	f.draft = d
	return true
}

// try makes the first patch that gives the wanted outline, and reports whether there was one.
func (f *file) try(want outline, patches ...iter.Seq[patch]) bool {
	for _, some := range patches {
		for p := range some {
			if f.loaded > reloadBytes || f.ctx.Err() != nil {
				return false
			}
			data, err := text.Apply(f.data, f.loader.Encoding, p)
			if err == nil && f.become(data, want) {
				return true
			}
		}
	}
	return false
}

func (f *file) root() *node.Node { return f.machine.Document().Root() }

// declare adds names to the list under a key, if the definition has that key.
func (f *file) declare(key string, names []string) {
	for _, name := range names {
		if list := f.root().Get(key); list != nil && !slices.Contains(list.Texts(), name) {
			f.try(f.draft.outline(), f.listing(key, name))
		}
	}
}
