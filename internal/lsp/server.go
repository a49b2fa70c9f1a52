// Package lsp is the language server. It gives any editor what package editing knows, by the
// Language Server Protocol.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"log"
	"sync"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Server says how texts are read and run.
type Server struct {
	Table *kind.Table
	// Loader reads the files that a text names, and has the limits under which tests run.
	Loader  document.Loader
	Version string
	// Log is told of faults in the protocol.
	Log io.Writer
}

// A session is one editor's use of a server. Its messages are answered one at a time and in
// order; only diagnostics are worked out beside them.
type session struct {
	Server
	conn                  *jsonrpc2.Conn
	initialized, shutDown bool
	files                 map[string]*file // the open ones, by URI

	// publishing keeps the diagnostics of an old text from following those of a newer.
	publishing sync.Mutex
	// checks counts the texts whose own problems are still to be published.
	checks sync.WaitGroup
}

// Serve answers an editor until it leaves, or ctx is done. It reports whether the editor asked
// to shut down first, as the protocol wants.
func (s Server) Serve(ctx context.Context, in io.Reader, out io.Writer) (orderly bool) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	ss := &session{Server: s, files: map[string]*file{}}
	stream := jsonrpc2.NewBufferedStream(pipes{in, out}, jsonrpc2.VSCodeObjectCodec{})
	handler := jsonrpc2.HandlerWithError(ss.handle).SuppressErrClosed()
	conn := jsonrpc2.NewConn(ctx, stream, handler, jsonrpc2.SetLogger(log.New(s.Log, "machinectl: ", 0)))
	<-conn.DisconnectNotify()
	return ctx.Err() == nil && ss.shutDown
}

// pipes are the two directions of a connection. They are the caller's to close.
type pipes struct {
	io.Reader
	io.Writer
}

func (pipes) Close() error { return nil }

// A method answers one request or notification.
type method func(s *session, ctx context.Context, params json.RawMessage) (any, error)

// typed makes a method of a function whose parameters are decoded for it.
func typed[P any](answer func(*session, context.Context, P) (any, error)) method {
	return func(s *session, ctx context.Context, encoded json.RawMessage) (any, error) {
		var params P
		if err := json.Unmarshal(encoded, &params); err != nil {
			return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
		}
		return answer(s, ctx, params)
	}
}

var methods = map[string]method{
	"initialize":                  (*session).initialize,
	"shutdown":                    (*session).shutdown,
	"textDocument/didOpen":        typed((*session).didOpen),
	"textDocument/didChange":      typed((*session).didChange),
	"textDocument/didSave":        typed((*session).didSave),
	"textDocument/didClose":       typed((*session).didClose),
	"textDocument/codeAction":     onOurs(codeActions),
	"textDocument/completion":     onOurs(completion),
	"textDocument/hover":          onOurs(hover),
	"textDocument/definition":     onOurs(definition),
	"textDocument/references":     onOurs(references),
	"textDocument/documentSymbol": onOurs(symbols),
	"textDocument/prepareRename":  onOurs(prepareRename),
	"textDocument/rename":         onOurs(rename),
}

// The protocol's own error codes.
const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

func (s *session) handle(ctx context.Context, conn *jsonrpc2.Conn, req *jsonrpc2.Request) (result any, err error) {
	defer errs.Recover(&err)
	if s.conn == nil {
		s.conn = conn
	}
	answer := methods[req.Method]
	switch {
	case req.Method == "exit":
		return nil, conn.Close()
	case req.Notif && (answer == nil || !s.initialized || s.shutDown):
		return nil, nil
	case !s.initialized && req.Method != "initialize":
		return nil, &jsonrpc2.Error{Code: codeNotInitialized, Message: "the first request must be initialize"}
	case s.shutDown:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server has shut down"}
	case answer == nil:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "there is no method " + req.Method}
	}
	params := json.RawMessage("null")
	if req.Params != nil {
		params = *req.Params
	}
	result, err = answer(s, ctx, params)
	if refusal, ok := errors.AsType[*errs.Refusal](err); ok {
		return nil, &jsonrpc2.Error{Code: codeRequestFailed, Message: withHint(refusal.Message, refusal.Hint)}
	}
	return result, err
}

func withHint(message, hint string) string {
	if hint == "" {
		return message
	}
	return message + "\n" + hint
}

// An object is one of the protocol's that is only ever sent.
type object = map[string]any

func (s *session) initialize(context.Context, json.RawMessage) (any, error) {
	const wholeText = 1 // what a change sends
	s.initialized = true
	return object{
		"serverInfo": object{"name": "machinectl", "version": s.Version},
		"capabilities": object{
			"textDocumentSync":       object{"openClose": true, "change": wholeText, "save": true},
			"codeActionProvider":     object{"codeActionKinds": []string{"quickfix"}},
			"completionProvider":     object{},
			"hoverProvider":          true,
			"definitionProvider":     true,
			"referencesProvider":     true,
			"documentSymbolProvider": true,
			"renameProvider":         object{"prepareProvider": true},
		},
	}, nil
}

func (s *session) shutdown(context.Context, json.RawMessage) (any, error) {
	s.shutDown = true
	s.checks.Wait()
	for _, f := range s.files {
		f.cancel()
	}
	return nil, nil
}
