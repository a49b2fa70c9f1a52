// Package roster finds who handed in which files, in a folder or a zip as a teacher or
// a course site lays it out.
//
// What students hand in is untrusted. Nothing is unpacked to disk, no link is followed,
// and a student's definitions can read that student's files alone.
package roster

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/text"
)

const (
	// MaxFileSize bounds one file of a student. Large JFLAP files have about a hundred
	// kilobytes, and loading a file can take hundreds of times its size in memory.
	MaxFileSize = 1 << 20
	// MaxZipSize bounds all the zips of one student together, as they are stored.
	MaxZipSize = 64 << 20
	// MaxFiles bounds the files of one student, and MaxClassFiles those of a class.
	MaxFiles      = 2000
	MaxClassFiles = 1_000_000
	// maxZipDepth allows a student's zip to hold another.
	maxZipDepth = 2
)

// A File is one file that was handed in, not yet read.
type File struct {
	// Name is its path, with slashes, among the student's files.
	Name string
	// Upload orders the uploads to a site that keeps earlier ones; otherwise it is 0.
	Upload int64
	// OnDisk is where it lies, unless that is in a zip.
	OnDisk string

	folder bool
	// renumbered is set if the site adds a number to a name that is uploaded again.
	renumbered bool
	size       int64
	open       func() (io.ReadCloser, error)
}

// Read returns the file's bytes.
func (f File) Read() ([]byte, error) { return f.read(MaxFileSize) }

func (f File) read(limit int64) ([]byte, error) {
	tooLarge := fmt.Errorf("it is past the size limit of %s for what is handed in", wording.ByteSize(limit))
	if f.size > limit {
		return nil, tooLarge
	}
	r, err := f.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, err
}

func unreadable(err error) func() (io.ReadCloser, error) {
	return func() (io.ReadCloser, error) { return nil, err }
}

var errNotRegular = errors.New("it is a link or a device, and only ordinary files are read")

// ignored reports whether a path is what an operating system or an editor leaves about.
func ignored(name string) bool {
	for part := range strings.SplitSeq(name, "/") {
		if strings.HasPrefix(part, ".") || part == "__MACOSX" || part == "Thumbs.db" || part == "desktop.ini" {
			return true
		}
	}
	return false
}

func isZip(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

var errTooMany = fmt.Errorf("it holds more than the limit of %d files", MaxClassFiles)

// listFolder lists all below a folder.
func listFolder(root string) ([]File, error) {
	var files []File
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case name == ".":
			return err
		case len(files) == MaxClassFiles:
			return errTooMany
		case !ignored(name):
			files = append(files, onDisk(text.Normal(name), filepath.Join(root, name), entry, err))
		case entry.IsDir():
			return fs.SkipDir
		}
		return nil
	})
	return files, err
}

func onDisk(name, at string, entry fs.DirEntry, err error) File {
	f := File{Name: name, OnDisk: at, folder: entry.IsDir() && err == nil, open: unreadable(errNotRegular)}
	if err != nil {
		f.open = unreadable(err)
	} else if info, err := entry.Info(); err == nil && info.Mode().IsRegular() {
		f.size, f.open = info.Size(), func() (io.ReadCloser, error) { return os.Open(at) }
	}
	return f
}

// listZip lists what a zip holds, up to a number of files.
func listZip(r io.ReaderAt, size int64, most int) ([]File, error) {
	archive, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // such names are made harmless below
		return nil, errors.New("it is not a zip that can be read")
	}
	var files []File
	for _, entry := range archive.File {
		f := File{Name: entryName(entry.Name), folder: entry.Mode().IsDir(), size: int64(min(entry.UncompressedSize64, 1<<62)), open: entry.Open}
		if !entry.Mode().IsRegular() {
			f.open = unreadable(errNotRegular)
		} else if entry.Flags&1 != 0 {
			f.open = unreadable(errors.New("it is protected by a password"))
		}
		if f.Name == "" || ignored(f.Name) {
			continue
		}
		files = append(files, f)
		if len(files) > most {
			return nil, fmt.Errorf("it holds more than the limit of %d files", most)
		}
	}
	return files, nil
}

// entryName is a zip entry's path, kept inside the zip.
func entryName(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // every byte has a character
	}
	return text.Normal(path.Clean("/" + strings.ReplaceAll(name, `\`, "/"))[1:])
}
