package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/text"
)

// openInput opens a file of inputs, or standard input for "-", as UTF-8.
func (a *app) openInput(path string) (io.ReadCloser, error) {
	f := io.NopCloser(flushingReader{a})
	if path != "-" {
		var err error
		f, err = os.Open(path)
		if err != nil {
			return nil, safefile.CannotRead(path, err)
		}
	}
	decoded, guessed := text.NewReader(f, a.loader.Encoding)
	if guessed {
		var log diag.Log
		text.WarnGuessed((&diag.Source{Name: path}).Pos(0, 0), &log)
		a.show(log.List())
	}
	return inputStream{decoded, f}, nil
}

// An inputStream is the decoded text of a file or of standard input.
type inputStream struct {
	io.Reader
	io.Closer
}

// Size is about how many bytes there are to read, or 0 if that is not known.
func (s inputStream) Size() int64 {
	file, ok := s.Closer.(*os.File)
	if !ok {
		return 0
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return info.Size()
}

// A flushingReader is standard input. Whoever feeds it may be waiting for the
// answers so far.
type flushingReader struct{ *app }

func (r flushingReader) Read(p []byte) (int, error) {
	if err := r.Out.Flush(); err != nil {
		return 0, err
	}
	return r.stdin.Read(p)
}

// eachLine gives do each line of a file, placed for a message about it.
func (a *app) eachLine(ctx context.Context, m *kind.Machine, path string, do func(line *node.Node)) error {
	r, err := a.openInput(path)
	if err != nil {
		return err
	}
	defer r.Close()
	longest := kind.LongestInput(m.Limits())
	lines := text.Lines(r, int(longest))
	for n := 1; ctx.Err() == nil && !a.Out.Broken() && lines.Scan(); n++ {
		do(kind.InputLine(path, n, lines.Text()))
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return &engine.LimitError{Resource: engine.Memory, Message: fmt.Sprintf("a line of %s is too long for the memory limit; give it with --input-file", path)}
	} else if lines.Err() != nil {
		return safefile.CannotRead(path, lines.Err())
	}
	return nil
}

// warnOfInput shows likely slips in an input. Its errors are for the run to find, and one
// too long to have been typed is not worth parsing twice.
func (a *app) warnOfInput(ctx context.Context, m *kind.Machine, input *node.Node) {
	const longestTyped = 1 << 16
	if len(input.Text()) <= longestTyped {
		a.show(diag.Only(m.CheckInput(ctx, input), diag.Warning))
	}
}
