package roster

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"
)

// An owner is what the name of a class's folder or file says.
type owner struct {
	id, name string
	file     string // the name that the student gave the file, if it is one
	upload   int64
	late     bool
}

func ownerOf(top string, isFile bool, wanted func(string) bool) (owner, bool) {
	if o, ok := siteName(top, isFile, wanted); ok {
		return o, true
	}
	if isFile {
		return zipOwner(top)
	}
	return owner{id: top, name: top}, true
}

// zipOwner reads the name of a file that no site has named, which must be a zip.
func zipOwner(top string) (owner, bool) { return owner{id: stem(top), name: stem(top)}, isZip(top) }

func siteName(top string, isFile bool, wanted func(string) bool) (owner, bool) {
	if o, ok := moodleName(top); ok || !isFile {
		return o, ok
	}
	return canvasName(top, wanted)
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// moodleName reads NAME_ID_assignsubmission_PLUGIN, which "_" and a file may follow.
func moodleName(top string) (owner, bool) {
	who, what, found := strings.Cut(top, "_assignsubmission_")
	last := strings.LastIndexByte(who, '_')
	if !found || !isNumber(who[last+1:]) {
		return owner{}, false
	}
	_, file, _ := strings.Cut(what, "_")
	id := who[last+1:]
	return owner{id: id, name: cmp.Or(who[:max(last, 0)], id), file: file}, true
}

// canvasName reads NAME[_LATE]_USER_ATTACHMENT_FILE and [LATE_]anon_ID_ATTACHMENT_FILE.
// Both a name and a file may hold numbers between underscores, so of several readings
// it takes the first whose file is wanted.
func canvasName(top string, wanted func(string) bool) (owner, bool) {
	parts := strings.Split(top, "_")
	var readings []owner
	for i := 1; i+2 < len(parts); i++ {
		anonymous := parts[i-1] == "anon" && (i == 1 || i == 2 && parts[0] == "LATE")
		upload, err := strconv.ParseInt(parts[i+1], 10, 64)
		if err != nil || !isNumber(parts[i+1]) || !anonymous && !isNumber(parts[i]) {
			continue
		}
		o := owner{id: parts[i], name: strings.Join(parts[:i], "_"), file: strings.Join(parts[i+2:], "_"), upload: upload + 1}
		if anonymous {
			o.name, o.late = "anon "+o.id, i == 2
		} else if i > 1 && strings.EqualFold(parts[i-1], "late") {
			o.name, o.late = strings.Join(parts[:i-1], "_"), true
		}
		readings = append(readings, o)
	}
	if readings == nil {
		return owner{}, false
	}
	best := slices.IndexFunc(readings, func(o owner) bool {
		first, _ := File{Name: o.file, Upload: o.upload}.FirstName()
		return wanted(o.file) || wanted(first)
	})
	return readings[max(best, 0)], true
}

// FirstName is the name that a file had before Canvas numbered it as a resubmission,
// as in q1-2.jff, and that number. For any other file they are its name and 0.
func (f File) FirstName() (name string, again int) {
	base := stem(f.Name)
	dash := strings.LastIndexByte(base, '-')
	again, err := strconv.Atoi(base[dash+1:])
	if f.Upload == 0 || dash < 1 || err != nil {
		return f.Name, 0
	}
	return base[:dash] + path.Ext(f.Name), again
}

// Later orders two files by when they were uploaded, and is 0 if that is not known.
func Later(a, b File) int {
	_, m := a.FirstName()
	_, n := b.FirstName()
	return cmp.Or(cmp.Compare(a.Upload, b.Upload), cmp.Compare(m, n))
}
