package runner

import (
	"github.com/machinectl/machinectl/internal/convert/jffwrite"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/cellularkind"
	"github.com/machinectl/machinectl/internal/kind/combinatorkind"
	"github.com/machinectl/machinectl/internal/kind/finitekind"
	"github.com/machinectl/machinectl/internal/kind/grammarkind"
	"github.com/machinectl/machinectl/internal/kind/lambdakind"
	"github.com/machinectl/machinectl/internal/kind/pcfkind"
	"github.com/machinectl/machinectl/internal/kind/pushdownkind"
	"github.com/machinectl/machinectl/internal/kind/recursivekind"
	"github.com/machinectl/machinectl/internal/kind/simplekind"
	"github.com/machinectl/machinectl/internal/kind/tagkind"
	"github.com/machinectl/machinectl/internal/kind/turingkind"
)

// table is the one table of kinds.
var table = kind.NewTable([]kind.Kind{
	finitekind.DFA,
	finitekind.NFA,
	finitekind.Regex,
	finitekind.Mealy,
	finitekind.Moore,
	pushdownkind.DPDA,
	pushdownkind.NPDA,
	grammarkind.Lexer,
	grammarkind.Grammar,
	turingkind.DTM,
	turingkind.NTM,
	tagkind.Tag,
	tagkind.CyclicTag,
	cellularkind.Elementary,
	cellularkind.Life,
	simplekind.Simple,
	lambdakind.Lambda,
	combinatorkind.SKI,
	combinatorkind.Iota,
	pcfkind.PCF,
	recursivekind.Recursive,
	kind.Suite,
	grade.Kind,
}, []kind.Export{jffwrite.Export})

// A Table is the kinds of definition that this release runs.
type Table kind.Table

// Kinds returns the table of kinds.
func Kinds() *Table { return (*Table)(table) }
