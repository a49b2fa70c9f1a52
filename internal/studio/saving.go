// The one file that "edit" reads and writes.

package studio

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/text"
)

// A File is a file that is being edited. It need not exist yet.
type File struct {
	folder string

	mu   sync.Mutex
	name string // which changes when another tool's file is first saved
	// The page asks every second, so the last bytes are kept with what they opened as.
	data   []byte
	opened *opened
}

// NewFile names the file to edit.
func NewFile(path string) *File {
	return &File{folder: filepath.Dir(path), name: filepath.Base(path)}
}

// A stored file has the name under which it will be saved.
type stored struct {
	opened
	// Version changes whenever the bytes or that name do.
	Version string `json:"version"`
}

var errNoFile = &errs.Refusal{Message: "no file is being edited", Hint: "download the text instead"}

// Target is the path that a save would write. It fails if the file cannot be edited.
func (s *Studio) Target(ctx context.Context) (string, error) {
	now, err := load(ctx, s, struct{}{})
	if err != nil {
		return "", err
	}
	return filepath.Join(s.File.folder, now.Name), nil
}

func load(ctx context.Context, s *Studio, _ struct{}) (stored, error) {
	if s.File == nil {
		return stored{}, errNoFile
	}
	s.File.mu.Lock()
	defer s.File.mu.Unlock()
	return s.File.load(ctx, s)
}

func (f *File) path() string { return filepath.Join(f.folder, f.name) }

func (f *File) load(ctx context.Context, s *Studio) (stored, error) {
	data, err := f.read()
	if err != nil {
		return stored{}, safefile.CannotRead(f.path(), err)
	}
	if f.opened == nil || !bytes.Equal(data, f.data) {
		o, err := open(ctx, s, download{Name: f.name, Data: data})
		err = cmp.Or(ctx.Err(), err)
		if err != nil {
			return stored{}, err
		}
		f.data = data
		f.opened = &o
	}
	now := stored{opened: *f.opened}
	now.Name = f.name
	if now.converted {
		now.Name = f.freeName()
	}
	now.Version = versionOf(now.Name, data)
	return now, nil
}

// read takes a file that is not there for an empty one.
func (f *File) read() ([]byte, error) {
	info, err := os.Stat(f.path())
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a plain file")
	case info.Size() > document.MaxFileSize:
		return nil, errors.New("it is past the file size limit of " + wording.ByteSize(document.MaxFileSize))
	}
	return os.ReadFile(f.path())
}

// freeName is the first of q1.yaml, q1-2.yaml and so on that names nothing.
func (f *File) freeName() string {
	name := stem(f.name) + ".yaml"
	for n := 2; ; n++ {
		_, err := os.Lstat(filepath.Join(f.folder, name))
		if err != nil {
			return name
		}
		name = fmt.Sprintf("%s-%d.yaml", stem(f.name), n)
	}
}

func versionOf(name string, data []byte) string {
	return fmt.Sprintf("%s:%x", name, sha256.Sum256(data))
}

type saveParams struct {
	Text    string `json:"text"`
	Version string `json:"version"`
}

type saved struct {
	Version  string `json:"version"`
	Conflict bool   `json:"conflict,omitempty"`
}

// save writes the text, unless the file has changed since the page last had it.
func save(ctx context.Context, s *Studio, p saveParams) (saved, error) {
	f := s.File
	if f == nil {
		return saved{}, errNoFile
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	now, err := f.load(ctx, s)
	if err != nil {
		return saved{}, err
	}
	if now.Version != p.Version {
		return saved{Version: now.Version, Conflict: true}, nil
	}
	target := filepath.Join(f.folder, now.Name)
	// A rename would replace a file that may not be written.
	info, err := os.Stat(target)
	if err == nil && info.Mode().Perm()&0o200 == 0 {
		return saved{}, &errs.Refusal{Message: target + " is read-only", Hint: "download the text instead"}
	}
	written := p.Text
	if !now.converted && bytes.Contains(f.data, []byte("\r\n")) {
		written = strings.ReplaceAll(text.UnixLines(written), "\n", "\r\n")
	}
	err = safefile.Write(target, []byte(written))
	if err != nil {
		return saved{}, err
	}
	// What was just written is this file's text, even if it looks like another tool's.
	f.name = now.Name
	f.data = []byte(written)
	f.opened = &opened{Source: Source{Text: p.Text}}
	return saved{Version: versionOf(f.name, f.data)}, nil
}
