package document

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/load/owner"
)

func (l Loader) vocabulary() owner.Vocabulary {
	kinds := l.kinds().Names()
	return owner.Vocabulary{
		Kinds: slices.Concat(kinds, slices.Collect(maps.Keys(otherKindNames))),
		HasKey: func(key string) bool {
			return slices.ContainsFunc(kinds, func(kind string) bool { return l.kinds().Schema(kind).Has(key) })
		},
	}
}

// A Stranger is a reason why a file that was found in a folder is passed over.
type Stranger int

// The reasons. The zero value is for a file that is not passed over.
const (
	PlainYAML     Stranger = iota + 1 // it has neither "kind" nor "tests"
	OtherToolYAML                     // its "kind" or its "tests" are another tool's
	OtherJSON
)

// LoadFound reads a file that was found in a folder. Many tools keep YAML and JSON
// there, so such a file may be passed over.
func (l Loader) LoadFound(ctx context.Context, path string) (File, Stranger) {
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".json" {
		return l.loadFoundJSON(ctx, path)
	}
	file := l.Load(ctx, path, diag.Pos{})
	switch {
	case extension != ".yaml" && extension != ".yml":
	case file.Unrelated:
		return File{}, PlainYAML
	case file.otherTool:
		return File{}, OtherToolYAML
	}
	return file, 0
}

// loadFoundJSON parses only what is meant as a definition, or is a machine that another tool
// saved. The key "tests" is not enough here: a report of "test --format json" has it.
func (l Loader) loadFoundJSON(ctx context.Context, path string) (File, Stranger) {
	var log diag.Log
	source := l.Source(path, diag.Pos{}, &log)
	if source == nil {
		return File{}, OtherJSON
	}
	if l.vocabulary().OfText(source) != owner.Definition {
		if _, root := l.readForeign(l.Budget(ctx), source, new(diag.Log)); root == nil {
			return File{}, OtherJSON
		}
	}
	return l.Read(ctx, path, source, &log), 0
}
