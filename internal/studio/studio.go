// Package studio is the Go side of the page that edits, runs and marks in a browser. The
// engines stay in Go: the page sends text, and gets scenes as JSON. web/src/protocol.ts lists
// the calls. They come from package server, or from package wasm in the playground.
package studio

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Studio answers the page's calls. It is safe to share.
type Studio struct {
	Table *kind.Table
	// Limits override those of every definition.
	Limits document.Override
	// File is the one that is being edited. Without one, nothing on disk is read or written.
	File *File
}

// A method answers one call. Its result is sent as JSON.
type method func(ctx context.Context, s *Studio, params []byte) (any, error)

// typed makes a method of a function whose parameters are decoded for it.
func typed[P, R any](answer func(context.Context, *Studio, P) (R, error)) method {
	return func(ctx context.Context, s *Studio, encoded []byte) (any, error) {
		var params P
		err := json.Unmarshal(encoded, &params)
		if err != nil {
			return nil, fmt.Errorf("cannot read the call: %w", err)
		}
		return answer(ctx, s, params)
	}
}

// runningMethods may take as long, and as much memory, as the limits allow.
var runningMethods = map[string]method{
	"test":    typed(testAll),
	"run":     typed(runOne),
	"compare": typed(compare),
	"working": typed(showWorking),
	"export":  typed(export),
	"mark":    typed(mark),
}

var fileMethods = map[string]method{
	"examples": typed(listExamples),
	"example":  typed(example),
	"open":     typed(open),
	"practice": typed(practice),
	"pack":     typed(pack),
	"load":     typed(load),
	"save":     typed(save),
}

// A Failure says why a call gave no result, in words for the user.
type Failure struct {
	Error string `json:"error"`
	Hint  string `json:"hint,omitempty"`
}

// Call answers one call. Its parameters and its result are JSON.
func (s *Studio) Call(ctx context.Context, name string, params []byte) ([]byte, *Failure) {
	result, err := s.call(ctx, name, params)
	if err != nil {
		return nil, failureOf(err)
	}
	return result, nil
}

func (s *Studio) call(ctx context.Context, name string, params []byte) (encoded []byte, err error) {
	defer errs.Recover(&err)
	for _, methods := range []map[string]method{editingMethods, runningMethods, fileMethods} {
		answer, found := methods[name]
		if !found {
			continue
		}
		result, err := answer(ctx, s, params)
		if err != nil {
			return nil, err
		}
		if ctx.Err() != nil {
			return nil, errors.New("interrupted") // a verdict or a mark that was cut short would be wrong
		}
		return json.Marshal(result)
	}
	return nil, fmt.Errorf("there is no method %s", wording.Quote(name))
}

func failureOf(err error) *Failure {
	if problems, ok := errors.AsType[diag.List](err); ok && problems.Err() != nil {
		first := diag.Only(problems, diag.Error)[0]
		return &Failure{Error: placed(first), Hint: first.Hint}
	}
	if refusal, ok := errors.AsType[*errs.Refusal](err); ok {
		return &Failure{Error: refusal.Message, Hint: refusal.Hint}
	}
	return &Failure{Error: err.Error()}
}

// placed is a problem's message, after its file and line if it has one.
func placed(d diag.Diagnostic) string {
	if d.Line == 0 {
		return d.Message
	}
	return fmt.Sprintf("%s:%d: %s", d.File, d.Line, d.Message)
}
