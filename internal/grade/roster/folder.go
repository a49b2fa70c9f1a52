package roster

import (
	"crypto/sha256"
	"io/fs"
	"path"
	"testing/fstest"
)

// A Folder is all that one student's definition can read. It notes what was read, so
// that a mark is reused only for the same files. It belongs to one goroutine.
type Folder struct {
	files map[string]File
	// Read has a digest of each file asked for; that of one which is missing is zero.
	Read map[string]Digest
}

// A Digest stands for a file's contents.
type Digest [sha256.Size]byte

// NewFolder makes a folder of files in which to read one answer. The latest resubmission
// of any other file also goes by the name under which the answer knows it.
func NewFolder(files []File, answer File) *Folder {
	f := &Folder{files: map[string]File{}, Read: map[string]Digest{}}
	for _, file := range files {
		first, _ := file.FirstName()
		for _, name := range []string{file.Name, first} {
			if old, taken := f.files[name]; !taken || Later(file, old) > 0 {
				f.files[name] = file
			}
		}
	}
	f.files[answer.Name] = answer
	return f
}

// Find is the file that a name opens.
func (f *Folder) Find(name string) (File, bool) {
	file, ok := f.files[name]
	return file, ok
}

func (f *Folder) load(name string) ([]byte, error) {
	f.Read[name] = Digest{}
	file, ok := f.files[name]
	if !ok {
		return nil, fs.ErrNotExist
	}
	data, err := file.Read()
	f.Read[name] = sha256.Sum256(data)
	if err != nil {
		f.Read[name] = sha256.Sum256([]byte("\x00" + err.Error()))
	}
	return data, err
}

// Open makes the folder an [fs.FS].
func (f *Folder) Open(name string) (fs.File, error) {
	data, err := f.load(name)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: err}
	}
	return fstest.MapFS{path.Base(name): {Data: data}}.Open(path.Base(name))
}

// Digest reads a file for its digest.
func (f *Folder) Digest(name string) Digest {
	_, _ = f.load(name) // a failure has a digest too
	return f.Read[name]
}
