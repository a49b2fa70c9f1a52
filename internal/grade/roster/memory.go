package roster

import (
	"io"
	"strings"
)

// OneText makes a class of one student, who has handed in one file that is not on disk.
func OneText(name, text string) *Class {
	file := File{
		Name: name,
		size: int64(len(text)),
		open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil },
	}
	return &Class{Students: []Student{{files: []File{file}}}}
}
