package roster

import (
	"cmp"
	"strings"
)

// A Site is a course site, which names the files of a download in its own way.
type Site string

// The sites. Folders and zips that a teacher has named have the zero value.
const (
	Moodle      Site = "Moodle"
	Canvas      Site = "Canvas"
	Blackboard  Site = "Blackboard"
	Brightspace Site = "Brightspace"
)

// An owner is what the name of a class's folder or file says.
type owner struct {
	site     Site
	id, name string
	file     string // the name that the student gave the file, if it is one
	upload   int64
	late     bool
	// anonymous marks an id that the site made up to hide who the student is.
	anonymous bool
	// otherID is set if the name can be read as another student's too.
	otherID string
	// receipt marks a file that the site wrote itself.
	receipt bool
}

// A namer reads the names at the top of a class. One name can often be read in several
// ways, and the other names settle which.
type namer struct {
	wanted     func(name string) bool
	blackboard blackboardNames
	canvas     canvasNumbers
}

func newNamer(files []File, wanted func(string) bool) *namer {
	var top []File
	for _, f := range files {
		if !f.folder && !strings.Contains(f.Name, "/") {
			top = append(top, f)
		}
	}
	return &namer{wanted: wanted, blackboard: readBlackboardNames(top), canvas: readCanvasNumbers(top, wanted)}
}

// ownerOf finds whose a folder or a file is. A file that no site has named must be a zip.
func (n *namer) ownerOf(top string, isFile bool) (owner, bool) {
	if o, ok := n.siteName(top, isFile); ok {
		return o, true
	}
	if isFile {
		return owner{id: stem(top), name: stem(top)}, isZip(top)
	}
	return owner{id: top, name: top}, true
}

// siteName tries the sites with the most telling names first.
func (n *namer) siteName(top string, isFile bool) (owner, bool) {
	if o, ok := moodleName(top); ok {
		return o, true
	}
	if o, ok := brightspaceName(top); ok {
		return o, true
	}
	if !isFile {
		return owner{}, false
	}
	if o, ok := n.blackboard.owner(top); ok {
		return o, true
	}
	return n.canvas.owner(top, n.wanted)
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// moodleName reads NAME_NUMBER_assignsubmission_PLUGIN, which "_" and a file may follow. The
// name and the number are a participant's or a group's, and the default group has no number.
func moodleName(top string) (owner, bool) {
	who, what, found := strings.Cut(top, "_assignsubmission_")
	if !found || who == "" {
		return owner{}, false
	}
	_, file, _ := strings.Cut(what, "_")
	o := owner{site: Moodle, id: who, name: who, file: file}
	last := strings.LastIndexByte(who, '_')
	if number := who[last+1:]; isNumber(number) {
		o.id = number
		o.name = cmp.Or(who[:max(last, 0)], number)
	}
	return o, true
}

// Later orders two files by when they were uploaded, and is 0 if that is not known.
func Later(a, b File) int {
	if a.Upload == 0 || b.Upload == 0 {
		return 0
	}
	_, m := a.FirstName()
	_, n := b.FirstName()
	return cmp.Or(cmp.Compare(a.Upload, b.Upload), cmp.Compare(m, n))
}
