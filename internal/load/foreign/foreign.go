// Package foreign reads the files of other tools, with a package below it for each
// format. A file becomes an ordinary definition whose nodes point into it, so that
// nothing later needs to know where it came from.
//
// A file means what its own tool means by it. Where that is probably not what its
// author meant, the meaning is kept and there is a warning. Where the tool has a
// plain bug, its documented meaning holds.
package foreign

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/automatarium"
	"github.com/machinectl/machinectl/internal/load/foreign/automatonsim"
	"github.com/machinectl/machinectl/internal/load/foreign/beaver"
	"github.com/machinectl/machinectl/internal/load/foreign/dot"
	"github.com/machinectl/machinectl/internal/load/foreign/elsa"
	"github.com/machinectl/machinectl/internal/load/foreign/jflap"
	"github.com/machinectl/machinectl/internal/load/foreign/life"
	"github.com/machinectl/machinectl/internal/load/foreign/morphett"
	"github.com/machinectl/machinectl/internal/load/foreign/tmio"
	"github.com/machinectl/machinectl/internal/load/foreign/tmsim"
	"github.com/machinectl/machinectl/internal/load/notation"
	"github.com/machinectl/machinectl/internal/load/owner"
	"github.com/machinectl/machinectl/internal/load/productions"
	"github.com/machinectl/machinectl/internal/load/text"
)

// headSize is how much of a file is looked at to tell its format, so that doing so
// costs the same at any size. The longest opening comments are a few pages.
const headSize = 256 << 10

type fileFormat struct {
	name   string
	detect func(*diag.Source) bool
	read   func(*engine.Budget, *diag.Source, *diag.Log) *node.Node
}

// formats are tried in order, so the vaguer come later.
var formats = []fileFormat{
	{"JFLAP", jflap.Detect, jflap.Read},
	{"Life RLE", life.DetectRLE, life.ReadRLE},
	{"Life 1.06", life.DetectList, life.ReadList},
	{"Graphviz DOT", dot.Detect, dot.Read},
	{"Automatarium", automatarium.Detect, automatarium.Read},
	{"busy beaver notation", beaver.Detect, beaver.Read},
	{"Elsa", elsa.Detect, elsa.Read},
	{"turingmachine.io", tmio.Detect, tmio.Read},
	{"Morphett", morphett.Detect, morphett.Read},
	{"turingmachinesimulator.com", tmsim.Detect, tmsim.Read},
	{productions.Format, productions.Detect, productions.ReadFile},
	{"Tock", notation.DetectTock, notation.ReadTable},
	{"transition table", notation.DetectTable, notation.ReadTable},
	{"automatonsimulator.com", automatonsim.Detect, automatonsim.Read},
	{"unsupported", func(s *diag.Source) bool { return unsupported(s) != nil }, refuse},
	{"Life plain text", life.DetectCells, life.ReadCells},
}

// Read tells by its content whether a source is another tool's file. If so it
// returns the name of the format, and the definition that the file means, whose
// nodes point into the file; that is nil after an error in the log, or once the
// budget is spent. For any other source it returns no name and logs nothing.
// The log is made to keep one warning for each cause.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) (format string, definition *node.Node) {
	head := headOf(source)
	if owner.HasKind(head) {
		return "", nil
	}
	i := slices.IndexFunc(formats, func(f fileFormat) bool { return f.detect(head) })
	if i < 0 || len(source.Text) > headSize && owner.HasKind(source) {
		return "", nil
	}
	log.FoldBy(Cause)
	if !b.Room(text.IndexCost(source)) {
		return formats[i].name, nil
	}
	definition = formats[i].read(b, source, log)
	if b.Err() != nil {
		definition = nil
	}
	return formats[i].name, definition
}

// Detect names the format that a source starts in, or is "".
func Detect(source *diag.Source) string {
	head := headOf(source)
	for _, f := range formats {
		if f.detect(head) {
			return f.name
		}
	}
	return ""
}

// Names lists the formats that can be read.
func Names() []string {
	var names []string
	for _, f := range formats {
		if f.name != "unsupported" && !slices.Contains(names, f.name) {
			names = append(names, f.name)
		}
	}
	return names
}

func headOf(source *diag.Source) *diag.Source {
	return &diag.Source{Text: source.Text[:min(len(source.Text), headSize)]}
}

// BatchTests reads a JFLAP batch test file as a list of test entries.
func BatchTests(source *diag.Source, log *diag.Log) *node.Node { return jflap.Batch(source, log) }
