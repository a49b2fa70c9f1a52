package runner

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/machinectl/machinectl/"

// TestAPI pins all that a program can use of the public packages. A line of testdata/api.txt
// is a promise: add to it, and never change or remove one.
func TestAPI(t *testing.T) {
	public := []string{module + "spec", module + "runner", module + "schemas", module + "machines"}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", exportData(t, public))
	var api []string
	for _, name := range public {
		p, err := packages.Import(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range p.Scope().Names() {
			api = append(api, declarations(p.Scope().Lookup(name))...)
		}
	}
	data, err := os.ReadFile("testdata/api.txt")
	if err != nil {
		t.Fatal(err)
	}
	// The first release declared spec's diagnostics as aliases, so its lines name them by
	// their internal package. A program could only ever name them by spec.
	promised := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(data), "diag.", "spec.")), "\n")
	for _, line := range promised {
		if !slices.Contains(api, line) {
			t.Errorf("a promise is broken: %s", line)
		}
	}
	for _, line := range api {
		if !slices.Contains(promised, line) {
			t.Errorf("not in testdata/api.txt: %s", line)
		}
	}
}

func exportData(t *testing.T, packages []string) importer.Lookup {
	listing, err := exec.Command("go", append([]string{"list", "-export", "-f", "{{.ImportPath}}={{.Export}}"}, packages...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for line := range strings.Lines(string(listing)) {
		name, file, _ := strings.Cut(strings.TrimSpace(line), "=")
		files[name] = file
	}
	return func(name string) (io.ReadCloser, error) { return os.Open(files[name]) }
}

func short(p *types.Package) string { return path.Base(p.Path()) }

// declarations lists an exported name, with the fields and methods that it gives access to.
func declarations(o types.Object) []string {
	if !o.Exported() {
		return nil
	}
	name := short(o.Pkg()) + "." + o.Name()
	switch o := o.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %v", name, typeOf(o.Type()), o.Val())}
	case *types.TypeName:
		return append([]string{"type " + name}, members(name, types.Unalias(o.Type()))...)
	}
	return []string{name + " " + typeOf(o.Type())}
}

func members(name string, t types.Type) (lines []string) {
	if s, ok := t.Underlying().(*types.Struct); !ok {
		lines = append(lines, name+" is "+typeOf(t.Underlying()))
	} else {
		for field := range s.Fields() {
			if field.Exported() {
				lines = append(lines, name+"."+field.Name()+" "+typeOf(field.Type()))
			}
		}
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, name+"."+method.Obj().Name()+" "+typeOf(method.Type()))
		}
	}
	return lines
}

func typeOf(t types.Type) string { return types.TypeString(t, short) }
