// The open files, and their diagnostics.

package lsp

import (
	"context"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"time"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/editing"
)

// testDelay is how long typing must pause before tests run.
const testDelay = 200 * time.Millisecond

// A file is one version of a text that the editor has open.
type file struct {
	URI     string `json:"uri"`
	Version int    `json:"version"`
	Text    string `json:"text"`
	// cancel stops the work on its diagnostics.
	cancel context.CancelFunc
}

// pathOf is where a file is, so that the files that it names can be found.
func pathOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" {
		return "untitled"
	}
	path := parsed.Path
	if drive := strings.TrimPrefix(path, "/"); filepath.VolumeName(drive) != "" { // as in file:///c:/
		path = drive
	}
	if parsed.Host != "" && parsed.Host != "localhost" {
		path = "//" + parsed.Host + path
	}
	return filepath.FromSlash(path)
}

func (s *session) read(ctx context.Context, f *file) *editing.Document {
	return editing.Open(ctx, s.Table, s.Loader, pathOf(f.URI), f.Text)
}

type fileParams struct {
	TextDocument   file
	ContentChanges []struct{ Text string }
}

func (s *session) didOpen(ctx context.Context, p fileParams) (any, error) {
	s.update(ctx, p.TextDocument)
	return nil, nil
}

func (s *session) didChange(ctx context.Context, p fileParams) (any, error) {
	if last := len(p.ContentChanges) - 1; last >= 0 {
		p.TextDocument.Text = p.ContentChanges[last].Text
		s.update(ctx, p.TextDocument)
	}
	return nil, nil
}

// didSave checks the other files again, since they may name the one that was saved.
func (s *session) didSave(ctx context.Context, p fileParams) (any, error) {
	saved := filepath.Base(pathOf(p.TextDocument.URI))
	for uri, f := range s.files {
		if uri != p.TextDocument.URI && strings.Contains(f.Text, saved) {
			s.update(ctx, *f)
		}
	}
	return nil, nil
}

func (s *session) didClose(ctx context.Context, p fileParams) (any, error) {
	if f := s.files[p.TextDocument.URI]; f != nil {
		f.cancel()
		delete(s.files, f.URI)
		s.publish(ctx, f, nil)
	}
	return nil, nil
}

// update takes a new version of a file, and drops the work on the old one.
func (s *session) update(ctx context.Context, f file) {
	if old := s.files[f.URI]; old != nil {
		old.cancel()
	}
	ctx, f.cancel = context.WithCancel(ctx)
	s.files[f.URI] = &f
	s.checks.Add(1)
	go func() {
		if err := s.diagnose(ctx, &f); err != nil {
			fmt.Fprintln(s.Log, "machinectl:", err)
		}
	}()
}

// diagnose publishes a file's problems at once, and then again with its failed tests.
func (s *session) diagnose(ctx context.Context, f *file) (err error) {
	defer errs.Recover(&err)
	doc, checked := s.check(ctx, f)
	select {
	case <-ctx.Done():
		return nil
	case <-time.After(testDelay):
	}
	if failures := doc.FailedTests(ctx, checked.Machines); failures != nil {
		s.publish(ctx, f, append(checked.Diagnostics, failures...))
	}
	return nil
}

func (s *session) check(ctx context.Context, f *file) (*editing.Document, editing.Checked) {
	defer s.checks.Done()
	doc := s.read(ctx, f)
	var checked editing.Checked
	if doc.IsOurs() {
		checked = doc.Check(ctx)
	}
	s.publish(ctx, f, checked.Diagnostics)
	return doc, checked
}

func (s *session) publish(ctx context.Context, f *file, problems []editing.Diagnostic) {
	diagnostics := []object{}
	for _, problem := range problems {
		diagnostics = append(diagnostics, diagnostic(f.URI, problem))
	}
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if ctx.Err() == nil {
		// It fails only if the editor has gone.
		_ = s.conn.Notify(ctx, "textDocument/publishDiagnostics", object{"uri": f.URI, "version": f.Version, "diagnostics": diagnostics})
	}
}

var severities = map[diag.Severity]int{diag.Error: 1, diag.Warning: 2}

func diagnostic(uri string, d editing.Diagnostic) object {
	related := []object{}
	for _, other := range d.Related {
		related = append(related, object{"location": location(uri, other.Range), "message": other.Message})
	}
	return object{
		"range":              d.Range,
		"severity":           severities[d.Severity],
		"code":               d.Code,
		"source":             "machinectl",
		"message":            withHint(d.Message, d.Hint),
		"relatedInformation": related,
	}
}

func location(uri string, at editing.Range) object { return object{"uri": uri, "range": at} }
