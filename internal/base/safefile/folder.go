package safefile

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
)

// WriteNew writes files into a folder. Their names have / between the parts. If that would
// replace a file that differs, it writes nothing, and fails with an [*errs.Refusal].
func WriteNew(folder string, files map[string][]byte) error {
	info, err := os.Stat(folder)
	if err == nil && !info.IsDir() {
		return &errs.Refusal{Message: folder + " is a file, not a folder", Hint: "name a new folder"}
	}
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		to := filepath.Join(folder, name)
		if WouldReplace(to, files[name]) {
			return &errs.Refusal{Message: to + " is in the way, so nothing was written", Hint: "name a new folder, or move that file"}
		}
	}
	for _, name := range names {
		err := Write(filepath.Join(folder, name), files[name])
		if err != nil {
			return err
		}
	}
	return nil
}
