// Package terminal is a command's standard output and error, with colour and a
// progress line where they are a terminal.
package terminal

import (
	"bufio"
	"io"
	"os"
	"sync"

	"golang.org/x/term"

	"github.com/machinectl/machinectl/internal/report/style"
)

// A Console joins the two streams, so that what is written to them keeps its order
// and never runs into the progress line.
type Console struct {
	Out, Err *Stream

	mu      sync.Mutex
	showing bool // the progress line is on the screen
	midLine bool // the last write did not end its line
}

// A Stream is standard output or standard error. It keeps its first error, so
// callers need not check each write.
type Stream struct {
	// Colour is set on a terminal, unless NO_COLOR asks for none.
	Colour style.Colour
	// Terminal is whether a person is watching.
	Terminal bool

	console *Console
	buffer  *bufio.Writer
	fd      int
	err     error
}

// New makes a console of two writers.
func New(out, err io.Writer, getenv func(string) string) *Console {
	c := new(Console)
	c.Out, c.Err = c.stream(out, getenv), c.stream(err, getenv)
	return c
}

func (c *Console) stream(w io.Writer, getenv func(string) string) *Stream {
	s := &Stream{console: c, buffer: bufio.NewWriterSize(w, 1<<16)}
	if f, ok := w.(*os.File); ok {
		s.fd = int(f.Fd())
		s.Terminal = term.IsTerminal(s.fd) && getenv("TERM") != "dumb" && enableEscapes(f)
	}
	s.Colour = style.Colour(s.Terminal && getenv("NO_COLOR") == "")
	return s
}

func (s *Stream) Write(p []byte) (int, error) {
	c := s.console
	c.mu.Lock()
	defer c.mu.Unlock()
	if s == c.Err {
		c.Out.flush()
	}
	if s.Terminal && len(p) > 0 {
		c.clear()
		c.midLine = p[len(p)-1] != '\n'
	}
	n, err := s.buffer.Write(p)
	if s.err = err; s.Terminal || s == c.Err {
		s.flush()
	}
	return n, s.err
}

func (s *Stream) flush() { s.err = s.buffer.Flush() }

// Flush writes what is buffered, and returns the first error of any write.
func (s *Stream) Flush() error {
	s.console.mu.Lock()
	defer s.console.mu.Unlock()
	s.flush()
	return s.err
}

// Broken reports whether a write has failed, so that long output can stop.
func (s *Stream) Broken() bool {
	s.console.mu.Lock()
	defer s.console.mu.Unlock()
	return s.err != nil
}
