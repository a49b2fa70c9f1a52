package document

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/text"
)

// MaxFileSize bounds a definition file. One of 100,000 rules takes 4 MiB.
const MaxFileSize = 64 << 20

// A Loader reads definition files. The zero value reads from the operating system.
type Loader struct {
	// Kinds is the table of kinds. If it is nil, any kind that has a schema is loaded.
	Kinds Kinds
	// FS, if set, is all that can be read, also by the files that name others.
	FS fs.FS
	// Encoding is that of files without a byte-order mark; nil works it out.
	Encoding encoding.Encoding
	// With applies to the definitions asked for, not to those that they name.
	With []Setting
	// Limits override those of every definition, and bound the loading too.
	Limits Override
	// BarePattern has a file of one line, and of no other format, read as a pattern.
	BarePattern bool
	// NoTests leaves out each definition's own tests and limits, unread.
	NoTests bool
	// Alphabet is the input symbols of the problem that the files answer. In a definition that
	// declares none, it settles whether a mark such as e is a symbol or the empty word.
	Alphabet []string
	// OnRead, if set, is told of each file before it is read, perhaps by several
	// goroutines at once.
	OnRead func(name string)
}

// Budget is for loading or compiling one file, which takes no steps.
func (l Loader) Budget(ctx context.Context) *engine.Budget {
	return engine.NewBudget(ctx, l.Limits.Apply(engine.DefaultLimits()).WithoutSteps())
}

// Beside resolves a path that the file from names.
func (l Loader) Beside(from, name string) string {
	name = strings.ReplaceAll(name, `\`, "/") // files written on Windows travel
	switch {
	case l.FS != nil && !path.IsAbs(name):
		return path.Join(path.Dir(from), name)
	case l.FS != nil || filepath.IsAbs(name):
		return name
	}
	return filepath.Join(filepath.Dir(from), name)
}

var errOutside = errors.New("it is outside the folder that may be read")

func (l Loader) open(name string) (fs.File, error) {
	switch {
	case l.FS == nil:
		return os.Open(name)
	case !fs.ValidPath(name):
		return nil, errOutside
	}
	return l.FS.Open(name)
}

// Stat describes a file or a folder.
func (l Loader) Stat(name string) (fs.FileInfo, error) {
	if l.FS == nil {
		return os.Stat(name)
	}
	return fs.Stat(l.FS, name)
}

// ReadDir lists a folder in order of name.
func (l Loader) ReadDir(name string) ([]fs.DirEntry, error) {
	if l.FS == nil {
		return os.ReadDir(name)
	}
	return fs.ReadDir(l.FS, name)
}

var errTooLarge = fmt.Errorf("it is past the file size limit of %s", wording.ByteSize(MaxFileSize))

func (l Loader) readFile(name string) ([]byte, error) {
	f, err := l.open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err == nil && info.IsDir() {
		return nil, errors.New("it is a folder")
	}
	if err == nil && info.Size() > MaxFileSize {
		return nil, errTooLarge
	}
	data, err := io.ReadAll(io.LimitReader(f, MaxFileSize+1))
	if len(data) > MaxFileSize {
		return nil, errTooLarge
	}
	return data, err
}

// Source reads and decodes a file. A failure is logged at blame, which is the
// place that named the file, if there is one.
func (l Loader) Source(name string, blame diag.Pos, log *diag.Log) *diag.Source {
	if l.OnRead != nil {
		l.OnRead(name)
	}
	data, err := l.readFile(name)
	if err == nil {
		return text.Decode(name, data, l.Encoding, log)
	}
	if blame.Source == nil {
		blame = (&diag.Source{Name: name}).Pos(0, 0)
	}
	code := "unreadable"
	hint := "name a definition file that can be read"
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = errors.New("there is no such file")
		hint = l.neighbourHint(name)
	case errors.Is(err, errTooLarge):
		code = "too-large"
		hint = "split it; a long input belongs in a file of its own, for --input-file"
	}
	log.Errorf(blame, code, "%v", safefile.CannotRead(name, err)).Hint("%s", hint)
	return nil
}

func (l Loader) neighbourHint(name string) string {
	entries, _ := l.ReadDir(filepath.ToSlash(filepath.Dir(name))) // with no folder there is no guess
	var names []string
	for _, e := range entries {
		names = append(names, e.Name())
	}
	return wording.DidYouMean(filepath.Base(name), names, "check the path; one inside a file is relative to that file")
}
