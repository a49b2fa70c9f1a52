// Package grammarkind checks and compiles context-free grammars and lexers.
package grammarkind

import (
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/finitekind"
)

// Lexer is patterns that cut a text into tokens.
var Lexer = kind.Kind{Name: "lexer", Compile: compileLexer}

// Grammar is the context-free grammar, which may read its input through a lexer.
var Grammar = kind.Kind{
	Name:    "grammar",
	Compile: compileGrammar,
	Routes: append([]kind.Route{
		{To: "npda", Keeps: kind.KeepsVerdicts, Build: toNPDA},
		{To: "cnf", Kind: "grammar", Keeps: kind.KeepsVerdicts, Build: toCNF},
	}, finitekind.RegularRoutes...),
}
