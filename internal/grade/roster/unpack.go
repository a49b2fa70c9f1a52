package roster

import (
	"bytes"
	"fmt"

	"github.com/machinectl/machinectl/internal/base/wording"
)

// Unpack lists the student's files with each zip replaced by what it holds, and says
// what could not be looked at.
func (s Student) Unpack() (files []File, problems []string) {
	u := unpacker{room: MaxZipSize}
	for _, f := range s.files {
		u.add(f, 0)
	}
	if u.full {
		u.problems = append(u.problems, fmt.Sprintf("files past the limit of %d were not looked at", MaxFiles))
	}
	return u.files, u.problems
}

// An unpacker opens the zips of one student, within that student's limits.
type unpacker struct {
	files    []File
	problems []string
	room     int64 // for further zips
	full     bool
}

func (u *unpacker) add(f File, depth int) {
	switch {
	case len(u.files) == MaxFiles:
		u.full = true
	case f.folder:
	case !isZip(f.Name):
		u.files = append(u.files, f)
	default:
		if err := u.unzip(f, depth); err != nil {
			u.problems = append(u.problems, fmt.Sprintf("cannot open %s: %v", f.Name, err))
		}
	}
}

func (u *unpacker) unzip(f File, depth int) error {
	if depth == maxZipDepth {
		return fmt.Errorf("zips are nested past the limit of %d", maxZipDepth)
	}
	if f.size > u.room {
		return fmt.Errorf("it is past the size limit of %s for one student's zips", wording.ByteSize(MaxZipSize))
	}
	u.room -= f.size
	data, err := f.read(MaxZipSize)
	if err != nil {
		return err
	}
	inside, err := listZip(bytes.NewReader(data), int64(len(data)), MaxFiles)
	for _, entry := range inside {
		entry.Name = f.Name + "/" + entry.Name
		entry.Upload = f.Upload
		entry.renumbered = f.renumbered
		u.add(entry, depth+1)
	}
	return err
}
