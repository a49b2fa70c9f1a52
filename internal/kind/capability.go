package kind

import (
	"io"
	"iter"
	"math/rand/v2"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// An InputChecker has inputs with a syntax, and finds their mistakes and likely
// slips without running them.
type InputChecker interface {
	CheckInput(b *engine.Budget, input string) []*errs.Problem
}

// A Streamer runs an input that need not fit in memory. The bytes are UTF-8 but
// may not be in form NFC. The options ask for no trace.
type Streamer interface {
	RunStream(b *engine.Budget, input io.Reader, o engine.Options) (engine.Result, error)
}

// A Rule is one line of a rulebook.
type Rule struct {
	Pos  diag.Pos
	Text string // short, such as "q1, a → q2"
}

// A Rulebook has rules that a run reports in [engine.Options.Fired].
type Rulebook interface{ Rules() []Rule }

// An OutputComparer has outputs that can be written in several ways.
type OutputComparer interface {
	SameOutput(b *engine.Budget, want, got string) bool
}

// A LineComparer has trace lines that can be written in several ways.
type LineComparer interface {
	SameLine(b *engine.Budget, want, got string) bool
}

// A WordReader's inputs are words, which can be listed.
type WordReader interface {
	// Alphabet is the input symbols, declared or inferred.
	Alphabet() *engine.Alphabet
}

// An Acceptor has a language.
type Acceptor interface {
	WordReader
	// Accepts is false for a machine that only computes, and so has none.
	Accepts() bool
}

// A Regular acceptor may know an automaton for its language.
type Regular interface {
	Acceptor
	// NFA returns that automaton, or nil if there is none or b is spent. Its
	// alphabet is the machine's own, except that where the machine reads any
	// character at all, as a pattern's "." does, it takes in the extra symbols.
	NFA(b *engine.Budget, extra []string) *finite.NFA
}

// An OpenReader may read characters that are not in its alphabet, as a pattern's "." does.
type OpenReader interface{ Open() bool }

// A Transducer is a finite machine whose outputs can be compared exactly.
type Transducer interface {
	WordReader
	Transducer() *finite.Transducer
}

// A Sampler can draw words from its language.
type Sampler interface {
	// Sample draws up to n words of at most maxLength symbols, spread over the
	// lengths that the language has, and with no choice but those of rng.
	Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string
}

// A Lister can list its language faster than by trying every word.
type Lister interface {
	// Words yields the language's words, shortest first and then by code point. It
	// ends when there are no more, or b is spent.
	Words(b *engine.Budget) iter.Seq[[]string]
}

// A Grapher has a state diagram.
type Grapher interface{ Graph() *engine.Graph }

// A TreeMaker can show an input as a tree: its parse, or the term itself. It fails
// with the budget's error, an [*errs.Problem] or a [*errs.Refusal].
type TreeMaker interface {
	Tree(b *engine.Budget, input string) (*engine.Tree, error)
}

// A Painter can show a whole run as a picture. A run that does not end is shown
// as far as b allows or as is useful. It fails as a [TreeMaker] does.
type Painter interface {
	Paint(b *engine.Budget, input string, c engine.Canvas) (*engine.Painting, error)
}
