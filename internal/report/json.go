package report

import (
	"bytes"
	"encoding/json"
	"io"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/harness"
)

// JSON writes one value on one line. Errors in writing are for the writer to keep.
func JSON[T any](w io.Writer, value T) {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value)
}

// marshal is [JSON] for a part of a larger value.
func marshal[T any](value T) []byte {
	var out bytes.Buffer
	JSON(&out, value)
	return bytes.TrimSuffix(out.Bytes(), []byte("\n"))
}

// Facts is a JSON object whose keys keep their order.
type Facts engine.Facts

// MarshalJSON writes counts as numbers, whatever their size.
func (facts Facts) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, f := range facts {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(out, marshal(f.Name)...), ':')
		switch f.Type {
		case engine.TextFact:
			out = append(out, marshal(f.Value)...)
		case engine.ListFact:
			out = append(out, marshal(append([]string{}, f.Items...))...)
		default:
			out = append(out, f.Value...)
		}
	}
	return append(out, '}'), nil
}

// DiagnosticsJSON writes problems as {"diagnostics": [...]}.
func DiagnosticsJSON(w io.Writer, problems diag.List) {
	JSON(w, struct {
		Diagnostics []diag.Diagnostic `json:"diagnostics"`
	}{append([]diag.Diagnostic{}, problems...)})
}

type jsonTest struct {
	File        string            `json:"file"`
	Line        int               `json:"line"`
	Name        string            `json:"name"`
	Status      harness.Status    `json:"status"`
	Message     string            `json:"message"`
	Detail      []string          `json:"detail,omitempty"`
	Notes       []string          `json:"notes,omitempty"`
	Diagnostics []diag.Diagnostic `json:"diagnostics,omitempty"`
}

type jsonTests struct {
	w     io.Writer
	tests []jsonTest
}

func (r *jsonTests) Add(o harness.Outcome) {
	r.tests = append(r.tests, jsonTest{o.File, o.Line, o.Name, o.Status, o.Message, o.Detail, o.Notes, o.Problems})
}

func (r *jsonTests) Close(s harness.Summary) {
	JSON(r.w, struct {
		Passed         int                `json:"passed"`
		Failed         int                `json:"failed"`
		Skipped        int                `json:"skipped"`
		SkippedFiles   int                `json:"skipped_files"`
		SkippedScripts int                `json:"skipped_scripts"`
		Tests          []jsonTest         `json:"tests"`
		Coverage       []harness.Coverage `json:"coverage,omitzero"`
		Mutation       *harness.Mutation  `json:"mutation,omitempty"`
	}{s.Passed, s.Failed, s.Skipped, s.Strangers(), s.Scripts, append([]jsonTest{}, r.tests...), s.Coverage, s.Mutation})
}
