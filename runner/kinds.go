package runner

import (
	"slices"

	"github.com/machinectl/machinectl/internal/foreign/jffwrite"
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
var table = kind.NewTable(slices.Concat(
	finitekind.Kinds,
	pushdownkind.Kinds,
	grammarkind.Kinds,
	turingkind.Kinds,
	tagkind.Kinds,
	cellularkind.Kinds,
	simplekind.Kinds,
	lambdakind.Kinds,
	combinatorkind.Kinds,
	pcfkind.Kinds,
	recursivekind.Kinds,
	[]kind.Kind{kind.Suite, grade.Kind},
), []kind.Export{jffwrite.Export})

// A Table is the kinds of definition that this release runs.
type Table kind.Table

// Kinds returns the table of kinds.
func Kinds() *Table { return (*Table)(table) }
