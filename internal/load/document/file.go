package document

import (
	"context"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign"
	"github.com/machinectl/machinectl/internal/load/owner"
	"github.com/machinectl/machinectl/internal/load/text"
)

// A File is the definitions that one file holds.
type File struct {
	Path      string
	Documents []*Document
	// Problems are those of the text. Each document has its own too.
	Problems diag.List
	// Unrelated marks text that has neither "kind" nor "tests" and is no other
	// tool's file either, which a walk through a folder passes over.
	Unrelated bool

	otherTool bool // its "kind" is another tool's
}

// Load reads the file that ref names, and keeps only the definition called NAME if
// ref is FILE#NAME. A failure to read it is reported at blame, if that is a place.
func (l Loader) Load(ctx context.Context, ref string, blame diag.Pos) File {
	path, name, picked := l.Split(ref)
	var log diag.Log
	file := l.Read(ctx, path, l.Source(path, blame, &log), &log)
	if picked && len(file.Documents) > 0 {
		file.pick(text.Normal(name), blame, &log)
		file.Problems = log.List()
	}
	return file
}

// Parse reads the bytes of a file that is said to be at path.
func (l Loader) Parse(ctx context.Context, path string, data []byte) File {
	var log diag.Log
	return l.Read(ctx, path, text.Decode(path, data, l.Encoding, &log), &log)
}

// Read finds the definitions in a decoded source, which may be nil. The log has the
// problems of decoding it.
func (l Loader) Read(ctx context.Context, path string, source *diag.Source, log *diag.Log) File {
	file := l.parse(ctx, path, source, log)
	file.Problems = log.List()
	return file
}

// Split takes FILE#NAME apart, unless a file has that whole name.
func (l Loader) Split(ref string) (path, name string, picked bool) {
	last := strings.LastIndexByte(ref, '#')
	if last < 0 {
		return ref, "", false
	}
	for i := len(ref); i >= 0; i = strings.LastIndexByte(ref[:i], '#') {
		if _, err := l.Stat(ref[:i]); err == nil {
			return ref[:i], strings.TrimPrefix(ref[i:], "#"), i < len(ref)
		}
	}
	return ref[:last], ref[last+1:], true
}

func (l Loader) parse(ctx context.Context, path string, source *diag.Source, log *diag.Log) File {
	file := File{Path: path}
	if source == nil {
		return file
	}
	b := l.Budget(ctx)
	source = unfence(source, log)
	var roots []*node.Node
	format, root := l.readForeign(b, source, log)
	if format == "" && l.wantsPattern() {
		format, root = barePattern(source)
	}
	if format == "" {
		roots = l.readYAML(b, source, log)
		claim := l.vocabulary().OfTrees(roots)
		if len(roots) == 0 {
			claim = l.vocabulary().OfText(source)
		}
		file.Unrelated = claim == owner.None
		file.otherTool = claim == owner.OtherTool
	} else if root != nil {
		roots = append(roots, root.Placed(source.Pos(1, 1)))
	}
	for _, root := range roots {
		if !b.Work(weight(root)) {
			break
		}
		if l.NoTests {
			root = withoutTests(root)
		}
		d := l.document(b, path, root, l.With)
		d.format = format
		file.Documents = append(file.Documents, d)
	}
	switch {
	case b.Err() != nil:
		file.Documents = nil
		file.Unrelated = false
		ReportLimit(b, source.Pos(0, 0), log)
	case len(roots) == 0 && !log.Failed():
		log.Errorf(source.Pos(1, 1), "empty-file", "this file holds no definition").Hint(`"machinectl new dfa" prints one to start from`)
	}
	return file
}

// readForeign reads another tool's file, less the problems that the settings mend.
func (l Loader) readForeign(b *engine.Budget, source *diag.Source, log *diag.Log) (format string, root *node.Node) {
	var own diag.Log
	format, root = foreign.Read(b, source, &own)
	problems := diag.Unanswered(own.List(), func(key string) bool {
		return slices.ContainsFunc(l.With, func(s Setting) bool { return s.key.Value == key })
	})
	log.Add(problems...)
	if problems.Err() != nil {
		return format, nil // the schema would say the same again, in the words of YAML
	}
	return format, root
}

// weight is about the work of checking a definition's shape.
func weight(root *node.Node) int { return 64 * (len(root.Children) + root.Get("rules").Len()) }

// ReportLimit logs that a file could not be loaded within its budget.
func ReportLimit(b *engine.Budget, at diag.Pos, log *diag.Log) {
	hint := "make the definition smaller"
	if b.Result().Reached != engine.Size {
		hint += ", or raise --timeout or --max-memory"
	}
	log.Errorf(at, "limit", "cannot load this: %v", b.Err()).Hint("%s", hint).Reached(string(b.Result().Reached))
}

func withoutTests(root *node.Node) *node.Node {
	for key := range root.Pairs() {
		name := strings.ToLower(key.Value)
		if name == "tests" || name == "limits" {
			root = root.Without(key.Value)
		}
	}
	return root
}

func (f *File) names() []string {
	var names []string
	for _, d := range f.Documents {
		if d.Name() != "" {
			names = append(names, d.Name())
		}
	}
	return names
}

func (f *File) pick(name string, blame diag.Pos, log *diag.Log) {
	names := f.names()
	if blame.Source == nil {
		blame = f.Documents[0].Pos().Source.Pos(0, 0)
	}
	f.Documents = slices.DeleteFunc(f.Documents, func(d *Document) bool { return d.Name() != name })
	if len(f.Documents) > 0 {
		return
	}
	hint := `give a definition in it the key "name"`
	if len(names) > 0 {
		hint = wording.DidYouMean(name, names, "pick "+wording.OneOf(names))
	}
	log.Errorf(blame, "unknown-name", "%s has no definition named %s", f.Path, wording.Quote(name)).Hint("%s", hint)
}

// One returns the file's only definition, for where one machine is needed, with
// the problems of the text. It returns nil if there is not exactly one.
func (f File) One() (*Document, diag.List) {
	if len(f.Documents) == 0 {
		return nil, f.Problems
	}
	if len(f.Documents) == 1 {
		return f.Documents[0], f.Problems
	}
	var log diag.Log
	log.Add(f.Problems...)
	hint := `give each a different "name", and pick one as ` + f.Path + "#NAME"
	if names := slices.Compact(f.names()); len(names) > 1 {
		hint = "pick one as " + f.Path + "#NAME, where NAME is " + wording.OneOf(names)
	}
	log.Errorf(f.Documents[1].Pos(), "several-definitions", "this file holds %d definitions, and one is needed", len(f.Documents)).Hint("%s", hint)
	return nil, log.List()
}
