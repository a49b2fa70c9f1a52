// Package machines is the example library: a folder a family, every definition with
// its tests. The folder starters has a commented beginning for each kind.
package machines

import (
	"embed"
	"io/fs"
)

//go:embed */*
var files embed.FS

// FS returns the library's files, with paths such as "finite/contains-ab.yaml".
func FS() fs.FS { return files }
