package roster

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/text"
)

// A Student is one person, and what they handed in.
type Student struct {
	// ID is the name of the student's folder or zip, or the course site's number.
	ID, Name string
	Late     bool
	// Site is where the files were downloaded from, if their names say.
	Site Site

	anonymous bool
	otherID   string // that the files' names could also be read as
	files     []File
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
		files, err = listFolder(at)
		if err != nil {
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
	if err := c.gather(files, wanted); err != nil {
		c.Close()
		return nil, err
	}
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
	names := &namer{wanted: wanted}
	wrapper := ""
	members := map[string]bool{}
	fromSite := false
	for _, f := range files {
		top, rest, _ := strings.Cut(f.Name, "/")
		member, below, _ := strings.Cut(rest, "/")
		isFile := below == "" && !f.folder
		_, named := names.siteName(member, isFile)
		wrapper = cmp.Or(wrapper, top)
		if top != wrapper || isFile && (rest == "" || !named && wanted(member)) {
			return nil, false
		}
		fromSite = fromSite || named
		f.Name = rest
		if rest != "" {
			inner = append(inner, f)
		}
		if member != "" && (!isFile || isZip(member)) {
			members[member] = true
		}
	}
	_, isStudent := names.siteName(wrapper, false)
	return inner, !isStudent && (fromSite || len(members) > 1)
}

func stem(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// gather gives each file to its student. It refuses to merge two who have the same id.
func (c *Class) gather(files []File, wanted func(string) bool) error {
	names := newNamer(files, wanted)
	index := map[string]int{}
	for _, f := range files {
		top, rest, _ := strings.Cut(f.Name, "/")
		o, ok := names.ownerOf(top, rest == "" && !f.folder)
		if !ok {
			c.Strays = append(c.Strays, f.Name)
			continue
		}
		if _, known := index[o.id]; !known {
			index[o.id] = len(c.Students)
			c.Students = append(c.Students, Student{ID: o.id, Name: o.name})
		}
		f.Name = cmp.Or(rest, o.file, top)
		if err := c.Students[index[o.id]].add(f, o); err != nil {
			return err
		}
	}
	slices.SortFunc(c.Students, func(a, b Student) int {
		return cmp.Or(wording.CompareNames(a.Name, b.Name), wording.CompareNames(a.ID, b.ID))
	})
	return nil
}

func (s *Student) add(f File, o owner) error {
	switch {
	case o.site == "":
	case s.Site == "" || s.Site == o.site && s.Name == s.ID:
		s.Site = o.site
		s.Name = o.name
	case s.Site != o.site || o.name != o.id && nameKey(s.Name) != nameKey(o.name):
		return &errs.Refusal{
			Message: fmt.Sprintf("the class has the id %s for both %s (%s) and %s (%s)", wording.Quote(s.ID), wording.Quote(s.Name), s.Site, wording.Quote(o.name), o.site),
			Hint:    "grade each download by itself, or move each student's files into a folder of their own",
		}
	}
	s.Late = s.Late || o.late
	s.anonymous = s.anonymous || o.anonymous
	s.otherID = cmp.Or(s.otherID, o.otherID)
	if !o.receipt {
		f.Upload = o.upload
		f.renumbered = o.site == Canvas
		s.files = append(s.files, f)
	}
	return nil
}
