// Package kinds is the one table of kinds. A new kind is a row here, a schema of
// the same name in schemas/, and a starter in machines/starters/.
package kinds

import (
	"slices"

	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/cellularkind"
	"github.com/machinectl/machinectl/internal/kind/finitekind"
	"github.com/machinectl/machinectl/internal/kind/grammarkind"
	"github.com/machinectl/machinectl/internal/kind/lambdakind"
	"github.com/machinectl/machinectl/internal/kind/languagekind"
	"github.com/machinectl/machinectl/internal/kind/pcfkind"
	"github.com/machinectl/machinectl/internal/kind/pushdownkind"
	"github.com/machinectl/machinectl/internal/kind/recursivekind"
	"github.com/machinectl/machinectl/internal/kind/semanticskind"
	"github.com/machinectl/machinectl/internal/kind/simplekind"
	"github.com/machinectl/machinectl/internal/kind/tagkind"
	"github.com/machinectl/machinectl/internal/kind/turingkind"
)

var rows = []kind.Kind{
	finitekind.DFA,
	finitekind.NFA,
	finitekind.Regex,
	finitekind.Mealy,
	finitekind.Moore,
	pushdownkind.DPDA,
	pushdownkind.NPDA,
	grammarkind.Lexer,
	grammarkind.Grammar,
	languagekind.Language,
	turingkind.DTM,
	turingkind.NTM,
	tagkind.Tag,
	tagkind.CyclicTag,
	cellularkind.Elementary,
	cellularkind.Life,
	simplekind.Simple,
	lambdakind.Lambda,
	lambdakind.SKI,
	lambdakind.Iota,
	pcfkind.PCF,
	recursivekind.Recursive,
	semanticskind.Semantics,
	kind.Suite,
}

// Rows lists every kind, and then those that are handed in from a later stage, as
// the grader's "assignment" is.
func Rows(later ...kind.Kind) []kind.Kind { return slices.Concat(rows, later) }
