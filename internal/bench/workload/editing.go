package workload

import (
	"encoding/json"
	"fmt"
	"strings"
)

// Editing lists the workloads of the editing service.
func Editing() []Workload {
	return []Workload{{
		Name: "keystroke", Title: "a keystroke to fresh diagnostics at 50 states, with the start of `lsp`",
		Goal: 0.1, Scales: true, Prepare: keystroke,
	}}
}

// keystroke opens a Turing machine in the language server, and then mistypes its last move.
func keystroke(_ string, scale int) (Job, error) {
	states := 50 * scale
	var text strings.Builder
	text.WriteString("kind: dtm\nstart: q0\naccept: [done]\nrules: |\n")
	for q := range states {
		fmt.Fprintf(&text, "  q%d, 0 -> q%d, 1, R\n", q, (q+1)%states)
		fmt.Fprintf(&text, "  q%d, 1 -> q%d, 0, L\n", q, 7*q%states)
		fmt.Fprintf(&text, "  q%d, _ -> done, _, S\n", q)
	}
	before, _ := json.Marshal(text.String()) // a string always can be
	after, _ := json.Marshal(strings.TrimSpace(text.String()) + "x\n")
	var session strings.Builder
	for _, message := range []string{
		`"id":1,"method":"initialize","params":{}`,
		`"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:m","version":1,"text":` + string(before) + `}}`,
		`"method":"textDocument/didChange","params":{"textDocument":{"uri":"untitled:m","version":2},` +
			`"contentChanges":[{"text":` + string(after) + `}]}`,
		`"id":2,"method":"shutdown"`,
		`"method":"exit"`,
	} {
		body := `{"jsonrpc":"2.0",` + message + "}"
		fmt.Fprintf(&session, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	ours := Command{Args: []string{"lsp"}, Answer: Find(`"code":"([a-z-]+)"`)}
	return Job{Ours: ours, Stdin: session.String(), Want: "bad-value"}, nil
}
