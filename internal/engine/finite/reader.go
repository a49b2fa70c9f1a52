// Reading text as symbols, from a string or from a stream of any length.

package finite

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/machinectl/machinectl/internal/engine"
)

// chunkSize is how much of a stream is held at once. It fits the processor's cache.
const chunkSize = 64 << 10

// foreign is the number of a symbol that the automaton lacks.
const foreign Symbol = -2

// A Lookup finds the symbol of an automaton that stands for a symbol of the input.
type Lookup func(symbol string) (index int, ok bool)

type reader struct {
	alphabet *engine.Alphabet
	lookup   Lookup
	ascii    [utf8.RuneSelf]Symbol
	longest  int // in bytes
}

func newReader(alphabet *engine.Alphabet, lookup Lookup) *reader {
	r := &reader{alphabet: alphabet, lookup: lookup}
	for c := range r.ascii {
		r.ascii[c] = r.find(string(rune(c)))
	}
	for _, s := range alphabet.Symbols() {
		r.longest = max(r.longest, len(s))
	}
	return r
}

func (r *reader) find(symbol string) Symbol {
	if i, ok := r.lookup(symbol); ok {
		return Symbol(i)
	}
	return foreign
}

// next reads the first symbol of text, and gives "" if there is none. Unless the text
// is final, that is so too when more text could make the symbol a longer one.
func (r *reader) next(text string, final bool) (symbol string, s Symbol, rest string) {
	if r.alphabet.Spaced() {
		if text = strings.TrimLeftFunc(text, unicode.IsSpace); !final && len(text) < r.longest {
			return "", foreign, text
		}
	} else if text != "" && text[0] < utf8.RuneSelf {
		return text[:1], r.ascii[text[0]], text[1:]
	}
	symbol, rest = r.alphabet.Next(text)
	return symbol, r.find(symbol), rest
}

// cost is the work of reading one symbol, which tries every length that one can have.
func (r *reader) cost() int { return 1 + r.longest/4 + r.longest*r.longest/256 }

// firstForeign finds the first symbol of text that the automaton lacks, or "".
func (r *reader) firstForeign(text string, final bool) string {
	const searched = 1 << 20 // this only adds to a reason, so it may give up
	for work := 0; work < searched; work += r.cost() {
		symbol, s, rest := r.next(text, final)
		if s == foreign || symbol == "" {
			return symbol
		}
		text = rest
	}
	return ""
}

// stream gives feed all of a stream, as chunks in form NFC with "\n" ending lines,
// until feed wants no more.
func (r *reader) stream(input io.Reader, feed func(chunk []byte, final bool) bool) error {
	buffer := make([]byte, 0, chunkSize)
	for first := true; ; first = false {
		var err error
		for len(buffer) < chunkSize/2 && err == nil {
			var n int
			n, err = input.Read(buffer[len(buffer):chunkSize])
			buffer = buffer[:len(buffer)+n]
		}
		if err != nil && err != io.EOF {
			return err
		}
		final, end := err != nil, len(buffer)
		if !final {
			end = settled(buffer)
		} else if first && r.alphabet.Input(string(buffer)) == "" {
			end = 0
		}
		if !feed(normal(buffer[:end]), final) || final {
			return nil
		}
		buffer = buffer[:copy(buffer, buffer[end:])]
	}
}

// settled is how much of a chunk reads the same whatever follows it.
func settled(chunk []byte) int {
	end := norm.NFC.LastBoundary(chunk)
	if end <= 0 {
		end = len(chunk)
	}
	if chunk[end-1] == '\r' {
		end--
	}
	return end
}

func normal(chunk []byte) []byte {
	if bytes.IndexByte(chunk, '\r') >= 0 {
		chunk = bytes.ReplaceAll(bytes.ReplaceAll(chunk, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	if isASCII(chunk) {
		return chunk
	}
	return norm.NFC.Bytes(chunk)
}

func isASCII(chunk []byte) bool {
	var all uint64
	for order := binary.LittleEndian; len(chunk) >= 32; chunk = chunk[32:] {
		all |= order.Uint64(chunk) | order.Uint64(chunk[8:]) | order.Uint64(chunk[16:]) | order.Uint64(chunk[24:])
	}
	for _, c := range chunk {
		all |= uint64(c)
	}
	return all&0x8080808080808080 == 0
}
