package finite

import (
	"cmp"
	"io"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Transducer is a deterministic automaton that emits text as it moves. It halts on
// every input that it can read to the end. A Moore machine is one whose moves emit
// what the state they enter does.
type Transducer struct {
	// Automaton has each state's moves sorted by symbol.
	Automaton *NFA
	Opening   string   // emitted before anything is read
	Emits     []string // by rule
}

func (t *Transducer) move(q State, s Symbol) (Move, bool) {
	moves := t.Automaton.Moves[q]
	if 0 <= s && int(s) < len(moves) && moves[s].Read == s {
		return moves[s], true
	}
	i, found := slices.BinarySearchFunc(moves, s, func(m Move, s Symbol) int { return cmp.Compare(m.Read, s) })
	if !found {
		return Move{}, false
	}
	return moves[i], true
}

// An Output is emitted text. Once past [engine.MaxOutput] it is no longer kept.
type Output struct {
	text     []byte
	TooLarge bool
}

// Emit adds text to the output.
func (o *Output) Emit(b *engine.Budget, text string) {
	switch n := len(o.text) + len(text); {
	case o.TooLarge || n > engine.MaxOutput:
		o.text, o.TooLarge = nil, true
	case n <= cap(o.text) || b.Room(int64(n)):
		o.text = append(o.text, text...)
	}
}

func (o *Output) String() string { return norm.NFC.String(string(o.text)) }

// A Translation is a run of a transducer.
type Translation struct {
	Outcome
	Output

	t      *Transducer
	b      *engine.Budget
	reader *reader
	unread string
}

// Translate runs t, whose automaton m runs, on an input in form NFC.
func (m *Machine) Translate(b *engine.Budget, t *Transducer, input string) *Translation {
	r := m.beginTranslation(b, t)
	r.feed(m.x.Alphabet.Input(input), true)
	return r
}

// TranslateStream is [Machine.Translate] for an input of any length.
func (m *Machine) TranslateStream(b *engine.Budget, t *Transducer, input io.Reader) (*Translation, error) {
	r := m.beginTranslation(b, t)
	return r, m.reader.stream(input, func(chunk []byte, final bool) bool { return r.feed(r.unread+string(chunk), final) })
}

func (m *Machine) beginTranslation(b *engine.Budget, t *Transducer) *Translation {
	r := &Translation{Outcome: Outcome{States: slices.Clone(m.x.Start)}, t: t, b: b, reader: m.reader}
	r.Emit(b, t.Opening)
	return r
}

func (r *Translation) feed(text string, final bool) bool {
	for cost := r.reader.cost(); r.b.Work(cost); r.Read++ {
		symbol, s, rest := r.reader.next(text, final)
		if symbol == "" {
			r.unread = rest
			return true
		}
		m, ok := r.t.move(r.States[0], s)
		if !ok {
			r.Stuck, r.Foreign = symbol, r.reader.firstForeign(text, final)
			return false
		}
		r.Emit(r.b, r.t.Emits[m.Rule])
		r.States[0], text = m.To, rest
	}
	return false
}
