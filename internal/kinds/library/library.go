// Package library looks things up in the embedded examples.
package library

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/yamlread"
	"github.com/machinectl/machinectl/machines"
)

// An Example is one file of the library.
type Example struct {
	Name        string `json:"name"` // its path without ".yaml"
	Kind        string `json:"kind"`
	Description string `json:"description"`
}

// Names lists the examples as FAMILY/NAME. What lies deeper belongs to one of them.
func Names() []string {
	names, _ := fs.Glob(machines.FS(), "*/*.yaml") // the pattern is well formed
	names = slices.DeleteFunc(names, func(name string) bool { return path.Dir(name) == "starters" })
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".yaml")
	}
	return names
}

// List describes each example by its first definition.
func List() []Example {
	var examples []Example
	for _, name := range Names() {
		data, _ := fs.ReadFile(machines.FS(), name+".yaml") // it was just listed
		first := yamlread.Documents(engine.Unlimited(), &diag.Source{Text: string(data)}, yamlread.Options{}, new(diag.Log))[0]
		examples = append(examples, Example{name, first.Get("kind").Text(), strings.Join(strings.Fields(first.Get("description").Text()), " ")})
	}
	return examples
}

// Find returns the example called FAMILY/NAME, or just NAME if only one is.
func Find(name string) ([]byte, error) {
	name = strings.TrimSuffix(filepath.ToSlash(name), ".yaml")
	var matches, known []string
	for _, full := range Names() {
		known = append(known, full, path.Base(full))
		if full == name || path.Base(full) == name {
			matches = append(matches, full)
		}
	}
	switch len(matches) {
	case 1:
		return fs.ReadFile(machines.FS(), matches[0]+".yaml")
	case 0:
		return nil, &errs.Refusal{Message: "there is no example " + wording.Quote(name), Hint: wording.DidYouMean(name, known, `"machinectl examples" lists them`)}
	}
	return nil, &errs.Refusal{Message: "several examples are called " + wording.Quote(name), Hint: "name " + wording.OneOf(matches)}
}

// Starter returns the commented beginning of a definition of a kind.
func Starter(kindName string) ([]byte, error) {
	return fs.ReadFile(machines.FS(), "starters/"+kindName+".yaml")
}

// WriteAll copies the library into a folder and counts its files. If that would
// replace a file that differs, it writes nothing.
func WriteAll(folder string) (int, error) {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return 0, &errs.Refusal{Message: folder + " is a file, and the library goes into a folder", Hint: "name a folder, or name one example to write to the file"}
	}
	files := map[string][]byte{}
	err := fs.WalkDir(machines.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name], err = fs.ReadFile(machines.FS(), name)
		}
		return err
	})
	if err != nil {
		return 0, err
	}
	return len(files), safefile.WriteNew(folder, files)
}
