package studio

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing/fstest"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Source is a document as the page has it.
type Source struct {
	Name string `json:"name"`
	Text string `json:"text"`
	// Files are those that it names, by their paths from its folder.
	Files map[string][]byte `json:"files,omitempty"`
}

// fileName is the document's name without any folder.
func (p Source) fileName() string {
	name := path.Base(strings.ReplaceAll(p.Name, `\`, "/"))
	if !fs.ValidPath(name) || name == "." {
		return "machine.yaml"
	}
	return name
}

// stem is a file's name without its extension.
func stem(name string) string { return cmp.Or(strings.TrimSuffix(name, path.Ext(name)), "machine") }

// readsDisk reports whether a document names files as the edited file does on the command
// line, so that they may lie outside its folder too.
func (s *Studio) readsDisk(p Source) bool { return s.File != nil && len(p.Files) == 0 }

// path is where a document's loader has it.
func (s *Studio) path(p Source) string {
	if s.readsDisk(p) {
		return filepath.Join(s.File.folder, p.fileName())
	}
	return p.fileName()
}

// loader reads the files that a document names. The text may come from a link, so it cannot
// give itself more time or memory than a run has by default.
func (s *Studio) loader(p Source) document.Loader {
	l := document.Loader{Kinds: s.Table, Limits: s.Limits.AtMost(engine.DefaultLimits())}
	if s.readsDisk(p) {
		return l
	}
	sent := fstest.MapFS{}
	for name, data := range p.Files {
		sent[path.Clean(name)] = &fstest.MapFile{Data: data}
	}
	sent[p.fileName()] = &fstest.MapFile{Data: []byte(p.Text)}
	l.FS = sent
	if s.File != nil {
		l.FS = overlay{upper: sent, lower: os.DirFS(s.File.folder)}
	}
	return l
}

// An overlay has the files of one file system, and those of another where the first has none.
type overlay struct{ upper, lower fs.FS }

func (o overlay) Open(name string) (fs.File, error) {
	f, err := o.upper.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return o.lower.Open(name)
	}
	return f, err
}

// machine compiles a document, or fails with its problems.
func (s *Studio) machine(ctx context.Context, p Source) (*kind.Machine, error) {
	return s.compile(ctx, s.loader(p), p)
}

func (s *Studio) compile(ctx context.Context, l document.Loader, p Source) (*kind.Machine, error) {
	m, problems := s.Table.CompileOne(ctx, l.Parse(ctx, s.path(p), []byte(p.Text)))
	if m == nil {
		return nil, problems
	}
	return m, nil
}

// watchReads makes a loader note the files that it is asked for, and returns how to list them.
func watchReads(l *document.Loader) (names func() []string) {
	var mu sync.Mutex
	asked := map[string]bool{}
	l.OnRead = func(name string) {
		mu.Lock()
		defer mu.Unlock()
		asked[name] = true
	}
	return func() []string {
		mu.Lock()
		defer mu.Unlock()
		return slices.Sorted(maps.Keys(asked))
	}
}
