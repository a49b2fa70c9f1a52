package lsp

import (
	"context"
	"encoding/json"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/machinectl/machinectl/internal/editing"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kinds"
)

type published struct {
	URI         string
	Version     int
	Diagnostics []struct {
		Range         editing.Range
		Code, Message string
	}
}

// A client is an editor with one folder.
type client struct {
	*testing.T
	conn      *jsonrpc2.Conn
	folder    string
	published chan published
	orderly   chan bool
}

func start(t *testing.T) *client {
	c := &client{T: t, folder: t.TempDir(), published: make(chan published, 100), orderly: make(chan bool, 1)}
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	t.Cleanup(func() {
		clientOut.Close()
		serverOut.Close()
	})
	server := Server{Table: kind.NewTable(kinds.Rows()), Log: io.Discard}
	go func() { c.orderly <- server.Serve(t.Context(), serverIn, serverOut) }()
	handler := jsonrpc2.HandlerWithError(func(_ context.Context, _ *jsonrpc2.Conn, req *jsonrpc2.Request) (any, error) {
		var p published
		err := json.Unmarshal(*req.Params, &p)
		c.published <- p
		return nil, err
	})
	c.conn = jsonrpc2.NewConn(t.Context(), jsonrpc2.NewBufferedStream(pipes{clientIn, clientOut}, jsonrpc2.VSCodeObjectCodec{}), handler)
	c.expect("textDocument/hover", nil, "the first request must be initialize")
	c.expect("initialize", object{}, `"hoverProvider":true`)
	return c
}

func (c *client) uri(name string) string {
	path := "/" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(c.folder, name)), "/")
	return (&url.URL{Scheme: "file", Path: path}).String()
}

func (c *client) notify(method string, params any) {
	if err := c.conn.Notify(c.Context(), method, params); err != nil {
		c.Fatal(err)
	}
}

func (c *client) open(name, text string) published {
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": c.uri(name), "version": 1, "text": text}})
	return <-c.published
}

func (c *client) change(name, text string) published {
	c.notify("textDocument/didChange", object{
		"textDocument":   object{"uri": c.uri(name), "version": 2},
		"contentChanges": []object{{"text": text}},
	})
	return <-c.published
}

func (c *client) at(name string, line, character int) object {
	at := editing.Position{Line: line, Character: character}
	return object{"textDocument": object{"uri": c.uri(name)}, "position": at, "range": editing.Range{Start: at, End: at}, "newName": "r"}
}

// expect makes a request, whose result or error must have a text in it.
func (c *client) expect(method string, params any, want string) {
	c.Helper()
	var result json.RawMessage
	err := c.conn.Call(c.Context(), method, params, &result)
	got := string(result)
	if err != nil {
		got = err.Error()
	}
	if !strings.Contains(got, want) {
		c.Errorf("%s: got %s, want %s", method, got, want)
	}
}

const machine = `kind: dfa
start: p
acept: [q]
rules: |
  p, a -> q
  q, a -> p
tests:
  - accept: [a, aa]
`

func TestSession(t *testing.T) {
	c := start(t)
	const name = "my machine.yaml"
	if got := c.open(name, machine).Diagnostics; len(got) != 1 || got[0].Code != "unknown-key" {
		t.Errorf("got %+v", got)
	}
	c.expect("textDocument/codeAction", c.at(name, 2, 9), `"newText":"accept"`)
	c.expect("textDocument/codeAction", c.at(name, 1, 0), `[]`)

	if got := c.change(name, strings.Replace(machine, "acept", "accept", 1)); len(got.Diagnostics) != 0 || got.Version != 2 {
		t.Errorf("got %+v", got)
	}
	failed := (<-c.published).Diagnostics
	input := editing.Range{Start: editing.Position{Line: 7, Character: 16}, End: editing.Position{Line: 7, Character: 18}}
	if len(failed) != 1 || failed[0].Code != "test-failed" || failed[0].Range != input {
		t.Errorf("got %+v", failed)
	}

	c.expect("textDocument/completion", c.at(name, 4, 10), `"label":"p"`)
	c.expect("textDocument/hover", c.at(name, 2, 9), `state q, accept\nto p on a`)
	c.expect("textDocument/definition", c.at(name, 2, 9), `"start":{"line":5,"character":2}`)
	c.expect("textDocument/references", c.at(name, 2, 9), `"start":{"line":4,"character":10}`)
	c.expect("textDocument/documentSymbol", c.at(name, 0, 0), `"name":"q"`)
	c.expect("textDocument/prepareRename", c.at(name, 2, 9), `"placeholder":"q"`)
	c.expect("textDocument/rename", c.at(name, 2, 9), `"newText":"accept: [r]"`)
	c.expect("textDocument/rename", c.at(name, 0, 0), "there is no state here")
	c.expect("textDocument/hover", c.at(name, -1, 99), "null")
	c.expect("textDocument/hover", object{"position": "here"}, "code -32602")
	c.expect("textDocument/formatting", nil, "code -32601")

	c.notify("textDocument/didClose", c.at(name, 0, 0))
	if got := <-c.published; len(got.Diagnostics) != 0 {
		t.Errorf("a closed file has %+v", got)
	}
	c.expect("shutdown", nil, "null")
	c.notify("exit", nil)
	if !<-c.orderly {
		t.Error("the exit was not orderly")
	}
}

func TestSilentOnAnotherToolsYAML(t *testing.T) {
	c := start(t)
	if got := c.open("pod.yaml", "apiVersion: v1\nkind: Pod\nspec: [\n"); len(got.Diagnostics) != 0 {
		t.Errorf("got %+v", got)
	}
	c.expect("textDocument/completion", c.at("pod.yaml", 1, 7), "null")
	c.notify("exit", nil)
	if <-c.orderly {
		t.Error("an exit without a shutdown was orderly")
	}
}

func TestSavingChecksTheFilesThatNameIt(t *testing.T) {
	c := start(t)
	if got := c.open("suite.yaml", "kind: suite\nmachine: m.yaml\ntests: [{accept: a}]\n").Diagnostics; len(got) != 1 {
		t.Errorf("got %+v", got)
	}
	if err := os.WriteFile(filepath.Join(c.folder, "m.yaml"), []byte("kind: regex\npattern: a\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	c.notify("textDocument/didSave", c.at("m.yaml", 0, 0))
	if got := <-c.published; len(got.Diagnostics) != 0 || got.URI != c.uri("suite.yaml") {
		t.Errorf("got %+v", got)
	}
}
