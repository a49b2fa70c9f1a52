package roster

import (
	"cmp"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/text"
)

// A Student is one person, and what they handed in.
type Student struct {
	// ID is the name of the student's folder or zip, or the course site's number.
	ID, Name string
	Late     bool

	files []File
}

// A Class is students in order of name.
type Class struct {
	Students []Student
	// Strays are the files that belong to no student.
	Strays []string

	zip io.Closer
}

// Close releases the zip that the class is read from, if there is one.
func (c *Class) Close() {
	if c.zip != nil {
		c.zip.Close()
	}
}

// One reads a folder, a zip or a single file as one student's work.
func One(at string) (*Class, error) {
	info, err := os.Stat(at)
	if err != nil {
		return nil, safefile.CannotRead(at, err)
	}
	files := []File{onDisk(text.Normal(info.Name()), at, fs.FileInfoToDirEntry(info), nil)}
	if info.IsDir() {
		if files, err = listFolder(at); err != nil {
			return nil, safefile.CannotRead(at, err)
		}
	}
	whole, _ := filepath.Abs(at) // so that "." has a name; without one the ID is just odd
	id := filepath.Base(whole)
	if isZip(id) {
		id = stem(id)
	}
	return &Class{Students: []Student{{ID: id, Name: id, files: files}}}, nil
}

// Open reads a class from a folder or a zip. Wanted says whether a file's name is one
// that some problem asks for, which settles what a layout leaves open.
func Open(at string, wanted func(name string) bool) (*Class, error) {
	c := new(Class)
	files, err := c.list(at)
	if err != nil {
		c.Close()
		return nil, safefile.CannotRead(at, err)
	}
	for inner, ok := unwrap(files, wanted); ok; inner, ok = unwrap(files, wanted) {
		files = inner
	}
	c.gather(files, wanted)
	return c, nil
}

func (c *Class) list(at string) ([]File, error) {
	info, err := os.Stat(at)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return listFolder(at)
	}
	f, err := os.Open(at)
	if err != nil {
		return nil, err
	}
	c.zip = f
	return listZip(f, info.Size(), MaxClassFiles)
}

// unwrap takes a class out of the one folder that holds it all, as when a folder has
// been zipped. A class of one student is left as it is.
func unwrap(files []File, wanted func(string) bool) (inner []File, ok bool) {
	var wrapper string
	members, fromSite := map[string]bool{}, false
	for _, f := range files {
		top, rest, _ := strings.Cut(f.Name, "/")
		member, below, _ := strings.Cut(rest, "/")
		_, named := siteName(member, below == "" && !f.folder, wanted)
		if wrapper = cmp.Or(wrapper, top); top != wrapper || rest == "" && !f.folder || below == "" && !named && !f.folder && wanted(member) {
			return nil, false
		}
		if f.Name, fromSite = rest, fromSite || named; rest != "" {
			inner = append(inner, f)
		}
		if member != "" && (below != "" || f.folder || isZip(member)) {
			members[member] = true
		}
	}
	_, isStudent := siteName(wrapper, false, wanted)
	return inner, !isStudent && (fromSite || len(members) > 1)
}

func stem(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// sharedNumbers finds what looks like a Canvas user's number but goes with several names,
// as the year does in ada_2026_03_hw.zip. Taking it for one would merge those students.
func sharedNumbers(files []File, wanted func(string) bool) map[string]bool {
	names, shared := map[string]string{}, map[string]bool{}
	for _, f := range files {
		if f.folder || strings.Contains(f.Name, "/") {
			continue
		}
		if o, ok := canvasName(f.Name, wanted); ok {
			names[o.id] = cmp.Or(names[o.id], o.name)
			shared[o.id] = shared[o.id] || names[o.id] != o.name
		}
	}
	return shared
}

func (c *Class) gather(files []File, wanted func(string) bool) {
	index, shared := map[string]int{}, sharedNumbers(files, wanted)
	for _, f := range files {
		top, rest, _ := strings.Cut(f.Name, "/")
		o, ok := ownerOf(top, rest == "" && !f.folder, wanted)
		if o.upload > 0 && shared[o.id] {
			o, ok = zipOwner(top)
		}
		if !ok {
			c.Strays = append(c.Strays, f.Name)
			continue
		}
		if _, known := index[o.id]; !known {
			index[o.id] = len(c.Students)
			c.Students = append(c.Students, Student{ID: o.id, Name: o.name})
		}
		s := &c.Students[index[o.id]]
		f.Name, f.Upload = cmp.Or(rest, o.file, top), o.upload
		s.files, s.Late = append(s.files, f), s.Late || o.late
	}
	slices.SortFunc(c.Students, func(a, b Student) int {
		return cmp.Or(wording.CompareNames(a.Name, b.Name), wording.CompareNames(a.ID, b.ID))
	})
}
