// Package grammarkind checks and compiles grammars and lexers.
package grammarkind

import "github.com/machinectl/machinectl/internal/kind"

// Lexer is patterns that cut a text into tokens.
var Lexer = kind.Kind{Name: "lexer", Compile: compileLexer}

// Grammar is the context-free grammar, which may read its input through a lexer, or else
// the unrestricted one.
var Grammar = kind.Kind{Name: "grammar", Compile: compileGrammar, Regular: true}

var (
	_ kind.Rulebook       = (*lexerProgram)(nil)
	_ kind.OutputComparer = (*lexerProgram)(nil)

	_ kind.ContextFreeGrammar = (*program)(nil)
	_ kind.ContextFree        = (*program)(nil)
	_ kind.Regular            = (*program)(nil)
	_ kind.Rulebook           = (*program)(nil)
	_ kind.Sampler            = (*program)(nil)
	_ kind.Lister             = (*program)(nil)
	_ kind.TreeMaker          = (*program)(nil)
	_ kind.AmbiguityShower    = (*program)(nil)
)
