package text

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// NewReader decodes a stream of inputs, which may be too long for [Decode], judging
// the encoding by its start. It reports whether that was a guess at Windows-1252.
// Line endings and normal form are left as they are.
func NewReader(r io.Reader, named encoding.Encoding) (decoded io.Reader, guessed bool) {
	buffered := bufio.NewReader(r)
	// Only what the first read brings is looked at: a person may be typing.
	_, _ = buffered.Peek(1) // an error comes back on the first Read
	start, _ := buffered.Peek(buffered.Buffered())
	enc, mark := byMark(start)
	if mark == 0 {
		enc = named
	}
	if enc == nil {
		enc, guessed = guess(wholeRunes(start))
	}
	_, _ = buffered.Discard(mark) // it is in the buffer
	if enc == unicode.UTF8 {
		return buffered, false
	}
	return transform.NewReader(buffered, enc.NewDecoder()), guessed
}

// wholeRunes drops a character that the end of a sample cuts in two.
func wholeRunes(sample []byte) []byte {
	for i := len(sample) - 1; i >= 0 && i > len(sample)-utf8.UTFMax; i-- {
		if utf8.RuneStart(sample[i]) && !utf8.FullRune(sample[i:]) {
			return sample[:i]
		}
	}
	return sample
}

// Lines splits a stream at "\n", "\r\n" and "\r". A line may be up to longest bytes.
func Lines(r io.Reader, longest int) *bufio.Scanner {
	s := bufio.NewScanner(r)
	s.Buffer(make([]byte, 1<<16), longest)
	searched := 0 // so that a long line is looked through once
	s.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := lineEnd(data[searched:])
		at := searched + end
		switch {
		case end >= 0 && data[at] == '\r' && at+1 == len(data) && !atEOF:
			searched = at // a "\n" may follow in the next read
		case end >= 0:
			searched = 0
			if bytes.HasPrefix(data[at:], []byte("\r\n")) {
				return at + 2, data[:at], nil
			}
			return at + 1, data[:at], nil
		case atEOF && len(data) > 0:
			searched = 0
			return len(data), data, nil
		default:
			searched = len(data)
		}
		return 0, nil, nil
	})
	return s
}

func lineEnd(data []byte) int {
	n := bytes.IndexByte(data, '\n')
	if n >= 0 {
		data = data[:n]
	}
	if r := bytes.IndexByte(data, '\r'); r >= 0 {
		return r
	}
	return n
}

// WithoutFinalNewline reads r up to the line ending that closes it, if one does.
func WithoutFinalNewline(r io.Reader) io.Reader { return &trimmer{r: r} }

// A trimmer holds back a line ending until it has seen what follows.
type trimmer struct {
	r    io.Reader
	held []byte
	err  error
}

func (t *trimmer) Read(p []byte) (int, error) {
	const longestEnding = 2
	if len(p) <= longestEnding {
		return 0, io.ErrShortBuffer
	}
	for t.err == nil {
		n := copy(p, t.held)
		more, err := t.r.Read(p[n:])
		data := p[:n+more]
		body := bytes.TrimSuffix(bytes.TrimSuffix(data, []byte("\n")), []byte("\r"))
		t.held = append(t.held[:0], data[len(body):]...)
		t.err = err
		if len(body) > 0 {
			return len(body), nil
		}
	}
	return 0, t.err
}
